using System.Collections;

namespace ExactSymId.Features;

/// <summary>
/// The functions in some equations. Each counts as one more variable, after the true ones, so that the equations stay
/// polynomials. It is immutable, and two lists of the same functions are equal.
/// </summary>
/// <param name="firstVariable">The number of the first function as a variable, which is how many true variables there are.</param>
/// <param name="functions">The functions. An argument may use those before it.</param>
internal sealed class FunctionList(int firstVariable, IEnumerable<ElementaryFunction> functions) : IReadOnlyList<ElementaryFunction>, IEquatable<FunctionList>
{
    private readonly ElementaryFunction[] items = [.. functions];

    public static FunctionList None { get; } = new(0, []);

    public int FirstVariable => firstVariable;

    public int Count => items.Length;

    public ElementaryFunction this[int index] => items[index];

    /// <summary>The function that a variable stands for; null for a true variable.</summary>
    public ElementaryFunction? At(int variable) => Count > 0 && variable >= firstVariable ? items[variable - firstVariable] : null;

    /// <summary>The variables, true ones and functions, that are needed to evaluate some variables. They rise, and include the given ones.</summary>
    public SortedSet<int> NeededBy(IEnumerable<int> variables)
    {
        SortedSet<int> needed = [];
        Stack<int> open = new(variables);
        while (open.TryPop(out int variable))
        {
            if (needed.Add(variable) && At(variable) is { } function)
            {
                foreach (int inner in function.Argument.Terms.SelectMany(term => term.Monomial.DistinctVariables()))
                {
                    open.Push(inner);
                }
            }
        }

        return needed;
    }

    public bool Equals(FunctionList? other) =>
        other is not null && items.SequenceEqual(other.items) && (Count == 0 || firstVariable == other.FirstVariable);

    public override bool Equals(object? obj) => Equals(obj as FunctionList);

    public override int GetHashCode() => items.Aggregate(0, HashCode.Combine);

    public IEnumerator<ElementaryFunction> GetEnumerator() => items.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
