using Series = System.Numerics.BigInteger[];

namespace ExactSymId.Verifier;

/// <summary>
/// The cycle index of any permutation group, with a series f of its own at each point: the mean, over the elements, of the product of
/// f(t^j) over their cycles, j being a cycle's length (proofs/orbit-counts.md).
/// </summary>
/// <remarks>
/// A coset can be listed up to conjugacy. For a low degree there is a quicker way.
/// Applying t·d/dt turns the product into a sum over the points: (t·f′)(t^j) for the cycle through the point,
/// times the product over the other cycles. The elements with a given cycle form a coset of the stabiliser of its points, and conjugate
/// cycles give equal means. So one cycle of each orbit is followed, and the mean over its coset is needed to a degree lower by j.
/// Coefficients past the degree that was asked for mean nothing.
/// </remarks>
internal sealed class CosetMeans
{
    /// <summary>Following one cycle costs about as much as listing this many elements.</summary>
    private const double ElementsEachCycle = 16;

    private readonly SeriesRing ring;
    private readonly Allowance allowance;
    private readonly int pointCount;

    // The different series, and for each point the number of its own, which is its kind.
    private readonly IndexValue[] kinds;
    private readonly int[] kindOf;

    /// <summary>The points of the cycles that have been chosen. Products leave those cycles out.</summary>
    private readonly bool[] isChosen;

    // A cycle type counts an element's cycles of each length and kind.
    private readonly Numbering cycleTypes = new();
    private readonly List<IndexValue> productOfType = [];

    private CosetMeans(IndexValue[] atPoints, SeriesRing ring, Allowance allowance)
    {
        this.ring = ring;
        this.allowance = allowance;
        pointCount = atPoints.Length;
        kinds = [.. atPoints.Distinct()];
        Dictionary<IndexValue, int> numbers = kinds.Index().ToDictionary(kind => kind.Item, kind => kind.Index);
        kindOf = Array.ConvertAll(atPoints, value => numbers[value]);
        isChosen = new bool[pointCount];
    }

    /// <summary>The index and its derivative, for series that are the same throughout each orbit.</summary>
    public static IndexValue Of(ChainedGroup group, IndexValue[] atPoints, SeriesRing ring, Allowance allowance) =>
        new CosetMeans(atPoints, ring, allowance).OfGroup(group);

    private IndexValue OfGroup(ChainedGroup group)
    {
        int[] identity = Permutations.Identity(pointCount);
        double effort = group.Representatives.Length * Effort(group, ring.Degree);
        if (group.Visits <= effort)
        {
            return ByListing(group, identity, Math.Max(1, ring.Degree));
        }

        // The derivative marks a fixed point. Each orbit gives the mean over one point's stabiliser, on the other points.
        allowance.Expect(effort * pointCount);
        Series derivative = ring.Zero;
        foreach (int point in group.Representatives)
        {
            isChosen[point] = true;
            Series onOthers = Mean(group.At(point).Stabilizer, identity, ring.Degree);
            derivative = ring.Plus(derivative, ring.Times(kinds[kindOf[point]].Derivative, onOthers));
            isChosen[point] = false;
        }

        return new IndexValue(Mean(group, identity, ring.Degree), derivative);
    }

    /// <summary>
    /// Guesses what following the cycles costs, in listed elements, from the number of orbits on lists of degree − 1 points.
    /// It only chooses between two exact methods.
    /// </summary>
    private double Effort(ChainedGroup group, int degree)
    {
        int length = Math.Clamp(degree - 1, 0, pointCount);
        double logOfLists = Enumerable.Range(pointCount - length + 1, length).Sum(choices => Math.Log(choices));
        double fromOrder = Math.Exp(logOfLists - BigInteger.Log(group.Order));
        return ElementsEachCycle * Math.Max(fromOrder, Math.Pow(Math.Max(4, group.Representatives.Length), length));
    }

