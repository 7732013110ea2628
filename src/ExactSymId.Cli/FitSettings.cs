using System.CommandLine;
using System.Globalization;
using ExactSymId.Identification;
using ExactSymId.Notation;

namespace ExactSymId.Cli;

/// <summary>The options --tolerance, --modulus, --period and --seed, which say how data are fitted.</summary>
internal sealed class FitSettings
{
    private readonly Option<string> tolerance = new("--tolerance")
    {
        Description = "How far each number may be off: auto (from the digits), 0 (exact) or a number.",
        HelpName = "auto|0|X",
    };

    private readonly Option<string[]> periods = new("--period")
    {
        Description = "Angles are stored wrapped: q=2*pi for one column, or a period alone for all. A step must move less than half of it.",
        HelpName = "[NAME=]X",
    };

    private readonly Option<string> modulus = CommonOptions.Modulus("The trajectories are over the field of this prime.");
    private readonly Option<ulong> seed = CommonOptions.Seed();

    public FitSettings(Command command) => command.AddOptions(tolerance, modulus, periods, seed);

    public FitOptions Read(ParseResult parsed) => new()
    {
        Tolerance = ReadTolerance(parsed.GetValue(tolerance)),
        Modulus = parsed.GetPositive(modulus, "a prime"),
        Periods = [.. (parsed.GetValue(periods) ?? []).SelectMany(PeriodNotation.Parse)],
        Seed = parsed.GetValue(seed),
    };

    private static double? ReadTolerance(string? text)
    {
        if (text is null or "auto")
        {
            return null;
        }

        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);

        // A number too small for a double would become 0, which means that the data are exact.
        bool hasUnderflowed = value == 0 && text.Split('e', 'E')[0].Any(digit => digit is > '0' and <= '9');
        return isNumber && !hasUnderflowed
            ? value
            : throw new InvalidInputException($"--tolerance is '{text}'. Give auto, 0 or a number from 1e-308 up, such as 1e-6.");
    }
}
