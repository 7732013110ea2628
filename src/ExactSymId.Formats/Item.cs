using ExactSymId.Notation;

namespace ExactSymId.Formats;

/// <summary>Something that a file holds under a name. Its content is read only if it is picked.</summary>
/// <param name="Name">The name by which the user picks it.</param>
/// <param name="Description">Its shape or its kind, for a list.</param>
internal abstract record Item(string Name, string Description)
{
    /// <summary>Whether it might be the data. A single number, a text or an empty sheet cannot be.</summary>
    public bool MayBeData { get; init; } = true;

    public sealed override string ToString() => $"'{CsvText.WithoutControls(Name)}' {Description}";
}

/// <summary>An array of numbers, or the named columns of a table, which may stand beside others.</summary>
internal sealed record ArrayItem(string Name, string Description, Func<IReadOnlyList<NumberArray>> Read) : Item(Name, Description)
{
    public static ArrayItem Of(string name, int[] shape, Func<NumberArray> read) =>
        new(name, NumberArray.ShapeText(shape), () => [read()]) { MayBeData = NumberArray.CountEntries(shape) > 1 };
}

/// <summary>A sheet, or a file in an archive, which is read alone.</summary>
internal sealed record TableItem(string Name, string Description, Func<Table> Open) : Item(Name, Description);

/// <summary>Something that is listed but cannot be read. The advice is a sentence that says how to save it instead.</summary>
internal sealed record UnreadItem(string Name, string Description, string Advice) : Item(Name, Description)
{
    public static UnreadItem Text(string name) => new(name, "(text)", "Pick an array of numbers.") { MayBeData = false };
}
