using System.Globalization;
using System.Numerics;
using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Notation;
using static ExactSymId.Cli.Wording;

namespace ExactSymId.Cli.Commands;

/// <summary>A fit as text for people.</summary>
internal sealed class IdentifyReport(Fit fit, Data data, FitOptions options)
{
    /// <summary>The text lists at most this many directions, or terms of one equation; JSON has them all.</summary>
    private const int Listed = 12;

    /// <summary>The precision that the 40 printed digits of a coefficient are sure to hold.</summary>
    private const int PrintedBits = 126;

    /// <summary>The terms of each equation whose coefficients are the same in all systems that fit.</summary>
    public static IEnumerable<Polynomial> FixedPart(Fit fit) =>
        fit.Model!.Equations.Zip(fit.FreeTerms!, (equation, free) => new Polynomial(equation.Terms.ExceptBy(free, term => term.Monomial)));

    public static string Plot(Fit fit, IReadOnlyList<(int Steps, int Dimension)> dimensions) => LinePlot.ToSvg(
        $"Systems that fit under a group of order {Number(fit.Group.Order)}{(fit.FirstBreak is { } place ? $", until step {place.Step} breaks" : "")}",
        "steps T",
        fit.IsExact ? "dimension" : "dimension (upper bound)",
        [new PlotLine("", [.. dimensions.Select(point => ((double)point.Steps, (double)point.Dimension))])]);

    /// <summary>What each rounded number was taken to stand for.</summary>
    public static string Tolerance(RoundingReport rounding)
    {
        string digits = rounding.FewestDigits == rounding.MostDigits ? $"{rounding.MostDigits}" : $"{rounding.FewestDigits} to {rounding.MostDigits}";
        string radius = rounding.Tolerance is double given ? $"each number within {Plain(given)}"
            : rounding.MostDigits is null ? "each number within one unit of its last bit (auto)"
            : $"each number within one unit of its last place, at {digits} significant digit{(rounding.MostDigits == 1 ? "" : "s")} (auto)";
        return $"Tolerance: {radius}, and {Short(rounding.Allowance)} of each term for {rounding.ArithmeticBits}-bit arithmetic.";
    }

    public void WriteVerdict(TextWriter output)
    {
        output.WriteLine(Headline());
        output.WriteLine($"{Count(fit.Steps, "step")}, {Count(fit.Features.Count, "feature")}, {Count(fit.Parameters, "parameter")} under a group of order {Number(fit.Group.Order)}.");
        foreach (string line in data.Notes.Select(note => $"Note: {note}").Concat(Precision()).Concat(Explanation()))
        {
            output.WriteLine(line);
        }
    }

    public void WriteEquations(TextWriter output)
    {
        if (fit.Model is not { } model)
        {
            return;
        }

        output.WriteLine(EquationsHeading());
        output.Write(EquationNotation.ToText(model));
        if (model.ErrorBounds is { } bounds && bounds.Any(equation => equation.Values.Any(double.IsFinite)))
        {
            output.WriteLine(fit.Status == FitStatus.Undecided
                ? "\nEvery system that fits at that multiple has its coefficients this close:"
                : "\nEvery system that fits has its coefficients this close:");
            TextTable.Write(output, [.. bounds.Index().Where(row => row.Item.Count > 0).Select(row => new[] { $"{model.Names[row.Index]}':", Bounds(model.Equations[row.Index], row.Item) })]);
        }

        if (fit.Directions is { Count: > 0 } directions)
        {
            Polynomial[] known = [.. FixedPart(fit)];
            output.WriteLine(known.All(equation => equation.IsZero) ? "\nNo nonzero coefficient is fixed yet." : $"\nThe nonzero terms that are already fixed:\n{Text(known)}");
            output.WriteLine($"\nAny combination of these may be added{(directions.Count > Listed ? $" (the first {Listed}; --json has all {directions.Count})" : "")}:");
            TextTable.Write(output, [.. directions.Take(Listed).SelectMany((direction, k) => Text(direction).Split('\n').Select((line, i) => new[] { i == 0 ? $"{k + 1}." : "", line }))]);
        }
    }

    /// <summary>A number with all its digits.</summary>
    public static string Plain(double value) => value.ToString("g", CultureInfo.InvariantCulture);

