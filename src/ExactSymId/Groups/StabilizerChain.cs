using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// The structure that gives the order of a permutation group, tests membership and draws uniform elements, without listing the group.
/// A chain is proved complete before it is returned. It does not change once built, and threads may share it.
/// </summary>
/// <remarks>
/// <para>
/// A <i>base</i> is a list of points b₀, b₁, … that only the identity fixes all of.
/// Level i holds the group Gᵢ of the elements that fix the base points before bᵢ, and the orbit of bᵢ under it.
/// Generators are <i>strong</i> when those that lie in each Gᵢ generate it.
/// For each point of the orbit, one member of Gᵢ that takes bᵢ there is chosen as its <i>transversal element</i>.
/// </para>
/// <para>
/// Every element of the group is t₀·t₁·… for exactly one choice of a transversal element tᵢ at each level.
/// So the order is the product of the orbits' lengths.
/// To <i>sift</i> a permutation is to find those factors: the image of b₀ names t₀, which is divided off,
/// then the image of b₁ names t₁, and so on. What is left is the identity exactly for the members (proofs/groups.md).
/// </para>
/// </remarks>
internal sealed class StabilizerChain
{
    /// <summary>A level with more strong generators than this gets random labels for its tree.</summary>
    private const int ManyStrongGenerators = 32;

    /// <summary>How many random labels it gets.</summary>
    private const int RandomLabels = 3;

    // With more generators than this, and an orbit no longer than this, a stabiliser is had from Schreier's lemma, not from a new chain.
    private const int ManyGenerators = 16;
    private const int ShortOrbit = 8;

    private readonly List<ChainLevel> levels;
    private readonly int[]? determiningPoints;

    private StabilizerChain(SchreierSims builder, int[]? determiningPoints)
    {
        Degree = builder.Degree;
        Order = builder.Order;
        levels = builder.Levels;
        this.determiningPoints = determiningPoints;
        Base = [.. levels.Select(level => level.BasePoint)];
    }

    public int Degree { get; }

    public BigInteger Order { get; }

    public IReadOnlyList<int> Base { get; }

    /// <summary>One level for each base point. Only those of a chosen prefix can have an orbit of one point.</summary>
    public IReadOnlyList<ChainLevel> Levels => levels;

    /// <summary>Generators of the group, without most redundant ones; none for the trivial group.</summary>
    public IReadOnlyList<Permutation> Generators => GeneratorsFrom(0);

    /// <summary>The chain of the group that some permutations generate.</summary>
    /// <param name="degree">The number of points.</param>
    /// <param name="generators">Any number of permutations of that degree.</param>
    /// <param name="basePrefix">Distinct points with which the base must start.</param>
    /// <param name="orderBound">A proved upper bound on the order. A chain that reaches it needs no other proof.</param>
    /// <param name="determiningPoints">Points that only the identity of the group is known to fix all of.</param>
    public static StabilizerChain Build(
        int degree,
        IReadOnlyList<Permutation> generators,
        IReadOnlyList<int>? basePrefix = null,
        BigInteger? orderBound = null,
        int[]? determiningPoints = null)
    {
        var builder = new SchreierSims(degree, [], determiningPoints);
        foreach (int point in basePrefix ?? [])
        {
            builder.AddLevel(point);
        }

        builder.Complete(generators, orderBound ?? OrderBound.Of(degree, generators));
        return new StabilizerChain(builder, determiningPoints);
    }

    /// <summary>The chain of generators that are known to be strong for a base with these sizes of orbits. It needs no sifting.</summary>
    public static StabilizerChain FromStrongGenerators(
        int degree,
        IReadOnlyList<Permutation> generators,
        IReadOnlyList<(int Point, int OrbitSize)> basePoints,
        BigInteger order)
    {
        var builder = new SchreierSims(degree, [], null);
        foreach ((int point, _) in basePoints)
        {
            builder.AddLevel(point);
        }

        // A generator belongs to every level down to the first whose base point it moves.
        int LastLevelOf(Permutation generator) => builder.Levels.FindIndex(level => generator[level.BasePoint] != level.BasePoint);
        (Permutation Element, Permutation Inverse, int LastLevel)[] strong = [.. generators.Select(g => (g, g.Inverse(), LastLevelOf(g)))];

        // Fill the levels from the last up, and carry along a few uniform members of the group of the level just filled.
        Permutation[] uniform = [.. Enumerable.Repeat(Permutation.Identity(degree), RandomLabels)];
        var random = new RandomSource(RandomSource.DefaultSeed);
        for (int i = basePoints.Count - 1; i >= 0; i--)
        {
            Work.Report("Building a stabiliser chain", basePoints.Count - 1 - i, basePoints.Count);
            ChainLevel level = builder.Levels[i];
            int orbitSize = basePoints[i].OrbitSize;
            var members = Array.FindAll(strong, generator => generator.LastLevel >= i);
            if (members.Length > ManyStrongGenerators)
            {
                // Many small generators give deep trees. Uniform members of the next level's group stand in for most of them.
                foreach (Permutation member in uniform)
                {
                    level.AddLabel(member, member.Inverse(), orbitSize);
                }

                foreach ((Permutation element, Permutation inverse, _) in members.Where(generator => generator.LastLevel == i))
                {
                    level.AddLabel(element, inverse, orbitSize);
                }
            }

            foreach ((Permutation element, Permutation inverse, _) in members)
            {
                level.Add(element, inverse, orbitSize);
            }

            uniform = Array.ConvertAll(uniform, member => level.Transversal(level.Orbit[random.Next(orbitSize)]) * member);
        }

        builder.Complete([], order);
        return new StabilizerChain(builder, null);
    }

