using System.Buffers;
using ExactSymId.Identification;

namespace ExactSymId.Notation;

/// <summary>
/// Matches columns to the nodes of a network when each node has several coordinates. A label such as a_x, x_a or x3 is split
/// into a node's name and a coordinate's. The right way to split is the one that names every node with every coordinate once.
/// </summary>
/// <param name="nodes">The names of the nodes.</param>
/// <param name="size">The number of coordinates of a node.</param>
/// <param name="data">A trajectory whose columns stand for all.</param>
internal sealed class NodeColumns(IReadOnlyList<string> nodes, int size, Trajectory data)
{
    private const string SeparatorList = "_.: -[(";

    private static readonly SearchValues<char> Separators = SearchValues.Create(SeparatorList);

    /// <summary>The places at which a label may be cut in two.</summary>
    private static readonly Func<string, int>[] Cuts =
    [
        label => label.AsSpan().LastIndexOfAny(Separators),
        label => label.AsSpan().IndexOfAny(Separators),
        label => ColumnNames.Stem(label).Length,
        label => label.TakeWhile(char.IsAsciiDigit).Count(),
        label => label.Length - 1,
        _ => 1,
    ];

    private readonly TrajectoryColumn[] columns = data.ColumnsOf(ColumnRole.State);

    /// <summary>The place of each node among the blocks of columns; null when only position can say.</summary>
    /// <exception cref="InvalidInputException">A column is of no node, or a node's columns do not stand together.</exception>
    public int[]? Match()
    {
        Split[] splits = [.. Splits()];

        // If the labels can be read in two ways, as x1_2 can, the one that keeps each node's columns together comes first.
        Split[] grids = [.. splits.Where(IsGrid).OrderByDescending(IsInBlocks)];
        foreach (Split grid in grids)
        {
            if (VertexMatching.ByNameOrNumber(grid.DistinctNodes, nodes) is { } places)
            {
                RequireBlocks(grid);
                return places;
            }
        }

        if (grids.FirstOrDefault(grid => VertexMatching.OnlyPositionIsLeft(grid.DistinctNodes, nodes)) is { } unnamed)
        {
            RequireBlocks(unnamed);
            return null;
        }

        string[] labels = [.. columns.Select(column => column.Label)];
        if (VertexMatching.OnlyCount(labels))
        {
            return null;
        }

        HashSet<string> known = [.. nodes];
        Split best = splits.MaxBy(split => split.Nodes.Count(known.Contains))!;
        bool namesNoNode = !best.Nodes.Any(known.Contains) && grids.Length == 0;
        if (namesNoNode && nodes.All(ColumnNames.IsNumber) && VertexMatching.OnlyCount(nodes))
        {
            return null;
        }

        throw new InvalidInputException(ExplainMismatch(labels, best, known));
    }

    private static string Trimmed(string part) => part.AsSpan().Trim(SeparatorList).TrimEnd("])").ToString();

    /// <summary>Each way to cut the labels, with the node's name before the cut and after it, and with units and without.</summary>
    private IEnumerable<Split> Splits()
    {
        string[] whole = [.. columns.Select(column => column.Label)];
        foreach (string[] labels in new[] { whole, Array.ConvertAll(whole, ColumnNames.WithoutUnit) })
        {
            foreach (Func<string, int> cut in Cuts)
            {
                int Place(string label) => Math.Clamp(cut(label), 0, label.Length);
                string[] before = Array.ConvertAll(labels, label => Trimmed(label[..Place(label)]));
                string[] after = Array.ConvertAll(labels, label => Trimmed(label[Place(label)..]));
                yield return new Split(before, after);
                yield return new Split(after, before);
            }
        }
    }

    private bool IsGrid(Split split) =>
        columns.Length == nodes.Count * size
        && split.DistinctNodes.Length == nodes.Count
        && split.Coordinates.Distinct().Count() == size
        && split.Nodes.Zip(split.Coordinates).Distinct().Count() == columns.Length;

    /// <summary>Whether each node's columns stand together, with the coordinates in the order of the first node's.</summary>
    private bool IsInBlocks(Split split) => Enumerable.Range(0, columns.Length)
        .All(i => split.Nodes[i] == split.Nodes[i - (i % size)] && split.Coordinates[i] == split.Coordinates[i % size]);

    private void RequireBlocks(Split split)
    {
        if (IsInBlocks(split))
        {
            return;
        }

        Dictionary<string, int> nodeRank = ColumnNames.PlacesOf(split.DistinctNodes);
        Dictionary<string, int> coordinateRank = ColumnNames.PlacesOf([.. split.Coordinates.Distinct()]);
        int[] order = [.. Enumerable.Range(0, columns.Length).OrderBy(i => (nodeRank[split.Nodes[i]], coordinateRank[split.Coordinates[i]]))];
        string Reordered(Setting option, TrajectoryColumn[] given) => ColumnChoice.Advise(option, [.. order.Select(i => given[i].Index)], "that order");

        TrajectoryColumn[] velocities = data.ColumnsOf(ColumnRole.Velocity);
        string ofVelocities = velocities.Length > 0 ? $" and {Reordered(Setting.VelocityColumns, velocities)}" : "";
        throw new InvalidInputException(
            $"In {data.File}, each node's {size} columns must stand together and in one order: "
            + $"{ColumnNames.List([.. order.Select(i => columns[i].Label)])}. Give {Reordered(Setting.Columns, columns)}{ofVelocities}.");
    }

    private string ExplainMismatch(string[] labels, Split split, HashSet<string> known)
    {
        string[] strangers = [.. labels.Where((_, i) => !known.Contains(split.Nodes[i]))];
        ILookup<string, string> coordinatesOf = split.Nodes.Zip(split.Coordinates).ToLookup(pair => pair.First, pair => pair.Second);
        string[] incomplete = [.. nodes.Where(node => coordinatesOf[node].Count() != size)];
        string fault = (strangers.Length, incomplete.Length) switch
        {
            (1, _) => $"the column {ColumnNames.List(strangers)} is named for no vertex of the network",
            ( > 1, _) => $"the columns {ColumnNames.List(strangers)} are named for no vertex of the network",
            (_, > 0) => $"there are not {size} columns for {(incomplete.Length == 1 ? "the vertex" : "each of the vertices")} {ColumnNames.List(incomplete)}",
            _ => "the nodes' columns do not name the same coordinates",
        };
        string advice = $"Name each column for its node and its coordinate, as in '{nodes[0]}_x', and pick the state's with {Setting.Columns}; "
            + $"or, if they are {size} each of {ColumnNames.List(nodes)} in that order, add {Setting.MatchByPosition.To(true)}.";
        return string.Join(' ', [$"In {data.File}, {fault}.", advice, .. data.Notes]);
    }

    /// <summary>For each column, the part of its label that is taken for the node, and the rest.</summary>
    private sealed record Split(string[] Nodes, string[] Coordinates)
    {
        public string[] DistinctNodes { get; } = [.. Nodes.Distinct()];
    }
}
