using ExactSymId.Identification;

namespace ExactSymId.Estimation;

/// <summary>Where the noise enters.</summary>
public enum NoiseKind
{
    /// <summary>Each step adds independent noise to the state, and the rows record the state exactly.</summary>
    Process,

    /// <summary>The system runs without noise, and each row is its state plus independent noise.</summary>
    Measurement,
}

/// <summary>How a system is estimated.</summary>
/// <param name="Noise">Where the noise enters. Its size is estimated.</param>
public sealed record EstimateOptions(NoiseKind Noise)
{
    /// <summary>Whether to leave out the terms that the data do not support.</summary>
    public bool Sparse { get; init; }

    /// <summary>The coordinates that are angles, and are stored only up to whole periods.</summary>
    public IReadOnlyList<Period> Periods
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The standard error that is wanted for every coefficient. The estimate then says how many more steps that takes.</summary>
    /// <exception cref="InvalidInputException">It is not a positive number.</exception>
    public double? Precision
    {
        get;
        init => field = value is null or (> 0 and < double.PositiveInfinity)
            ? value
            : throw new InvalidInputException($"{Setting.Precision} is {value}. Give a positive number, such as 0.001.");
    }
}
