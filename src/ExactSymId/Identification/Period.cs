namespace ExactSymId.Identification;

/// <summary>Says that a coordinate is an angle which is stored wrapped, that is, only up to whole periods.</summary>
/// <remarks>
/// The equations see the stored angle, and give the next one before it is wrapped. That next angle is assumed to lie within
/// half a period of the present one. Where the known terms of an ansatz hold the angle itself, as q + p does in
/// q' = q + p + k·sin(q), it is assumed to lie within half a period of those terms instead.
/// </remarks>
public sealed record Period
{
    /// <summary>A period for one coordinate, or for all.</summary>
    /// <param name="length">The period. It is taken to be right to its last bit, so <see cref="Math.Tau"/> stands for 2π.</param>
    /// <param name="column">The name of a column of the state, or x1, x2, …; null for every coordinate that has no period of its own.</param>
    /// <exception cref="InvalidInputException">The length is not a positive number from 1e-100 to 1e100.</exception>
    public Period(double length, string? column = null)
    {
        Length = length is >= 1e-100 and <= 1e100 ? length : throw new InvalidInputException($"The period is {length}. Give a number from 1e-100 to 1e100.");
        Column = column;
    }

    /// <summary>The period.</summary>
    public double Length { get; }

    /// <summary>The name of the column; null for every coordinate that has no period of its own.</summary>
    public string? Column { get; }

    /// <summary>The form <c>q=360</c>, or the length alone.</summary>
    public override string ToString() => Column is null ? $"{Length}" : $"{Column}={Length}";
}
