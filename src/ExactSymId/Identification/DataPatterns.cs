using ExactSymId.Numbers;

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

    /// <summary>Coordinates that are zero, or equal, in every state.</summary>
    public static string? FindSpecialCoordinates(Steps steps)
    {
        if (IsTooLong(steps))
        {
            return null;
        }

        IReadOnlyList<string> names = steps.Trajectories[0].Names;
        IReadOnlyList<Cyclotomic>[] states = [.. steps.WithSteps.SelectMany(trajectory => trajectory.States())];
        int[] all = [.. Enumerable.Range(0, names.Count)];
        int[] zero = Array.FindAll(all, c => states.All(state => state[c].IsZero));
        if (zero.Length > 0)
        {
            return $"{Subject(zero, names)} zero throughout";
        }

        foreach (int c in all)
        {
            int[] equal = Array.FindAll(all, other => states.All(state => state[c] == state[other]));
            if (equal.Length > 1)
            {
                return equal.Length == all.Length
                    ? "the state is synchronised: all its coordinates are equal throughout"
                    : $"{Subject(equal, names)} equal throughout";
            }
        }

        return null;
    }

    /// <summary>
    /// A fixed point or a cycle at the end of the last trajectory. An exact state that comes back starts a cycle.
    /// A rounded one comes back by chance, so the repetition must last several periods and fill half the trajectory.
    /// </summary>
    public static string? FindCycle(Steps steps, bool isExact)
    {
        if (IsTooLong(steps) || !steps.Layout.IsPlain)
        {
            return null;
        }

        Trajectory[] trajectories = [.. steps.WithSteps];
        IReadOnlyList<Cyclotomic>[] states = [.. trajectories[^1].States()];
        int longest = isExact ? states.Length - 1 : states.Length / LeastPeriods;
        for (int period = 1; period <= longest; period++)
        {
            int tail = isExact ? period + 1 : Math.Max(LeastPeriods * period, states.Length / 2);
            if (Enumerable.Range(1, tail - period).All(back => states[^back].SequenceEqual(states[^(back + period)])))
            {
                string which = trajectories.Length == 1 ? "the trajectory" : "the last trajectory";
                string ending = period == 1 ? "at a fixed point" : $"on a cycle of {period} states";
                return $"{which} ends {ending}{(isExact ? "" : ", to the digits given")}";
            }
        }

        return null;
    }

    private static bool IsTooLong(Steps steps) => (long)steps.Count * steps.Trajectories[0].Dimension > MaxNumbers;

    private static string Subject(int[] coordinates, IReadOnlyList<string> names)
    {
        string listed = string.Join(", ", coordinates.Take(MaxNamed).Select(c => names[c]));
        return $"{listed}{(coordinates.Length > MaxNamed ? ", ..." : "")} {(coordinates.Length > 1 ? "are" : "is")}";
    }
}
