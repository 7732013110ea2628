using System.Runtime.CompilerServices;
using ExactSymId.Groups;

namespace ExactSymId.Characters;

/// <summary>
/// For each point in the orbit of one level of a stabiliser chain, an element that takes the level's base point there.
/// Elements are written out on demand, and kept while a budget of entries, which several transversals share, lasts.
/// </summary>
internal sealed class Transversal(ChainLevel level, int degree, StrongBox<long> budget)
{
    private const long EntriesInBudget = 64_000_000;

    private readonly (int[] Images, int[] InverseImages)[] kept = new (int[], int[])[degree];

    /// <summary>The element that takes the base point to a point, and its inverse.</summary>
    public (int[] Images, int[] InverseImages) this[int point] => kept[point].Images is null ? WriteOut(point) : kept[point];

    public static StrongBox<long> NewBudget() => new(EntriesInBudget);

    private (int[] Images, int[] InverseImages) WriteOut(int point)
    {
        Permutation element = level.Transversal(point);
        (int[], int[]) pair = (element.Images, element.Inverse().Images);
        budget.Value -= 2 * degree;
        if (budget.Value >= 0)
        {
            kept[point] = pair;
        }

        return pair;
    }
}
