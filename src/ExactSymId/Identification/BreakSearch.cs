using ExactSymId.Equivariance;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>Finds where infeasible data go wrong. More steps only shrink the set of systems that fit, so bisection applies.</summary>
internal sealed class BreakSearch(FitProblem problem, EquivariantBasis basis)
{
    /// <summary>In data that fit for so many steps, a later step that looks bad is tried before any bisection.</summary>
    private const int ShortPrefix = 64;

    /// <summary>An outlier is sought on so many times the steps up to the break, and a few more, before it is checked on all.</summary>
    private const int HorizonFactor = 3, HorizonMargin = 16;

    private SystemLayout Layout => problem.Steps.Layout;

    /// <summary>The rows that a step reads. As many consecutive steps read each row, so one bad row spoils at most so many.</summary>
    private int RowsInStep => Layout.IsContinuous ? 1 : Layout.Delays + 2;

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
        int horizon = (int)Math.Min(problem.Steps.Count, (HorizonFactor * ((long)firstBreak + RowsInStep)) + HorizonMargin);
        try
        {
            if (BlameAround(firstBreak, horizon) is { } atBreak)
            {
                return atBreak;
            }

            // The first step that a bad row spoils is no later than the break. The last is
            // the last of the shortest beginning that must go for the rest to fit.
            int longestBeginning = firstBreak + RowsInStep;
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

    /// <summary>Tries the faults that would spoil a step, beginning with those that spoil the fewest others.</summary>
    private Outlier? BlameAround(int step, int horizon)
    {
        StepPlace place = problem.Steps.Locate(step);
        int own = place.Step - 1;
        int stepsBefore = step - own;
        IEnumerable<Fault> faults = FaultsThatSpoil(own, Layout.StepsIn(place.Trajectory.Count))
            .OrderBy(fault => fault.Count)
            .DistinctBy(fault => (fault.FirstStep, fault.Count));
        Fault? found = faults.FirstOrDefault(fault => FitsWithout(stepsBefore + fault.FirstStep, fault.Count, horizon));
        return found is null ? null : new Outlier(place.Trajectory, found.Row + 1, place.Trajectory.LineOf(found.Row), found.IsJump);
    }

    /// <summary>
    /// The faults that would spoil a step of a trajectory that has so many. Step s reads <see cref="RowsInStep"/> rows from row s on.
    /// Where a bad row and a jump spoil the same steps, as at the end of a trajectory, the row comes first.
    /// </summary>
    private IEnumerable<Fault> FaultsThatSpoil(int step, int steps)
    {
        int lastRow = step + RowsInStep - 1;
        Fault Spoiling(int row, int lastStep, bool isJump)
        {
            int firstStep = Math.Max(0, row - RowsInStep + 1);
            return new Fault(row, isJump, firstStep, Math.Min(lastStep, steps - 1) - firstStep + 1);
        }

        if (step == 0)
        {
            yield return Spoiling(row: 0, lastStep: 0, isJump: false);
        }

        // A bad row spoils every step that reads it.
        for (int row = lastRow; row >= step; row--)
        {
            yield return Spoiling(row, lastStep: row, isJump: false);
        }

        // A wrong input, or a push from outside, spoils one step.
        yield return Spoiling(lastRow, lastStep: step, isJump: true);

        // A new run spoils the steps that read both its first row and the one before.
        for (int row = lastRow; row > step; row--)
        {
            yield return Spoiling(row, lastStep: row - 1, isJump: true);
        }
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

    /// <summary>A fault at a row of a trajectory, and the consecutive steps that it spoils. Rows and steps count from 0.</summary>
    private sealed record Fault(int Row, bool IsJump, int FirstStep, int Count);
}
