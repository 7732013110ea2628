namespace ExactSymId.Verifier;

/// <summary>
/// A problem modulo the evidence's prime, and the checks under which its equivariant maps are exactly
/// the reductions of those in characteristic zero (proofs/modular-witness.md, Theorem 3).
/// </summary>
internal sealed class Reduction
{
    private readonly Node evidence;
    private readonly double root;
    private readonly Exact[][][] exact, dense;
    private readonly Element<Exact>[] elements;
    private readonly Echelon<Exact>? span;
    private readonly List<double[][]> words = [];

    private Reduction(Problem problem, Node evidence)
    {
        (Problem, this.evidence, exact) = (problem, evidence, problem.Matrices());
        int d = problem.Dimension, p = evidence["prime"].Integer(d + 2, (1 << 23) - 1), n = evidence["conductor"].Integer(1, p - 1);
        evidence["prime"].Check(ExactField.PrimeFactors(p)[0] == p, "is not prime");
        evidence["conductor"].Check(n % problem.Field.Conductor == 0, "is not a multiple of every conductor in the certificate");
        Field = new SmallField(p, problem.Field.Budget);
        double w = evidence["root"].Integer(1, p - 1);
        evidence["root"].Check(Field.HasOrder(w, n), "does not have the conductor as its order");
        root = Field.Power(w, n / problem.Field.Conductor);

        Generators = Array.ConvertAll(exact, g => Array.ConvertAll(g, Reduce));
        Require(Array.TrueForAll(Generators, g => new Echelon<double>(Field, d).AddAll(g) == d), "A generator is singular modulo the prime.");
        if (evidence.Optional("frame") is Node frame)
        {
            frame.Check(problem.Degrees is not null, "is allowed only with features given by degrees");
            double[][] matrix = Array.ConvertAll(frame.Items(d), row => Field.Read(row, d)), inverse = Field.Inverse(matrix, "The frame is singular.");
            Generators = Array.ConvertAll(Generators, g => Field.Product(inverse, Field.Product(g, matrix)));
        }

        foreach (Node word in evidence.Optional("words")?.Items() ?? [])
        {
            word.Check(problem.Waves.Frequencies == 0, "is not allowed with frequencies");
            Field.Budget.Hold((double)d * d);
            double[][] identity = [.. Enumerable.Range(0, d).Select(i => Field.Unit(d, i))];
            words.Add(word.Items().Aggregate(identity, (g, letter) => Field.Product(g, Generators[letter.Integer(1, Generators.Length) - 1])));
        }

        Support support = problem.Support;
        double[][] relations = [];
        if (!problem.HasMonomialFeatures)
        {
            var reduced = new Echelon<double>(Field, support.Count);
            Require(reduced.AddAll(problem.Listed.Select(f => support.Coefficients(Reduce(f), 0)!)) == problem.Listed.Length, "The features are dependent modulo the prime.");
            relations = reduced.Kernel(reduced.Nullity, j => Field.Unit(reduced.Nullity, j));
            span = new Echelon<Exact>(problem.Field, support.Count);
            span.AddAll(problem.Listed.Select(f => support.Coefficients(f, 0)!));
        }

        elements = Array.ConvertAll(exact, g => new Element<Exact>(g, problem.Waves.Action(problem.Field, g)));
        dense = Array.FindAll(exact, g => Problem.Pattern(g) is null);
        ExpectSubstitution(problem.Listed);
        Require(Array.TrueForAll(elements, g => Array.TrueForAll(problem.Listed, f => IsInSpan(f.Compose(g)))), "The features are not closed under the group.");
        Maps = new EquivariantSpace(Field, Elements, words, support, relations, d, scalar: false);
    }

    public Problem Problem { get; }

    public SmallField Field { get; }

    /// <summary>The generators modulo the prime, in the frame.</summary>
    public double[][][] Generators { get; }

    /// <summary>All equivariant maps modulo the prime, in the frame.</summary>
    public EquivariantSpace Maps { get; }

    private Element<double>[] Elements => [.. Generators.Zip(elements, (g, element) => new Element<double>(g, element.Waves))];

    /// <summary>
    /// Runs checks on the reduced problem, and then proves the group finite. That comes last because an infinite orbit
    /// ends only at a limit, and a fault that the other checks can name should be named.
    /// </summary>
    public static void Use(Problem problem, Node evidence, Action<Reduction> checks)
    {
        var reduction = new Reduction(problem, evidence);
        problem.RequireSeedsOnlyForMatrices(evidence);
        checks(reduction);
        if (problem.HasMatrices)
        {
            reduction.RequireFiniteGroup();
        }
    }

