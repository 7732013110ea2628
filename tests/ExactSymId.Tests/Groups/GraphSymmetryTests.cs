using ExactSymId.Groups;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Groups;

public class GraphSymmetryTests
{
    private static readonly HashSet<Permutation>[] Symmetric = [.. Enumerable.Range(1, 7).Select(SmallGroups.All)];

    [SeededProperty(300)]
    public void AgreesWithBruteForce(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        int count = 1 + random.Next(7);
        int counted = random.Next(2) == 0 ? count : 1 + random.Next(count);
        ColouredGraph graph = GrowGraph(count, random);
        IncidenceLists incidences = graph.Incidences();
        bool KeepsVertex(Permutation g, int vertex) =>
            graph.Colour(g[vertex]) == graph.Colour(vertex)
            && (g[vertex] < counted) == (vertex < counted)
            && KeepsEdgesAt(incidences, vertex, point => g[point]);
        HashSet<Permutation> expected = [.. Symmetric[count - 1]
            .Where(g => Enumerable.Range(0, count).All(vertex => KeepsVertex(g, vertex)))
            .Select(g => new Permutation(g.Images.Take(counted)))];

        var symmetry = GraphSymmetry.Find(graph, counted);

        Assert.Equal(expected.Count, symmetry.Order);
        Assert.True(expected.SetEquals(SmallGroups.Closure(counted, Dense(symmetry.Generators))));
        Assert.True(expected.SetEquals(symmetry.Group.Elements().Select(element => element.Permutation!)));
        int fixedVertex = random.Next(counted);
        HashSet<Permutation> stabilizer = SmallGroups.Closure(counted, Dense(symmetry.StabilizerGenerators(fixedVertex)));
        Assert.True(stabilizer.SetEquals(expected.Where(g => g[fixedVertex] == fixedVertex)));
    }

    [SeededProperty(100)]
    public void AgreesWithTheSearchOfTheUnreducedGraph(DoNotSize<ulong> seed)
    {
        // Copies of a random graph, whose first vertices are left apart, joined in a ring, or joined to a hub.
        RandomSource random = seed.Source();
        int size = 2 + random.Next(14);
        int copies = 1 + random.Next(4);
        int joining = random.Next(3);
        ulong seedOfCopy = random.NextWord();
        var graph = new ColouredGraph([0]);
        for (int copy = 0; copy < copies; copy++)
        {
            Grow(graph, size, new RandomSource(seedOfCopy));
        }

        for (int copy = 0; copy < copies && joining > 0; copy++)
        {
            int next = 1 + (size * ((copy + 1) % copies));
            graph.AddEdge(1 + (size * copy), joining == 1 ? next : 0);
        }

        GraphSymmetry symmetry = FindAndCheck(graph);

        Assert.Equal(AutomorphismSearch.Find(graph, graph.VertexCount).Order, symmetry.Order);
        Assert.Equal(symmetry.Order, StabilizerChain.Build(graph.VertexCount, Dense(symmetry.Generators)).Order);
    }

    [Fact]
    public void LargeNetworksHaveTheirKnownOrdersAndFewGenerators()
    {
        GraphSymmetry star = FindAndCheck(Shuffled(5001, Enumerable.Range(1, 5000).Select(leaf => (0, leaf))));
        Assert.Equal(Integers.Factorial(5000), star.Order);
        Assert.Equal(2, star.Generators.Count);

        GraphSymmetry binaryTree = FindAndCheck(Shuffled(8191, Enumerable.Range(1, 8190).Select(child => ((child - 1) / 2, child))));
        Assert.Equal(BigInteger.One << 4095, binaryTree.Order);
        Assert.Equal(12, binaryTree.Generators.Count);

        Assert.Equal(2, FindAndCheck(Shuffled(50_000, Enumerable.Range(1, 49_999).Select(next => (next - 1, next)))).Order);
        Assert.Equal(20_000, FindAndCheck(Shuffled(10_000, Ring(0, 10_000))).Order);

        IEnumerable<(int, int)> rows = Enumerable.Range(0, 30).SelectMany(row => Ring(30 * row, 30));
        IEnumerable<(int, int)> columns = Enumerable.Range(0, 900).Select(vertex => (vertex, (vertex + 30) % 900));
        Assert.Equal(8 * 900, FindAndCheck(Shuffled(900, rows.Concat(columns))).Order);
    }

