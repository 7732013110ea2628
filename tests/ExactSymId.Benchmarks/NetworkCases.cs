using System.Text.Json.Nodes;
using ExactSymId.Numbers;

namespace ExactSymId.Benchmarks;

/// <summary>Whole runs of the command on networks of 10,000 nodes and of ten times as many, with poly:2 and pairwise coupling.</summary>
internal static class NetworkCases
{
    private static readonly int[] Sizes = [10_000, 100_000];

    public static Case[] All { get; } =
    [
        new("tree", () => Certify("tree", Tree)),
        new("torus", () => Certify("torus", Torus)),
        new("ring-fit", FitRing),
    ];

    /// <summary>A random tree whose nodes have at most eight neighbours, so that the degrees do not grow with the size.</summary>
    private static IEnumerable<(int, int)> Tree(int nodes)
    {
        const int MostNeighbours = 8;
        var random = new RandomSource(1);
        int[] neighbours = new int[nodes];
        for (int node = 1; node < nodes; node++)
        {
            int parent = Enumerable.Repeat(node, int.MaxValue).Select(random.Next).First(candidate => neighbours[candidate] < MostNeighbours);
            neighbours[parent]++;
            neighbours[node]++;
            yield return (parent, node);
        }
    }

    private static IEnumerable<(int, int)> Torus(int nodes)
    {
        const int Width = 100;
        return Enumerable.Range(0, nodes).SelectMany(node => new[] { (node, (node / Width * Width) + ((node + 1) % Width)), (node, (node + Width) % nodes) });
    }

    private static IEnumerable<Row> Certify(string name, Func<int, IEnumerable<(int, int)>> edges)
    {
        List<ProcessRun> answers = [];
        List<ProcessRun> checks = [];
        foreach (int nodes in Sizes)
        {
            using var folder = new ScratchFolder();
            string certificate = folder.PathOf("certificate.json");
            answers.Add(Measure.QuickestSymid("threshold", "--network", folder.WriteEdges(edges(nodes)), "--features", "poly:2", "--certificate", certificate, "--json"));
            checks.Add(Measure.QuickestSymid("verify", certificate, "--json"));
            Measure.AssertEqual($"{JsonNode.Parse(checks[^1].Output)!["certificates"]![0]!["status"]}", "proved", "The verdict");
        }

        return [.. Describe($"{name}: threshold", answers), .. Describe($"{name}: verify", checks)];
    }

    private static IEnumerable<Row> FitRing()
    {
        const int Steps = 3;
        List<ProcessRun> fits = [];
        foreach (int nodes in Sizes)
        {
            using var folder = new ScratchFolder();
            string data = folder.PathOf("ring.csv");
            File.WriteAllLines(data, IdentifyCases.Ring(nodes).Take(Steps + 1).Select(state => string.Join(',', state.Select(x => $"{x:e18}"))));
            string ring = folder.WriteEdges(Enumerable.Range(0, nodes).Select(node => (node, (node + 1) % nodes)));
            fits.Add(Measure.QuickestSymid("identify", data, "--network", ring, "--features", "poly:2", "--json"));
            JsonNode answer = JsonNode.Parse(fits[^1].Output)!;
            string planted = $$"""unique {"1":"1","x1^2":"-1.71","x2^2":"-0.095","x{{nodes}}^2":"-0.095"}""";
            Measure.AssertEqual($"{answer["status"]} {answer["equations"]?[0]!.ToJsonString()}", planted, "The first equation");
        }

        return Describe("ring: identify", fits);
    }

    private static IEnumerable<Row> Describe(string name, List<ProcessRun> runs) =>
    [
        .. runs.Zip(Sizes, (run, nodes) =>
            new Row(("case", name), ("nodes", nodes), ("seconds", run.Seconds), ("cpu_seconds", run.CpuSeconds), ("peak_megabytes", run.PeakMegabytes))),
        new Row(("case", name), ("time_ratio", runs[1].Seconds / runs[0].Seconds), ("memory_ratio", runs[1].PeakMegabytes / runs[0].PeakMegabytes)),
    ];
}
