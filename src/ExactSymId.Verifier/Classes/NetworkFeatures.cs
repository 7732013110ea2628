namespace ExactSymId.Verifier;

/// <summary>
/// The ambient space of a network. Its features are read on a template of variables: those of a node, those of its neighbours
/// in turn, and the inputs. A node's variables are its coordinates now, then one step earlier, and so on.
/// </summary>
internal sealed class NetworkFeatures
{
    private readonly MapSpace space;
    private readonly Network network;
    private readonly int variablesPerNode;
    private readonly int[] degrees = [];
    private readonly int squaredRadius;
    private readonly Term[] listed = [];
    private readonly List<string> descriptions = [];

    private NetworkFeatures(MapSpace space, Network network, Node features)
    {
        this.space = space;
        this.network = network;
        variablesPerNode = network.NodeDimension * (space.Layout.Delays + 1);
        features.Only(network.Coupling == "neighbourhood" ? ["degrees", "squaredRadius"] : ["degrees", "squaredRadius", "terms"]);
        if (features.Optional("degrees") is not null)
        {
            degrees = Problem.ReadDegrees(features);
            descriptions.Add(Words.Monomials(degrees));
        }

        if (features.Optional("squaredRadius") is Node radius)
        {
            squaredRadius = radius.Integer(0, int.MaxValue);
            descriptions.Add($"all waves whose frequency has a squared length of at most {squaredRadius}");
        }

        if (features.Optional("terms") is Node terms)
        {
            listed = Array.ConvertAll(terms.Items(), term => Term.Read(term.Text, TemplateVariables(nodes: 2), term));
            terms.Check(Array.TrueForAll(listed, term => term.IsMonomialOrLoneWave), "has a product of a monomial and a wave");
            descriptions.Add(Words.Counted(listed.Length, "listed term"));
        }

        features.Check(descriptions.Count > 0, "must not be empty");
    }

    private int Nodes => network.Sources.Length;

    public static AmbientSpace Read(MapSpace space, Network network, Node features)
    {
        var reader = new NetworkFeatures(space, network, features);
        string description = $"on {network}, with {network.Coupling} coupling through {string.Join(" and ", reader.descriptions)}";
        return network.Coupling switch
        {
            "pairwise" => new AmbientSpace(space, reader.PairwiseSlots(), description),
            "neighbourhood" => new AmbientSpace(space, reader.NeighbourhoodSlots(), description),
            _ => new AmbientSpace(space, reader.IdenticalMaps(), description),
        };
    }

    /// <summary>A node's equations may hold the terms on it alone, and those on it and any one other node that acts on it.</summary>
    private List<Slot> PairwiseSlots()
    {
        ILookup<bool, Term> byNeighbour = Template(nodes: 2).ToLookup(HasNeighbour);
        Term[] alone = [.. byNeighbour[false]];
        Term[] shared = [.. byNeighbour[true]];
        List<Slot> slots = [];
        for (int node = 0; node < Nodes; node++)
        {
            AddSlots(slots, alone, [node, node]);
            foreach (int neighbour in OtherSources(node))
            {
                AddSlots(slots, shared, [node, neighbour]);
            }
        }

        return slots;
    }

    /// <summary>A node's equations may hold every term on it and all the nodes that act on it.</summary>
    private List<Slot> NeighbourhoodSlots()
    {
        Dictionary<int, Term[]> templateOfSize = [];
        List<Slot> slots = [];
        for (int node = 0; node < Nodes; node++)
        {
            int[] nodes = [node, .. OtherSources(node)];
            if (!templateOfSize.TryGetValue(nodes.Length, out Term[]? template))
            {
                template = templateOfSize[nodes.Length] = Template(nodes.Length);
            }

            AddSlots(slots, template, nodes);
        }

        return slots;
    }

    /// <summary>The maps x_i' = f(x_i) + Σ_j w_ji·g(x_i, x_j), where f or g is one term in one coordinate of a node, and the other is zero.</summary>
    private IEnumerable<SparseMap<Exact>> IdenticalMaps()
    {
        Term[] template = Template(nodes: 2);
        IEnumerable<SparseMap<Exact>> local = template.Where(term => !HasNeighbour(term)).Select(term => Sum(term, node => [(node, space.Field.One)]));
        IEnumerable<SparseMap<Exact>> couplings = template.Select(term => Sum(term, node => network.Sources[node]));
        foreach (SparseMap<Exact> map in local.Concat(couplings))
        {
            space.Budget.Hold((double)MapSpace.SizeOfCoefficient * map.Count * network.NodeDimension);
            yield return map;
            for (int k = 1; k < network.NodeDimension; k++)
            {
                yield return new SparseMap<Exact>(Array.ConvertAll(map.Slots, slot => slot with { Coordinate = slot.Coordinate + k }), map.Values);
            }
        }
    }

    /// <summary>The map that has, in the first equation of each node, the weighted sum of a term on that node and each of its partners.</summary>
    private SparseMap<Exact> Sum(Term term, Func<int, List<(int Node, Exact Weight)>> partnersOf)
    {
        var map = new MapBuilder<Exact>(space.Field);
        for (int node = 0; node < Nodes; node++)
        {
            foreach ((int partner, Exact weight) in partnersOf(node))
            {
                (int number, int sign) = Place(term, [node, partner]);
                Exact coefficient = sign == 1 ? weight : space.Field.Multiply(weight, space.Field.From(sign));
                map.Add(new Slot(node * network.NodeDimension, number), coefficient);
            }
        }

        return map.Build();
    }

    /// <summary>Frees the terms, placed on some nodes, in each equation of the first of them.</summary>
    private void AddSlots(List<Slot> slots, Term[] terms, int[] nodes)
    {
        space.Budget.Hold((double)MapSpace.SizeOfCoefficient * terms.Length * network.NodeDimension);
        foreach (Term term in terms)
        {
            int number = Place(term, nodes).Number;
            for (int k = 0; k < network.NodeDimension; k++)
            {
                slots.Add(new Slot((nodes[0] * network.NodeDimension) + k, number));
            }
        }
    }

    /// <summary>Puts the variables of actual nodes in a term of the template.</summary>
    private (int Number, int Sign) Place(Term term, int[] nodes)
    {
        (Term placed, int sign) = term.Renamed(variable =>
        {
            int input = variable - (nodes.Length * variablesPerNode);
            if (input >= 0)
            {
                return space.Layout.StateVariables + input;
            }

            (int position, int withinNode) = Math.DivRem(variable, variablesPerNode);
            (int delay, int k) = Math.DivRem(withinNode, network.NodeDimension);
            return (delay * space.Layout.Dimension) + (nodes[position] * network.NodeDimension) + k;
        });
        return (space.Terms.NumberOf(placed), sign);
    }

    private IEnumerable<int> OtherSources(int node) => network.Sources[node].Select(source => source.Node).Where(source => source != node);

    private int TemplateVariables(int nodes) => (nodes * variablesPerNode) + space.Layout.Inputs;

    private Term[] Template(int nodes) =>
        [.. Term.OfDegrees(degrees, TemplateVariables(nodes)), .. Term.WavesInBall(squaredRadius, TemplateVariables(nodes)), .. listed];

    /// <summary>Whether a term on two nodes has a variable of the second.</summary>
    private bool HasNeighbour(Term term) => Array.Exists(term.Variables, variable => variable / variablesPerNode == 1);
}
