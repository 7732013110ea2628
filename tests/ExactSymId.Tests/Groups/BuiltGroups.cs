using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Tests.Groups;

/// <summary>Random generators of products and wreath products, and of groups that only look like them.</summary>
internal static class BuiltGroups
{
    /// <summary>Generators on a number of points, which are numbered at random.</summary>
    public static Permutation[] Generators(int degree, RandomSource random)
    {
        Permutation numbering = SmallGroups.Shuffle(degree, random);
        return [.. InOrder(degree, random).Select(generator => numbering * generator * numbering.Inverse())];
    }

    /// <summary>Long products of the generators. They nearly always generate the same group, and show nothing of how it was built.</summary>
    public static Permutation[] Mixed(IReadOnlyList<Permutation> generators, RandomSource random)
    {
        var elements = new ProductReplacement<Permutation>(generators, (a, b) => a * b, random, warmUp: 100);
        return [.. Enumerable.Range(0, 12).Select(_ => elements.Next())];
    }

    private static Permutation[] InOrder(int degree, RandomSource random)
    {
        int[] divisors = [.. Enumerable.Range(2, Math.Max(0, degree - 2)).Where(size => degree % size == 0)];
        int choice = random.Next(8);
        if (choice < 4 && divisors.Length > 0)
        {
            return OnBlocks(degree, divisors[random.Next(divisors.Length)], random);
        }

        if (choice < 6 && degree > 3)
        {
            int cut = 1 + random.Next(degree - 1);
            Permutation[] left = [.. InOrder(cut, random).Select(generator => generator.Embed(0, degree))];
            Permutation[] right = [.. InOrder(degree - cut, random).Select(generator => generator.Embed(cut, degree))];

            // Sometimes the two sides move together.
            return random.Next(3) == 0 ? [left[0] * right[0], .. left[1..], .. right[1..]] : [.. left, .. right];
        }

        return choice % 2 == 0 ? FiniteGroup.Symmetric(degree).Action.Generators : SmallGroups.Generators(degree, random);
    }

    /// <summary>Each inner generator stands in any block, or is left out. An outer one may be twisted by any permutation inside a block.</summary>
    private static Permutation[] OnBlocks(int degree, int size, RandomSource random)
    {
        Permutation InSomeBlock(Permutation inner) => inner.Embed(size * random.Next(degree / size), degree);
        Permutation Twist() => random.Next(3) == 0 ? InSomeBlock(SmallGroups.Shuffle(size, random)) : Permutation.Identity(degree);
        return
        [
            .. InOrder(size, random).Where(_ => random.Next(4) > 0).Select(InSomeBlock),
            .. InOrder(degree / size, random).Select(outer => outer.OnBlocks(size) * Twist()),
        ];
    }
}
