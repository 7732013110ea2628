using ExactSymId.Identification.Rounded;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>Guesses the fractions behind the entries of a vector. A guess proves nothing, and is always put to a fit.</summary>
internal static class ExactWeights
{
    /// <summary>The largest common denominator that is tried.</summary>
    private const int MaxDenominator = 5_000_000;

    /// <summary>A denominator is tried only while an entry's window covers at most this share of the gap between two fractions.</summary>
    private const double MaxCoverage = 0.05;

    /// <summary>Each entry as a clearly simple number; null if some entry is none.</summary>
    /// <param name="vector">The vector.</param>
    /// <param name="share">The share of its errors that is allowed for. They assume the worst, so the true ones are far smaller.</param>
    public static Cyclotomic[]? Simple(NearKernelVector vector, double share)
    {
        Cyclotomic?[] guesses = [.. vector.Weights.Zip(vector.Errors, (weight, error) => Guess(weight, share * error))];
        return Array.TrueForAll(guesses, guess => guess is not null) ? Array.ConvertAll(guesses, guess => guess!.Value) : null;
    }

    /// <summary>
    /// The entries over the least denominator that suits them all; null if there is none. In a skewed basis the entries are long fractions
    /// with one denominator. No entry alone has the digits to show it, but a wrong denominator rarely suits many.
    /// </summary>
    public static Cyclotomic[]? OverCommonDenominator(NearKernelVector vector, double share)
    {
        (double Weight, double Window)[] entries =
            [.. vector.Weights.Zip(vector.Errors, (weight, error) => (weight, share * error)).Where(entry => Math.Abs(entry.weight) > entry.Item2)];
        double largest = Math.Min(MaxDenominator, MaxCoverage / (2 * entries.Select(entry => entry.Window).DefaultIfEmpty().Max()));
        for (int denominator = 1; denominator <= largest; denominator++)
        {
            if (SuitsAll(entries, denominator))
            {
                return [.. vector.Weights.Zip(vector.Errors, (weight, error) => Math.Abs(weight) > share * error ? Nearest(weight, denominator) : Cyclotomic.Zero)];
            }
        }

        return null;
    }

    private static Cyclotomic? Guess(double weight, double window) => window == 0 ? Nearest(weight, 1) : SimpleNumber.Near(weight, window);

    private static Cyclotomic Nearest(double weight, int denominator) => Cyclotomic.Fraction(new BigInteger(Math.Round(weight * denominator)), denominator);

    private static bool SuitsAll((double Weight, double Window)[] entries, int denominator)
    {
        foreach ((double weight, double window) in entries)
        {
            double numerator = weight * denominator;
            if (Math.Abs(numerator - Math.Round(numerator)) > window * denominator)
            {
                return false;
            }
        }

        return true;
    }
}
