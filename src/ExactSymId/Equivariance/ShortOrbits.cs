using ExactSymId.Decomposition;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// Supplies <see cref="PairOrbit"/>s, the shortest first. They come in <i>families</i>, one for each of some subgroups: a random pair
/// that a subgroup fixes has an orbit no longer than the subgroup's index. The smaller the subgroup, the more the power sums of its
/// family span, and those of the trivial one span everything (proofs/products.md, Lemma 4). The choice affects no answer.
/// </summary>
internal sealed class ShortOrbits
{
    /// <summary>Subgroups are made from some of the generators only if there are at most so many.</summary>
    private const int FewGenerators = 16;

    private readonly ModularPoints points;
    private readonly ModMatrix[] generators;
    private readonly RandomSource random;
    private readonly Family[] families;

    /// <summary>How many more pairs may be listed.</summary>
    private long room;

    public ShortOrbits(FiniteGroup group, ModularPoints points, RandomSource random)
    {
        this.points = points;
        this.random = random;
        generators = Array.ConvertAll(group.Action.Generators, points.Matrix);
        room = Limits.PairOrbitEntries / (2 * group.Dimension);
        IEnumerable<Family> proper = Orbits.Of(group.Action.Degree, group.Action.Generators).SelectMany(orbit => Stabilizers(group, orbit));
        Family[] extremes = [new Family(Index: 1, group.Action.Generators), new Family(group.Order, [])];
        families = [.. proper.Concat(FromSomeGenerators(group)).Concat(extremes).OrderBy(family => family.Index)];
    }

    public int Families => families.Length;

    /// <summary>An orbit of a family, by its number from 0. It is listed on first use; null if it would not fit in the room that is left.</summary>
    public PairOrbit? Find(int family, int number)
    {
        Family source = families[family];
        while (source.Orbits.Count <= number && source.Index <= room)
        {
            ModMatrix[] matrices = [.. source.Generators.Select(points.Matrix)];
            uint[] form = RandomFixedVector(matrices.Select(matrix => matrix.Transpose()));
            uint[] vector = RandomFixedVector(matrices);
            source.Orbits.Add(new PairOrbit(generators, form, vector));
            room -= source.Orbits[^1].Length;
        }

        return source.Orbits.ElementAtOrDefault(number);
    }

    /// <summary>
    /// The subgroups of all generators but one, and of those that are permutations. They can fix vectors that no large stabiliser of
    /// points does, such as (1, …, 1) under signed permutations, whose orbit gives the product of all the coordinates.
    /// </summary>
    private static IEnumerable<Family> FromSomeGenerators(FiniteGroup group)
    {
        Permutation[] all = group.Action.Generators;
        IEnumerable<int> omitted = Enumerable.Range(0, all.Length <= FewGenerators ? all.Length : 0);
        Permutation[] permutations = [.. all.Where((_, i) => group.Generators[i].AsPermutation() is not null)];
        return omitted.Select(i => (Permutation[])[.. all[..i], .. all[(i + 1)..]])
            .Append(permutations)
            .Select(some => new Family(group.Order / StabilizerChain.Build(group.Action.Degree, some).Order, some))
            .Where(family => family.Index > 1 && family.Index < group.Order);
    }

    /// <summary>
    /// The stabilisers of more and more points, short of the trivial group. The points come from one orbit of the whole group while
    /// that can be done, which in a direct product leaves the other factors whole, and each raises the index as little as it can.
    /// </summary>
    private IEnumerable<Family> Stabilizers(FiniteGroup group, int[] preferred)
    {
        int degree = group.Action.Degree;
        HashSet<int> isPreferred = [.. preferred];
        IReadOnlyList<Permutation> subgroup = group.Action.Chain.Generators;
        BigInteger index = 1;
        while (index < group.Order && preferred.Length > 1)
        {
            IEnumerable<int[]> moved = Orbits.Of(degree, subgroup).Where(orbit => orbit.Length > 1);
            int[] next = moved.MinBy(orbit => (!isPreferred.Contains(orbit[0]), orbit.Length))!;
            BigInteger order = group.Order / index;
            index *= next.Length;
            if (index > room || index == group.Order)
            {
                yield break;
            }

            subgroup = StabilizerChain.Build(degree, subgroup, [next[0]], order).GeneratorsFrom(1);
            yield return new Family(index, subgroup);
        }
    }

    private uint[] RandomFixedVector(IEnumerable<ModMatrix> matrices)
    {
        var identity = ModMatrix.Identity(points.Field, points.Dimension);
        ModMatrix basis = ModMatrix.Stack([identity - identity, .. matrices.Select(matrix => matrix - identity)]).Kernel();
        return basis.Transpose().Apply(points.Field.RandomVector(basis.Rows, random));
    }

    /// <summary>A subgroup, by its index and its generators, and the orbits that were listed for it.</summary>
    private sealed record Family(BigInteger Index, IReadOnlyList<Permutation> Generators)
    {
        public List<PairOrbit> Orbits { get; } = [];
    }
}
