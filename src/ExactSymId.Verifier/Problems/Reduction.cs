namespace ExactSymId.Verifier;

/// <summary>
/// A problem modulo the evidence's prime p. It exists only once the problem has passed the checks that proofs/modular-witness.md
/// numbers 1 to 5. By Theorem 3 there, the equivariant maps modulo p are then exactly the reductions of the exact ones,
/// so their number of parameters is the true one.
/// </summary>
internal sealed class Reduction
{
    /// <summary>The generators, exactly and in the original coordinates.</summary>
    private readonly Element<Exact>[] exactGenerators;

    /// <summary>Products of generators that the evidence suggests. Whatever they are, they lie in the group.</summary>
    private readonly List<double[][]> words;

    /// <summary>The generators modulo the prime, with their action on the waves.</summary>
    private readonly Element<double>[] elements;

    private readonly Node evidence;
    private PointAction? action;

    private Reduction(Problem problem, Node evidence)
    {
        Exact[][][] matrices = problem.Matrices();
        Problem = problem;
        this.evidence = evidence;

        // A prime above d + 1 cannot divide the group's order (Lemma 1).
        (Field, Residues) = ReadPrime(problem.Field, evidence, leastPrime: problem.Dimension + 2);
        Generators = InFrame(ReduceGenerators(matrices), evidence.Optional("frame"));
        words = MultiplyOut(evidence.Optional("words")?.Items() ?? []);

        // Listed features are checked at once. Whole degrees need no check, and may be far too many to list.
        Features = problem.Degrees is null ? FeatureSpan.Of(problem, Residues) : FeatureSpan.OfDegrees(problem.Degrees);

        exactGenerators = Array.ConvertAll(matrices, g => new Element<Exact>(g, problem.Waves.Action(problem.Field, g)));
        RequireClosedFeatures();
        elements = [.. Generators.Zip(exactGenerators, (reduced, exact) => new Element<double>(reduced, exact.Waves))];
    }

    public Problem Problem { get; }

    public SmallField Field { get; }

    public ResidueMap<double> Residues { get; }

    /// <summary>The generators modulo the prime, in the frame.</summary>
    public double[][][] Generators { get; }

    /// <summary>All equivariant maps modulo the prime, in the frame. They are derived on first use.</summary>
    public EquivariantSpace Maps => field ??= EquivariantSpace.OfMaps(Field, elements, words, Problem.Support, Features.Relations, Problem.Dimension);

    private FeatureSpan Features { get; }

    /// <summary>
    /// Runs checks on the reduced problem, and then proves the group finite (check 5). That comes last because an infinite orbit
    /// ends only at a limit, and a fault that the other checks can name should be named.
    /// </summary>
    public static void Use(Problem problem, Node evidence, Action<Reduction> checks)
    {
        var reduction = new Reduction(problem, evidence);
        problem.RequireSeedsOnlyForMatrices(evidence);
        QuickFaults.RequireFiniteOrders(reduction.Field, problem.HasMatrices ? reduction.Generators : [], problem.Field.Conductor);
        checks(reduction);
        if (problem.HasMatrices)
        {
            reduction.Action(mostPoints: int.MaxValue);
        }
    }

    /// <summary>The group as permutations of at most so many vectors. That there is such an action is check 5.</summary>
    public PointAction Action(int mostPoints) => action ??= Problem.HasMatrices
        ? Finiteness.Check(Problem.Field, Problem.Dimension, [.. exactGenerators.Select(g => g.Matrix)], evidence["orbitSeeds"], Residues, mostPoints)
        : new PointAction([.. Enumerable.Range(0, Problem.Dimension).Select(i => new[] { (i, Problem.Field.One) })], Problem.Permutations());

    /// <summary>The dimension of the invariants in the span of some monomials, which must be closed under the group.</summary>
    public int Invariants(Support monomials) => EquivariantSpace.OfInvariants(Field, elements, words, monomials, Problem.Dimension).Dimension;

    /// <summary>Reads an exact map, and checks that it is equivariant and in the span of the features.</summary>
    public Polynomial<Exact> ReadMap(Node item)
    {
        Polynomial<Exact> map = Problem.ReadMap(item);
        item.Check(Features.Contains(map), "is not in the span of the features");
        ExpectSubstitution([map]);
        item.Check(Array.TrueForAll(exactGenerators, g => map.Intertwines(g, g.Matrix)), "is not equivariant");
        return map;
    }

    /// <summary>As <see cref="ReadMap"/>, for maps that must be independent. They are if their reductions are.</summary>
    public Polynomial<Exact>[] ReadIndependentMaps(Node list)
    {
        var span = new SparseEchelon<double>(Field);
        Dictionary<string, int> numbers = [];
        return Array.ConvertAll(list.Items(), item =>
        {
            Polynomial<Exact> map = ReadMap(item);
            var coefficients = new MapBuilder<double>(Field);
            foreach ((string monomial, double[] vector) in Residues.Of(map).Terms)
            {
                numbers.TryAdd(monomial, numbers.Count);
                foreach ((int coordinate, double coefficient) in vector.Index().Where(entry => entry.Item != 0))
                {
                    coefficients.Add(new Slot(coordinate, numbers[monomial]), coefficient);
                }
            }

            item.Check(span.Add(coefficients.Build()), "depends on the maps before it, modulo the prime");
            return map;
        });
    }

