using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Benchmarks;

/// <summary>Ranks and products modulo a prime, on one thread against two.</summary>
internal static class ThreadCases
{
    private static readonly PrimeField Field = PrimeField.Descending(1).First();

    public static Case[] All { get; } =
    [
        RankOnThreads(2000),
        RankOnThreads(4000),
        ProductOnThreads(1000, 1000, 1000),
        ProductOnThreads(200, 20000, 100),
        ProductOnThreads(12, 50000, 47),
        ProductOnThreads(50000, 47, 12),
    ];

    /// <summary>A dense matrix of rank n − 3, so that agreement on the rank depends on all the arithmetic.</summary>
    public static ModMatrix NearlyRegular(int n)
    {
        var random = new RandomSource(RandomSource.DefaultSeed);
        var rows = ModMatrix.Random(Field, n - 3, n, random);
        return ModMatrix.Stack(rows, ModMatrix.Random(Field, 3, n - 3, random) * rows);
    }

    private static Case RankOnThreads(int n) => OnThreads($"rank-{n}", 2.0 * n * n * n / 3, () =>
    {
        ModMatrix matrix = NearlyRegular(n);
        return () => new[] { (uint)matrix.Rank() };
    });

    private static Case ProductOnThreads(int m, int k, int n) => OnThreads($"product-{m}x{k}x{n}", 2.0 * m * k * n, () =>
    {
        var random = new RandomSource(RandomSource.DefaultSeed);
        ModMatrix left = ModMatrix.Random(Field, m, k, random), right = ModMatrix.Random(Field, k, n, random);
        return () => (left * right).Entries;
    });

    private static Case OnThreads(string name, double operations, Func<Func<Span<uint>>> prepare) => new(name, () =>
    {
        Func<Span<uint>> call = prepare();
        uint[] expected = call().ToArray();
        double[] best = [double.PositiveInfinity, double.PositiveInfinity];
        for (int run = 0; run < 30; run++)
        {
            using Work.Scope scope = Work.LimitThreads(1 + (run % 2));
            (bool equal, double seconds) = Measure.Time(() => call().SequenceEqual(expected));
            Measure.AssertEqual(equal, true, "Agreement with the first result");
            best[run % 2] = Math.Min(best[run % 2], seconds);
        }

        return [new Row(("case", name), ("speedup", best[0] / best[1]), ("one_thread_seconds", best[0]), ("two_thread_seconds", best[1]), ("one_thread_gflops", operations / best[0] / 1e9))];
    });
}
