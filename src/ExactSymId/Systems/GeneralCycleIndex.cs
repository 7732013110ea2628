using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>
/// The <see cref="CycleIndex"/> of a group that has no formula, up to a degree, with letters of its own at each point.
/// It is the mean, over the elements, of the product of a(t^j) over their cycles, where a counts the letters there and j is the length.
/// </summary>
/// <remarks>
/// <para>
/// The elements can be listed up to conjugacy. For a low degree it is quicker to use that only cycles up to the degree matter.
/// Apply t·d/dt to the product: it becomes
/// a sum over the points x, of (t·a′)(t^j) for the cycle through x, times the product over the other cycles, now to a degree lower by j.
/// </para>
/// <para>
/// The elements that have a given cycle form a coset of the stabiliser of its points, and conjugate cycles give equal means. So the mean
/// over a coset is a sum of means over smaller cosets, one for each orbit of short cycles (proofs/orbit-counts.md). The work depends
/// on the number of those orbits, and hardly on the order of the group. A mean "to a degree" has arbitrary coefficients beyond it.
/// </para>
/// </remarks>
internal sealed class GeneralCycleIndex
{
    /// <summary>Following one cycle costs about as much as listing this many elements.</summary>
    private const double ElementsEachCycle = 16;

    /// <summary>What one operation on short series costs, in images of points.</summary>
    private const double SeriesSteps = 200;

    private readonly int pointCount;
    private readonly StepCount steps;

    // The different letters, and the number of those at each point, which is its kind.
    private readonly IReadOnlyList<IndexValue> letters;
    private readonly int[] kindOf;
    private readonly PowerSeries zero;
    private readonly PowerSeries one;

    /// <summary>The points on the cycles that have been chosen. Products leave their cycles out.</summary>
    private readonly bool[] isTaken;

    // A cycle type lists how many cycles an element has of each length and kind. Each one's product is worked out once.
    private readonly SequenceNumbering cycleTypes = new();
    private readonly List<IndexValue> productOfType = [];

    private GeneralCycleIndex(IReadOnlyList<IndexValue> letters, int[] kindOf, StepCount steps)
    {
        this.letters = letters;
        this.kindOf = kindOf;
        this.steps = steps;
        pointCount = kindOf.Length;
        isTaken = new bool[pointCount];
        zero = letters[0].Value.Constant(0);
        one = letters[0].Value.Constant(1);
    }

    /// <param name="group">The group.</param>
    /// <param name="letters">The different series of letters, each with its own derivative for the chain rule.</param>
    /// <param name="kindOf">Which of them each point has. It is constant on orbits.</param>
    /// <param name="steps">Bounds the work.</param>
    public static IndexValue Evaluate(StabilizerChain group, IReadOnlyList<IndexValue> letters, int[] kindOf, StepCount steps) =>
        new GeneralCycleIndex(letters, kindOf, steps).OfGroup(new StabilizerTree(group, steps.Spend));

    private IndexValue OfGroup(StabilizerTree group)
    {
        int degree = one.Length - 1;
        int[] identity = Permutation.Range(pointCount);
        double cycles = group.OrbitCount * CyclesToFollow(group, degree);
        if (IsCheaperToList(group, cycles))
        {
            return MeanByListing(group, identity, Math.Max(degree, 1));
        }

        // The derivative marks a fixed point. So it has a term for each orbit: the index of a point's stabiliser on the other points.
        steps.Expect(ElementsEachCycle * cycles * pointCount);
        PowerSeries slope = zero;
        foreach (int point in identity.Where(point => group.Representative(point) == point))
        {
            isTaken[point] = true;
            slope += letters[kindOf[point]].Slope * Mean(group.BranchAt(point).Stabilizer, identity, degree);
            isTaken[point] = false;
        }

        return new IndexValue(Mean(group, identity, degree), slope);
    }

    private static bool IsCheaperToList(StabilizerTree group, double cycles) => group.ElementsToVisit <= ElementsEachCycle * cycles;

    /// <summary>
    /// Estimates how many cycles a mean follows: the number of orbits on lists of degree − 1 different points.
    /// Even a group with few such orbits cuts each list into cycles in many ways.
    /// </summary>
    private double CyclesToFollow(StabilizerTree group, int degree)
    {
        int length = Math.Min(degree - 1, pointCount);
        double logOfLists = Enumerable.Range(0, Math.Max(length, 0)).Sum(chosen => Math.Log(pointCount - chosen));
        double byOrder = Math.Exp(logOfLists - BigInteger.Log(group.Order));
        double byOrbits = Math.Pow(Math.Max(group.OrbitCount, 4), length);
        return Math.Max(1, Math.Max(byOrder, byOrbits));
    }

    /// <summary>The mean over the coset element·group, to a degree. The group fixes the taken points, and the element permutes them.</summary>
    private PowerSeries Mean(StabilizerTree group, int[] element, int degree)
    {
        if (degree == 0)
        {
            return one;
        }

        if (IsCheaperToList(group, CyclesToFollow(group, degree)))
        {
            return MeanByListing(group, element, degree).Value;
        }

        steps.Spend(pointCount);
        Dictionary<(int Kind, int Length), PowerSeries> sums = [];
        for (int beforeStart = 0; beforeStart < pointCount; beforeStart++)
        {
            int start = element[beforeStart];
            if (!isTaken[start] && group.Representative(start) == start)
            {
                Follow(new OpenCycle(start, Last: start, Length: 1, beforeStart, group, () => element), degree, sums);
            }
        }

        PowerSeries derivative = zero;
        foreach (((int kind, int length), PowerSeries sum) in sums)
        {
            derivative += letters[kind].Value.TimesDegrees().AtPower(length) * sum;
        }

        return one + derivative.OverDegrees();
    }

