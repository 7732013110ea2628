using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>How the nodes of a network may enter each other's equations.</summary>
public enum Coupling
{
    /// <summary>Each term holds variables of the node and of at most one neighbour.</summary>
    Pairwise,

    /// <summary>Each term may hold the node and all its neighbours.</summary>
    Neighbourhood,

    /// <summary>x_i' = f(x_i) + Σ_j w_ij·g(x_i, x_j), with one f and one g for the whole network.</summary>
    Identical,
}

/// <summary>
/// The terms that a network allows in each node's equations, before any symmetry.
/// <para>
/// The features are read on a <i>template</i> of variables: those of a node, those of its neighbours, and the inputs. A node's own
/// variables are its coordinates now, then one step earlier, and so on. Putting real nodes in the template gives the terms.
/// A function such as sin(x2 − x1) gives one function of the layout for each edge, and one such as exp(x1) gives one for each node.
/// </para>
/// </summary>
internal sealed class NetworkTerms
{
    private readonly IReadOnlyList<int> degrees;
    private readonly long? squaredRadius;

    /// <summary>The terms that were given one by one, on the template with one neighbour.</summary>
    private readonly Monomial[] listed;

    /// <summary>The terms of the template, by its number of neighbours.</summary>
    private readonly Dictionary<int, Monomial[]> templates = [];

    /// <summary>The functions of the template, and those of the whole network.</summary>
    private readonly FunctionList ofTemplate;
    private readonly FunctionCollector functions;

    public NetworkTerms(Network network, SystemLayout layout, FeatureMap features, Coupling coupling)
    {
        Network = network;
        Layout = layout.WithoutFunctions;
        Coupling = coupling;
        NodeDimension = layout.Dimension / network.Names.Count;
        degrees = features.PolynomialPart?.Degrees ?? [];
        squaredRadius = features.Frequencies?.SquaredRadius;
        listed = ListedTerms(features);
        ofTemplate = features.Functions;
        functions = new FunctionCollector(layout.FirstFunction);
        Check(features);
        if (ofTemplate.Count > 0)
        {
            CollectFunctions();
            Layout = layout with { Functions = functions.ToList() };
        }
    }

    public Network Network { get; }

    public SystemLayout Layout { get; }

    public Coupling Coupling { get; }

    /// <summary>The number K of coordinates of each node.</summary>
    public int NodeDimension { get; }

    public int Nodes => Network.Names.Count;

    /// <summary>The terms of all nodes, and each node's share of them. They are listed on first use.</summary>
    public Listing Listed => field ??= List();

    private int OwnVariables => NodeDimension * (Layout.Delays + 1);

    /// <summary>The maps of which identical coupling takes all combinations: one for each term of f or of g, and each coordinate of a node.</summary>
    public SparseMap<Cyclotomic>[] IdenticalMaps()
    {
        Monomial[] template = Template(neighbours: 1);
        IEnumerable<NetworkEdge> eachNodeOnce = Enumerable.Range(0, Nodes).Select(node => new NetworkEdge(node, node, Cyclotomic.One, ""));
        IEnumerable<SparseMap<Cyclotomic>> ofF = template.Where(term => !HoldsNeighbour(term)).Select(term => SumOver(eachNodeOnce, term));
        IEnumerable<SparseMap<Cyclotomic>> ofG = template.Select(term => SumOver(Network.Arcs, term));
        return
        [
            .. from map in ofF.Concat(ofG)
               from coordinate in Enumerable.Range(0, NodeDimension)
               select map with { Outputs = Array.ConvertAll(map.Outputs, node => (node * NodeDimension) + coordinate) },
        ];
    }

    /// <summary>A term of the network with its true variables renamed, inside functions too, as a sign times a term.</summary>
    /// <exception cref="FeaturesNotClosedException">A function becomes one that the network lacks.</exception>
    public (Monomial Monomial, int Sign) Renamed(Monomial term, Func<int, int> newNumber) =>
        Rename(term, Layout.Functions, newNumber, function => functions.Find(function) ?? throw new FeaturesNotClosedException(
            $"The features are not closed under the group: it turns {Layout.Format(term)} into a function that no equation holds. Add that, or give a smaller group."));

    /// <summary>Writes the fields <c>network</c> and <c>features</c> of a certificate's problem.</summary>
    public void Write(Utf8JsonWriter json)
    {
        json.Object("network", _ =>
        {
            json.WriteNumber("nodeDimension", NodeDimension);
            json.WriteString("coupling", Coupling.ToString().ToLowerInvariant());
            json.WriteBoolean("directed", Network.IsDirected);
            json.Array("edges", Network.Edges.DistinctBy(EndsOf), edge => WriteEdge(json, edge));
        });
        json.Object("features", _ =>
        {
            if (degrees.Count > 0)
            {
                json.Array("degrees", degrees, json.WriteNumberValue);
            }

            if (squaredRadius is long radius)
            {
                json.WriteNumber("squaredRadius", radius);
            }

            if (listed.Length > 0)
            {
                json.Array("terms", listed, term => json.WriteStringValue(term.ToString()));
            }
        });
    }

