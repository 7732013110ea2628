using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>What would part some rival groups that all fit. It is immutable.</summary>
public sealed partial class Parting
{
    /// <summary>Every ordered pair is compared, so only this many rivals are, the largest first.</summary>
    private const int MaxCompared = 8;

    internal Parting(FitProblem problem, IReadOnlyList<GroupVerdict> rivals)
    {
        Compared = Math.Min(rivals.Count, MaxCompared);
        try
        {
            Join = FindJoin(problem, rivals);
            var random = new RandomSource(problem.Options.Seed);
            int steps = 0;
            foreach (GroupVerdict truth in rivals.Take(Compared))
            {
                foreach (GroupVerdict rival in rivals.Take(Compared).Where(rival => rival != truth && steps != Contest.Never))
                {
                    var contest = new Contest(truth.Solution.Basis, rival.Solution.Basis);
                    contest.Prove(random);
                    steps = Math.Max(steps, contest.Upper);
                }
            }

            Steps = steps == Contest.Never ? null : steps;
        }
        catch (LimitExceededException)
        {
            // The rivals are the answer, and this is only advice.
        }
    }

    /// <summary>How many of the rivals, from the first, <see cref="Steps"/> speaks of.</summary>
    public int Compared { get; }

    /// <summary>
    /// If the system is a generic one of any of those rivals, one generic trajectory of this many steps is proved to refute
    /// the others. Null when no such number was found, as when all the systems of one rival are also another's.
    /// </summary>
    public int? Steps { get; }

    /// <summary>The group that the rivals generate, if it is finite and fits too. It was no candidate, and may be the true group.</summary>
    public FiniteGroup? Join { get; }

    private static FiniteGroup? FindJoin(FitProblem problem, IReadOnlyList<GroupVerdict> rivals)
    {
        try
        {
            FiniteGroup join = FiniteGroup.FromElements(rivals.SelectMany(rival => rival.Group.Generators).Distinct());
            return problem.Solve(join).Status == FitStatus.Infeasible ? null : join;
        }
        catch (Exception error) when (error is InvalidInputException or LimitExceededException)
        {
            return null;
        }
    }
}
