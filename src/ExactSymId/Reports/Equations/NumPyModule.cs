using System.Text;
using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Reports;

/// <summary>Writes a model as a Python module with one function. The user's names occur in it only as strings.</summary>
internal sealed class NumPyModule(Model model)
{
    /// <summary>Python's compiler recurses along a sum, so longer ones are written as lists.</summary>
    private const int MaxSummands = 200;

    private readonly SystemLayout layout = model.Layout;
    private readonly bool isModular = model.Modulus is not null;

    /// <summary>The function's arguments: the state, and the earlier states and the inputs if the model has any.</summary>
    private IEnumerable<string> Arguments
    {
        get
        {
            yield return "x";
            if (layout.Delays > 0)
            {
                yield return "past";
            }

            if (layout.Inputs > 0)
            {
                yield return "u";
            }
        }
    }

    /// <exception cref="InvalidInputException">A coefficient has no residue for the model's modulus.</exception>
    public string Write()
    {
        var page = new Page().Line("import numpy as np").Line();
        page.Line($"NAMES = {StringList(model.Names)}");
        if (layout.Inputs > 0)
        {
            page.Line($"INPUTS = {StringList(model.ColumnNames.Skip(layout.Dimension))}");
        }

        if (model.Nodes is { } nodes)
        {
            page.Line($"NODES = {StringList(nodes.Names)}");
        }

        page.Line().Line();
        page.Line($"def {(layout.IsContinuous ? "velocity" : "step")}({string.Join(", ", Arguments)}):");
        page.Line($"    \"\"\"{Description()}\"\"\"");
        foreach (string argument in Arguments)
        {
            page.Line($"    {argument} = {Converted(argument)}");
        }

        page.Line("    return np.array([");
        var spelling = FunctionSpelling.NumPy(layout.Functions, Power, RealFactor);
        var style = new SumStyle(value => isModular ? value.ToString() : CoefficientText.PythonFactor(value, model.IsExact), spelling.Term, "*");
        IReadOnlyList<Polynomial> equations = model.Modulus is { } prime ? new ModularImage(model, prime).Reduce(model.Equations) : model.Equations;
        foreach (Polynomial equation in equations)
        {
            string[] summands = [.. style.Summands(equation)];
            string sum = summands.Length > MaxSummands ? $"sum([{string.Join(", ", summands)}])" : SumText.Join(summands);
            page.Line($"        {sum},");
        }

        return page.Line(isModular ? $"    ], dtype=object) % {model.Modulus}" : "    ])").ToString();
    }

    /// <summary>A coefficient inside a function. It is real, though it may be written in complex roots of unity.</summary>
    private static string RealFactor(Cyclotomic value)
    {
        string factor = CoefficientText.PythonFactor(value, isExact: true);
        return value.IsRational ? factor : $"np.real({factor})";
    }

    private static string StringList(IEnumerable<string> names) => $"[{string.Join(", ", names.Select(StringLiteral))}]";

    private static string StringLiteral(string name)
    {
        static string Escape(Rune rune) => rune.Value switch
        {
            '"' or '\\' => $"\\{rune}",
            >= ' ' and <= '~' => rune.ToString(),
            <= 0xFFFF => $"\\u{rune.Value:x4}",
            _ => $"\\U{rune.Value:x8}",
        };

        return $"\"{string.Concat(name.EnumerateRunes().Select(Escape))}\"";
    }

    private string Description()
    {
        string result = layout.IsContinuous ? "The derivative dx/dt at the state x." : "The next state, one step after x. It is not a derivative.";
        string delays = layout.Delays > 0 ? " past[0] is the state one step before x, past[1] the one before that, and so on." : "";
        string inputs = layout.Inputs > 0 ? " u holds the inputs." : "";
        string arithmetic = isModular ? $" It is computed modulo {model.Modulus}." : model.IsExact ? "" : " The coefficients are a rounded fit.";
        return result + delays + inputs + arithmetic;
    }

    /// <summary>An argument in numbers that cannot overflow: Python's own integers, or floating point.</summary>
    private string Converted(string argument) => (isModular, argument) switch
    {
        (false, _) => $"np.asarray({argument}) + 0.0",
        (true, "past") => "[[int(v) for v in state] for state in past]",
        (true, _) => $"[int(v) for v in {argument}]",
    };

    private string Power(int variable, int exponent) => exponent == 1 ? Name(variable) : $"{Name(variable)}**{exponent}";

    private string Name(int variable)
    {
        int column = layout.ColumnOf(variable);
        int delay = layout.DelayOf(variable);
        if (column >= layout.Dimension)
        {
            return $"u[{column - layout.Dimension}]";
        }

        return delay == 0 ? $"x[{column}]" : $"past[{delay - 1}][{column}]";
    }
}
