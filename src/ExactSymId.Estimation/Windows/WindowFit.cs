using ExactSymId.Equivariance;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>
/// A maximum of the likelihood of a <see cref="WindowProblem"/>, or the point at which the search for one stopped.
/// <para>
/// The search is by variable projection. For given parameters each window finds its own best start. The parameters then take a
/// step of Gauss and Newton, which is shortened until it lowers the misfit.
/// </para>
/// </summary>
/// <param name="Problem">The problem, with the noise levels that the search ended on.</param>
/// <param name="Found">The system, and the true states under it.</param>
/// <param name="Triangle">The problem for a further change of the parameters.</param>
/// <param name="Levels">The noise levels that the residuals show.</param>
/// <param name="HasConverged">Whether no further change would matter.</param>
internal sealed record WindowFit(WindowProblem Problem, TrueStates Found, Triangle Triangle, NoiseLevels Levels, bool HasConverged)
{
    private const int MostIterations = 40;
    private const int MostShortenings = 8;
    private const int MostNoiseUpdates = 30;

    /// <summary>The relative error of following a path.</summary>
    private const double Rounding = 1e-12;

    /// <summary>A search that cannot go on has still converged if it is within about one standard error of where it wants to go.</summary>
    private const double HarmlessGain = 1;

    /// <summary>
    /// A search does not raise the growth of the windows past this, or past three times what it began with. Along a direction that the
    /// data leave free, it would otherwise make the system so unstable that each path can swerve at its end and fit the noise there.
    /// </summary>
    private const double MostGrowth = 100;

    /// <summary>The test of whether longer windows fit as well as these, if it failed.</summary>
    public JoinTest? FailedJoin { get; init; }

    /// <summary>The misfit at the maximum. The little that one more step would gain is counted in.</summary>
    public double Misfit => Found.Misfit - (HasConverged ? Triangle.Gain() : 0);

    public long DegreesOfFreedom => Problem.Equations - Triangle.Rank;

    /// <summary>Searches from a system and its true states.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="found">The first system, with its true states in this problem.</param>
    /// <param name="adaptsNoise">Whether to estimate the noise levels too, or hold those of the problem.</param>
    /// <param name="leastGain">For a misfit, the gain below which the search ends. A gain of g is a move of √g standard errors.</param>
    public static WindowFit Search(WindowProblem problem, TrueStates found, bool adaptsNoise, Func<double, double> leastGain)
    {
        int noiseUpdatesLeft = adaptsNoise ? MostNoiseUpdates : 0;
        double mostGrowth = Math.Max(MostGrowth, 3 * found.Growth);
        var lineariser = new Lineariser();
        for (int iteration = 1; ; iteration++)
        {
            Work.Report("Estimating", iteration);
            Triangle triangle = lineariser.At(problem, found);
            double gain = triangle.Gain();
            NoiseLevels levels = LevelsOf(problem, found, triangle.Rank);
            bool noiseHasSettled = noiseUpdatesLeft == 0 || HasSettled(levels, problem);
            bool isAtMaximum = gain <= leastGain(found.Misfit);
            TrueStates? better = isAtMaximum || iteration == MostIterations ? null : StepDown(problem, found, triangle.Solve(), mostGrowth);
            if (better is null && (noiseHasSettled || iteration >= MostIterations))
            {
                return new WindowFit(problem, found, triangle, levels, found.LostCount == 0 && (isAtMaximum || gain <= HarmlessGain));
            }

            // Far from the maximum the residuals show the model's error, and only their overall size is taken from them.
            bool isFar = better is not null && gain > 0.2 * found.Misfit;
            found = better ?? found;
            for (int update = 0; update < (isFar ? 1 : 3) && noiseUpdatesLeft > 0; update++)
            {
                levels = LevelsOf(problem, found, triangle.Rank, keepsRatios: isFar);
                if (HasSettled(levels, problem))
                {
                    break;
                }

                problem = problem with { Noise = levels.Levels };
                found = problem.FindStates(found.System, found.States);
                noiseUpdatesLeft--;
            }
        }
    }

