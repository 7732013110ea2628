using ExactSymId.Characters;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Decomposition;

/// <summary>
/// Exact bases B of the state and F of the feature vectors in which the group's matrices are block diagonal, ⊕ I ⊗ π: each block is
/// an irreducible representation π, with the same matrices in both. By Schur's lemma every equivariant W is then B·(⊕ C_π ⊗ I)·F⁻¹,
/// with one small free matrix C_π for each π. The entries are cyclotomic, and the form of the action is checked exactly.
/// It is immutable.
/// </summary>
public sealed partial class SymmetryAdaptedBasis
{
    private readonly ExactMatrix stateInverse;
    private readonly ExactMatrix featuresInverse;

    private SymmetryAdaptedBasis(CharacterTable table, List<AdaptedComponent> components, CheckedBasis state, CheckedBasis features)
    {
        Table = table;
        Components = components.AsReadOnly();
        State = state.Basis;
        stateInverse = state.Inverse;
        Features = features.Basis;
        featuresInverse = features.Inverse;
    }

    /// <summary>The group's character table.</summary>
    public CharacterTable Table { get; }

    /// <summary>The irreducibles that occur in the state or in the features, in the order of the table and of the columns.</summary>
    public IReadOnlyList<AdaptedComponent> Components { get; }

    /// <summary>B, with the basis vectors as columns.</summary>
    public ExactMatrix State { get; }

    /// <summary>F, with the basis vectors as columns. The entries of F⁻¹Φ(x) are the symmetry-adapted features.</summary>
    public ExactMatrix Features { get; }

    /// <summary>The bases for a group and features.</summary>
    /// <exception cref="FeaturesNotClosedException">The group moves a feature out of their span.</exception>
    /// <exception cref="DimensionMismatchException">The group and the features differ in dimension.</exception>
    /// <exception cref="LimitExceededException">
    /// There are over 400 coordinates or features, or another limit in docs/reference/limits.md is passed.
    /// </exception>
    /// <example><code>
    /// var basis = SymmetryAdaptedBasis.Compute(FiniteGroup.Cyclic(2), FeatureMap.Linear(2));
    /// Console.WriteLine(basis.State);   // [[1,1],[1,-1]]
    /// </code></example>
    public static SymmetryAdaptedBasis Compute(
        FiniteGroup group,
        FeatureMap features,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(group);
        ArgumentNullException.ThrowIfNull(features);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        LimitExceededException.ThrowIfAbove(
            BigInteger.Max(features.Count, group.Dimension),
            Limits.AdaptedBasisDimension,
            "The number of vectors in a symmetry-adapted basis",
            "Take the features one degree at a time.");
        features.RequireClosedUnder(group);

        var table = CharacterTable.Compute(group, progress, cancellationToken);
        var onState = new Representation(group.Dimension, group.Action.ToElement);
        var onFeatures = new Representation((int)features.Count, member => new GroupElement(features.InducedAction(onState[member])));
        var descent = new SubgroupDescent(table);
        List<AdaptedComponent> components = [];
        foreach ((int row, IsotypicComponent counts) in IsotypicDecomposition.FromTable(table, features).Components.Index())
        {
            Work.Report("Symmetry-adapted basis", row, table.Characters.Count);
            if (counts.StateMultiplicity + counts.FeatureMultiplicity > 0)
            {
                components.Add(ComponentBasis.Compute(
                    new Irreducible(table, row),
                    descent.Below(row, group.Conductor),
                    state: new(onState, counts.StateMultiplicity),
                    features: new(onFeatures, (int)counts.FeatureMultiplicity)));
            }
        }

        CheckedBasis stateBasis = JoinAndCheck(group, onState, components, component => component.State);
        CheckedBasis featureBasis = JoinAndCheck(group, onFeatures, components, component => component.Features);
        return new SymmetryAdaptedBasis(table, components, stateBasis, featureBasis);
    }

    /// <summary>
    /// The blocks C_π of an equivariant W, one for each of <see cref="Components"/>.
    /// A block has a row for each copy of π in the state, and a column for each in the features.
    /// </summary>
    /// <param name="weights">W, with a row for each coordinate and a column for each feature.</param>
    /// <exception cref="DimensionMismatchException">W has another size.</exception>
    /// <exception cref="InvalidInputException">W is not equivariant.</exception>
    /// <example><code>
    /// var basis = SymmetryAdaptedBasis.Compute(FiniteGroup.Cyclic(2), FeatureMap.Linear(2));
    /// var blocks = basis.Blocks(ExactMatrix.FromRows([[5, 2], [2, 5]]));
    /// Console.WriteLine(string.Join(" and ", blocks));   // [[7]] and [[3]]
    /// </code></example>
    public IReadOnlyList<ExactMatrix> Blocks(ExactMatrix weights)
    {
        ArgumentNullException.ThrowIfNull(weights);
        if (weights.Rows != State.Rows || weights.Columns != Features.Rows)
        {
            throw new DimensionMismatchException(
                $"W is {weights.Rows} by {weights.Columns}. "
                + $"Give it {State.Rows} rows, one for each coordinate, and {Features.Rows} columns, one for each feature.");
        }

        // In C ⊗ I each entry of C is repeated along the diagonal of a square. It is read from that square's corner.
        ExactMatrix adapted = stateInverse * weights * Features;
        List<ExactMatrix> blocks = [];
        int firstRow = 0, firstColumn = 0;
        foreach (AdaptedComponent component in Components)
        {
            int degree = (int)component.Character.Degree;
            Cyclotomic Corner(int a, int b) => adapted[firstRow + (a * degree), firstColumn + (b * degree)];
            blocks.Add(new ExactMatrix(component.State.Multiplicity, component.Features.Multiplicity, Corner));
            firstRow += component.State.Basis.Columns;
            firstColumn += component.Features.Basis.Columns;
        }

        if (Expand(blocks) != adapted)
        {
            throw new InvalidInputException(
                "W is not equivariant, so it has no blocks. Give a W with g W Phi(x) = W Phi(g x) for every generator g.");
        }

        return blocks.AsReadOnly();
    }

