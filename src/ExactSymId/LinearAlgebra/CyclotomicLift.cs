using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>
/// Collects the images of a vector of cyclotomic numbers modulo several primes, and proposes the vector.
/// <para>
/// Let n be the conductor. Modulo a prime, E(n) may be sent to any of the φ(n) primitive n-th roots; each choice is an embedding. An
/// entry is a polynomial in E(n) of degree below φ(n), and its images are that polynomial's values at those roots. So interpolation
/// gives its coefficients modulo the prime. The Chinese remainder theorem joins the primes, and each coefficient is then taken to be
/// the simplest number with its residue.
/// </para>
/// </summary>
internal sealed class CyclotomicLift(int conductor, int length)
{
    /// <summary>Attempts fall at the counts with at most this many significant bits, so at most a quarter more work is done.</summary>
    private const int BitsOfDueCounts = 3;

    private readonly List<PrimeField> fields = [];

    /// <summary>For each prime, a row for each power of E(n). The rational case has only the first row.</summary>
    private readonly List<ModMatrix> coefficients = [];

    /// <summary>For each prime, the product of the others modulo it.</summary>
    private readonly List<uint> cofactors = [];

    /// <summary>The entry at which the last attempt failed. It is tried first, so that failure is quick.</summary>
    private int hardest;

    public int Primes => fields.Count;

    /// <summary>Whether an attempt is worth its cost with this many primes.</summary>
    public bool IsDue => IsDueAt(Primes);

    /// <summary>True at counts that grow geometrically: 1, 2, …, 8, 10, 12, 14, 16, 20, 24, ….</summary>
    public static bool IsDueAt(int count)
    {
        int oddPart = count >> BitOperations.TrailingZeroCount(count);
        return count > 0 && oddPart < 1 << BitsOfDueCounts;
    }

    /// <summary>The field under each embedding, in the order that <see cref="Add"/> takes.</summary>
    public static List<PrimeField> Embeddings(PrimeField field) => Integers.Units(field.Conductor).ConvertAll(field.Conjugate);

    /// <summary>Adds a new prime, with the vector's image under each of its <see cref="Embeddings"/>.</summary>
    public void Add(PrimeField field, IReadOnlyList<uint[]> images)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(field.Conductor, conductor);
        bool isRational = images.All(image => image.AsSpan().SequenceEqual(images[0]));
        coefficients.Add(isRational
            ? ModMatrix.FromRows(field, length, [images[0]])
            : Interpolation(field) * ModMatrix.FromRows(field, length, images));

        uint cofactor = 1;
        for (int i = 0; i < Primes; i++)
        {
            cofactors[i] = fields[i].Reduce((ulong)cofactors[i] * field.Prime);
            cofactor = field.Reduce((ulong)cofactor * fields[i].Prime);
        }

