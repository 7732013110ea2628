namespace ExactSymId.Verifier;

/// <summary>What a threshold certificate claims. The threshold is null when it is infinite, and the bound when the claim is proved.</summary>
internal sealed record ThresholdClaim(BigInteger? Threshold, BigInteger Parameters, int? ErrorBoundLog2)
{
    public static ThresholdClaim Read(Node claim)
    {
        bool probable = claim["status"].Is("probable");
        claim["status"].Check(probable || claim["status"].Is("proved"), "must be proved or probable");
        claim.Only(probable ? ["threshold", "parameters", "status", "errorBoundLog2"] : ["threshold", "parameters", "status"]);
        return new ThresholdClaim(
            claim["threshold"].Is("infinite") ? null : claim["threshold"].Natural(),
            claim["parameters"].Natural(),
            probable ? claim["errorBoundLog2"].Integer(-4096, -1) : null);
    }

    public void RequireParameters(BigInteger derived) =>
        Require(Parameters == derived, $"claim.parameters is false: the equivariant maps have dimension {derived}.");
}

/// <summary>Checks a certificate of the kind "threshold", by the <see cref="OrbitRule"/> or the <see cref="RankRule"/>.</summary>
internal static class ThresholdCertificate
{
    public static Verdict Check(Node certificate, Budget budget, Func<HashStream> random)
    {
        var claim = ThresholdClaim.Read(certificate["claim"]);
        var problem = new Problem(certificate, budget);
        Node evidence = certificate["evidence"];
        int? bound = null;
        if (evidence["rule"].Is("orbits"))
        {
            evidence.Only("rule");
            OrbitRule.Check(problem, claim);
        }
        else
        {
            evidence["rule"].Check(evidence["rule"].Is("rank"), "must be orbits or rank");
            evidence.Only("rule", "prime", "conductor", "root", "orbitSeeds", "frame", "words", "witness", "lower");
            Reduction.Use(problem, evidence, reduction => bound = RankRule.Check(reduction, claim, evidence, random));
        }

        bool isProved = bound is null;
        bool claimsProof = claim.ErrorBoundLog2 is null;
        Require(claimsProof == isProved, $"claim.status must be {(isProved ? "proved" : "probable")} for this evidence.");

        string threshold = claim.Threshold is BigInteger steps ? $"{steps}" : "infinite";
        return new Verdict($"The threshold is {threshold}, with {Words.Counted(claim.Parameters, "free parameter")}, for {problem}.", bound);
    }
}
