namespace ExactSymId.Estimation;

/// <summary>
/// Measures the bias that the correction for curvature leaves. It is of higher order in the noise, but it does not shrink with
/// more rows, so in long and noisy data it would outgrow the standard errors.
/// <para>
/// The estimated true states are paths of the estimated system. Adding fresh noise to them makes data whose truth is known, and
/// the estimate from those is off by the bias plus a random error. With the same noise subtracted, the random error changes its
/// sign and the bias does not. So the mean of the two is the bias.
/// </para>
/// </summary>
internal static class RemainingBias
{
    /// <summary>The bias, in standard errors, is a few times the squared curvature times the root of the numbers fitted. Below this it is not sought.</summary>
    private const double LeastConcern = 0.1;

    /// <summary>The bias of each parameter; null if it is negligible.</summary>
    public static double[]? Of(WindowFit fit)
    {
        WindowProblem problem = fit.Problem;
        if (!fit.HasConverged || problem.Curvature * problem.Curvature * Math.Sqrt(problem.Equations) < LeastConcern)
        {
            return null;
        }

        double[] noise = problem.Data.DrawNoise(problem.Noise);
        double[] bias = new double[fit.Found.System.Parameters.Length];
        foreach (int sign in (int[])[1, -1])
        {
            // As with the real data, the search for the true states starts from the noisy rows.
            Observations data = (problem.Data with { States = fit.Found.States }).Plus(sign, noise);
            WindowProblem simulated = problem with { Data = data, Targets = data.States };
            TrueStates found = simulated.FindStates(fit.Found.System, data.States);
            Kernels.AddMultiple(bias, 0.5, simulated.Corrected(found).Linearise(found).Solve());
        }

        return bias;
    }
}
