namespace ExactSymId;

internal static partial class Limits
{
    /// <summary>The largest conductor that arithmetic may reach.</summary>
    public const int Conductor = 100_000;

    /// <summary>The most turns whose exponential is taken.</summary>
    public const int ImaginaryTurns = 10_000;

    /// <summary>The largest argument of exp in a feature or an ansatz, either way.</summary>
    public const int ExponentialArgument = 100_000;

    /// <summary>The most entries in an exact matrix.</summary>
    public const int ExactMatrixEntries = 250_000_000;

    /// <summary>The most entries in a matrix modulo a prime.</summary>
    public const int ModularMatrixEntries = 2_000_000_000;

    /// <summary>The highest degree φ(n) of a cyclotomic field over which an irrational result is lifted.</summary>
    public const int LiftedFieldDegree = 10_000;
}
