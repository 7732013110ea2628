using ExactSymId.Features;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Thresholds;

/// <summary>
/// One random system and start modulo a prime, with the ranks along its trajectory. A minor of the design matrix is a
/// polynomial in the parameters and the start. If it is nonzero here, it is not the zero polynomial, and so is nonzero for
/// almost every real or complex system. So each rank seen here is a proved lower bound on the generic one (proofs/modular-witness.md).
/// </summary>
internal sealed class Witness
{
    /// <summary>Steps are added in batches of at least this many, since each batch evaluates the maps anew.</summary>
    private const int LeastBatch = 4;

    private readonly Func<uint[], uint[]> system;
    private readonly RandomSource random;
    private uint[] state;

    private Witness(ModularClass reduced, RandomSource random)
    {
        this.random = random;
        Class = reduced;
        Start = reduced.Field.RandomVector(reduced.Exact.Dimension, random);
        Weights = reduced.RandomWeights(random);
        Ranks = new BlockRanks(reduced, random);
        system = reduced.SystemOf(Weights);
        state = Start;
    }

    public ModularClass Class { get; }

    public uint[] Start { get; }

    /// <summary>The weights that name the system in its class.</summary>
    public uint[] Weights { get; }

    /// <summary>For each step, the tangents that give the waves their values (<see cref="FormalPoint"/>); none without waves.</summary>
    public List<uint[]> Tangents { get; } = [];

    public BlockRanks Ranks { get; }

    /// <summary>The first step at which the design matrix has full rank, or null.</summary>
    public int? FullAt => Ranks.FullAt;

    /// <summary>Past this many steps no generic rank grows (proofs/finite-horizon.md).</summary>
    public int Horizon => Class.Exact.Dimension + Class.Blocks.Max(block => block.Multiplicity);

    /// <summary>Draws a witness, and runs it until every block is full, or to the horizon.</summary>
    public static Witness Run(ModularClass reduced, RandomSource random)
    {
        var witness = new Witness(reduced, random);
        BlockRanks ranks = witness.Ranks;

        // The threshold is usually the least that counting rows allows. When it is not, the batches grow geometrically.
        int batch = reduced.RepresentationBound;
        while (ranks.FullAt is null && ranks.Steps < witness.Horizon)
        {
            ranks.Add(Math.Min(batch, witness.Horizon - ranks.Steps), witness.Advance);
            batch = Math.Max(LeastBatch, ranks.Steps - (reduced.RepresentationBound / 2));
        }

        return witness;
    }

    /// <summary>Takes one step, and returns the term values of the state that it started from.</summary>
    private uint[] Advance()
    {
        Work.Checkpoint();
        uint[] tangents = Class.Field.RandomVector(Class.Angles, random);
        Tangents.Add(tangents);
        uint[] termValues = Class.TermValues(state, tangents);
        state = system(termValues);
        return termValues;
    }
}
