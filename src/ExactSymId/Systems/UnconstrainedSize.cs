namespace ExactSymId.Systems;

/// <summary>The size of a class without its group.</summary>
/// <param name="Parameters">The number of its parameters.</param>
/// <param name="LongestEquation">The most parameters in one equation. One trajectory needs at least so many steps, since each gives one row for it.</param>
internal readonly record struct UnconstrainedSize(BigInteger Parameters, BigInteger LongestEquation);
