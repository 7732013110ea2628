using System.Text.RegularExpressions;

namespace ExactSymId.Notation.Graphs;

/// <summary>What the comments of a list of edges say about it, as KONECT, SNAP, Octave and people write them.</summary>
internal sealed partial record CommentHints
{
    /// <summary>True if the lines are arcs. Otherwise null, since the user may overrule a comment.</summary>
    public bool? IsDirected { get; private init; }

    /// <summary>Whether the file opens as KONECT's do. Its third column is then a weight, and its fourth a time.</summary>
    public bool IsKonect { get; private init; }

    public bool IsBipartite { get; private init; }

    public bool HasParallelEdges { get; private init; }

    /// <summary>The numbers of first and second ends, which count from 1.</summary>
    public (int Left, int Right)? Sizes { get; private init; }

    /// <summary>The number of vertices, with no word on how they are numbered.</summary>
    public int? VertexCount { get; private init; }

    public static CommentHints Read(GraphSource source)
    {
        List<TextLine> comments = source.Comments;
        string[] WordsOf(int index) => index < comments.Count ? (comments[index] with { Text = comments[index].Text[1..] }).Words() : [];
        if (WordsOf(0) is [("sym" or "asym" or "bip") and var structure, .. { Length: <= 1 } weights])
        {
            return new CommentHints
            {
                IsKonect = true,
                IsDirected = structure == "asym" ? true : null,
                IsBipartite = structure == "bip",
                HasParallelEdges = weights is ["positive"] or [['m', 'u', 'l', 't', 'i', ..]],
                Sizes = Array.ConvertAll(WordsOf(1), source.Natural) is [not null, int left, int right] ? (left, right) : null,
            };
        }

        int? Stated(Regex pattern) => comments.Select(comment => pattern.Match(comment.Text)).FirstOrDefault(match => match.Success) is { } found
            ? source.Natural(found.Groups[1].Value)
            : null;

        if (comments.Exists(comment => comment.Text is "# type: sparse matrix" or "# type: sparse bool matrix") && Stated(OctaveRows()) is int size)
        {
            return new CommentHints { IsDirected = true, Sizes = (size, size) };
        }

        return new CommentHints { IsDirected = SaysDirected(source) ? true : null, VertexCount = Stated(NodeCount()) };
    }

    private static bool SaysDirected(GraphSource source)
    {
        List<TextLine> mentions = source.Comments.FindAll(comment => MentionOfDirected().IsMatch(Denial().Replace(comment.Text, "")));
        if (mentions.Count == 0 || source.Options.Directed is not null || source.Lines[0].Text.Contains("->", StringComparison.Ordinal))
        {
            return false;
        }

        bool isDenied = source.Comments.Exists(comment => Denial().IsMatch(comment.Text));
        if (!isDenied && mentions.Exists(comment => StatementOfDirected().IsMatch(comment.Text)))
        {
            return true;
        }

        throw source.Error(mentions[0].Number, $"this comment leaves open whether the edges have a direction. Write {GraphSource.Spell("directed")} or {GraphSource.Spell("undirected")}");
    }

    [GeneratedRegex(@"\b(directed|digraph|arcs)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MentionOfDirected();

    [GeneratedRegex(@"^\W*((this|the graph|the network) is |edges are |type\W+)?(an? )?((un)?weighted,? )?(directed|digraph)\b(?!\?)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex StatementOfDirected();

    [GeneratedRegex(@"\b(un-?|non-?|not (a )?)directed\b|\bdirected\W+(false|no|0)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Denial();

    [GeneratedRegex(@"^\W*(?:nodes|vertices): *([0-9]+)(?:\s+edges:|$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NodeCount();

    [GeneratedRegex(@"^# rows: ([0-9]+)")]
    private static partial Regex OctaveRows();
}
