using System.Text.Json;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Notation;

/// <summary>Builds a model from its JSON, field by field. docs/reference/models.md describes the fields.</summary>
internal sealed class ModelReader
{
    private static readonly string[] CommonFields =
        ["format", "kind", "exact", "dimension", "group", "names", "modulus", "freeParameters", "equations", "errorBounds"];

    private static readonly string[] FieldsOfFormat2 = ["delays", "inputs", "continuous", "nodeDimension", "nodes", "inputNames", "standardErrors"];

    private readonly SystemLayout layout;
    private readonly int dimension;
    private readonly ModelTerms knownTerms;

    private ModelReader(ModelTerms terms)
    {
        knownTerms = terms;
        layout = terms.Layout;
        dimension = layout.Dimension;
    }

    /// <exception cref="InvalidInputException">The JSON is no model of a known format.</exception>
    public static Model Read(ModelNode root)
    {
        bool isPlain = ReadFormat(root) == ModelFile.PlainFormat;
        root.Allow([.. CommonFields, .. isPlain ? ["features"] : FieldsOfFormat2]);
        int dimension = root["dimension"].Natural;
        if (dimension == 0 || root["equations"].Items.Count() != dimension)
        {
            throw root["equations"].Error($"must have an entry for each of the {dimension} coordinates, of which there is at least one");
        }

        var layout = new SystemLayout(dimension)
        {
            Delays = root.Optional("delays")?.Natural ?? 0,
            Inputs = root.Optional("inputs")?.Natural ?? 0,
            IsContinuous = root.Optional("continuous")?.Boolean ?? false,
        };
        ModelNode? listedFeatures = isPlain && root["features"].Optional("degrees") is null ? root["features"]["polynomials"] : null;
        ModelNode?[] listsOfSums = [listedFeatures, root["equations"], root.Optional("errorBounds"), root.Optional("standardErrors")];
        IEnumerable<ModelNode> sums = [.. listsOfSums.SelectMany(list => list?.Items ?? [])];
        return new ModelReader(new ModelTerms(layout, sums, takesFunctions: !isPlain)).ReadModel(root, isPlain);
    }

    private static int ReadFormat(ModelNode root)
    {
        if (root.Optional("kind")?.Text != "model")
        {
            throw new InvalidInputException(
                $"this is not a model: \"kind\" is not \"model\". Save one with {Setting.SaveModel}.");
        }

        int format = root["format"].Natural;
        if (format is < ModelFile.PlainFormat or > ModelFile.Format)
        {
            string advice = format > ModelFile.Format ? "Upgrade ExactSymId" : "Save it again";
            throw new InvalidInputException($"the model has format {format}, and this version reads formats 1 to {ModelFile.Format}. {advice}.");
        }

        return format;
    }

    private Model ReadModel(ModelNode root, bool isPlain)
    {
        IEnumerable<Polynomial> equations = root["equations"].Items.Select(ReadPolynomial);
        bool isExact = root["exact"].Boolean;
        var errorBounds = root.Optional("errorBounds")?.Items.Select(bounds => ReadTerms(bounds, (field, _) => field.Bound));
        BigInteger? modulus = root.Optional("modulus")?.Integer;
        int freeParameters = root.Optional("freeParameters")?.Natural ?? 0;
        if (isPlain)
        {
            FeatureMap features = ReadFeatures(root["features"]);
            IEnumerable<string>? names = root.Optional("names")?.Items.Select(name => name.Text);
            return new Model(ReadGroup(root["group"]), features, equations, isExact, errorBounds, modulus, names) { FreeParameters = freeParameters };
        }

        string[] columnNames =
        [
            .. ReadNames(root.Optional("names"), firstVariable: 0, dimension),
            .. ReadNames(root.Optional("inputNames"), layout.FirstInput, layout.Inputs),
        ];
        ModelSymmetry symmetry = ReadSymmetry(root.Optional("group"));
        var standardErrors = root.Optional("standardErrors")?.Items.Select(errors => ReadTerms(errors, (field, _) => field.Bound)).ToArray();
        return Model.FromParts(layout, symmetry, ReadNodes(root), equations, isExact, errorBounds, modulus, columnNames, freeParameters, standardErrors);
    }

    /// <summary>The names of some consecutive variables, which are the usual ones if the field is absent.</summary>
    private string[] ReadNames(ModelNode? node, int firstVariable, int count)
    {
        string[] names = [.. node?.Items.Select(name => name.Text) ?? Enumerable.Range(firstVariable, count).Select(variable => layout.NameOf(variable))];
        return names.Length == count ? names : throw node!.Error($"has {names.Length} names, and must have {count}");
    }

