namespace ExactSymId.Identification;

/// <summary>The names of a state's coordinates.</summary>
internal static class VariableNames
{
    /// <summary>A read-only copy of the names, or x1, x2, … when there are none.</summary>
    /// <exception cref="InvalidInputException">The names are too few or too many, or one is blank or repeated.</exception>
    public static IReadOnlyList<string> Check(IEnumerable<string>? names, int dimension)
    {
        string[] all = [.. names ?? Enumerable.Range(1, dimension).Select(i => $"x{i}")];
        if (all.Length != dimension)
        {
            throw new DimensionMismatchException($"There are {all.Length} names for {dimension} coordinates. Give one for each.");
        }

        if (all.Any(string.IsNullOrWhiteSpace))
        {
            throw new InvalidInputException("A coordinate has a blank name. Name all of them, or none.");
        }

        if (all.Distinct().Count() < dimension)
        {
            throw new InvalidInputException("Two coordinates have the same name. Give each its own.");
        }

        return all.AsReadOnly();
    }

    /// <summary>
    /// The names of a graph's vertices, if x1, x2, … would be taken for the wrong ones; otherwise null.
    /// That is so when they are numbered, as v2, v1, v3 are, and the numbers do not rise.
    /// </summary>
    public static IReadOnlyList<string>? OfShuffledVertices(IReadOnlyList<string>? vertices)
    {
        if (vertices is null || !vertices.All(name => name is [.., >= '0' and <= '9'] && char.IsLetter(name[0])))
        {
            return null;
        }

        IEnumerable<string> rising = vertices.OrderBy(name => name.Length).ThenBy(name => name, StringComparer.Ordinal);
        return vertices.SequenceEqual(rising) ? null : vertices;
    }
}
