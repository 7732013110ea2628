namespace ExactSymId.Verifier;

/// <summary>A permutation group with a complete stabiliser chain from <see cref="SchreierSims"/>, which gives its order, elements and stabilisers.</summary>
internal sealed class ChainedGroup
{
    /// <summary>In a group of at most this order, visiting every element costs less than finding further stabilisers.</summary>
    private const int SmallOrder = 32;

    private readonly int degree;
    private readonly Transversal[] levels;
    private readonly Allowance allowance;

    /// <summary>The stabilisers that were found before, in this group and all those below it.</summary>
    private readonly Memory memory;

    private ChainedGroup(int degree, IEnumerable<Transversal> levels, Allowance allowance, Memory memory)
    {
        this.degree = degree;
        this.levels = [.. levels.Where(level => level.Orbit.Count > 1)];
        this.allowance = allowance;
        this.memory = memory;
        Order = SchreierSims.OrderOf(this.levels);
    }

    public BigInteger Order { get; }

    public IReadOnlyList<int[]> Generators => levels.Length == 0 ? [] : levels[0].Generators;

    /// <summary>For each point, the least point of its orbit.</summary>
    public int[] Leaders => field ??= Permutations.Leaders(degree, Generators);

    /// <summary>The least point of each orbit.</summary>
    public int[] Representatives => field ??= [.. Permutations.Representatives(Leaders)];

    /// <summary>A guess at how many elements <see cref="VisitCoset"/> visits. It only chooses between exact methods, or ends a check as undecided.</summary>
    public double Visits
    {
        get
        {
            int longest = Math.Max(2, OrbitSizes.Max());
            return Math.Min((double)Order, longest * Math.Pow(8, BigInteger.Log(Order, longest)));
        }
    }

    /// <summary>The size of each orbit, at its least point, and 0 at the others.</summary>
    private int[] OrbitSizes => field ??= CountOrbitSizes();

    /// <summary>The group of at least one generator.</summary>
    public static ChainedGroup Of(IReadOnlyList<int[]> generators, Allowance allowance) =>
        new(generators[0].Length, SchreierSims.Chain(generators, firstRoot: 0, knownOrder: null, allowance), allowance, new Memory());

    /// <summary>The orbit of a point, or null if it is fixed, and its stabiliser.</summary>
    public (Transversal? Orbit, ChainedGroup Stabilizer) At(int point)
    {
        if (Fixes(point))
        {
            return (null, this);
        }

        if (!memory.Known.TryGetValue((this, point), out (Transversal, ChainedGroup) found))
        {
            IReadOnlyList<Transversal> chain = levels[0].Root == point ? levels : SchreierSims.Chain(Generators, point, Order, allowance);
            found = (chain[0], new ChainedGroup(degree, chain.Skip(1), allowance, memory));
            memory.Entries += (degree + 16L) * 12 * chain.Count;
            if (memory.Entries <= 1 << 26)
            {
                memory.Known[(this, point)] = found;
            }
        }

        return found;
    }

    /// <summary>
    /// Visits the coset g·G up to conjugacy under this group G, which g must normalise. A visited element comes with the number that it stands for.
    /// </summary>
    public void VisitCoset(int[] g, Action<int[], BigInteger> visit) => Visit(g, point: 0, weight: 1, visit);

    /// <summary>
    /// Conjugating by the point's stabiliser keeps the coset. Split the coset by the image of the point. The stabiliser permutes those
    /// parts as it does the images, so one part of each orbit is visited. Conjugating by what also fixes the image keeps that part.
    /// </summary>
    private void Visit(int[] g, int point, BigInteger weight, Action<int[], BigInteger> visit)
    {
        if (Order.IsOne)
        {
            visit(g, weight);
            return;
        }

        // A point that the whole group fixes can be replaced by any other.
        bool visitsAll = Order <= SmallOrder;
        (Transversal? orbit, ChainedGroup stabilizer) = At(visitsAll || Fixes(point) ? levels[0].Root : point);
        foreach (int x in orbit!.Orbit)
        {
            int parts = visitsAll ? 1 : stabilizer.OrbitSizes[g[x]];
            if (parts > 0)
            {
                stabilizer.Visit(orbit.After(g, x), g[x], weight * parts, visit);
            }
        }
    }

    private bool Fixes(int point) => Generators.All(generator => generator[point] == point);

    private int[] CountOrbitSizes()
    {
        int[] sizes = new int[degree];
        foreach (int leader in Leaders)
        {
            sizes[leader]++;
        }

        return sizes;
    }

    private sealed class Memory
    {
        public Dictionary<(ChainedGroup Group, int Point), (Transversal, ChainedGroup)> Known { get; } = [];

        /// <summary>Roughly how many numbers all the chains hold. Past a bound, no more are kept.</summary>
        public long Entries { get; set; }
    }
}
