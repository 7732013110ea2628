using System.Runtime.CompilerServices;

namespace ExactSymId.Groups;

/// <summary>Finds the automorphisms of a graph by searching each of its independent parts on its own.</summary>
/// <remarks>
/// <para>
/// <i>Refinement</i> sorts the vertices into <i>cells</i> by their colours and their edges, so that every automorphism maps each cell
/// to itself (<see cref="OrderedPartition"/>). A vertex that is the only one in its cell is therefore fixed by every automorphism.
/// Such vertices are taken out, and each other vertex remembers its edges to them in its colour.
/// </para>
/// <para>
/// The rest falls into connected components, which an automorphism can only permute. Suppose that k components are copies of one
/// with the group H. An automorphism may act on each by its own element of H, and rearrange the copies in any way. That gives the
/// wreath product of H with S_k, of order |H|^k·k!. The whole group is the direct product of these (proofs/groups.md).
/// </para>
/// </remarks>
internal static class GraphComponents
{
    // placeInComponent holds each vertex's position in the list of its component, or one of these marks while it has none.
    private const int Fixed = -1;
    private const int Unvisited = -2;

    /// <summary>The <see cref="Fingerprint"/> of a component of n vertices costs about as much as n / this many tests of isomorphism.</summary>
    private const int VerticesEachComparison = 8;

    /// <summary>Parts are split again inside components up to this depth, which guards the stack.</summary>
    private const int MaxDepth = 8;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SparseGroup Automorphisms(IncidenceGraph graph, int depth = 0)
    {
        var partition = OrderedPartition.Equitable(graph);
        if (partition.IsDiscrete)
        {
            return new SparseGroup();
        }

        if (ForcedTree.Automorphisms(graph.Incidences, partition) is { } forced)
        {
            return forced;
        }

        int[] placeInComponent = new int[graph.VertexCount];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            bool isAlone = partition.Cell(partition.CellOf(vertex)).Length == 1;
            placeInComponent[vertex] = isAlone ? Fixed : Unvisited;
        }

        // A connected graph without a fixed vertex is its own only part.
        if (!placeInComponent.AsSpan().Contains(Fixed) && VisitComponent(graph, 0, [.. placeInComponent]).Length == graph.VertexCount)
        {
            return AutomorphismSearch.FindSparse(graph, partition);
        }

        IncidenceGraph recoloured = graph with { Colours = ColoursWithoutFixedVertices(graph, partition, placeInComponent) };
        var group = new SparseGroup();
        foreach (Copies copies in SortIntoCopies(recoloured, placeInComponent))
        {
            int[] vertices = [.. copies.Vertices];
            int size = copies.Model.VertexCount;
            int count = vertices.Length / size;

            // One copy on its own can have fixed vertices that the copies together had not.
            SparseGroup ofOne = depth < MaxDepth ? Automorphisms(copies.Model, depth + 1) : AutomorphismSearch.FindSparse(copies.Model);

            // Generators of H on the first copy are enough: interchange another copy with the first, act, and change back.
            group.Generators.AddRange(ofOne.Generators.Select(generator => generator.Renamed(vertices, graph.VertexCount)));
            group.AddInterchanges(graph.VertexCount, vertices, size);

            // The order gains the factors k! and |H|^k.
            group.CountArrangementsOf(count);
            for (int copy = 0; copy < count; copy++)
            {
                group.OrderFactors.AddRange(ofOne.OrderFactors);
            }
        }

