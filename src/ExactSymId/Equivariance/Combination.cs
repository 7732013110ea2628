using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>A linear combination of some listed maps, by their numbers.</summary>
internal sealed record Combination((int Index, Cyclotomic Weight)[] Weights)
{
    public static Combination None { get; } = new([]);

    public static Combination Of(int index) => new([(index, Cyclotomic.One)]);

    /// <summary>
    /// Drops each combination whose map depends on those of the combinations before it. The dropped ones come back as relations:
    /// combinations of the given ones that are the zero map.
    /// </summary>
    public static (List<int> Independent, List<Combination> Relations) FindIndependent(IReadOnlyList<SparseMap<Cyclotomic>> maps, int outputs)
    {
        var echelon = new SparseEchelon<Cyclotomic, CyclotomicField>(default);
        List<int> independent = [];
        List<Combination> relations = [];
        for (int j = 0; j < maps.Count; j++)
        {
            IEnumerable<(long, Cyclotomic)> vector = maps[j].Entries.Select(entry => (((long)entry.Term * outputs) + entry.Output, entry.Coefficient));
            if (echelon.AddOrRelate(vector, j) is { } relation)
            {
                relations.Add(new Combination(relation));
            }
            else
            {
                independent.Add(j);
            }
        }

        return (independent, relations);
    }

    public SparseMap<Cyclotomic> Apply(IReadOnlyList<SparseMap<Cyclotomic>> maps) =>
        SparseMap.Sum(Weights.Select(weight => (maps[weight.Index], weight.Weight)));
}
