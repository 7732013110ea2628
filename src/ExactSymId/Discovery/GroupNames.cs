using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>Recognises familiar groups. Every name is proved, mostly by comparing orders (proofs/discovery.md).</summary>
public static class GroupNames
{
    /// <summary>A factor that occurs more often than this is written as a power.</summary>
    private const int MostRepeatsWrittenOut = 3;

    /// <summary>
    /// The group's type up to isomorphism, or null if it is none of these: trivial, symmetric, alternating, abelian, dihedral (Dn has
    /// order 2n), Bn and G(m,p,n), a wreath product of a symmetric group, or a direct product of such on separate orbits.
    /// </summary>
    /// <example>
    /// <code>
    /// Console.WriteLine(GroupNames.Find(FiniteGroup.Dihedral(5)));
    /// </code>
    /// </example>
    public static string? Find(FiniteGroup group, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(group);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        if (group.Order.IsOne)
        {
            return "trivial";
        }

        return ReflectionGroupName(group) ?? PermutationGroupName(AsPermutationGroup(group));
    }

    /// <summary>The least m for which all entries are 0 or m-th roots of unity, if the matrices are monomial and there is one.</summary>
    internal static int? RootOrder(FiniteGroup group)
    {
        if (!group.Generators.All(generator => generator.IsMonomial))
        {
            return null;
        }

        int common = 1;
        foreach (Cyclotomic entry in group.Generators.SelectMany(generator => generator.AsMonomial()!.Value.Scales).Distinct())
        {
            if (RootsOfUnity.Logarithm(entry) is not { } logarithm)
            {
                return null;
            }

            common = (int)Integers.Lcm(common, logarithm.Order);
        }

        return common;
    }

    /// <summary>A matrix group is isomorphic to its action on vectors.</summary>
    private static FiniteGroup AsPermutationGroup(FiniteGroup group) => group.IsPermutationGroup
        ? group
        : FiniteGroup.FromElements(group.Action.Generators.Select(g => new GroupElement(g)), () => group.Order);

    /// <summary>
    /// G(m,p,n) is the group of monomial n × n matrices over the m-th roots of unity whose nonzero entries multiply to an
    /// (m/p)-th root. It has the order mⁿ·n!/p. The generators lie in it for the m and p that they show, so the order decides.
    /// </summary>
    private static string? ReflectionGroupName(FiniteGroup group)
    {
        int n = group.Dimension;
        if (n < 2 || RootOrder(group) is not (int m and > 1))
        {
            return null;
        }

        long orderOfProducts = 1;
        foreach (GroupElement generator in group.Generators)
        {
            Cyclotomic product = generator.AsMonomial()!.Value.Scales.Aggregate((a, b) => a * b);
            orderOfProducts = Integers.Lcm(orderOfProducts, RootsOfUnity.Logarithm(product)!.Value.Order);
        }

        long p = m / orderOfProducts;
        if (group.Order * p != BigInteger.Pow(m, n) * Integers.Factorial(n))
        {
            return null;
        }

        return m == 2 && p == 1 ? $"B{n}" : $"G({m},{p},{n})";
    }

    /// <summary>Names a permutation group by its <i>constituents</i>, which are its actions on its orbits.</summary>
    private static string? PermutationGroupName(FiniteGroup group)
    {
        List<FiniteGroup> constituents = Constituents(group);
        if (constituents is [FiniteGroup only])
        {
            return TransitiveName(only);
        }

        // The group lies in the direct product of its constituents, so it is all of that if the orders agree.
        BigInteger productOrder = constituents.Aggregate(BigInteger.One, (order, constituent) => order * constituent.Order);
        if (productOrder == group.Order)
        {
            List<string?> names = constituents.ConvertAll(TransitiveName);
            if (!names.Contains(null))
            {
                return ProductName(names.Select(name => Bracketed(name!)));
            }
        }

        // A constituent of the same order is isomorphic to the group.
        IEnumerable<string?> faithfulNames = constituents.Where(constituent => constituent.Order == group.Order).Select(TransitiveName);
        return AbelianName(group) ?? faithfulNames.FirstOrDefault(name => name is not null) ?? DihedralName(group);
    }

    private static List<FiniteGroup> Constituents(FiniteGroup group)
    {
        List<int[]> orbits = Orbits.Of(group.Dimension, group.Action.Generators).FindAll(orbit => orbit.Length > 1);
        int[] placeInOrbit = new int[group.Dimension];
        foreach (int[] orbit in orbits)
        {
            for (int i = 0; i < orbit.Length; i++)
            {
                placeInOrbit[orbit[i]] = i;
            }
        }

        return orbits.ConvertAll(orbit => orbit.Length == group.Dimension ? group : ActionOn(group, placeInOrbit, orbit));
    }

    private static string? TransitiveName(FiniteGroup group)
    {
        int n = group.Dimension;
        BigInteger factorial = Integers.Factorial(n);
        if (n > 2 && group.Order == factorial)
        {
            return $"S{n}";
        }

        if (n > 3 && 2 * group.Order == factorial)
        {
            return $"A{n}";
        }

        return AbelianName(group) ?? DihedralName(group) ?? WreathName(group);
    }

