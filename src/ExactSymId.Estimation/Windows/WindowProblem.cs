using System.Runtime.CompilerServices;
using ExactSymId.Numbers;

namespace ExactSymId.Estimation;

/// <summary>The most likely true states under one system.</summary>
/// <param name="System">The system.</param>
/// <param name="States">A state for each row. Within a window they are a path of the system.</param>
/// <param name="Misfits">For each window, the sum of its squared residuals in units of the noise; infinite if every path through it blew up.</param>
/// <param name="Squares">For each coordinate, the sum of its squared residuals in its own units.</param>
/// <param name="Freedom">For each coordinate, the number of its residuals, less their leverages on the starts.</param>
/// <param name="Growth">The factor by which a typical window magnifies a change of its start.</param>
internal sealed record TrueStates(RealSystem System, double[] States, double[] Misfits, double[] Squares, double[] Freedom, double Growth)
{
    /// <summary>The misfit of all the windows that are not lost.</summary>
    public double Misfit { get; } = Misfits.Where(double.IsFinite).Sum();

    public int LostCount { get; } = Misfits.Count(double.IsInfinity);

    /// <summary>Whether no path through a window was found. It is then left out of all that follows.</summary>
    public bool IsLost(int window) => double.IsInfinity(Misfits[window]);
}

/// <summary>
/// The likelihood under measurement noise. The rows are cut into windows. Within each, the true states are a path of the system
/// from an unknown start, and the rows are those states plus independent normal noise. Every method is one pass over the windows.
/// </summary>
/// <param name="Data">The data.</param>
/// <param name="Windows">The windows.</param>
/// <param name="Noise">The noise level of each coordinate.</param>
/// <param name="Targets">The states to which paths are fitted: those of the data, perhaps corrected by <see cref="Corrected"/>.</param>
internal sealed record WindowProblem(Observations Data, Stretch[] Windows, double[] Noise, double[] Targets)
{
    /// <summary>The windows are shared out in at most so many parts, whatever the number of threads, so that sums do not depend on it.</summary>
    private const int MostParts = 8;

    /// <summary>The fewest windows from which the effect of noise on the information is measured. With fewer, each is drawn again.</summary>
    private const int FewestDraws = 60;

    /// <summary>
    /// One window counts for at most so many times a window's mean information in that effect. At a fold of a map, one could
    /// otherwise outweigh all the others, and make a direction seem free that they determine.
    /// </summary>
    private const double MostOfMeanInformation = 3;

    /// <summary>The typical size of the correction in the targets, in units of the noise.</summary>
    public double Curvature { get; private init; }

    public int LongestWindow => Windows.Max(window => window.Rows);

    /// <summary>The numbers in the windows, less those in their starts.</summary>
    public long Equations => Windows.Sum(window => ((long)window.Rows * Data.Dimension) - Data.Layout.FirstInput);

    /// <summary>
    /// The error allowed in one step of the integrator. If every step of a window erred the same way, and every window too, the
    /// estimates would move by about a tenth of a standard error.
    /// </summary>
    public double[] Tolerances
    {
        get
        {
            double share = 0.1 / (LongestWindow * Math.Sqrt(Data.States.Length));
            return [.. Noise.Select((level, i) => Math.Max(share * level, 1e-14 * (Math.Abs(Data.Centres[i]) + Data.Spreads[i])))];
        }
    }

    /// <summary>Finds the most likely true states under a system, given a guess of them.</summary>
    public TrueStates FindStates(RealSystem system, double[] guesses)
    {
        int dimension = Data.Dimension;
        double[] states = [.. Data.States];
        double[] misfits = new double[Windows.Length];
        var parts = InParts(system, (path, windows) =>
        {
            var search = new StartSearch(this, path);
            double logGrowth = 0;
            double[] squares = new double[dimension];
            double[] freedom = new double[dimension];
            foreach (int w in windows)
            {
                misfits[w] = search.Run(Windows[w], guesses);
                if (double.IsFinite(misfits[w]))
                {
                    logGrowth += path.LogGrowth();
                    Record(path, states.AsSpan(Windows[w].First * dimension), squares, freedom);
                }
            }

            return (LogGrowth: logGrowth, Squares: squares, Freedom: freedom);
        });

        double[] allSquares = [.. Noise.Select((level, i) => level * level * parts.Sum(part => part.Squares[i]))];
        double[] allFreedom = [.. Noise.Select((_, i) => parts.Sum(part => part.Freedom[i]))];
        double growth = Math.Exp(parts.Sum(part => part.LogGrowth) / Windows.Length);
        return new TrueStates(system, states, misfits, allSquares, allFreedom, growth);
    }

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

    /// <summary>Does some work on each part of the windows, which it is given by their numbers.</summary>
    public T[] InParts<T>(RealSystem system, Func<WindowPath, IEnumerable<int>, T> work, int mostParts = MostParts)
    {
        int count = Math.Clamp(Windows.Length / 16, 1, mostParts);
        IEnumerable<int> Part(int part)
        {
            for (long w = (long)Windows.Length * part / count; w < (long)Windows.Length * (part + 1) / count; w++)
            {
                Work.Checkpoint();
                yield return (int)w;
            }
        }

        var results = new T[count];
        Work.For(count, part => results[part] = work(new WindowPath(this, system), Part(part)));
        return results;
    }

    public ReadOnlySpan<double> StartOf(Stretch window, TrueStates found) => found.States.AsSpan(window.First * Data.Dimension, Data.Layout.FirstInput);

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

    /// <summary>Keeps the states of a path, and adds its residuals and their degrees of freedom to the sums for each coordinate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Record(WindowPath path, Span<double> states, double[] squares, double[] freedom)
    {
        for (int place = 0; place < path.Size; place++)
        {
            double leverage = 0;
            for (int a = 0; a < path.StartSize; a++)
            {
                leverage += path.Tangent(a)[place] * path.Tangent(a)[place];
            }

            states[place] = path.State(place);
            squares[place % squares.Length] += path.Residuals[place] * path.Residuals[place];
            freedom[place % squares.Length] += 1 - leverage;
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

    /// <summary>A window's start, moved by some standard errors along each axis of the tangent plane that the path holds.</summary>
    private double[] MovedStart(WindowPath path, Stretch window, TrueStates found, Func<int, double> distance)
    {
        double[] start = [.. Enumerable.Range(0, path.StartSize).Select(distance)];
        path.ToChangeOfStart(start);
        Kernels.AddMultiple(start, 1, StartOf(window, found));
        return start;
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
