using ExactSymId.LinearAlgebra;

namespace ExactSymId.Groups;

// Products and joins of groups, of which at least one is a Lie group.
public sealed partial class LieGroup
{
    /// <summary>The direct product. An element is padded with the identity, and so a generator of the algebra, its derivative, with zero.</summary>
    internal static LieGroup SideBySide(SymmetryGroup[] factors)
    {
        if (factors is [LieGroup only])
        {
            return only;
        }

        CheckSize(factors.Sum(factor => (long)factor.Dimension), factors.Sum(factor => factor.LieGenerators.Count));
        int dimension = factors.Sum(factor => factor.Dimension);
        List<ExactMatrix> lieGenerators = [];
        List<GroupElement> generators = [];
        int offset = 0;
        foreach (SymmetryGroup factor in factors)
        {
            lieGenerators.AddRange(factor.LieGenerators.Select(matrix => matrix.PaddedWithZeros(offset, dimension)));
            generators.AddRange(factor.Generators.Select(generator => generator.Embed(offset, dimension)));
            offset += factor.Dimension;
        }

        return new LieGroup([.. lieGenerators], generators, () => factors.Sum(factor => factor.LieDimension)) { Notes = NotesOf(factors) };
    }

    /// <summary>The tensor product. The derivative of exp(tA) ⊗ 1 is A ⊗ 1, so generators of both kinds are multiplied by an identity.</summary>
    internal static LieGroup OnBlocks(SymmetryGroup onBlocks, SymmetryGroup inBlock)
    {
        CheckSize((long)onBlocks.Dimension * inBlock.Dimension, onBlocks.LieGenerators.Count + inBlock.LieGenerators.Count);
        ExactMatrix[] lieGenerators =
        [
            .. onBlocks.LieGenerators.Select(matrix => matrix.Kronecker(ExactMatrix.Identity(inBlock.Dimension))),
            .. inBlock.LieGenerators.Select(ExactMatrix.Identity(onBlocks.Dimension).Kronecker),
        ];

        // Two Lie algebras can share the scalars, so then the algebra is listed.
        bool hasFiniteFactor = onBlocks is FiniteGroup || inBlock is FiniteGroup;
        Func<int>? dimensionFormula = hasFiniteFactor ? () => onBlocks.LieDimension + inBlock.LieDimension : null;
        return new LieGroup(lieGenerators, FiniteGroup.TensorGenerators(onBlocks, inBlock), dimensionFormula) { Notes = NotesOf([onBlocks, inBlock]) };
    }

    /// <summary>The join. Its algebra can be larger than those of the parts together, since it holds their brackets and their conjugates.</summary>
    internal static LieGroup GeneratedBy(SymmetryGroup[] parts)
    {
        foreach (SymmetryGroup part in parts)
        {
            RequireSameDimension(parts[0], part);
        }

        CheckSize(parts[0].Dimension, parts.Sum(part => part.LieGenerators.Count));
        return new LieGroup([.. parts.SelectMany(part => part.LieGenerators)], parts.SelectMany(part => part.Generators)) { Notes = NotesOf(parts) };
    }

    private static string[] NotesOf(SymmetryGroup[] parts) => [.. parts.SelectMany(part => part.Notes).Distinct()];
}
