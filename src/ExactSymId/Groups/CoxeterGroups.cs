using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// The irreducible finite Coxeter groups, as reflection groups whose dimension is their rank. Each is given by a diagram with a node
/// for each generating reflection. An edge labelled m says that the product of two reflections has order m; with no edge they commute.
/// Nodes are in Bourbaki's order, from 0.
/// </summary>
internal static class CoxeterGroups
{
    /// <summary>Types B, C and D are signed permutations, and the rest act on the basis of simple roots. Null for no such type.</summary>
    public static FiniteGroup? OfType(char family, int rank) => (family, rank) switch
    {
        ('A', >= 1) => FromDiagram(rank, Path(0, rank), () => Integers.Factorial(rank + 1), firstWeightIsShortest: true),
        ('B' or 'C', >= 1) => FiniteGroup.SignedPermutations(rank),
        ('D', >= 2) => FiniteGroup.Imprimitive(2, 2, rank),
        ('E', >= 6 and <= 8) => FromDiagram(rank, [(0, 2, 3), (1, 3, 3), .. Path(2, rank)]),
        ('F', 4) => FromDiagram(rank, [(0, 1, 3), (1, 2, 4), (2, 3, 3)]),
        ('G', 2) => Dihedral(6),
        ('H', >= 2 and <= 4) => FromDiagram(rank, [(0, 1, 5), .. Path(1, rank)]),
        _ => null,
    };

    /// <summary>I2(m), of order 2m, for m of at least 2.</summary>
    public static FiniteGroup Dihedral(int m)
    {
        LimitExceededException.ThrowIfAbove(m, Limits.RotationAxisOrder, "In I2(m), m", "G(m,m,2) is the same group in another basis.");
        return FromDiagram(2, m == 2 ? [] : [(0, 1, m)], () => 2 * m, firstWeightIsShortest: true);
    }

    /// <summary>Edges labelled 3 that join each node to the next, from one node to the last.</summary>
    private static IEnumerable<(int, int, int)> Path(int first, int rank) =>
        Enumerable.Range(first, rank - first - 1).Select(i => (i, i + 1, 3));

    /// <param name="rank">The number of nodes.</param>
    /// <param name="edges">The edges of the diagram.</param>
    /// <param name="order">The order, if a formula gives it.</param>
    /// <param name="firstWeightIsShortest">Whether a vector that all reflections but the first fix has the shortest orbit.</param>
    private static FiniteGroup FromDiagram(
        int rank,
        IEnumerable<(int I, int J, int Label)> edges,
        Func<BigInteger>? order = null,
        bool firstWeightIsShortest = false)
    {
        GroupLimits.CheckGenerators(rank, (long)rank * rank);
        ExactMatrix cartan = CartanMatrix(rank, edges);

        // In the plane it is written with no division, which keeps the entries of its orbit to a few terms each.
        Cyclotomic[] FirstWeight() => rank == 2
            ? [cartan[1, 1], -cartan[1, 0]]
            : cartan.SelectRows([.. Enumerable.Range(1, rank - 1)]).Kernel().Row(0);

        IEnumerable<GroupElement> reflections = Enumerable.Range(0, rank).Select(node => Reflection(cartan, node));
        return FiniteGroup.FromElements(reflections, order, () => firstWeightIsShortest ? [FirstWeight()] : []);
    }

    /// <summary>It has 2 on its diagonal. The two entries for an edge labelled m are negative, and multiply to 4cos²(π/m).</summary>
    private static ExactMatrix CartanMatrix(int rank, IEnumerable<(int I, int J, int Label)> edges)
    {
        Dictionary<(int, int), Cyclotomic> strength = [];
        foreach ((int i, int j, int m) in edges)
        {
            if (m % 2 == 1)
            {
                Cyclotomic twiceCosine = TwiceCosineOfTurn(2 * m);
                strength[(i, j)] = twiceCosine;
                strength[(j, i)] = twiceCosine;
            }
            else
            {
                // For an even m the two may differ, which keeps the field small. 4cos²(π/m) is 2 + 2cos(2π/m).
                strength[(i, j)] = Cyclotomic.One;
                strength[(j, i)] = 2 + TwiceCosineOfTurn(m);
            }
        }

        return new ExactMatrix(rank, rank, (i, j) => i == j ? 2 : -strength.GetValueOrDefault((i, j)));
    }

    /// <summary>2cos(2π/n).</summary>
    private static Cyclotomic TwiceCosineOfTurn(int n) => RootsOfUnity.Power(n, 1) + RootsOfUnity.Power(n, n - 1);

    /// <summary>The reflection of a node: the identity, less the node's row of the Cartan matrix.</summary>
    private static GroupElement Reflection(ExactMatrix cartan, int node) => new(new ExactMatrix(cartan.Rows, cartan.Rows, (i, j) =>
    {
        Cyclotomic identity = i == j ? Cyclotomic.One : Cyclotomic.Zero;
        return i == node ? identity - cartan[node, j] : identity;
    }));
}
