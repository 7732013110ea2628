namespace ExactSymId.Groups;

/// <summary>Checks the size of a group against <see cref="Limits"/>, before the memory for it is taken.</summary>
internal static class GroupLimits
{
    /// <inheritdoc cref="Limits.GroupDimension"/>
    public const int MaxDegree = Limits.GroupDimension;

    /// <inheritdoc cref="Limits.GroupGeneratorEntries"/>
    public const int MaxGeneratorEntries = Limits.GroupGeneratorEntries;

    public static void CheckDimension(long dimension)
    {
        if (dimension < 1)
        {
            throw new InvalidInputException($"A group cannot act on {dimension} coordinates. Give it at least 1.");
        }

        LimitExceededException.ThrowIfAbove(dimension, Limits.GroupDimension, "The number of coordinates of a group");
    }

    public static void CheckGenerators(long count, long entriesOfEach) => LimitExceededException.ThrowIfAbove(
        (BigInteger)count * entriesOfEach,
        Limits.GroupGeneratorEntries,
        "The number of entries in a group's generators",
        "Use fewer generators or coordinates.");

    public static void CheckDense(long dimension) => LimitExceededException.ThrowIfAbove(
        dimension,
        Limits.DenseGroupDimension,
        "The dimension of a group whose matrices are not monomial");
}
