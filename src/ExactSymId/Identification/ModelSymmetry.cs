using ExactSymId.Groups;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>
/// The group that a model names. That of a large network has thousands of generators, so it is kept as sparse permutations,
/// and listed in full only when a caller asks for it.
/// </summary>
internal sealed class ModelSymmetry
{
    private readonly Lazy<SymmetryGroup> group;

    private ModelSymmetry(Func<SymmetryGroup> list, IReadOnlyList<SparsePermutation>? permutations)
    {
        group = new(list, LazyThreadSafetyMode.PublicationOnly);
        Permutations = permutations;
    }

    public SymmetryGroup Group => group.Value;

    /// <summary>The generators, if the group is kept as sparse permutations of the state and the inputs; otherwise null.</summary>
    public IReadOnlyList<SparsePermutation>? Permutations { get; }

    /// <summary>The generators that only permute the state and the inputs, and so rename the variables of an equation.</summary>
    public IReadOnlyList<SparsePermutation> Renamings => Permutations
        ?? [.. Group.Generators.Select(generator => generator.AsPermutation()).OfType<Permutation>().Select(SparsePermutation.FromPermutation)];

    public int Conductor => Permutations is null ? Cyclotomic.CommonConductor(Group.Entries) : 1;

    /// <summary>Whether all the group's matrices are real.</summary>
    public bool IsReal => Permutations is not null || Group.IsReal;

    /// <summary>How the group was read.</summary>
    public IReadOnlyList<string> Notes => Permutations is null ? Group.Notes : [];

    public static ModelSymmetry Of(SymmetryGroup group) => new(() => group, permutations: null);

    public static ModelSymmetry Of(SystemClass systems) => new(() => systems.Symmetry, (systems as NetworkClass)?.Permutations);

    /// <summary>The group that some permutations of the state and the inputs generate. If they fix the inputs, it acts on the state alone.</summary>
    public static ModelSymmetry Of(IReadOnlyList<SparsePermutation> permutations, SystemLayout layout)
    {
        FiniteGroup List()
        {
            bool movesInputs = permutations.Any(permutation => permutation.MovedPoints is [.., int last] && last >= layout.Dimension);
            int degree = layout.Dimension + (movesInputs ? layout.Inputs : 0);
            GroupLimits.CheckGenerators(permutations.Count, degree);
            GroupElement Dense(SparsePermutation sparse) => new(new Permutation(Enumerable.Range(0, degree).Select(point => sparse[point])));
            return permutations.Count == 0 ? FiniteGroup.Trivial(degree) : FiniteGroup.FromElements([.. permutations.Select(Dense)]);
        }

        return new(List, permutations);
    }
}
