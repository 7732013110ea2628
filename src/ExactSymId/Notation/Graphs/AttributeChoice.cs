using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Notation.Graphs;

/// <summary>The named values of a vertex or an edge. The case of a name does not matter.</summary>
internal sealed class Attributes() : Dictionary<string, string>(StringComparer.OrdinalIgnoreCase)
{
    /// <summary>Removes a value that the format gives a meaning of its own, and returns it.</summary>
    public string? Take(string name) => Remove(name, out string? value) ? value : null;
}

/// <summary>
/// Decides which attributes a symmetry must keep. Files mix structure (a weight, a sign) with drawing and bookkeeping
/// (a position, an id), so an attribute that differs from place to place is used, mentioned in a note, or asked about.
/// </summary>
internal sealed class AttributeChoice(GraphSource source)
{
    private static readonly string[] WeightNames = ["weight", "weights", "value"];
    private static readonly string[] KindNames = ["sign", "type", "kind", "interaction", "relation"];
    private static readonly string[] ColourNames = ["color", "colour"];

    private static readonly HashSet<string> Bookkeeping = new(StringComparer.OrdinalIgnoreCase)
    {
        "", "id", "key", "index", "name", "edge id", "networkx_key", "x", "y", "z", "r", "g", "b", "pos", "lp", "size", "width", "height",
    };

    /// <summary>A colour for each vertex, numbered from 0.</summary>
    public int[] Colours(List<Attributes?> vertices, string? definedByFormat)
    {
        string? asked = source.Options.Colour;
        string? chosen = asked == "none" ? null : Existing(asked, vertices, "vertex") ?? definedByFormat;
        List<string> unused = Varying(vertices, chosen);
        if (asked is null && FirstOf(ColourNames, unused) is { } colour)
        {
            throw source.Error(source.Lines[0].Number, $"the vertices differ in '{colour}', which may be structure or only drawing. "
                + $"Write {GraphSource.Spell($"colour={colour}")} if symmetries must keep it, or else {GraphSource.Spell("colour=none")}");
        }

        if (asked is null && unused.Count > 0)
        {
            source.Notes.Add($"Ignored the vertices' {Quoted(unused)}. To make symmetries keep one, write {GraphSource.Spell($"colour={unused[0]}")}.");
        }

        Dictionary<string, int> numberOf = [];
        return [.. vertices.Select(attributes =>
        {
            string value = Value(attributes, chosen);
            numberOf.TryAdd(value, numberOf.Count);
            return numberOf[value];
        })];
    }

    /// <summary>The function that gives each listed edge its weight and label.</summary>
    public Func<ListedEdge, NetworkEdge> ForEdges(List<ListedEdge> edges)
    {
        GraphOptions options = source.Options;
        List<Attributes?> all = edges.ConvertAll(edge => edge.Attributes);
        string? weightName = Existing(options.Weight, all, "edge");
        string? labelName = Existing(options.Label, all, "edge");
        bool userHasChosen = options.Unweighted || weightName is not null || labelName is not null;
        if (!options.Unweighted)
        {
            weightName ??= FirstOf(WeightNames, NamesIn(all).Where(name => !name.Equals(labelName, StringComparison.OrdinalIgnoreCase)));
        }

        if (!userHasChosen)
        {
            labelName = FirstOf(KindNames, Varying(all));
            MentionUnused(Varying(all, weightName, labelName), weightName ?? labelName, edges);
        }

        return edge =>
        {
            string? written = weightName is null ? null : edge.Attributes?.GetValueOrDefault(weightName);
            Cyclotomic weight = written is null ? edge.Weight : source.Weight(written, edge.Line);
            bool dropsWeight = options.Unweighted && !weight.IsZero;
            return new NetworkEdge(edge.From, edge.To, dropsWeight ? Cyclotomic.One : weight, Value(edge.Attributes, labelName));
        };
    }

    private static List<string> NamesIn(List<Attributes?> items) =>
        [.. items.OfType<Attributes>().SelectMany(item => item.Keys).Distinct(StringComparer.OrdinalIgnoreCase)];

    private static string? FirstOf(string[] wanted, IEnumerable<string> present) =>
        wanted.SelectMany(name => present.Where(other => other.Equals(name, StringComparison.OrdinalIgnoreCase))).FirstOrDefault();

    private static string Quoted(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"'{name}'"));

    private void MentionUnused(List<string> unused, string? used, List<ListedEdge> edges)
    {
        if (unused.Count == 0)
        {
            return;
        }

        string keep = $"{GraphSource.Spell($"weight={unused[0]}")} or {GraphSource.Spell($"label={unused[0]}")}";
        if (used is null)
        {
            throw source.Error(edges[0].Line, $"the edges differ in {Quoted(unused)}. If symmetries must keep that, write {keep}; otherwise {GraphSource.Spell("unweighted")}");
        }

        source.Notes.Add($"Kept the edges' '{used}' and ignored their {Quoted(unused)}. To make symmetries keep one, write {keep}.");
    }

    /// <summary>The attribute that an option names, which something must have.</summary>
    private string? Existing(string? name, List<Attributes?> items, string owner)
    {
        if (name is null || items.Exists(item => item?.ContainsKey(name) == true))
        {
            return name;
        }

        List<string> present = NamesIn(items);
        throw source.Error(source.Lines[0].Number, $"no {owner} has a value called '{name}'. {(present.Count > 0 ? $"There are {Quoted(present)}" : "Leave out that option")}");
    }

    /// <summary>The attributes that are not the same everywhere, apart from bookkeeping and those already used.</summary>
    private List<string> Varying(List<Attributes?> items, params string?[] used) => NamesIn(items).FindAll(name =>
        !Bookkeeping.Contains(name)
        && !used.Contains(name, StringComparer.OrdinalIgnoreCase)
        && items.Exists(item => Value(item, name) != Value(items[0], name)));

    /// <summary>A value in one spelling, so that 1 and 1.0 are alike; empty if there is none.</summary>
    private string Value(Attributes? attributes, string? name) =>
        name is not null && attributes?.GetValueOrDefault(name) is { } text ? source.Number(text)?.ToString() ?? text : "";
}
