using ExactSymId.Groups;

namespace ExactSymId.Characters;

/// <summary>A column of a character table: all the conjugates h·g·h⁻¹ of one element g, on which every character is constant.</summary>
public sealed partial class ConjugacyClass
{
    private readonly PermutationAction action;

    internal ConjugacyClass(string name, BigInteger size, int elementOrder, PermutationAction action, Permutation member)
    {
        Name = name;
        Size = size;
        ElementOrder = elementOrder;
        this.action = action;
        Member = member;
    }

    /// <summary>The element order and a letter, such as <c>4b</c>. The letters need not be those of the ATLAS.</summary>
    public string Name { get; }

    /// <summary>The number of elements.</summary>
    public BigInteger Size { get; }

    /// <summary>The order of each element.</summary>
    public int ElementOrder { get; }

    /// <summary>One element, as a permutation or a matrix as the group was given.</summary>
    public GroupElement Representative => field ??= action.ToElement(Member);

    /// <summary>The representative in the group's permutation action.</summary>
    internal Permutation Member { get; }
}
