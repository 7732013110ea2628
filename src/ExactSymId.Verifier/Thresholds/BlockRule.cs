namespace ExactSymId.Verifier;

/// <summary>
/// The rule "blocks" of format 2, which proves a threshold T for N trajectories from both sides (proofs/classes.md).
/// A <see cref="DrawnWitness"/> shows that T steps suffice. A thin subspace proves that T − 1 do not (Theorem 10),
/// or the <see cref="SampledBlockRule"/> makes it probable.
/// </summary>
internal static class BlockRule
{
    /// <summary>Gives the error bound of a sampled lower bound, or null when the claim is proved.</summary>
    public static int? Check(DerivedClass systems, int trajectories, ThresholdClaim claim, Node evidence, Func<HashStream> random)
    {
        int parameters = systems.Basis.Length;
        claim.RequireParameters(parameters);
        if (claim.RequireZeroOnlyWithoutParameters())
        {
            evidence.Check(evidence.Optional("lower") is null, "must have no lower bound when the threshold is 0");
            return null;
        }

        Node lower = evidence["lower"];
        if (claim.Threshold is not BigInteger threshold)
        {
            lower["rule"].Check(lower["rule"].Is("sampled"), "must be sampled for an infinite threshold");
            return SampledBlockRule.CheckInfinite(systems, trajectories, claim, lower.Only("rule", "coordinate", "steps"), random());
        }

        int horizon = SampledBlockRule.SettlingSteps(systems) + parameters;
        Require(threshold <= horizon, $"claim.threshold is false: a finite one is at most {horizon} for this class.");
        if (lower["rule"].Is("sampled"))
        {
            lower.Only("rule", "coordinate");
            DrawnWitness.Check(systems, trajectories, (int)threshold);
            return SampledBlockRule.CheckFinite(systems, trajectories, claim, lower, random());
        }

        // A thin subspace does not mind which trajectories the steps come from.
        ReadThinSubspace(systems, lower).RequireTooFew(lower, steps: (threshold - 1) * trajectories);
        DrawnWitness.Check(systems, trajectories, (int)threshold);
        return null;
    }

    private static ThinSubspace ReadThinSubspace(DerivedClass systems, Node lower)
    {
        if (lower["rule"].Is("rows"))
        {
            // A block's maps are zero outside its equations.
            Block block = systems.Blocks.Read(lower.Only("rule", "coordinate")["coordinate"]);
            return new ThinSubspace(block.Maps.Count, Span: block.Coordinates.Count);
        }

        lower["rule"].Check(lower["rule"].Is("thin"), "must be rows, thin or sampled");
        return SparseThinRule.Read(systems, lower.Only("rule", "maps", "annihilators"));
    }
}
