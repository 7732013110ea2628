using ExactSymId.Groups;

namespace ExactSymId.Systems;

/// <summary>The generators of a group that only permute the state and the inputs, and so rename the variables of an equation.</summary>
internal static class Renamings
{
    /// <summary>Those of a class. A large network's group is never listed densely.</summary>
    public static IReadOnlyList<SparsePermutation> Of(SystemClass systems) =>
        (systems as NetworkClass)?.Permutations ?? Of(systems.Group);

    public static IReadOnlyList<SparsePermutation> Of(FiniteGroup group) =>
        [.. group.Generators.Select(generator => generator.AsPermutation()).OfType<Permutation>().Select(SparsePermutation.FromPermutation)];
}
