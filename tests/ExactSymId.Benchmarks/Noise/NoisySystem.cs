using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Systems;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.OdeSolvers;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;
using Column = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace ExactSymId.Benchmarks;

/// <summary>A chaotic quadratic system on a ring of ten sites, and noisy measurements of it. It shares no code with the estimator.</summary>
/// <param name="Name">Its name in the table.</param>
/// <param name="Group">Its symmetry.</param>
/// <param name="TimeStep">For a flow, the time between rows; null for a map.</param>
/// <param name="AtSite">The terms of one equation. Each lists the offsets of its factors from the site, and has a coefficient.</param>
internal sealed record NoisySystem(string Name, FiniteGroup Group, double? TimeStep, (int[] Offsets, double Coefficient)[] AtSite)
{
    public const int Sites = 10;

    /// <summary>The rows that are dropped, so that the run has reached the attractor.</summary>
    private const int Transient = 300;

    /// <summary>The steps of Runge and Kutta's method between two rows.</summary>
    private const int Substeps = 20;

    public static NoisySystem Ring { get; } =
        new("ring of maps", FiniteGroup.Dihedral(Sites), null, [([], 1), ([0, 0], -1.665), ([1, 1], -0.0925), ([-1, -1], -0.0925)]);

    public static NoisySystem Lorenz96 { get; } =
        new("Lorenz-96", FiniteGroup.Cyclic(Sites), 0.05, [([], 8), ([0], -1), ([-1, 1], 1), ([-2, -1], -1)]);

    /// <summary>All monomials of degree at most 2, which both methods are given.</summary>
    public static IReadOnlyList<Monomial> Terms { get; } = [.. FeatureMap.UpToDegree(Sites, 2).ToPolynomials().Select(feature => feature.Terms[0].Monomial)];

    public SystemClass Class => SystemClass.Of(new SystemLayout(Sites) { IsContinuous = TimeStep is not null }, FeatureMap.UpToDegree(Sites, 2), Group);

    /// <summary>The true coefficients, with a row for each term and a column for each equation.</summary>
    public Matrix<double> Truth => Matrix<double>.Build.Dense(Terms.Count, Sites, (term, site) =>
        AtSite.Where(entry => new Monomial(Array.ConvertAll(entry.Offsets, offset => (site + offset + Sites) % Sites)) == Terms[term]).Sum(entry => entry.Coefficient));

    /// <summary>A run from a random start, plus Gaussian noise whose size is a share of the standard deviation of the states.</summary>
    public double[][] Measurements(int rows, double noise, int seed)
    {
        var random = new Xoshiro256StarStar(seed);
        List<double[]> run = [[.. Enumerable.Range(0, Sites).Select(_ => random.NextDouble() - 0.5)]];
        while (run.Count < Transient + rows)
        {
            run.Add(Step(run[^1]));
        }

        double deviation = noise * run.Skip(Transient).SelectMany(state => state).StandardDeviation();
        return [.. run.Skip(Transient).Select(state => Array.ConvertAll(state, value => Normal.Sample(random, value, deviation)))];
    }

    public Trajectory AsTrajectory(double[][] rows)
    {
        Trajectory states = Trajectory.FromDoubles(rows);
        return TimeStep is double step ? states.WithTimes(rows.Select((_, row) => row * step)) : states;
    }

    private double[] Step(double[] state) => TimeStep is double step
        ? RungeKutta.FourthOrder(Column.Build.Dense(state), 0, step, Substeps + 1, (_, x) => Column.Build.Dense(RightSide(x.AsArray())))[^1].AsArray()
        : RightSide(state);

    private double[] RightSide(double[] state)
    {
        double[] values = new double[Sites];
        for (int site = 0; site < Sites; site++)
        {
            foreach ((int[] offsets, double coefficient) in AtSite)
            {
                double product = coefficient;
                foreach (int offset in offsets)
                {
                    product *= state[(site + offset + Sites) % Sites];
                }

                values[site] += product;
            }
        }

        return values;
    }
}
