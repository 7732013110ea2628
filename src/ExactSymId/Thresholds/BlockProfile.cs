namespace ExactSymId.Thresholds;

/// <summary>Turns the ranks of a witness into the blocks of the complex irreducibles, and finds the standing of each rank.</summary>
internal static class BlockProfile
{
    /// <summary>The blocks, or null when the witness is seen to fall short of a generic rank.</summary>
    public static List<IsotypicBlock>? Of(RankRoute route, Witness witness)
    {
        IReadOnlyList<ModularBlock> blocks = witness.Problem.Blocks;
        BlockRanks ranks = witness.Ranks;

        // A rank that meets the count of rows or of columns needs no further evidence.
        bool IsTight(int b, int t) => ranks.Rank(b, t) == Math.Min(blocks[b].Parameters, t * blocks[b].Projection.Rows);
        int open = Enumerable.Range(0, ranks.Steps + 1).Last(t => t == 0 || !Enumerable.Range(0, blocks.Count).All(b => IsTight(b, t)));
        if ((open == 0 ? Standing.Proved : route.ConfirmRanks(witness, open)) is not Standing others)
        {
            return null;
        }

        List<IsotypicBlock> result = [];
        for (int b = 0; b < blocks.Count; b++)
        {
            int k = blocks[b].Component.FieldDegree, last = ranks.Rank(b, ranks.Steps);
            int length = Enumerable.Range(0, ranks.Steps + 1).First(t => ranks.Rank(b, t) == last);
            bool full = last == blocks[b].Parameters;
            ExcitationRank[] profile = [.. Enumerable.Range(1, length).Select(t =>
                new ExcitationRank(ranks.Rank(b, t) / k, IsTight(b, t) && (full || t < length) ? Standing.Proved : others))];
            var block = new IsotypicBlock(blocks[b].Projection.Rows / k, blocks[b].Component.Copies.Count, blocks[b].Multiplicity, profile.AsReadOnly(), !full || (length > 0 && length == ranks.FullAt));
            result.AddRange(Enumerable.Repeat(block, k));
        }

        return [.. result.OrderBy(block => (block.Dimension, -block.FeatureMultiplicity, -block.StateMultiplicity, -block.Ranks.Count, -block.Ranks.Sum(rank => rank.Value)))];
    }
}
