using System.Runtime.CompilerServices;
using ExactSymId.Groups;

namespace ExactSymId.Characters;

/// <summary>The cycle lengths of a permutation, which conjugation preserves.</summary>
internal static class CycleType
{
    /// <summary>Writes the length of the cycle through each point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Lengths(int[] images, int[] lengths)
    {
        Array.Clear(lengths);
        for (int start = 0; start < images.Length; start++)
        {
            if (lengths[start] == 0)
            {
                int length = 1;
                for (int point = images[start]; point != start; point = images[point])
                {
                    length++;
                }

                for (int point = start; lengths[point] == 0; point = images[point])
                {
                    lengths[point] = length;
                }
            }
        }
    }

    /// <summary>A number that depends only on the cycle type within each orbit. Different types may share it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Hash(int[] images, int[] orbitOf, int[] scratch)
    {
        Lengths(images, scratch);
        ulong sum = 0;
        for (int point = 0; point < images.Length; point++)
        {
            // Each point's orbit and cycle length are scrambled, and a sum forgets the order of the points.
            ulong mixed = (((ulong)orbitOf[point] << 32) + (ulong)scratch[point]) * 0x9E3779B97F4A7C15;
            sum += (mixed ^ (mixed >> 29)) * 0xBF58476D1CE4E5B9;
        }

        return (long)sum;
    }

    /// <summary>The cycle lengths, falling, with those of fixed points.</summary>
    public static int[] Of(Permutation element)
    {
        List<int> parts = element.Cycles().ConvertAll(cycle => cycle.Length);
        parts.Sort((a, b) => b - a);
        return [.. parts, .. Enumerable.Repeat(1, element.Degree - parts.Sum())];
    }
}
