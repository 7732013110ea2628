using ExactSymId.Systems;

namespace ExactSymId.Thresholds;

/// <summary>
/// Turns the ranks of a witness into the blocks of the complex irreducibles (proofs/blocks.md). A witness's rank is a proved
/// lower bound on the generic one. It is <i>tight</i>, and so proved outright, when it equals the block's number of rows or of
/// columns. Any other rank is <i>open</i>, and needs a separate test.
/// </summary>
internal static class BlockProfile
{
    /// <summary>The last step at which some block's rank is open; 0 when none is.</summary>
    public static int LastOpenStep(Witness witness)
    {
        bool IsOpen(int steps) => Enumerable.Range(0, witness.Class.Blocks.Count).Any(block => !IsTight(witness, block, steps));
        return Enumerable.Range(0, witness.Ranks.Steps + 1).LastOrDefault(IsOpen);
    }

    /// <summary>The blocks, smallest irreducibles first, given how sure it is that the open ranks are the generic ones.</summary>
    public static IReadOnlyList<IsotypicBlock> Of(Witness witness, Standing ofOpenRanks)
    {
        List<IsotypicBlock> blocks = [];
        foreach ((int index, ModularBlock block) in witness.Class.Blocks.Index())
        {
            // Over the complex numbers the block splits into conjugate ones, which are all alike.
            blocks.AddRange(Enumerable.Repeat(Describe(witness, index, ofOpenRanks), block.Component.FieldDegree));
        }

        return InOrder(blocks);
    }

    /// <summary>The order in which blocks are reported.</summary>
    public static IReadOnlyList<IsotypicBlock> InOrder(IEnumerable<IsotypicBlock> blocks) =>
    [
        .. blocks.OrderBy(block => block.Dimension)
            .ThenByDescending(block => block.FeatureMultiplicity)
            .ThenByDescending(block => block.StateMultiplicity)
            .ThenByDescending(block => block.Ranks.Count)
            .ThenByDescending(block => block.Ranks.Sum(rank => (long)rank.Value)),
    ];

    private static IsotypicBlock Describe(Witness witness, int index, Standing ofOpenRanks)
    {
        ModularBlock block = witness.Class.Blocks[index];
        BlockRanks ranks = witness.Ranks;
        int finalRank = ranks.Rank(index, ranks.Steps);
        int length = Enumerable.Range(0, ranks.Steps + 1).First(steps => ranks.Rank(index, steps) == finalRank);
        bool isFull = finalRank == block.Parameters;
        List<ExcitationRank> profile = [];
        for (int steps = 1; steps <= length; steps++)
        {
            // The last rank of a block that is not full also claims that no later one is larger.
            bool isProved = IsTight(witness, index, steps) && (isFull || steps < length);
            profile.Add(new ExcitationRank(ranks.Rank(index, steps) / block.Component.FieldDegree, isProved ? Standing.Proved : ofOpenRanks));
        }

        bool isBottleneck = !isFull || (length > 0 && length == ranks.FullAt);
        return new IsotypicBlock(block.IrreducibleDimension, block.Copies, block.Multiplicity, profile.AsReadOnly(), isBottleneck);
    }

    private static bool IsTight(Witness witness, int index, int steps)
    {
        ModularBlock block = witness.Class.Blocks[index];
        return witness.Ranks.Rank(index, steps) == Math.Min(block.Parameters, steps * block.RowsPerStep);
    }
}
