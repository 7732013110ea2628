using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>The subgroup of the elements that commute with a given one.</summary>
/// <param name="order">Its proved order.</param>
/// <param name="generators">Its generators; none if it is trivial.</param>
internal sealed class Centralizer(BigInteger order, List<Permutation> generators)
{
    private int[]? walker;

    public BigInteger Order => order;

    public List<Permutation> Generators => generators;

    /// <summary>
    /// The next member on a random walk, each step of which multiplies by about half of the generators. There must be a generator.
    /// The members guide searches, and no answer rests on their distribution.
    /// </summary>
    public Permutation NextMember(RandomSource random)
    {
        walker ??= [.. generators[0].Images];
        foreach (Permutation generator in generators)
        {
            if (random.Next(2) == 0)
            {
                Permutation.Compose(generator.Images, walker, walker);
            }
        }

        return Permutation.Wrap([.. walker]);
    }
}