        fields.Add(field);
        cofactors.Add(cofactor);
    }

    /// <summary>The vector that has the images so far and short fractions as coefficients, or null. The caller must check it.</summary>
    public Cyclotomic[]? TryReconstruct()
    {
        var tree = ProductTree.Over(this, 0, Primes);
        var fractions = new RationalReconstruction(tree.Product);
        var vector = new Cyclotomic[length];
        int degree = coefficients.Max(matrix => matrix.Rows);
        for (int done = 0; done < length; done++)
        {
            Work.Checkpoint();
            int index = (hardest + done) % length;
            if (TryReconstructEntry(index, degree, tree, fractions) is not { } entry)
            {
                hardest = index;
                return null;
            }

            vector[index] = entry;
        }

        return vector;
    }

    /// <summary>The number that has one entry's images so far, and the integer coefficients of least size.</summary>
    public Cyclotomic LeastIntegralEntry(int index)
    {
        var tree = ProductTree.Over(this, 0, Primes);
        int degree = coefficients.Max(matrix => matrix.Rows);
        var powers = new BigInteger[conductor];
        for (int power = 0; power < degree; power++)
        {
            Work.Checkpoint();
            BigInteger residue = tree.Residue(power, index);
            powers[power] = 2 * residue > tree.Product ? residue - tree.Product : residue;
        }

        return Cyclotomic.FromPowers(powers, BigInteger.One);
    }

    /// <summary>
    /// The matrix that takes a polynomial's values at the primitive roots to its coefficients.
    /// Its columns are Lagrange's polynomials, each of which is 1 at one root and 0 at the others.
    /// </summary>
    private static ModMatrix Interpolation(PrimeField field)
    {
        List<PrimeField> embeddings = Embeddings(field);
        int degree = embeddings.Count;
        LimitExceededException.ThrowIfAbove(degree, Limits.LiftedFieldDegree, "The degree of the cyclotomic field over which a result is lifted");

        // The product of all the x − root.
        uint[] vanishing = [1];
        foreach (PrimeField embedding in embeddings)
        {
            uint[] next = [0, .. vanishing];
            ModVector.AddScaled(field, next, vanishing, field.Negate(embedding.Root));
            vanishing = next;
        }

        var lagrange = new ModMatrix(field, degree, degree);
        for (int k = 0; k < degree; k++)
        {
            // One pass of Horner's rule divides by x − root, and another beside it finds the quotient's value at the root.
            Span<uint> quotient = lagrange.Row(k);
            uint root = embeddings[k].Root;
            uint coefficient = 0, valueAtRoot = 0;
            for (int j = degree - 1; j >= 0; j--)
            {
                coefficient = field.Add(vanishing[j + 1], field.Multiply(coefficient, root));
                quotient[j] = coefficient;
                valueAtRoot = field.Add(coefficient, field.Multiply(valueAtRoot, root));
            }

            ModVector.Scale(field, quotient, field.Invert(valueAtRoot));
        }

        return lagrange.Transpose();
    }

    private Cyclotomic? TryReconstructEntry(int index, int degree, ProductTree tree, RationalReconstruction fractions)
    {
        List<(int Power, BigInteger Numerator, BigInteger Denominator)>? terms = null;
        for (int power = 0; power < degree; power++)
        {
            BigInteger residue = tree.Residue(power, index);
            if (residue.IsZero)
            {
                continue;
            }

            if (fractions.Find(residue) is not { } fraction)
            {
                return null;
            }

            terms ??= [];
            terms.Add((power, fraction.Numerator, fraction.Denominator));
        }

        if (terms is null)
        {
            return Cyclotomic.Zero;
        }

        if (terms is [{ Power: 0 } constant])
        {
            return Cyclotomic.Fraction(constant.Numerator, constant.Denominator);
        }

        BigInteger common = terms.Aggregate(BigInteger.One, (lcm, term) => Integers.Lcm(lcm, term.Denominator));
        var powers = new BigInteger[conductor];
        foreach ((int power, BigInteger numerator, BigInteger denominator) in terms)
        {
            powers[power] = numerator * (common / denominator);
        }

        return Cyclotomic.FromPowers(powers, common);
    }

    /// <summary>
    /// The Chinese remainder theorem. With M the product of the primes, Σ r_p·w_p·M/p has the residue r_p modulo each p, when the
    /// weight w_p inverts M/p modulo p. The sum is taken over a binary tree of the primes, so that factors are of equal length.
    /// </summary>
    private abstract class ProductTree(BigInteger product)
    {
        /// <summary>The product of the primes in this part of the tree.</summary>
        public BigInteger Product => product;

        public static ProductTree Over(CyclotomicLift lift, int first, int count)
        {
            if (count == 1)
            {
                return new Leaf(lift.coefficients[first], lift.fields[first].Invert(lift.cofactors[first]));
            }

            int half = count / 2;
            return new Fork(Over(lift, first, half), Over(lift, first + half, count - half));
        }

        /// <summary>At the root, the coefficient of one power of E(n) in one entry, modulo the product.</summary>
        public BigInteger Residue(int power, int index) => Sum(power, index) % Product;

        /// <summary>Σ r_p·w_p·Product/p over the primes in this part.</summary>
        protected abstract BigInteger Sum(int power, int index);

        private sealed class Leaf(ModMatrix residues, uint weight) : ProductTree(residues.Field.Prime)
        {
            protected override BigInteger Sum(int power, int index) =>
                power < residues.Rows ? residues.Field.Multiply(residues[power, index], weight) : 0;
        }

        private sealed class Fork(ProductTree left, ProductTree right) : ProductTree(left.Product * right.Product)
        {
            protected override BigInteger Sum(int power, int index) =>
                (left.Sum(power, index) * right.Product) + (right.Sum(power, index) * left.Product);
        }
    }
}