    [Theory]
    [InlineData(30, 30, 8)]
    [InlineData(31, 31, 8)]
    [InlineData(30, 21, 4)]
    public void AGridHasTheSymmetriesOfItsOutline(int width, int height, int order)
    {
        int count = width * height;
        IEnumerable<(int, int)> across = Enumerable.Range(0, count).Where(vertex => vertex % width > 0).Select(vertex => (vertex - 1, vertex));
        IEnumerable<(int, int)> down = Enumerable.Range(width, count - width).Select(vertex => (vertex - width, vertex));

        GraphSymmetry symmetry = FindAndCheck(Shuffled(count, across.Concat(down)));

        Assert.Equal(order, symmetry.Order);
        Assert.Equal(order, SmallGroups.Closure(count, Dense(symmetry.Generators)).Count);
    }

    [SeededProperty(200)]
    public void ACoverHasOnlyTheSymmetriesThatKeepAllItsEdges(DoNotSize<ulong> seed)
    {
        // Each vertex of a small graph becomes several, and each edge a matching. Refinement cannot part them, whether or not they are alike.
        RandomSource random = seed.Source();
        int sheets = 2 + random.Next(4);
        int size = 3 + random.Next(4);
        var graph = new ColouredGraph(Enumerable.Range(0, sheets * size).Select(vertex => vertex / sheets % 3));
        foreach ((int a, int b) in Ring(0, size).Append((0, 2)))
        {
            Permutation matching = SmallGroups.Shuffle(sheets, random);
            for (int sheet = 0; sheet < sheets; sheet++)
            {
                graph.AddEdge((a * sheets) + sheet, (b * sheets) + matching[sheet]);
            }
        }

        GraphSymmetry symmetry = FindAndCheck(graph);

        Assert.Equal(AutomorphismSearch.Find(graph, graph.VertexCount).Order, symmetry.Order);
        Assert.Equal(symmetry.Order, StabilizerChain.Build(graph.VertexCount, Dense(symmetry.Generators)).Order);
    }

    [Fact]
    public void RingsOfDifferentLengthsAreToldApart()
    {
        IEnumerable<(int, int)> pentagons = Enumerable.Range(0, 60).SelectMany(ring => Ring(5 * ring, 5));
        IEnumerable<(int, int)> hexagons = Enumerable.Range(0, 50).SelectMany(ring => Ring(300 + (6 * ring), 6));
        BigInteger expected = BigInteger.Pow(10, 60) * Integers.Factorial(60) * BigInteger.Pow(12, 50) * Integers.Factorial(50);

        Assert.Equal(expected, FindAndCheck(Shuffled(600, pentagons.Concat(hexagons))).Order);
    }

    [Fact]
    public void ComponentsThatRefinementCannotTellApartAreCompared()
    {
        // The prism over a pentagon, with 20 automorphisms, and Petersen's graph, with 120, are both cubic on 10 vertices.
        static IEnumerable<(int, int)> Cubic(int first, int innerStep) => Ring(first, 5)
            .Concat(Enumerable.Range(0, 5).Select(i => (first + i, first + 5 + i)))
            .Concat(Enumerable.Range(0, 5).Select(i => (first + 5 + i, first + 5 + ((i + innerStep) % 5))));
        IEnumerable<(int, int)> edges = Enumerable.Range(0, 5).SelectMany(copy => Cubic(10 * copy, innerStep: 1 + (copy % 2)));

        Assert.Equal(20 * 20 * 20 * 6 * 120 * 120 * 2, FindAndCheck(Shuffled(50, edges)).Order);
    }

    [SeededProperty(10)]
    public void ManyKindsOfRegularComponentAreSortedIntoCopies(DoNotSize<ulong> seed)
    {
        // Each component is a ring of 8 with a random matching, so all vertices look alike, and some components are isomorphic.
        RandomSource random = seed.Source();
        List<(int, int)> edges = [];
        for (int first = 0; first < 160; first += 8)
        {
            int[] partners = SmallGroups.Shuffle(8, random).Images;
            edges.AddRange(Ring(first, 8));
            edges.AddRange(partners.Chunk(2).Select(pair => (first + pair[0], first + pair[1])));
        }

        ColouredGraph graph = Shuffled(160, edges);

        Assert.Equal(AutomorphismSearch.Find(graph, 160).Order, FindAndCheck(graph).Order);
    }

    [Fact]
    public void ADeepSearchFindsGeneratorsThatMoveLittle()
    {
        // Each of two joined hubs holds 200 pentagons by one corner. Nothing folds, and no vertex is fixed.
        const int Pentagons = 400;
        IEnumerable<(int, int)> edges = Enumerable.Range(0, Pentagons).SelectMany(k => Ring(2 + (5 * k), 5).Append((k % 2, 2 + (5 * k))));
        int count = 2 + (5 * Pentagons);

        GraphSymmetry symmetry = FindAndCheck(Shuffled(count, edges.Append((0, 1))));

        Assert.Equal(BigInteger.Pow(Integers.Factorial(Pentagons / 2), 2) << (Pentagons + 1), symmetry.Order);
        Assert.InRange(symmetry.Generators.Sum(generator => generator.MovedPoints.Length), count, 10 * count);
    }