    /// <summary>Generators of the stabiliser of the first base points; none when it is trivial.</summary>
    public IReadOnlyList<Permutation> GeneratorsFrom(int level) => level < levels.Count ? levels[level].Generators : [];

    public bool Contains(Permutation element) => element.Degree == Degree && Sift(element).Residue.IsIdentity;

    /// <summary>Divides by transversal elements while it can: what is left, and the level where it stopped.</summary>
    public (Permutation Residue, int Level) Sift(Permutation element) => SchreierSims.Sift(levels, element, 0);

    /// <summary>Whether some element takes the first base points to these images.</summary>
    public bool HasBaseImages(ReadOnlySpan<int> images)
    {
        int[] rest = [.. images];
        for (int level = 0; level < rest.Length; level++)
        {
            if (!levels[level].InOrbit(rest[level]))
            {
                return false;
            }

            levels[level].ApplyInverse(rest[level], rest.AsSpan(level));
        }

        return true;
    }

    /// <summary>An exactly uniform element: the product of a uniform transversal element from each level.</summary>
    public Permutation Sample(RandomSource random) => Sample(Degree, levels, random);

    /// <summary>The same for the group of some last levels.</summary>
    public static Permutation Sample(int degree, IReadOnlyList<ChainLevel> levels, RandomSource random)
    {
        int[] images = Permutation.Range(degree);
        for (int i = levels.Count - 1; i >= 0; i--)
        {
            IReadOnlyList<int> orbit = levels[i].Orbit;
            levels[i].Apply(orbit[random.Next(orbit.Count)], images);
        }

        return Permutation.Wrap(images);
    }

    /// <summary>The member of the left coset gH of this group with the least images of the base, which names the coset.</summary>
    public Permutation LeastInCoset(Permutation g)
    {
        // Each level makes the image of its base point least, and leaves the images of the earlier ones alone.
        Permutation least = g;
        foreach (ChainLevel level in levels.Where(level => level.Orbit.Count > 1))
        {
            int withLeastImage = level.Orbit.MinBy(point => least[point]);
            least *= level.Transversal(withLeastImage);
        }

        return least;
    }

    /// <summary>The orbit of a left coset under some generators, each coset by its least member.</summary>
    /// <param name="start">A member of the first coset.</param>
    /// <param name="generators">They multiply the cosets from the left.</param>
    /// <param name="known">Cosets to pass over. Each coset that is found joins them.</param>
    public IEnumerable<Permutation> CosetOrbit(Permutation start, IReadOnlyList<Permutation> generators, HashSet<Permutation> known)
    {
        Permutation first = LeastInCoset(start);
        List<Permutation> orbit = known.Add(first) ? [first] : [];
        for (int next = 0; next < orbit.Count; next++)
        {
            Work.Checkpoint();
            Permutation coset = orbit[next];
            yield return coset;
            orbit.AddRange(generators.Select(generator => LeastInCoset(generator * coset)).Where(known.Add));
        }
    }

    /// <summary>The chain of the group with one more generator. Its base starts with this one's.</summary>
    public StabilizerChain Extend(Permutation generator)
    {
        if (Contains(generator))
        {
            return this;
        }

        var builder = new SchreierSims(Degree, levels.ConvertAll(level => new ChainLevel(level)), null);
        builder.Complete([generator], OrderBound.Of(Degree, [.. Generators, generator]));
        return new StabilizerChain(builder, null);
    }

    /// <summary>A chain of the same group whose base starts with the given distinct points.</summary>
    public StabilizerChain WithBase(IReadOnlyList<int> prefix) =>
        Base.Take(prefix.Count).SequenceEqual(prefix) ? this : Build(Degree, Generators, prefix, Order, determiningPoints);

    /// <summary>Generators of the stabiliser of a point; none when it is trivial.</summary>
    public IReadOnlyList<Permutation> StabilizerGenerators(int point)
    {
        if (Generators.All(generator => generator[point] == point))
        {
            return Generators;
        }

        if (!levels[0].InOrbit(point))
        {
            IReadOnlyList<Permutation>? byLemma = Generators.Count > ManyGenerators ? SchreierGenerators(point) : null;
            return byLemma ?? WithBase([point]).GeneratorsFrom(1);
        }

        // Points of one orbit have conjugate stabilisers, and that of the first base point is at hand.
        Permutation there = levels[0].Transversal(point);
        Permutation back = there.Inverse();
        return [.. GeneratorsFrom(1).Select(generator => there * generator * back)];
    }

    /// <summary>
    /// Generators of the stabiliser of a point by Schreier's lemma (see <see cref="SchreierSims"/>); null unless its orbit is short.
    /// For a short orbit under many generators this gives about as few as a new chain would, and at once.
    /// </summary>
    private IReadOnlyList<Permutation>? SchreierGenerators(int point)
    {
        List<Permutation> transversal = [Permutation.Identity(Degree)];
        List<Permutation> inverses = [transversal[0]];
        List<Permutation> fixingPoint = [];
        for (int next = 0; next < transversal.Count; next++)
        {
            foreach (Permutation generator in Generators)
            {
                Permutation product = generator * transversal[next];
                int withSameImage = transversal.FindIndex(element => element[point] == product[point]);
                if (withSameImage < 0)
                {
                    transversal.Add(product);
                    inverses.Add(product.Inverse());
                }
                else
                {
                    fixingPoint.Add(inverses[withSameImage] * product);
                }
            }

            if (transversal.Count > ShortOrbit)
            {
                return null;
            }
        }

        return [.. fixingPoint.Where(element => !element.IsIdentity).Distinct()];
    }
}