    /// <summary>Continues a cycle in every way, up to conjugacy. For each that closes, it adds the mean over the other cycles to the sums.</summary>
    private void Follow(OpenCycle cycle, int degree, Dictionary<(int Kind, int Length), PowerSeries> sums)
    {
        void Add(PowerSeries mean)
        {
            steps.Spend(SeriesSteps);
            (int, int) key = (kindOf[cycle.Start], cycle.Length);
            sums[key] = sums.GetValueOrDefault(key, zero) + mean;
        }

        if (cycle.Length == degree)
        {
            // No longer cycle matters, and no other one. It only remains to see whether some element of the coset closes this one.
            if (cycle.Group.Representative(cycle.BeforeStart) == cycle.Last)
            {
                Add(one);
            }

            return;
        }

        // Let g be the cycle's element, and u in its group take the last point to x. The elements that continue with g(x) form the coset of g·u.
        (IReadOnlyList<int> orbit, ChainLevel? transversals, StabilizerTree stabilizer) = cycle.Group.BranchAt(cycle.Last);
        int[] element = cycle.Element();
        int[] ElementThrough(int point) => transversals is null ? element : Times(element, transversals.Transversal(point));

        steps.Spend(SeriesSteps + (32.0 * orbit.Count));
        isTaken[cycle.Last] = true;
        foreach (int point in orbit)
        {
            int next = element[point];
            if (next == cycle.Start)
            {
                Add(Mean(stabilizer, ElementThrough(point), degree - cycle.Length));
            }
            else if (stabilizer.Representative(next) == next)
            {
                int beforeStart = cycle.BeforeStart;
                transversals?.ApplyInverse(point, new Span<int>(ref beforeStart));
                Follow(new OpenCycle(cycle.Start, next, cycle.Length + 1, beforeStart, stabilizer, () => ElementThrough(point)), degree, sums);
            }
        }

        isTaken[cycle.Last] = false;
    }

    private int[] Times(int[] element, Permutation right)
    {
        steps.Spend(4.0 * pointCount);
        return (Permutation.Wrap(element) * right).Images;
    }

    /// <summary>The same mean, with its derivative, from the cycle types of the elements.</summary>
    private IndexValue MeanByListing(StabilizerTree group, int[] element, int degree)
    {
        long[] cycleCounts = new long[Math.Min(degree, pointCount) * letters.Count];
        double stepsEach = 4.0 * (pointCount + cycleCounts.Length);
        steps.Expect(group.ElementsToVisit * pointCount);
        Dictionary<int, BigInteger> elementsOfType = [];
        group.VisitCoset(element, (images, weight) =>
        {
            steps.Spend(stepsEach);
            CountCycles(images, degree, cycleCounts);
            int type = cycleTypes.NumberOf(cycleCounts);
            if (type == productOfType.Count)
            {
                productOfType.Add(ProductOverCycles(cycleCounts));
            }

            elementsOfType[type] = elementsOfType.GetValueOrDefault(type) + weight;
        });

        PowerSeries value = zero;
        PowerSeries slope = zero;
        foreach ((int type, BigInteger count) in elementsOfType)
        {
            steps.Spend(4 * SeriesSteps);
            value += count * productOfType[type].Value;
            slope += count * productOfType[type].Slope;
        }

        return new IndexValue(value / group.Order, slope / group.Order);
    }

    /// <summary>Counts the cycles up to a length, by length and then by kind. Each is counted at its least point.</summary>
    private void CountCycles(int[] images, int longest, long[] cycleCounts)
    {
        int kinds = letters.Count;
        Array.Clear(cycleCounts);
        for (int start = 0; start < images.Length; start++)
        {
            int length = 1;
            int point = images[start];
            while (length < longest && point > start)
            {
                point = images[point];
                length++;
            }

            if (point == start && !isTaken[start])
            {
                cycleCounts[((length - 1) * kinds) + kindOf[start]]++;
            }
        }
    }

    private IndexValue ProductOverCycles(long[] cycleCounts)
    {
        var product = new IndexValue(one, zero);
        for (int i = 0; i < cycleCounts.Length; i++)
        {
            if (cycleCounts[i] > 0)
            {
                // Only a fixed point has a derivative in p_1.
                steps.Spend(10 * (SeriesSteps + (10.0 * one.Length * one.Length)));
                int length = (i / letters.Count) + 1;
                IndexValue here = letters[i % letters.Count];
                IndexValue ofCycle = length == 1 ? here : new IndexValue(here.Value.AtPower(length), zero);
                product *= ofCycle.Pow((int)cycleCounts[i]);
            }
        }

        return product;
    }

    /// <summary>The beginning of a cycle, and the coset of the elements that begin a cycle in that way.</summary>
    /// <param name="Start">The first point.</param>
    /// <param name="Last">The last point so far, which stands for its orbit under the group.</param>
    /// <param name="Length">The number of points so far.</param>
    /// <param name="BeforeStart">The point that the element takes to the start.</param>
    /// <param name="Group">The stabiliser of the points before the last.</param>
    /// <param name="Element">Gives the images of one element of the coset. Most cycles end without needing them.</param>
    private sealed record OpenCycle(int Start, int Last, int Length, int BeforeStart, StabilizerTree Group, Func<int[]> Element);
}