    /// <summary>The terms that are not covered by whole degrees or by a ball of frequencies.</summary>
    private static Monomial[] ListedTerms(FeatureMap features)
    {
        IEnumerable<Polynomial> polynomials = features.PolynomialPart?.Listed ?? [];
        IEnumerable<Polynomial> waves = features.Frequencies is { SquaredRadius: null } frequencies ? frequencies.Features : [];
        return [.. polynomials.Concat(waves).SelectMany(feature => feature.Terms).Select(term => term.Monomial).Distinct()];
    }

    /// <summary>Renames the true variables of a term. Each of its functions becomes another, for which a sign and a variable are looked up.</summary>
    private static (Monomial Monomial, int Sign) Rename(
        Monomial term,
        FunctionList itsFunctions,
        Func<int, int> newNumber,
        Func<ElementaryFunction, (int Variable, int Sign)> lookUp)
    {
        if (itsFunctions.Count == 0)
        {
            return term.Renamed(newNumber);
        }

        int sign = 1;
        int Image(int variable)
        {
            if (itsFunctions.At(variable) is not { } function)
            {
                return newNumber(variable);
            }

            var argument = new Polynomial(
                from summand in function.Argument.Terms
                let renamed = Rename(summand.Monomial, itsFunctions, newNumber, lookUp)
                select (renamed.Monomial, renamed.Sign * summand.Coefficient));
            (int image, int ownSign) = lookUp(function with { Argument = argument });
            sign *= ownSign;
            return image;
        }

        // Beside functions there are no waves, so only the functions give a sign.
        Monomial result = term.Renamed(Image).Monomial;
        return (result, sign);
    }

    /// <summary>Meets every term once, which gives each function of the network its variable.</summary>
    private void CollectFunctions()
    {
        ILookup<int, int> actingOn = Network.Arcs.ToLookup(arc => arc.To, arc => arc.From);
        long terms = 0;
        for (int node = 0; node < Nodes; node++)
        {
            Work.Report("Listing the functions of the network", node, Nodes);
            terms += TermsOf(node, [.. actingOn[node].Distinct()]).Count();
            LimitExceededException.ThrowIfAbove(terms * NodeDimension, Limits.NetworkCoefficients, "The number of coefficients of the network");
        }
    }

    private void Check(FeatureMap features)
    {
        if (NodeDimension * Nodes != Layout.Dimension)
        {
            throw new DimensionMismatchException($"The state has {Layout.Dimension} coordinates, which {Nodes} nodes cannot share equally.");
        }

        if (Coupling == Coupling.Identical && (Network.Colours.Distinct().Count() > 1 || Network.Edges.DistinctBy(edge => edge.Label).Count() > 1))
        {
            throw new InvalidInputException(
                "Identical coupling has one law for all nodes and edges, but this network has several kinds. Use pairwise coupling, or leave the kinds out.");
        }

        if (listed.Length == 0)
        {
            return;
        }

        if (Coupling == Coupling.Neighbourhood)
        {
            throw new InvalidInputException(
                "Neighbourhoods differ in size, so their features cannot be listed. Give whole degrees, or all frequencies up to a radius.");
        }

        int templateSize = (2 * OwnVariables) + Layout.Inputs;
        if (features.Dimension - ofTemplate.Count != templateSize)
        {
            throw new DimensionMismatchException(
                $"Listed features of a network are written in {templateSize} variables: those of a node, those of one neighbour, and the inputs. "
                + $"These have {features.Dimension}.");
        }

        if (!features.SpansItsTerms)
        {
            throw new InvalidInputException(
                "Listed features of a network must be single terms, and each frequency must come with its negative. To tie terms together, write an ansatz.");
        }
    }

    private (int, int) EndsOf(NetworkEdge edge) => Network.IsDirected || edge.From <= edge.To ? (edge.From, edge.To) : (edge.To, edge.From);

    private void WriteEdge(Utf8JsonWriter json, NetworkEdge edge)
    {
        json.WriteStartArray();
        json.WriteNumberValue(edge.From + 1);
        json.WriteNumberValue(edge.To + 1);
        if (Coupling == Coupling.Identical && !edge.Weight.IsOne)
        {
            json.WriteStringValue(edge.Weight.ToString());
        }

        json.WriteEndArray();
    }

