namespace ExactSymId.Verifier;

/// <summary>
/// Checks a certificate of the kind "identification" (proofs/identification.md). Its evidence is always the whole set of systems
/// that fit some steps: all of them, or those before the step that breaks.
/// </summary>
internal sealed class IdentificationCertificate
{
    private readonly Problem problem;
    private readonly Node system, directions;

    /// <summary>The steps that are fitted, and after them the one that breaks, if the claim has one.</summary>
    private readonly (Exact[] From, Exact[] To)[] steps;
    private readonly int fitted;

    private IdentificationCertificate(Problem problem, Node system, Node directions, (Exact[], Exact[])[] steps, int fitted) =>
        (this.problem, this.system, this.directions, this.steps, this.fitted) = (problem, system, directions, steps, fitted);

    public static Verdict Check(Node certificate, Budget budget)
    {
        var problem = new Problem(certificate, budget, "trajectories", "modulus");
        (Node claim, Node evidence, Node? modulus) = (certificate["claim"], certificate["evidence"], certificate["problem"].Optional("modulus"));
        (Exact[], Exact[])[] steps = [.. certificate["problem"]["trajectories"].Items().SelectMany(trajectory =>
        {
            budget.Hold(8.0 * trajectory.Items().Length * problem.Dimension);
            Exact[][] states = Array.ConvertAll(trajectory.Items(), state => problem.Field.Read(state, problem.Dimension));
            return states.Zip(states.Skip(1));
        })];
        bool infeasible = claim["status"].Is("infeasible");
        claim.Only(infeasible ? ["status", "firstBreak"] : ["status", "dimension", "equations"]);
        evidence.Only(["prime", "conductor", "root", "orbitSeeds", "directions", .. infeasible ? ["equations"] : Array.Empty<string>(), .. modulus is null ? Array.Empty<string>() : ["basis"]]);
        int dimension = evidence["directions"].Items().Length, used = infeasible ? claim["firstBreak"].Integer(1, steps.Length) : steps.Length;
        if (!infeasible)
        {
            claim["dimension"].Check(claim["dimension"].Natural() == dimension, "is not the number of directions in the evidence");
            claim["status"].Check(claim["status"].Is(dimension == 0 ? "unique" : "underdetermined"), "must be infeasible, or unique for dimension 0, or else underdetermined");
        }

        var check = new IdentificationCertificate(problem, (infeasible ? evidence : claim)["equations"], evidence["directions"], steps[..used], infeasible ? used - 1 : used);
        Reduction.Use(problem, evidence, modulus is null ? check.OverExactNumbers : reduction => check.Modulo(modulus, certificate["problem"]["trajectories"], reduction.ReadBasis(evidence["basis"])));
        string data = Problem.Counted(steps.Length, "step") + (modulus is null ? "" : $" modulo {modulus["prime"].Natural()}");
        string verdict = infeasible ? $"No equivariant system fits the {data}, and step {used} is the first that breaks"
            : dimension == 0 ? $"The stated equations are the only equivariant system that fits the {data}"
            : $"The equivariant systems that fit the {data} form a set of dimension {dimension}, which holds the stated equations";

        // A prime that divides the group's order can have further equivariant systems, which are no reductions.
        string scope = modulus is null ? "" : " Only the reductions of exact equivariant systems are counted"
            + (problem.Field.Conductor > 2 ? $", with {modulus["root"].Natural()} for E({modulus["conductor"].Natural()})." : ".");
        return new Verdict($"{verdict}, for {problem}.{scope}", null);
    }