    /// <summary>The equivariant W with the given blocks, one for each of <see cref="Components"/>.</summary>
    /// <exception cref="DimensionMismatchException">The blocks do not have the sizes that <see cref="Blocks"/> gives.</exception>
    /// <example><code>
    /// var basis = SymmetryAdaptedBasis.Compute(FiniteGroup.Cyclic(2), FeatureMap.Linear(2));
    /// ExactMatrix weights = basis.FromBlocks([ExactMatrix.FromRows([[7]]), ExactMatrix.FromRows([[3]])]);
    /// Console.WriteLine(weights);   // [[5,2],[2,5]]
    /// </code></example>
    public ExactMatrix FromBlocks(IReadOnlyList<ExactMatrix> blocks)
    {
        ArgumentNullException.ThrowIfNull(blocks);
        (int Rows, int Columns)[] sizes = [.. Components.Select(c => (c.State.Multiplicity, c.Features.Multiplicity))];
        if (!blocks.Select(block => (block.Rows, block.Columns)).SequenceEqual(sizes))
        {
            throw new DimensionMismatchException(
                $"The blocks have the wrong sizes. Give {sizes.Length} of them, with rows and columns {string.Join(", ", sizes)}.");
        }

        return State * Expand(blocks) * featuresInverse;
    }

    /// <summary>A failed check, which would be a fault of the library.</summary>
    internal static InvalidOperationException Fault() => new("The symmetry-adapted basis fails its check.");

    /// <summary>The components' columns side by side, checked to be a basis in which each generator acts as ⊕ I ⊗ π.</summary>
    private static CheckedBasis JoinAndCheck(
        FiniteGroup group,
        Representation action,
        List<AdaptedComponent> components,
        Func<AdaptedComponent, IsotypicSubspace> subspaceOf)
    {
        IEnumerable<Cyclotomic[]> vectors = components
            .Select(component => subspaceOf(component).Basis.Transpose())
            .SelectMany(asRows => Enumerable.Range(0, asRows.Rows).Select(asRows.Row));
        ExactMatrix basis = ExactMatrix.FromRows(vectors).Transpose();
        ExactMatrix[] identities = [.. components.Select(component => ExactMatrix.Identity(subspaceOf(component).Multiplicity))];
        foreach ((int g, Permutation generator) in group.Action.Generators.Index())
        {
            ExactMatrix blockForm = BlockDiagonal([.. identities.Zip(components.Select(component => component.Generators[g]))]);
            if (action[generator].ToMatrix() * basis != basis * blockForm)
            {
                throw Fault();
            }
        }

        return basis.Columns == action.Dimension ? new CheckedBasis(basis, basis.Inverse()) : throw Fault();
    }

    /// <summary>⊕ A ⊗ B: the block diagonal matrix whose blocks are the Kronecker products of some pairs of matrices.</summary>
    private static ExactMatrix BlockDiagonal((ExactMatrix A, ExactMatrix B)[] pairs)
    {
        var entries = new Cyclotomic[pairs.Sum(pair => pair.A.Rows * pair.B.Rows), pairs.Sum(pair => pair.A.Columns * pair.B.Columns)];
        int firstRow = 0, firstColumn = 0;
        foreach ((ExactMatrix a, ExactMatrix b) in pairs)
        {
            for (int i = 0; i < a.Rows * b.Rows; i++)
            {
                for (int j = 0; j < a.Columns * b.Columns; j++)
                {
                    entries[firstRow + i, firstColumn + j] = a[i / b.Rows, j / b.Columns] * b[i % b.Rows, j % b.Columns];
                }
            }

            firstRow += a.Rows * b.Rows;
            firstColumn += a.Columns * b.Columns;
        }

        return ExactMatrix.FromArray(entries);
    }

    /// <summary>⊕ C_π ⊗ I, which is W in the adapted bases.</summary>
    private ExactMatrix Expand(IReadOnlyList<ExactMatrix> blocks) =>
        BlockDiagonal([.. blocks.Zip(Components, (block, component) => (block, ExactMatrix.Identity((int)component.Character.Degree)))]);

    private readonly record struct CheckedBasis(ExactMatrix Basis, ExactMatrix Inverse);
}
