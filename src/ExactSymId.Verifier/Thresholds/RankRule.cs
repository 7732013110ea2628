namespace ExactSymId.Verifier;

/// <summary>
/// Proves a threshold T from both sides. A witness shows that T steps suffice. A <see cref="ThinSubspace"/> proves that T − 1 do not,
/// or the <see cref="SampledRule"/> makes it probable. The rule "rank" is the <see cref="ExpandedRule"/>, and "products" the <see cref="ProductRule"/>.
/// </summary>
internal abstract class RankRule(Reduction reduction)
{
    protected Reduction Reduction => reduction;

    /// <summary>Gives the error bound of a sampled lower bound, or null when the claim is proved.</summary>
    public int? Check(ThresholdClaim claim, Node evidence, Func<HashStream> random)
    {
        claim.RequireParameters(CountParameters());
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

        Limit((double)claim.Parameters, 1 << 28, "The number of parameters");
        int parameters = (int)claim.Parameters;
        Node lower = evidence["lower"];
        if (claim.Threshold is not BigInteger threshold)
        {
            lower["rule"].Check(lower["rule"].Is("sampled"), "must be sampled for an infinite threshold");
            return SampledRule.Check(reduction, claim, lower.Only("rule", "basis", "steps"), random());
        }

        // See proofs/finite-horizon.md.
        int horizon = reduction.Problem.Dimension + parameters;
        Require(threshold <= horizon, "claim.threshold is false: a finite one is at most the dimension plus the number of parameters.");
        Summand[] summands = CheckWitness(evidence["witness"], parameters, steps: (int)threshold);
        if (lower["rule"].Is("sampled"))
        {
            return SampledRule.Check(reduction, claim, lower.Only("rule", "basis"), random());
        }

        ReadThinSubspace(lower, summands).RequireTooFew(lower, steps: threshold - 1);
        return null;
    }

    /// <summary>The dimension r of the equivariant maps in the span of the features, from the problem alone.</summary>
    protected abstract BigInteger CountParameters();

    /// <summary>Checks that so many steps suffice. Gives the summands, whose numbers of parameters are proved along the way.</summary>
    protected abstract Summand[] CheckWitness(Node witness, int parameters, int steps);

    /// <summary>For the lower bound "invariants": a number of independent maps of the class that are parallel at every state.</summary>
    protected abstract int CountParallelMaps(Node lower);

    /// <summary>Checks the evidence of a lower bound that is not sampled.</summary>
    private ThinSubspace ReadThinSubspace(Node lower, Summand[] summands)
    {
        switch (lower["rule"].Text)
        {
            case "summand":
                Summand summand = summands[lower.Only("rule", "index")["index"].Integer(1, summands.Length) - 1];
                return new ThinSubspace(summand.Parameters, summand.Dimension);
            case "invariants":
                return new ThinSubspace(CountParallelMaps(lower), Span: 1);
            case "thin":
                return ThinSubspace.FromAnnihilators(reduction, lower.Only("rule", "maps", "annihilators"));
            default:
                throw lower["rule"].Wrong("must be summand, invariants, thin or sampled");
        }
    }
}
