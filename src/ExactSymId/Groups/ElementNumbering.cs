namespace ExactSymId.Groups;

/// <summary>
/// Numbers the elements of a small group from 0, the identity, without storing them. An element is one choice of an orbit
/// point at each level of a <see cref="StabilizerChain"/>. Those choices are the digits of its number, in a mixed radix
/// whose lowest digit belongs to the first level.
/// </summary>
internal sealed class ElementNumbering
{
    private readonly StabilizerChain chain;

    /// <summary>For each level and each point of its orbit, the point's place there: the digit that stands for it.</summary>
    private readonly int[][] placeInOrbit;

    public ElementNumbering(StabilizerChain chain)
    {
        this.chain = chain;
        Count = (int)chain.Order;
        placeInOrbit = [.. chain.Levels.Select(PlacesInOrbit)];
    }

    public int Count { get; }

    public Permutation this[int number]
    {
        get
        {
            int[] images = Permutation.Range(chain.Degree);
            Apply(number, images);
            return Permutation.Wrap(images);
        }
    }

    /// <summary>The number of a member of the group.</summary>
    public int NumberOf(Permutation element) => NumberOf([.. chain.Base.Select(point => element[point])]);

    /// <summary>The number of the member with these images of the base, which are overwritten.</summary>
    public int NumberOf(Span<int> baseImages)
    {
        int number = 0;
        int weight = 1;
        for (int i = 0; i < baseImages.Length; i++)
        {
            ChainLevel level = chain.Levels[i];
            number += weight * placeInOrbit[i][baseImages[i]];
            level.ApplyInverse(baseImages[i], baseImages[(i + 1)..]);
            weight *= level.Orbit.Count;
        }

        return number;
    }

    /// <summary>For each element g, the number of left·g·right.</summary>
    public int[] Products(Permutation left, Permutation right)
    {
        // The images of the base decide an element, so only they are followed through the three factors.
        int[] underRight = [.. chain.Base.Select(point => right[point])];
        int[] images = new int[underRight.Length];
        int[] numbers = new int[Count];
        for (int g = 0; g < Count; g++)
        {
            if (g % 4096 == 0)
            {
                Work.Report("Listing the group", g, Count);
            }

            underRight.CopyTo(images, 0);
            Apply(g, images);
            Permutation.Compose(left.Images, images, images);
            numbers[g] = NumberOf(images);
        }

        return numbers;
    }

    private int[] PlacesInOrbit(ChainLevel level)
    {
        int[] places = new int[chain.Degree];
        for (int i = 0; i < level.Orbit.Count; i++)
        {
            places[level.Orbit[i]] = i;
        }

        return places;
    }

    /// <summary>Replaces some points by their images under the element with a number. The last level's factor acts first.</summary>
    private void Apply(int number, Span<int> points)
    {
        int weight = Count;
        for (int i = chain.Levels.Count - 1; i >= 0; i--)
        {
            ChainLevel level = chain.Levels[i];
            weight /= level.Orbit.Count;
            (int digit, number) = Math.DivRem(number, weight);
            level.Apply(level.Orbit[digit], points);
        }
    }
}
