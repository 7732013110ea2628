using ExactSymId.Equivariance;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Thresholds;

/// <summary>
/// Runs a random system modulo a prime, and finds the step at which each <see cref="ParameterBlock"/> reaches its full rank.
/// As for a <see cref="Witness"/>, that proves that so many generic steps determine the block.
/// </summary>
internal static class CoordinateRanks
{
    /// <summary>For each block, the first step at which it is full; null if it was not before its rank stopped growing.</summary>
    public static int?[] FullAt(EquivariantBasis basis, int trajectories, PrimeField field, RandomSource random)
    {
        var system = new RandomSystem<uint, PrimeField>(basis, field, random);
        RandomTrajectory<uint>[] runs = [.. Enumerable.Range(0, trajectories).Select(_ => system.Start())];
        Progress[] blocks = [.. basis.Blocks.Select(block => new Progress(block, field, trajectories))];
        List<Progress> open = [.. blocks.Where(block => block.FullAt is null)];
        int patience = Patience(basis.Class);
        for (int step = 1; open.Count > 0; step++)
        {
            Work.Report("Computing ranks", blocks.Length - open.Count, blocks.Length);
            uint[][] termValues = Array.ConvertAll(runs, run => run.Advance());
            open.ForEach(block => block.Add(step, termValues));
            open.RemoveAll(block => block.FullAt is not null || block.StepsWithoutGain > patience);
        }

        return Array.ConvertAll(blocks, block => block.FullAt);
    }

    /// <summary>
    /// From this step on, the states of a generic trajectory lie on one variety, so that a rank which stalls has stalled for good.
    /// It is the number of coordinates and angles that a map remembers. A flow needs none (proofs/classes.md).
    /// </summary>
    public static int SettlingSteps(SystemClass systems)
    {
        SystemLayout layout = systems.Layout;
        int earlierAngles = systems.IsPolynomial ? 0 : layout.Dimension * layout.Delays;
        return layout.IsContinuous ? 0 : layout.FirstInput + earlierAngles;
    }

    /// <summary>The steps without gain after which a block is given up. Giving up too soon can only leave the answer bounded.</summary>
    private static int Patience(SystemClass systems) => Math.Min(SettlingSteps(systems) + 1, Limits.StalledSteps);

    /// <summary>How far one block has come. Rows wait until there are enough to fill it, since elimination is quicker in batches.</summary>
    private sealed class Progress(ParameterBlock block, PrimeField field, int trajectories)
    {
        private readonly List<uint[]> waiting = [];
        private Design<uint, PrimeField>? design;
        private ModEchelon? rowSpace;
        private int lastGain;

        public int? FullAt { get; private set; } = block.Width == 0 ? 0 : null;

        public int StepsWithoutGain { get; private set; }

        public void Add(int step, uint[][] termValues)
        {
            design ??= block.List.In<uint, PrimeField>(field);
            rowSpace ??= new ModEchelon(field, block.Width);
            foreach (uint[] ofOneTrajectory in termValues)
            {
                waiting.AddRange(design.RowsFromTerms(ofOneTrajectory));
            }

            if (rowSpace.Rank + waiting.Count < block.Width)
            {
                return;
            }

            if (rowSpace.Add(ModMatrix.FromRows(field, block.Width, waiting)) is [.., int lastIndependent])
            {
                int laterRows = waiting.Count - 1 - lastIndependent;
                lastGain = step - (laterRows / (block.Outputs * trajectories));
            }

            waiting.Clear();
            StepsWithoutGain = step - lastGain;
            if (rowSpace.Rank == block.Width)
            {
                FullAt = lastGain;
                (design, rowSpace) = (null, null);
            }
        }
    }
}
