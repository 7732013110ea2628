using ExactSymId.Features;
using ExactSymId.Notation;
using ExactSymId.Reports;
using static ExactSymId.Reports.Wording;

namespace ExactSymId.Estimation;

/// <summary>An estimate for people: the verdict and any warnings, the system with its standard errors, and what it rests on.</summary>
internal sealed class EstimateText(Estimate estimate, bool details)
{
    /// <summary>Without details, a table has at most this many rows.</summary>
    private const int MostRows = 40;

    /// <summary>The noise of more coordinates than this is given as a range.</summary>
    private const int MostLevels = 6;

    private readonly Page page = new();
    private readonly Variables variables = estimate.Variables;
    private readonly string stepWord = EstimateWording.StepWord(estimate);
    private bool leftSomeOut;

    private bool HasEstimates => estimate.Model is not null || estimate.LargestError > 0;

    public string Whole()
    {
        WriteAnswer();
        if (HasEstimates)
        {
            WriteEquations();
            WriteErrors();
            page.Line();
        }

        WriteCircumstances();
        return page.OfferDetails(leftSomeOut ? "every equation, standard error and noise level" : null).ToString();
    }

    public string Verdict()
    {
        WriteAnswer();
        WriteCircumstances();
        return page.ToString();
    }

    public string Latex()
    {
        SumStyle style = SumStyle.Latex(variables, isExact: false, times: @"\,");
        string Summand(EstimatedTerm term) => style.Product(LatexFactor(term.Coefficient), style.Term(term.Term));
        var latex = new Page();
        if (HasEstimates)
        {
            IEnumerable<string> rows = estimate.Equations.Select((terms, i) => $@"  {variables.LatexLeftSide(i)} &\approx {SumText.Join(terms.Select(Summand))}");
            latex.LatexAlign(rows.Concat(variables.LatexLegend)).LatexComments(["Each coefficient is given with one standard error."]);
        }

        string[] nodes = variables.NodeLegend(inFull: true) is { } legend ? [legend] : [];
        return latex.LatexComments([.. nodes, .. Verdict().TrimEnd().Split('\n')]).ToString();
    }

    /// <summary>The sign stands before the brackets, so that it joins the sum.</summary>
    private static string LatexFactor(EstimatedNumber number)
    {
        if (number.StandardError is not (double error and > 0))
        {
            return number.StandardError is null ? "{?}" : CoefficientText.LatexFactor(number.AsExact, isExact: false);
        }

        string size = NumberText.InLatex(NumberText.Value(number).TrimStart('-'));
        return $@"{(number.Value < 0 ? "-" : "")}({size} \pm {NumberText.InLatex(NumberText.TwoDigits(error))})";
    }

    private void WriteAnswer()
    {
        string kind = estimate.Fit.Data.Outcomes is not null ? "noise in the velocities"
            : estimate.Options.Noise == NoiseKind.Process ? "process noise"
            : "measurement noise";
        page.Line(estimate switch
        {
            { Status: EstimateStatus.Estimated, Fit.IsExtrapolated: true } => $"Estimated: least squares, with the bias of {kind} taken out.",
            { Status: EstimateStatus.Estimated, HasConverged: true } => $"Estimated: the most likely system under {kind}.",
            { Status: EstimateStatus.Estimated } => $"Estimated: the best system found under {kind}.",
            { Fit.HasTooFewRows: true } => $"Underdetermined: the data cannot tell the system from the {kind}.",
            _ => $"Underdetermined: under {kind}, the data leave {Count(estimate.Dimension, "direction")} free (estimated).",
        });
        if (EstimateWording.Shortfall(estimate) is { } shortfall)
        {
            page.Line(shortfall);
        }

        foreach (EstimateWarning warning in estimate.Warnings)
        {
            page.Line($"Warning: {warning.Message}");
        }

        if (estimate.Warnings.Any(warning => warning.Kind != WarningKind.Bias))
        {
            page.Line("So the estimates may be off by more than their standard errors.");
        }
    }

    private void WriteEquations()
    {
        SumStyle style = SumStyle.Text(variables, isExact: false);
        string RightSide(int i) => SumText.Join(estimate.Equations[i].Select(term => style.Product(NumberText.Value(term.Coefficient), style.Term(term.Term))));
        var sums = estimate.Equations.Select(terms => new[] { (0, new Polynomial(terms.Select(term => (term.Term, term.Coefficient.AsExact)))) });
        page.Line();
        leftSomeOut |= new EquationList(variables, [.. sums]).Write(page, RightSide, details ? null : estimate.Model?.Symmetry.Renamings ?? []);
        if (estimate.Status == EstimateStatus.Underdetermined)
        {
            page.Line($"A ? stands for a coefficient that the data do not determine. {Setting.Json} lists the directions that are free.");
        }
    }

