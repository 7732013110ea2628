using ExactSymId.Discovery;
using ExactSymId.Estimation;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Notation;

namespace ExactSymId.Tests.Estimation;

/// <summary>Systems with known symmetries, and short ways to ask for them.</summary>
internal static class PlantedSymmetry
{
    public static EstimateOptions Process { get; } = new(NoiseKind.Process);

    public static EstimateOptions Measurement { get; } = new(NoiseKind.Measurement);

    public static Experiment Planted(string features, int dimension, Func<double[], double[]> rule) =>
        new(new ClassText { Features = [features], Dimension = dimension }, rule, [.. Enumerable.Range(1, dimension).Select(i => 0.7 * Math.Sin(i * i))]);

    /// <summary>A ring of logistic maps, each coupled to the one behind and the one ahead.</summary>
    public static Func<double[], double[]> RingRule(double behind, double ahead) => x =>
    [
        .. x.Select((own, i) =>
        {
            double squares = (behind * Math.Pow(x[(i + x.Length - 1) % x.Length], 2)) + (ahead * Math.Pow(x[(i + 1) % x.Length], 2));
            return 1 - (1.8 * (((1 - behind - ahead) * own * own) + squares));
        }),
    ];

    /// <summary>A map of the plane that commutes with rotations and with no reflection, unless the term x1·x2 breaks that.</summary>
    public static Experiment Spiral(double skew, double broken = 0) => Planted("poly:3", 2, Skewed(x =>
    {
        double square = (x[0] * x[0]) + (x[1] * x[1]);
        (double along, double across) = (1.0 - (0.4 * square), 0.5 + (0.2 * square));
        return [(along * x[0]) - (across * x[1]) + (broken * x[0] * x[1]), (along * x[1]) + (across * x[0])];
    }, skew));

    /// <summary>A rule for y, in the coordinates x1 = y1 + skew·y2, x2 = y2, ….</summary>
    public static Func<double[], double[]> Skewed(Func<double[], double[]> rule, double skew)
    {
        static double[] Sheared(double[] x, double amount) => [x[0] + (amount * x[1]), .. x[1..]];
        return x => Sheared(rule(Sheared(x, -skew)), skew);
    }

    public static SymmetryGroup Group(string text) => ClassNotation.Parse(new ClassText { Group = text, Features = ["linear"] }).Symmetry;

    public static EstimatedDiscovery Within(Experiment experiment, Trajectory run, string ambient, EstimateOptions noise, double delta = 0.001) =>
        EstimatedDiscovery.Within([run], Group(ambient), experiment.Class, noise, options: new DiscoveryOptions { Delta = delta });

    public static EstimatedDiscovery Among(Experiment experiment, Trajectory run, EstimateOptions noise, params string[] candidates) =>
        EstimatedDiscovery.Among([run], candidates.Select(Group), experiment.Class, noise);
}
