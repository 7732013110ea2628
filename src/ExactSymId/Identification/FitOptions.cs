using System.Globalization;
using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>How many equivariant systems fit the data.</summary>
public enum FitStatus
{
    /// <summary>Exactly one; for rounded data, all that fit lie within the error bounds of one.</summary>
    Unique,

    /// <summary>Infinitely many, or a whole affine space modulo a prime; for rounded data, some fit and no bound on them is proved.</summary>
    Underdetermined,

    /// <summary>None.</summary>
    Infeasible,

    /// <summary>Only for rounded data: neither a fit within the tolerance nor a refutation was found. What is shown holds at the multiple <see cref="RoundingReport.Misfit"/> of it.</summary>
    Undecided,
}

/// <summary>A step of a trajectory.</summary>
/// <param name="Trajectory">The trajectory.</param>
/// <param name="Step">The number of the step, from 1. It leads from the state of that number, or with L delays from L states later, to the next. For a flow it is that row.</param>
/// <param name="Line">The line of the file that holds the state at its end, if there is one.</param>
public sealed record StepPlace(Trajectory Trajectory, int Step, int? Line);

/// <summary>Settings for the computation of a <see cref="Fit"/>.</summary>
public sealed record FitOptions
{
    /// <summary>How far each number may lie from the true one. Zero reads the data exactly, and null works from their digits.</summary>
    /// <exception cref="InvalidInputException">It is negative or not finite.</exception>
    public double? Tolerance
    {
        get;
        init => field = value is null or (>= 0 and < double.PositiveInfinity)
            ? value
            : throw new InvalidInputException(string.Create(CultureInfo.InvariantCulture, $"The tolerance is {value}. Give a finite number of at least 0."));
    }

    /// <summary>The prime, for trajectories over a prime field.</summary>
    public BigInteger? Modulus { get; init; }

    /// <summary>The coordinates that are angles and are stored wrapped. They need real, rounded data.</summary>
    public IReadOnlyList<Period> Periods
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>Fixes all randomness.</summary>
    public ulong Seed { get; init; } = RandomSource.DefaultSeed;
}