    /// <summary>The unknowns of an ansatz, or else each coefficient that is no multiple of one before it.</summary>
    private void WriteErrors()
    {
        static string[] Cells(EstimatedNumber number) =>
        [
            NumberText.Value(number),
            number.StandardError switch { null => "not determined", 0 => "not fitted", double error => NumberText.TwoDigits(error) },
        ];

        if (estimate.Unknowns is { Count: > 0 } unknowns)
        {
            WriteTable(["unknown"], [.. unknowns.Select(string[] (unknown) => [unknown.Key, .. Cells(unknown.Value)])]);
            return;
        }

        var fitted = estimate.Equations
            .SelectMany((terms, i) => terms.Select(term => (Output: i, term.Term, Number: term.Coefficient)))
            .Where(entry => entry.Number.StandardError > 0)
            .ToList();
        var distinct = fitted.DistinctBy(entry => entry.Number).DistinctBy(entry => entry.Number.Form.Normalised()).ToList();
        List<string[]> rows = distinct.ConvertAll(string[] (entry) => [variables.LeftSide(entry.Output), variables.Term(entry.Term), .. Cells(entry.Number)]);
        WriteTable(["equation", "term"], rows);
        if (distinct.Count < fitted.Count)
        {
            page.Line("The class ties each coefficient that is not in the table to one that is.");
        }
    }

    private void WriteTable(string[] heads, List<string[]> rows)
    {
        if (rows.Count == 0)
        {
            return;
        }

        int shown = details ? rows.Count : Math.Min(rows.Count, MostRows);
        page.Line().Table([[.. heads, "estimate", "standard error"], .. rows.Take(shown)]);
        if (shown < rows.Count)
        {
            page.Line($"... and {rows.Count - shown} more.");
            leftSomeOut = true;
        }

        page.Line($"A 95% interval is an estimate plus or minus {estimate.IntervalFactor:F1} standard errors.");
    }

    private void WriteCircumstances()
    {
        WriteNoise();
        if (estimate.Options.Sparse)
        {
            bool isSettled = estimate.Status == EstimateStatus.Estimated && estimate.Warnings.All(warning => warning.Kind != WarningKind.AmbiguousTerms);
            string chance = isSettled ? $" The chance of keeping any false one is about {100 * TermSelection.ChanceOfFalseTerm}%." : "";
            page.Line($"{estimate.KeptParameters} of {Count(estimate.Parameters, "parameter")} were kept.{chance}");
        }

        WritePrecision();
        string windows = estimate.WindowRows is int rows ? $" The true states were estimated too, in windows of up to {rows} rows." : "";
        page.Line(ClassDescription.SizesOfFit(estimate.Class, estimate.Steps, estimate.Parameters, stepWord) + windows);
        page.Line($"Assumed: {string.Join(' ', estimate.Assumptions)}");
        page.Notes(estimate.Notes);
    }

    private void WriteNoise()
    {
        (int Index, double Level)[] known = [.. estimate.Noise.Index().Where(entry => double.IsFinite(entry.Item))];
        if (known.Length == 0)
        {
            return;
        }

        string least = NumberText.TwoDigits(known.Min(entry => entry.Level));
        string most = NumberText.TwoDigits(known.Max(entry => entry.Level));
        string Name(int coordinate) => estimate.Fit.Data.Outcomes is null ? variables.Name(coordinate) : variables.LeftSide(coordinate);
        string levels = details || known.Length <= MostLevels
            ? string.Join(", ", known.Select(entry => $"{NumberText.TwoDigits(entry.Level)} in {Name(entry.Index)}"))
            : least == most ? least : $"{least} to {most}, by coordinate";
        page.Line($"The noise has a standard deviation of {levels}.");
    }

    private void WritePrecision()
    {
        if (estimate.Options.Precision is not double wanted || estimate.MoreStepsFor(wanted) is not double more)
        {
            return;
        }

        string largest = $"The largest standard error of a coefficient is {NumberText.TwoDigits(estimate.LargestError)}";
        page.Line(more switch
        {
            0 => $"{largest}, so the precision {AllDigits(wanted)} is reached.",
            double.PositiveInfinity => $"{largest}. No number of {stepWord}s brings it to {AllDigits(wanted)}, since noise of this size leaves more doubt about the bias.",
            _ => $"{largest}. Bringing it to {AllDigits(wanted)} takes about {(more < 100 ? $"{more}" : NumberText.TwoDigits(more))} more {stepWord}s like these.",
        });
    }
}
