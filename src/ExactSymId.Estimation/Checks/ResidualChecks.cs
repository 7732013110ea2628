using static ExactSymId.Reports.Wording;

namespace ExactSymId.Estimation;

/// <summary>
/// Tests whether the residuals of a fit look like the noise that it assumed. Five tests apply to any one fit. Each searches many
/// places and allows for their number, so a fit whose assumptions hold gets a warning at most about once in a hundred.
/// </summary>
internal sealed class ResidualChecks
{
    /// <summary>The chance that one test warns without cause.</summary>
    public const double ChanceOfFalseAlarm = 0.002;

    private readonly LikelihoodFit fit;
    private readonly Observations data;
    private readonly Func<int, string> nameOf;

    /// <summary>The residuals in units of the noise, with 0 where there is none.</summary>
    private readonly double[] residuals;

    /// <summary>The block of each coordinate.</summary>
    private readonly FittedBlock[] blockOf;

    private ResidualChecks(LikelihoodFit fit, Func<int, string> nameOf)
    {
        this.fit = fit;
        this.nameOf = nameOf;
        data = fit.Data;

        residuals = [.. Standardised(fit).Select(residual => double.IsFinite(residual) ? residual : 0)];
        blockOf = new FittedBlock[data.Dimension];
        foreach (FittedBlock block in fit.Blocks)
        {
            Array.ForEach(block.Copy.Coordinates, coordinate => blockOf[coordinate] = block);
        }
    }

    private string OtherNoise => data.Outcomes is not null ? "the states may be noisy too"
        : data.IsSampledFlow ? "noise may drive the system itself"
        : $"the noise may be of the other kind ({Setting.Noise.To(fit.TakesRowsAsExact ? "measurement" : "process")})";

    /// <summary>The warnings about a fit.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="nameOf">The name of a coordinate.</param>
    public static List<EstimateWarning> Of(LikelihoodFit fit, Func<int, string> nameOf)
    {
        var checks = new ResidualChecks(fit, nameOf);
        IEnumerable<EstimateWarning?> all = [checks.Convergence(), .. checks.OnState(), .. checks.OnEachOther(), checks.Drift(), checks.Outlier()];
        return [.. all.OfType<EstimateWarning>()];
    }

    private static IEnumerable<double> Standardised(LikelihoodFit fit)
    {
        // Neighbouring steps share the noise of their rows, which can multiply the variance of a sum by the rows in a step.
        Observations data = fit.Data;
        if (fit.StandardisedSteps is { } ofSteps)
        {
            return ofSteps.Select(residual => residual / Math.Sqrt(data.Layout.Delays + 2));
        }

        // The mean that curvature gives the residuals of a window is no fault of the model.
        double[] targets = fit.Windows?.Problem.Targets ?? data.States;
        return fit.Residuals.Select((residual, place) => (residual + (targets[place] - data.States[place])) / fit.Noise[place % data.Dimension]);
    }

    private static EstimateWarning? Warn(WarningKind kind, double chance, Func<string> finding, string advice)
    {
        string shown = chance < 1e-15 ? "p < 1e-15" : $"p = {TwoDigits(chance)}";
        return chance < ChanceOfFalseAlarm ? new EstimateWarning(kind, $"{finding()} ({shown}). {advice}", chance) : null;
    }

    /// <summary>The least of some chances, times their number, and where it is.</summary>
    private static (double Chance, int Index) Least(double[] chances) =>
        chances.Length == 0 ? (1, 0) : chances.Select((chance, index) => (Math.Min(1, chance * chances.Length), index)).Min();

    private EstimateWarning? Convergence()
    {
        if (fit.HasConverged)
        {
            return null;
        }

        string finding = "the search for the most likely system did not converge, so neither the coefficients nor their errors can be trusted.";
        if (fit.Windows is { Found.LostCount: > 0 } windows)
        {
            Stretch first = windows.Problem.Windows[Array.FindIndex(windows.Found.Misfits, double.IsInfinity)];
            finding = $"the system cannot be followed through {Count(windows.Found.LostCount, "window")} of the data: its paths blow up, "
                + $"or leave the domain of a function. They were left out, the first at {data.Describe(first.First)}.";
        }

        return new EstimateWarning(WarningKind.NotConverged, $"{finding} The class may be wrong, or too large for these data.");
    }

    private IEnumerable<EstimateWarning?> OnState()
    {
        (double Mean, double Size)[] chances = new StateDependence(fit, residuals, blockOf).Test();
        (double ofMean, int first) = Least([.. chances.Select(each => each.Mean)]);
        yield return Warn(
            WarningKind.DependsOnState,
            ofMean,
            () => $"the residuals of {nameOf(first)} depend on the state",
            "The class does not seem to hold the true system. Try more terms or a smaller group.");

        (double ofSize, int second) = Least([.. chances.Select(each => each.Size)]);
        yield return Warn(
            WarningKind.UnevenNoise,
            ofSize,
            () => $"the size of the residuals of {nameOf(second)} depends on the state",
            $"The noise may grow with the signal, or {OtherNoise}.");
    }

    private IEnumerable<EstimateWarning?> OnEachOther()
    {
        (CoordinatePair[] inTime, CoordinatePair[] across) = ResidualProducts.PairsOf(fit);
        var products = new ResidualProducts(fit, residuals, blockOf);

        // The last chance is that of all the pairs together.
        (double ofPast, int first) = Least(products.Test(inTime));
        yield return Warn(
            WarningKind.DependsOnPast,
            ofPast,
            () => $"the residuals{(first < inTime.Length ? $" of {nameOf(inTime[first].First)}" : "")} depend on those of the rows before",
            $"A term or a variable may be missing, or {OtherNoise}.");

        (double ofOthers, int second) = Least(products.Test(across));
        string Names() => second < across.Length ? $"{nameOf(across[second].First)} and {nameOf(across[second].Second)}" : "the coordinates";
        yield return Warn(
            WarningKind.DependsOnOthers,
            ofOthers,
            () => $"the residuals of {Names()} depend on each other",
            "They may share a source of noise, or an input that was not recorded.");
    }

    private EstimateWarning? Drift() => fit.Windows?.FailedJoin is not { IsWidespread: true } join ? null : Warn(
        WarningKind.Drift,
        join.PValue,
        () => $"the system follows the data for {fit.Windows.Problem.LongestWindow} rows, but drifts off them over twice as many",
        $"A term may be missing, or {OtherNoise}.");

    private EstimateWarning? Outlier()
    {
        int place = Enumerable.Range(0, residuals.Length).MaxBy(each => Math.Abs(residuals[each]));
        (int row, int coordinate) = Math.DivRem(place, data.Dimension);
        double size = Math.Abs(residuals[place]);
        return Warn(
            WarningKind.Outlier,
            residuals.Length * Chance.OfDeviation(size, blockOf[coordinate].Noise.Freedom),
            () => $"at {data.Describe(row)}, {nameOf(coordinate)} is off by {Math.Abs(fit.Residuals[place]) / fit.Noise[coordinate]:F1} times the noise",
            "Check that row, or mark its value as missing.");
    }
}
