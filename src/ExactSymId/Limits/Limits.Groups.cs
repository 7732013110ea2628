namespace ExactSymId;

// The limits on groups.
internal static partial class Limits
{
    /// <summary>The most coordinates of a group, and the most points (vectors) that a matrix group may permute.</summary>
    public const int GroupDimension = 1_000_000;

    /// <summary>The most coordinates of a group whose matrices are stored in full: a Lie group, or one whose matrices are not monomial.</summary>
    public const int DenseGroupDimension = 1000;

    /// <summary>The most entries in all the generators of a group together, or in a list of all its elements.</summary>
    public const int GroupGeneratorEntries = 50_000_000;

    /// <summary>The most entries in a basis of a Lie algebra whose dimension no formula gives.</summary>
    public const int LieAlgebraEntries = 20_000_000;

    /// <summary>The most elements that a group lists, unless the caller asks for more.</summary>
    public const int GroupElementsListed = 100_000;

    /// <summary>The largest order of a rotation in a point group or in I2(m). An entry of its matrix has up to that many terms.</summary>
    public const int RotationAxisOrder = 2000;

    /// <summary>The most entries in all the vectors whose orbits prove a matrix group finite.</summary>
    public const int MatrixGroupOrbitEntries = 5_000_000;

    /// <summary>The most that the length of a stabiliser chain times its number of points may be. This bounds its memory.</summary>
    public const int StabilizerChainSize = 20_000_000;

    /// <summary>The most images of points that may be computed to prove a stabiliser chain complete.</summary>
    public const long StabilizerChainSteps = 200_000_000_000;

    /// <summary>The most nodes that one backtrack search for a subgroup may visit.</summary>
    public const long SubgroupSearchNodes = 2_000_000_000;

    /// <summary>The most ends of edges that one search for automorphisms may visit while it refines partitions.</summary>
    public const long AutomorphismSearchSteps = 50_000_000_000;
}