        return group;
    }

    /// <summary>
    /// A colour for each vertex that may move, which says its cell and its edges to fixed vertices.
    /// The cell nearly always settles those edges. But refinement compares hashes, which may collide, so they are listed too.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long[] ColoursWithoutFixedVertices(IncidenceGraph graph, OrderedPartition partition, int[] placeInComponent)
    {
        var descriptions = new SequenceNumbering();
        long[] colours = new long[graph.VertexCount];
        List<long> description = [];
        for (int vertex = 0; vertex < colours.Length; vertex++)
        {
            if (placeInComponent[vertex] == Fixed)
            {
                continue;
            }

            description.Clear();
            description.Add(partition.CellOf(vertex));
            foreach (long incidence in graph.Incidences[vertex])
            {
                if (placeInComponent[Incidence.Neighbour(incidence)] == Fixed)
                {
                    description.Add(incidence);
                }
            }

            colours[vertex] = descriptions.NumberOf(description);
        }

        return colours;
    }

    /// <summary>Finds the components, and puts the isomorphic ones together. Only those with the same colours need comparing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<Copies> SortIntoCopies(IncidenceGraph graph, int[] placeInComponent)
    {
        var colourLists = new SequenceNumbering();
        List<List<Copies>> byColours = [];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            if (placeInComponent[vertex] != Unvisited)
            {
                continue;
            }

            int[] vertices = VisitComponent(graph, vertex, placeInComponent);
            IncidenceGraph component = graph.Induced(vertices, placeInComponent);
            long[] sortedColours = [.. component.Colours];
            Array.Sort(sortedColours);

            // Equal lists get equal numbers, and a new list gets the next one.
            int number = colourLists.NumberOf(sortedColours);
            if (number == byColours.Count)
            {
                byColours.Add([]);
            }

            AddToItsCopies(component, vertices, byColours[number]);
        }

        return [.. byColours.SelectMany(list => list)];
    }

    /// <summary>Adds a component to the set of copies that it belongs to, or starts a new set.</summary>
    private static void AddToItsCopies(IncidenceGraph component, int[] vertices, List<Copies> sets)
    {
        // Among many sets, fingerprints save nearly all the comparisons.
        IEnumerable<Copies> candidates = sets;
        int fingerprintCost = 1 + (component.VertexCount / VerticesEachComparison);
        if (sets.Count > fingerprintCost)
        {
            ulong fingerprint = Fingerprint(component);
            candidates = sets.Where(copies => copies.ModelFingerprint == fingerprint);
        }

        foreach (Copies copies in candidates)
        {
            if (copies.TryAdd(component, vertices))
            {
                return;
            }
        }

        sets.Add(new Copies(component, [.. vertices]));
    }

    /// <summary>
    /// A number that isomorphic graphs share. Each vertex in turn is individualised: it gets a cell of its own, and the cells are refined.
    /// The trace, a record of how they split, does not depend on the numbering of the vertices. Nor does the sum of the traces' hashes.
    /// </summary>
    private static ulong Fingerprint(IncidenceGraph graph)
    {
        var partition = OrderedPartition.Equitable(graph);
        int mark = partition.Mark;
        ulong sum = 0;
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            if (partition.Cell(partition.CellOf(vertex)).Length > 1)
            {
                List<ulong> trace = [];
                partition.Individualize(vertex, trace, record: true);
                partition.Undo(mark);
                sum += trace.Aggregate(0UL, (hash, step) => Incidence.Hash(hash ^ step));
            }
        }

        return sum;
    }

    /// <summary>Lists the component of a vertex breadth first, and records each vertex's place in the list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] VisitComponent(IncidenceGraph graph, int first, int[] placeInComponent)
    {
        List<int> vertices = [first];
        placeInComponent[first] = 0;
        for (int next = 0; next < vertices.Count; next++)
        {
            foreach (long incidence in graph.Incidences[vertices[next]])
            {
                int neighbour = Incidence.Neighbour(incidence);
                if (placeInComponent[neighbour] == Unvisited)
                {
                    placeInComponent[neighbour] = vertices.Count;
                    vertices.Add(neighbour);
                }
            }
        }

        return [.. vertices];
    }

    /// <summary>Components that are isomorphic to each other.</summary>
    /// <param name="Model">The first of them.</param>
    /// <param name="Vertices">Their vertices, copy after copy, each copy in the order that matches the model.</param>
    private sealed record Copies(IncidenceGraph Model, List<int> Vertices)
    {
        private ulong? modelFingerprint;

        public ulong ModelFingerprint => modelFingerprint ??= Fingerprint(Model);

        /// <summary>Adds a component with as many vertices as the model, if it is a copy.</summary>
        public bool TryAdd(IncidenceGraph component, int[] vertices)
        {
            // Two connected graphs are isomorphic exactly when, side by side, some generator of their group exchanges them.
            // The model's vertices come first, so such a generator takes vertex 0 to a vertex from size on.
            int size = Model.VertexCount;
            SparseGroup ofBoth = AutomorphismSearch.FindSparse(Model.Beside(component));
            if (ofBoth.Generators.Find(generator => generator[0] >= size) is not { } exchange)
            {
                return false;
            }

            for (int vertex = 0; vertex < size; vertex++)
            {
                int placeInCopy = exchange[vertex] - size;
                Vertices.Add(vertices[placeInCopy]);
            }

            return true;
        }
    }
}
