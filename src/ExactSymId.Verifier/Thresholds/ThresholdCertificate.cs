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

    /// <summary>Says whether the threshold is 0.</summary>
    public bool RequireZeroOnlyWithoutParameters()
    {
        Require((Threshold == 0) == Parameters.IsZero, "claim.threshold is false: it is 0 exactly when there are no parameters.");
        return Parameters.IsZero;
    }
}

/// <summary>Checks a certificate of the kind "threshold", by the <see cref="OrbitRule"/>, the <see cref="RankRule"/> or the <see cref="BlockRule"/>.</summary>
internal static class ThresholdCertificate
{
    public static Verdict Check(Node certificate, Budget budget, Func<HashStream> random)
    {
        var claim = ThresholdClaim.Read(certificate["claim"]);
        (string problem, int? bound) = CertificateVerifier.HasFormat1(certificate)
            ? CheckFormat1(certificate, claim, budget, random)
            : CheckFormat2(certificate, claim, budget, random);

        bool isProved = bound is null;
        bool claimsProof = claim.ErrorBoundLog2 is null;
        Require(claimsProof == isProved, $"claim.status must be {(isProved ? "proved" : "probable")} for this evidence.");

        string threshold = claim.Threshold is BigInteger steps ? $"{steps}" : "infinite";
        return new Verdict($"The threshold is {threshold}, with {Words.Counted(claim.Parameters, "free parameter")}, for {problem}.", bound);
    }

    public static int ReadTrajectoryCount(Node problem) => problem.Optional("trajectoryCount")?.Integer(1, int.MaxValue) ?? 1;

    /// <summary>In format 2 the rule "orbits" is for the problems of format 1, with any number of trajectories. Gives their further fields.</summary>
    public static string[] RequirePlainMap(Node certificate)
    {
        bool isPlainMap = Layout.Read(certificate["problem"]) is { Delays: 0, Inputs: 0, IsFlow: false };
        Require(isPlainMap, "The orbit rule does not cover flows, delays or inputs.");
        return ["delays", "inputs", "continuous", "trajectoryCount"];
    }

    /// <summary>Gives the problem in words, and the error bound unless the claim is proved.</summary>
    private static (string, int?) CheckFormat1(Node certificate, ThresholdClaim claim, Budget budget, Func<HashStream> random)
    {
        Node evidence = certificate["evidence"];
        if (evidence["rule"].Is("orbits"))
        {
            evidence.Only("rule");
            var permuting = new OrbitProblem(certificate, budget);
            OrbitRule.Check(permuting, claim, budget);
            return (permuting.ToString(), null);
        }

        var problem = new Problem(certificate, budget);
        evidence["rule"].Check(evidence["rule"].Is("rank"), "must be orbits or rank");
        evidence.Only("rule", "prime", "conductor", "root", "orbitSeeds", "frame", "words", "witness", "lower");
        int? bound = null;
        Reduction.Use(problem, evidence, reduction => bound = new ExpandedRule(reduction).Check(claim, evidence, random));
        return (problem.ToString(), bound);
    }

    private static (string, int?) CheckProducts(Problem problem, ThresholdClaim claim, Node evidence, Func<HashStream> random)
    {
        evidence.Only("rule", "prime", "conductor", "root", "orbitSeeds", "witness", "lower");
        evidence["rule"].Check(problem.Degrees is not null, "needs features that are given by their degrees alone");
        int? bound = null;
        Reduction.Use(problem, evidence, reduction => bound = new ProductRule(reduction).Check(claim, evidence, random));
        return (problem.ToString(), bound);
    }

    private static (string, int?) CheckFormat2(Node certificate, ThresholdClaim claim, Budget budget, Func<HashStream> random)
    {
        int trajectories = ReadTrajectoryCount(certificate["problem"]);
        Node evidence = certificate["evidence"];
        if (evidence["rule"].Is("orbits"))
        {
            evidence.Only("rule");
            var plain = new OrbitProblem(certificate, budget, RequirePlainMap(certificate));
            OrbitRule.Check(plain, claim, budget, trajectories);
            return ($"{Words.Trajectories(trajectories)} of maps that are equivariant under {plain}", null);
        }

        if (evidence["rule"].Is("products"))
        {
            return CheckProducts(new Problem(certificate, budget), claim, evidence, random);
        }

        evidence["rule"].Check(evidence["rule"].Is("blocks"), "must be orbits, products or blocks");
        evidence.Only(["rule", .. DerivedClass.EvidenceFields, "lower"]);
        var problem = new ClassProblem(certificate, budget, "trajectoryCount");
        int? bound = null;
        DerivedClass.Use(problem, evidence, systems => bound = BlockRule.Check(systems, trajectories, claim, evidence, random));
        return ($"{Words.Trajectories(trajectories)} of {problem}", bound);
    }
}
