using System.Runtime.CompilerServices;

namespace ExactSymId.Estimation;

/// <summary>A list of weighted sums of the slots of a <see cref="TermProgram"/>, in flat arrays.</summary>
/// <param name="Starts">Where each sum starts among the summands, and then where the last ends.</param>
/// <param name="Slots">The slot of each summand.</param>
/// <param name="Weights">Its weight.</param>
internal sealed record SlotSums(int[] Starts, int[] Slots, double[] Weights)
{
    public int Count => Starts.Length - 1;

    public static SlotSums Of(IEnumerable<IEnumerable<(int Slot, double Weight)>> sums)
    {
        List<int> starts = [0];
        List<(int Slot, double Weight)> summands = [];
        foreach (IEnumerable<(int Slot, double Weight)> sum in sums)
        {
            summands.AddRange(sum);
            starts.Add(summands.Count);
        }

        return new SlotSums([.. starts], [.. summands.Select(summand => summand.Slot)], [.. summands.Select(summand => summand.Weight)]);
    }

    /// <summary>One of the sums, given the values of the slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(int index, double[] values)
    {
        (int[] slots, double[] weights) = (Slots, Weights);
        int end = Starts[index + 1];
        double sum = 0;
        for (int k = Starts[index]; k < end; k++)
        {
            sum += weights[k] * values[slots[k]];
        }

        return sum;
    }
}
