using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>
/// Finds what generic data would determine, by running a random system from random starts modulo a large prime.
/// A rank that the run reaches is a lower bound on the generic one, so generic data are proved to leave at most its dimension.
/// </summary>
internal sealed class GenericRun
{
    private readonly EquivariantBasis basis;
    private readonly PrimeField field;
    private readonly RandomSource random;

    /// <summary>The blocks of the system that is run, with its parameters for each copy.</summary>
    private readonly List<(ParameterBlock Block, Design<uint, PrimeField> Design, List<uint[]> Parameters)> running;

    /// <summary>The blocks of the class that is fitted, with the row space of their steps so far.</summary>
    private readonly List<(ParameterBlock Block, Design<uint, PrimeField> Design, ModEchelon Rows)> fitted;

    private uint[] state = [];
    private int stepsWithoutGain;

    /// <param name="basis">The class from which the system is drawn.</param>
    /// <param name="fittedBasis">The class that is fitted to the run. It has the same features, and holds the first.</param>
    /// <param name="seed">Fixes the system and the starts.</param>
    public GenericRun(EquivariantBasis basis, EquivariantBasis fittedBasis, ulong seed)
    {
        this.basis = basis;
        int conductor = Cyclotomic.CommonConductor(basis.Conductor, fittedBasis.Conductor);
        field = PrimeField.Descending(conductor, int.MaxValue).First(prime => basis.IsDefinedModulo(prime) && fittedBasis.IsDefinedModulo(prime));
        random = new RandomSource(seed);
        running = ParameterBlock.Split(basis).ConvertAll(block =>
            (block, DesignOf(block), block.Copies.ConvertAll(_ => field.RandomVector(block.Maps.Length, random))));
        fitted = fittedBasis == basis
            ? running.ConvertAll(part => (part.Block, part.Design, new ModEchelon(field, part.Block.Maps.Length)))
            : ParameterBlock.Split(fittedBasis).ConvertAll(block => (block, DesignOf(block), new ModEchelon(field, block.Maps.Length)));
        Dimension = fittedBasis.Count;
    }

    /// <summary>The dimension of the set of systems that fit the steps so far.</summary>
    public int Dimension { get; private set; }

    /// <summary>A generic rank that has stalled for more steps than the state has coordinates has stalled for good.</summary>
    private bool CanGain => Dimension > 0 && stepsWithoutGain <= state.Length;

    /// <summary>Runs trajectories of the same lengths as the data's.</summary>
    public GenericRun Imitate(Steps steps)
    {
        foreach (Trajectory trajectory in steps.Trajectories.Where(trajectory => trajectory.Count > 1))
        {
            state = field.RandomVector(trajectory.Dimension, random);
            stepsWithoutGain = 0;
            for (int step = 1; step < trajectory.Count && CanGain; step++)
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

    private Design<uint, PrimeField> DesignOf(ParameterBlock block) => new(field, basis.Terms, block.Maps, block.Outputs);

    private void Advance()
    {
        uint[] point = basis.Terms.Point(field, state, random);
        int gain = 0;
        foreach ((ParameterBlock block, Design<uint, PrimeField> design, ModEchelon rows) in fitted)
        {
            int newRows = rows.Add(ModMatrix.FromRows(field, block.Maps.Length, design.Rows(point))).Length;
            gain += block.Copies.Count * newRows;
        }

        Dimension -= gain;
        stepsWithoutGain = gain == 0 ? stepsWithoutGain + 1 : 0;

        state = new uint[state.Length];
        foreach ((ParameterBlock block, Design<uint, PrimeField> design, List<uint[]> parameters) in running)
        {
            uint[][] rows = design.Rows(point);
            for (int copy = 0; copy < block.Copies.Count; copy++)
            {
                foreach ((int coordinate, uint value) in block.Copies[copy].Coordinates.Zip(design.Step(rows, parameters[copy])))
                {
                    state[coordinate] = value;
                }
            }
        }
    }
}
