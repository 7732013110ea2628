namespace ExactSymId.Verifier;

/// <summary>
/// Checks a certificate of the kind "identification" (proofs/identification.md).
/// The systems that fit some steps form an affine space: one system, plus any combination of some directions.
/// The evidence is always that whole space. It is for all the steps, or for those before the one that is claimed to break.
/// </summary>
internal static class IdentificationCertificate
{
    public static Verdict Check(Node certificate, Budget budget)
    {
        IFitProblem problem = CertificateVerifier.HasFormat1(certificate)
            ? new FeatureFit(new Problem(certificate, budget, "trajectories", "modulus"))
            : new ClassFit(new ClassProblem(certificate, budget, "trajectories", "modulus"));
        Node claim = certificate["claim"];
        Node evidence = certificate["evidence"];
        Node? modulus = certificate["problem"].Optional("modulus");
        Exact[][][] trajectories = ReadTrajectories(problem, certificate["problem"]["trajectories"]);
        Step[] steps = [.. trajectories.SelectMany(problem.StepsOf)];

        bool infeasible = claim["status"].Is("infeasible");
        RequireKnownFields(claim, evidence, infeasible, problem.EvidenceFields(modular: modulus is not null));
        Node directions = evidence["directions"];
        int dimension = directions.Items().Length;

        SolutionClaim solutions;
        if (infeasible)
        {
            int fitted = claim["firstBreak"].Integer(1, steps.Length) - 1;
            solutions = new SolutionClaim(evidence["equations"], directions, steps[..fitted], Breaking: steps[fitted]);
        }
        else
        {
            string status = dimension == 0 ? "unique" : "underdetermined";
            claim["dimension"].Check(claim["dimension"].Natural() == dimension, "is not the number of directions in the evidence");
            claim["status"].Check(claim["status"].Is(status), "must be infeasible, or unique for dimension 0, or else underdetermined");
            solutions = new SolutionClaim(claim["equations"], directions, steps, Breaking: null);
        }

        problem.Check(solutions, evidence, modulus is null ? null : () => ReadModulus(problem, modulus, trajectories));

        string data = Words.Counted(steps.Length, "step") + (modulus is null ? "" : $" modulo {modulus["prime"].Natural()}");
        string finding = (infeasible, dimension) switch
        {
            (true, _) => $"No equivariant system fits the {data}, and step {claim["firstBreak"].Natural()} is the first that breaks",
            (false, 0) => $"The stated equations are the only equivariant system that fits the {data}",
            _ => $"The equivariant systems that fit the {data} form a set of dimension {dimension}, which holds the stated equations",
        };
        return new Verdict($"{finding}, for {problem}.{(modulus is null ? "" : ScopeModuloAPrime(problem, modulus))}", null);
    }

    private static Exact[][][] ReadTrajectories(IFitProblem problem, Node trajectories) => Array.ConvertAll(trajectories.Items(), trajectory =>
    {
        Node[] states = trajectory.Items();
        problem.Field.Budget.Hold(8.0 * states.Length * problem.RowLength);
        return Array.ConvertAll(states, state => problem.Field.Read(state, problem.RowLength));
    });

    private static void RequireKnownFields(Node claim, Node evidence, bool infeasible, string[] fieldsOfClass)
    {
        claim.Only(infeasible ? ["status", "firstBreak"] : ["status", "dimension", "equations"]);
        string[] equations = infeasible ? ["equations"] : [];
        evidence.Only(["prime", "conductor", "root", "orbitSeeds", "directions", .. equations, .. fieldsOfClass]);
    }

    private static ResidueMap<BigInteger> ReadModulus(IFitProblem problem, Node node, Exact[][][] trajectories)
    {
        var modulus = Modulus.Read(node, problem.Field.Budget);
        node.Check(modulus.Conductor % problem.Field.Conductor == 0, "has no root of unity for every conductor in the certificate");
        var residues = new ResidueMap<BigInteger>(modulus.Field, modulus.RootOfUnity(problem.Field.Conductor));

        // The verdict speaks of all the data modulo the prime, so the states after a break must have residues too.
        foreach (Exact[] state in trajectories.SelectMany(states => states))
        {
            _ = residues.Of(state);
        }

        return residues;
    }

    /// <summary>A prime that divides the group's order can have further equivariant systems, which are no reductions of exact ones.</summary>
    private static string ScopeModuloAPrime(IFitProblem problem, Node modulus)
    {
        string root = problem.Field.Conductor > 2 ? $", with {modulus["root"].Natural()} for E({modulus["conductor"].Natural()})" : "";
        return $" Only the reductions of exact equivariant systems are counted{root}.";
    }
}
