using ExactSymId.Numbers;

namespace ExactSymId.Groups;

// Two groups that act on the same state: by a tensor product, or side by side.
public sealed partial class FiniteGroup
{
    /// <summary>
    /// The tensor product: the state is a row of equal blocks, one group mixes whole blocks, and the other acts in every block at once.
    /// Its elements are the Kronecker products g ⊗ h, and are permutations when both groups consist of permutations.
    /// </summary>
    /// <param name="onBlocks">The group whose dimension is the number of blocks.</param>
    /// <param name="inBlock">The group whose dimension is the number of consecutive coordinates in a block.</param>
    /// <exception cref="LimitExceededException">The product has too many coordinates.</exception>
    /// <example><code>
    /// // Three like particles in a plane, with the symmetries of a square.
    /// FiniteGroup particles = FiniteGroup.Tensor(FiniteGroup.Symmetric(3), FiniteGroup.SignedPermutations(2));
    /// Console.WriteLine(particles.Order);   // 48
    /// </code></example>
    public static FiniteGroup Tensor(FiniteGroup onBlocks, FiniteGroup inBlock)
    {
        ArgumentNullException.ThrowIfNull(onBlocks);
        ArgumentNullException.ThrowIfNull(inBlock);
        long dimension = (long)onBlocks.Dimension * inBlock.Dimension;
        GroupLimits.CheckDimension(dimension);
        bool isMonomial = onBlocks.Generators.Concat(inBlock.Generators).All(generator => generator.IsMonomial);
        if (!isMonomial)
        {
            GroupLimits.CheckDense(dimension);
        }

        GroupLimits.CheckGenerators(onBlocks.Generators.Count + inBlock.Generators.Count, isMonomial ? dimension : dimension * dimension);

        // g ⊗ h is the identity only if g and h are reciprocal scalars, and the only scalar permutation is the identity.
        // Two matrix groups can share scalars such as −1, so their order is left to the stabiliser chain.
        bool sharesNoScalar = onBlocks.IsPermutationGroup || inBlock.IsPermutationGroup;
        Func<BigInteger>? order = sharesNoScalar ? () => onBlocks.Order * inBlock.Order : null;

        // The orbit of v ⊗ w consists of the products of the two orbits, so it is finite, and such orbits span the state.
        IEnumerable<Cyclotomic[]> ProductsOfSeeds() =>
            from outer in onBlocks.OrbitSeeds
            from inner in inBlock.OrbitSeeds
            select Kronecker(outer, inner);

        return FromElements(WithoutIdentities(TensorGenerators(onBlocks, inBlock)), order, ProductsOfSeeds).WithNotes(onBlocks.Notes.Concat(inBlock.Notes));
    }

    /// <summary>The smallest group that holds two groups on the same coordinates. It consists of permutations when both do.</summary>
    /// <exception cref="DimensionMismatchException">The dimensions differ.</exception>
    /// <exception cref="InfiniteGroupException">Together they generate an infinite group, as two finite groups of matrices can.</exception>
    /// <exception cref="InvalidInputException">They are the groups of two graphs that list the same vertices in different orders.</exception>
    /// <exception cref="LimitExceededException">No finite orbits that span were found within the limit.</exception>
    /// <example><code>
    /// Console.WriteLine(FiniteGroup.Join(FiniteGroup.Cyclic(3), FiniteGroup.Signs(3)).Order);   // 24
    /// </code></example>
    public static FiniteGroup Join(
        FiniteGroup first,
        FiniteGroup second,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        RequireSameDimension(first, second);
        FiniteGroup joined = FromElements(WithoutIdentities([.. first.Generators, .. second.Generators]));
        return new FiniteGroup([.. joined.Generators], joined.Action.Domain, joined.Action.Generators, orderFormula: null)
        {
            CoordinateNames = SharedNames(first.CoordinateNames, second.CoordinateNames),
            Notes = [.. first.Notes.Union(second.Notes)],
        };
    }

    /// <summary>The elements g ⊗ 1 and 1 ⊗ h, for the generators g and h of two groups.</summary>
    internal static GroupElement[] TensorGenerators(SymmetryGroup onBlocks, SymmetryGroup inBlock)
    {
        var keepBlocks = new GroupElement(Permutation.Identity(onBlocks.Dimension));
        var keepPlaces = new GroupElement(Permutation.Identity(inBlock.Dimension));
        return
        [
            .. onBlocks.Generators.Select(generator => Kronecker(generator, keepPlaces)),
            .. inBlock.Generators.Select(generator => Kronecker(keepBlocks, generator)),
        ];
    }

    /// <summary>The generators that move something, each once; the first alone if none does.</summary>
    private static IEnumerable<GroupElement> WithoutIdentities(GroupElement[] generators) =>
        generators.Where(generator => !generator.IsIdentity).Distinct().DefaultIfEmpty(generators[0]);

    /// <summary>The map g ⊗ h, for which coordinate j of block i has the number i·dim h + j.</summary>
    private static GroupElement Kronecker(GroupElement outer, GroupElement inner)
    {
        int size = inner.Dimension;
        int dimension = outer.Dimension * size;
        if (outer.AsMonomial() is var (blockTargets, blockScales) && inner.AsMonomial() is var (targets, scales))
        {
            int Image(int coordinate) => (blockTargets[coordinate / size] * size) + targets[coordinate % size];
            var images = new Permutation(Enumerable.Range(0, dimension).Select(Image));
            bool isPermutation = outer.Permutation is not null && inner.Permutation is not null;
            return new GroupElement(images, isPermutation ? null : Kronecker(blockScales, scales));
        }

        return new GroupElement(outer.ToMatrix().Kronecker(inner.ToMatrix()));
    }

    private static Cyclotomic[] Kronecker(Cyclotomic[] outer, Cyclotomic[] inner) =>
        [.. outer.SelectMany(factor => inner.Select(entry => factor * entry))];
}
