namespace ExactSymId.Verifier;

/// <summary>Permutations as lists of images, counted from 0. The product a·b applies b first.</summary>
internal static class Permutations
{
    public static int[] Identity(int degree) => [.. Enumerable.Range(0, degree)];

    public static int[] Times(int[] a, int[] b)
    {
        int[] product = [.. b];
        Apply(a, product);
        return product;
    }

    /// <summary>Replaces each of some points by its image.</summary>
    public static void Apply(int[] permutation, Span<int> points)
    {
        foreach (ref int point in points)
        {
            point = permutation[point];
        }
    }

    public static int[] Inverse(int[] permutation)
    {
        int[] inverse = new int[permutation.Length];
        for (int point = 0; point < permutation.Length; point++)
        {
            inverse[permutation[point]] = point;
        }

        return inverse;
    }

    public static bool IsEven(int[] permutation)
    {
        // Sort it by swaps, each of which changes the parity.
        int[] images = [.. permutation];
        bool isEven = true;
        for (int point = 0; point < images.Length; point++)
        {
            while (images[point] is int image && image != point)
            {
                (images[point], images[image]) = (images[image], image);
                isEven = !isEven;
            }
        }

        return isEven;
    }

    /// <summary>For each point, the least point of its orbit.</summary>
    public static int[] Leaders(int degree, IReadOnlyList<int[]> generators)
    {
        int[][] moves = [.. generators];
        int[] leaders = new int[degree];
        Array.Fill(leaders, -1);
        Stack<int> waiting = [];
        for (int first = 0; first < degree; first++)
        {
            if (leaders[first] >= 0)
            {
                continue;
            }

            leaders[first] = first;
            waiting.Push(first);
            while (waiting.TryPop(out int point))
            {
                foreach (int[] move in moves)
                {
                    if (leaders[move[point]] < 0)
                    {
                        leaders[move[point]] = first;
                        waiting.Push(move[point]);
                    }
                }
            }
        }

        return leaders;
    }

    /// <summary>The least point of each orbit, given the <see cref="Leaders"/>.</summary>
    public static IEnumerable<int> Representatives(int[] leaders) => Enumerable.Range(0, leaders.Length).Where(point => leaders[point] == point);

    /// <summary>
    /// Well-mixed products of at least one generator, from a fixed sequence, by product replacement.
    /// They only propose. No proof rests on how they are distributed.
    /// </summary>
    public static IEnumerable<int[]> Mixed(IReadOnlyList<int[]> generators, Allowance allowance, int seed = 0)
    {
        int[][] slots = [.. Enumerable.Range(0, Math.Max(5, generators.Count + 1)).Select(i => generators[i % generators.Count])];
        int[] running = slots[0];
        ulong state = (ulong)seed;
        int Draw(int bound)
        {
            state = (state * 6364136223846793005) + 1442695040888963407;
            return (int)((state >> 33) % (ulong)bound);
        }

        for (int step = 0; ; step++)
        {
            allowance.Spend(2.0 * (running.Length + 32));
            int changed = step % slots.Length;
            int other = (changed + 1 + Draw(slots.Length - 1)) % slots.Length;
            slots[changed] = Draw(2) == 0 ? Times(slots[changed], slots[other]) : Times(slots[other], slots[changed]);
            running = Times(running, slots[changed]);
            if (step >= 3 * slots.Length)
            {
                yield return running;
            }
        }
    }
}
