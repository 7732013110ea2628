using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>
/// Advice for when several groups fit the data and none holds the others: how long a trajectory would tell these rivals
/// apart ("part" them), and whether one larger group explains them all. It is immutable.
/// </summary>
public sealed partial class Parting
{
    private Parting(int compared, int? steps, SymmetryGroup? join)
    {
        Compared = compared;
        Steps = steps;
        JoinedSymmetry = join;
    }

    /// <summary>How many of the rivals, from the first, <see cref="Steps"/> speaks of. It is 0 unless they are finite, and the class is a dense map of the state alone.</summary>
    public int Compared { get; }

    /// <summary>
    /// If the system is a generic one of any of those rivals, one generic trajectory of this many steps is proved to refute
    /// the others. Null when no such number was found, as when all the systems of one rival are also another's.
    /// </summary>
    public int? Steps { get; }

    /// <summary>The group that the rivals generate, if it is finite and fits too. It was no candidate, and may be the true group.</summary>
    public FiniteGroup? Join => JoinedSymmetry as FiniteGroup;

    /// <summary>The same as <see cref="Join"/>, but also when some rival is a Lie group.</summary>
    public SymmetryGroup? JoinedSymmetry { get; }

    /// <summary>Where some rival is a Lie group: two rivals such that every system of the first has the second too, if there are any.</summary>
    internal (GroupVerdict Stronger, GroupVerdict Weaker)? Implication { get; private init; }

    /// <summary>The advice for some rivals, which come largest first.</summary>
    internal static Parting Compute(FitProblem problem, IReadOnlyList<GroupVerdict> rivals)
    {
        SymmetryGroup? join = FindJoin(problem, rivals);

        if (rivals.Any(rival => rival.Symmetry is LieGroup))
        {
            return new Parting(compared: 0, steps: null, join) { Implication = FindImplication([.. rivals.Take(Limits.ComparedRivals)]) };
        }

        // Horizons are proved only for the class of the paper.
        if (!problem.Class.IsPlain)
        {
            return new Parting(compared: 0, steps: null, join);
        }

        GroupVerdict[] compared = [.. rivals.Take(Limits.ComparedRivals)];
        return new Parting(compared.Length, LongestHorizon(compared, new RandomSource(problem.Options.Seed)), join);
    }

    /// <summary>Takes each rival in turn as the true group, and bounds the steps for which any other fits.</summary>
    private static int? LongestHorizon(GroupVerdict[] rivals, RandomSource random)
    {
        try
        {
            int steps = 0;
            foreach (GroupVerdict truth in rivals)
            {
                foreach (GroupVerdict rival in rivals.Where(rival => rival != truth))
                {
                    var horizon = new PairHorizon(truth.Solution!.Basis, rival.Solution!.Basis);
                    horizon.Prove(random);
                    if (horizon.Upper == PairHorizon.Never)
                    {
                        return null;
                    }

                    steps = Math.Max(steps, horizon.Upper);
                }
            }

            return steps;
        }
        catch (LimitExceededException)
        {
            // The rivals are the answer, and this is only advice.
            return null;
        }
    }

    private static (GroupVerdict, GroupVerdict)? FindImplication(GroupVerdict[] rivals) => (
        from stronger in rivals
        from weaker in rivals
        where stronger != weaker && CandidateOrder.Implies(stronger, weaker)
        select ((GroupVerdict, GroupVerdict)?)(stronger, weaker)).FirstOrDefault();

    private static SymmetryGroup? FindJoin(FitProblem problem, IReadOnlyList<GroupVerdict> rivals)
    {
        try
        {
            SymmetryGroup join = rivals.Any(rival => rival.Symmetry is LieGroup)
                ? SymmetryGroup.Join(rivals.Select(rival => rival.Symmetry))
                : FiniteGroup.FromElements(rivals.SelectMany(rival => rival.Group.Generators).Distinct());
            return GroupVerdict.On(problem, join).Fits ? join : null;
        }
        catch (Exception error) when (error is InvalidInputException or LimitExceededException)
        {
            return null;
        }
    }
}