    public Polynomial<double> Reduce(Polynomial<Exact> polynomial) => polynomial.Image(Field, x => Field.Image(x, root));

    /// <summary>The dimension of the invariants in the span of some monomials, which must be closed under the group.</summary>
    public int Invariants(Support monomials) => new EquivariantSpace(Field, Elements, words, monomials, [], Problem.Dimension, scalar: true).Dimension;

    /// <summary>Reads an exact map, and checks that it is equivariant and in the span of the features.</summary>
    public Polynomial<Exact> ReadMap(Node item)
    {
        Polynomial<Exact> map = Problem.ReadMap(item);
        item.Check(IsInSpan(map), "is not in the span of the features");
        ExpectSubstitution(map);
        item.Check(Array.TrueForAll(elements, g => map.Intertwines(g, g.Matrix)), "is not equivariant");
        return map;
    }

    /// <summary>Reads exact maps, and checks that they are equivariant, in the span of the features, and independent.</summary>
    public Polynomial<Exact>[] ReadIndependentMaps(Node list)
    {
        var independent = new Echelon<double>(Field, Problem.Dimension * Problem.Support.Count);
        return Array.ConvertAll(list.Items(), item =>
        {
            Polynomial<Exact> map = ReadMap(item);
            Polynomial<double> reduced = Reduce(map);
            item.Check(independent.Add([.. Enumerable.Range(0, map.Width).SelectMany(i => Problem.Support.Coefficients(reduced, i)!)]), "depends on the maps before it, modulo the prime");
            return map;
        });
    }

    /// <summary>Reads exact maps, and checks that they are a basis of all equivariant maps in the span of the features.</summary>
    public Polynomial<Exact>[] ReadBasis(Node list)
    {
        list.Check(list.Items().Length == Maps.Dimension, $"must have {Maps.Dimension} maps to be a complete basis");
        return ReadIndependentMaps(list);
    }

    public double[] Reduce(Exact[] vector) => Array.ConvertAll(vector, x => Field.Image(x, root));

    private void ExpectSubstitution(params Polynomial<Exact>[] polynomials) =>
        Field.Budget.Expect(dense.Sum(g => polynomials.Sum(f => Polynomial<Exact>.Forecast(f.Terms.Keys, g, f.Width))));

    private bool IsInSpan(Polynomial<Exact> polynomial) => span is null
        ? polynomial.Terms.All(term => Problem.Support.IndexOf(term.Key) >= 0 || Array.TrueForAll(term.Value, ExactField.IsZero))
        : Enumerable.Range(0, polynomial.Width).All(i => Problem.Support.Coefficients(polynomial, i) is Exact[] row && span.Spans(row));

    /// <summary>Invertible matrices that permute a finite spanning set generate a finite group.</summary>
    private void RequireFiniteGroup()
    {
        int d = Problem.Dimension;
        Node seeds = evidence["orbitSeeds"];
        List<Exact[]> orbit = [.. seeds.Items().Select(seed => Problem.Field.Read(seed, d))];
        long inputBits = exact.SelectMany(g => g).Concat(orbit).SelectMany(row => row).Select(x => x.Bits).DefaultIfEmpty().Max();
        var seen = new HashSet<Exact[]>(orbit, EqualityComparer<Exact[]>.Create((a, b) => a.AsSpan().SequenceEqual(b), a => a.Aggregate(0, HashCode.Combine)));
        var spanned = new Echelon<double>(Field, d);
        double size = 0;
        for (int i = 0; i < orbit.Count; i++)
        {
            Limit(orbit[i].Max(x => x.Bits), 1024 + (8 * d * inputBits), "The group may be infinite: the number of bits in an entry of an orbit");
            _ = spanned.Rank < d && spanned.Add(Reduce(orbit[i]));
            foreach (Exact[] image in exact.Select(g => Problem.Field.Apply(g, orbit[i])).Where(seen.Add))
            {
                Limit(size += 8 + image.Sum(x => 1 + ((x.Terms?.Length ?? 0) * (1 + (x.Bits / 256)))), 1 << 24, "The group may be infinite: the size of the seeds' orbits");
                orbit.Add(image);
            }
        }

        seeds.Check(spanned.Rank == d, "have orbits that do not span the space modulo the prime");
    }
}
