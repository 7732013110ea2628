using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;

namespace ExactSymId.Estimation;

/// <summary>The Lie algebra of the group that is searched, in floating point. A member is given by its weights on a fixed basis.</summary>
internal sealed class AmbientAlgebra
{
    private readonly (int Row, int Column, double Value)[][] basis;
    private readonly int size;

    public AmbientAlgebra(LieGroup group, Observations data)
    {
        size = group.Dimension;
        basis = Array.ConvertAll(LieAlgebra.Basis(group), RealEntries);

        // In units of the spreads, a matrix of size 1 moves a typical state by about its own size. Inputs keep their units.
        double Spread(int coordinate) => coordinate < data.Dimension ? data.Spreads[coordinate] : 1;
        Sizes = Array.ConvertAll(basis, entries => Math.Sqrt(entries.Sum(entry => Math.Pow(entry.Value * Spread(entry.Column) / Spread(entry.Row), 2))));
    }

    public int Dimension => basis.Length;

    /// <summary>The size of each member of the basis, in units of the data's spreads.</summary>
    public double[] Sizes { get; }

    /// <summary>The size of a member, in the same units.</summary>
    public double SizeOf(double[] weights) => Math.Sqrt(weights.Zip(Sizes, (weight, each) => weight * weight * each * each).Sum());

    /// <summary>The matrix of a member.</summary>
    public double[,] Matrix(IEnumerable<double> weights)
    {
        double[,] matrix = new double[size, size];
        foreach ((double weight, (int Row, int Column, double Value)[] entries) in weights.Zip(basis))
        {
            Array.ForEach(entries, entry => matrix[entry.Row, entry.Column] += weight * entry.Value);
        }

        return matrix;
    }

    private static (int, int, double)[] RealEntries(ExactMatrix matrix) =>
        [.. matrix.NonzeroEntries().Select(entry => (entry.Row, entry.Column, entry.Value.ToComplex().Real))];
}
