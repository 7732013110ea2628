using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Tests.Systems;

/// <summary>Small random classes of every kind.</summary>
internal static class ClassCases
{
    /// <summary>A dense class, a network or an ansatz, with or without delays and inputs.</summary>
    public static SystemClass Any(RandomSource random, bool isContinuous = false) => random.Next(3) switch
    {
        0 => Dense(random, isContinuous),
        1 => OnNetwork(random, isContinuous),
        _ => SystemClass.Of(RandomAnsatz(random, isContinuous)),
    };

    public static SystemClass Dense(RandomSource random, bool isContinuous = false)
    {
        FiniteGroup group = random.Next(2) == 0 ? RandomProblems.PermutationGroup(random, 3) : RandomProblems.Representation(random, 2);
        SystemLayout layout = Layout(group.Dimension, random, isContinuous);
        return SystemClass.Of(layout, FeatureMap.UpToDegree(layout.VariableCount, 1 + random.Next(2)), group);
    }

    public static SystemClass OnNetwork(RandomSource random, bool isContinuous = false)
    {
        Network network = RandomNetwork(random);
        int nodeDimension = network.Names.Count <= 3 ? 1 + random.Next(2) : 1;
        SystemLayout layout = Layout(network.Names.Count * nodeDimension, random, isContinuous);
        int degree = nodeDimension * (layout.Delays + 1) > 2 ? 1 : 1 + random.Next(2);
        return SystemClass.OnNetwork(network, FeatureMap.UpToDegree(1, degree), (Coupling)random.Next(3), layout: layout);
    }

    /// <summary>Up to five nodes, directed or not, with a few weights and loops.</summary>
    public static Network RandomNetwork(RandomSource random)
    {
        int nodes = 2 + random.Next(4);
        bool isDirected = random.Next(2) == 0;
        int weights = 1 + random.Next(2);
        IEnumerable<(int, int, Cyclotomic)> edges =
            from tail in Enumerable.Range(0, nodes)
            from head in Enumerable.Range(0, nodes)
            where (isDirected || tail <= head) && random.Next(tail == head ? 8 : 2) == 0
            select (tail, head, Cyclotomic.Fraction(1, 1 + random.Next(weights)));
        return Network.FromWeightedEdges(nodes, edges, isDirected);
    }

    /// <summary>Known terms and tied coefficients, in which each coordinate keeps a multiple of itself.</summary>
    public static Ansatz RandomAnsatz(RandomSource random, bool isContinuous = false)
    {
        SystemLayout layout = Layout(1 + random.Next(3), random, isContinuous);
        IReadOnlyList<Polynomial> terms = FeatureMap.UpToDegree(layout.VariableCount, 2).ToPolynomials();
        Polynomial[] RandomMap() => [.. Enumerable.Range(0, layout.Dimension).Select(_ => (random.Next(4) - 1) * terms[random.Next(terms.Count)])];
        IEnumerable<Polynomial> known = RandomMap().Select((term, c) => term + (3 * Polynomial.Variable(c)));
        return new Ansatz(layout, known, Enumerable.Range(1, 1 + random.Next(5)).Select((string, IReadOnlyList<Polynomial>) (k) => ($"a{k}", RandomMap())));
    }

    private static SystemLayout Layout(int dimension, RandomSource random, bool isContinuous) =>
        new(dimension) { IsContinuous = isContinuous, Inputs = random.Next(2), Delays = isContinuous ? 0 : random.Next(3) / 2 };
}