    /// <summary>A number to three digits, rounded up.</summary>
    public static string AtMost(double value)
    {
        string nearest = value.ToString("g3", CultureInfo.InvariantCulture);
        if (double.Parse(nearest, CultureInfo.InvariantCulture) >= value)
        {
            return nearest;
        }

        double halfUnit = Math.Pow(10, Math.Floor(Math.Log10(value)) - 2) / 2;
        return (value + halfUnit).ToString("g3", CultureInfo.InvariantCulture);
    }

    /// <summary>A number to two digits, and no larger than it is: rounding to two digits adds less than a twentieth.</summary>
    public static string AtLeast(double value) => Short(value * 0.95);

    private static string Short(double value) => value.ToString("g2", CultureInfo.InvariantCulture);

    private string EquationsHeading() => fit.Status switch
    {
        FitStatus.Unique => "",
        FitStatus.Undecided => "\nThe closest system found, which was not shown to fit within the tolerance:",
        _ when fit.Rounding?.ArithmeticBits > PrintedBits => "\nOne system that fits, cut to 40 digits:",
        _ => "\nOne system that fits:",
    };

    /// <summary>The equations that are not zero, in the data's names.</summary>
    private string Text(IReadOnlyList<Polynomial> equations) => string.Join('\n', EquationNotation.ToText(new Model(fit.Group, fit.Features, equations, true, names: fit.Model!.Names))
        .Split('\n').Take(equations.Count).Where((_, i) => !equations[i].IsZero));

    private string Bounds(Polynomial equation, IReadOnlyDictionary<Monomial, double> bounds)
    {
        if (bounds.Values.All(double.IsInfinity))
        {
            return "no bound";
        }

        Monomial[] shown = equation.Terms.Count > Listed ? [] : [.. equation.Terms.Select(term => term.Monomial)];
        double[] rest = [.. bounds.ExceptBy(shown, bound => bound.Key).Select(bound => bound.Value)];
        IEnumerable<string> named = shown.Select(term => $"{Short(bounds[term])} for {Name(term)}");
        return string.Join(", ", rest.Length == 0 ? named : named.Append($"{Short(rest.Max())} for {(shown.Length == 0 ? "every term" : "absent terms")}"));

        string Name(Monomial term) => term == default ? "the constant" : EquationNotation.FormatTerm(term, fit.Model!);
    }

    private string Headline()
    {
        string how = options.Modulus is { } prime ? $"modulo {prime}" : fit.IsExact ? "exactly" : "within the tolerance";
        return fit.Status switch
        {
            FitStatus.Unique when fit.IsExact => $"Unique: one system fits {how} (proved).",
            FitStatus.Unique => $"Unique: the data fit {how}, and bound every coefficient.",
            FitStatus.Underdetermined when fit.IsExact => $"Underdetermined: the systems that fit {how} form a set of dimension {fit.Dimension} (proved).",
            FitStatus.Underdetermined => $"Underdetermined: the data fit {how}, and leave at most {Count(fit.Dimension!.Value, "parameter")} free.",
            FitStatus.Undecided => $"Undecided: no fit {how} was found, and no proof that there is none. What follows holds at {AtMost(fit.Rounding!.Misfit)} times the tolerance.",
            _ => $"Infeasible: no system{(fit.Rounding?.CoefficientLimit is double limit ? $" with coefficients up to {AtLeast(limit)}" : "")} fits {how} (proved).",
        };
    }

    private IEnumerable<string> Precision()
    {
        if (fit.Rounding is { } rounding)
        {
            yield return Tolerance(rounding);
            yield return rounding.RefutedCoordinates is { } refuted
                ? $"For {data.Trajectories[0].Names[refuted[0]]}'{(refuted.Count > 1 ? " and the equations tied to it" : "")}, least squares leaves a residual of up to {Short(rounding.Residual)}. The estimate needs {AtMost(rounding.Misfit)} times the tolerance."
                : $"Least squares leaves a residual of up to {Short(rounding.Residual)}. The system shown needs {AtMost(rounding.Misfit)} times the tolerance.";
        }
        else if (options is { Tolerance: null, Modulus: null } && !data.Trajectories.All(trajectory => trajectory.IsExact))
        {
            yield return "The decimals were read as exact, since they are whole numbers or a simple system fits them exactly. --tolerance X reads them as rounded.";
        }
    }

