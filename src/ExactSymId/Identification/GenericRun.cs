using ExactSymId.Equivariance;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;
using ExactSymId.Thresholds;

namespace ExactSymId.Identification;

/// <summary>
/// Finds what generic data would determine, by running a random system from random starts modulo a large prime.
/// A rank that the run reaches is a lower bound on the generic one, so generic data are proved to leave at most its dimension.
/// </summary>
internal sealed class GenericRun
{
    private readonly RandomSystem<uint, PrimeField> system;

    /// <summary>The blocks of the fitted class that are not yet full, with the row space of their steps so far.</summary>
    private readonly List<(ParameterBlock Block, Design<uint, PrimeField> Design, ModEchelon Rows)> open;

    private RandomTrajectory<uint>? trajectory;
    private int stepsWithoutGain;

    /// <param name="basis">The class from which the system is drawn.</param>
    /// <param name="fittedBasis">The class that is fitted to the run. It has the same terms, and holds the first.</param>
    /// <param name="seed">Fixes the system and the starts.</param>
    public GenericRun(EquivariantBasis basis, EquivariantBasis fittedBasis, ulong seed)
    {
        int conductor = Cyclotomic.CommonConductor(basis.Conductor, fittedBasis.Conductor);
        PrimeField field = PrimeField.Descending(conductor, int.MaxValue).First(prime => basis.IsDefinedModulo(prime) && fittedBasis.IsDefinedModulo(prime));
        system = new RandomSystem<uint, PrimeField>(basis, field, new RandomSource(seed));
        open = [.. fittedBasis.Blocks.Select(block => (block, block.List.In<uint, PrimeField>(field), new ModEchelon(field, block.Width)))];
        Dimension = fittedBasis.Count;
    }

    /// <summary>The dimension of the set of systems that fit the steps so far.</summary>
    public int Dimension { get; private set; }

    private bool CanGain => Dimension > 0 && stepsWithoutGain <= Math.Min(CoordinateRanks.SettlingSteps(system.Class), Limits.StalledSteps);

    /// <summary>Runs trajectories of the same lengths as the data's.</summary>
    public GenericRun Imitate(Steps steps)
    {
        foreach (Trajectory imitated in steps.WithSteps.TakeWhile(_ => Dimension > 0))
        {
            trajectory = system.Start();
            stepsWithoutGain = 0;
            for (int step = 0; step < steps.Layout.StepsIn(imitated.Count) && CanGain; step++)
            {
                Advance();
            }
        }

        return this;
    }

    /// <summary>Prolongs the last trajectory until the system is determined, and returns the steps that took; null if it stalls first.</summary>
    public int? Prolong()
    {
        int steps = 0;
        for (; CanGain; steps++)
        {
            Advance();
        }

        return Dimension == 0 ? steps : null;
    }

    private void Advance()
    {
        trajectory ??= system.Start();
        uint[] termValues = trajectory.Advance();
        open.RemoveAll(part => part.Rows.Rank == part.Block.Width);
        int gain = 0;
        foreach ((ParameterBlock block, Design<uint, PrimeField> design, ModEchelon rows) in open)
        {
            int newRows = rows.Add(ModMatrix.FromRows(system.Field, block.Width, design.RowsFromTerms(termValues))).Length;
            gain += block.Copies.Count * newRows;
        }

        Dimension -= gain;
        stepsWithoutGain = gain == 0 ? stepsWithoutGain + 1 : 0;
    }
}
