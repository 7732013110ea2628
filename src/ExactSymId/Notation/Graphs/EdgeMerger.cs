using ExactSymId.Systems;

namespace ExactSymId.Notation.Graphs;

/// <summary>Keeps one edge for each pair of ends and label, and counts what it merged.</summary>
/// <param name="source">The file, for messages.</param>
/// <param name="isDirected">Whether (a, b) and (b, a) are different pairs.</param>
/// <param name="addsParallel">Whether the weights of repeats add up. Otherwise they must agree.</param>
internal sealed class EdgeMerger(GraphSource source, bool isDirected, bool addsParallel)
{
    private readonly Dictionary<(int Low, int High, string Label), int> placeOf = [];
    private readonly List<(NetworkEdge Edge, int Line)> kept = [];
    private int repeats;
    private int reversedRepeats;

    public void Add(int line, NetworkEdge edge)
    {
        (int, int, string) key = isDirected || edge.From <= edge.To ? (edge.From, edge.To, edge.Label) : (edge.To, edge.From, edge.Label);
        if (placeOf.TryAdd(key, kept.Count))
        {
            kept.Add((edge, line));
            return;
        }

        int place = placeOf[key];
        (NetworkEdge earlier, int earlierLine) = kept[place];
        bool isReversed = earlier.From != edge.From;
        repeats++;
        reversedRepeats += isReversed ? 1 : 0;
        if (addsParallel)
        {
            kept[place] = (earlier with { Weight = earlier.Weight + edge.Weight }, earlierLine);
        }
        else if (earlier.Weight != edge.Weight)
        {
            string asArcs = isReversed ? $", or read arcs with {GraphSource.Spell("directed")}" : "";
            throw source.Error(line, $"this edge has another weight on line {earlierLine}. Keep one, or add them with {GraphSource.Spell("multi")}{asArcs}");
        }
    }

    /// <summary>The merged edges. One of weight 0 is no edge.</summary>
    public List<NetworkEdge> Edges() => [.. kept.Select(entry => entry.Edge).Where(edge => !edge.Weight.IsZero)];

    public string DescribeRepeats() => repeats switch
    {
        0 => "no repeats",
        _ when addsParallel => $"{NetworkBuilder.Counted(repeats, "parallel edge")} added as weight",
        _ => $"{NetworkBuilder.Counted(repeats, "repeat")} merged",
    };

    /// <summary>The other readings that the repeats suggest.</summary>
    public IEnumerable<string> Advice(bool directionIsUnstated)
    {
        int plainEdges = kept.Count(entry => entry.Edge.From != entry.Edge.To);
        bool listsAllBothWays = repeats == reversedRepeats && repeats == plainEdges;
        if (directionIsUnstated && reversedRepeats > 0 && !listsAllBothWays)
        {
            yield return $"Only some edges are listed both ways. If the order of their ends matters, write {GraphSource.Spell("directed")}.";
        }

        if (repeats > 0 && !listsAllBothWays && source.Options.AddParallel is null)
        {
            yield return addsParallel
                ? $"To count parallel edges once, write {GraphSource.Spell("simple")}."
                : $"To count parallel edges as weights, write {GraphSource.Spell("multi")}.";
        }

        int weightless = kept.Count(entry => entry.Edge.Weight.IsZero && entry.Edge.From != entry.Edge.To);
        if (weightless > 0)
        {
            yield return $"Left out {NetworkBuilder.Counted(weightless, "edge")} of weight 0.";
        }
    }
}
