using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Benchmarks;

/// <summary>The rank of a dense square matrix modulo a 23-bit prime.</summary>
internal sealed class RankComparison(int size) : Comparison($"rank-{size}")
{
    /// <summary>Above this size a call takes seconds, and FLINT's would take minutes. So FLINT is left out, and there are fewer calls.</summary>
    private const int LargestQuickSize = 4000;

    protected override int MostRuns => size > LargestQuickSize ? 3 : base.MostRuns;

    protected override Func<object> PrepareOurCall()
    {
        ModMatrix matrix = ThreadCases.NearlyRegular(size);
        return () => matrix.Rank();
    }

    protected override (IEnumerable<Route>, Action<string[]>) PreparePeers()
    {
        ModMatrix matrix = ThreadCases.NearlyRegular(size);
        string input = $"{size} {matrix.Field.Prime} {string.Join(' ', matrix.Entries.ToArray())}\n";
        List<Route> routes = [.. NativePeers.Ffpack("PLUQ", input), .. NativePeers.Ffpack("LUdivine", input)];
        if (size <= LargestQuickSize)
        {
            routes.Add(NativePeers.Flint("nmod_mat_rank", input));
        }

        int rank = matrix.Rank();
        return (routes, lines => Measure.AssertEqual($"{rank}", string.Join('\n', lines), "The rank"));
    }
}

/// <summary>The exact rational solution of a square system with 32-bit integer entries.</summary>
internal sealed class SolveComparison(int size) : Comparison($"solve-{size}")
{
    protected override Func<object> PrepareOurCall()
    {
        (ExactMatrix left, ExactMatrix right) = RandomSystem();
        return () => left.Solve(right)!;
    }

    protected override (IEnumerable<Route>, Action<string[]>) PreparePeers()
    {
        (ExactMatrix left, ExactMatrix right) = RandomSystem();
        IEnumerable<string> equations = Enumerable.Range(0, size).Select(i => $"{string.Join(' ', left.Row(i))} {right[i, 0]}\n");
        string input = $"{size}\n{string.Concat(equations)}";
        Route[] routes =
        [
            .. NativePeers.Iml("nonsingSolvMM", input),
            NativePeers.Flint("fmpq_mat_solve_fmpz_mat", input),
            NativePeers.Flint("fmpz_mat_solve_dixon_den", input),
        ];
        ExactMatrix solution = left.Solve(right)!;
        string[] entries = [.. Enumerable.Range(0, size).Select(i => solution[i, 0].ToString())];
        return (routes, lines => Measure.AssertEqual(lines.SequenceEqual(entries), true, "Agreement on the solution"));
    }

    private (ExactMatrix Left, ExactMatrix Right) RandomSystem()
    {
        var random = new RandomSource(RandomSource.DefaultSeed);
        var left = new ExactMatrix(size, size, (_, _) => (int)random.NextWord());
        var right = new ExactMatrix(size, 1, (_, _) => (int)random.NextWord());
        return (left, right);
    }
}
