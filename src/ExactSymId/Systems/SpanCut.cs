using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>A linear combination of some listed maps, by their numbers.</summary>
internal sealed record Combination((int Index, Cyclotomic Weight)[] Weights)
{
    public static Combination None { get; } = new([]);

    public static Combination Of(int index) => new([(index, Cyclotomic.One)]);

    public SparseMap<Cyclotomic> Apply(IReadOnlyList<SparseMap<Cyclotomic>> maps) =>
        SparseMap.Sum(Weights.Select(weight => (maps[weight.Index], weight.Weight)));
}

/// <summary>
/// Finds the equivariant systems among known + Σ θ_j·map_j, for any listed maps, by exact elimination.
/// <para>
/// The <i>defect</i> of a map f under a generator g is f(gv) − g·f(v). It is linear in f, so a combination is equivariant exactly
/// when the same combination of the defects is zero. The group need not keep the span of the maps.
/// </para>
/// </summary>
internal sealed class SpanCut
{
    private readonly MonomialSet terms;
    private readonly GroupElement[] generators;
    private readonly Func<Monomial, Polynomial>[] compose;

    /// <summary>For each generator and variable, the nonzero entries in that column of its matrix.</summary>
    private readonly ILookup<int, (int Row, Cyclotomic Entry)>[] columns;

    /// <summary>The defects are written as sparse vectors, with a column for each place where one has had a term.</summary>
    private readonly Dictionary<(int Generator, Monomial Term, int Output), long> places = [];

    /// <param name="terms">The terms of the maps.</param>
    /// <param name="generators">The generators, acting on all the variables, of which the first are the outputs.</param>
    public SpanCut(MonomialSet terms, IEnumerable<GroupElement> generators)
    {
        this.terms = terms;
        this.generators = [.. generators.Where(generator => !generator.IsIdentity)];
        compose = Array.ConvertAll(this.generators, FeatureMap.Composer);
        columns = Array.ConvertAll(this.generators, ColumnsOf);
    }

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

    /// <summary>
    /// A basis of the equivariant combinations of the maps, and one combination that makes the known map equivariant when added
    /// to it, or null if none does. Each combination of the basis has the weight 1 on its first map, which no other holds.
    /// </summary>
    public (List<Combination> Basis, Combination? Completion) Solve(IReadOnlyList<SparseMap<Cyclotomic>> maps, SparseMap<Cyclotomic> known)
    {
        LimitExceededException.ThrowIfAbove(maps.Count, Limits.CutMaps, "The number of unknowns that the group must cut down", "Lower the degree, or give permutations.");
        var defects = new SparseEchelon<Cyclotomic, CyclotomicField>(default);
        List<Combination> basis = [];

        // From the last to the first, so that a relation ties later maps to an earlier one.
        for (int j = maps.Count - 1; j >= 0; j--)
        {
            Work.Report("Imposing the symmetry", maps.Count - j, maps.Count);
            if (defects.AddOrRelate(Defect(maps[j]), j) is { } relation)
            {
                basis.Add(new Combination(relation));
            }
        }

        basis.Reverse();
        (int Index, Cyclotomic Weight)[]? withKnown = defects.AddOrRelate(Defect(known), maps.Count);
        return (basis, withKnown is null ? null : new Combination(withKnown[..^1]));
    }

    /// <summary>A generator under which a map is not equivariant, and a term and an equation that show it; null if there is none.</summary>
    public (GroupElement Generator, Monomial Term, int Output)? FindViolation(SparseMap<Cyclotomic> map)
    {
        IEnumerable<KeyValuePair<long, Cyclotomic>> sums = Defect(map).AggregateBy(entry => entry.Column, Cyclotomic.Zero, (sum, entry) => sum + entry.Value);
        foreach ((long column, _) in sums.Where(sum => !sum.Value.IsZero))
        {
            (int generator, Monomial term, int output) = places.First(place => place.Value == column).Key;
            return (generators[generator], term, output);
        }

        return null;
    }

    private static ILookup<int, (int Row, Cyclotomic Entry)> ColumnsOf(GroupElement element)
    {
        if (element.AsMonomial() is var (targets, scales))
        {
            return Enumerable.Range(0, targets.Length).ToLookup(column => column, column => (targets[column], scales[column]));
        }

        ExactMatrix matrix = element.ToMatrix();
        return SystemLayout.NonzeroPlaces(element).ToLookup(place => place.Column, place => (place.Row, matrix[place.Row, place.Column]));
    }

    private List<(long Column, Cyclotomic Value)> Defect(SparseMap<Cyclotomic> map)
    {
        List<(long, Cyclotomic)> defect = [];
        for (int g = 0; g < generators.Length; g++)
        {
            foreach ((int term, int output, Cyclotomic coefficient) in map.Entries)
            {
                foreach ((Monomial image, Cyclotomic scale) in compose[g](terms[term]).Terms)
                {
                    defect.Add((Place(g, image, output), scale * coefficient));
                }

                foreach ((int row, Cyclotomic entry) in columns[g][output])
                {
                    defect.Add((Place(g, terms[term], row), -entry * coefficient));
                }
            }
        }

        return defect;
    }

    private long Place(int generator, Monomial term, int output)
    {
        places.TryAdd((generator, term, output), places.Count);
        return places[(generator, term, output)];
    }
}
