using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>
/// The continuous symmetries of an identified system f inside a Lie group: the matrices A of that group's Lie algebra with
/// Df(x)·Ax = A·f(x). They give the connected part of the symmetry group, and say nothing of mirrors. It is immutable.
/// </summary>
public sealed class SymmetryAlgebra
{
    private SymmetryAlgebra(int dimension, int maxDimension, Standing standing)
    {
        Dimension = dimension;
        MaxDimension = maxDimension;
        Standing = standing;
    }

    /// <summary>The dimension over the real numbers, which may be 0.</summary>
    public int Dimension { get; }

    /// <summary>It is proved that no system that fits has an algebra of a higher dimension. For exact data and polynomials it is <see cref="Dimension"/>.</summary>
    public int MaxDimension { get; }

    /// <summary>
    /// Proved: a system with this algebra fits, and none has a larger one. Bounded: one fits, and the dimension may be up to
    /// <see cref="MaxDimension"/>. Estimated: the generators are approximate, and only <see cref="MaxDimension"/> is proved.
    /// </summary>
    public Standing Standing { get; }

    /// <summary>An exact basis. It is empty when the algebra is estimated.</summary>
    public IReadOnlyList<ExactMatrix> Generators { get; private init; } = [];

    /// <summary>When the algebra is estimated: an approximate basis, each matrix by rows and with a largest entry of size 1. Otherwise empty.</summary>
    public IReadOnlyList<IReadOnlyList<IReadOnlyList<Complex>>> ApproximateGenerators { get; private init; } = [];

    /// <summary>The name of the exact algebra, such as <c>so(3)</c>, if it is familiar and its invariants decide it; otherwise null.</summary>
    public string? Name => Description?.Name;

    internal AlgebraName? Description { get; private init; }

    /// <summary>The connected group of the exact generators; null if there are none.</summary>
    internal LieGroup? Group { get; private init; }

    /// <summary>About how far an entry of an approximate generator may be off.</summary>
    internal double EntryError { get; private init; }

    /// <summary>How many dimensions of the ambient algebra could not be searched, because they change the argument of a function.</summary>
    internal int Unsearched { get; private init; }

    /// <summary>A line such as "a Lie algebra of dimension 3, so(3)".</summary>
    public override string ToString() => $"a Lie algebra of dimension {Dimension}{(Description is null ? "" : $", {Description}")}";

    /// <summary>The algebra of a connected group, or the zero algebra for null.</summary>
    internal static SymmetryAlgebra Exact(LieGroup? group, int maxDimension)
    {
        ExactMatrix[] basis = group is null ? [] : Array.ConvertAll(RealSpan.BasisOf(group), WithWholeEntries);
        return new SymmetryAlgebra(basis.Length, maxDimension, basis.Length == maxDimension ? Standing.Proved : Standing.Bounded)
        {
            Generators = Array.AsReadOnly(basis),
            Group = group is null ? null : LieGroup.FromAlgebra(basis),
            Description = group is null ? null : AlgebraNames.Find(group),
        };
    }

    /// <summary>The algebra that some approximate combinations of a basis span.</summary>
    internal static SymmetryAlgebra Approximate(ExactMatrix[] basis, NearKernelVector[] combinations, int maxDimension)
    {
        int size = basis[0].Rows;
        List<IReadOnlyList<IReadOnlyList<Complex>>> generators = [];
        double entryError = 0;
        foreach (NearKernelVector combination in combinations)
        {
            Complex[][] rows = [.. Enumerable.Range(0, size).Select(_ => new Complex[size])];
            double[] errors = new double[size * size];
            foreach ((ExactMatrix matrix, double weight, double error) in basis.Zip(combination.Weights, combination.Errors))
            {
                foreach ((int row, int column, Cyclotomic value) in matrix.NonzeroEntries())
                {
                    Complex entry = default(ComplexField).From(value);
                    rows[row][column] += weight * entry;
                    errors[(row * size) + column] += error * entry.Magnitude;
                }
            }

            double largest = rows.Max(row => row.Max(Complex.Abs));
            generators.Add(Array.AsReadOnly(Array.ConvertAll(rows, row => Array.AsReadOnly(Array.ConvertAll(row, entry => entry / largest)))));
            entryError = Math.Max(entryError, errors.Max() / largest);
        }

        return new SymmetryAlgebra(generators.Count, maxDimension, Standing.Estimated) { ApproximateGenerators = generators.AsReadOnly(), EntryError = entryError };
    }

    /// <summary>The same finding, from a search that left out some dimensions of the ambient algebra. Each may hide one more symmetry.</summary>
    internal SymmetryAlgebra WithUnsearched(int dimensions) => dimensions == 0
        ? this
        : new SymmetryAlgebra(Dimension, MaxDimension + dimensions, Standing == Standing.Proved ? Standing.Bounded : Standing)
        {
            Generators = Generators,
            ApproximateGenerators = ApproximateGenerators,
            Description = Description,
            Group = Group,
            EntryError = EntryError,
            Unsearched = dimensions,
        };

    private static ExactMatrix WithWholeEntries(ExactMatrix matrix) =>
        (Cyclotomic)matrix.NonzeroEntries().Select(entry => entry.Value.Denominator).Aggregate(BigInteger.One, Integers.Lcm) * matrix;
}
