using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// Collects the group that a search finds from its last base point up. Generators that are found in that order are strong
/// for the base (see <see cref="StabilizerChain"/>), so the order is the product of the orbits' lengths and needs no other proof.
/// </summary>
internal sealed class StrongGenerators(int degree)
{
    /// <summary>The most images of points that building the trees from these generators may take.</summary>
    private const long MaxTreeSteps = 2_000_000_000;

    /// <summary>How many long products stand in for the generators when there are too many.</summary>
    private const int LongProducts = 16;

    private readonly List<Permutation> generators = [];
    private readonly Stack<(int Point, int OrbitSize)> basePoints = new();
    private long treeSteps;

    /// <summary>None for the trivial group.</summary>
    public IReadOnlyList<Permutation> Generators => generators;

    public BigInteger Order { get; private set; } = 1;

    public void Add(Permutation generator)
    {
        GroupLimits.CheckGenerators(generators.Count + 1, degree);
        generators.Add(generator);
    }

    /// <summary>Records that the generators so far give a base point its whole orbit under the stabiliser of those before it.</summary>
    public void CloseLevel(int basePoint, int orbitSize)
    {
        if (orbitSize > 1)
        {
            basePoints.Push((basePoint, orbitSize));
            Order *= orbitSize;
            treeSteps += (long)orbitSize * generators.Count;
        }
    }

    public StabilizerChain ToChain()
    {
        if (treeSteps <= MaxTreeSteps)
        {
            return StabilizerChain.FromStrongGenerators(degree, generators, [.. basePoints], Order);
        }

        // Long orbits under many generators, as in a large symmetric group: a few long products generate nearly all of it.
        var random = new RandomSource(RandomSource.DefaultSeed);
        Permutation[] products = [.. Enumerable.Range(0, LongProducts).Select(_ => LongProduct(random))];
        return StabilizerChain.Build(degree, [.. products, .. generators], orderBound: Order);
    }

    /// <summary>The product of about three quarters of the generators, in a random order.</summary>
    private Permutation LongProduct(RandomSource random)
    {
        List<Permutation> chosen = generators.FindAll(_ => random.Next(4) > 0);
        return chosen.OrderBy(_ => random.NextWord()).Aggregate(Permutation.Identity(degree), (product, next) => product * next);
    }
}
