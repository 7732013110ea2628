using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// Nearly uniform elements of a group known only by generators. They guide searches;
/// no answer and no error bound rests on their distribution.
/// </summary>
/// <remarks>
/// A few slots start as the generators. Each step multiplies one slot by another, so the slots still generate the group,
/// while as words in the generators they grow exponentially. The output is a running product of the slots that changed.
/// </remarks>
internal sealed class ProductReplacement<T>
{
    private readonly T[] slots;
    private readonly Func<T, T, T> multiply;
    private readonly RandomSource random;
    private T accumulator;

    public ProductReplacement(IReadOnlyList<T> generators, Func<T, T, T> multiply, RandomSource random, int warmUp)
    {
        this.multiply = multiply;
        this.random = random;
        accumulator = generators[0];
        slots = new T[Math.Max(5, generators.Count + 1)];
        for (int i = 0; i < slots.Length; i++)
        {
            slots[i] = generators[i % generators.Count];
        }

        for (int step = 0; step < warmUp + (2 * generators.Count); step++)
        {
            Replace();
        }
    }

    public T Next()
    {
        accumulator = multiply(accumulator, Replace());
        return accumulator;
    }

    /// <summary>Multiplies a random slot by another, on a random side, and returns the product.</summary>
    private T Replace()
    {
        int changed = random.Next(slots.Length);
        int other = (changed + 1 + random.Next(slots.Length - 1)) % slots.Length;
        bool onTheRight = random.Next(2) == 0;
        slots[changed] = onTheRight ? multiply(slots[changed], slots[other]) : multiply(slots[other], slots[changed]);
        return slots[changed];
    }
}
