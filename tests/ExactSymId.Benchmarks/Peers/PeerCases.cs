namespace ExactSymId.Benchmarks;

/// <summary>The suite that measures us against specialised libraries. A case is one comparison, or a family of them with its mean.</summary>
internal static class PeerCases
{
    private static readonly (string Name, Comparison[] Comparisons)[] Families =
    [
        ("rank-2000", [new RankComparison(2000)]),
        ("rank-8000", [new RankComparison(8000)]),
        ("solve-500", [new SolveComparison(500)]),
        ("characters", CharacterCases.Tables),
        ("multiplicities", CharacterCases.Multiplicities),
        ("automorphisms", AutomorphismComparison.All),
    ];

    public static Case[] All(PeerSettings settings) =>
        Array.ConvertAll(Families, family => new Case(family.Name, () => Rows(family.Name, family.Comparisons, settings)));

    public static Comparison Find(string name) => Families.SelectMany(family => family.Comparisons).Single(comparison => comparison.Name == name);

    private static IEnumerable<Row> Rows(string family, Comparison[] comparisons, PeerSettings settings)
    {
        List<Outcome> outcomes = [.. comparisons.SelectMany(comparison => comparison.Run(settings))];
        if (comparisons.Length > 1)
        {
            Outcome[] means = [.. outcomes.GroupBy(outcome => outcome.Peer).Select(ofPeer => new Outcome(
                family,
                ofPeer.Key,
                "geometric mean",
                Timing.GeometricMean(ofPeer.Select(outcome => outcome.Ours)),
                Timing.GeometricMean(ofPeer.Select(outcome => outcome.Theirs))))];
            outcomes.InsertRange(0, means);
        }

        return outcomes.Select(outcome => outcome.ToRow());
    }
}
