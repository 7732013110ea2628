using ExactSymId.Equivariance;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

/// <summary>
/// Numbers the <i>pairs</i> (term, equation) at which a system of a class can have a coefficient, by term and then by equation.
/// In a dense class that is every pair. For a network, an ansatz or a class with functions, those that occur are listed,
/// and all others are zero.
/// </summary>
internal sealed class CoefficientPairs
{
    private readonly int equations;

    /// <summary>The pairs that occur, rising, each as term · equations + equation; null for a dense class.</summary>
    private readonly long[]? listed;

    /// <param name="systems">The class. Unless it is dense, it must have no symmetry, so that no pair is missed.</param>
    public CoefficientPairs(SystemClass systems)
    {
        equations = systems.Dimension;
        if (systems is DenseClass { Layout.Functions.Count: 0 })
        {
            long all = (long)systems.Terms.Count * equations;
            LimitExceededException.ThrowIfAbove(
                all, Limits.OrbitSearchCoefficients, "The number of coefficients (dimension times monomials)", "Lower the degree or the dimension.");
            Count = (int)all;
            return;
        }

        EquivariantBasis basis = systems.Basis;
        listed = [.. basis.Maps.Append(basis.Offset).SelectMany(map => map.Entries).Select(entry => Code(entry.Term, entry.Output)).Distinct().Order()];
        Count = listed.Length;
    }

    public int Count { get; }

    /// <summary>Whether every term is paired with every equation. A group that acts on such a class takes pairs to pairs.</summary>
    public bool IsDense => listed is null;

    public (int Term, int Equation) this[int pair]
    {
        get
        {
            (long term, long equation) = Math.DivRem(listed?[pair] ?? pair, equations);
            return ((int)term, (int)equation);
        }
    }

    /// <summary>The number of a pair. For one that is not listed, it is that of the next that is.</summary>
    public int NumberOf(int term, int equation)
    {
        if (listed is null)
        {
            return (int)Code(term, equation);
        }

        int place = Array.BinarySearch(listed, Code(term, equation));
        return place >= 0 ? place : ~place;
    }

    /// <summary>The numbers of the pairs of one term, from the start up to but not including the end.</summary>
    public (int Start, int End) OfTerm(int term) => (NumberOf(term, 0), NumberOf(term + 1, 0));

    private long Code(int term, int equation) => ((long)term * equations) + equation;
}