    private IEnumerable<string> Explanation()
    {
        if (fit.FirstBreak is { } place)
        {
            yield return $"The {(fit.IsExact ? "first step that breaks" : "first step found to break")} is step {place.Step} of {place.Trajectory.Source}{(place.Line is int line ? $", which ends on line {line}" : "")}.";
            yield return fit.Outlier is { } outlier ? Blame(outlier) : AdviceForInfeasibleData();
        }

        if (fit is { Shortfall: not null, Model: null })
        {
            yield return "The systems that fit have too many digits to list. With --modulus they are short.";
        }

        foreach (string line in fit.Shortfall is { } shortfall ? Explain(shortfall, fit.Steps, fit.IsExact, options.Modulus) : [])
        {
            yield return line;
        }
    }

    private static string Blame(Outlier outlier)
    {
        string place = $"{(outlier.Line is int line ? $"line {line}" : $"state {outlier.State}")} of {outlier.Trajectory.Source}";
        return outlier.IsJump
            ? $"Without the step into {place}, the rest fit. If a new run starts there, give it as a trajectory of its own."
            : $"Without {place}, the rest fit. Check that row.";
    }

    private string AdviceForInfeasibleData()
    {
        const string Advice = "The fault may lie in any step up to it, or in the class. Try more features or a smaller group.";
        if (options.Modulus is not null)
        {
            return Advice;
        }

        return fit.IsExact
            ? $"{Advice} If the numbers are rounded, say by how much: --tolerance 0.5 for counts."
            : $"{Advice} If the numbers have noise beyond their rounding, say how much with --tolerance.";
    }

    /// <summary>Why so many steps fall short, and what would help.</summary>
    public static IEnumerable<string> Explain(Shortfall shortfall, int steps, bool isExact, BigInteger? modulus)
    {
        if (shortfall.LeastDimension > 0)
        {
            yield return $"Modulo {modulus}, x^{modulus} = x, so different systems agree at every state: no data leave a dimension below {shortfall.LeastDimension} (proved).";
            yield return $"List features whose exponents are all below {modulus}.";
            yield break;
        }

        if (shortfall.IsDegenerate)
        {
            string generic = shortfall.GenericDimension == 0 ? "would determine the system" : $"would leave a dimension of at most {shortfall.GenericDimension}";
            string finding = isExact ? "Degenerate (proved): generic data" : "Degenerate or too coarse: exact generic data";
            yield return $"{finding} of this length {generic}.{(shortfall.Cause is null ? "" : $" Here {shortfall.Cause}.")}";
            yield return (isExact, shortfall.Cause) switch
            {
                (true, null) => "More steps may not help. Add a trajectory from another start.",
                (true, _) => "More steps of the same kind will not help. Add a trajectory from another start.",
                (false, null) => "Give more digits or a smaller tolerance if the data allow, use fewer features, or add a trajectory from another start.",
                (false, _) => "More steps of the same kind are unlikely to help. Add a trajectory from another start, or give more digits.",
            };
        }

        if (shortfall.MissingSteps == 0)
        {
            yield break;
        }

        string standing = shortfall.Standing == Standing.Probable ? "wrong with probability at most 2^-128" : "proved";
        yield return (shortfall.MissingSteps, shortfall.Standing) switch
        {
            (null, Standing.Bounded) => "In a random trial, no number of further steps was enough. Add a trajectory from another start.",
            (null, _) => $"No single trajectory determines such a system, however long ({standing}). Add one from another start.",
            (int more, Standing.Bounded) => $"Too short: for generic data, {Count(more, "more step")} on the last trajectory would be enough (proved), and fewer were not in a random trial.",
            (int more, _) => $"Too short by {Count(more, "step")}: the threshold for generic data is {steps + more} ({standing}).",
        };
        if (shortfall is { IsDegenerate: false, Cause: { } cause, MissingSteps: not null })
        {
            yield return $"But {cause}, so more steps of it {(isExact ? "will not" : "are unlikely to")} help. Add a trajectory from another start.";
        }
        else if (modulus is not null && shortfall.MissingSteps is not null)
        {
            yield return "That count is for characteristic zero. Modulo a small prime it may take more steps, or more starts.";
        }
    }
}
