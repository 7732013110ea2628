using System.Text.Json.Nodes;

namespace ExactSymId.Benchmarks;

/// <summary>Whole runs of symid identify on a ring of coupled quadratic maps, saved as numpy.savetxt does.</summary>
internal static class IdentifyCases
{
    public static Case[] All { get; } =
    [
        new("ring-16", () => [Describe("ring-16", 16, Identify(12, 16, "D12"))]),
        new("ring-long", Long),
        new("unconstrained-30", () => [Describe("unconstrained-30", 1000, Identify(30, 1000, "trivial(30)"))]),
    ];

    private static IEnumerable<Row> Long()
    {
        (ProcessRun shorter, ProcessRun longer) = (Identify(12, 10_000, "D12"), Identify(12, 100_000, "D12"));
        yield return Describe("ring-10000", 10_000, shorter);
        yield return Describe("ring-100000", 100_000, longer);
        yield return new Row(("case", "ten-times-the-rows"), ("time_ratio", longer.CpuSeconds / shorter.CpuSeconds), ("memory_ratio", longer.PeakMegabytes / shorter.PeakMegabytes));
    }

    private static Row Describe(string name, int rows, ProcessRun run) =>
        new(("case", name), ("rows", rows), ("seconds", run.Seconds), ("cpu_seconds", run.CpuSeconds), ("peak_megabytes", run.PeakMegabytes));

    /// <summary>The quickest of three runs, each of which must find the planted equations.</summary>
    private static ProcessRun Identify(int sites, int rows, string group)
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(path, Ring(sites).Take(rows).Select(state => string.Join(',', state.Select(x => $"{x:e18}"))));
            ProcessRun run = Enumerable.Range(0, 3).Select(_ => Measure.Symid("identify", path, "--group", group, "--features", "poly:2", "--json")).MinBy(run => run.Seconds)!;
            JsonNode answer = JsonNode.Parse(run.Output)!;
            Measure.AssertEqual($"{answer["status"]} {answer["equations"]?[0]!.ToJsonString()}", $$"""unique {"1":"1","x1^2":"-1.71","x2^2":"-0.095","x{{sites}}^2":"-0.095"}""", "The first equation");
            return run;
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>The states of a ring of quadratic maps, without end.</summary>
    public static IEnumerable<double[]> Ring(int sites)
    {
        for (double[] x = [.. Enumerable.Range(1, sites).Select(i => Math.Sin(i * i))]; ;)
        {
            yield return x;
            double[] f = Array.ConvertAll(x, v => 1 - (1.9 * v * v));
            x = [.. f.Select((v, i) => (0.9 * v) + (0.05 * (f[(i + 1) % sites] + f[(i + sites - 1) % sites])))];
        }
    }
}
