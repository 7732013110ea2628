using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>Visits rising <see cref="Steps"/>. The numbers that it returns are overwritten by the next call.</summary>
internal sealed class StepWalker(Steps steps)
{
    private readonly SystemLayout layout = steps.Layout;

    /// <summary>With delays, the variables of the present row: its state, the states before it, and its inputs.</summary>
    private readonly Datum[] variables = new Datum[steps.Layout.Delays > 0 ? steps.Layout.VariableCount : 0];
    private TrajectoryCursor? cursor;

    /// <summary>The number of the present trajectory.</summary>
    public int File { get; private set; }

    public int Line => cursor!.Line;

    /// <summary>The values of the variables at a step.</summary>
    public ReadOnlySpan<Datum> Start(int step)
    {
        step = steps.OriginalNumber(step);
        while (File + 1 < steps.Starts.Length && steps.Starts[File + 1] <= step)
        {
            File++;
            cursor = null;
        }

        cursor ??= steps.Trajectories[File].Open();
        int row = step - steps.Starts[File] + layout.Delays;
        while (cursor.Index < row)
        {
            MoveNext();
        }

        return layout.Delays > 0 ? variables : cursor.State[..layout.VariableCount];
    }

    /// <summary>What the equations give at the step that was last started: the next state, or the velocity.</summary>
    public ReadOnlySpan<Datum> End()
    {
        if (!layout.IsContinuous)
        {
            MoveNext();
        }

        return cursor!.State.Slice(layout.ColumnOfOutput(0), layout.Dimension);
    }

    private void MoveNext()
    {
        cursor!.MoveNext();
        if (layout.Delays > 0)
        {
            // Each state becomes one step older, and the oldest drops out.
            int d = layout.Dimension;
            Array.Copy(variables, 0, variables, d, layout.FirstInput - d);
            cursor.State[..d].CopyTo(variables);
            cursor.State[d..].CopyTo(variables.AsSpan(layout.FirstInput));
        }
    }
}
