using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>Looks in data for the usual reasons why they say less than generic data do. Each answer is a clause for people, or null.</summary>
internal static class DataPatterns
{
    /// <summary>Data of more numbers than this are not examined.</summary>
    private const int MaxNumbers = 1 << 18;

    /// <summary>The most coordinates that a clause names.</summary>
    private const int MaxNamed = 6;

    /// <summary>Rounded states must repeat for so many whole periods to count as a cycle.</summary>
    private const int LeastPeriods = 3;

    /// <summary>
    /// Inputs that vary too little for the terms, or that copy another column. On k values, the powers 0 to k of an input are
    /// dependent: a switch u has u² = u.
    /// </summary>
    public static string? FindPoorInputs(Steps steps, int degree)
    {
        SystemLayout layout = steps.Layout;
        if (IsTooLong(steps) || layout.Inputs == 0 || steps.Count < 2)
        {
            return null;
        }

        // Only the inputs that act on a step count, and those of a map's last row do not.
        Cyclotomic[][] points = [.. steps.Exactly(steps.Count).Select(step => step.From)];
        string Name(int variable) => layout.NameOf(variable, steps.Trajectories[0].Names);
        foreach (int input in Enumerable.Range(layout.FirstInput, layout.Inputs))
        {
            int values = points.Select(point => point[input]).Distinct().Take(degree + 1).Count();
            if (values <= degree && values < points.Length)
            {
                return $"the input {Name(input)} {(values == 1 ? "is constant" : $"takes only {values} values")}";
            }

            foreach (int other in Enumerable.Range(0, input).Where(other => points.All(point => point[other] == point[input])))
            {
                return $"the input {Name(input)} equals {Name(other)} throughout";
            }
        }

        return null;
    }

    /// <summary>Coordinates that are zero, or equal, in every state; or a flow that is seen at one state only.</summary>
    public static string? FindSpecialCoordinates(Steps steps)
    {
        if (IsTooLong(steps))
        {
            return null;
        }

        IReadOnlyList<string> names = steps.Trajectories[0].Names;
        IReadOnlyList<Cyclotomic>[] states = [.. steps.WithSteps.SelectMany(trajectory => trajectory.States())];
        int[] all = [.. Enumerable.Range(0, steps.Layout.Dimension)];
        int[] zero = Array.FindAll(all, c => states.All(state => state[c].IsZero));
        if (zero.Length > 0)
        {
            return $"{Subject(zero, names)} zero throughout";
        }

        var sameSeries = EqualityComparer<int>.Create(
            (first, second) => states.All(state => state[first] == state[second]),
            coordinate => states.Aggregate(0, (hash, state) => HashCode.Combine(hash, state[coordinate])));
        if (all.GroupBy(c => c, sameSeries).FirstOrDefault(alike => alike.Count() > 1)?.ToArray() is { } equal)
        {
            return equal.Length == all.Length
                ? "the state is synchronised: all its coordinates are equal throughout"
                : $"{Subject(equal, names)} equal throughout";
        }

        bool isAtRest = steps.Layout.IsContinuous && states.Length > 1 && all.All(c => states.All(state => state[c] == states[0][c]));
        return isAtRest ? "every row has the same state" : null;
    }

    /// <summary>
    /// A fixed point or a cycle at the end of the last trajectory of a map without inputs. An exact state that comes back,
    /// with all the earlier ones that the map remembers, starts a cycle. A rounded one comes back by chance, so the
    /// repetition must last several periods and fill half the trajectory.
    /// </summary>
    public static string? FindCycle(Steps steps, bool isExact)
    {
        if (IsTooLong(steps) || steps.Layout.Inputs > 0 || steps.Layout.IsContinuous)
        {
            return null;
        }

        Trajectory[] trajectories = [.. steps.WithSteps];
        IReadOnlyList<Cyclotomic>[] states = [.. trajectories[^1].States()];
        int remembered = steps.Layout.Delays + 1;
        int longest = Math.Min(states.Length - remembered, isExact ? int.MaxValue : states.Length / LeastPeriods);
        for (int period = 1; period <= longest; period++)
        {
            int tail = Math.Max(period + remembered, isExact ? 0 : Math.Max(LeastPeriods * period, states.Length / 2));
            if (Enumerable.Range(1, tail - period).All(back => states[^back].SequenceEqual(states[^(back + period)])))
            {
                string which = trajectories.Length == 1 ? "the trajectory" : "the last trajectory";
                string ending = period == 1 ? "at a fixed point" : $"on a cycle of {period} states";
                return $"{which} ends {ending}{(isExact ? "" : ", to the digits given")}";
            }
        }

        return null;
    }

    private static bool IsTooLong(Steps steps) => (long)steps.Count * steps.Layout.VariableCount > MaxNumbers;

    private static string Subject(int[] coordinates, IReadOnlyList<string> names)
    {
        string listed = string.Join(", ", coordinates.Take(MaxNamed).Select(c => names[c]));
        return $"{listed}{(coordinates.Length > MaxNamed ? ", ..." : "")} {(coordinates.Length > 1 ? "are" : "is")}";
    }
}
