using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// One way to the classes and characters of a permutation group. Each kind of route has a method Build, which finds the classes, the
/// identity's first. The characters are found on demand, and <see cref="TableEntries"/> checks them. An instance is not thread-safe.
/// </summary>
internal abstract class TableRoute
{
    /// <summary>Up to this dimension, the bound for monomial groups is worth its factorial.</summary>
    private const int FewCoordinates = 32;

    /// <summary>On more points than this, cycle types are sampled before the costly stabiliser chain is built.</summary>
    private const int FewPoints = 64;

    /// <summary>Smaller alternating groups take the other routes.</summary>
    private const int LeastAlternatingDegree = 5;

    private PowerMaps? powers;

    /// <summary>One element of each class.</summary>
    public List<Permutation> Representatives { get; } = [];

    /// <summary>The number of elements in each class.</summary>
    public List<BigInteger> Sizes { get; } = [];

    /// <summary>The number of classes, which is also the number of characters.</summary>
    public int Count => Sizes.Count;

    public PowerMaps Powers => powers ??= PowerMaps.Compute(this);

    /// <summary>Names of the characters, when they have any. Their order is then worth keeping.</summary>
    public virtual IReadOnlyList<string>? Labels => null;

    /// <summary>The route that suits a group.</summary>
    public static TableRoute For(FiniteGroup group)
    {
        PermutationAction action = group.Action;
        RefuseIfClearlyTooLarge(group);
        List<(int[] Points, Permutation[] Generators)> factors = ProductRoute.Split(action.Degree, action.Generators);
        if (factors is [var only] && only.Points.Length == action.Degree)
        {
            return ForFactor(action.Degree, only.Generators, () => group.Order, () => action.Chain);
        }

        // Each factor has at least two classes.
        TableLimits.CheckClasses(BigInteger.One << factors.Count, action.Degree);
        List<(int[], TableRoute)> routes = [];
        foreach ((int[] points, Permutation[] generators) in factors)
        {
            var chain = new Lazy<StabilizerChain>(() => StabilizerChain.Build(points.Length, generators));
            BigInteger FindOrder() => factors.Count == 1 ? group.Order : chain.Value.Order;
            routes.Add((points, ForFactor(points.Length, generators, FindOrder, () => chain.Value)));
        }

        return ProductRoute.Build(action.Degree, routes);
    }

    /// <summary>The route for a group of no special form, unless it is abelian.</summary>
    public static TableRoute ForChain(StabilizerChain chain, SearchBudget budget)
    {
        bool isAbelian = chain.Generators.All(a => chain.Generators.All(b => a * b == b * a));
        return isAbelian ? AbelianRoute.Build(chain) : GeneralRoute.Build(chain, budget);
    }

    /// <summary>The class of a member of the group.</summary>
    public abstract int ClassOf(Permutation element);

    /// <summary>The value of each character on a class.</summary>
    public abstract Cyclotomic[] Column(int index);

    protected void AddClass(Permutation representative, BigInteger size)
    {
        Representatives.Add(representative);
        Sizes.Add(size);
    }

    private static void RefuseIfClearlyTooLarge(FiniteGroup group)
    {
        PermutationAction action = group.Action;
        if (group.Shape is not null)
        {
            (BigInteger count, bool exact) = TableLimits.CountClasses(group.Shape);
            TableLimits.CheckClasses(count, action.Degree, exact);
        }

        if (action.Domain is MonomialDomain && group.Dimension <= FewCoordinates)
        {
            TableLimits.CheckClasses(TableLimits.CountMonomialClasses(action.Domain, group.Order), action.Degree);
        }
    }

    /// <summary>The route for a group that moves every point. Its order and its chain are costly, and are found only if needed.</summary>
    private static TableRoute ForFactor(int degree, Permutation[] generators, Func<BigInteger> findOrder, Func<StabilizerChain> findChain)
    {
        if (degree > FewPoints)
        {
            TableLimits.CheckCycleTypes(degree, generators);
        }

        if (SymmetricRoute.RecognizeByOrder(findOrder(), degree) is { } family
            && (family == GroupFamily.Symmetric || degree >= LeastAlternatingDegree))
        {
            TableLimits.CheckClasses(TableLimits.CountClasses(new NamedShape(family, degree)).Count, degree);
            return family == GroupFamily.Symmetric ? SymmetricRoute.Build(degree) : AlternatingRoute.Build(degree);
        }

        return ForChain(findChain(), new SearchBudget());
    }
}
