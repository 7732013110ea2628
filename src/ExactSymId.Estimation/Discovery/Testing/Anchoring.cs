using ExactSymId.Discovery;
using ExactSymId.Equivariance;

namespace ExactSymId.Estimation;

/// <summary>
/// Chooses a group under measurement noise, where the likelihood is only roughly quadratic (proofs/noisy-discovery.md).
/// <para>
/// The most likely system of a wide class is slow to find, and noise in the states distorts its errors. A symmetric system has few
/// parameters, and neither fault. So the wide class is linearised at the best system of a group, the <i>anchor</i>, and one step of
/// Gauss and Newton stands in for its fit. The test of the anchor's group is then Rao's score test. A rough <i>pilot</i> fit says
/// which group to try first, and the choice is repeated until it keeps its anchor.
/// </para>
/// </summary>
internal static class Anchoring
{
    /// <summary>A pilot's errors are taken to be this many times as large as it says, so that it rejects only what is plainly false.</summary>
    private const double DoubtOfPilot = 1.3;

    /// <summary>With more parameters than this, a pilot is fitted equation by equation.</summary>
    private const int MostFittedTogether = 120;

    private const int MostAnchors = 4;

    /// <summary>The first fit of a wide class. Under process noise it is the only one.</summary>
    public static LikelihoodFit Pilot(Estimator estimator, EquivariantBasis wide)
    {
        if (!estimator.EstimatesStates || wide.Count <= MostFittedTogether || wide.Blocks is [{ Copies.Count: 1 }])
        {
            return estimator.Fit(wide);
        }

        estimator.Check(wide, inWindows: true);
        return ExtrapolatedFit.Fit(estimator.Data, wide);
    }

    /// <param name="estimator">The data.</param>
    /// <param name="pilot">The pilot fit of the class to test against.</param>
    /// <param name="choose">Tests groups against a reference.</param>
    public static Finding Choose(Estimator estimator, LikelihoodFit pilot, Func<ReferenceFit, Finding> choose)
    {
        if (!estimator.EstimatesStates)
        {
            return choose(new ReferenceFit(pilot)) with { Checked = pilot };
        }

        List<TestedGroup> anchors = [];
        Finding? lastAnchored = null;
        Finding finding = choose(new ReferenceFit(pilot, DoubtOfPilot));
        while (true)
        {
            TestedGroup? guess = finding.Maximal.Where(verdict => verdict.Constraints > 0).MinBy(verdict => verdict.Restriction!.Criterion);
            bool isNew = guess is not null && anchors.Count < MostAnchors && !anchors.Exists(guess.Holds);
            if (isNew && FitOf(estimator, guess!, pilot) is { } anchor)
            {
                anchors.Add(guess!);
                finding = lastAnchored = choose(new ReferenceFit(Linearised(pilot.Basis, anchor)));
                if (finding.Maximal.Any(verdict => verdict.Holds(guess!)))
                {
                    return finding with { Checked = anchor };
                }
            }
            else if (pilot.Windows is null && estimator.Fit(pilot.Basis) is var full && ReferenceFit.CanServe(full))
            {
                // No symmetric system will do as an anchor. Before that is believed, the full fit gives a second opinion.
                pilot = full;
                finding = choose(new ReferenceFit(pilot, DoubtOfPilot));
            }
            else
            {
                return (lastAnchored ?? finding) with { Checked = pilot };
            }
        }
    }

    /// <summary>The most likely system under a group; null if none was found, as may happen when the group is false.</summary>
    private static LikelihoodFit? FitOf(Estimator estimator, TestedGroup group, LikelihoodFit pilot)
    {
        try
        {
            return estimator.Fit(group.Basis!, start: pilot) is { Windows.Found.LostCount: 0 } fit ? fit : null;
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    /// <summary>The least-squares problem for a step from the anchor into the wide class, as if it were a fit of that class.</summary>
    private static LikelihoodFit Linearised(EquivariantBasis wide, LikelihoodFit anchor)
    {
        WindowProblem problem = anchor.Windows!.Problem;
        double[] parameters = Hypothesis.That(wide, anchor.Basis)!.At(anchor.Parameters, wide.Count);
        TrueStates found = problem.FindStates(new RealEquations(wide).With(parameters), anchor.States);
        Triangle triangle = problem.Linearise(found);
        Kernels.AddMultiple(parameters, 1, triangle.Solve());

        // What the step leaves of the misfit shows the noise, whether or not the anchor's group is true.
        double freedom = Math.Max(problem.Equations - triangle.Rank, ReferenceFit.LeastFreedom);
        double misfit = Math.Max(found.Misfit - triangle.Gain(), 1e-12 * found.Misfit);
        double scale = Math.Sqrt(misfit / freedom * anchor.Windows.Levels.Inflation);
        FittedBlock block = anchor.Blocks[0];
        return new LikelihoodFit
        {
            Data = anchor.Data,
            Basis = wide,
            Parameters = parameters,
            Blocks =
            [
                new FittedBlock(block.Copy with { Parameters = [.. Enumerable.Range(0, wide.Count)] }, triangle, scale, block.Noise with { Freedom = freedom }),
            ],
            Noise = anchor.Noise,
            Misfit = misfit,
            Equations = problem.Equations,
            States = anchor.States,
            Residuals = anchor.Residuals,
        };
    }
}
