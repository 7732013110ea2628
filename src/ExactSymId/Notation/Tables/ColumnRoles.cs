using ExactSymId.Identification;

namespace ExactSymId.Notation;

/// <summary>What each column of a table is for. Columns are counted from 0.</summary>
/// <param name="State">The coordinates of the state, in order.</param>
/// <param name="Run">The columns that together name a row's run; none if all rows are one run.</param>
/// <param name="Clocks">The times that show where rows are not consecutive.</param>
/// <param name="Empty">The columns that were left out because they are empty in the sample, and so must stay empty.</param>
internal sealed record ColumnRoles(TrajectoryColumn[] State, int[] Run, Clock[] Clocks, int[] Empty)
{
    /// <summary>The names of the coordinates, or null when the header gives none that can be used.</summary>
    public string[]? Names
    {
        get
        {
            string[] names = [.. State.Select(column => column.Label)];
            bool areUsable = !names.Contains("") && names.Distinct().Count() == names.Length;
            return areUsable && !names.All(ColumnNames.IsNumber) ? names : null;
        }
    }

    /// <summary>The same roles with the state in the order of some labels, if it has just those; otherwise null.</summary>
    public ColumnRoles? InOrderOf(IReadOnlyList<string> labels)
    {
        ILookup<string, TrajectoryColumn> byLabel = State.ToLookup(column => column.Label);
        bool areSame = labels.Count == State.Length && labels.Distinct().Count() == labels.Count && labels.All(byLabel.Contains);
        return areSame ? this with { State = [.. labels.Select(label => byLabel[label].Single())] } : null;
    }
}
