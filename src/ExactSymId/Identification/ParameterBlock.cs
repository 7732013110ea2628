using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>
/// Parameters that share no row of the design matrix with any others, and the coordinates whose equations hold them.
/// Copies with the same matrix are kept together and differ only in their right sides, as all coordinates do without symmetry.
/// </summary>
internal sealed class ParameterBlock
{
    private ParameterBlock(SparseMap<Cyclotomic>[] maps) => Maps = maps;

    /// <summary>The maps of one copy. A pair is monomial · <see cref="Outputs"/> + the place of the coordinate in the copy.</summary>
    public SparseMap<Cyclotomic>[] Maps { get; }

    /// <summary>For each copy, its rising coordinates and the numbers of its maps in the basis.</summary>
    public List<(int[] Coordinates, int[] Parameters)> Copies { get; } = [];

    /// <summary>The number of coordinates in a copy.</summary>
    public int Outputs => Copies[0].Coordinates.Length;

    /// <summary>The blocks of a basis. Every coordinate is in one, with no parameters if no map reaches it.</summary>
    public static List<ParameterBlock> Split(EquivariantBasis basis)
    {
        int dimension = basis.Class.Dimension;
        (OrbitPartition joined, int[] place) = (new(dimension), new int[dimension]);
        foreach (SparseMap<Cyclotomic> map in basis.Maps)
        {
            foreach (int pair in map.Pairs)
            {
                joined.Join(map.Pairs[0] % dimension, pair % dimension);
            }
        }

        ILookup<int, int> parametersOf = Enumerable.Range(0, basis.Count).ToLookup(j => joined.Find(basis.Maps[j].Pairs[0] % dimension));
        List<ParameterBlock> blocks = [];
        foreach (IGrouping<int, int> component in Enumerable.Range(0, dimension).GroupBy(joined.Find))
        {
            int[] coordinates = [.. component], parameters = [.. parametersOf[component.Key]];
            LimitExceededException.ThrowIfAbove(parameters.Length, Limits.FittedBlockParameters, "The number of parameters that must be fitted together", "Lower the degree, or give a larger group.");
            for (int i = 0; i < coordinates.Length; i++)
            {
                place[coordinates[i]] = i;
            }

            SparseMap<Cyclotomic>[] maps = Array.ConvertAll(parameters, j => coordinates.Length == dimension ? basis.Maps[j] : basis.Maps[j] with
            {
                Pairs = Array.ConvertAll(basis.Maps[j].Pairs, pair => (pair / dimension * coordinates.Length) + place[pair % dimension]),
            });
            ParameterBlock? block = blocks.Find(known => known.Outputs == coordinates.Length && known.Has(maps));
            if (block is null)
            {
                blocks.Add(block = new ParameterBlock(maps));
            }

            block.Copies.Add((coordinates, parameters));
        }

        return blocks;
    }

    private bool Has(SparseMap<Cyclotomic>[] maps) => maps.Length == Maps.Length
        && maps.Zip(Maps).All(two => two.First.Pairs.AsSpan().SequenceEqual(two.Second.Pairs) && two.First.Coefficients.AsSpan().SequenceEqual(two.Second.Coefficients));
}