    [Fact]
    public void ALargeGroupHasItsChainAndStabilisers()
    {
        ColouredGraph star = Shuffled(101, Enumerable.Range(1, 100).Select(leaf => (0, leaf)));
        FiniteGroup group = GraphSymmetry.Find(star, 101).Group;
        int leaf = group.Orbits().First(orbit => orbit.Count > 1)[0];

        Assert.Equal(Integers.Factorial(100), group.Action.Chain.Order);
        Assert.All(group.StabilizerGenerators(leaf), generator => Assert.Equal(leaf, generator[leaf]));
        Assert.Equal(Integers.Factorial(99), FiniteGroup.FromPermutations(group.StabilizerGenerators(leaf)).Order);
    }

    [SeededProperty(50)]
    public void ASparsePermutationIsTheSameAsADenseOne(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        Permutation dense = SmallGroups.Shuffle(1 + random.Next(12), random).Pow(1 + random.Next(6));
        int[] points = Permutation.Range(dense.Degree);

        var sparse = SparsePermutation.FromPermutation(dense);

        Assert.Equal(dense, sparse.ToPermutation());
        Assert.Equal(dense.ToString(), sparse.ToString());
        Assert.Equal(dense.Images, points.Select(point => sparse[point]));
        Assert.Equal(points.Where(point => dense[point] != point), sparse.MovedPoints.ToArray());
    }

    private static Permutation[] Dense(IReadOnlyList<SparsePermutation> generators) =>
        [.. generators.Select(generator => generator.ToPermutation())];

    private static IEnumerable<(int, int)> Ring(int first, int length) =>
        Enumerable.Range(0, length).Select(i => (first + i, first + ((i + 1) % length)));

    private static ColouredGraph Shuffled(int count, IEnumerable<(int, int)> edges)
    {
        Permutation shuffle = SmallGroups.Shuffle(count, new RandomSource(1));
        var graph = new ColouredGraph(new int[count]);
        foreach ((int a, int b) in edges)
        {
            graph.AddEdge(shuffle[a], shuffle[b]);
        }

        return graph;
    }

    private static bool KeepsEdgesAt(IncidenceLists incidences, int vertex, Func<int, int> image) => incidences[vertex].ToArray()
        .Select(incidence => Incidence.Redirect(incidence, image(Incidence.Neighbour(incidence))))
        .Order()
        .SequenceEqual(incidences[image(vertex)].ToArray());

    /// <summary>The group, after checking that each generator is an automorphism.</summary>
    private static GraphSymmetry FindAndCheck(ColouredGraph graph)
    {
        var symmetry = GraphSymmetry.Find(graph, graph.VertexCount);
        IncidenceLists incidences = graph.Incidences();
        foreach (SparsePermutation generator in symmetry.Generators)
        {
            Assert.Equal(generator.MovedPoints.ToArray(), generator.Images.ToArray().Order());
            foreach (int vertex in generator.MovedPoints)
            {
                Assert.True(graph.Colour(vertex) == graph.Colour(generator[vertex]));
                Assert.True(KeepsEdgesAt(incidences, vertex, point => generator[point]));
            }
        }

        return symmetry;
    }

    private static ColouredGraph GrowGraph(int count, RandomSource random)
    {
        var graph = new ColouredGraph([]);
        Grow(graph, count, random);
        return graph;
    }

    /// <summary>Adds vertices, most as leaves or twins of earlier new ones, with some colours, arcs, loops and parallel edges.</summary>
    private static void Grow(ColouredGraph graph, int count, RandomSource random)
    {
        int first = graph.VertexCount;
        List<(int From, int To, int Style)> edges = [];
        int Style() => Math.Max(0, random.Next(10) - 6);
        for (int vertex = first; vertex < first + count; vertex++)
        {
            graph.AddVertex(random.Next(12) / 11);
            int earlier = first + random.Next(Math.Max(1, vertex - first));
            int choice = random.Next(6);
            if (choice < 2)
            {
                int Renamed(int end) => end == earlier ? vertex : end;
                edges.AddRange(edges
                    .FindAll(edge => edge.From == earlier || edge.To == earlier)
                    .ConvertAll(edge => (Renamed(edge.From), Renamed(edge.To), edge.Style)));
            }

            if (choice is > 0 and < 5)
            {
                edges.Add((earlier, vertex, Style()));
            }

            if (choice == 4)
            {
                edges.Add((vertex, first + random.Next(vertex - first + 1), Style()));
            }
        }

        foreach ((int from, int to, int style) in edges)
        {
            if (style < 2)
            {
                graph.AddEdge(from, to, style);
            }
            else
            {
                graph.AddArc(from, to, style - 2);
            }
        }
    }
}
