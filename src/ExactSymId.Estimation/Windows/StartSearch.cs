using System.Runtime.CompilerServices;

namespace ExactSymId.Estimation;

/// <summary>Finds the most likely start of each window under one system, by the method of Gauss and Newton. It is for one thread.</summary>
/// <param name="problem">The windows.</param>
/// <param name="path">Follows the system.</param>
internal sealed class StartSearch(WindowProblem problem, WindowPath path)
{
    private const int MostIterations = 25;

    private readonly double[] start = new double[path.StartSize];
    private readonly double[] trial = new double[path.StartSize];
    private readonly double[] change = new double[path.StartSize];
    private readonly double[] firstFound = new double[path.StartSize];

    /// <summary>A search ends when it could gain less than this. All windows together then leave the misfit all but exact.</summary>
    private readonly double leastGain = Math.Min(1e-3, 0.1 / problem.Windows.Length);

    /// <summary>
    /// Leaves the path at the best start, with its tangent plane, and returns its misfit; infinity if every path blew up.
    /// </summary>
    /// <param name="window">The window.</param>
    /// <param name="guesses">A guess of the true state of every row of the data.</param>
    public double Run(Stretch window, double[] guesses)
    {
        double misfit = SearchFrom(window, guesses);
        double expected = path.Size - path.StartSize;
        bool isPlausible = misfit <= expected + (5 * Math.Sqrt(2 * expected)) + 5;
        if (isPlausible || guesses == problem.Data.States)
        {
            return misfit;
        }

        // The guess may have led to the wrong one of several minima. The data themselves are a second opinion.
        start.CopyTo(firstFound, 0);
        double second = SearchFrom(window, problem.Data.States);
        if (second <= misfit)
        {
            return second;
        }

        firstFound.CopyTo(start, 0);
        return Descend(window);
    }

    private double SearchFrom(Stretch window, double[] guesses)
    {
        int dimension = problem.Data.Dimension;
        ReadOnlySpan<double> guess = guesses.AsSpan(window.First * dimension, window.Rows * dimension);
        guess[..start.Length].CopyTo(start);
        if (double.IsFinite(path.FollowNear(window, guess)))
        {
            FindChange();
            Kernels.AddMultiple(start, 1, change);
            if (Descend(window) is var misfit && double.IsFinite(misfit))
            {
                return misfit;
            }

            guess[..start.Length].CopyTo(start);
        }

        return Descend(window);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Descend(Stretch window)
    {
        double misfit = path.FollowWithTangents(window, start);
        if (!double.IsFinite(misfit))
        {
            return double.PositiveInfinity;
        }

        double gain = FindChange();
        double share = 1;
        bool pathIsAtStart = true;
        for (int iteration = 0; iteration < MostIterations && share * gain > leastGain + (1e-7 * misfit); iteration++)
        {
            start.CopyTo(trial, 0);
            Kernels.AddMultiple(trial, share, change);
            double trialMisfit = path.FollowWithTangents(window, trial);
            pathIsAtStart = trialMisfit < misfit;
            if (pathIsAtStart)
            {
                trial.CopyTo(start, 0);
                misfit = trialMisfit;
                gain = FindChange();
            }

            share = pathIsAtStart ? Math.Min(1, 2 * share) : share / 4;
        }

        if (!pathIsAtStart)
        {
            path.FollowWithTangents(window, start);
            FindChange();
        }

        return double.IsFinite(gain) ? misfit : double.PositiveInfinity;
    }

    /// <summary>Finds the change of the start that would be best if the surface were flat, and returns what it would gain.</summary>
    private double FindChange()
    {
        path.FindTangentPlane();
        path.RemoveTangentPart(path.Residuals, change);
        double gain = Kernels.SquaredNorm(change);
        path.ToChangeOfStart(change);
        return gain;
    }
}
