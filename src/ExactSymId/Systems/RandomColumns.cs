using ExactSymId.Equivariance;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>
/// The columns of an <see cref="ExpandedClass"/>, which has no basis of each block's maps. They are random maps of the whole class,
/// projected to the block's summand; a few more of them than the block has parameters almost surely span its maps.
/// If they do not, a rank only comes out lower, so it is still a proved lower bound on the generic one.
/// </summary>
internal sealed class RandomColumns : IDesignColumns
{
    private const int SpareColumns = 2;

    /// <summary>Maps are evaluated in batches of about so many equations, and at most so many coefficients.</summary>
    private const int BatchEquations = 256, BatchCoefficients = 4_000_000;

    private readonly ModularMaps maps;

    /// <summary>The random maps are too large to keep, so each is drawn again from its seed when states are added.</summary>
    private readonly ulong[] mapSeeds;

    public RandomColumns(ModularMaps maps, IReadOnlyList<ModularBlock> blocks, RandomSource random)
    {
        this.maps = maps;
        mapSeeds = [.. Enumerable.Range(0, blocks.Max(Count)).Select(_ => random.NextWord())];
    }

    /// <summary>Each request draws all the maps again, so the fewer the better.</summary>
    public int MostStates => int.MaxValue;

    private int Dimension => maps.Orbits.Outputs;

    public int Count(ModularBlock block) => block.Parameters + SpareColumns;

    public ModMatrix[] Rows(ModularBlock[] blocks, int states, Func<uint[]> nextTermValues)
    {
        int terms = maps.Orbits.Terms.Count;
        int mostColumns = blocks.Select(Count).DefaultIfEmpty().Max();
        long entries = blocks.Sum(block => (long)states * block.RowsPerStep * block.Parameters);
        ModularBlock.CheckWork(blocks.Select(block => block.Parameters), (BigInteger)mostColumns * Dimension * terms * states, ((long)terms * states) + entries);

        ModMatrix termValues = ModMatrix.FromRows(maps.Field, terms, Enumerable.Range(0, states).Select(_ => nextTermValues())).Transpose();
        ModMatrix[] rows = [.. blocks.Select(block => new ModMatrix(maps.Field, states * block.RowsPerStep, Count(block)))];
        int mapsInBatch = Math.Max(1, Math.Min(BatchEquations / Dimension, BatchCoefficients / (Dimension * terms)));
        int[][] batches = [.. Enumerable.Range(0, mostColumns).Chunk(mapsInBatch)];
        int done = 0;
        Work.For(batches.Length, batch =>
        {
            FillColumns(batches[batch], termValues, blocks, rows);
            Work.Report("Evaluating the design matrix", Interlocked.Increment(ref done), batches.Length);
        });
        return rows;
    }

    /// <summary>Evaluates some of the random maps at every state, with one matrix product, and writes their columns in each block.</summary>
    private void FillColumns(int[] columns, ModMatrix termValues, ModularBlock[] blocks, ModMatrix[] rows)
    {
        var coefficients = new ModMatrix(maps.Field, columns.Length * Dimension, termValues.Rows);
        for (int j = 0; j < columns.Length; j++)
        {
            uint[] weights = maps.RandomWeights(new RandomSource(mapSeeds[columns[j]]));
            maps.WriteCoefficients(weights, coefficients, firstRow: j * Dimension);
        }

        ModMatrix mapValues = coefficients * termValues;
        ModMatrix projections = ModMatrix.Stack([.. blocks.Select(block => block.Projection)]);
        for (int j = 0; j < columns.Length; j++)
        {
            ModMatrix projected = projections * mapValues.SelectRows([.. Enumerable.Range(j * Dimension, Dimension)]);
            int firstRow = 0;
            for (int b = 0; b < blocks.Length; b++)
            {
                int rowsPerStep = blocks[b].RowsPerStep;
                int rowsToFill = columns[j] < rows[b].Columns ? rows[b].Rows : 0;
                for (int row = 0; row < rowsToFill; row++)
                {
                    (int step, int coordinate) = Math.DivRem(row, rowsPerStep);
                    rows[b][row, columns[j]] = projected[firstRow + coordinate, step];
                }

                firstRow += rowsPerStep;
            }
        }
    }
}
