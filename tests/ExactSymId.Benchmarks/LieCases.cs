using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Notation;
using ExactSymId.Systems;

namespace ExactSymId.Benchmarks;

/// <summary>Lie groups: whole commands, and the exact basis beside a floating-point null space of the same conditions.</summary>
internal static class LieCases
{
    /// <summary>SO(3) on the 7 real spherical harmonics of degree 3, scaled so that the entries are rational.</summary>
    private const string Harmonics =
        "lie:[[[0,0,0,0,0,0,0],[0,0,-1,0,0,0,0],[0,1,0,0,0,0,0],[0,0,0,0,-2,0,0],[0,0,0,2,0,0,0],[0,0,0,0,0,0,-3],[0,0,0,0,0,3,0]],"
        + "[[0,-6,0,0,0,0,0],[1,0,0,-5/2,0,0,0],[0,0,0,0,-5/2,0,0],[0,1,0,0,0,-3/2,0],[0,0,1,0,0,0,-3/2],[0,0,0,1,0,0,0],[0,0,0,0,1,0,0]]]";

    /// <summary>The same representation, on a basis of the harmonic cubic polynomials.</summary>
    private const string HarmonicCubics =
        "lie:[[[0,0,-1,0,0,0,0],[0,0,0,-1,0,0,0],[2,0,0,0,-2,0,0],[0,3,0,0,0,-2,0],[0,0,1,0,0,0,0],[0,0,0,2,0,0,-3],[0,0,0,0,0,1,0]],"
        + "[[0,-9,0,0,0,-2,0],[1,0,0,0,0,0,0],[0,0,0,-4,0,0,-6],[0,0,1,0,0,0,0],[0,0,0,0,0,-1,0],[0,0,0,0,1,0,0],[0,0,0,0,0,0,0]]]";

    public static Case[] All { get; } =
    [
        new("particles", () => [Certify("tensor(S10, O(3))", "tensor(S10, O(3))", "poly:3")]),
        new("harmonics", () => [Certify("spherical harmonics", Harmonics, "poly:7"), Certify("harmonic cubics", HarmonicCubics, "poly:7")]),
        new("basis-6", () => BesideScipy(6, "svd", "cholesky")),
        new("basis-7", () => BesideScipy(7, "cholesky")),
        new("basis-9", () => BesideScipy(9, "cholesky")),
    ];

    /// <summary>Times a threshold with its certificate, and the check of that.</summary>
    public static Row Certify(string name, string group, string features)
    {
        using var folder = new ScratchFolder();
        string certificate = folder.PathOf("certificate.json");
        ProcessRun answer = Measure.QuickestSymid("threshold", "--group", group, "--features", features, "--certificate", certificate, "--json");
        ProcessRun check = Measure.QuickestSymid("verify", certificate, "--json");
        Measure.AssertEqual($"{JsonNode.Parse(check.Output)!["certificates"]![0]!["status"]}", "proved", "The verdict");
        return new Row(("case", $"{name}, {features}"), ("threshold_seconds", answer.Seconds), ("verify_seconds", check.Seconds));
    }

    /// <summary>One call on each side, on one thread. Ours includes building the conditions, and SciPy's does not.</summary>
    private static IEnumerable<Row> BesideScipy(int degree, params string[] routes)
    {
        SymmetryGroup group = GroupNotation.ParseSymmetry(Harmonics);
        FeatureMap features = FeatureMap.UpToDegree(group.Dimension, degree);
        (EquivariantBasis basis, double ourSeconds) = Measure.Time(() => EquivariantBasis.Compute(SystemClass.Of(features, group)));

        static IEnumerable<IEnumerable<double>> Rows(ExactMatrix matrix) =>
            Enumerable.Range(0, matrix.Rows).Select(row => matrix.Row(row).Select(entry => entry.ToComplex().Real));
        string generators = JsonSerializer.Serialize(group.LieGenerators.Select(Rows));
        string script = Path.Combine(AppContext.BaseDirectory, "Peers", "null_space.py");
        foreach (string route in routes)
        {
            ProcessRun run = Measure.Run("/usr/bin/python3", [script, route, $"{degree}"], generators, ("OPENBLAS_NUM_THREADS", "1"));
            double[] printed = [.. run.Output.Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
            Measure.AssertEqual(basis.Count, (int)printed[0], "The dimension");
            yield return new Row(
                ("case", $"basis, poly:{degree}"),
                ("unknowns", (long)features.Count * group.Dimension),
                ("seconds", ourSeconds),
                ("peer", $"scipy {route}"),
                ("peer_seconds", printed[1]),
                ("peer_megabytes", run.PeakMegabytes),
                ("speedup", printed[1] / ourSeconds));
        }
    }
}
