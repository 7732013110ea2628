using System.Globalization;
using ExactSymId.Notation;
using ExactSymId.Numbers;

namespace ExactSymId.Estimation;

/// <summary>Writes estimates with the digits that they deserve.</summary>
internal static class NumberText
{
    /// <summary>The shortest decimal that reads back as a double.</summary>
    public static Cyclotomic Shortest(double value) => NumeralParser.ParseExact(value.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>A value down to the second digit of its standard error, or further if the equations would fit worse without more.</summary>
    public static string Value(EstimatedNumber number) => number.StandardError switch
    {
        null => "?",
        0 => CoefficientText.PlainFactor(number.AsExact, isExact: false),
        double error => ToPlace(number.InModel, Math.Min(LeadingPlace(error) - 1, LeadingPlace(number.Resolution))),
    };

    /// <summary>A value down to the second digit of its standard error. One with no error, or below that digit, is written short.</summary>
    public static string Value(double value, double error) =>
        error == 0 ? $"{value:g6}" : Math.Abs(value) < Math.Pow(10, LeadingPlace(error) - 1) ? "0" : ToPlace(value, LeadingPlace(error) - 1);

    /// <summary>A positive number to two digits.</summary>
    public static string TwoDigits(double value) => value > 0 ? ToPlace(value, LeadingPlace(value) - 1) : "0";

    /// <summary>One of these texts in LaTeX.</summary>
    public static string InLatex(string text) =>
        text.Split('e') is [string digits, string exponent] ? $@"{digits} \times 10^{{{int.Parse(exponent, CultureInfo.InvariantCulture)}}}" : text;

    /// <summary>The power of ten of the first digit, once the number is rounded to two.</summary>
    private static int LeadingPlace(double value) => (int)Math.Floor(Math.Log10(value / 0.995));

    /// <summary>A number whose last digit counts 10^place. It keeps at least one digit, and no more than a double has.</summary>
    private static string ToPlace(double value, int place)
    {
        if (value == 0)
        {
            return "0";
        }

        place = Math.Clamp(place, LeadingPlace(Math.Abs(value)) - 15, (int)Math.Floor(Math.Log10(Math.Abs(value))));
        var rounded = new RoundedDecimal(new BigInteger(Math.Round(value / Math.Pow(10, place))), place);
        return place is >= 0 and <= 3 ? rounded.Value.ToString() : rounded.ToString();
    }
}
