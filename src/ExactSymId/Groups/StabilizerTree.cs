using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// A permutation group with its orbits, and the stabiliser of one point in each orbit, which is again such a tree.
/// The paths from the root match the group's orbits on lists of points. Branches are grown on demand, and one thread may use a tree.
/// </summary>
internal sealed class StabilizerTree
{
    /// <summary>Branches are kept for later visits until they hold about this many numbers together.</summary>
    private const long MaxKeptEntries = 50_000_000;

    /// <summary>In a group of at most this order, visiting every element costs less than finding further stabilisers.</summary>
    private const int SmallOrder = 32;

    /// <summary>This many uniform elements generate nearly every group that is met, and give a chain sooner than many small generators do.</summary>
    private const int FewGenerators = 8;

    /// <summary>A complete stabiliser chain of the group.</summary>
    private readonly ChainLevel[] levels;
    private readonly Dictionary<int, Branch> branches = [];
    private readonly Shared shared;
    private double? elementsToVisit;

    /// <param name="chain">The group.</param>
    /// <param name="spend">Is told roughly how many images of points each new branch takes.</param>
    public StabilizerTree(StabilizerChain chain, Action<double> spend)
        : this(chain.Levels, new Shared(chain.Degree, spend))
    {
    }

    private StabilizerTree(IEnumerable<ChainLevel> levels, Shared shared)
    {
        this.levels = [.. levels.Where(level => level.Orbit.Count > 1)];
        this.shared = shared;
        Order = this.levels.Aggregate(BigInteger.One, (order, level) => order * level.Orbit.Count);
    }

    public BigInteger Order { get; }

    public int OrbitCount => Orbits.Count;

    /// <summary>
    /// A guess at how many elements <see cref="VisitCoset"/> visits. Each point of a base gives a few choices, and the longest orbit many.
    /// </summary>
    public double ElementsToVisit => elementsToVisit ??= GuessElementsToVisit();

    private IReadOnlyList<Permutation> Generators => levels.Length == 0 ? [] : levels[0].Generators;

    private OrbitPartition Orbits => field ??= FindOrbits();

    /// <summary>The point that stands for the orbit of a point. The chain's own first point does, since its stabiliser is at hand.</summary>
    public int Representative(int point) => levels.Length > 0 && levels[0].InOrbit(point) ? levels[0].BasePoint : Orbits.Find(point);

    /// <summary>The orbit and the stabiliser of a point.</summary>
    public Branch BranchAt(int point)
    {
        if (Orbits.Size(point) == 1)
        {
            return new Branch([point], Level: null, Stabilizer: this);
        }

        if (!branches.TryGetValue(point, out Branch? branch))
        {
            branch = Grow(point);
            shared.GrownEntries += (long)shared.Degree * (4 + (12 * branch.Stabilizer.levels.Length));
            if (shared.GrownEntries <= MaxKeptEntries)
            {
                branches[point] = branch;
            }
        }

        return branch;
    }

    /// <summary>
    /// Visits the coset element·G up to conjugacy under this group G, which the element must normalise.
    /// Each visit gives the images of one element, and the number of conjugate elements that it stands for.
    /// </summary>
    public void VisitCoset(int[] element, Action<int[], BigInteger> visit) => Visit(element, next: 0, weight: 1, visit);

    /// <summary>
    /// Splits the coset by the image of one point. The stabiliser of <paramref name="next"/> keeps the coset under conjugation, so it
    /// permutes the parts as it does the images, and one part of each orbit is enough. That image is the point for the following split.
    /// </summary>
    private void Visit(int[] element, int next, BigInteger weight, Action<int[], BigInteger> visit)
    {
        if (levels.Length == 0)
        {
            visit(element, weight);
            return;
        }

        // If the whole group fixes the next point, any point will do.
        bool usesConjugacy = Order > SmallOrder;
        int point = usesConjugacy && Orbits.Size(next) > 1 ? next : levels[0].BasePoint;
        (IReadOnlyList<int> orbit, ChainLevel? transversals, StabilizerTree stabilizer) = BranchAt(point);
        int[] product = new int[element.Length];
        foreach (int through in orbit)
        {
            int image = element[through];
            if (!usesConjugacy || stabilizer.Representative(image) == image)
            {
                shared.Spend(4.0 * element.Length);
                Permutation.Compose(element, transversals!.Transversal(through).Images, product);
                stabilizer.Visit(product, image, usesConjugacy ? weight * stabilizer.Orbits.Size(image) : weight, visit);
            }
        }
    }

    private double GuessElementsToVisit()
    {
        int longestOrbit = Enumerable.Range(0, shared.Degree).Max(Orbits.Size);
        double leastBaseLength = BigInteger.Log(Order) / Math.Log(Math.Max(2, longestOrbit));
        return Math.Min((double)Order, longestOrbit * Math.Pow(8, leastBaseLength));
    }

    private OrbitPartition FindOrbits()
    {
        var orbits = new OrbitPartition(shared.Degree);
        foreach (Permutation generator in Generators)
        {
            orbits.Add(generator);
        }

        return orbits;
    }

    private Branch Grow(int point)
    {
        if (levels[0].BasePoint != point && Orbits.Size(point) == Order)
        {
            // The stabiliser is trivial, so only the orbit is needed.
            shared.Spend(4.0 * shared.Degree);
            var level = new ChainLevel(shared.Degree, point);
            foreach (Permutation generator in Generators)
            {
                level.Add(generator, generator.Inverse());
            }

            return new Branch(level.Orbit, level, shared.Trivial);
        }

        IReadOnlyList<ChainLevel> rebased = levels;
        if (levels[0].BasePoint != point)
        {
            shared.Spend((shared.Degree + 100.0) * (200 + (10.0 * levels.Length * levels.Length)));
            rebased = ChainFrom(point).Levels;
        }

        return new Branch(rebased[0].Orbit, rebased[0], new StabilizerTree(rebased.Skip(1), shared));
    }

    private StabilizerChain ChainFrom(int point)
    {
        StabilizerChain Build(IReadOnlyList<Permutation> generators) => StabilizerChain.Build(shared.Degree, generators, [point], Order);
        if (Generators.Count > FewGenerators)
        {
            var random = new RandomSource(RandomSource.DefaultSeed);
            StabilizerChain ofSamples = Build([.. Enumerable.Range(0, FewGenerators).Select(_ => StabilizerChain.Sample(shared.Degree, levels, random))]);
            if (ofSamples.Order == Order)
            {
                return ofSamples;
            }
        }

        return Build(Generators);
    }

    /// <summary>The orbit of a point, the transversal elements that take the point there (null if it is fixed), and its stabiliser.</summary>
    internal sealed record Branch(IReadOnlyList<int> Orbit, ChainLevel? Level, StabilizerTree Stabilizer);

    /// <summary>What all the nodes of one tree have in common.</summary>
    private sealed class Shared(int degree, Action<double> spend)
    {
        public int Degree => degree;

        public Action<double> Spend => spend;

        public long GrownEntries { get; set; }

        public StabilizerTree Trivial => field ??= new StabilizerTree([], this);
    }
}
