using ExactSymId.Systems;

namespace ExactSymId.Notation;

/// <summary>Reads equations that are linear in their unknowns.</summary>
internal static class AnsatzNotation
{
    /// <summary>The ansatz of a class's text. With data, the names are those of the state's columns and then of the inputs.</summary>
    public static Ansatz Parse(ClassText text, IReadOnlyList<string>? columnNames) => throw new NotSupportedException();
}
