namespace ExactSymId;

internal static partial class Limits
{
    /// <summary>The most conjugacy classes in a character table.</summary>
    public const int ConjugacyClasses = 5000;

    /// <summary>The most points stored for one purpose: representatives, leaves or the members of a class.</summary>
    public const long CharacterTablePoints = 200_000_000;

    /// <summary>The most operations, each about one multiplication, in the search for the characters of a group that has no formula.</summary>
    public const long CharacterSearchOperations = 200_000_000_000;

    /// <summary>The primes modulo which a group's characters are sought lie below this. They must be above twice the root of its order.</summary>
    public const int CharacterTablePrime = int.MaxValue;

    /// <summary>The largest order for which there can be such a prime.</summary>
    public const long GeneralCharacterTableOrder = 1L << 60;

    /// <summary>The most coordinates, and the most features, for which a symmetry-adapted basis is computed.</summary>
    public const int AdaptedBasisDimension = 400;

    /// <summary>The highest degree of the denominator that the Molien series of a group share.</summary>
    public const int MolienDenominatorDegree = 2000;

    /// <summary>The most partitions, times the number of coefficients and of factors in the series of each.</summary>
    public const long HookFormulaSteps = 200_000_000;
}
