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
    private Parting(int compared, int? steps, FiniteGroup? join)
    {
        Compared = compared;
        Steps = steps;
        Join = join;
    }

    /// <summary>How many of the rivals, from the first, <see cref="Steps"/> speaks of. It is 0 unless the class is a dense map of the state alone.</summary>
    public int Compared { get; }

    /// <summary>
    /// If the system is a generic one of any of those rivals, one generic trajectory of this many steps is proved to refute
    /// the others. Null when no such number was found, as when all the systems of one rival are also another's.
    /// </summary>
    public int? Steps { get; }

    /// <summary>The group that the rivals generate, if it is finite and fits too. It was no candidate, and may be the true group.</summary>
    public FiniteGroup? Join { get; }

    /// <summary>The advice for some rivals, which come largest first.</summary>
    internal static Parting Compute(FitProblem problem, IReadOnlyList<GroupVerdict> rivals)
    {
        FiniteGroup? join = FindJoin(problem, rivals);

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

    private static FiniteGroup? FindJoin(FitProblem problem, IReadOnlyList<GroupVerdict> rivals)
    {
        try
        {
            FiniteGroup join = FiniteGroup.FromElements(rivals.SelectMany(rival => rival.Group.Generators).Distinct());
            return GroupVerdict.On(problem, join).Fits ? join : null;
        }
        catch (Exception error) when (error is InvalidInputException or LimitExceededException)
        {
            return null;
        }
    }
}
