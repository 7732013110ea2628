using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>Partitions of an integer, as falling arrays of positive parts.</summary>
internal static class Partitions
{
    /// <summary>All of them, from (n) down to (1, …, 1) in lexicographic order.</summary>
    public static List<int[]> Of(int n)
    {
        List<int[]> all = [];
        Extend([], n, n);
        return all;

        void Extend(int[] parts, int rest, int largest)
        {
            if (rest == 0)
            {
                all.Add(parts);
            }

            for (int part = Math.Min(rest, largest); part > 0; part--)
            {
                Extend([.. parts, part], rest - part, part);
            }
        }
    }

    /// <summary>
    /// The number of partitions of n in which each part has one of c colours. It is the coefficient a(n) of t^n in Π (1 − t^i)^−c,
    /// whose logarithmic derivative gives n·a(n) = c·Σ i·a(n − k·i), over all i, k ≥ 1.
    /// </summary>
    public static BigInteger CountColoured(int n, BigInteger colours)
    {
        var counts = new BigInteger[n + 1];
        counts[0] = 1;
        for (int size = 1; size <= n; size++)
        {
            for (int part = 1; part <= size; part++)
            {
                for (int rest = size - part; rest >= 0; rest -= part)
                {
                    counts[size] += part * counts[rest];
                }
            }

            counts[size] = counts[size] * colours / size;
        }

        return counts[n];
    }

    /// <summary>The column lengths of the diagram whose rows have these lengths.</summary>
    public static int[] Transpose(int[] parts)
    {
        int[] columns = new int[parts.Length == 0 ? 0 : parts[0]];
        foreach (int part in parts)
        {
            for (int j = 0; j < part; j++)
            {
                columns[j]++;
            }
        }

        return columns;
    }

    /// <summary>The number of permutations that commute with one of this cycle type: Π k^m·m!, for m cycles of length k.</summary>
    public static BigInteger CentralizerOrder(int[] parts)
    {
        BigInteger order = BigInteger.One;
        foreach ((int length, int cycles) in parts.CountBy(part => part))
        {
            order *= BigInteger.Pow(length, cycles) * Integers.Factorial(cycles);
        }

        return order;
    }

    public static string Label(int[] parts) => $"({string.Join(',', parts)})";
}
