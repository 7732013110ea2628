using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>
/// The verdicts on the subgroups of one group, filed so that a class of systems is fitted only once (proofs/discovery.md).
/// Where a key determines the class, different subgroups share a verdict. For a network, an ansatz or functions it is the basis itself.
/// For a dense class it is the orbits of monomial matrices on the coefficients. Other matrix groups on a dense class are filed by
/// their orbits on vectors, and then compared as groups.
/// </summary>
internal sealed class VerdictCache(TermAction terms, FiniteGroup ambient)
{
    /// <summary>All verdicts are forgotten when their keys hold this many words. They can be computed again.</summary>
    private const long MaxKeyWords = 1 << 25;

    /// <summary>The words that an entry takes beside its key, roughly.</summary>
    private const int OverheadWords = 64;

    private readonly Dictionary<uint[], List<Entry>> entries = new(ResidueOrbit.Comparer);
    private readonly PrimeField? keyField = ChooseKeyField(ambient);
    private readonly Dictionary<Cyclotomic, int> coefficientNumbers = [];
    private long keyWords;

    /// <summary>Whether the ambient group's matrices are monomial: they have one nonzero entry in each row and column.</summary>
    public bool IsMonomial => keyField is not null;

    public IEnumerable<ClassVerdict> Verdicts => entries.Values.SelectMany(filed => filed).Select(entry => entry.Verdict);

    /// <summary>A key that lists the known part and then each map, with its length first.</summary>
    public uint[] KeyOf(EquivariantBasis basis)
    {
        List<uint> key = [];
        foreach (SparseMap<Cyclotomic> map in basis.Maps.Prepend(basis.Offset))
        {
            key.Add((uint)map.Length);
            foreach ((int term, int output, Cyclotomic coefficient) in map.Entries)
            {
                key.Add((uint)terms.Pairs.NumberOf(term, output));
                key.Add((uint)TupleColours.NumberOf(coefficientNumbers, coefficient));
            }
        }

        return [.. key];
    }

    /// <summary>The key of a subgroup, for a dense class.</summary>
    public uint[] KeyOf(FiniteGroup group)
    {
        if (keyField is { } field)
        {
            return terms.ClassKey(field, group);
        }

        int points = group.Action.Degree;
        int[] orbitOf = Orbits.Index(points, Orbits.Of(points, group.Action.Generators));
        return Array.ConvertAll(orbitOf, orbit => (uint)orbit);
    }

    public ClassVerdict? Find(uint[] key, FiniteGroup group) =>
        entries.GetValueOrDefault(key)?.Find(entry => entry.Group is null || AreEqual(entry.Group, group))?.Verdict;

    public void Add(uint[] key, FiniteGroup group, ClassVerdict verdict)
    {
        if (!entries.TryGetValue(key, out List<Entry>? filed))
        {
            keyWords += key.Length + OverheadWords;
            if (keyWords > MaxKeyWords)
            {
                entries.Clear();
                keyWords = 0;
            }

            filed = [];
            entries.Add(key, filed);
        }

        bool keyDeterminesClass = IsMonomial || !terms.Pairs.IsDense;
        filed.Add(new Entry(keyDeterminesClass ? null : group, verdict));
    }

    private static bool AreEqual(FiniteGroup known, FiniteGroup group) =>
        known.Order == group.Order && group.Action.Generators.All(known.Action.Chain.Contains);

    /// <summary>A prime modulo which all entries of the generators stay nonzero; null unless they are monomial.</summary>
    private static PrimeField? ChooseKeyField(FiniteGroup ambient)
    {
        if (!ambient.Generators.All(generator => generator.IsMonomial))
        {
            return null;
        }

        Cyclotomic[] scales = [.. ambient.Generators.SelectMany(generator => generator.AsMonomial()!.Value.Scales).Distinct()];
        return PrimeField.Descending(ambient.Conductor).First(field => scales.All(scale => field.Accepts(scale) && field.From(scale) != 0));
    }

    /// <summary>A verdict, with its group where the key alone does not determine the class.</summary>
    private sealed record Entry(FiniteGroup? Group, ClassVerdict Verdict);
}
