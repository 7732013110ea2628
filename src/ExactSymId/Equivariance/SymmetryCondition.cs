using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// What one generator of a group asks of a map f: that its <i>defect</i> is zero. For a single element g the defect is f(gv) − g·f(v).
/// For a generator A of a Lie algebra it is Df(v)·Av − A·f(v). Both are linear in f, and have one form: an image of each term,
/// less a matrix times the equations.
/// </summary>
internal sealed class SymmetryCondition
{
    private SymmetryCondition(Func<Monomial, Polynomial> imageOf, (int Row, int Column, Cyclotomic Value)[] entries, object given)
    {
        ImageOf = imageOf;
        Entries = entries;
        Given = given;
    }

    /// <summary>The term composed with g, or its rate under A.</summary>
    public Func<Monomial, Polynomial> ImageOf { get; }

    /// <summary>The nonzero entries of the matrix, on all the variables, of which the first are the outputs.</summary>
    public IReadOnlyList<(int Row, int Column, Cyclotomic Value)> Entries { get; }

    /// <summary>The generator as its group holds it, to show in a message.</summary>
    public object Given { get; }

    public static SymmetryCondition OfElement(GroupElement onVariables, GroupElement given) =>
        new(FeatureMap.Composer(onVariables), [.. onVariables.NonzeroEntries()], given);

    public static SymmetryCondition OfLieGenerator(Derivation onVariables, ExactMatrix given) => new(onVariables.Of, [.. onVariables.Entries], given);
}
