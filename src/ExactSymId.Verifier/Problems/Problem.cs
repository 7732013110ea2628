namespace ExactSymId.Verifier;

/// <summary>A group and features, as read. Nothing here says that the group is finite or that the features are closed under it.</summary>
internal sealed class Problem
{
    public const int MaxMatrixSize = 2048;

    private readonly Node group;
    private readonly string featureText;
    private Support? support;

    /// <summary><paramref name="otherFields"/> are the further fields of the problem that the caller will read.</summary>
    public Problem(Node certificate, Budget budget, params string[] otherFields)
    {
        Node problem = certificate["problem"].Only(["dimension", "group", "features", .. otherFields]);
        Node features = problem["features"];
        Dimension = problem["dimension"].Integer(1, int.MaxValue);
        Waves = new Waves(features.Optional("frequencies"), Dimension, budget);
        Field = new ExactField(certificate, budget, leastConductor: Waves.ArePaired ? 1 : 4);
        group = problem["group"];
        Named = ReadGroupName(group, Dimension);

        string[] fourier = certificate["kind"].Is("threshold") ? ["frequencies"] : [];
        if (features.Optional("degrees") is not null)
        {
            Degrees = ReadDegrees(features.Only(["degrees", .. fourier]));
            featureText = Words.Monomials(Degrees);
        }
        else
        {
            Listed = ReadListed(features.Only(["polynomials", .. fourier]));
            featureText = Words.Counted(Listed.Length, "listed feature");
        }

        // Beside waves, whole degrees are listed too.
        if (Waves.Frequencies > 0)
        {
            Listed = [.. Degrees is null ? Listed : ListMonomials(Degrees), .. Waves.Features(Field)];
            Degrees = null;
            featureText += $" and {Words.Counted(Waves.Frequencies, "nonconstant Fourier feature")}";
        }
    }

    public int Dimension { get; }

    public ExactField Field { get; }

    public Waves Waves { get; }

    /// <summary>Null when the group is given by generators.</summary>
    public NamedGroup? Named { get; }

    public bool HasMatrices => group["type"].Is("matrices");

    /// <summary>The degrees in rising order, or null when the features are listed, as they are when there are waves.</summary>
    public int[]? Degrees { get; }

    public Polynomial<Exact>[] Listed { get; } = [];

    /// <summary>The monomials that occur in the features.</summary>
    public Support Support => support ??= Degrees is null
        ? new Support(Listed.SelectMany(feature => feature.Terms.Keys))
        : Support.OfDegrees(Degrees, Dimension);

    /// <summary>Whether the features are distinct single monomials, so that they span all of their support.</summary>
    public bool HasMonomialFeatures => Degrees is not null || (Support.Count == Listed.Length && Array.TrueForAll(Listed, feature => feature.Terms.Count == 1));

    public static int[] ReadDegrees(Node features)
    {
        int[] degrees = Array.ConvertAll(features["degrees"].Items(), degree => degree.Integer(0, int.MaxValue));
        Array.Sort(degrees);
        features.Check(new HashSet<int>(degrees).Count == degrees.Length, "has a degree twice");
        Limit(degrees.LastOrDefault(), Monomial.MaxDegree, "The degree of a monomial");
        return degrees;
    }

    /// <summary>Generators are read later, in the form that the rule needs.</summary>
    public static NamedGroup? ReadGroupName(Node group, int dimension)
    {
        if (group["type"].Text is "permutations" or "matrices")
        {
            group.Only("type", "generators");
            return null;
        }

        var named = NamedGroup.Read(group);
        group.Check(named.Degree == dimension, "does not have the problem's dimension");
        return named;
    }

    public static string Describe(Node group, NamedGroup? named, int dimension, string featureText)
    {
        string generator = group["type"].Is("matrices") ? "matrix generator" : "permutation generator";
        string groupText = named?.ToString() ?? $"a group with {Words.Counted(group["generators"].Value.GetArrayLength(), generator)}";
        return $"{groupText} in dimension {dimension}, with {featureText}";
    }

