using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Systems;

namespace ExactSymId.Reports;

/// <summary>
/// What a report calls the variables and the left sides of the equations, and how it explains them. Every report names them
/// through this. A user's names are never read as markup or code.
/// </summary>
internal sealed class Variables
{
    /// <summary>The most nodes that a short report names.</summary>
    private const int MostNodesListed = 10;

    /// <summary>The names of the state's coordinates and then of the inputs, as they were given.</summary>
    private readonly string[] columnNames;

    private readonly string[] textNames;
    private readonly Lazy<string[]> latexNames;

    private Variables(SystemLayout layout, IEnumerable<string>? names, NodeList? nodes)
    {
        int columns = layout.Dimension + layout.Inputs;
        names ??= Enumerable.Range(0, columns).Select(column => layout.NameOf(layout.VariableAt(column)));
        Layout = layout;
        Nodes = nodes;
        columnNames = [.. names.Take(columns)];
        textNames = Array.ConvertAll(columnNames, QuotedUnlessWord);
        latexNames = new(() => Array.ConvertAll(columnNames, LatexNotation.Name));
    }

    public SystemLayout Layout { get; }

    /// <summary>The nodes to which the coordinates belong; null without a network.</summary>
    public NodeList? Nodes { get; }

    /// <summary>The line that follows equations in text, since a prime is often read as a derivative.</summary>
    public string Legend
    {
        get
        {
            string legend = Layout.IsContinuous ? "These are the equations of a flow: each gives a derivative in time." : EquationNotation.TextLegend;
            string delays = Layout.Delays > 0 ? " A mark [-k] means k steps before the present state." : "";
            string inputNames = Wording.Listed(textNames[Layout.Dimension..]);
            string inputs = Layout.Inputs switch
            {
                0 => "",
                1 => $" The input is {inputNames}.",
                _ => $" The inputs are {inputNames}.",
            };
            bool hasRadians = Layout.Functions.Any(function => function.Kind is FunctionKind.Sin or FunctionKind.Cos);
            return legend + delays + inputs + (hasRadians ? " Angles are in radians." : "");
        }
    }

    /// <summary>The same, as the last rows of an <c>align*</c> environment. A derivative needs none.</summary>
    public IEnumerable<string> LatexLegend
    {
        get
        {
            if (!Layout.IsContinuous)
            {
                yield return EquationNotation.LatexLegend;
            }

            if (Layout.Delays > 0)
            {
                yield return @"  &\text{($[-k]$ marks the state $k$ steps before the present one)}";
            }
        }
    }

    /// <summary>The variables of a class.</summary>
    /// <param name="systems">The class.</param>
    /// <param name="rowNames">The names in a row of data; null for the class's own, or else x1, x2, …, u1, u2, ….</param>
    public static Variables Of(SystemClass systems, IEnumerable<string>? rowNames = null) =>
        new(systems.Layout, rowNames ?? systems.ColumnNames, NodeList.Of(systems));

    public static Variables Of(Model model) => new(model.Layout, model.ColumnNames, model.Nodes);

    public string Name(int variable) => Layout.NameOf(variable, textNames);

    /// <summary>What the equation of a coordinate gives.</summary>
    public string LeftSide(int coordinate) => Layout.IsContinuous ? $"d{textNames[coordinate]}/dt" : $"{textNames[coordinate]}'";

    public string LatexLeftSide(int coordinate)
    {
        string name = latexNames.Value[coordinate];
        return Layout.IsContinuous ? $@"\frac{{d{name}}}{{dt}}" : $"{name}'";
    }

    public string Power(int variable, int exponent) => exponent == 1 ? Name(variable) : $"{Name(variable)}^{exponent}";

    public string LatexPower(int variable, int exponent) => LatexNotation.Power(Layout.NameOf(variable, latexNames.Value), exponent);

    public string Term(Monomial term) => Layout.Spelling(textNames).Term(term);

    /// <summary>A sentence that says which node each variable is; null without a network, or when the variables bear the nodes' names.</summary>
    /// <param name="inFull">Whether to name every node, and not only the first few.</param>
    public string? NodeLegend(bool inFull)
    {
        if (Nodes is not { } nodes || columnNames.Take(Layout.Dimension).SequenceEqual(nodes.Names))
        {
            return null;
        }

        string Pairing(int node)
        {
            string[] own = textNames[(node * nodes.Dimension)..((node + 1) * nodes.Dimension)];
            string name = nodes.Names[node];
            string shown = name.Length > 0 && name.All(char.IsAsciiDigit) ? name : QuotedUnlessWord(name);
            return $"{string.Join(", ", own)} {(own.Length == 1 ? "is" : "are")} node {shown}";
        }

        int listed = inFull ? nodes.Names.Count : Math.Min(nodes.Names.Count, MostNodesListed);
        string rest = listed < nodes.Names.Count ? $"; and so on through the {nodes.Names.Count} nodes" : "";
        return $"In the network, {string.Join("; ", Enumerable.Range(0, listed).Select(Pairing))}{rest}.";
    }

    private static string QuotedUnlessWord(string name)
    {
        bool isWord = name.Length > 0 && char.IsLetter(name[0]) && name.All(c => char.IsLetterOrDigit(c) || c is '_' or '.');
        return isWord ? name : $"\"{CsvText.WithoutControls(name)}\"";
    }
}
