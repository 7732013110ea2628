using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>Two ways to the exact determinant of a square matrix (proofs/linear-algebra.md).</summary>
internal static class Determinants
{
    /// <summary>From this size on, solving one system to learn a divisor costs less than the primes that it saves.</summary>
    private const int LeastSizeForDivisor = 32;

    /// <summary>The entries of that system's right-hand side lie below this.</summary>
    private const int RightHandSideBound = 1000;

    /// <summary>
    /// By Bird's method, which takes n − 1 matrix products and no division; a quotient is very costly in a large cyclotomic field.
    /// Start from X = A and replace X by U·A, where U keeps the part of X above the diagonal and has on its diagonal minus the sum of
    /// the later diagonal entries of X. After n − 1 rounds the first entry of X is (−1)^(n − 1)·det A.
    /// </summary>
    public static Cyclotomic WithoutDivision(ExactMatrix matrix)
    {
        int n = matrix.Rows;
        if (n == 0)
        {
            return Cyclotomic.One;
        }

        ExactMatrix x = matrix;
        for (int round = 1; round < n; round++)
        {
            Work.Report("Determinant", round, n);
            x = UpperFactor(x) * matrix;
        }

        return n % 2 == 1 ? x[0, 0] : -x[0, 0];
    }

    /// <summary>From the determinants modulo primes, of the matrix in which each row is scaled to have no denominators.</summary>
    public static Cyclotomic ByPrimes(ExactMatrix matrix)
    {
        BigInteger[] scales = [.. Enumerable.Range(0, matrix.Rows).Select(i => ExactProduct.CommonDenominator(matrix.RowSpan(i)))];
        var integral = new ExactMatrix(matrix.Rows, matrix.Columns, (i, j) => matrix[i, j].ClearDenominator(scales[i]));
        BigInteger divisor = KnownDivisor(integral);
        if (divisor.IsZero)
        {
            return Cyclotomic.Zero;
        }

        BigInteger allScales = scales.Aggregate(BigInteger.One, BigInteger.Multiply);
        return DeterminantOver(divisor, integral) * Cyclotomic.Fraction(divisor, allScales);
    }

    private static ExactMatrix UpperFactor(ExactMatrix x)
    {
        int n = x.Rows;
        var upper = new Cyclotomic[n, n];
        Cyclotomic laterDiagonal = Cyclotomic.Zero;
        for (int i = n - 1; i >= 0; i--)
        {
            upper[i, i] = -laterDiagonal;
            laterDiagonal += x[i, i];
            for (int j = i + 1; j < n; j++)
            {
                upper[i, j] = x[i, j];
            }
        }

        return ExactMatrix.FromArray(upper);
    }

    /// <summary>
    /// An integer that divides the determinant of an integral matrix, so 0 only if that is singular. By Cramer's rule the denominators
    /// of the solution of A·x = b do. For most integer vectors b they make up nearly all of it, and then few primes are needed.
    /// </summary>
    private static BigInteger KnownDivisor(ExactMatrix integral)
    {
        if (integral.Conductor > 1 || integral.Rows < LeastSizeForDivisor)
        {
            return BigInteger.One;
        }

        var random = new RandomSource(RandomSource.DefaultSeed);
        var right = new ExactMatrix(integral.Rows, 1, (_, _) => random.Next(RightHandSideBound));
        return integral.Solve(right) is { } solution ? ExactProduct.CommonDenominator(solution.Transpose().RowSpan(0)) : BigInteger.Zero;
    }

    /// <summary>
    /// The determinant of an integral matrix, divided by a known divisor. A candidate that agrees with it under every embedding modulo
    /// some primes differs from it by a multiple of their product. A nonzero multiple has a Galois conjugate at least as large as that
    /// product. So once the product is above the bounds on the two numbers together, they are equal.
    /// </summary>
    private static Cyclotomic DeterminantOver(BigInteger divisor, ExactMatrix integral)
    {
        BigInteger bound = (HadamardBound(integral) / divisor) + 1;
        var lift = new CyclotomicLift(integral.Conductor, length: 1);
        BigInteger modulus = 1;
        using IEnumerator<PrimeField> primes = PrimeField.Descending(integral.Conductor).Where(p => p.From(divisor) != 0).GetEnumerator();
        while (true)
        {
            // The supply does not end quietly: it throws when it runs out.
            primes.MoveNext();
            PrimeField field = primes.Current;
            Work.Report("Determinant", Math.Min(modulus.GetBitLength(), bound.GetBitLength()), bound.GetBitLength());
            lift.Add(field, ImagesOver(divisor, integral, field));
            modulus *= field.Prime;
            if (modulus > 2 * bound)
            {
                Cyclotomic candidate = lift.LeastIntegralEntry(0);
                if (modulus > bound + candidate.CoefficientSize)
                {
                    return candidate;
                }
            }
        }
    }

    /// <summary>The determinant over the divisor under each embedding modulo one prime, as vectors of length 1.</summary>
    private static uint[][] ImagesOver(BigInteger divisor, ExactMatrix integral, PrimeField field)
    {
        uint inverseOfDivisor = field.Invert(field.From(divisor));
        List<PrimeField> embeddings = CyclotomicLift.Embeddings(field);
        uint[][] images = new uint[embeddings.Count][];
        Work.For(embeddings.Count, k =>
        {
            uint determinant = ModEchelon.DeterminantOf(integral.Reduce(embeddings[k]));
            images[k] = [field.Multiply(determinant, inverseOfDivisor)];
        });
        return images;
    }

    /// <summary>A bound on every Galois conjugate of an integral matrix's determinant: the product of the rows' lengths.</summary>
    private static BigInteger HadamardBound(ExactMatrix integral)
    {
        BigInteger squaredBound = 1;
        for (int i = 0; i < integral.Rows; i++)
        {
            Work.Checkpoint();
            BigInteger squaredLength = 0;
            foreach (Cyclotomic entry in integral.RowSpan(i))
            {
                BigInteger size = entry.CoefficientSize;
                squaredLength += size * size;
            }

            squaredBound *= squaredLength;
        }

        return BigInteger.One << (int)((squaredBound.GetBitLength() + 1) / 2);
    }
}
