using System.Runtime.CompilerServices;
using ExactSymId.Numbers;

namespace ExactSymId.Estimation;

// What the windows say about a change of the parameters.
internal sealed partial record WindowProblem
{
    /// <summary>The fewest windows from which the effect of noise on the information is measured. With fewer, each is drawn again.</summary>
    private const int FewestDraws = 60;

    /// <summary>
    /// One window counts for at most so many times a window's mean information in that effect. At a fold of a map, one could
    /// otherwise outweigh all the others, and make a direction seem free that they determine.
    /// </summary>
    private const double MostOfMeanInformation = 3;

    /// <summary>The linear least-squares problem for a change of the parameters, in which each start adapts to that change.</summary>
    public Triangle Linearise(TrueStates found)
    {
        int parameters = found.System.Parameters.Length;
        return Reduce(found, (path, reduction) =>
        {
            double[] design = new double[LongestWindow * Data.Dimension * parameters];
            double[] along = new double[path.StartSize];
            return window =>
            {
                if (TryFindDesign(path, window, StartOf(window, found), design))
                {
                    path.RemoveTangentPart(path.Residuals, along);
                    AddRows(reduction, design, parameters, path.Residuals);
                }
            };
        });
    }

    /// <summary>The right side of that problem's normal equations. With many parameters it costs far less than the triangle.</summary>
    public double[] Slope(TrueStates found)
    {
        double[][] parts = InParts(found.System, (path, windows) =>
        {
            double[] slope = new double[found.System.Parameters.Length];
            double[] along = new double[path.StartSize];
            foreach (Stretch window in windows.Where(w => !found.IsLost(w)).Select(w => Windows[w]))
            {
                if (double.IsFinite(path.FollowWithParameters(window, StartOf(window, found))))
                {
                    path.FindTangentPlane();
                    path.RemoveTangentPart(path.Residuals, along);
                    path.AddSlopeTo(slope);
                }
            }

            return slope;
        });
        return [.. parts[0].Select((_, parameter) => parts.Sum(slope => slope[parameter]))];
    }

    /// <summary>
    /// The part of the information that is due only to the errors of the starts. The design matrix is computed at estimated starts,
    /// and their scatter looks like variety in the data, even if the true states never leave one curve. Moving each start once more
    /// by a random error of the same size changes the design matrix by as much, and this is the triangle of that change.
    /// </summary>
    /// <param name="found">The true states.</param>
    /// <param name="whole">The triangle of the whole information.</param>
    public Triangle SpuriousInformation(TrueStates found, Triangle whole)
    {
        int parameters = found.System.Parameters.Length;
        double mostOfWindow = MostOfMeanInformation * whole.Rank / Windows.Length;
        int draws = (FewestDraws + Windows.Length - 1) / Windows.Length;
        return Reduce(found, (path, reduction) =>
        {
            double[] design = new double[LongestWindow * Data.Dimension * parameters];
            double[] moved = new double[design.Length];
            return window =>
            {
                if (!TryFindDesign(path, window, StartOf(window, found), design))
                {
                    return;
                }

                // Where the surface folds, a move may lead far from the data. No estimated start would lie there.
                double mostMisfit = Kernels.SquaredNorm(path.Residuals) + (4 * path.StartSize) + 12;
                bool IsPlausible(double[] start) => TryFindDesign(path, window, start, moved) && Kernels.SquaredNorm(path.Residuals) <= mostMisfit;
                var random = new RandomSource((ulong)window.First);
                double[][] starts = [.. Enumerable.Range(0, draws).Select(_ => MovedStart(path, window, found, _ => random.NextNormal()))];
                foreach (double[] _ in starts.Where(IsPlausible))
                {
                    Kernels.AddMultiple(moved, -1, design);
                    double share = whole.Leverage(moved.AsSpan(0, path.Size * parameters));
                    Kernels.Scale(moved, Math.Sqrt((share > mostOfWindow ? mostOfWindow / share : 1) / draws));
                    AddRows(reduction, moved, parameters, path.Residuals);
                }
            };
        });
    }

    private static bool TryFindDesign(WindowPath path, Stretch window, ReadOnlySpan<double> start, double[] design)
    {
        if (!double.IsFinite(path.FollowWithParameters(window, start)))
        {
            return false;
        }

        path.FindTangentPlane();
        path.CopyDesignTo(design);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRows(RunningQr reduction, double[] design, int parameters, ReadOnlySpan<double> rightSides)
    {
        for (int place = 0; place < rightSides.Length; place++)
        {
            Span<double> row = reduction.NextRow();
            design.AsSpan(place * parameters, parameters).CopyTo(row);
            row[parameters] = rightSides[place];
        }
    }

    /// <summary>The triangle of the rows that the windows give.</summary>
    /// <param name="found">The true states.</param>
    /// <param name="prepare">Given a part's path and reduction, it returns what adds the rows of one window.</param>
    private Triangle Reduce(TrueStates found, Func<WindowPath, RunningQr, Action<Stretch>> prepare)
    {
        // Joining a part costs as much as one row for each parameter, so a part should have many more.
        int parameters = found.System.Parameters.Length;
        int mostParts = (int)Math.Clamp(Equations / (5 * (parameters + 1)), 1, MostParts);
        RunningQr[] parts = InParts(found.System, ReducePart, mostParts);
        Array.ForEach(parts[1..], parts[0].Absorb);
        return parts[0].Finish();

        RunningQr ReducePart(WindowPath path, IEnumerable<int> windows)
        {
            var reduction = new RunningQr(parameters, rightSides: 1);
            Action<Stretch> add = prepare(path, reduction);
            foreach (int w in windows.Where(w => !found.IsLost(w)))
            {
                add(Windows[w]);
            }

            return reduction;
        }
    }
}