    private Listing List()
    {
        ILookup<int, int> actingOn = Network.Arcs.ToLookup(arc => arc.To, arc => arc.From);
        long coefficients = 0;
        var ofNode = new Monomial[Nodes][];
        for (int node = 0; node < Nodes; node++)
        {
            Work.Report("Listing the terms of the network", node, Nodes);
            ofNode[node] = [.. TermsOf(node, [.. actingOn[node].Distinct()])];
            coefficients += (long)ofNode[node].Length * NodeDimension;
            LimitExceededException.ThrowIfAbove(coefficients, Limits.NetworkCoefficients, "The number of coefficients of the network", "Lower the degree.");
        }

        var terms = MonomialSet.WithBothWaves(Layout.VariableCount, ofNode.SelectMany(own => own).DefaultIfEmpty());
        return new Listing(terms, Array.ConvertAll(ofNode, own => own.Select(terms.IndexOf).Distinct().ToArray()));
    }

    private IEnumerable<Monomial> TermsOf(int node, int[] actingOnIt)
    {
        int[] others = Array.FindAll(actingOnIt, other => other != node);
        if (Coupling == Coupling.Neighbourhood)
        {
            return Template(others.Length).Select(term => Instance(term, [node, .. others]).Monomial);
        }

        // Only identical coupling gives a loop terms of its own, g(x_i, x_i).
        Monomial[] template = Template(neighbours: 1);
        IEnumerable<Monomial> alone = template.Where(term => !HoldsNeighbour(term)).Select(term => Instance(term, [node, node]).Monomial);
        IEnumerable<Monomial> withOne =
            from neighbour in Coupling == Coupling.Identical ? actingOnIt : others
            from term in template
            where HoldsNeighbour(term)
            select Instance(term, [node, neighbour]).Monomial;
        return alone.Concat(withOne);
    }

    private Monomial[] Template(int neighbours)
    {
        lock (templates)
        {
            if (!templates.TryGetValue(neighbours, out Monomial[]? template))
            {
                template = templates[neighbours] = ListTemplate(((neighbours + 1) * OwnVariables) + Layout.Inputs);
            }

            return template;
        }
    }

    private Monomial[] ListTemplate(int variables)
    {
        BigInteger count = degrees.Aggregate(BigInteger.Zero, (sum, degree) => sum + MonomialSet.CountOfDegree(variables, degree));
        LimitExceededException.ThrowIfAbove(count, Limits.NetworkCoefficients, "The number of terms of one node", "Lower the degree, or use pairwise coupling.");
        var monomials = new MonomialSet(variables, degrees);
        IEnumerable<Polynomial> waves = squaredRadius is long radius ? FrequencySet.Ball(variables, radius, "").Features : [];
        return [.. Enumerable.Range(0, monomials.Count).Select(term => monomials[term]), .. waves.Select(wave => wave.Terms[0].Monomial), .. listed];
    }

    private bool HoldsNeighbour(Monomial term)
    {
        bool IsOfNeighbour(int variable) => variable >= OwnVariables && variable < 2 * OwnVariables;
        foreach (int variable in term.Variables)
        {
            if (ofTemplate.At(variable)?.Argument.Terms.Any(summand => HoldsNeighbour(summand.Monomial)) ?? IsOfNeighbour(variable))
            {
                return true;
            }
        }

        return term.Wave is { } wave && wave.Frequency.Any(entry => IsOfNeighbour(entry.Variable));
    }

    /// <summary>A term of the template, with the given nodes in it.</summary>
    private (Monomial Monomial, int Sign) Instance(Monomial term, int[] nodes) =>
        Rename(term, ofTemplate, variable => Instance(variable, nodes), functions.Add);

    private int Instance(int variable, int[] nodes)
    {
        (int slot, int own) = Math.DivRem(variable, OwnVariables);
        if (slot >= nodes.Length)
        {
            return Layout.FirstInput + variable - (nodes.Length * OwnVariables);
        }

        (int delay, int coordinate) = Math.DivRem(own, NodeDimension);
        return (delay * Layout.Dimension) + (nodes[slot] * NodeDimension) + coordinate;
    }

    /// <summary>The map that gives each node the weighted sum of a term over the arcs into it. Its outputs are nodes.</summary>
    private SparseMap<Cyclotomic> SumOver(IEnumerable<NetworkEdge> arcs, Monomial term)
    {
        SparseMap<Cyclotomic> withRepeats = SparseMap.Of(
            from arc in arcs
            let instance = Instance(term, [arc.To, arc.From])
            select (Listed.Terms.IndexOf(instance.Monomial), arc.To, instance.Sign * arc.Weight));
        return SparseMap.Sum([(withRepeats, Cyclotomic.One)]);
    }

    /// <summary>All terms of the network, and for each node the numbers of those that its equations may hold.</summary>
    internal sealed record Listing(MonomialSet Terms, int[][] OfNode);
}
