using ExactSymId.Discovery;
using ExactSymId.Groups;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>Tests each of some listed groups. With k of them, each is tested at the level δ/k, so that any true one is rejected with a chance of at most δ.</summary>
internal static class CandidateComparison
{
    public static Finding Run(Estimator estimator, SystemClass unconstrained, IReadOnlyList<SymmetryGroup> candidates, double delta)
    {
        TestedGroup[] untested = [.. candidates.Select(group => GroupTester.Prepare(unconstrained, group))];
        Finding Against(ReferenceFit? reference) => TestEach(new GroupTester(unconstrained, reference, delta / candidates.Count), [.. untested]);
        return ReferenceChoice.For(estimator, unconstrained, candidates) is { } pilot ? Anchoring.Choose(estimator, pilot, Against) : Against(null);
    }

    /// <summary>Replaces each untested group by its verdict.</summary>
    private static Finding TestEach(GroupTester tester, TestedGroup[] verdicts)
    {
        // A subgroup comes before the groups that hold it, so that they can be tested against it.
        List<TestedGroup> done = [];
        foreach (TestedGroup candidate in Enumerable.Reverse(CandidateOrder.LargestFirst(verdicts)))
        {
            Work.Report("Testing candidates", done.Count, verdicts.Length);
            done.Add(tester.Test(candidate, subgroups: done.FindAll(candidate.Holds)));
            verdicts[Array.IndexOf(verdicts, candidate)] = done[^1];
        }

        return new Finding(tester.Reference, tester.Level, tester.Tests)
        {
            Candidates = verdicts.AsReadOnly(),
            Maximal = CandidateOrder.Maximal(verdicts.Where(verdict => !verdict.IsRejected)).AsReadOnly(),
        };
    }
}
