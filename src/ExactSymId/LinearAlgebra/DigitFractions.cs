using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>
/// Turns the base-p digits that <see cref="Dixon"/> has found into fractions, which are candidates for the caller to check.
/// <para>
/// The entries of a solution mostly share their denominator. So Euclid's algorithm is run on one entry, and each further numerator is
/// the entry times that denominator, modulo a power of p. That product needs only half the digits.
/// </para>
/// </summary>
internal sealed class DigitFractions
{
    /// <summary>With its denominator known, an entry needs half the digits, and is given this many more against chance.</summary>
    private const int SpareDigits = 3;

    /// <summary>A table of weights repays its making after about this many entries.</summary>
    private const int EntriesBeforeTable = 8;

    /// <summary>The table's size is the square of the digits, so there is none for more than this many.</summary>
    private const int MostDigitsInTable = 2048;

    private readonly uint prime;
    private readonly RationalReconstruction reconstruction;
    private readonly int fewerDigits;

    /// <summary>p to the power <see cref="fewerDigits"/>.</summary>
    private readonly BigInteger smallerModulus;

    /// <summary>p, p², p⁴, ….</summary>
    private readonly List<BigInteger> squares;

    /// <summary>What a unit of each digit adds to a numerator over the shared denominator; or null if that is not tabulated.</summary>
    private LimbVector? weights;

    /// <summary>How many entries in a row have had the shared denominator.</summary>
    private int entriesSharing;

    public DigitFractions(uint prime, int digitCount)
    {
        this.prime = prime;
        reconstruction = new RationalReconstruction(BigInteger.Pow(prime, digitCount));
        fewerDigits = Math.Min(digitCount, (digitCount / 2) + SpareDigits);
        smallerModulus = BigInteger.Pow(prime, fewerDigits);
        squares = [prime];
        while (1 << squares.Count < digitCount)
        {
            squares.Add(squares[^1] * squares[^1]);
        }
    }

    /// <summary>The short fraction with these digits, from the lowest; or null. It need not be in lowest terms.</summary>
    public (BigInteger Numerator, BigInteger Denominator)? Find(int[] digits)
    {
        if (entriesSharing == EntriesBeforeTable && fewerDigits <= MostDigitsInTable)
        {
            weights = TabulateWeights();
        }

        BigInteger scaled = weights?.Dot(LimbVector.OfDigits(digits[..fewerDigits]))
            ?? Value(digits.AsSpan(0, fewerDigits)) * reconstruction.SharedDenominator;
        if (reconstruction.OverSharedDenominator(scaled, smallerModulus) is { } fraction)
        {
            entriesSharing++;
            return fraction;
        }

        weights = null;
        entriesSharing = 0;
        return reconstruction.Find(Value(digits));
    }

    /// <summary>The shared denominator times 1, p, p², …. One dot product with these both converts the digits and multiplies them.</summary>
    private LimbVector? TabulateWeights()
    {
        var table = new Cyclotomic[fewerDigits];
        BigInteger weight = reconstruction.SharedDenominator;
        for (int place = 0; place < fewerDigits; place++)
        {
            table[place] = weight;
            weight = weight * prime % smallerModulus;
        }

        return LimbVector.TrySplit(table);
    }

    /// <summary>The number that some digits spell, by halving.</summary>
    private BigInteger Value(ReadOnlySpan<int> digits)
    {
        if (digits.Length <= 2)
        {
            return digits[0] + (digits.Length == 2 ? (long)digits[1] * prime : 0);
        }

        int level = BitOperations.Log2((uint)digits.Length - 1);
        int half = 1 << level;
        return Value(digits[..half]) + (Value(digits[half..]) * squares[level]);
    }
}
