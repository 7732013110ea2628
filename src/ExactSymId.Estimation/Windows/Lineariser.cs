namespace ExactSymId.Estimation;

/// <summary>
/// Gives the linear problem at each point of one search. With many parameters its triangle costs more than all else, and near
/// the maximum it hardly changes. So the last one is used again with the new slope, for as long as that makes quick progress.
/// </summary>
internal sealed class Lineariser
{
    private const int ManyParameters = 100;

    /// <summary>The triangle is found anew when a noise level has changed by more than this share.</summary>
    private const double MostNoiseChange = 0.02;

    /// <summary>And when a step has left more than this share of its gain still to be had.</summary>
    private const double MostGainLeft = 0.2;

    private Triangle? last;
    private double[] lastNoise = [];

    public Triangle At(WindowProblem problem, TrueStates found)
    {
        bool noiseIsAlike = problem.Noise.Zip(lastNoise).All(levels => Math.Abs((levels.First / levels.Second) - 1) <= MostNoiseChange);
        if (last is { Width: >= ManyParameters } && noiseIsAlike && last.Gain() < found.Misfit)
        {
            Triangle reused = last.WithSlope(problem.Slope(found));
            if (reused.Gain() <= MostGainLeft * last.Gain())
            {
                return last = reused;
            }
        }

        lastNoise = problem.Noise;
        return last = problem.Linearise(found);
    }
}
