using ExactSymId.Features;
using ExactSymId.Identification;
using static ExactSymId.Reports.Wording;

namespace ExactSymId.Reports;

/// <summary>The system of a fit as text: its equations, how far its coefficients may be off, and what the data leave free.</summary>
internal sealed class FittedSystemText(Fit fit, bool details)
{
    /// <summary>The text lists at most this many directions, or terms of one equation; JSON has them all.</summary>
    private const int MostListed = 12;

    /// <summary>The precision that the 40 printed digits of a coefficient are sure to hold.</summary>
    private const int PrintedBits = 126;

    private readonly Model model = fit.Model!;
    private readonly Variables variables = Variables.Of(fit.Model!);

    private string SystemsThatFit => fit.Status == FitStatus.Undecided ? "Every system that fits at that multiple" : "Every system that fits";

    /// <summary>Writes the system, and returns what was left for the text with details; null if nothing was.</summary>
    public string? Write(Page page)
    {
        if (Heading() is { } heading)
        {
            page.Line(heading);
        }

        bool leftSomeOut = model.WriteEquations(page, inFull: details);
        if (model.ErrorBounds is { } bounds && bounds.Any(equation => equation.Values.Any(double.IsFinite)))
        {
            WriteBounds(page, bounds);
        }

        if (details && fit.Directions is { Count: > 0 } directions)
        {
            WriteFreedom(page, directions);
        }

        string? more = !fit.IsExact ? "each error bound" : fit.Dimension > 0 ? "what is fixed and what is free" : null;
        return (leftSomeOut, more) switch
        {
            (true, null) => "every equation",
            (true, _) => $"every equation, and {more}",
            _ => details ? null : more,
        };
    }

    private string? Heading() => fit.Status switch
    {
        FitStatus.Unique => null,
        FitStatus.Undecided => "The closest system found, which was not shown to fit within the tolerance:",
        _ when fit.Rounding?.ArithmeticBits > PrintedBits => "One system that fits, cut to 40 digits:",
        _ => "One system that fits:",
    };

    private void WriteBounds(Page page, IReadOnlyList<IReadOnlyDictionary<Monomial, double>> bounds)
    {
        if (details)
        {
            var bounded = bounds.Index().Where(row => row.Item.Count > 0);
            page.Line().Line($"{SystemsThatFit} has its coefficients this close:");
            page.Table([.. bounded.Select(row => new[] { $"{variables.LeftSide(row.Index)}:", Bounds(model.Equations[row.Index], row.Item) })]);
            return;
        }

        double widest = bounds.SelectMany(equation => equation.Values).Max();
        page.Line(double.IsFinite(widest)
            ? $"{SystemsThatFit} has its coefficients within {AtMost(widest)} of these."
            : "The data bound only some of these coefficients.");
    }

    /// <summary>The error bounds of one equation: one for each term that it has, and the widest of the rest.</summary>
    private string Bounds(Polynomial equation, IReadOnlyDictionary<Monomial, double> bounds)
    {
        if (bounds.Values.All(double.IsInfinity))
        {
            return "no bound";
        }

        string Name(Monomial term) => term == default ? "the constant" : variables.Term(term);
        Monomial[] named = equation.Terms.Count > MostListed ? [] : [.. equation.Terms.Select(term => term.Monomial)];
        List<string> parts = [.. named.Select(term => $"{TwoDigits(bounds[term])} for {Name(term)}")];
        double[] rest = [.. bounds.ExceptBy(named, bound => bound.Key).Select(bound => bound.Value)];
        if (rest.Length > 0)
        {
            parts.Add($"{TwoDigits(rest.Max())} for {(named.Length == 0 ? "every term" : "absent terms")}");
        }

        return string.Join(", ", parts);
    }

    private void WriteFreedom(Page page, IReadOnlyList<IReadOnlyList<Polynomial>> directions)
    {
        List<string> known = NonzeroEquations(fit.FixedPart());
        page.Line().Line(known.Count == 0 ? "No nonzero coefficient is fixed yet." : "The nonzero terms that are already fixed:");
        known.ForEach(line => page.Line(line));

        List<string[]> rows = [];
        foreach ((int index, IReadOnlyList<Polynomial> direction) in directions.Take(MostListed).Index())
        {
            rows.AddRange(NonzeroEquations(direction).Select((line, i) => new[] { i == 0 ? $"{index + 1}." : "", line }));
        }

        string cut = directions.Count > MostListed ? $" (the first {MostListed}; {Setting.Json} has all {directions.Count})" : "";
        page.Line().Line($"Any combination of these may be added{cut}:").Table(rows);
    }

    private List<string> NonzeroEquations(IReadOnlyList<Polynomial> equations)
    {
        var style = SumStyle.Text(variables, isExact: true);
        return [.. equations.Index().Where(row => !row.Item.IsZero).Select(row => $"{variables.LeftSide(row.Index)} = {style.Sum(row.Item)}")];
    }
}
