namespace ExactSymId.Characters;

public sealed partial class ConjugacyClass
{
    /// <summary>A line such as "2a: 3 elements like (1,2)".</summary>
    public override string ToString() => $"{Name}: {Reports.Wording.Count(Size, "element")} like {Representative}";
}

public sealed partial class IrreducibleCharacter
{
    /// <summary>The label and the values, on one line.</summary>
    public override string ToString() => $"{Label}: {string.Join(", ", Values)}";
}
