using ExactSymId.Identification;

namespace ExactSymId.Notation;

/// <summary>What each column of a table is for. Columns are counted from 0.</summary>
/// <param name="Read">The columns that make a trajectory's row: the state, then the inputs, then the velocities.</param>
/// <param name="Run">The columns that together name a row's run; none if all rows are one run.</param>
/// <param name="Clocks">The times that show where rows are not consecutive.</param>
/// <param name="Empty">The columns that were left out because they are empty in the sample, and so must stay empty.</param>
internal sealed record ColumnRoles(TrajectoryColumn[] Read, int[] Run, Clock[] Clocks, int[] Empty)
{
    /// <summary>The clock whose times are kept, for the samples of a flow; otherwise null.</summary>
    public Clock? SampleClock { get; init; }

    /// <summary>Whether the rows hold velocities, so that each is an observation of its own.</summary>
    public bool IsFlow => Read[^1].Role == ColumnRole.Velocity;

    /// <summary>Whether the header gives the state and the inputs names that can be used.</summary>
    public bool HasNames
    {
        get
        {
            string[] labels = [.. Labels(ColumnRole.State), .. Labels(ColumnRole.Input)];
            return AreDistinctNames(labels) && !labels.All(ColumnNames.IsNumber);
        }
    }

    /// <summary>A distinct name for each column that is read: the header's, or else x1, …, u1, … and dx1/dt, ….</summary>
    public string[] Names()
    {
        bool hasNames = HasNames;
        string[] NamesOf(ColumnRole role, char letter) => [.. Labels(role).Select((label, i) => hasNames ? label : $"{letter}{i + 1}")];
        string[] state = NamesOf(ColumnRole.State, 'x');
        string[] inputs = NamesOf(ColumnRole.Input, 'u');
        string[] labelled = [.. state, .. inputs, .. Labels(ColumnRole.Velocity)];
        bool keepsLabels = !IsFlow || (hasNames && AreDistinctNames(labelled));
        return keepsLabels ? labelled : [.. state, .. inputs, .. state.Select(name => $"d{name}/dt")];
    }

    /// <summary>The labels of the columns that have one role.</summary>
    public string[] Labels(ColumnRole role) => [.. Read.Where(column => column.Role == role).Select(column => column.Label)];

    /// <summary>The same roles with the columns in the order of some labels, if each role has just those; otherwise null.</summary>
    public ColumnRoles? InOrderOf(IReadOnlyList<string> labels)
    {
        if (labels.Count != Read.Length)
        {
            return null;
        }

        ILookup<(ColumnRole, string), TrajectoryColumn> byLabel = Read.ToLookup(column => (column.Role, column.Label));
        (ColumnRole, string)[] wanted = [.. Read.Zip(labels, (column, label) => (column.Role, label))];
        bool areSame = wanted.Distinct().Count() == wanted.Length && wanted.All(byLabel.Contains);
        return areSame ? this with { Read = [.. wanted.Select(key => byLabel[key].Single())] } : null;
    }

    private static bool AreDistinctNames(string[] names) => !names.Contains("") && names.Distinct().Count() == names.Length;
}
