using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>A row of a character table: the trace of one irreducible representation on each class.</summary>
public sealed partial class IrreducibleCharacter
{
    private readonly int classes;
    private readonly Func<int, Cyclotomic> valueAt;

    internal IrreducibleCharacter(string label, int indicator, int classes, Func<int, Cyclotomic> valueAt)
    {
        Label = label;
        Indicator = indicator;
        this.classes = classes;
        this.valueAt = valueAt;
    }

    /// <summary>
    /// Partitions such as <c>(3,1)</c> for symmetric and alternating groups and their products; otherwise <c>X.1</c>, <c>X.2</c>, ….
    /// </summary>
    public string Label { get; }

    /// <summary>The dimension of the representation.</summary>
    public BigInteger Degree => valueAt(0).Numerator;

    /// <summary>
    /// The Frobenius–Schur indicator: 1 if the representation can be written in real matrices, 0 if some value is not real,
    /// and −1 if the values are real but the matrices cannot be (quaternionic type).
    /// </summary>
    public int Indicator { get; }

    /// <summary>The value on each class of the table.</summary>
    public IReadOnlyList<Cyclotomic> Values => field ??= Array.AsReadOnly([.. Enumerable.Range(0, classes).Select(valueAt)]);
}
