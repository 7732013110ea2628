using ExactSymId.Identification.Rounded;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>Exact facts on the eigenvalues of a nonzero real matrix A, which say what the curve exp(tA) does (proofs/discovery.md).</summary>
internal sealed class Spectrum
{
    /// <summary>Newton's method only proposes a root. It takes so many steps, and a fraction is then sought within this distance.</summary>
    private const int NewtonSteps = 400;

    private const double RootWindow = 1e-9;

    private readonly ExactMatrix matrix;

    public Spectrum(ExactMatrix matrix)
    {
        this.matrix = matrix;
        Cyclotomic[] minimal = MinimalPolynomial(matrix);
        int degree = minimal.Length - 1;
        IsNilpotent = minimal.SkipLast(1).All(coefficient => coefficient.IsZero);

        // By Hermite's theorem, the form tr(A^(j+k)) has a positive square for each distinct real eigenvalue, and one square of
        // each sign for each complex pair. The same form for iA tells whether the eigenvalues are imaginary, once
        // the odd traces have shown that they come in pairs ±λ.
        Cyclotomic[] traces = [.. Powers(matrix).Take(2 * degree).Select(power => power.Trace())];
        bool IsPositive(Func<int, Cyclotomic> entry) => RealSpan.Signature(new ExactMatrix(degree, degree, (j, k) => entry(j + k))).Positive == degree;
        bool oddTracesVanish = traces.Where((_, power) => power % 2 == 1).All(trace => trace.IsZero);
        IsScaling = IsPositive(power => traces[power]);
        IsRotation = oddTracesVanish && IsPositive(power => power % 4 == 2 ? -traces[power] : traces[power]);
    }

    /// <summary>Some power of A is zero.</summary>
    public bool IsNilpotent { get; }

    /// <summary>A is diagonal in some real basis.</summary>
    public bool IsScaling { get; }

    /// <summary>A is diagonal in some complex basis, with imaginary eigenvalues, so it turns some planes and fixes the rest.</summary>
    public bool IsRotation { get; }

    /// <summary>For a rotation: the speeds of its planes as coprime whole numbers, rising. Null if they were not found to have such ratios.</summary>
    public int[]? Speeds() =>
        WholeSizes() is { } sizes ? [.. sizes.Where(size => size.Size > 0).SelectMany(size => Enumerable.Repeat(size.Size, size.Multiplicity / 2))] : null;

    /// <summary>For a scaling: the eigenvalues of a multiple of A as coprime whole numbers, falling. Null if none were found.</summary>
    public int[]? Weights()
    {
        if (WholeSizes() is not { } sizes)
        {
            return null;
        }

        Cyclotomic unitSquared = (matrix * matrix).Trace() / sizes.Sum(size => (long)size.Size * size.Size * size.Multiplicity);
        if (!unitSquared.IsRational)
        {
            return null;
        }

        // The eigenvalues are the weights times a unit. If that is irrational and A is rational, conjugation pairs each with its negative.
        Cyclotomic? unit = RationalSquareRoot(unitSquared);
        if (unit is null && matrix.Conductor > 1)
        {
            return null;
        }

        IEnumerable<int> Signed(int size, int multiplicity)
        {
            int positive = unit is { } known ? Multiplicity(matrix, size * known) : multiplicity / 2;
            return Enumerable.Repeat(size, positive).Concat(Enumerable.Repeat(-size, multiplicity - positive));
        }

        int[] weights = [.. sizes.SelectMany(size => Signed(size.Size, size.Multiplicity))];
        int sign = weights.Sum() < 0 ? -1 : 1;
        return [.. weights.Select(weight => sign * weight).OrderDescending()];
    }

    private static IEnumerable<ExactMatrix> Powers(ExactMatrix matrix)
    {
        for (ExactMatrix power = ExactMatrix.Identity(matrix.Rows); ; power *= matrix)
        {
            yield return power;
        }
    }

    /// <summary>The coefficients from the constant up. They are the first relation among the powers.</summary>
    private static Cyclotomic[] MinimalPolynomial(ExactMatrix matrix)
    {
        ExactMatrix relations = RealSpan.AsRows([.. Powers(matrix).Take(matrix.Rows + 1)], matrix.Rows).Transpose().Kernel();
        int degree = matrix.Rows + 1 - relations.Rows;
        return relations.Row(0)[..(degree + 1)];
    }

    private static int Multiplicity(ExactMatrix matrix, Cyclotomic eigenvalue) => matrix.Rows - (matrix - (eigenvalue * ExactMatrix.Identity(matrix.Rows))).Rank();

    private static Cyclotomic? RationalSquareRoot(Cyclotomic square)
    {
        var root = Cyclotomic.Fraction(Integers.FloorSqrt(square.Numerator), Integers.FloorSqrt(square.Denominator));
        return root * root == square ? root : (Cyclotomic?)null;
    }

    /// <summary>The roots of a polynomial that has only simple roots in [0, 1], falling; null unless all are found to be fractions.</summary>
    private static List<Cyclotomic>? RationalRoots(Cyclotomic[] polynomial)
    {
        List<Cyclotomic> roots = [];
        while (polynomial.Length > 1)
        {
            if (SimpleNumber.Near(LargestRoot(polynomial), RootWindow) is not { } root)
            {
                return null;
            }

            // Horner's scheme leaves the remainder in front of the quotient by x − root.
            for (int k = polynomial.Length - 2; k >= 0; k--)
            {
                polynomial[k] += root * polynomial[k + 1];
            }

            if (!polynomial[0].IsZero)
            {
                return null;
            }

            roots.Add(root);
            polynomial = polynomial[1..];
        }

        return roots;
    }

    /// <summary>From the right of all the roots, Newton's method falls to the largest.</summary>
    private static double LargestRoot(Cyclotomic[] polynomial)
    {
        double[] fromHighest = [.. Enumerable.Reverse(polynomial).Select(coefficient => default(ComplexField).From(coefficient).Real)];
        double x = 1;
        for (int step = 0; step < NewtonSteps; step++)
        {
            (double value, double slope) = (0, 0);
            foreach (double coefficient in fromHighest)
            {
                (value, slope) = ((value * x) + coefficient, (slope * x) + value);
            }

            x -= slope > 0 ? value / slope : 0;
        }

        return x;
    }

    /// <summary>
    /// For a rotation or a scaling: the sizes of the eigenvalues in the ratio of coprime whole numbers, rising; or null.
    /// The eigenvalues of A²/tr(A²) are their squares over the sum of all squares, whatever the scale of A.
    /// </summary>
    private (int Size, int Multiplicity)[]? WholeSizes()
    {
        ExactMatrix square = matrix * matrix;
        ExactMatrix shares = square.Trace().Inverse() * square;
        if (RationalRoots(MinimalPolynomial(shares)) is not { } roots)
        {
            return null;
        }

        Cyclotomic?[] ratios = [.. roots.Select(root => RationalSquareRoot(root / roots[0]))];
        if (Array.Exists(ratios, ratio => ratio is null))
        {
            return null;
        }

        Cyclotomic largest = ratios.Select(ratio => ratio!.Value.Denominator).Aggregate(BigInteger.One, Integers.Lcm);
        return [.. roots.Zip(ratios, (root, ratio) => ((int)(ratio!.Value * largest).Numerator, Multiplicity(shares, root))).Order()];
    }
}
