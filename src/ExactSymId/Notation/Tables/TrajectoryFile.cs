using ExactSymId.Identification;

namespace ExactSymId.Notation;

/// <summary>
/// Reads one trajectory from delimited text or from NumPy's <c>.npy</c> format, with a row for each time step.
/// For a file with gaps or several runs, and for several files, use <see cref="TrajectorySet"/>.
/// Whatever is left out is reported in <see cref="Trajectory.Notes"/>. Messages name the property of
/// <see cref="TrajectoryFormat"/> that settles a doubt.
/// </summary>
public static class TrajectoryFile
{
    /// <summary>Reads a file.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, is damaged or ambiguous, or holds several trajectories.</exception>
    /// <exception cref="LimitExceededException">A line, a number or the table is too large.</exception>
    public static Trajectory Read(
        string path,
        TrajectoryFormat? format = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        using FileStream file = TextFile.OpenFile(path);
        return ReadStream(file, path, format, progress, cancellationToken);
    }

    /// <summary>Reads a stream to its end, and leaves it open. It need not be seekable.</summary>
    /// <param name="stream">The bytes of the file.</param>
    /// <param name="source">What messages call it.</param>
    /// <param name="format">Settles what is ambiguous.</param>
    /// <param name="progress">Receives the number of states read.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The content is damaged or ambiguous, or holds several trajectories.</exception>
    /// <exception cref="LimitExceededException">A line, a number or the table is too large.</exception>
    public static Trajectory ReadStream(
        Stream stream,
        string source,
        TrajectoryFormat? format = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        FileTrajectories read = ReadAll(stream, source, format ?? new(), labelOrder: null);
        if (read.FirstCut is { } cut)
        {
            throw new InvalidInputException($"In {source}, {cut} So the file is not one trajectory: read it with TrajectorySet.Read.");
        }

        return read.Trajectories[0];
    }

    /// <summary>Advice for a trajectory that is not as wide as the state should be, naming the option that would make it so.</summary>
    /// <param name="trajectory">The trajectory as it was read.</param>
    /// <param name="dimension">The dimension that the state should have.</param>
    public static string ExplainShape(Trajectory trajectory, int dimension)
    {
        ArgumentNullException.ThrowIfNull(trajectory);
        TrajectoryColumn[] state = trajectory.ColumnsOf(ColumnRole.State);
        int width = state.Length;
        string besides = width < trajectory.Dimension ? " besides inputs and velocities" : "";
        string shape = $"{CutLog.Count(trajectory.Count, "row", "rows")} of {CutLog.Count(width, "number", "numbers")}{besides}";
        List<string> sentences = [$"{trajectory.Source} has {shape}, but the state has {CutLog.Count(dimension, "coordinate", "coordinates")}."];
        if (trajectory.Count == dimension || (trajectory.Count == dimension + 1 && width > dimension + 1))
        {
            sentences.Add($"If each row is a coordinate and each column a time step, add {Setting.Transpose.To(true)}.");
        }

        sentences.Add(width > dimension ? ColumnAdvice(state, dimension) : $"Check the group, {Setting.Columns} and {Setting.Delimiter}.");
        return string.Join(' ', sentences.Concat(trajectory.Notes));
    }

    /// <summary>Reads all the trajectories in a stream.</summary>
    /// <param name="stream">The bytes of the file.</param>
    /// <param name="source">What messages call it.</param>
    /// <param name="format">Settles what is ambiguous.</param>
    /// <param name="labelOrder">The names in an earlier file. If this file has the same ones, its columns are put in that order.</param>
    internal static FileTrajectories ReadAll(Stream stream, string source, TrajectoryFormat format, IReadOnlyList<string>? labelOrder)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(source);
        CheckFormat(format);
        Table table = TableFormats.Open(stream, source, format);
        ColumnRoles roles = RoleFinder.Find(table);
        if (labelOrder is not null && roles.InOrderOf(labelOrder) is { } ordered && !ordered.Read.SequenceEqual(roles.Read))
        {
            table.Notes.Add("the columns stand in another order than in the files before, and were matched by name.");
            roles = ordered;
        }

        return table is ArrayTable arrays ? arrays.Split(roles) : TrajectorySplitter.Split(table, roles);
    }

    /// <summary>Suggests columns by their numbers in the file, and never one that may be a time or a label.</summary>
    private static string ColumnAdvice(TrajectoryColumn[] columns, int dimension)
    {
        int[] plausible = [.. columns.Where(column => !column.MayBeTimeOrLabel).Select(column => column.Index)];
        if (plausible.Length == dimension)
        {
            return $"To leave out what looks like a time, an index or a label, add {Setting.Columns.To(ColumnChoice.Format(plausible))}.";
        }

        if (plausible is [0, .. int[] others] && others.Length == dimension && columns[0].Label.Length == 0)
        {
            return $"If the first column is a time or an index, add {Setting.Columns.To(ColumnChoice.Format(others))}; {Setting.Columns} can pick any others too.";
        }

        return plausible.Length > dimension
            ? $"Pick {dimension} of the columns {ColumnChoice.Format(plausible)} with {Setting.Columns}."
            : $"Pick the state's columns with {Setting.Columns}.";
    }

    private static void CheckFormat(TrajectoryFormat format)
    {
        if (format.InputCount < 0)
        {
            throw new InvalidInputException($"The number of inputs ({Setting.InputCount}) is {format.InputCount}. Give 0 or more.");
        }

        if (format.TimeStep is double step && !(step > 0 && double.IsFinite(step)))
        {
            throw new InvalidInputException($"The time between rows ({Setting.SampleStep}) is {step}. Give a positive number.");
        }

        if (format is { TimeStep: not null, TimeColumn: not null })
        {
            throw new InvalidInputException($"{Setting.SampleStep} and {Setting.TimeColumn} both give the times. Give one.");
        }

        bool delimiterIsInNumbers = format.Delimiter is char c && (char.IsLetterOrDigit(c) || c is '.' or '+' or '-' or '"');
        if (format.DecimalMark is not (null or '.' or ',') || format.SkipLines < 0 || delimiterIsInNumbers)
        {
            throw new InvalidInputException(
                $"The decimal mark ({Setting.DecimalMark}) must be '.' or ',', the delimiter ({Setting.Delimiter}) no part of a number, "
                + $"and the lines to pass over ({Setting.SkipLines}) at least 0.");
        }
    }
}
