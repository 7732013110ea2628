using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Notation;

/// <summary>Builds a model from its JSON, field by field. docs/reference/models.md describes the fields.</summary>
internal sealed class ModelReader
{
    private readonly int dimension;

    /// <summary>The terms read so far. Most come again in every equation.</summary>
    private readonly Dictionary<string, Monomial> knownTerms = [];

    private ModelReader(int dimension) => this.dimension = dimension;

    /// <exception cref="InvalidInputException">The JSON is no model of a known format.</exception>
    public static Model Read(ModelNode root)
    {
        CheckKindAndFormat(root);
        root.Allow("format", "kind", "exact", "dimension", "group", "features", "names", "modulus", "freeParameters", "equations", "errorBounds");
        int dimension = root["dimension"].Natural;
        if (dimension == 0 || root["equations"].Items.Count() != dimension)
        {
            throw root["equations"].Error($"must have an entry for each of the {dimension} coordinates, of which there is at least one");
        }

        var reader = new ModelReader(dimension);
        FeatureMap features = reader.ReadFeatures(root["features"]);
        return new Model(
            reader.ReadGroup(root["group"]),
            features,
            root["equations"].Items.Select(reader.ReadPolynomial),
            root["exact"].Boolean,
            root.Optional("errorBounds")?.Items.Select(bounds => reader.ReadTerms(bounds, field => field.Bound)),
            root.Optional("modulus")?.Integer,
            root.Optional("names")?.Items.Select(name => name.Text))
        {
            FreeParameters = root.Optional("freeParameters")?.Natural ?? 0,
        };
    }

    private static void CheckKindAndFormat(ModelNode root)
    {
        if (root.Optional("kind")?.Text != "model")
        {
            throw new InvalidInputException(
                $"this is not a model: \"kind\" is not \"model\". Save one with {Setting.SaveModel}.");
        }

        int format = root["format"].Natural;
        if (format != ModelFile.Format)
        {
            string advice = format > ModelFile.Format ? "Upgrade ExactSymId" : "Save it again";
            throw new InvalidInputException($"the model has format {format}, and this version reads format {ModelFile.Format}. {advice}.");
        }
    }

    /// <summary>The features are polynomials, listed or by degree, and perhaps waves. Waves alone have an empty list of degrees.</summary>
    private FeatureMap ReadFeatures(ModelNode node)
    {
        static int[] ReadFrequency(ModelNode frequency) => [.. frequency.Items.Select(entry => int.CreateSaturating(entry.Integer))];
        FeatureMap? waves = node.Optional("frequencies") is { } frequencies
            ? FeatureMap.FromFrequencies(dimension, frequencies.Items.Select(ReadFrequency))
            : null;
        ModelNode? degrees = node.Optional("degrees");
        if (waves is not null && degrees?.Items.Any() == false)
        {
            return waves;
        }

        FeatureMap polynomials = degrees is null
            ? FeatureMap.FromPolynomials(dimension, node["polynomials"].Items.Select(ReadPolynomial))
            : FeatureMap.OfDegrees(dimension, degrees.Items.Select(degree => degree.Natural));
        return waves is null ? polynomials : polynomials.Join(waves);
    }

    private Polynomial ReadPolynomial(ModelNode node) => new(ReadTerms(node, field => field.Number).Select(pair => (pair.Key, pair.Value)));

    /// <summary>An object from terms to values. x1*x2 and x2*x1 are one term, so they cannot both be there.</summary>
    private Dictionary<Monomial, T> ReadTerms<T>(ModelNode node, Func<ModelNode, T> readValue)
    {
        Dictionary<Monomial, T> terms = [];
        foreach ((string name, ModelNode field) in node.Fields)
        {
            if (!knownTerms.TryGetValue(name, out Monomial term))
            {
                term = field.Within(() => ReadTerm(name));
                knownTerms.Add(name, term);
            }

            if (!terms.TryAdd(term, readValue(field)))
            {
                throw node.Error($"has the term {term} twice");
            }
        }

        return terms;
    }

    private Monomial ReadTerm(string text)
    {
        var scanner = new Scanner(text, "the term");
        Polynomial term = ExpressionParser.ReadPolynomial(scanner, dimension);
        scanner.ExpectEnd();
        if (term.Terms is not [{ Coefficient.IsOne: true } only])
        {
            throw new NotationException(
                "A term is 1, a product of variables such as x1^2*x3, or a wave such as sin(2*pi*(x1-x2)) whose first multiple is positive.");
        }

        return only.Monomial;
    }

    private FiniteGroup ReadGroup(ModelNode group)
    {
        Func<ModelNode, GroupElement> readGenerator = group["type"].Text switch
        {
            "permutations" => ReadCycles,
            "matrices" => ReadMatrix,
            _ => throw group["type"].Error("must be \"permutations\" or \"matrices\""),
        };
        return FiniteGroup.FromElements([.. group["generators"].Items.Select(readGenerator)]);
    }

    private GroupElement ReadCycles(ModelNode node)
    {
        IReadOnlyList<GroupElement> elements = node.Within(() => GroupNotation.ParseElements(node.Text, dimension));
        return elements is [GroupElement only] ? only : throw node.Error("must be one permutation");
    }

    private GroupElement ReadMatrix(ModelNode node)
    {
        Cyclotomic[][] rows = [.. node.Items.Select(row => row.Items.Select(entry => entry.Number).ToArray())];
        if (rows.Length != dimension || rows.Any(row => row.Length != dimension))
        {
            throw node.Error($"must have {dimension} rows of {dimension} numbers");
        }

        return new GroupElement(new ExactMatrix(dimension, dimension, (i, j) => rows[i][j]));
    }
}
