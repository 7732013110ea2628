namespace ExactSymId.Identification;

/// <summary>The file that a trajectory was read from.</summary>
/// <param name="File">What messages call the file.</param>
/// <param name="Columns">The column of each coordinate.</param>
/// <param name="Header">The names of all the file's columns, whether they were read or not.</param>
internal sealed record TrajectoryOrigin(string File, IReadOnlyList<TrajectoryColumn> Columns, IReadOnlyList<string> Header);

/// <summary>The column that a coordinate was read from.</summary>
/// <param name="Index">Its position in the file, from 0.</param>
/// <param name="Label">What the header calls it, which may be a number; empty if nothing does.</param>
/// <param name="MayBeTimeOrLabel">Whether its name or its values suggest that it is no part of the state.</param>
/// <param name="Role">What it was read as.</param>
internal readonly record struct TrajectoryColumn(int Index, string Label, bool MayBeTimeOrLabel, ColumnRole Role = ColumnRole.State);

/// <summary>What a number in a row of data stands for. A row holds them in this order.</summary>
internal enum ColumnRole
{
    State,
    Input,
    Velocity,
}
