namespace ExactSymId.Identification.Rounded;

/// <summary>What a <see cref="RoundedSolution{T}"/> offers whatever its arithmetic.</summary>
internal interface IRoundedSolution
{
    /// <summary>Each parameter of the basis, by its number, with its error bound.</summary>
    IEnumerable<(int Parameter, BoundedNumber Value)> ParameterValues { get; }
}
