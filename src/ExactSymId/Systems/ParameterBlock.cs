using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>One place where a block occurs.</summary>
/// <param name="Coordinates">The rising coordinates whose equations hold its parameters.</param>
/// <param name="Parameters">The numbers of its maps in the basis.</param>
internal readonly record struct BlockCopy(int[] Coordinates, int[] Parameters);

/// <summary>
/// Parameters that share no row of the design matrix with any others, and so can be found alone. On a network there is one block
/// for each orbit of nodes. Copies with the same matrix are kept together, as all coordinates are in a dense class without symmetry.
/// </summary>
internal sealed class ParameterBlock
{
    private (MapList Maps, int[] Variables)? compact;

    private ParameterBlock(MapList list, IReadOnlyList<BlockCopy> copies)
    {
        List = list;
        Copies = copies;
    }

    /// <summary>The maps of one copy, over the terms of the class. An output is the place of a coordinate in the copy.</summary>
    public MapList List { get; }

    public IReadOnlyList<SparseMap<Cyclotomic>> Maps => List.Maps;

    public IReadOnlyList<BlockCopy> Copies { get; }

    /// <summary>The number of parameters in a copy.</summary>
    public int Width => List.Count;

    /// <summary>The number of coordinates in a copy, which is the rows that one step adds.</summary>
    public int Outputs => List.Outputs;

    /// <summary>The maps over only the terms and the variables that they use.</summary>
    public (MapList Maps, int[] Variables) Compact => compact ??= List.Compact();

    /// <summary>The blocks of a basis. Every coordinate is in one, with no parameters if no map reaches it.</summary>
    public static List<ParameterBlock> Split(MapList basis)
    {
        var joined = new OrbitPartition(basis.Outputs);
        foreach (SparseMap<Cyclotomic> map in basis.Maps)
        {
            Array.ForEach(map.Outputs, output => joined.Join(map.Outputs[0], output));
        }

        ILookup<int, int> parametersOf = Enumerable.Range(0, basis.Count).ToLookup(j => joined.Find(basis.Maps[j].Outputs[0]));
        int[] placeInCopy = new int[basis.Outputs];
        List<(MapList Maps, BlockCopy Copy)> copies = [];
        foreach (IGrouping<int, int> component in Enumerable.Range(0, basis.Outputs).GroupBy(joined.Find))
        {
            var copy = new BlockCopy([.. component], [.. parametersOf[component.Key]]);
            for (int place = 0; place < copy.Coordinates.Length; place++)
            {
                placeInCopy[copy.Coordinates[place]] = place;
            }

            bool isWhole = copy.Coordinates.Length == basis.Outputs;
            SparseMap<Cyclotomic> Within(SparseMap<Cyclotomic> map) => map with { Outputs = Array.ConvertAll(map.Outputs, c => placeInCopy[c]) };
            MapList maps = isWhole ? basis : new MapList(basis.Terms, Array.ConvertAll(copy.Parameters, j => Within(basis.Maps[j])), copy.Coordinates.Length);
            copies.Add((maps, copy));
        }

        return [.. copies.GroupBy(copy => copy.Maps, copy => copy.Copy, new SameMaps()).Select(alike => new ParameterBlock(alike.Key, [.. alike]))];
    }

    private sealed class SameMaps : IEqualityComparer<MapList>
    {
        public bool Equals(MapList? x, MapList? y) => x!.Outputs == y!.Outputs && x.Count == y.Count && x.Maps.Zip(y.Maps).All(AreEqual);

        public int GetHashCode(MapList obj) => obj.Maps.Aggregate(obj.Outputs, (hash, map) => HashCode.Combine(hash, map.Terms[0], map.Length));

        private static bool AreEqual((SparseMap<Cyclotomic> First, SparseMap<Cyclotomic> Second) maps) =>
            maps.First.Terms.AsSpan().SequenceEqual(maps.Second.Terms)
            && maps.First.Outputs.AsSpan().SequenceEqual(maps.Second.Outputs)
            && maps.First.Coefficients.AsSpan().SequenceEqual(maps.Second.Coefficients);
    }
}
