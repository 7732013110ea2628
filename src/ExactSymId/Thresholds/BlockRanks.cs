using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Thresholds;

/// <summary>The rank of each block of the design matrix, modulo a prime, as states are added. Each is a proved lower bound on the generic rank.</summary>
internal sealed class BlockRanks
{
    private readonly ModularClass reduced;
    private readonly IDesignColumns columns;
    private readonly Progress[] blocks;

    public BlockRanks(ModularClass reduced, RandomSource random)
    {
        this.reduced = reduced;
        columns = reduced.Columns(random);
        blocks = [.. reduced.Blocks.Select(block => new Progress(block, new ModEchelon(reduced.Field, columns.Count(block))))];
    }

    /// <summary>The number of states that were added.</summary>
    public int Steps => blocks[0].RankAfter.Count - 1;

    /// <summary>The first step at which every block is full, or null.</summary>
    public int? FullAt => Total(Steps) < reduced.Parameters ? null : Enumerable.Range(0, Steps + 1).First(t => Total(t) == reduced.Parameters);

    /// <summary>The rank of a block, over the prime field, after some of the steps.</summary>
    public int Rank(int block, int steps) => blocks[block].RankAfter[steps];

    /// <summary>The rank of the whole design matrix after some of the steps.</summary>
    public int Total(int steps) => blocks.Sum(block => block.RankAfter[steps] * block.Shape.Copies);

    /// <summary>Adds some states. The function gives the term values of each in turn.</summary>
    public void Add(int steps, Func<uint[]> nextTermValues)
    {
        for (int left = steps; left > 0; left -= columns.MostStates)
        {
            AddBatch(Math.Min(left, columns.MostStates), nextTermValues);
        }
    }

    private void AddBatch(int steps, Func<uint[]> nextTermValues)
    {
        ModularBlock[] open = [.. blocks.Where(block => !block.IsFull).Select(block => block.Shape)];
        ModMatrix[] newRows = columns.Rows(open, steps, nextTermValues);
        int nextOpen = 0;
        int rank = Total(Steps);
        foreach (Progress block in blocks)
        {
            Work.Report("Computing ranks", rank, reduced.Parameters);
            int[] independentRows = block.IsFull ? [] : block.RowSpace.Reserved().Add(newRows[nextOpen++]);
            rank += independentRows.Length * block.Shape.Copies;
            ILookup<int, int> byStep = independentRows.ToLookup(row => row / block.Shape.RowsPerStep);
            for (int step = 0; step < steps; step++)
            {
                block.RankAfter.Add(block.RankAfter[^1] + byStep[step].Count());
            }
        }
    }

    /// <summary>How far one block has come.</summary>
    private sealed record Progress(ModularBlock Shape, ModEchelon RowSpace)
    {
        /// <summary>The rank after 0, 1, … steps.</summary>
        public List<int> RankAfter { get; } = [0];

        public bool IsFull => RowSpace.Rank >= Shape.Parameters;
    }
}
