using ExactSymId.Equivariance;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Thresholds;

/// <summary>
/// The rank of each block of the design matrix, modulo a prime, as states are added.
/// <para>
/// No basis of a block's maps is needed. The columns are random maps of the whole class, projected to the block's summand;
/// a few more of them than the block has parameters almost surely span its maps. If they do not, the rank only comes out
/// lower, so each rank is a proved lower bound on the generic one.
/// </para>
/// </summary>
internal sealed class BlockRanks
{
    private const int SpareColumns = 2;

    /// <summary>Maps are evaluated in batches of about so many equations, and at most so many coefficients.</summary>
    private const int BatchEquations = 256, BatchCoefficients = 4_000_000;

    private readonly ModularClass reduced;

    /// <summary>The random maps are too large to keep, so each is drawn again from its seed when states are added.</summary>
    private readonly ulong[] mapSeeds;
    private readonly Progress[] blocks;

    public BlockRanks(ModularClass reduced, RandomSource random)
    {
        this.reduced = reduced;
        blocks = [.. reduced.Blocks.Select(block => new Progress(block, new ModEchelon(reduced.Field, block.Parameters + SpareColumns)))];
        mapSeeds = [.. Enumerable.Range(0, blocks.Max(block => block.Columns)).Select(_ => random.NextWord())];
    }

    /// <summary>The number of states that were added.</summary>
    public int Steps => blocks[0].RankAfter.Count - 1;

    /// <summary>The first step at which every block is full, or null.</summary>
    public int? FullAt => Total(Steps) < reduced.Parameters ? null : Enumerable.Range(0, Steps + 1).First(t => Total(t) == reduced.Parameters);

    /// <summary>The rank of a block, over the prime field, after some of the steps.</summary>
    public int Rank(int block, int steps) => blocks[block].RankAfter[steps];

    /// <summary>The rank of the whole design matrix after some of the steps.</summary>
    public int Total(int steps) => blocks.Sum(block => block.RankAfter[steps] * block.Shape.Copies);

    /// <summary>Adds some states. The function gives the values of the terms at each in turn.</summary>
    public void Add(int steps, Func<uint[]> nextTermValues)
    {
        Progress[] open = Array.FindAll(blocks, block => !block.IsFull);
        CheckSize(open, steps);
        IEnumerable<uint[]> states = Enumerable.Range(0, steps).Select(_ => nextTermValues());
        ModMatrix termValues = ModMatrix.FromRows(reduced.Field, reduced.Exact.Terms.Count, states).Transpose();
        ModMatrix[] newRows = NewRows(open, termValues);
        int nextOpen = 0;
        foreach ((int index, Progress block) in blocks.Index())
        {
            Work.Report("Computing ranks", index, blocks.Length);
            int[] independentRows = block.IsFull ? [] : block.RowSpace.Add(newRows[nextOpen++]);
            ILookup<int, int> byStep = independentRows.ToLookup(row => row / block.Shape.RowsPerStep);
            for (int step = 0; step < steps; step++)
            {
                block.RankAfter.Add(block.RankAfter[^1] + byStep[step].Count());
            }
        }
    }

    private static int MostColumns(Progress[] open) => open.Select(block => block.Columns).DefaultIfEmpty().Max();

    private void CheckSize(Progress[] open, int steps)
    {
        const string Mend = "Lower the degree or the dimension.";
        long termValues = (long)reduced.Exact.Terms.Count * steps;
        BigInteger multiplications = (BigInteger)MostColumns(open) * reduced.Exact.Dimension * termValues;
        LimitExceededException.ThrowIfAbove(multiplications, Limits.RankRouteMultiplications, "The number of multiplications on the rank route", Mend);
        long entries = open.Sum(block => (long)steps * block.Shape.RowsPerStep * block.Shape.Parameters);
        LimitExceededException.ThrowIfAbove(termValues + entries, Limits.RankRouteResidues, "The number of residues on the rank route", Mend);
    }

    /// <summary>The rows that some states add to each open block. The values of the terms have a column for each state.</summary>
    private ModMatrix[] NewRows(Progress[] open, ModMatrix termValues)
    {
        int dimension = reduced.Exact.Dimension;
        ModMatrix[] newRows = [.. open.Select(block => new ModMatrix(reduced.Field, termValues.Columns * block.Shape.RowsPerStep, block.Columns))];
        int mapsInBatch = Math.Max(1, Math.Min(BatchEquations / dimension, BatchCoefficients / (dimension * termValues.Rows)));
        int[][] batches = [.. Enumerable.Range(0, MostColumns(open)).Chunk(mapsInBatch)];
        int done = 0;
        Work.For(batches.Length, batch =>
        {
            FillColumns(batches[batch], termValues, open, newRows);
            Work.Report("Evaluating the design matrix", Interlocked.Increment(ref done), batches.Length);
        });
        return newRows;
    }

    /// <summary>Evaluates some of the random maps at every state, with one matrix product, and writes their columns in each block.</summary>
    private void FillColumns(int[] columns, ModMatrix termValues, Progress[] open, ModMatrix[] newRows)
    {
        ModularMaps maps = reduced.Maps;
        int dimension = reduced.Exact.Dimension;
        var coefficients = new ModMatrix(reduced.Field, columns.Length * dimension, termValues.Rows);
        for (int j = 0; j < columns.Length; j++)
        {
            uint[] weights = maps.RandomWeights(new RandomSource(mapSeeds[columns[j]]));
            maps.WriteCoefficients(weights, coefficients, firstRow: j * dimension);
        }

        ModMatrix mapValues = coefficients * termValues;
        ModMatrix projections = ModMatrix.Stack([.. open.Select(block => block.Shape.Projection)]);
        for (int j = 0; j < columns.Length; j++)
        {
            ModMatrix projected = projections * mapValues.SelectRows([.. Enumerable.Range(j * dimension, dimension)]);
            int firstRow = 0;
            for (int b = 0; b < open.Length; b++)
            {
                int rowsPerStep = open[b].Shape.RowsPerStep;
                int rowsToFill = columns[j] < open[b].Columns ? newRows[b].Rows : 0;
                for (int row = 0; row < rowsToFill; row++)
                {
                    (int step, int coordinate) = Math.DivRem(row, rowsPerStep);
                    newRows[b][row, columns[j]] = projected[firstRow + coordinate, step];
                }

                firstRow += rowsPerStep;
            }
        }
    }

    /// <summary>How far one block has come.</summary>
    private sealed record Progress(ModularBlock Shape, ModEchelon RowSpace)
    {
        /// <summary>The rank after 0, 1, … steps.</summary>
        public List<int> RankAfter { get; } = [0];

        public int Columns => Shape.Parameters + SpareColumns;

        public bool IsFull => RowSpace.Rank >= Shape.Parameters;
    }
}
