namespace ExactSymId.Verifier;

/// <summary>A group and features, as read. Nothing here says that the group is finite or that the features are closed under it.</summary>
internal sealed class Problem
{
    private readonly Node group;
    private readonly string featureText;
    private Support? support;

    public Problem(Node certificate, Budget budget, params string[] otherFields)
    {
        Node problem = certificate["problem"].Only(["dimension", "group", "features", .. otherFields]), features = problem["features"];
        int d = Dimension = problem["dimension"].Integer(1, int.MaxValue);
        string[] fourier = certificate["kind"].Is("threshold") ? ["frequencies"] : [];
        Waves = new Waves(features.Optional("frequencies"), d, budget);
        Field = new ExactField(certificate, budget, Waves.ArePaired ? 1 : 4);
        group = problem["group"];
        if (group["type"].Text is "permutations" or "matrices")
        {
            group.Only("type", "generators");
        }
        else
        {
            Named = NamedGroup.Read(group);
            group.Check(Named.Degree == d, "does not have the problem's dimension");
        }

        if (features.Optional("degrees") is not null)
        {
            Degrees = Array.ConvertAll(features.Only(["degrees", .. fourier])["degrees"].Items(), k => k.Integer(0, int.MaxValue));
            Array.Sort(Degrees);
            features.Check(new HashSet<int>(Degrees).Count == Degrees.Length, "has a degree twice");
            Limit(Degrees.LastOrDefault(), Monomial.MaxDegree, "The degree of a monomial");
        }
        else
        {
            Listed = Array.ConvertAll(features.Only(["polynomials", .. fourier])["polynomials"].Items(), feature => ReadPolynomial([feature]));
            features.Check(Listed.SelectMany(feature => feature.Terms.Keys).All(m => m.Length == 0 || m[^1] < d), "may give sines and cosines only by their frequencies");
        }

        featureText = Degrees is null ? Counted(Listed.Length, "listed feature") : $"all monomials of degrees {{{string.Join(", ", Degrees)}}}";
        if (Waves.Frequencies > 0)
        {
            string[] monomials = Degrees is null ? [] : Support.OfDegrees(Degrees, d).Monomials;
            budget.Hold(64.0 * monomials.Length);
            (Listed, Degrees) = ([.. Listed, .. monomials.Select(m => new Polynomial<Exact>(Field, 1) { Terms = { [m] = [Field.One] } }), .. Waves.Features(Field)], null);
            featureText += $" and {Counted(Waves.Frequencies, "nonconstant Fourier feature")}";
        }
    }

    public int Dimension { get; }

    public ExactField Field { get; }

    public Waves Waves { get; }

    public NamedGroup? Named { get; }

    public bool HasMatrices => group["type"].Is("matrices");

    /// <summary>The degrees in rising order, or null when the features are listed, as they are when there are waves.</summary>
    public int[]? Degrees { get; }

    public Polynomial<Exact>[] Listed { get; } = [];

    /// <summary>The monomials that occur in the features.</summary>
    public Support Support => support ??= Degrees is null
        ? new Support(Listed.SelectMany(feature => feature.Terms.Keys), Dimension)
        : Support.OfDegrees(Degrees, Dimension);

    /// <summary>Whether the features are distinct single monomials, so that they span all of their support.</summary>
    public bool HasMonomialFeatures => Degrees is not null || (Support.Count == Listed.Length && Array.TrueForAll(Listed, feature => feature.Terms.Count == 1));

    public override string ToString() =>
        (Named?.ToString() ?? $"a group with {Counted(group["generators"].Items().Length, HasMatrices ? "matrix generator" : "permutation generator")}")
        + $" in dimension {Dimension}, with {featureText}";

    public static string Counted(BigInteger count, string noun) => $"{count} {noun}{(count.IsOne ? "" : "s")}";

    public Polynomial<Exact> ReadMap(Node map) => ReadPolynomial(map.Items(Dimension));

