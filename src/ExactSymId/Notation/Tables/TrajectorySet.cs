using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Systems;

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
        Trajectory first = trajectories[0];
        Dimension = first.ColumnsOf(ColumnRole.State).Length;
        Names = [.. first.Names.Take(Dimension)];
        InputNames = [.. first.Names.Skip(Dimension).Take(first.ColumnsOf(ColumnRole.Input).Length)];
    }

    /// <summary>The trajectories, file by file. There is at least one. A row holds the state, then the inputs, then any velocities.</summary>
    public IReadOnlyList<Trajectory> Trajectories { get; }

    /// <summary>The number of coordinates of the state.</summary>
    public int Dimension { get; }

    /// <summary>The names of the state's coordinates, which are those of the first file.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The names of the inputs; none unless the format asked for some.</summary>
    public IReadOnlyList<string> InputNames { get; }

    /// <summary>Whether each row ends with the velocity of its state, so that the data are those of a flow.</summary>
    public bool HasVelocities => Trajectories[0].Dimension > Dimension + InputNames.Count;

    /// <summary>Whether the data are those of a flow: they have velocities, or were read as its samples, with their times.</summary>
    internal bool IsFlow => HasVelocities || Trajectories[0].Times is not null;

    /// <summary>What was left out or decided, as sentences to show to the user.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The names of the columns that are neither state nor input, such as a time or a velocity.</summary>
    internal IEnumerable<string> OtherNames => labelled.Header.Except([.. Names, .. InputNames]);

    /// <summary>Reads delimited text and <c>.npy</c> files, and others with the package ExactSymId.Formats. Columns of the same names are matched by name.</summary>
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

    /// <summary>As <see cref="ParseSymmetry"/>, for a group that must be finite.</summary>
    /// <exception cref="InvalidInputException">The text is no finite group, or it does not suit the data.</exception>
    /// <exception cref="LimitExceededException">The group is too large or too deeply nested.</exception>
    public FiniteGroup ParseGroup(string? text, int? dimension = null, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default) =>
        ParseSymmetry(text, dimension, progress, cancellationToken).RequireFinite();

    /// <summary>Reads a group, as <see cref="GroupNotation.ParseSymmetry"/> does, and makes it act on these data with <see cref="Match"/>.</summary>
    /// <param name="text">The group; null for no symmetry.</param>
    /// <param name="dimension">The dimension that the state must have, if the caller knows it.</param>
    /// <param name="progress">Receives the progress of a search for orbits or automorphisms.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The text is no group, or it does not suit the data. The message names the option that would make it so.</exception>
    /// <exception cref="LimitExceededException">The group is too large or too deeply nested.</exception>
    public SymmetryGroup ParseSymmetry(
        string? text,
        int? dimension = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        RequireDimension(dimension);
        if (text is null)
        {
            return FiniteGroup.Trivial(Dimension);
        }

        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        ParsedGroup group = GroupParser.Read(text);

        // Cycles take the least dimension that suits. Any other group shows, in its own, what the data have too much or too little of.
        int least = group.Dimension <= Dimension ? Dimension : Math.Max(group.Dimension, Dimension + InputNames.Count);
        return Match(group.Build(group.IsCycles ? least : null));
    }

    /// <summary>
    /// The group as it acts on these data. The vertices of a graph are put in the order of the columns that have their names,
    /// and <see cref="SymmetryGroup.Notes"/> says so. Any other group acts on the columns by position:
    /// on the state, or on the state and then the inputs.
    /// </summary>
    /// <exception cref="InvalidInputException">A column is no vertex, a vertex has no column, or the dimensions differ.</exception>
    public TGroup Match<TGroup>(TGroup group)
        where TGroup : SymmetryGroup
    {
        ArgumentNullException.ThrowIfNull(group);
        bool actsOnInputs = group.Dimension == Dimension + InputNames.Count;
        if (group.Vertices?.Count == group.Dimension)
        {
            TrajectoryColumn[] columns = [.. labelled.Columns.Take(actsOnInputs ? group.Dimension : Dimension)];
            return (TGroup)VertexMatching.Reorder(group, VertexMatching.FindColumns(group.Vertices, columns, labelled, format));
        }

        if (group.Dimension != Dimension && !actsOnInputs)
        {
            throw new DimensionMismatchException(TrajectoryFile.ExplainShape(Trajectories[0], group.Dimension));
        }

        if (group.Vertices is not { } vertices)
        {
            return group;
        }

        // In a tensor product each vertex has several columns.
        int[]? places = group.Dimension == Dimension ? PlacesOfNodes(vertices, Dimension / vertices.Count) : null;
        return (TGroup)VertexMatching.Reorder(group, places);
    }

    /// <summary>A line such as "2 trajectories of x, y".</summary>
    public override string ToString() => $"{CutLog.Count(Trajectories.Count, "trajectory", "trajectories")} of {string.Join(", ", Names)}";

    /// <summary>Refuses a dimension that is not the state's.</summary>
    internal void RequireDimension(int? dimension)
    {
        if (dimension is int wanted && wanted != Dimension)
        {
            throw new DimensionMismatchException(TrajectoryFile.ExplainShape(Trajectories[0], wanted));
        }
    }

    /// <summary>The columns of the file, from 0, that were read as state and are named like the velocities of others.</summary>
    internal int[] NamedLikeVelocities()
    {
        TrajectoryColumn[] state = labelled.ColumnsOf(ColumnRole.State);
        int[] places = ColumnNames.FindVelocities([.. state.Select(column => column.Label)]);
        return Array.ConvertAll(places, place => state[place].Index);
    }

    /// <summary>The order in which the columns list a network's nodes, each of which has so many coordinates.</summary>
    /// <exception cref="InvalidInputException">A column is of no node, or a node lacks a column.</exception>
    internal NetworkOrder OrderOf(Network network, int nodeDimension)
    {
        int nodes = network.Names.Count;
        if (nodeDimension == 1)
        {
            try
            {
                return new NetworkOrder(VertexMatching.FindColumns(network.Names, labelled.ColumnsOf(ColumnRole.State), labelled, format));
            }
            catch (InvalidInputException error) when (Dimension > nodes && Dimension % nodes == 0)
            {
                string advice = Setting.NodeDimension.To(Dimension / nodes);
                throw new DimensionMismatchException($"{error.Message} If each of the {nodes} nodes has several coordinates, add {advice}.");
            }
        }

        int[]? places = PlacesOfNodes(network.Names, nodeDimension);
        RequireDimension((int)Math.Min(int.MaxValue, (long)nodes * nodeDimension));
        return new NetworkOrder(places);
    }

    /// <summary>The place of each node, when each has several columns; null when they go by position.</summary>
    private int[]? PlacesOfNodes(IReadOnlyList<string> nodes, int nodeDimension) =>
        HasLabels(labelled) && !format.MatchByPosition ? new NodeColumns(nodes, nodeDimension, labelled).Match() : null;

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
                $"The trajectories differ in width from {reference.File}. {TrajectoryFile.ExplainShape(other, reference.ColumnsOf(ColumnRole.State).Length)}");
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
