namespace ExactSymId.Verifier;

/// <summary>
/// Proves that so many steps on each of some trajectories suffice (proofs/classes.md, Theorem 8). The verifier draws a system and its
/// trajectories modulo p from its fixed sequence, and every block must reach full rank. A rank at one point modulo p is at most
/// the generic rank, whichever point it is. So each block may use a draw of its own, and bad luck can only cause a rejection.
/// </summary>
internal static class DrawnWitness
{
    /// <summary>A block that can be filled fails on one draw with a chance of about 1/p, and a network has many blocks.</summary>
    private const int Draws = 3;

    public static void Check(DerivedClass systems, int trajectories, int steps)
    {
        if (systems.Space.Layout.IsFlow)
        {
            Require(systems.Field.Prime > steps, "evidence.prime must exceed the threshold of a flow.");
        }
        else if (steps > 1)
        {
            // The angles of the start are free in any class.
            FreeAngles.Check(systems);
        }

        var design = new Design<double>(systems, systems.Residues);
        List<Block> open = systems.Blocks.All;
        systems.Space.Budget.Hold(open.Sum(block => (double)block.Maps.Count * block.Maps.Count));
        for (int draw = 0; draw < Draws && open.Count > 0; draw++)
        {
            open = LeftOpenByOneDraw(systems, design, open, trajectories, steps);
        }

        if (open is [Block first, ..])
        {
            string equations = $"the block of coordinate {first.Coordinates[0] + 1}, with {Words.Counted(first.Maps.Count, "map")},";
            throw new Refusal($"claim.threshold is not reached: {equations} is short of full rank after {Words.Counted(steps, "step")}.");
        }
    }

    private static List<Block> LeftOpenByOneDraw(DerivedClass systems, Design<double> design, List<Block> blocks, int trajectories, int steps)
    {
        var system = new RandomSystem<double>(systems, design, systems.Field.Arbitrary);
        List<(Block Block, Echelon<double> Rows)> open = blocks.ConvertAll(block => (block, new Echelon<double>(systems.Field, block.Maps.Count)));

        // As many starts as a block has maps are enough for it, so no more are tried.
        int starts = Math.Min(trajectories, blocks.Max(block => block.Maps.Count));
        foreach (double[] termValues in Enumerable.Range(0, starts).SelectMany(_ => system.Trajectory(steps)))
        {
            open.RemoveAll(entry => design.Fills(entry.Rows, entry.Block, termValues));
            if (open.Count == 0)
            {
                break;
            }
        }

        return open.ConvertAll(entry => entry.Block);
    }
}
