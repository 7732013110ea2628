namespace ExactSymId.Estimation;

// The correction of the targets for the curvature of the paths.
internal sealed partial record WindowProblem
{
    /// <summary>The typical size of the correction in the targets, in units of the noise.</summary>
    public double Curvature { get; private init; }

    /// <summary>
    /// The problem with the bias of curvature taken out of its targets.
    /// <para>
    /// The paths through a window form a curved surface, and noise along it carries a point off it, to the outer side. So the
    /// residuals have a mean, which is of second order in the noise. It is the same in every window, and would bias the estimates
    /// however many there are. It is minus half the sum of the second differences of the path over one standard error of the start,
    /// along each axis of the tangent plane.
    /// </para>
    /// </summary>
    public WindowProblem Corrected(TrueStates found)
    {
        double[] targets = [.. Data.States];
        double[] squares = InParts(found.System, (path, windows) =>
            windows.Where(w => !found.IsLost(w)).Sum(w => Correct(path, Windows[w], found, targets)));
        return this with { Targets = targets, Curvature = Math.Sqrt(squares.Sum() / Equations) };
    }

    /// <summary>Corrects the targets of one window, and returns the squared size of the correction in units of the noise.</summary>
    private double Correct(WindowPath path, Stretch window, TrueStates found, double[] targets)
    {
        path.FollowWithTangents(window, StartOf(window, found));
        path.FindTangentPlane();
        double[] central = [.. path.Residuals];
        double[] correction = new double[path.Size];
        for (int move = 0; move < 2 * path.StartSize; move++)
        {
            double[] start = MovedStart(path, window, found, axis => axis != move / 2 ? 0 : move % 2 == 0 ? 1 : -1);
            if (!double.IsFinite(path.FollowStates(window, start)))
            {
                return 0;
            }

            Kernels.AddMultiple(correction, 0.5, central);
            Kernels.AddMultiple(correction, -0.5, path.Residuals);
        }

        path.RemoveTangentPart(correction, new double[path.StartSize]);
        for (int place = 0; place < correction.Length; place++)
        {
            // Where the surface folds within the noise, second order says nothing, and the correction is kept to the noise's own size.
            correction[place] = Math.Clamp(correction[place], -1, 1);
            targets[(window.First * Data.Dimension) + place] += correction[place] * Noise[place % Data.Dimension];
        }

        return Kernels.SquaredNorm(correction);
    }
}
