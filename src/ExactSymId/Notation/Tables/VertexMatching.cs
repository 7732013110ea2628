using ExactSymId.Groups;
using ExactSymId.Identification;

namespace ExactSymId.Notation;

/// <summary>
/// Puts the vertices of a graph in the order of the data's columns. A graph's file lists its vertices in an order of
/// its own, so only the names say which column is which vertex. Position is used only where one side has no real names.
/// </summary>
internal static class VertexMatching
{
    /// <summary>The ways in which a column's label may spell a vertex's name, the strictest first.</summary>
    private static readonly Func<string, string>[] Spellings =
    [
        name => name,
        ColumnNames.WithoutUnit,
        name => ColumnNames.Compact(name).ToUpperInvariant(),
        name => ColumnNames.Compact(ColumnNames.WithoutUnit(name)).ToUpperInvariant(),
    ];

    /// <summary>A group that has vertices, in the order of some columns, and with a note on how they were matched.</summary>
    /// <param name="group">The group.</param>
    /// <param name="placeOf">The place of each vertex among the columns; null to match them by position.</param>
    public static SymmetryGroup Reorder(SymmetryGroup group, int[]? placeOf)
    {
        bool isInOrder = placeOf is null || placeOf.Index().All(pair => pair.Index == pair.Item);
        SymmetryGroup matched = isInOrder ? group : group.WithBlocksMoved(placeOf!, group.Dimension / placeOf!.Length, NetworkOrder.WithoutOrder(group.Notes));
        string way = placeOf is null ? "position" : "name";
        return matched.WithNotes([$"The columns were matched to the graph's vertices by {way}: they are {ColumnNames.List(matched.Vertices!)}."]);
    }

    /// <summary>The place of each vertex among some columns; null when they are to be matched by position.</summary>
    /// <exception cref="InvalidInputException">A column is no vertex, or a vertex has no column.</exception>
    public static int[]? FindColumns(IReadOnlyList<string> vertices, TrajectoryColumn[] columns, Trajectory data, TrajectoryFormat format)
    {
        string[] labels = [.. columns.Select(column => column.Label)];
        bool hasLabels = labels.Any(label => label.Length > 0);
        if (hasLabels && !format.MatchByPosition)
        {
            if (ByNameOrNumber(labels, vertices) is { } columnOf)
            {
                return columnOf;
            }

            if (!OnlyPositionIsLeft(labels, vertices))
            {
                throw new InvalidInputException(ExplainMismatch(data, columns, vertices));
            }
        }

        if (vertices.Count != columns.Length)
        {
            throw new DimensionMismatchException(TrajectoryFile.ExplainShape(data, vertices.Count));
        }

        if (!hasLabels && format.HasHeader is null)
        {
            RefuseVerticesAsState(data, vertices);
        }

        return null;
    }

    /// <summary>The place of each vertex among some labels, if their names or their numbers pair them all.</summary>
    public static int[]? ByNameOrNumber(string[] labels, IReadOnlyList<string> vertices) => ByName(labels, vertices) ?? ByNumber(labels, vertices);

    /// <summary>Whether the two sides share no name, and just one of them only counts: columns x1, x2, … or vertices 0, 1, ….</summary>
    public static bool OnlyPositionIsLeft(string[] labels, IReadOnlyList<string> vertices)
    {
        bool verticesCount = vertices.All(ColumnNames.IsNumber) && OnlyCount(vertices);
        return (verticesCount || OnlyCount(labels)) && !BothAreNumbered(labels, vertices) && !labels.Intersect(vertices).Any();
    }

    /// <summary>Whether names say no more than their places do.</summary>
    public static bool OnlyCount(IReadOnlyList<string> names) =>
        ColumnNames.Numbering(names) is { } numbers && AreConsecutive(numbers) && numbers.SequenceEqual(numbers.Order());

    /// <summary>The column of each vertex, if some spelling pairs them all.</summary>
    private static int[]? ByName(string[] labels, IReadOnlyList<string> vertices) =>
        Spellings.Select(spell => Pair([.. labels.Select(spell)], [.. vertices.Select(spell)])).FirstOrDefault(pairing => pairing is not null);

