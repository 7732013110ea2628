using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace ExactSymId.Numbers;

/// <summary>
/// A seeded stream of random numbers (SplitMix64). A seed gives the same stream on every platform.
/// An instance is not thread-safe: give each parallel task its own <see cref="Fork"/>.
/// </summary>
/// <param name="seed">The seed.</param>
/// <example><code>
/// var random = new RandomSource(seed: 7);
/// int die = 1 + random.Next(6);
/// Console.WriteLine(die);
/// </code></example>
public sealed class RandomSource(ulong seed)
{
    /// <summary>The seed that is used when none is given.</summary>
    public const ulong DefaultSeed = 1;

    private ulong state = seed;

    /// <summary>For a stream made by <see cref="FromHash"/>, the block that is hashed: the key, then room for the counter.</summary>
    private byte[]? key;

    /// <summary>A uniform integer from 0 up to, and without, <paramref name="bound"/>.</summary>
    /// <param name="bound">A positive bound.</param>
    public int Next(int bound)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bound);

        // Lemire's rejection rule leaves each result the same number of 64-bit words.
        while (true)
        {
            ulong high = Math.BigMul(NextWord(), (ulong)bound, out ulong low);
            if (low >= (ulong)bound || low >= (0 - (ulong)bound) % (ulong)bound)
            {
                return (int)high;
            }
        }
    }

    /// <summary>A uniform integer from 0 up to, and without, <paramref name="bound"/>.</summary>
    /// <param name="bound">A positive bound.</param>
    public BigInteger Next(BigInteger bound)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bound);
        int bits = (int)(bound - 1).GetBitLength();
        byte[] bytes = new byte[8 * ((bits + 63) / 64)];
        while (true)
        {
            for (int i = 0; i < bytes.Length; i += 8)
            {
                BinaryPrimitives.WriteUInt64LittleEndian(bytes.AsSpan(i), NextWord());
            }

            BigInteger value = new BigInteger(bytes, isUnsigned: true) >> ((8 * bytes.Length) - bits);
            if (value < bound)
            {
                return value;
            }
        }
    }

    /// <summary>A new stream, seeded from this one.</summary>
    public RandomSource Fork() => new(NextWord());

    /// <summary>
    /// SHA-256 in counter mode, keyed by a seed and a statement. An error bound for the statement needs this:
    /// its author cannot fit it to draws that change whenever it does.
    /// </summary>
    internal static RandomSource FromHash(ulong seed, string statement)
    {
        byte[] digest = SHA256.HashData(Encoding.UTF8.GetBytes($"{seed}\n{statement}"));
        return new(0) { key = [.. digest, .. new byte[sizeof(ulong)]] };
    }

    /// <summary>A uniform multiple of 2^-53 in [0, 1).</summary>
    internal double NextDouble() => (NextWord() >> 11) * (1.0 / (1UL << 53));

    internal ulong NextWord()
    {
        state += 0x9E3779B97F4A7C15;
        if (key is not null)
        {
            return HashedWord(key);
        }

        ulong z = (state ^ (state >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    private ulong HashedWord(byte[] block)
    {
        BinaryPrimitives.WriteUInt64LittleEndian(block.AsSpan(SHA256.HashSizeInBytes), state);
        return BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(block));
    }
}
