namespace ExactSymId.Identification;

public sealed partial class Trajectory
{
    /// <summary>How the columns were matched to those of the files read before. It is set before the trajectory is handed out.</summary>
    internal string? NoteOnOtherFiles { get; set; }

    /// <summary>All that a report should say about how the trajectory was read.</summary>
    internal IEnumerable<string> AllNotes => NoteOnOtherFiles is null ? Notes : Notes.Append(NoteOnOtherFiles);
}