    /// <summary>The mean over the coset element·group. The group fixes the chosen points, and the element permutes them.</summary>
    private Series Mean(ChainedGroup group, int[] element, int degree)
    {
        if (degree == 0)
        {
            return ring.One;
        }

        if (group.Order.IsOne || group.Visits <= Effort(group, degree))
        {
            return ByListing(group, element, degree).Index;
        }

        Dictionary<(int Kind, int Length), Series> sums = [];
        void Add(int start, int length, Series mean)
        {
            allowance.Spend(200);
            sums[(kindOf[start], length)] = ring.Plus(sums.GetValueOrDefault((kindOf[start], length), ring.Zero), mean);
        }

        // The elements that begin a cycle with start, …, last are the coset g·fixing, where fixing is the stabiliser of the points before the last.
        // Since g is seldom needed whole, it comes as a function, beside the point that it takes to the start.
        void Follow(int start, int last, int length, ChainedGroup fixing, Func<int[]> makeG, int beforeStart)
        {
            if (length == degree)
            {
                if (fixing.Leaders[beforeStart] == last)
                {
                    Add(start, length, ring.One);
                }

                return;
            }

            // The elements that take the last point to g(x), for x in its orbit, are the coset g·u(x)·stabilizer.
            (Transversal? orbit, ChainedGroup stabilizer) = fixing.At(last);
            int[] g = makeG();
            int[] Through(int x) => orbit is null ? g : orbit.After(g, x);
            allowance.Spend(200 + (32.0 * (orbit?.Orbit.Count ?? 1)));
            isChosen[last] = true;
            foreach (int x in orbit?.Orbit ?? [last])
            {
                if (g[x] == start)
                {
                    Add(start, length, Mean(stabilizer, Through(x), degree - length));
                }
                else if (stabilizer.Leaders[g[x]] == g[x])
                {
                    int before = beforeStart;
                    orbit?.Undo(x, new Span<int>(ref before));
                    Follow(start, g[x], length + 1, stabilizer, () => Through(x), before);
                }
            }

            isChosen[last] = false;
        }

        allowance.Spend(pointCount);
        int[] inverse = Permutations.Inverse(element);
        foreach (int start in group.Representatives.Where(point => !isChosen[point]))
        {
            Follow(start, start, 1, group, () => element, inverse[start]);
        }

        Series derivative = ring.Zero;
        foreach (((int kind, int length), Series sum) in sums)
        {
            Series f = kinds[kind].Index;
            derivative = ring.Plus(derivative, ring.Times(ring.Stretch(ring.Build(k => k * f[k]), length), sum));
        }

        return ring.Build(k => k == 0 ? 1 : derivative[k] / k);
    }

    private IndexValue ByListing(ChainedGroup group, int[] element, int degree)
    {
        int[] cycleType = new int[Math.Min(degree, pointCount) * kinds.Length];
        double stepsEach = 4.0 * (pointCount + cycleType.Length);
        allowance.Expect(group.Visits * pointCount);
        Dictionary<int, BigInteger> tally = [];
        group.VisitCoset(element, (images, weight) =>
        {
            allowance.Spend(stepsEach);
            CountCycles(images, degree, cycleType);
            int type = cycleTypes.Add(cycleType);
            if (type == productOfType.Count)
            {
                productOfType.Add(ProductOver(cycleType));
            }

            tally[type] = tally.GetValueOrDefault(type) + weight;
        });

        var sum = new IndexValue(ring.Zero, ring.Zero);
        foreach ((int type, BigInteger count) in tally)
        {
            allowance.Spend(800);
            IndexValue product = productOfType[type];
            sum = new IndexValue(ring.Plus(sum.Index, product.Index, count), ring.Plus(sum.Derivative, product.Derivative, count));
        }

        return new IndexValue(ring.Over(sum.Index, group.Order), ring.Over(sum.Derivative, group.Order));
    }

    /// <summary>Counts the cycles up to a length, each from its least point. The counts go by length, and then by kind.</summary>
    private void CountCycles(int[] images, int longest, int[] cycleType)
    {
        Array.Clear(cycleType);
        for (int least = 0; least < images.Length; least++)
        {
            int steps = 0;
            int point = images[least];
            while (steps + 1 < longest && point > least)
            {
                point = images[point];
                steps++;
            }

            if (point == least && !isChosen[least])
            {
                cycleType[(steps * kinds.Length) + kindOf[least]]++;
            }
        }
    }

    private IndexValue ProductOver(int[] cycleType)
    {
        var product = new IndexValue(ring.One, ring.Zero);
        foreach ((int place, int count) in cycleType.Index().Where(entry => entry.Item > 0))
        {
            // Only a cycle of length 1 has a derivative.
            allowance.Spend(100.0 * (20 + (ring.Degree * ring.Degree)));
            (int extraPoints, int kind) = Math.DivRem(place, kinds.Length);
            IndexValue ofCycle = extraPoints == 0 ? kinds[kind] : new(ring.Stretch(kinds[kind].Index, extraPoints + 1), ring.Zero);
            product = ring.Product(product, ring.Copies(ofCycle, count));
        }

        return product;
    }
}
