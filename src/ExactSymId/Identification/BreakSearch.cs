using ExactSymId.Equivariance;

namespace ExactSymId.Identification;

/// <summary>Finds where infeasible data go wrong. More steps only shrink the set of systems that fit, so bisection applies.</summary>
internal sealed class BreakSearch(FitProblem problem, EquivariantBasis basis)
{
    /// <summary>In data that fit for so many steps, a later step that looks bad is tried before any bisection.</summary>
    private const int ShortPrefix = 64;

    /// <summary>An outlier is sought on so many times the steps up to the break, and a few more, before it is checked on all.</summary>
    private const int HorizonFactor = 3, HorizonMargin = 16;

    /// <summary>The least number from 1 to the most at which a condition holds that, once true, stays so, and is true at the most.</summary>
    public static int LeastSuchThat(int most, Func<int, bool> holds)
    {
        // Small numbers are cheap to test, so the probes double until bisection takes over.
        int fails = 0;
        for (long probe = 1; most - fails > 1; probe = Math.Min(2 * probe, (fails + (long)most) / 2))
        {
            if (holds((int)probe))
            {
                most = (int)probe;
            }
            else
            {
                fails = (int)probe;
            }
        }

        return most;
    }

    /// <summary>The first step, from 0, that is refuted together with those before it.</summary>
    /// <param name="suspect">A guess at it. In long data, it finds one bad row at once.</param>
    public int FindFirstBreak(int? suspect)
    {
        int refutedLength = problem.Steps.Count;
        if (suspect is int guess && guess > ShortPrefix && !IsRefuted(ShortPrefix))
        {
            if (IsRefuted(guess - 1))
            {
                refutedLength = guess - 1;
            }
            else if (IsRefuted(guess))
            {
                return guess - 1;
            }
            else if (IsRefuted(guess + 1))
            {
                return guess;
            }
        }

        return LeastSuchThat(refutedLength, IsRefuted) - 1;
    }

    /// <summary>
    /// A state or a step without which the data fit; null if none was found. It need not be at the first break: while the
    /// steps are too few to fix the system, a wrong one is absorbed, and shows only when a later step contradicts it.
    /// </summary>
    public Outlier? FindOutlier(int firstBreak)
    {
        int horizon = (int)Math.Min(problem.Steps.Count, (HorizonFactor * (firstBreak + 2L)) + HorizonMargin);
        try
        {
            if (BlameAround(firstBreak, horizon) is { } atBreak)
            {
                return atBreak;
            }

            // A bad state spoils no step beyond the one after the break. The last step that it spoils is
            // the last of the shortest beginning that must go for the rest to fit.
            int longestBeginning = firstBreak + 2;
            if (longestBeginning >= horizon || !SeemsToFitWithout(0, longestBeginning, horizon))
            {
                return null;
            }

            int lastSpoiled = LeastSuchThat(longestBeginning, length => SeemsToFitWithout(0, length, horizon)) - 1;
            return lastSpoiled == firstBreak ? null : BlameAround(lastSpoiled, horizon);
        }
        catch (LimitExceededException)
        {
            // Later steps of exact data can have far longer numbers than the verdict needed.
            return null;
        }
    }

    private bool IsRefuted(int steps) => problem.Solve(basis, steps).Dimension is null;

    /// <summary>Tries leaving out a step alone, then with the state at its end, and then with the state at its start.</summary>
    private Outlier? BlameAround(int step, int horizon)
    {
        Steps steps = problem.Steps;
        bool isFirst = steps.Starts.Contains(step);
        bool isLast = step + 1 == steps.Count || steps.Starts.Contains(step + 1);
        if (FitsWithout(step, 1, horizon))
        {
            return Describe(step, atStart: isFirst, isJump: !isFirst && !isLast);
        }

        if (!isLast && FitsWithout(step, 2, horizon))
        {
            return Describe(step, atStart: false, isJump: false);
        }

        return !isFirst && FitsWithout(step - 1, 2, horizon) ? Describe(step, atStart: true, isJump: false) : null;
    }

    /// <summary>
    /// Whether the other steps are shown to fit, with one to spare. In data so short that they fit without any one
    /// state, none is to blame.
    /// </summary>
    private bool FitsWithout(int first, int count, int horizon)
    {
        int remaining = problem.Steps.Count - count;
        if (remaining < 2 || !SeemsToFitWithout(first, count, horizon))
        {
            return false;
        }

        FitProblem rest = problem.Without(first, count);
        Solution solution = rest.Solve(basis);
        bool fits = solution.Status is FitStatus.Unique or FitStatus.Underdetermined;
        return fits && rest.Screen(basis, Math.Min(remaining - 1, horizon)).Dimension <= solution.Dimension;
    }

    private bool SeemsToFitWithout(int first, int count, int horizon) =>
        problem.Without(first, count).Screen(basis, horizon - count).Dimension is not null;

    private Outlier Describe(int step, bool atStart, bool isJump)
    {
        StepPlace place = problem.Steps.Locate(step);
        return atStart
            ? new Outlier(place.Trajectory, place.Step, problem.Steps.LineAtStart(step), isJump)
            : new Outlier(place.Trajectory, place.Step + 1, place.Line, isJump);
    }
}