    /// <summary>The action on some points or blocks, given the number of each point's block and one point of each block.</summary>
    private static FiniteGroup ActionOn(FiniteGroup group, int[] numberOf, int[] representatives) => FiniteGroup.FromPermutations(
        group.Action.Generators.Select(g => Permutation.Wrap([.. representatives.Select(point => numberOf[g[point]])])));

    private static string Bracketed(string name) => name.Contains(' ', StringComparison.Ordinal) ? $"({name})" : name;

    private static string ProductName(IEnumerable<string> factors)
    {
        static string Repeated(string name, int count) =>
            count > MostRepeatsWrittenOut ? $"{name}^{count}" : string.Join(" x ", Enumerable.Repeat(name, count));

        return string.Join(" x ", factors.CountBy(name => name).Select(count => Repeated(count.Key, count.Value)));
    }

    private static bool IsCentral(FiniteGroup group, Permutation element) => group.Action.Generators.All(g => g * element == element * g);

    /// <summary>
    /// The orders of the cyclic factors of an abelian group, each a multiple of the next; null if the group is not abelian.
    /// For a prime p, the p-th powers have the index p^k, where k is the number of factors that p divides.
    /// </summary>
    private static List<BigInteger>? InvariantFactors(FiniteGroup group)
    {
        if (!group.Action.Generators.All(g => IsCentral(group, g)))
        {
            return null;
        }

        IEnumerable<int> cycleLengths = group.Action.Generators.SelectMany(g => g.Cycles()).Select(cycle => cycle.Length).Distinct();
        List<BigInteger> factors = [];
        foreach (int prime in cycleLengths.SelectMany(Integers.PrimeFactors).Distinct())
        {
            // Each round takes one p out of every factor that still has one.
            FiniteGroup current = group;
            while ((current.Order % prime).IsZero)
            {
                FiniteGroup powers = FiniteGroup.FromPermutations(current.Action.Generators.Select(g => g.Pow(prime)));
                BigInteger index = current.Order / powers.Order;
                for (int i = 0; index > 1; i++)
                {
                    if (i == factors.Count)
                    {
                        factors.Add(1);
                    }

                    factors[i] *= prime;
                    index /= prime;
                }

                current = powers;
            }
        }

        return factors;
    }

    private static string? AbelianName(FiniteGroup group) =>
        InvariantFactors(group) is { } factors ? ProductName(factors.Select(order => $"C{order}")) : null;

    /// <summary>
    /// A dihedral group has a cyclic subgroup of index 2, its rotations, which a reflection inverts. The reflections are the
    /// elements of order 2 outside the centre, and the product of two is a rotation.
    /// </summary>
    private static string? DihedralName(FiniteGroup group)
    {
        Permutation[] generators = group.Action.Generators;
        if (Array.Find(generators, IsReflection) is not { } mirror)
        {
            return null;
        }

        Permutation[] turns = Array.ConvertAll(generators, g => IsReflection(g) ? mirror * g : g);
        FiniteGroup rotations = FiniteGroup.FromPermutations(turns);
        bool mirrorInverts = Array.TrueForAll(turns, turn => (mirror * turn * mirror * turn).IsIdentity);
        return mirrorInverts && InvariantFactors(rotations) is [BigInteger n] && 2 * n == group.Order ? $"D{n}" : null;

        bool IsReflection(Permutation g) => (g * g).IsIdentity && !IsCentral(group, g);
    }

    /// <summary>
    /// The transpositions of a transitive group join its points into blocks, and generate the symmetric group of each.
    /// So the group is the wreath product of that symmetric group with its <i>top</i>, the action on the blocks.
    /// </summary>
    private static string? WreathName(FiniteGroup group)
    {
        int n = group.Dimension;
        bool SwapsWithFirst(int point) => point == 0 || group.Action.Chain.Contains(Permutation.Cycle(n, 0, point));
        int[] firstBlock = [.. Enumerable.Range(0, n).Where(SwapsWithFirst)];
        if (firstBlock.Length == 1)
        {
            return null;
        }

        List<int[]> blocks = ImagesOfBlock(group, firstBlock);
        FiniteGroup top = ActionOn(group, Orbits.Index(n, blocks), [.. blocks.Select(points => points[0])]);

        // A wreath product depends on how its top acts. Only the name of a cyclic group stands for its regular action.
        bool nameWouldMislead = top.Order == blocks.Count && InvariantFactors(top) is not [_];
        if (nameWouldMislead || TransitiveName(top) is not { } topName)
        {
            return null;
        }

        return $"S{firstBlock.Length} wr {Bracketed(topName)}";
    }

    private static List<int[]> ImagesOfBlock(FiniteGroup group, int[] block)
    {
        List<int[]> blocks = [block];
        HashSet<int> covered = [.. block];
        for (int i = 0; i < blocks.Count; i++)
        {
            foreach (Permutation g in group.Action.Generators)
            {
                if (!covered.Contains(g[blocks[i][0]]))
                {
                    int[] image = Array.ConvertAll(blocks[i], point => g[point]);
                    blocks.Add(image);
                    covered.UnionWith(image);
                }
            }
        }

        return blocks;
    }
}