    private NodeList? ReadNodes(ModelNode root)
    {
        if (root.Optional("nodes") is not { } nodes)
        {
            return root.Optional("nodeDimension") is { } alone ? throw alone.Error("needs \"nodes\" beside it") : null;
        }

        var list = new NodeList([.. nodes.Items.Select(name => name.Text)], root.Optional("nodeDimension")?.Natural ?? 1);
        if ((long)list.Names.Count * list.Dimension != dimension || list.Names.Distinct().Count() < list.Names.Count)
        {
            throw nodes.Error($"must name distinct nodes, of {list.Dimension} coordinates each, that make up the dimension {dimension}");
        }

        return list;
    }

    /// <summary>The group of format 2, which may be absent, and may act on the inputs too. Permutations stay sparse.</summary>
    private ModelSymmetry ReadSymmetry(ModelNode? group)
    {
        if (group is null || group["type"].Text == "permutations")
        {
            return ModelSymmetry.Of([.. group?["generators"].Items.Select(ReadSparseCycles) ?? []], layout);
        }

        SymmetryGroup matrices = group["type"].Text == "lie" ? ReadLieGroup(group) : ReadGroup(group);
        layout.RequireAction(matrices);
        return ModelSymmetry.Of(matrices);
    }

    private SparsePermutation ReadSparseCycles(ModelNode node) => node.Within(() =>
    {
        int degree = dimension + layout.Inputs;
        var scanner = new Scanner(node.Text, "the permutation");
        HashSet<int> named = [];
        List<int> points = [];
        List<int> images = [];
        do
        {
            scanner.Expect("(");
            List<int> cycle = [];
            while (!scanner.TryTake(")"))
            {
                int position = scanner.NextPosition;
                int point = CycleParser.CheckPoint(scanner, position, scanner.TakeNatural("a point"), firstPoint: 1, named);
                if (point >= degree || (cycle.Count > 0 && point < dimension != cycle[0] < dimension))
                {
                    throw scanner.ErrorAt(position, $"a cycle must stay among the {dimension} coordinates, or among the inputs after them");
                }

                cycle.Add(point);
                scanner.TryTake(",");
            }

            points.AddRange(cycle);
            images.AddRange(cycle.Skip(1).Concat(cycle.Take(1)));
        }
        while (!scanner.AtEnd);
        return SparsePermutation.FromMoves(degree, [.. points], [.. images]);
    });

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

    private Polynomial ReadPolynomial(ModelNode node) =>
        new(ReadTerms(node, (field, sign) => sign * field.Number).Select(pair => (pair.Key, pair.Value)));

    /// <summary>An object from terms to values. x1*x2 and x2*x1 are one term, so they cannot both be there.</summary>
    private Dictionary<Monomial, T> ReadTerms<T>(ModelNode node, Func<ModelNode, int, T> readValue)
    {
        Dictionary<Monomial, T> terms = [];
        foreach ((string name, ModelNode field) in node.Fields)
        {
            (Monomial term, int sign) = knownTerms[name];
            if (!terms.TryAdd(term, readValue(field, sign)))
            {
                throw node.Error($"has the term {layout.Format(term)} twice");
            }
        }

        return terms;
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

    /// <summary>A Lie group always acts on the state and the inputs.</summary>
    private LieGroup ReadLieGroup(ModelNode group)
    {
        ExactMatrix[] algebra = [.. group["algebra"].Items.Select(matrix => layout.LieGeneratorOnColumns(ReadMatrix(matrix).ToMatrix()))];
        GroupElement ReadElement(ModelNode node) => node.Value.ValueKind == JsonValueKind.String ? new(ReadSparseCycles(node).ToPermutation()) : ReadMatrix(node);
        GroupElement[] generators = [.. group["generators"].Items.Select(ReadElement)];
        return group.Within(() => LieGroup.FromGenerators(algebra, generators.Select(layout.OnColumns)));
    }

    private GroupElement ReadCycles(ModelNode node)
    {
        IReadOnlyList<GroupElement> elements = node.Within(() => GroupNotation.ParseElements(node.Text, dimension));
        return elements is [GroupElement only] ? only : throw node.Error("must be one permutation");
    }

    private GroupElement ReadMatrix(ModelNode node)
    {
        Cyclotomic[][] rows = [.. node.Items.Select(row => row.Items.Select(entry => entry.Number).ToArray())];
        int size = rows.Length == dimension + layout.Inputs ? rows.Length : dimension;
        if (rows.Length != size || rows.Any(row => row.Length != size))
        {
            throw node.Error($"must have {size} rows of {size} numbers");
        }

        return new GroupElement(new ExactMatrix(size, size, (i, j) => rows[i][j]));
    }
}