    /// <summary>The same fit in the form that all kinds of noise share.</summary>
    public LikelihoodFit ToLikelihoodFit(EquivariantBasis basis)
    {
        Observations data = Problem.Data;
        double[] parameters = [.. Found.System.Parameters];
        Kernels.AddMultiple(parameters, Triangle.Gain() <= HarmlessGain ? 1 : 0, Triangle.Solve());

        double[] residuals = new double[data.States.Length];
        Array.Fill(residuals, double.NaN);
        foreach (Stretch window in Problem.Windows.Where((_, w) => !Found.IsLost(w)))
        {
            for (int place = window.First * data.Dimension; place < window.End * data.Dimension; place++)
            {
                residuals[place] = data.States[place] - Found.States[place];
            }
        }

        var everything = new BlockCopy([.. Enumerable.Range(0, data.Dimension)], [.. Enumerable.Range(0, basis.Count)]);
        return new LikelihoodFit
        {
            Data = data,
            Basis = basis,
            Parameters = parameters,
            Blocks = [new FittedBlock(everything, Triangle, Math.Sqrt(Levels.Inflation), Levels)],
            Noise = Problem.Noise,
            Misfit = Misfit + MisfitOfLostWindows(),
            Equations = Problem.Equations,
            States = Found.States,
            Residuals = residuals,
            HasConverged = HasConverged,
            Windows = this,
        };
    }

    /// <summary>A level has settled when it changes by much less than its own standard error.</summary>
    private static bool HasSettled(NoiseLevels levels, WindowProblem problem) =>
        !(levels.ChangeFrom(problem.Noise) > Math.Clamp(0.2 / Math.Sqrt(levels.Freedom), 0.002, 0.02));

    private static NoiseLevels LevelsOf(WindowProblem problem, TrueStates found, int rank, bool keepsRatios = false)
    {
        Observations data = problem.Data;
        double total = found.Freedom.Sum();
        double[] floors = [.. data.Centres.Zip(data.Spreads, (centre, spread) => Rounding * (Math.Abs(centre) + spread))];
        if (total < rank + 0.5)
        {
            return new NoiseLevels(problem.Noise, 1, 1, ArePooled: false);
        }

        if (keepsRatios)
        {
            double factor = Math.Sqrt(found.Misfit / (total - rank));
            return new NoiseLevels([.. problem.Noise.Zip(floors, (level, floor) => Math.Max(factor * level, floor))], total - rank, 1, ArePooled: false);
        }

        double[] freedom = Array.ConvertAll(found.Freedom, each => each * (1 - (rank / total)));
        return NoiseLevels.From(found.Squares, freedom, data.Spreads, floors);
    }

    /// <summary>A system along the step that fits better; null if there is none.</summary>
    private static TrueStates? StepDown(WindowProblem problem, TrueStates found, double[] step, double mostGrowth)
    {
        double share = 1;
        for (int attempt = 0; attempt < MostShortenings; attempt++, share /= 3)
        {
            double[] parameters = [.. found.System.Parameters];
            Kernels.AddMultiple(parameters, share, step);
            TrueStates trial = problem.FindStates(found.System.Equations.With(parameters), found.States);
            bool isBetter = trial.LostCount < found.LostCount || (trial.LostCount == found.LostCount && trial.Misfit < found.Misfit);
            if (isBetter && trial.Growth <= mostGrowth)
            {
                return trial;
            }
        }

        return null;
    }

    /// <summary>A window that the system cannot follow counts as if it had been fitted by the mean of the data, so that losing it never pays.</summary>
    private double MisfitOfLostWindows()
    {
        double ofRow = Problem.Data.Spreads.Zip(Problem.Noise, (spread, level) => 1 + (spread * spread / (level * level))).Sum();
        return Problem.Windows.Where((_, w) => Found.IsLost(w)).Sum(window => window.Rows * ofRow);
    }
}
