using System.Globalization;
using ExactSymId.Numbers;

namespace ExactSymId.Notation.Graphs;

/// <summary>An edge whose ends are still names. A null weight is 1, unless the attributes hold one.</summary>
internal readonly record struct NamedEdge(int Line, string From, string To, bool? IsArc, Cyclotomic? Weight, Attributes? Attributes);

/// <summary>
/// Orders the vertices of a file that does not declare them. Whole numbers are put in rising order,
/// and any other names in the order in which they first occur.
/// </summary>
internal static class VertexOrder
{
    public static List<string> Sorted(GraphSource source, List<string> names) =>
        names.TrueForAll(source.IsWhole) ? [.. names.OrderBy(name => source.Number(name)!.Value.Numerator)] : names;

    /// <summary>Adds the given vertices, those that the edges name, those in a range of numbers, and then the edges.</summary>
    public static void AddAll(GraphSource source, NetworkBuilder network, List<string> vertices, List<NamedEdge> edges, (int First, int Last)? range)
    {
        IEnumerable<string> ends = edges.SelectMany(edge => new[] { edge.From, edge.To });
        Side all = Side.Of(source, vertices.Concat(ends), range);
        all.Names.ForEach(name => network.AddVertex(1, name));
        foreach (NamedEdge edge in edges)
        {
            network.AddEdge(edge.Line, all.PlaceOf[edge.From], all.PlaceOf[edge.To], edge.IsArc, edge.Weight, edge.Attributes);
        }
    }

    /// <summary>Adds edges whose first ends and second ends are named apart, with the sizes of the two sides if they are known.</summary>
    public static void AddBipartite(GraphSource source, NetworkBuilder network, List<NamedEdge> edges, (int Left, int Right)? sizes)
    {
        Side left = Side.Of(source, edges.Select(edge => edge.From), sizes is null ? null : (1, sizes.Value.Left));
        Side right = Side.Of(source, edges.Select(edge => edge.To), sizes is null ? null : (1, sizes.Value.Right));
        BipartiteSides.AddVertices(source, network, left.Names, right.Names);
        foreach (NamedEdge edge in edges)
        {
            network.AddEdge(edge.Line, left.PlaceOf[edge.From], left.Names.Count + right.PlaceOf[edge.To], edge.IsArc, edge.Weight, edge.Attributes);
        }
    }

    /// <summary>Names in order, and the place of each spelling among them: 1, 01 and 1.0 are one vertex.</summary>
    private sealed record Side(List<string> Names, Dictionary<string, int> PlaceOf)
    {
        public static Side Of(GraphSource source, IEnumerable<string> occurrences, (int First, int Last)? range)
        {
            List<string> spellings = [.. occurrences.Distinct()];
            if (range is { } known && spellings.Find(name => !(source.Natural(name) >= known.First && source.Natural(name) <= known.Last)) is { } outsider)
            {
                throw source.Error(LineOf(source, outsider), $"'{outsider}' is not among the vertices {known.First} to {known.Last}. Give their range, as in {GraphSource.Spell("vertices=0..9")}");
            }

            if (!spellings.TrueForAll(source.IsWhole))
            {
                CheckWords(source, spellings);
                return new Side(spellings, spellings.Index().ToDictionary(name => name.Item, name => name.Index));
            }

            BigInteger ValueOf(string name) => source.Number(name)!.Value.Numerator;
            BigInteger[] values = [.. spellings.Select(ValueOf).Distinct().Order()];
            if (values.Length < spellings.Count)
            {
                string[] alike = [.. spellings.GroupBy(ValueOf).First(set => set.Count() > 1)];
                source.Notes.Add($"Names that spell one number, such as '{alike[0]}' and '{alike[1]}', were read as one vertex.");
            }

            if (range is (int first, int last))
            {
                Groups.GroupLimits.CheckDimension(last - (long)first + 1);
                values = [.. Enumerable.Range(first, last - first + 1).Select(number => (BigInteger)number)];
            }
            else if (values.Length > 0 && values[0] >= 0 && values[0] <= 1 && values[^1] - values[0] >= values.Length)
            {
                string option = GraphSource.Spell($"vertices={values[0]}..{values[^1]}");
                source.Notes.Add($"Some numbers up to {values[^1]} occur in no edge, and are no vertices. To include them, write {option}.");
            }

            List<string> names = [.. values.Select(value => value.ToString(CultureInfo.InvariantCulture))];
            return new Side(names, spellings.ToDictionary(name => name, name => Array.BinarySearch(values, ValueOf(name))));
        }

        /// <summary>Refuses names that are rather the remains of another format, or marks for a missing value.</summary>
        private static void CheckWords(GraphSource source, List<string> names)
        {
            if (names.Find(name => name.AsSpan().CountAny('(', '[', '{') != name.AsSpan().CountAny(')', ']', '}')) is { } broken)
            {
                throw source.Error(LineOf(source, broken), $"the name '{broken}' has a bracket with no partner. Write all edges in brackets, or none");
            }

            bool LooksLikeEdge(string name) => name.Contains("--", StringComparison.Ordinal) || (name.Split('-') is [string a, string b] && source.IsWhole(a) && source.IsWhole(b));
            if (names.TrueForAll(LooksLikeEdge) && source.Options.Layout is null)
            {
                throw source.Error(LineOf(source, names[0]), $"'{names[0]}' may be an edge or a name. Write one edge a line, as 'a b'; if it is a name, write {GraphSource.Spell("edges")}");
            }

            List<string> words = names.FindAll(name => !source.IsNumber(name));
            bool areMostlyNumbers = 2 * words.Count < names.Count;
            if (words.Find(name => NumeralParser.IsMissing(name)) is { } missing)
            {
                if (areMostlyNumbers || NumeralParser.IsSpreadsheetError(missing))
                {
                    throw source.Error(LineOf(source, missing), $"'{missing}' marks a missing value. Remove the line; for a vertex with no edges, write it twice with weight 0");
                }

                source.Notes.Add($"'{missing}' was read as the name of a vertex, not as a missing value.");
            }
            else if (areMostlyNumbers && words.Count > 0)
            {
                source.Notes.Add($"Most names are numbers, but '{words[0]}' (line {LineOf(source, words[0])}) was read as a vertex too.");
            }
        }

        private static int LineOf(GraphSource source, string name) =>
            Math.Max(1, source.Lines.Find(line => line.Text.Contains(name, StringComparison.Ordinal)).Number);
    }
}
