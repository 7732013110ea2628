using ExactSymId.Estimation;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Systems;

namespace ExactSymId.Tests.Estimation;

/// <summary>A planted system, simulated with code that shares nothing with the estimator.</summary>
/// <param name="Text">The class in which it is sought.</param>
/// <param name="Rule">The next state, or for a flow the velocity.</param>
/// <param name="Start">A state near which runs start.</param>
/// <param name="Truth">The nonzero coefficients of the first few equations, by term.</param>
internal sealed record Experiment(ClassText Text, Func<double[], double[]> Rule, double[] Start, params Dictionary<string, double>[] Truth)
{
    public static Experiment Logistic { get; } = new(
        new() { Features = ["poly:2"], Dimension = 1 },
        x => [1 - (1.8 * x[0] * x[0])],
        [0.3],
        new Dictionary<string, double> { ["1"] = 1, ["x1^2"] = -1.8 });

    public static Experiment Henon { get; } = new(
        new() { Features = ["poly:2"], Dimension = 2 },
        x => [1 - (1.4 * x[0] * x[0]) + x[1], 0.3 * x[0]],
        [0.1, 0.1],
        new() { ["1"] = 1, ["x1^2"] = -1.4, ["x2"] = 1 },
        new() { ["x1"] = 0.3 });

    public static Experiment Lorenz { get; } = new(
        new() { Features = ["poly:2"], Group = "[[-1,0,0],[0,-1,0],[0,0,1]]", IsContinuous = true },
        x => [10 * (x[1] - x[0]), (x[0] * (28 - x[2])) - x[1], (x[0] * x[1]) - (8 * x[2] / 3)],
        [-8, 8, 27],
        new() { ["x1"] = -10, ["x2"] = 10 },
        new() { ["x1"] = 28, ["x2"] = -1, ["x1*x3"] = -1 },
        new() { ["x1*x2"] = 1, ["x3"] = -8.0 / 3 });

    public static Experiment VanDerPol { get; } = new(
        new() { Features = ["poly:3"], Group = "[[-1,0],[0,-1]]", IsContinuous = true },
        x => [x[1], (2 * (1 - (x[0] * x[0])) * x[1]) - x[0]],
        [0.1, 0.1],
        new() { ["x2"] = 1 },
        new() { ["x1"] = -1, ["x2"] = 2, ["x1^2*x2"] = -2 });

    public SystemClass Class { get; } = ClassNotation.Parse(Text);

    /// <summary>A ring of coupled logistic maps.</summary>
    public static Experiment Ring(int nodes, double height = 1.85) => new(
        new() { Features = ["poly:2"], Group = $"D{nodes}" },
        x => [.. x.Select((own, i) => 1 - (height * ((0.9 * own * own) + (0.05 * Math.Pow(x[(i + 1) % nodes], 2)) + (0.05 * Math.Pow(x[(i + nodes - 1) % nodes], 2)))))],
        [.. Enumerable.Range(1, nodes).Select(i => 0.7 * Math.Sin(i * i))],
        new Dictionary<string, double> { ["1"] = 1, ["x1^2"] = -0.9 * height, ["x2^2"] = -0.05 * height, [$"x{nodes}^2"] = -0.05 * height });

    /// <summary>A standard normal number, by the method of Box and Muller.</summary>
    public static double Normal(Random random) => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    /// <summary>The same system, sought in another class.</summary>
    public Experiment In(ClassText other) => new(other, Rule, Start, Truth);

    /// <summary>One run.</summary>
    /// <param name="seed">Fixes the start and the noise.</param>
    /// <param name="rows">Its length.</param>
    /// <param name="measured">The measurement noise of each coordinate, or of all.</param>
    /// <param name="process">The process noise of each coordinate, or of all.</param>
    /// <param name="step">For a flow, the mean time between rows.</param>
    /// <param name="unevenness">The share by which that time varies either way.</param>
    public Trajectory Run(int seed, int rows, double[]? measured = null, double[]? process = null, double step = 0, double unevenness = 0)
    {
        var random = new Random(seed);
        double[] Noisy(double[] values, double[]? levels) =>
            levels is null ? values : [.. values.Select((value, i) => value + (levels[i % levels.Length] * Normal(random)))];

        double[] state = Noisy(Start, [0.02]);
        List<double[]> states = [];
        List<double> times = [0];
        while (states.Count < rows)
        {
            states.Add(Noisy(state, measured));
            double duration = step * (1 + (unevenness * ((2 * random.NextDouble()) - 1)));
            times.Add(times[^1] + duration);
            state = Noisy(step == 0 ? Rule(state) : Integrate(state, duration), process);
        }

        Trajectory run = Trajectory.FromRows(states);
        return step == 0 ? run : run.WithTimes(times.Take(rows));
    }

    /// <summary>How many standard errors each estimated coefficient of the first equations lies from its true value.</summary>
    public IEnumerable<double> Deviations(Estimate estimate) =>
        from equation in estimate.Equations.Zip(Truth)
        from term in equation.First
        where term.Coefficient.StandardError > 0
        let truth = equation.Second.GetValueOrDefault(estimate.Class.Layout.Format(term.Term))
        select (term.Coefficient.Value!.Value - truth) / term.Coefficient.StandardError!.Value;

    /// <summary>Whether the first equations have just the true terms.</summary>
    public bool HasTrueTerms(Estimate estimate) => estimate.Equations.Zip(Truth)
        .All(equation => equation.First.Select(term => Class.Layout.Format(term.Term)).ToHashSet().SetEquals(equation.Second.Keys));

    /// <summary>The classical method of Runge and Kutta, in steps of at most 0.001.</summary>
    private double[] Integrate(double[] state, double duration)
    {
        int steps = (int)Math.Ceiling(duration / 0.001);
        double length = duration / steps;
        for (int step = 0; step < steps; step++)
        {
            double[] first = Rule(state);
            double[] second = Rule(Plus(state, length / 2, first));
            double[] third = Rule(Plus(state, length / 2, second));
            double[] fourth = Rule(Plus(state, length, third));
            state = Plus(state, length / 6, Plus(Plus(first, 1, fourth), 2, Plus(second, 1, third)));
        }

        return state;
    }

    private static double[] Plus(double[] vector, double factor, double[] other)
    {
        double[] sum = new double[vector.Length];
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] = vector[i] + (factor * other[i]);
        }

        return sum;
    }
}
