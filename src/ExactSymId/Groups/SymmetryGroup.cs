using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// An immutable group of linear maps of the state: a <see cref="FiniteGroup"/> or a <see cref="LieGroup"/>.
/// A class of systems takes either kind.
/// </summary>
/// <example><code>
/// // Five like particles in space.
/// SymmetryGroup particles = SymmetryGroup.Tensor(FiniteGroup.Symmetric(5), LieGroup.Orthogonal(3));
/// Console.WriteLine(particles.Dimension);      // 15
/// Console.WriteLine(particles.LieDimension);   // 3
/// </code></example>
public abstract partial class SymmetryGroup
{
    private readonly Lazy<IReadOnlyList<GroupElement>> generators;

    private protected SymmetryGroup(int dimension, GroupElement[] generators, ExactMatrix[] lieGenerators)
        : this(dimension, () => generators, lieGenerators)
    {
    }

    /// <summary>A group whose generators are written out on first use.</summary>
    private protected SymmetryGroup(int dimension, Func<GroupElement[]> generators, ExactMatrix[] lieGenerators)
    {
        Dimension = dimension;
        this.generators = new(() => Array.AsReadOnly(generators()), LazyThreadSafetyMode.PublicationOnly);
        LieGenerators = Array.AsReadOnly(lieGenerators);
    }

    /// <summary>The number of coordinates of the state.</summary>
    public int Dimension { get; }

    /// <summary>Single elements, which generate the group together with the <see cref="LieGenerators"/>. A connected group needs none.</summary>
    public IReadOnlyList<GroupElement> Generators => generators.Value;

    /// <summary>Matrices A such that the group holds exp(tA) for every real t. A finite group has none.</summary>
    public IReadOnlyList<ExactMatrix> LieGenerators { get; }

    /// <summary>The number of real parameters of the group, which is the dimension of its Lie algebra. It is 0 for a finite group, and proved.</summary>
    /// <exception cref="LimitExceededException">The algebra is too large to list.</exception>
    public virtual int LieDimension => 0;

    /// <summary>
    /// How the group's text was read, in sentences to show with any answer about it. For a graph, the first note gives
    /// its vertices, edges, direction and merged repeats. Products and subgroups keep the notes of their sources.
    /// </summary>
    public IReadOnlyList<string> Notes { get; private protected set; } = [];

    /// <summary>The nonzero entries of all the generators that are not permutations.</summary>
    internal IEnumerable<Cyclotomic> Entries => LieGenerators.SelectMany(matrix => matrix.NonzeroEntries())
        .Concat(Generators.Where(generator => generator.Permutation is null).SelectMany(generator => generator.NonzeroEntries()))
        .Select(entry => entry.Value);

    /// <summary>Whether all the group's matrices are real.</summary>
    internal bool IsReal => Entries.All(entry => entry.IsRational || entry == entry.Conjugate());

    /// <summary>The groups side by side, each on its own coordinates, in the order given. It is finite when they all are.</summary>
    /// <exception cref="LimitExceededException">The product has too many coordinates.</exception>
    public static SymmetryGroup DirectProduct(params IEnumerable<SymmetryGroup> factors)
    {
        SymmetryGroup[] parts = [.. factors];
        return parts.Any(part => part is LieGroup) ? LieGroup.SideBySide(parts) : FiniteGroup.DirectProduct(parts.Cast<FiniteGroup>());
    }

    /// <summary>The state is a row of equal blocks. One group mixes whole blocks, and the other acts in every block at once.</summary>
    /// <param name="onBlocks">The group whose dimension is the number of blocks.</param>
    /// <param name="inBlock">The group whose dimension is the number of consecutive coordinates in a block.</param>
    /// <exception cref="LimitExceededException">The product has too many coordinates.</exception>
    public static SymmetryGroup Tensor(SymmetryGroup onBlocks, SymmetryGroup inBlock)
    {
        ArgumentNullException.ThrowIfNull(onBlocks);
        ArgumentNullException.ThrowIfNull(inBlock);
        SymmetryGroup product = onBlocks is FiniteGroup outer && inBlock is FiniteGroup inner
            ? FiniteGroup.Tensor(outer, inner)
            : LieGroup.OnBlocks(onBlocks, inBlock);
        return product.WithVertices(onBlocks.Vertices);
    }

    /// <summary>The smallest group that holds some groups on the same coordinates.</summary>
    /// <exception cref="DimensionMismatchException">The dimensions differ.</exception>
    /// <exception cref="InfiniteGroupException">All are finite, and together they generate an infinite group.</exception>
    public static SymmetryGroup Join(params IEnumerable<SymmetryGroup> groups)
    {
        SymmetryGroup[] parts = [.. groups];
        if (parts.Length == 0)
        {
            throw new InvalidInputException("A join needs at least one group.");
        }

        SymmetryGroup whole = parts.Any(part => part is LieGroup)
            ? LieGroup.GeneratedBy(parts)
            : parts.Cast<FiniteGroup>().Aggregate((joined, next) => FiniteGroup.Join(joined, next));
        return whole.WithVertices(parts.Select(part => part.Vertices).Aggregate(SharedNames));
    }

    /// <summary>This group, for a computation that serves only finite ones.</summary>
    /// <exception cref="InfiniteGroupException">It is a Lie group.</exception>
    internal FiniteGroup RequireFinite() => this as FiniteGroup ?? throw new InfiniteGroupException(
        $"This needs a finite group, and {Shortened()} is a Lie group, with infinitely many elements. Characters, irreducible blocks, Cayley graphs, "
        + "separation and wreath products are for finite groups. Bases, thresholds, fits, discovery, simulation and sweeps take Lie groups too.");

    /// <summary>The same group with further notes. The copy shares all that has been computed.</summary>
    internal SymmetryGroup WithNotes(IEnumerable<string> notes)
    {
        var copy = (SymmetryGroup)MemberwiseClone();
        copy.Notes = [.. Notes.Concat(notes).Distinct()];
        return copy;
    }

    private protected static void RequireSameDimension(SymmetryGroup first, SymmetryGroup second)
    {
        if (first.Dimension != second.Dimension)
        {
            throw new DimensionMismatchException(
                $"The groups of a join act on the same coordinates, but one has {first.Dimension} and the other {second.Dimension}. "
                + "Make them agree, or write G x H for groups on separate coordinates.");
        }
    }

    private string Shortened() => ToString() is { Length: <= 60 } text ? text : "this";
}
