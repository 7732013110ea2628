using ExactSymId.Groups;

namespace ExactSymId.Notation;

/// <summary>
/// Reads groups: names (<c>S5</c>, <c>G(4,2,3)</c>, <c>coxeter:E8</c>, <c>point:Oh</c>, <c>SO(3)</c>), Lie algebras (<c>lie:</c>), products (<c>x</c>, <c>wr</c>, <c>tensor</c>, <c>join</c>), cycles and
/// matrices as the usual algebra systems print them, <c>graph:PATH</c> and <c>file:PATH</c>. The last two read the file that the text names.
/// A graph takes options, as in <c>graph(directed):PATH</c>, and <see cref="SymmetryGroup.Notes"/> says how it was read.
/// </summary>
public static class GroupNotation
{
    /// <summary>Reads a finite group.</summary>
    /// <param name="text">The group.</param>
    /// <param name="dimension">The dimension of the state. It adds fixed coordinates to cycles, and must agree with any other form.</param>
    /// <param name="progress">Receives the progress of a search for orbits or automorphisms.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The text is no finite group of that dimension. The subclass says why.</exception>
    /// <exception cref="LimitExceededException">The group is too large or too deeply nested.</exception>
    public static FiniteGroup Parse(string text, int? dimension = null, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default) =>
        ParseSymmetry(text, dimension, progress, cancellationToken).RequireFinite();

    /// <summary>Reads a finite group or a Lie group. The arguments are those of <see cref="Parse"/>.</summary>
    /// <exception cref="InvalidInputException">The text is no group of that dimension. The subclass says why.</exception>
    /// <exception cref="LimitExceededException">The group is too large or too deeply nested.</exception>
    public static SymmetryGroup ParseSymmetry(string text, int? dimension = null, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        return GroupParser.Read(text).Build(dimension);
    }

    /// <summary>
    /// Reads several groups on one state. Its dimension is the given one, else that of the first group
    /// that is not written in cycles, else the largest point that any of them names.
    /// </summary>
    /// <exception cref="InvalidInputException">A text is no finite group of that dimension. The subclass says why.</exception>
    /// <exception cref="LimitExceededException">A group is too large or too deeply nested.</exception>
    public static IReadOnlyList<FiniteGroup> ParseAll(IReadOnlyList<string> texts, int? dimension = null, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(texts);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        List<ParsedGroup> parsed = [.. texts.Select(GroupParser.Read)];
        int? firstFixed = parsed.Find(group => !group.IsCycles)?.Dimension;
        int? common = dimension ?? firstFixed ?? parsed.Max(group => (int?)group.Dimension);
        return [.. parsed.Zip(texts, (group, text) => BuildNamingText(group, text, common))];
    }

    /// <summary>Reads a list of permutations in cycles or of matrices, without forming their group.</summary>
    /// <param name="text">The elements, with commas between them, in square brackets or not.</param>
    /// <param name="dimension">The dimension of the state. It adds fixed coordinates to cycles, and must agree with matrices.</param>
    /// <exception cref="InvalidInputException">The text is no such list.</exception>
    public static IReadOnlyList<GroupElement> ParseElements(string text, int? dimension = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        var scanner = new Scanner(GroupText.Clean(text), "the elements");
        GeneratorList list = ElementParser.Read(scanner);
        scanner.ExpectEnd("',' or the end");
        if (list.FixedDimension is int size && dimension is not null && dimension != size)
        {
            throw new DimensionMismatchException($"The matrices are {size} by {size}, but the state has {dimension} coordinates. Make them agree.");
        }

        return list.Elements(dimension ?? list.FixedDimension ?? list.LargestPoint);
    }

    /// <summary>Builds one of several groups. If its dimension is wrong, the message says which group it is.</summary>
    private static FiniteGroup BuildNamingText(ParsedGroup group, string text, int? dimension)
    {
        try
        {
            return group.BuildFinite(dimension);
        }
        catch (DimensionMismatchException error)
        {
            string shown = text.Length > 60 ? text[..57] + "..." : text;
            throw new DimensionMismatchException($"'{shown}': {error.Message}");
        }
    }
}
