namespace ExactSymId.Benchmarks;

/// <summary>A named measurement. It yields rows of the suite's table, and throws <see cref="BenchmarkException"/> on a wrong result.</summary>
internal sealed record Case(string Name, Func<IEnumerable<Row>> Run);

/// <summary>Every suite and its cases. Give new cases a file of their own, and list them here.</summary>
internal static class Suites
{
    /// <param name="peers">The settings of the suite "peers".</param>
    public static Dictionary<string, Case[]> All(PeerSettings peers) => new()
    {
        ["peers"] = PeerCases.All(peers),
        ["identify"] = IdentifyCases.All,
        ["discover"] = DiscoverCases.All,
        ["networks"] = NetworkCases.All,
        ["lie"] = LieCases.All,
        ["noise"] = NoiseCases.All,
        ["degrees"] = DegreeCases.All,
        ["threads"] = ThreadCases.All,
        ["scale"] = ScaleCases.All,
    };
}
