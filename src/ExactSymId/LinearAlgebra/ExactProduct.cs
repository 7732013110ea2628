using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>
/// The product of exact matrices. Each row on the left and column on the right is first scaled to have no denominators. An entry of the
/// product is then a sum of products of integers, which skips zeros and is brought to normal form just once.
/// </summary>
internal static class ExactProduct
{
    /// <summary>A task is given enough rows to make about this many products.</summary>
    private const int ProductsPerTask = 20_000;

    /// <summary>Limb by limb is the schoolbook product, which BigInteger beats when both sides have more limbs than this.</summary>
    private const int SchoolbookLimbs = 200;

    /// <summary>Writes the product's entries, row after row.</summary>
    public static void Multiply(ExactMatrix left, ExactMatrix right, Cyclotomic[] product)
    {
        var columns = new Line[right.Columns];
        ExactMatrix transpose = right.Transpose();
        for (int j = 0; j < columns.Length; j++)
        {
            columns[j] = new Line(transpose.RowSpan(j));
        }

        long productsPerRow = 1 + ((long)right.Rows * right.Columns);
        int rowsPerTask = (int)Math.Max(1, ProductsPerTask / productsPerRow);
        Work.For((left.Rows + rowsPerTask - 1) / rowsPerTask, task =>
        {
            List<int> scratch = [];
            int end = Math.Min(left.Rows, (task + 1) * rowsPerTask);
            for (int i = task * rowsPerTask; i < end; i++)
            {
                var row = new Line(left.RowSpan(i));
                for (int j = 0; j < columns.Length; j++)
                {
                    product[(i * columns.Length) + j] = Dot(row, columns[j], scratch);
                }
            }
        });
    }

    /// <summary>The least common multiple of the denominators.</summary>
    public static BigInteger CommonDenominator(ReadOnlySpan<Cyclotomic> values)
    {
        BigInteger common = BigInteger.One;
        foreach (Cyclotomic value in values)
        {
            // The tests run from the cheapest, and mostly spare a gcd.
            BigInteger next = value.Denominator;
            bool divides = next.IsOne || next == common || (common % next).IsZero;
            if (!divides)
            {
                common = Integers.Lcm(common, next);
            }
        }

        return common;
    }

    /// <summary>The dot product. The list is room for the positions at which neither side is zero.</summary>
    private static Cyclotomic Dot(Line left, Line right, List<int> shared)
    {
        if (left.Split is { } a && right.Split is { } b && Math.Min(a.Limbs, b.Limbs) <= SchoolbookLimbs)
        {
            return Cyclotomic.Fraction(a.Dot(b), left.Denominator * right.Denominator);
        }

        shared.Clear();
        int conductor = 1;
        List<int> shorterSupport = left.Support.Count < right.Support.Count ? left.Support : right.Support;
        foreach (int k in shorterSupport)
        {
            if (!left.Values[k].IsZero && !right.Values[k].IsZero)
            {
                shared.Add(k);
                int ofProduct = Cyclotomic.CommonConductor(left.Values[k].Conductor, right.Values[k].Conductor);
                conductor = Cyclotomic.CommonConductor(conductor, ofProduct);
            }
        }

        if (shared.Count < 2)
        {
            return shared.Count == 0 ? Cyclotomic.Zero : left.Values[shared[0]] * right.Values[shared[0]];
        }

        // The coefficient of each power of E(conductor) in the sum.
        var powers = new BigInteger[conductor];
        foreach (int k in shared)
        {
            Cyclotomic x = left.Integral[k], y = right.Integral[k];
            int xStride = conductor / x.Conductor, yStride = conductor / y.Conductor;
            foreach ((int xExponent, BigInteger xNumerator) in x.Terms)
            {
                foreach ((int yExponent, BigInteger yNumerator) in y.Terms)
                {
                    powers[((xExponent * xStride) + (yExponent * yStride)) % conductor] += xNumerator * yNumerator;
                }
            }
        }

        BigInteger denominator = left.Denominator * right.Denominator;
        return conductor == 1 ? Cyclotomic.Fraction(powers[0], denominator) : Cyclotomic.FromPowers(powers, denominator);
    }

    /// <summary>A row or column, with its multiple that has no denominators.</summary>
    private sealed class Line
    {
        public Line(ReadOnlySpan<Cyclotomic> values)
        {
            Values = values.ToArray();
            Denominator = CommonDenominator(values);
            Integral = Denominator.IsOne ? Values : new Cyclotomic[values.Length];
            for (int k = 0; k < values.Length; k++)
            {
                if (!values[k].IsZero)
                {
                    Support.Add(k);
                    Integral[k] = values[k].ClearDenominator(Denominator);
                }
            }

            Split = LimbVector.TrySplit(Integral);
        }

        public Cyclotomic[] Values { get; }

        /// <summary>The least common denominator of the values.</summary>
        public BigInteger Denominator { get; }

        /// <summary>The values times that denominator.</summary>
        public Cyclotomic[] Integral { get; }

        /// <summary>The same cut into machine words, if that is worth while.</summary>
        public LimbVector? Split { get; }

        /// <summary>The positions of the values that are not zero.</summary>
        public List<int> Support { get; } = [];
    }
}
