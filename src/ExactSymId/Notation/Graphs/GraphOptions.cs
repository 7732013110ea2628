using System.Globalization;

namespace ExactSymId.Notation.Graphs;

/// <summary>The layouts of plain text that can be mistaken for one another. All other formats announce themselves.</summary>
internal enum GraphLayout
{
    Edges,
    Matrix,
    AdjacencyList,
    Metis,
}

/// <summary>What the user says about a graph file, as in <c>graph(directed, header):PATH</c>. Null leaves a question to the file.</summary>
internal sealed record GraphOptions
{
    private const string Known = "directed, undirected, reverse, edges, matrix, adjlist, metis, header, noheader, rownames, counts, "
        + "multi, simple, bipartite, unweighted, source=NAME, target=NAME, weight=NAME, label=NAME, colour=NAME and vertices=1..N";

    private static readonly string[][] Exclusive =
    [
        ["directed", "undirected"],
        ["edges", "matrix", "adjlist", "metis"],
        ["header", "noheader", "counts"],
        ["multi", "simple"],
        ["unweighted", "weight"],
    ];

    public static GraphOptions None { get; } = new();

    public GraphLayout? Layout { get; init; }

    public bool? Directed { get; init; }

    /// <summary>Whether to turn every arc round, as for a matrix whose entry (i, j) is the action of j on i.</summary>
    public bool Reverse { get; init; }

    /// <summary>Whether the first row names the columns.</summary>
    public bool? Header { get; init; }

    /// <summary>Whether the first column names the rows.</summary>
    public bool RowNames { get; init; }

    /// <summary>Whether the first row gives the number of vertices.</summary>
    public bool Counts { get; init; }

    /// <summary>Whether the weights of parallel edges add up. Otherwise a repeated edge counts once.</summary>
    public bool? AddParallel { get; init; }

    /// <summary>Whether first ends and second ends, or rows and columns, are different vertices even when their names agree.</summary>
    public bool Bipartite { get; init; }

    public bool Unweighted { get; init; }

    /// <summary>The column of the first ends, by its name or its number from 1.</summary>
    public string? Source { get; init; }

    /// <summary>The column of the second ends.</summary>
    public string? Target { get; init; }

    /// <summary>The column or attribute that holds the weights.</summary>
    public string? Weight { get; init; }

    /// <summary>The column or attribute that holds the kinds of the edges.</summary>
    public string? Label { get; init; }

    /// <summary>The attribute that holds the colours of the vertices, or "none".</summary>
    public string? Colour { get; init; }

    /// <summary>The numbers of all vertices, for a list that cannot show those with no edge.</summary>
    public (int First, int Last)? Vertices { get; init; }

    /// <summary>Reads options in round brackets, if any stand here.</summary>
    public static GraphOptions Read(Scanner scanner)
    {
        GraphOptions options = None;
        if (!scanner.TryTake("("))
        {
            return options;
        }

        List<string> given = [];
        do
        {
            int start = scanner.Position;
            string word = scanner.TakeWhile(char.IsAsciiLetter);
            string? value = scanner.TryTake("=") ? scanner.TakeWhile(c => c is not (',' or ')')).Trim() : null;
            string? rival = given.Find(other => other == word || Array.Exists(Exclusive, set => set.Contains(word) && set.Contains(other)));
            if (rival is not null)
            {
                throw scanner.ErrorAt(start, $"the options {rival} and {word} answer the same question. Keep one");
            }

            given.Add(word);
            options = options.With(word, value) ?? throw scanner.ErrorAt(start, $"this is no option of a graph. They are {Known}");
        }
        while (scanner.TryTake(","));
        scanner.Expect(")");
        return options;
    }

    private static (int First, int Last)? Range(string text) =>
        text.Split("..", StringSplitOptions.TrimEntries) is [string from, string to]
        && int.TryParse(from, NumberStyles.None, CultureInfo.InvariantCulture, out int first)
        && int.TryParse(to, NumberStyles.None, CultureInfo.InvariantCulture, out int last)
        && first <= last
            ? (first, last)
            : null;

    private GraphOptions? With(string word, string? value) => (word, value) switch
    {
        ("directed" or "undirected", null) => this with { Directed = word == "directed" },
        ("reverse", null) => this with { Reverse = true },
        ("edges", null) => this with { Layout = GraphLayout.Edges },
        ("matrix", null) => this with { Layout = GraphLayout.Matrix },
        ("adjlist", null) => this with { Layout = GraphLayout.AdjacencyList },
        ("metis", null) => this with { Layout = GraphLayout.Metis },
        ("header" or "noheader", null) => this with { Header = word == "header" },
        ("rownames", null) => this with { RowNames = true },
        ("counts", null) => this with { Counts = true },
        ("multi" or "simple", null) => this with { AddParallel = word == "multi" },
        ("bipartite", null) => this with { Bipartite = true },
        ("unweighted", null) => this with { Unweighted = true },
        ("source", [_, ..]) => this with { Source = value },
        ("target", [_, ..]) => this with { Target = value },
        ("weight", [_, ..]) => this with { Weight = value },
        ("label", [_, ..]) => this with { Label = value },
        ("colour" or "color", [_, ..]) => this with { Colour = value },
        ("vertices", not null) when Range(value) is { } range => this with { Vertices = range },
        _ => null,
    };
}