    /// <summary>Reads exact maps, and checks that they are a basis of the equivariant maps in the span of the features, whose dimension is known.</summary>
    public Polynomial<Exact>[] ReadBasis(Node list, int parameters)
    {
        list.Check(list.Items().Length == parameters, $"must have {parameters} maps to be a complete basis");
        return ReadIndependentMaps(list);
    }

    /// <summary>Check 1. Check 2 is made on each number as it is reduced.</summary>
    public static (SmallField, ResidueMap<double>) ReadPrime(ExactField scalars, Node evidence, int leastPrime)
    {
        int prime = evidence["prime"].Integer(leastPrime, SmallField.MaxPrime);
        int conductor = evidence["conductor"].Integer(1, prime - 1);
        evidence["prime"].Check(Primes.IsPrime(prime), "is not prime");
        evidence["conductor"].Check(conductor % scalars.Conductor == 0, "is not a multiple of every conductor in the certificate");

        var field = new SmallField(prime, scalars.Budget);
        double root = evidence["root"].Integer(1, prime - 1);
        evidence["root"].Check(field.HasOrder(root, conductor), "does not have the conductor as its order");
        return (field, new ResidueMap<double>(field, field.Power(root, conductor / scalars.Conductor)));
    }

    /// <summary>Check 3.</summary>
    private double[][][] ReduceGenerators(Exact[][][] matrices)
    {
        // Permutation matrices share their rows, and so do their reductions.
        Dictionary<Exact[], double[]> rows = new(ReferenceEqualityComparer.Instance);
        double[] ReduceRow(Exact[] row) => rows.TryGetValue(row, out double[]? known) ? known : rows[row] = Residues.Of(row);
        double[][][] reduced = Array.ConvertAll(matrices, g => Array.ConvertAll(g, ReduceRow));
        Require(Array.TrueForAll(reduced, g => Matrix.IsMonomial(g) || Field.IsInvertible(g)), "A generator is singular modulo the prime.");
        return reduced;
    }

    /// <summary>A frame P changes coordinates, so that g becomes P⁻¹gP. That keeps the span of whole degrees, but not that of other features.</summary>
    private double[][][] InFrame(double[][][] generators, Node? frame)
    {
        if (frame is null)
        {
            return generators;
        }

        frame.Check(Problem.Degrees is not null, "is allowed only with features given by degrees");
        double[][] matrix = Array.ConvertAll(frame.Items(Problem.Dimension), row => Field.Read(row, Problem.Dimension));
        double[][] inverse = Field.Inverse(matrix, "The frame is singular.");
        return Array.ConvertAll(generators, g => Field.Product(inverse, Field.Product(g, matrix)));
    }

    private List<double[][]> MultiplyOut(Node[] listed)
    {
        List<double[][]> products = [];
        foreach (Node word in listed)
        {
            word.Check(Problem.Waves.Frequencies == 0, "is not allowed with frequencies");
            Field.Budget.Hold((double)Problem.Dimension * Problem.Dimension);
            double[][] product = Field.Identity(Problem.Dimension);
            foreach (Node letter in word.Items())
            {
                product = Field.Product(product, Generators[letter.Integer(1, Generators.Length) - 1]);
            }

            products.Add(product);
        }

        return products;
    }

    /// <summary>The second half of check 4. Whole degrees are closed under every matrix, so only listed features are substituted in.</summary>
    private void RequireClosedFeatures()
    {
        Polynomial<double>[] polynomials = [.. Problem.Listed.Where(feature => feature.Terms.Keys.All(monomial => Monomial.Split(monomial).Wave is null)).Select(Residues.Of)];
        foreach (double[][] generator in Generators.Where(g => !Matrix.IsMonomial(g)))
        {
            QuickFaults.RequireClosedAtPoints(Field, polynomials, generator);
        }

        ExpectSubstitution(Problem.Listed);
        bool closed = exactGenerators.All(g => Problem.Listed.All(feature => Features.Contains(feature.Compose(g))));
        Require(closed, "The features are not closed under the group.");
    }

    /// <summary>Stops now if substituting the generators would pass the limit of work. Monomial matrices are cheap.</summary>
    private void ExpectSubstitution(Polynomial<Exact>[] polynomials)
    {
        IEnumerable<Exact[][]> dense = exactGenerators.Where(g => !g.IsMonomial).Select(g => g.Matrix);
        Field.Budget.Expect(dense.Sum(g => polynomials.Sum(f => Polynomial<Exact>.Forecast(f.Terms.Keys, g, f.Width))));
    }
}
