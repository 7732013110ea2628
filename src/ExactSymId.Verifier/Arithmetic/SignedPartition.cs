namespace ExactSymId.Verifier;

/// <summary>
/// Solves equations a = ±b and a = 0 among numbered unknowns, by union and find. The unknowns fall into parts.
/// Each is ± the root of its part, and a part vanishes when one of its unknowns must be 0 or minus itself.
/// </summary>
internal sealed class SignedPartition(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];
    private readonly bool[] opposesParent = new bool[count];

    // These two hold for roots. Hanging the lower tree from the higher keeps every height logarithmic.
    private readonly byte[] height = new byte[count];
    private readonly bool[] vanishes = new bool[count];

    public (int Root, bool IsOpposite) Find(int unknown)
    {
        bool isOpposite = false;
        while (parent[unknown] != unknown)
        {
            isOpposite ^= opposesParent[unknown];
            unknown = parent[unknown];
        }

        return (unknown, isOpposite);
    }

    public bool Vanishes(int root) => vanishes[root];

    public void SetToZero(int unknown) => vanishes[Find(unknown).Root] = true;

    /// <summary>Demands a = b, or a = −b.</summary>
    public void Join(int a, int b, bool opposite = false)
    {
        (int high, bool aIsOpposite) = Find(a);
        (int low, bool bIsOpposite) = Find(b);
        bool rootsAreOpposite = opposite ^ aIsOpposite ^ bIsOpposite;
        if (high == low)
        {
            vanishes[high] |= rootsAreOpposite;
            return;
        }

        if (height[high] < height[low])
        {
            (high, low) = (low, high);
        }

        parent[low] = high;
        opposesParent[low] = rootsAreOpposite;
        vanishes[high] |= vanishes[low];
        height[high] = (byte)Math.Max(height[high], height[low] + 1);
    }
}
