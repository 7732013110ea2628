using ExactSymId.Groups;
using ExactSymId.Identification;

namespace ExactSymId.Notation;

/// <summary>
/// All the trajectories in some data files, with their columns in one order. A file gives several trajectories when it has
/// gaps or several runs. Messages name the property of <see cref="TrajectoryFormat"/> that settles a doubt.
/// </summary>
/// <example>
/// <code>
/// TrajectorySet data = TrajectorySet.Read(["examples/star.csv"]);
/// FiniteGroup group = data.ParseGroup("(2,3),(2,3,4,5)");
/// Fit fit = Fit.Compute(data.Trajectories, group, FeatureNotation.Parse(["hub, a, b, c, d"], data.Names));
/// </code>
/// </example>
public sealed partial class TrajectorySet
{
    private readonly TrajectoryFormat format;

    /// <summary>The first trajectory whose columns have labels, or else the first of all.</summary>
    private readonly Trajectory labelled;

    private TrajectorySet(List<Trajectory> trajectories, List<string> notes, TrajectoryFormat format)
    {
        Trajectories = trajectories.AsReadOnly();
        Notes = notes.AsReadOnly();
        this.format = format;
        labelled = trajectories.Find(HasLabels) ?? trajectories[0];
    }

    /// <summary>The trajectories, file by file. There is at least one.</summary>
    public IReadOnlyList<Trajectory> Trajectories { get; }

    /// <summary>The number of coordinates of each trajectory.</summary>
    public int Dimension => Trajectories[0].Dimension;

    /// <summary>The names of the coordinates, which are those of the first file.</summary>
    public IReadOnlyList<string> Names => Trajectories[0].Names;

    /// <summary>What was left out or decided, as sentences to show to the user.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Reads files of delimited text or in NumPy's <c>.npy</c> format. Columns of the same names are matched by name.</summary>
    /// <param name="paths">At least one file.</param>
    /// <param name="format">Settles what is ambiguous, in every file.</param>
    /// <param name="openStandardInput">If given, opens the stream that the path <c>-</c> stands for. It is left open.</param>
    /// <param name="progress">Receives the number of rows read.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">A file cannot be read, is damaged or ambiguous, or has other columns than the first.</exception>
    /// <exception cref="LimitExceededException">A line, a number or a table is too large.</exception>
    public static TrajectorySet Read(
        IEnumerable<string> paths,
        TrajectoryFormat? format = null,
        Func<Stream>? openStandardInput = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(paths);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        format ??= new();
        string[] files = [.. paths];
        if (files.Length == 0)
        {
            throw new InvalidInputException("There is no data file. Give at least one.");
        }

        if (files.Count(path => path == "-") > 1)
        {
            throw new InvalidInputException("Standard input (-) is given twice. Give it once.");
        }

        List<Trajectory> all = [];
        List<string> notes = [];
        Trajectory? reference = null;
        foreach (string path in files)
        {
            string[]? order = reference is null || format.MatchByPosition ? null : Labels(reference);
            IReadOnlyList<Trajectory> read = ReadFile(path, format, order, openStandardInput).Trajectories;
            notes.AddRange(read[0].Notes);
            if (reference is not null && CompareColumns(read[0], reference, format) is { } note)
            {
                notes.Add(note);
                read[0].NoteOnOtherFiles = note;
            }

            reference = reference is not null && HasLabels(reference) ? reference : read[0];
            all.AddRange(read);
        }

        return new TrajectorySet(all, notes, format);
    }

    /// <summary>Reads a group, as <see cref="GroupNotation.Parse"/> does, and makes it act on these data with <see cref="Match"/>.</summary>
    /// <param name="text">The group; null for no symmetry.</param>
    /// <param name="dimension">The dimension that the state must have, if the caller knows it.</param>
    /// <param name="progress">Receives the progress of a search for orbits or automorphisms.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The text is no group, or it does not suit the data. The message names the option that would make it so.</exception>
    /// <exception cref="LimitExceededException">The group is too large or too deeply nested.</exception>
    public FiniteGroup ParseGroup(
        string? text,
        int? dimension = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        if (dimension is int wanted && wanted != Dimension)
        {
            throw new DimensionMismatchException(TrajectoryFile.ExplainShape(Trajectories[0], wanted));
        }

        if (text is null)
        {
            return FiniteGroup.Trivial(Dimension);
        }

        FiniteGroup group;
        try
        {
            group = GroupNotation.Parse(text, Dimension, progress, cancellationToken);
        }
        catch (DimensionMismatchException)
        {
            // In its own dimension, the group shows what the data have too much or too little of.
            group = GroupNotation.Parse(text, null, progress, cancellationToken);
        }

        return Match(group);
    }

    /// <summary>
    /// The group as it acts on these data. The vertices of a graph are put in the order of the columns that have their names,
    /// and <see cref="FiniteGroup.Notes"/> says so. Any other group acts on the columns by position.
    /// </summary>
    /// <exception cref="InvalidInputException">A column is no vertex, a vertex has no column, or the dimensions differ.</exception>
    public FiniteGroup Match(FiniteGroup group)
    {
        ArgumentNullException.ThrowIfNull(group);
        if (group.CoordinateNames is not null)
        {
            return VertexMatching.Match(group, labelled, format);
        }

        return group.Dimension == Dimension
            ? group
            : throw new DimensionMismatchException(TrajectoryFile.ExplainShape(Trajectories[0], group.Dimension));
    }

    /// <summary>A line such as "2 trajectories of x, y".</summary>
    public override string ToString() => $"{CutLog.Count(Trajectories.Count, "trajectory", "trajectories")} of {string.Join(", ", Names)}";

    private static bool HasLabels(Trajectory trajectory) => trajectory.Columns.Any(column => column.Label.Length > 0);

    private static string[] Labels(Trajectory trajectory) => [.. trajectory.Columns.Select(column => column.Label)];

    private static FileTrajectories ReadFile(string path, TrajectoryFormat format, string[]? order, Func<Stream>? openStandardInput)
    {
        if (path == "-" && openStandardInput is not null)
        {
            return TrajectoryFile.ReadAll(openStandardInput(), "standard input", format, order);
        }

        using FileStream file = TextFile.OpenFile(path);
        return TrajectoryFile.ReadAll(file, path, format, order);
    }

    /// <summary>Refuses columns that cannot be those of an earlier file, and gives a note for ones that only may be.</summary>
    private static string? CompareColumns(Trajectory other, Trajectory reference, TrajectoryFormat format)
    {
        if (other.Dimension != reference.Dimension)
        {
            throw new DimensionMismatchException(
                $"The trajectories differ in width from {reference.File}. {TrajectoryFile.ExplainShape(other, reference.Dimension)}");
        }

        if (other.Names.SequenceEqual(reference.Names))
        {
            return null;
        }

        string[] own = Labels(other);
        string[] earlier = Labels(reference);
        HashSet<string> known = new(earlier, StringComparer.OrdinalIgnoreCase);
        bool HasMoved(int i) => own[i].Length > 0 && known.Contains(own[i]) && !own[i].Equals(earlier[i], StringComparison.OrdinalIgnoreCase);
        if (!format.MatchByPosition && Enumerable.Range(0, own.Length).Any(HasMoved))
        {
            throw new InvalidInputException(
                $"{other.File} has the columns {ColumnNames.List(own)}, and {reference.File} has {ColumnNames.List(earlier)}, "
                + $"so a name stands in two places. Make the names agree, or add {Setting.MatchByPosition.To(true)}.");
        }

        return $"The columns of {other.File} are not named as in {reference.File}, and were matched by position.";
    }
}
