using System.Text.RegularExpressions;

namespace ExactSymId.Notation.Graphs;

/// <summary>
/// Decides whether the first row of an edge list is a header. Taken for an edge, a header adds two vertices that are
/// joined only to each other, and doubles the order of the group. So only a first row whose names occur in no other edge is in doubt.
/// </summary>
internal static partial class EdgeListHeader
{
    private static readonly HashSet<string> ColumnWords = new(
        ("source target from to src dst dest destination origin start end head tail node vertex id first second left right "
        + "fromnode tonode fromnodeid tonodeid sourceid targetid nodea nodeb parent child sender receiver recipient pre post ego alter").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    /// <summary>Nouns that head columns in pairs, as in gene1 and gene2.</summary>
    private static readonly HashSet<string> ColumnStems = new(
        ("v x var col column node nodes endnodes vertex id name item gene protein user person author actor word "
        + "species city region neuron cell agent interactor character country station bus site atom").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    public static bool IsPresent(GraphSource source, List<GraphRow> rows)
    {
        if (source.Options.Header is bool given)
        {
            return given;
        }

        if (rows[0] is not { Fields: [string first, string second, ..] top, IsArc: null, Attributes: null })
        {
            return false;
        }

        List<GraphRow> rest = rows[1..];
        if (first.Length == 0)
        {
            // An empty corner stands above the names of the rows, unless the row is an edge that lacks its first end.
            return top.Count > 2 && (rows[0].OpensWithRowName || !top.Exists(source.IsNumber) || (second == "0" && MatrixReader.CountUp(source, top[1..])));
        }

        if (top.Count > 2 && !top.Exists(source.IsNumber) && EdgeColumns.NamesEnds(top))
        {
            return true;
        }

        HashSet<string> names = [.. rest.SelectMany(row => row.Fields.Take(2))];
        if (names.Contains(first) || names.Contains(second))
        {
            return false;
        }

        if (top.Exists(source.IsNumber))
        {
            // pandas heads unnamed columns 0, 1, 2.
            return first == "0" && MatrixReader.CountUp(source, top) && names.Count > 0 && !names.Any(source.IsNumber);
        }

        bool namesColumns = IsColumnWord(first) && IsColumnWord(second) && !rest.Exists(row => IsColumnWord(row.Fields[0]));
        bool HoldsNumbers(int column) => rest.TrueForAll(row => column < row.Fields.Count && source.IsNumber(row.Fields[column]));
        bool hasWordsOverNumbers = rest.Count > 0 && (names.All(source.IsNumber) || Enumerable.Range(2, top.Count - 2).Any(HoldsNumbers));
        string? stem = CommonStem(first, second);
        bool stemIsAlone = stem is not null && !names.Any(name => CommonStem(first, name, anyEnding: true) == stem);
        bool numbersColumns = stemIsAlone && rest.Count > 0 && stem is not ("x" or "v") && ColumnStems.Contains(stem!);
        if (namesColumns || hasWordsOverNumbers || numbersColumns)
        {
            return true;
        }

        if (rest.Count > 0)
        {
            RefuseOrNote(source, rows[0], rest, names, isNumberedPair: stemIsAlone && stem!.Length > 1);
        }

        return false;
    }

    /// <summary>Nothing shows that the first row is a header. It is refused if it stands out from the rest, and otherwise is an edge, with a note.</summary>
    private static void RefuseOrNote(GraphSource source, GraphRow top, List<GraphRow> rest, HashSet<string> names, bool isNumberedPair)
    {
        (string first, string second) = (top.Fields[0], top.Fields[1]);
        HashSet<string> shapes = [.. names.Select(Shape)];
        bool looksDifferent = !shapes.Contains(Shape(first)) && !shapes.Contains(Shape(second));
        bool areWords = (first + second).All(c => !char.IsDigit(c)) && Math.Min(first.Length, second.Length) > 2;
        bool isDoubtful = looksDifferent || (areWords && !HasLoneEdge(rest)) || isNumberedPair || (first, second) is ("u", "v") or ("i", "j")
            || ((IsColumnWord(first) || IsColumnWord(second)) && !names.Any(IsColumnWord))
            || rest.TrueForAll(row => row.Separator != top.Separator);
        if (isDoubtful)
        {
            throw source.Error(top.Line, $"'{first}' and '{second}' occur in no other edge, so this line may be a header or an edge. "
                + $"Write {GraphSource.Spell("header")} or {GraphSource.Spell("noheader")}");
        }

        source.Notes.Add($"Line {top.Line} was read as an edge, though '{first}' and '{second}' occur nowhere else. If it is a header, write {GraphSource.Spell("header")}.");
    }

    /// <summary>Refuses a row among the edges that is a header under a title, a repeated header, or a spreadsheet's total.</summary>
    public static void RefuseStrays(GraphSource source, List<NamedEdge> edges, List<string>? header)
    {
        bool RepeatsHeader(NamedEdge edge) => header is not null && header.Contains(edge.From) && header.Contains(edge.To);
        bool IsStray(NamedEdge edge) => !source.IsNumber(edge.From)
            && (RepeatsHeader(edge) || EdgeColumns.NamesEnds([edge.From, edge.To]) || edge.From.ToUpperInvariant() is "TOTAL" or "SUM");

        foreach (NamedEdge stray in source.Options.Header == false ? [] : edges.Where(IsStray).Take(1))
        {
            if (edges.TrueForAll(edge => IsStray(edge) || (edge.From != stray.From && edge.To != stray.From)))
            {
                throw source.Error(stray.Line, $"'{stray.From} {stray.To}' looks like a header or a total among the edges. "
                    + $"Put '#' before lines that are no edges, or write {GraphSource.Spell("noheader")} if all are");
            }
        }
    }

    /// <summary>Whether some edge joins two vertices that have no other.</summary>
    private static bool HasLoneEdge(List<GraphRow> rows)
    {
        Dictionary<string, int> degree = rows.SelectMany(row => row.Fields.Take(2)).CountBy(name => name).ToDictionary();
        return rows.Exists(row => row.Fields.Take(2).All(name => degree[name] == 1));
    }

    private static bool IsColumnWord(string field) => ColumnWords.Contains(string.Concat(field.Where(char.IsAsciiLetter)));

    /// <summary>What two names share if they end in 1 and 2, 0 and 1, or a and b; or, if asked, in any numbers or letters.</summary>
    private static string? CommonStem(string first, string second, bool anyEnding = false)
    {
        (Match one, Match other) = (Ending().Match(first), Ending().Match(second));
        string endings = (one.Groups[2].Value + other.Groups[2].Value).ToUpperInvariant();
        bool isPair = one.Success && other.Success && one.Groups[1].Value == other.Groups[1].Value;
        return isPair && (anyEnding || endings is "12" or "01" or "AB" or "IJ" or "XY") ? one.Groups[1].Value : null;
    }

    /// <summary>The pattern of a name: "Ann" and "Bo" share one, and so do "G1" and "G27".</summary>
    private static string Shape(string name) =>
        $"{char.IsUpper(name.FirstOrDefault())} {name.Any(char.IsLower)} {name.Any(char.IsDigit)} {name.Length == 1}";

    [GeneratedRegex(@"^(.+?)[ _.-]?([0-9]+|[A-Za-z])$")]
    private static partial Regex Ending();
}
