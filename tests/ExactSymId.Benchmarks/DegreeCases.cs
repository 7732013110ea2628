namespace ExactSymId.Benchmarks;

/// <summary>Thresholds of matrix groups at high degrees, and the checks of their certificates, by the installed tool.</summary>
internal static class DegreeCases
{
    public static Case[] All { get; } =
    [
        new("c3v-40", () => [Certify("point:C3v", "poly:40")]),
        new("ih-60", () => [Certify("point:Ih", "poly:60")]),
        new("e8", () => [Certify("coxeter:E8", "poly:11"), Certify("coxeter:E8", "poly:13"), Certify("coxeter:E8", "poly:30")]),
    ];

    private static Row Certify(string group, string features) => LieCases.Certify(group, group, features);
}