    /// <summary>A rank modulo a prime is a lower bound, so if it reaches r less the directions, there are no other directions.</summary>
    private void OverExactNumbers(Reduction reduction)
    {
        RequireFit(problem.Field, value => value, reduction.ReadMap(system), reduction.ReadIndependentMaps(directions));
        int rank = reduction.Maps.Dimension - directions.Items().Length;
        double[][] maps = reduction.Maps.Arbitrary(rank + 2);
        var design = new Echelon<double>(reduction.Field, rank + 2);
        for (int t = 0; t < fitted && design.Rank < rank; t++)
        {
            design.AddAll(reduction.Field.Product(reduction.Maps.Evaluate(reduction.Reduce(steps[t].From)), maps));
        }

        directions.Check(design.Rank == rank, "are too few: modulo the prime, the steps leave more free");
    }

    /// <summary>The systems modulo the prime are the span of the exact basis, which must stay independent.</summary>
    private void Modulo(Node modulus, Node trajectories, Polynomial<Exact>[] exactBasis)
    {
        var given = Modulus.Read(modulus, problem.Field.Budget);
        BigField field = given.Field;
        modulus.Check(given.Conductor % problem.Field.Conductor == 0, "has no root of unity for every conductor in the certificate");
        BigInteger root = given.RootOfUnity(problem.Field.Conductor);
        BigInteger Image(Exact value) => field.Image(value, root);
        Polynomial<BigInteger> Read(Node map) => problem.ReadMap(map).Image(field, Image);

        // The verdict speaks of all the data modulo the prime, so the states after a break must have residues too.
        foreach (Node state in trajectories.Items().SelectMany(trajectory => trajectory.Items()))
        {
            _ = Array.ConvertAll(problem.Field.Read(state, problem.Dimension), Image);
        }

        Polynomial<BigInteger>[] basis = Array.ConvertAll(exactBasis, map => map.Image(field, Image)), free = Array.ConvertAll(directions.Items(), Read);
        Echelon<BigInteger> span = new(field, problem.Dimension * problem.Support.Count), independent = new(field, problem.Dimension * problem.Support.Count), design = new(field, basis.Length);
        Require(span.AddAll(basis.Select(Flat)) == basis.Length, "The basis is dependent modulo the problem's prime.");
        Require(free.Append(Read(system)).All(map => span.Spans(Flat(map))), "The equations or a direction is not an equivariant system modulo the problem's prime.");
        directions.Check(independent.AddAll(free.Select(Flat)) == free.Length, "are dependent");
        RequireFit(field, Image, Read(system), free);
        for (int t = 0; t < fitted && design.Nullity > free.Length; t++)
        {
            BigInteger[] x = Array.ConvertAll(steps[t].From, Image);
            BigInteger[][] columns = Array.ConvertAll(basis, map => map.Evaluate(x));
            design.AddAll(x.Select((_, i) => Array.ConvertAll(columns, column => column[i])));
        }

        directions.Check(design.Nullity == free.Length, "are too few: the steps leave more free");

        BigInteger[] Flat(Polynomial<BigInteger> map) =>
            [.. Enumerable.Range(0, map.Width).SelectMany(i => problem.Support.Coefficients(map, i) ?? throw new Refusal("A map has a monomial that no feature has."))];
    }

    /// <summary>The system fits the steps and the directions vanish on them; at a step that breaks, no direction mends the system's error.</summary>
    private void RequireFit<T>(Field<T> field, Func<Exact, T> image, Polynomial<T> equations, Polynomial<T>[] free)
        where T : struct, IEquatable<T>
    {
        for (int t = 0; t < steps.Length; t++)
        {
            T[] x = Array.ConvertAll(steps[t].From, value => image(value)), error = equations.Evaluate(x);
            field.AddMultiple(error, Array.ConvertAll(steps[t].To, value => image(value)), field.Negate(field.One));
            var reach = new Echelon<T>(field, x.Length);
            reach.AddAll(free.Select(direction => direction.Evaluate(x)));
            Require(t == fitted || reach.Rank == 0, $"A direction does not vanish at step {t + 1}.");
            Require(reach.Spans(error) == t < fitted, t < fitted ? $"The equations do not fit step {t + 1}." : $"Step {t + 1} does not break: a system fits it.");
        }
    }
}
