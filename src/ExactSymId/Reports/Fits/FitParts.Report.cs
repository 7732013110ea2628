using static ExactSymId.Reports.Wording;

namespace ExactSymId.Identification;

public sealed partial class RoundingReport
{
    /// <summary>A line that says what each rounded number was taken to stand for.</summary>
    public override string ToString()
    {
        string digits = FewestDigits == MostDigits ? $"{MostDigits}" : $"{FewestDigits} to {MostDigits}";
        string radius = (Tolerance, MostDigits) switch
        {
            (double given, _) => AllDigits(given),
            (_, null) => "one unit of its last bit (auto)",
            _ => $"one unit of its last place, at {digits} significant {(MostDigits == 1 ? "digit" : "digits")} (auto)",
        };
        return $"Tolerance: each number within {radius}, and {TwoDigits(Allowance)} of each term for {ArithmeticBits}-bit arithmetic.";
    }
}

public sealed partial class Shortfall
{
    /// <summary>A line such as "generic data would need 2 more steps (proved)".</summary>
    public override string ToString()
    {
        string standing = Standing == Standing.Bounded ? "by a random trial" : Standing.Word();
        string length = MissingSteps switch
        {
            _ when LeastDimension > 0 => $"no data leave a dimension below {LeastDimension} (proved)",
            null => $"no number of further steps is enough ({standing})",
            0 => "generic data of this length would be enough",
            int more => $"generic data would need {Count(more, "more step")} ({standing})",
        };
        if (WithEnoughTrajectories is { } enough)
        {
            length += $", but {enough.Trajectories} trajectories are";
        }

        return Cause is null ? length : $"{length}; here {Cause}";
    }
}
