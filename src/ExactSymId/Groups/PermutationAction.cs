using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// A finite group as permutations of numbered vectors, the points, with the way there and back. Different elements give
/// different permutations, and products map to products in the same order, so algorithms for permutations serve every group.
/// </summary>
internal sealed class PermutationAction
{
    private readonly ActionDomain domain;
    private readonly Func<StabilizerChain> buildChain;

    // One form of the generators is given, and the other is made on first use.
    private Permutation[]? generators;
    private IReadOnlyList<SparsePermutation>? sparseGenerators;
    private StabilizerChain? chain;
    private DisjointFactors? factors;
    private GroupStructure? structure;

    /// <param name="domain">The vectors that are permuted. Subgroups share it.</param>
    /// <param name="generators">The images of the group's generators.</param>
    /// <param name="buildChain">Builds the chain of their group.</param>
    public PermutationAction(ActionDomain domain, Permutation[] generators, Func<StabilizerChain> buildChain)
    {
        this.domain = domain;
        this.generators = generators;
        this.buildChain = buildChain;
    }

    /// <summary>The action of at least one sparse permutation on the coordinates.</summary>
    public PermutationAction(IReadOnlyList<SparsePermutation> generators, Func<StabilizerChain> buildChain)
    {
        domain = new CoordinateDomain(generators[0].Degree);
        sparseGenerators = generators;
        this.buildChain = buildChain;
    }

    public ActionDomain Domain => domain;

    public int Degree => domain.Degree;

    /// <exception cref="LimitExceededException">They were given as sparse permutations, and are too many to store in full.</exception>
    public Permutation[] Generators => generators ??= SparsePermutation.ToDense(SparseGenerators, Degree);

    /// <summary>The same generators, in the form that suits a large network.</summary>
    public IReadOnlyList<SparsePermutation> SparseGenerators =>
        sparseGenerators ??= Array.ConvertAll(Generators, SparsePermutation.FromPermutation);

    /// <summary>The group split into direct and wreath products. Found on first use.</summary>
    public GroupStructure Structure => structure ??= StructureFinder.Find(Degree, SparseGenerators, () => Chain);

    /// <summary>Built on first use. Threads that race build equal chains.</summary>
    public StabilizerChain Chain => chain ??= buildChain();

    /// <summary>The group split into factors that move separate points. Built on first use.</summary>
    public DisjointFactors Factors => factors ??= DisjointFactors.Of(Degree, Generators);

    /// <summary>The element that acts as a permutation of the group does.</summary>
    public GroupElement ToElement(Permutation permutation) => domain.ToElement(permutation);

    /// <summary>How a member of the group acts. Anything else gives null, or a permutation outside the group.</summary>
    public Permutation? ToPermutation(GroupElement element) => domain.ToPermutation(element);

    /// <summary>Generators of the stabiliser of a point; none when it is trivial.</summary>
    public IReadOnlyList<Permutation> StabilizerGenerators(int point) =>
        Factors.Count > 1 ? Factors.StabilizerGenerators(point) : Chain.StabilizerGenerators(point);

    /// <summary>The trace on the state of the element that acts as a permutation of the group does.</summary>
    public Cyclotomic Trace(Permutation permutation) => domain.Trace(permutation);
}
