namespace ExactSymId.Verifier;

/// <summary>
/// The rule "rank", which proves a threshold T from both sides. A <see cref="Witness"/> shows that T steps suffice.
/// A <see cref="ThinSubspace"/> proves that T − 1 do not, or the <see cref="SampledRule"/> makes it probable.
/// </summary>
internal static class RankRule
{
    /// <summary>Gives the error bound of a sampled lower bound, or null when the claim is proved.</summary>
    public static int? Check(Reduction reduction, ThresholdClaim claim, Node evidence, Func<HashStream> random)
    {
        int parameters = reduction.Maps.Dimension;
        claim.RequireParameters(parameters);
        bool claimsZero = claim.RequireZeroOnlyWithoutParameters();
        if (claimsZero || claim.Threshold is null)
        {
            evidence.Check(evidence.Optional("witness") is null, "must have no witness when the threshold is 0 or infinite");
        }

        if (claimsZero)
        {
            evidence.Check(evidence.Optional("lower") is null, "must have no lower bound when the threshold is 0");
            return null;
        }

        Node lower = evidence["lower"];
        if (claim.Threshold is not BigInteger threshold)
        {
            lower["rule"].Check(lower["rule"].Is("sampled"), "must be sampled for an infinite threshold");
            return SampledRule.Check(reduction, claim, lower.Only("rule", "basis", "steps"), random());
        }

        // See proofs/finite-horizon.md.
        int horizon = reduction.Problem.Dimension + parameters;
        Require(threshold <= horizon, "claim.threshold is false: a finite one is at most the dimension plus the number of parameters.");
        ThinSubspace[] summands = Witness.Check(reduction, evidence["witness"], steps: (int)threshold);
        if (lower["rule"].Is("sampled"))
        {
            return SampledRule.Check(reduction, claim, lower.Only("rule", "basis"), random());
        }

        ThinSubspace.Read(reduction, lower, summands).RequireTooFew(lower, steps: threshold - 1);
        return null;
    }
}
