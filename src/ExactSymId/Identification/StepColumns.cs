using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>
/// Steps stored column by column: one series for each variable, and one for each coordinate of the outcome. A node of a large
/// network needs a handful of them. Reading whole rows for each node would take time quadratic in the number of nodes.
/// </summary>
internal sealed class StepColumns
{
    /// <summary>After so many numbers all series go to the store, so that memory stays flat.</summary>
    private const int NumbersBetweenFlushes = 1 << 20;

    /// <summary>A series is stored in pieces of at least so many steps, since each piece costs one access to a file.</summary>
    private const int LeastStepsInPiece = 64;

    private readonly TrajectorySpool[] variables;
    private readonly TrajectorySpool[] outcomes;
    private readonly int count;

    /// <summary>Copies all the steps, in one pass.</summary>
    public StepColumns(Steps steps)
    {
        var store = new SpoolStore();
        TrajectorySpool[] NewSeries(int number) => [.. Enumerable.Range(0, number).Select(_ => new TrajectorySpool(1, store))];
        variables = NewSeries(steps.Layout.VariableCount);
        outcomes = NewSeries(steps.Layout.Dimension);
        count = steps.Count;

        int stepsInPiece = Math.Max(LeastStepsInPiece, NumbersBetweenFlushes / (variables.Length + outcomes.Length));
        var walker = new StepWalker(steps);
        for (int step = 0; step < count; step++)
        {
            Append(variables, walker.Start(step));
            Append(outcomes, walker.End());
            if ((step + 1) % stepsInPiece == 0 || step + 1 == count)
            {
                Array.ForEach([.. variables, .. outcomes], series => series.Flush());
            }
        }
    }

    /// <summary>For each step, the values of some variables, and some coordinates of the outcome.</summary>
    public IEnumerable<(Cyclotomic[] From, Cyclotomic[] To)> Read(int[] wantedVariables, int[] wantedCoordinates)
    {
        TrajectoryCursor[] from = Array.ConvertAll(wantedVariables, variable => new TrajectoryCursor(variables[variable], 1));
        TrajectoryCursor[] to = Array.ConvertAll(wantedCoordinates, coordinate => new TrajectoryCursor(outcomes[coordinate], 1));
        for (int step = 0; step < count; step++)
        {
            yield return (Array.ConvertAll(from, Next), Array.ConvertAll(to, Next));
        }
    }

    private static void Append(TrajectorySpool[] series, ReadOnlySpan<Datum> values)
    {
        for (int i = 0; i < series.Length; i++)
        {
            series[i].Add(values.Slice(i, 1), line: 0);
        }
    }

    private static Cyclotomic Next(TrajectoryCursor cursor)
    {
        cursor.MoveNext();
        return cursor.State[0].Value;
    }
}
