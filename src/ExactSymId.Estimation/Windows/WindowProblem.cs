using System.Runtime.CompilerServices;

namespace ExactSymId.Estimation;

/// <summary>
/// The likelihood under measurement noise. The rows are cut into windows. Within each, the true states are a path of the system
/// from an unknown start, and the rows are those states plus independent normal noise. Every method is one pass over the windows.
/// </summary>
/// <param name="Data">The data.</param>
/// <param name="Windows">The windows.</param>
/// <param name="Noise">The noise level of each coordinate.</param>
/// <param name="Targets">The states to which paths are fitted: those of the data, perhaps corrected by <see cref="Corrected"/>.</param>
internal sealed partial record WindowProblem(Observations Data, Stretch[] Windows, double[] Noise, double[] Targets)
{
    /// <summary>The windows are shared out in at most so many parts, whatever the number of threads, so that sums do not depend on it.</summary>
    private const int MostParts = 8;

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

    /// <summary>A window's start, moved by some standard errors along each axis of the tangent plane that the path holds.</summary>
    private double[] MovedStart(WindowPath path, Stretch window, TrueStates found, Func<int, double> distance)
    {
        double[] start = [.. Enumerable.Range(0, path.StartSize).Select(distance)];
        path.ToChangeOfStart(start);
        Kernels.AddMultiple(start, 1, StartOf(window, found));
        return start;
    }
}
