namespace ExactSymId.Discovery;

/// <summary>Proved bounds on a spectral gap, rounded outwards to 12 significant digits.</summary>
public sealed record SpectralGap
{
    /// <summary>The least integer of 12 digits.</summary>
    private const long LeastTwelveDigits = 100_000_000_000;

    /// <summary>The most places after the point that a decimal has.</summary>
    private const int MostPlaces = 28;

    private SpectralGap(decimal lower, decimal upper)
    {
        Lower = lower;
        Upper = upper;
    }

    /// <summary>The gap is at least this.</summary>
    public decimal Lower { get; }

    /// <summary>The gap is at most this.</summary>
    public decimal Upper { get; }

    internal static SpectralGap Zero => new(0, 0);

    /// <summary>The best of some lower bounds, and of some upper ones.</summary>
    internal static SpectralGap Between(IEnumerable<GapBound> lowerBounds, IEnumerable<GapBound> upperBounds) =>
        new(lowerBounds.Max(bound => Round(bound, up: false)), upperBounds.Min(bound => Round(bound, up: true)));

    /// <summary>Bounds on the smaller of two gaps.</summary>
    internal SpectralGap Min(SpectralGap other) => new(Math.Min(Lower, other.Lower), Math.Min(Upper, other.Upper));

    private static decimal Round(GapBound bound, bool up)
    {
        // No gap is negative. Move the point until 12 digits stand before it.
        BigInteger scaled = BigInteger.Max(0, bound.Numerator);
        byte places = 0;
        while (places < MostPlaces && scaled < bound.Denominator * LeastTwelveDigits)
        {
            scaled *= 10;
            places++;
        }

        // Round to an integer, and drop its trailing zeros.
        long digits = (long)((scaled + (up ? bound.Denominator - 1 : 0)) / bound.Denominator);
        while (places > 0 && digits % 10 == 0)
        {
            digits /= 10;
            places--;
        }

        return new decimal((int)digits, (int)(digits >> 32), 0, isNegative: false, places);
    }
}
