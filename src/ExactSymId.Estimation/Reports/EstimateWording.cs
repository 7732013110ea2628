using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Reports;
using static ExactSymId.Reports.Wording;

namespace ExactSymId.Estimation;

/// <summary>The sentences about an estimate that its text and its JSON share.</summary>
internal static class EstimateWording
{
    /// <summary>What one observation is called. Each row with a velocity is one, where other data need a step from row to row.</summary>
    public static string StepWord(Estimate estimate) => estimate.Fit.Data.Outcomes is null ? "step" : "row";

    public static IEnumerable<string> Assumptions(Estimate estimate)
    {
        Observations data = estimate.Fit.Data;
        yield return "The class holds the true system.";
        yield return (data.Outcomes, estimate.Options.Noise) switch
        {
            (not null, _) => "The states are exact, and the noise is in the velocities. "
                + $"Noisy states would bias the coefficients: for those, leave the velocities out, and give {Setting.Continuous} with the times.",
            (_, NoiseKind.Process) => "The rows are exact, and each step adds noise to the state.",
            _ => "The system runs without noise, and each row is its state plus noise.",
        };

        string levels = estimate.Fit.Blocks.Any(block => block.Noise.ArePooled)
            ? "one level for coordinates that are fitted together, since the rows are too few to tell their levels apart"
            : "one level for each coordinate";
        yield return $"The noise is independent and roughly normal, with {levels}.";
        if (data.Layout.Inputs > 0)
        {
            yield return data.IsSampledFlow ? "The inputs are exact, and keep their values from each row to the next." : "The inputs are exact.";
        }

        FunctionSpelling spelling = FunctionSpelling.Text(estimate.Class.Layout.Functions, estimate.Variables.Power);
        string Reference(WrappedAngle angle) =>
            angle.Reference.Equals(Polynomial.Variable(angle.Coordinate)) ? "its present value" : spelling.Sum(angle.Reference);
        foreach (var alike in data.Angles.GroupBy(angle => (angle.Period, Reference: Reference(angle))))
        {
            string names = Listed([.. alike.Select(angle => estimate.Variables.Name(angle.Coordinate))]);
            yield return $"The next value of {names} lies within half of the period {alike.Key.Period} of {alike.Key.Reference}.";
        }

        if (estimate.Options.Sparse)
        {
            yield return "The terms that were left out are absent, and not merely too small to see.";
        }
    }

    /// <summary>Why the data leave something free, and what would help; null if they do not.</summary>
    public static string? Shortfall(Estimate estimate)
    {
        LikelihoodFit fit = estimate.Fit;
        string word = StepWord(estimate);
        if (fit.HasTooFewRows)
        {
            // Each step gives a block one equation for each of its coordinates, and the noise takes one more than the parameters do.
            int needed = fit.Blocks.Max(block => (block.Triangle.Width / block.Copy.Coordinates.Length) + 1);
            return $"There are too few rows: the parameters fit {Count(estimate.Steps, word)} exactly, and leave nothing to show the noise. "
                + $"It takes at least {Count(Math.Max(needed, estimate.Steps + 1), word)}, and several times as many for useful errors. "
                + "Give more rows, fewer terms or a larger group.";
        }

        if (estimate.Dimension == 0)
        {
            return null;
        }

        if (ConstantInput(fit.Data) is int input)
        {
            return $"The input {estimate.Variables.Name(input)} is constant, so its terms cannot be told from others. Vary it, or leave it out.";
        }

        return fit.Errors.WeakCount > 0
            ? "The states stay so close to a curve or a surface that only their noise tells some terms apart. "
                + $"More {word}s of the same kind are unlikely to help. Add a trajectory from another start, or use fewer terms."
            : "Some combinations of the terms vanish on all the data. Add a trajectory from another start, or use fewer terms.";
    }

    /// <summary>The first input that never changes, as a variable.</summary>
    private static int? ConstantInput(Observations data) => Enumerable.Range(data.Layout.FirstInput, data.Layout.Inputs)
        .Where(input => !data.Steps.Select(row => data.Variable(row, input)).Distinct().Skip(1).Any())
        .Select(input => (int?)input)
        .FirstOrDefault();
}
