namespace ExactSymId.Discovery;

/// <summary>
/// A term, written in the distinct coordinates that it involves. A monomial is the product of its factors' powers.
/// A wave is the sign times the sine or cosine of 2π times the sum of its factors' multiples.
/// </summary>
internal sealed record TermForm(int Sign, bool IsSine, TermFactor[] Factors);

/// <summary>A coordinate in a term.</summary>
/// <param name="Variable">The coordinate.</param>
/// <param name="Exponent">Its power in a monomial; 0 in a wave.</param>
/// <param name="Multiple">Its entry in the frequency of a wave; 0 in a monomial.</param>
internal readonly record struct TermFactor(int Variable, int Exponent, int Multiple);
