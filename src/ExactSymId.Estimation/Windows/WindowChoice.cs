namespace ExactSymId.Estimation;

/// <summary>
/// Chooses the length of the windows. A longer one spends fewer numbers on its start, and sees the effect of a parameter build up.
/// But its likelihood has more local minima, and is farther from the quadratic one on which standard errors rest. So the search
/// begins with short windows and joins them in pairs, for as long as they stay tame and still fit.
/// </summary>
internal static class WindowChoice
{
    /// <summary>A search for the final answer ends within a tenth of a standard error of the maximum, and then takes one more step.</summary>
    public const double FinalGain = 0.01;

    /// <summary>One that only leads to longer windows ends sooner.</summary>
    private const double RoughGain = 1;

    private const int MostJoins = 3;

    /// <summary>The most that a typical window may magnify a change of its start.</summary>
    private const double MostGrowth = 30;

    /// <summary>The largest correction for curvature, in units of the noise, with which windows are joined.</summary>
    private const double MostCurvature = 0.02;

    /// <summary>Fits a class from a first guess of the system, the true states and the noise levels.</summary>
    public static WindowFit Fit(Observations data, WindowPlan plan, RealSystem system, double[] states, double[] noise)
    {
        var problem = new WindowProblem(data, plan.FirstWindows(), noise, data.States);
        while (problem.Equations < 2 * system.Parameters.Length && plan.Joined(problem.Windows) is var longer && longer.Length < problem.Windows.Length)
        {
            problem = problem with { Windows = longer };
        }

        WindowFit fit = WindowFit.Search(problem, problem.FindStates(system, states), adaptsNoise: true, _ => RoughGain);
        for (int join = 0; join < MostJoins && TryJoin(fit, plan) is { } joined; join++)
        {
            var test = JoinTest.Of(fit, joined);
            if (test.Fails)
            {
                return Finish(fit) with { FailedJoin = test };
            }

            fit = joined;
        }

        return Finish(fit);
    }

    /// <summary>The fit with joined windows and the same noise levels; null if there are none, or they are not tame.</summary>
    private static WindowFit? TryJoin(WindowFit fit, WindowPlan plan)
    {
        WindowProblem problem = fit.Problem with { Windows = plan.Joined(fit.Problem.Windows) };
        if (problem.Windows.Length == fit.Problem.Windows.Length || fit.Found.Growth > MostGrowth)
        {
            return null;
        }

        TrueStates found = problem.FindStates(fit.Found.System, fit.Found.States);
        bool IsTame(TrueStates states) =>
            states.LostCount <= fit.Found.LostCount && states.Growth <= MostGrowth && problem.Corrected(states).Curvature <= MostCurvature;

        WindowFit? joined = IsTame(found) ? WindowFit.Search(problem, found, adaptsNoise: false, _ => RoughGain) : null;
        return joined is { HasConverged: true } && (joined.Found == found || IsTame(joined.Found)) ? joined : null;
    }

    /// <summary>Corrects the targets for curvature, and searches to the end.</summary>
    private static WindowFit Finish(WindowFit fit)
    {
        WindowProblem problem = (fit.Problem with { Noise = fit.Levels.Levels }).Corrected(fit.Found);
        return WindowFit.Search(problem, problem.FindStates(fit.Found.System, fit.Found.States), adaptsNoise: true, _ => FinalGain);
    }
}