    /// <summary>Permutations generate a finite group anyway, so seeds beside them would be evidence that nothing checks.</summary>
    public void RequireSeedsOnlyForMatrices(Node evidence) =>
        evidence.Optional("orbitSeeds")?.Check(HasMatrices, "is allowed only with a group of matrices");

    /// <summary>The generators as lists of images, counted from 0.</summary>
    public int[][] Permutations()
    {
        Limit(Dimension, Monomial.MaxVariables, "The number of variables");
        if (Named is not null)
        {
            return [.. Named.Generators(Field.Budget)];
        }

        return !HasMatrices ? Array.ConvertAll(group["generators"].Items(), ReadCycles) : Array.ConvertAll(Matrices(), g =>
        {
            int[]? images = Pattern(g);
            group.Check(images is not null && Enumerable.Range(0, Dimension).All(i => g[images[i]][i].Equals(Field.One)), "must consist of permutation matrices for this rule");
            return images!;
        });
    }

    public Exact[][][] Matrices()
    {
        group.Check(Named is null, "must be given by generators for this rule");
        Limit(Dimension, 2048, "The dimension of a matrix");
        Field.Budget.Hold(6.0 * group["generators"].Items().Length * Dimension * Dimension);
        return HasMatrices
            ? Array.ConvertAll(group["generators"].Items(), g => Array.ConvertAll(g.Items(Dimension), row => Field.Read(row, Dimension)))
            : Array.ConvertAll(Permutations(), g => Enumerable.Range(0, Dimension).Select(i => Field.Unit(Dimension, Array.IndexOf(g, i))).ToArray());
    }

    /// <summary>For a monomial matrix, the row of each column's nonzero entry; otherwise null.</summary>
    public static int[]? Pattern<T>(T[][] g) where T : struct, IEquatable<T>
    {
        int[] images = new int[g.Length];
        Array.Fill(images, -1);
        for (int i = 0; i < g.Length; i++)
        {
            int column = g[i].AsSpan().IndexOfAnyExcept(default(T));
            if (column < 0 || column != g[i].AsSpan().LastIndexOfAnyExcept(default(T)) || images[column] >= 0)
            {
                return null;
            }

            images[column] = i;
        }

        return images;
    }

    private int[] ReadCycles(Node generator)
    {
        string text = generator.Text;
        generator.Check(text.StartsWith('(') && text.EndsWith(')'), "must be cycles such as (1,2)(3,4)");
        Limit(Dimension, Monomial.MaxVariables, "The number of variables");
        Field.Budget.Hold(Dimension);
        int[] images = [.. Enumerable.Range(0, Dimension)];
        HashSet<int> moved = [];
        foreach (string cycle in text == "()" ? [] : text[1..^1].Split(")("))
        {
            int[] points = Array.ConvertAll(cycle.Split(','), point => generator.Digits(point, 1, Dimension) - 1);
            for (int i = 0; i < points.Length; i++)
            {
                generator.Check(moved.Add(points[i]), "names a point twice");
                images[points[i]] = points[(i + 1) % points.Length];
            }
        }

        return images;
    }

    private Polynomial<Exact> ReadPolynomial(Node[] coordinates)
    {
        var polynomial = new Polynomial<Exact>(Field, coordinates.Length);
        for (int i = 0; i < coordinates.Length; i++)
        {
            foreach ((string key, Node scalar) in coordinates[i].Fields())
            {
                if ((Waves.ReadMonomial(key, scalar), Field.Read(scalar)) is (string monomial, { Terms: not null } coefficient))
                {
                    Field.Budget.Hold(polynomial.Terms.ContainsKey(monomial) ? 0 : 16 + (4.0 * coordinates.Length) + (monomial.Length / 4));
                    polynomial.At(monomial)[i] = coefficient;
                }
            }
        }

        return polynomial;
    }
}