    public override string ToString() => Describe(group, Named, Dimension, featureText);

    public Polynomial<Exact> ReadMap(Node map) => ReadPolynomial(map.Items(Dimension));

    /// <summary>Permutations generate a finite group anyway, so seeds beside them would be evidence that nothing checks.</summary>
    public void RequireSeedsOnlyForMatrices(Node evidence) =>
        evidence.Optional("orbitSeeds")?.Check(HasMatrices, "is allowed only with a group of matrices");

    /// <summary>The generators of a group that is not named, as lists of images, counted from 0.</summary>
    public int[][] Permutations()
    {
        Limit(Dimension, Monomial.MaxVariables, "The number of variables");
        return HasMatrices ? Array.ConvertAll(Matrices(), AsPermutation) : Array.ConvertAll(group["generators"].Items(), ReadCycles);
    }

    public Exact[][][] Matrices()
    {
        group.Check(Named is null, "must be given by generators for this rule");
        Limit(Dimension, MaxMatrixSize, "The dimension of a matrix");
        Node[] generators = group["generators"].Items();
        Field.Budget.Hold(4.0 * (HasMatrices ? generators.Length : 1) * Dimension * Dimension);
        if (HasMatrices)
        {
            return Array.ConvertAll(generators, ReadMatrix);
        }

        // A permutation g sends e_i to e_g(i), so row g(i) is the unit row i. All the matrices share those rows.
        Exact[][] unitRows = Field.Identity(Dimension);
        return Array.ConvertAll(Permutations(), images => Array.ConvertAll(Verifier.Permutations.Inverse(images), i => unitRows[i]));
    }

    private Polynomial<Exact>[] ReadListed(Node features)
    {
        Polynomial<Exact>[] listed = Array.ConvertAll(features["polynomials"].Items(), feature => ReadPolynomial([feature]));
        bool hasWave = listed.SelectMany(feature => feature.Terms.Keys).Any(monomial => Monomial.Split(monomial).Wave is not null);
        features.Check(!hasWave, "may give sines and cosines only by their frequencies");
        return listed;
    }

    private Polynomial<Exact>[] ListMonomials(int[] degrees)
    {
        string[] monomials = Support.OfDegrees(degrees, Dimension).Monomials;
        Field.Budget.Hold(64.0 * monomials.Length);
        return Array.ConvertAll(monomials, monomial => new Polynomial<Exact>(Field, 1) { Terms = { [monomial] = [Field.One] } });
    }

    private Exact[][] ReadMatrix(Node matrix) => Array.ConvertAll(matrix.Items(Dimension), row => Field.Read(row, Dimension));

    private int[] AsPermutation(Exact[][] matrix)
    {
        int[]? images = Matrix.Pattern(matrix);
        bool hasOnlyOnes = images is not null && Enumerable.Range(0, Dimension).All(column => matrix[images[column]][column].Equals(Field.One));
        group.Check(hasOnlyOnes, "must consist of permutation matrices for this rule");
        return images!;
    }

    private int[] ReadCycles(Node generator)
    {
        Dictionary<int, int> named = Cycles.Read(generator, Dimension);
        Field.Budget.Hold(Dimension);
        int[] images = [.. Enumerable.Range(0, Dimension)];
        foreach ((int point, int image) in named)
        {
            images[point] = image;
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
                string monomial = Waves.ReadMonomial(key, scalar);
                Exact coefficient = Field.Read(scalar);
                if (!ExactField.IsZero(coefficient))
                {
                    double sizeOfTerm = 16 + (4.0 * coordinates.Length) + (monomial.Length / 4);
                    Field.Budget.Hold(polynomial.Terms.ContainsKey(monomial) ? 0 : sizeOfTerm);
                    polynomial.At(monomial)[i] = coefficient;
                }
            }
        }

        return polynomial;
    }
}
