using ExactSymId.Discovery;
using ExactSymId.Groups;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>
/// Finds the largest subgroups of a finite group that noisy data do not reject (proofs/noisy-discovery.md).
/// <para>
/// A subgroup grows by one element at a time. For each base point, and each image of it that the subgroup does not yet reach, an
/// <see cref="ElementSearch"/> proposes elements. One is taken if the group that it generates with the subgroup passes its test.
/// The system is then estimated under the larger group, which makes the next proposals sharper.
/// An element that was taken may be false, and shut out true ones. So growth starts again from some elements that were left outside.
/// </para>
/// </summary>
internal sealed class SubgroupGrowth
{
    /// <summary>Growth starts again from so many of the first elements that were left outside, and so many of the most promising.</summary>
    private const int Restarts = 4;

    private readonly SystemClass unconstrained;
    private readonly FiniteGroup ambient;
    private readonly GroupTester tester;
    private readonly ReferenceFit reference;
    private readonly long mostTests;
    private readonly List<TestedGroup> tested = [];
    private bool isCutShort;
    private bool isExhaustive = true;

    private SubgroupGrowth(SystemClass unconstrained, ReferenceFit reference, FiniteGroup ambient, DiscoveryOptions options)
    {
        this.unconstrained = unconstrained;
        this.ambient = ambient;
        this.reference = reference;
        mostTests = options.MaxTests ?? Limits.NoisyTests;

        // Each element at least doubles the subgroup, so the true group takes at most log₂ of the order. Each may fail by its probes or by its test.
        double steps = Math.Max(1, Math.Floor(BigInteger.Log(ambient.Order, 2)));
        tester = new GroupTester(unconstrained, reference, level: options.Delta / (2 * steps));
    }

    public static Finding Run(SystemClass unconstrained, ReferenceFit reference, FiniteGroup ambient, DiscoveryOptions options) =>
        new SubgroupGrowth(unconstrained, reference, ambient, options).Run(options.Delta);

    private Finding Run(double delta)
    {
        if (Test(ambient, inside: []) is null && Test(ambient.SubgroupOfAction([]), inside: []) is { } trivial)
        {
            ElementSearch elements = SearchAround(trivial);
            FiniteGroup first = GroupOf(Grow(trivial, elements));

            // If nothing was taken, every proposal has been tested alone.
            (Permutation Element, double Cost)[] outside =
                first.Order.IsOne ? [] : [.. elements.Unreached(first).SelectMany(gap => elements.Propose(gap.Level, gap.Image).Take(1))];
            foreach ((Permutation seed, _) in outside.Take(Restarts).Union(outside.OrderBy(entry => entry.Cost).Take(Restarts)))
            {
                if (!IsInAcceptedGroup(seed) && Test(ambient.SubgroupOfAction([seed]), inside: []) is { } start)
                {
                    Grow(start, SearchAround(start));
                }
            }
        }

        // A small group has few constraints, and so may escape rejection by luck. It is a rival only if it explains the data nearly as well.
        List<TestedGroup> maximal = CandidateOrder.Maximal(tested.Where(verdict => !verdict.IsRejected));
        double bestCriterion = maximal.Select(verdict => verdict.Restriction!.Criterion).DefaultIfEmpty().Min();
        ILookup<bool, TestedGroup> byIsRival = maximal.ToLookup(verdict => verdict.Restriction!.Criterion <= bestCriterion - (2 * Math.Log(delta)));
        return new Finding(reference, tester.Level, tester.Tests)
        {
            Maximal = [.. byIsRival[true]],
            Outdone = [.. byIsRival[false]],
            Tested = tested,
            IsExhaustive = isExhaustive && !isCutShort,
            Failure = isCutShort ? DiscoveryOutcome.CutShort : null,
        };
    }

    private static FiniteGroup GroupOf(TestedGroup verdict) => (FiniteGroup)verdict.Symmetry;

    private ElementSearch SearchAround(TestedGroup subgroup) => new(reference, subgroup.Restriction!, ambient, tester.Level);

    /// <summary>Adds elements to a subgroup for as long as one passes.</summary>
    private TestedGroup Grow(TestedGroup subgroup, ElementSearch elements)
    {
        FiniteGroup group = GroupOf(subgroup);
        foreach ((int level, int image) in elements.Unreached(group).TakeWhile(_ => !isCutShort))
        {
            Work.Report("Searching for symmetries", tester.Tests);
            foreach ((Permutation element, _) in elements.Propose(level, image))
            {
                Permutation[] generators = [.. group.Action.Generators.Where(generator => !generator.IsIdentity), element];
                if (Test(ambient.SubgroupOfAction(generators), inside: [subgroup]) is { } larger)
                {
                    return Grow(larger, SearchAround(larger));
                }
            }
        }

        isExhaustive &= elements.IsExhaustive;
        return subgroup;
    }

    /// <summary>The verdict on a group if it passes, and otherwise null. One that holds a rejected group needs no test.</summary>
    private TestedGroup? Test(FiniteGroup group, TestedGroup[] inside)
    {
        if (tested.Exists(other => other.IsRejected && GroupOf(other).IsSubgroupOf(group)))
        {
            return null;
        }

        if (tested.Find(other => GroupOf(other).IsSameGroupAs(group)) is { } known)
        {
            return known;
        }

        isCutShort = tester.Tests >= mostTests;
        if (isCutShort)
        {
            return null;
        }

        tested.Add(tester.Test(GroupTester.Prepare(unconstrained, group), inside));
        return tested[^1].IsRejected ? null : tested[^1];
    }

    private bool IsInAcceptedGroup(Permutation element) =>
        tested.Exists(verdict => !verdict.IsRejected && GroupOf(verdict).Action.Chain.Contains(element));
}