    /// <summary>Pairs numbered columns, such as x3, x1, x2, with numbered vertices. One side may count from 0 and the other from 1.</summary>
    private static int[]? ByNumber(string[] labels, IReadOnlyList<string> vertices)
    {
        if (ColumnNames.Numbering(labels) is not { } columnNumbers || ColumnNames.Numbering(vertices) is not { } vertexNumbers)
        {
            return null;
        }

        if (AreConsecutive(columnNumbers) && AreConsecutive(vertexNumbers))
        {
            long shift = vertexNumbers.Min() - columnNumbers.Min();
            columnNumbers = Array.ConvertAll(columnNumbers, number => number + shift);
        }

        return Pair(columnNumbers, vertexNumbers);
    }

    private static int[]? Pair<T>(T[] columns, T[] vertices)
        where T : notnull
    {
        Dictionary<T, int> columnOf = [];
        bool areDistinct = columns.Index().All(column => columnOf.TryAdd(column.Item, column.Index));
        bool areSame = areDistinct && vertices.Length == columns.Length && vertices.ToHashSet().SetEquals(columns);
        return areSame ? Array.ConvertAll(vertices, vertex => columnOf[vertex]) : null;
    }

    /// <summary>Whether numbers are 0, …, n − 1 or 1, …, n, in any order.</summary>
    private static bool AreConsecutive(long[] numbers) => numbers.Min() <= 1 && numbers.Max() - numbers.Min() == numbers.Length - 1;

    private static bool BothAreNumbered(string[] labels, IReadOnlyList<string> vertices) =>
        ColumnNames.Numbering(labels) is not null && ColumnNames.Numbering(vertices) is not null;

    private static string ExplainMismatch(Trajectory data, TrajectoryColumn[] columns, IReadOnlyList<string> vertices)
    {
        string[] labels = [.. columns.Select(column => column.Label)];

        // The spelling that pairs the most names shows which ones are really at fault.
        Func<string, string>[] spellings = BothAreNumbered(labels, vertices) ? [name => name[ColumnNames.Stem(name).Length..], .. Spellings] : Spellings;
        Func<string, string> spell = spellings.MaxBy(spelling => labels.Select(spelling).Intersect(vertices.Select(spelling)).Count())!;
        HashSet<string> spelledLabels = [.. labels.Select(spell)];
        HashSet<string> spelledVertices = [.. vertices.Select(spell)];
        string[] strangers = [.. labels.Where(label => !spelledVertices.Contains(spell(label)))];
        string[] absent = [.. vertices.Where(vertex => !spelledLabels.Contains(spell(vertex)))];

        List<string> faults = [];
        if (strangers.Length > 0)
        {
            faults.Add(strangers.Length == 1
                ? $"the column {ColumnNames.List(strangers)} is no vertex of the graph"
                : $"the columns {ColumnNames.List(strangers)} are no vertices of the graph");
        }

        if (absent.Length > 0)
        {
            faults.Add($"no column is named for the {(absent.Length == 1 ? "vertex" : "vertices")} {ColumnNames.List(absent)}");
        }

        string fault = faults.Count == 0 ? "two columns are named for one vertex of the graph" : string.Join(", and ", faults);
        int[] known = [.. columns.Where(column => spelledVertices.Contains(spell(column.Label))).Select(column => column.Index)];
        string advice = labels.Length == vertices.Count
            ? $"Make the names agree; or, if the columns are {ColumnNames.List(vertices)} in that order, add {Setting.MatchByPosition.To(true)}."
            : strangers.Length > 0 && known.Length == vertices.Count
                ? $"Add {Setting.Columns.To(ColumnChoice.Format(known))}, or add to the graph what it lacks. An input goes in {Setting.InputColumns}."
                : $"Give each vertex one column of its name, and pick those with {Setting.Columns}.";
        return string.Join(' ', [$"In {data.File}, {fault}.", advice, .. data.Notes]);
    }

    /// <summary>A header such as 3,1,2 looks like a state. Among rounded data, a first state that lists the vertices is one.</summary>
    private static void RefuseVerticesAsState(Trajectory data, IReadOnlyList<string> vertices)
    {
        if (!data.IsExact && vertices.ToHashSet().SetEquals(data.States().First().Select(value => value.ToString())))
        {
            throw new InvalidInputException(
                $"In {data.File}, the first row holds the numbers of the graph's vertices, so it may be a header or a state. "
                + $"Add {Setting.HasHeader.To(true)} or {Setting.HasHeader.To(false)}.");
        }
    }
}
