namespace ExactSymId.Verifier;

/// <summary>A <see cref="SparseWave"/> with its frequency written out, as format 1 uses it.</summary>
internal sealed class Wave(bool isSine, int[] frequency)
{
    /// <summary>The largest size of an entry of a frequency.</summary>
    public const int MaxMultiple = 10_000_000;

    public bool IsSine => isSine;

    public int[] Frequency => frequency;

    /// <summary>Writes a vector as a sign times a frequency. The sign is 0 for the zero vector.</summary>
    public static (int Sign, int[] Frequency) Orient(int[] vector)
    {
        int sign = Math.Sign(Array.Find(vector, entry => entry != 0));
        return (sign, Array.ConvertAll(vector, entry => sign * entry));
    }

    /// <summary>Reads the wave that ends a monomial.</summary>
    public static Wave ReadLastFactor(string monomial, int dimension, Node place)
    {
        var wave = SparseWave.ReadLastFactor(monomial, dimension, place);
        int[] frequency = new int[dimension];
        foreach ((int variable, int multiple) in wave.Frequency)
        {
            frequency[variable] = multiple;
        }

        return new Wave(wave.IsSine, frequency);
    }

    public override string ToString() => new SparseWave(isSine, [.. frequency.Index().Where(entry => entry.Item != 0)]).ToString();
}
