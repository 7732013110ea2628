namespace ExactSymId.Discovery;

/// <summary>
/// A term, written in the distinct axes of a <see cref="GroupPlacement"/> that it involves. A monomial is the product of its factors.
/// A wave is the sign times the sine or cosine of 2π times the sum of its factors.
/// </summary>
/// <param name="Sign">1, or −1 for a sine that is written with its frequency negated.</param>
/// <param name="Factors">What the term holds of each axis.</param>
/// <param name="FixedPart">A number for what it holds of the inputs that the group fixes, equal only for equal parts; 0 for nothing.</param>
internal sealed record TermForm(int Sign, TermFactor[] Factors, int FixedPart);

/// <summary>What a term holds of one axis.</summary>
/// <param name="Axis">The axis.</param>
/// <param name="Degree">In a monomial, the sum of the exponents of its copies; 0 in a wave.</param>
/// <param name="Role">In a monomial, a positive number for those exponents. In a wave, one for whether it is a sine.</param>
/// <param name="Multiples">In a wave, the frequency's entry at each copy; empty in a monomial.</param>
internal sealed record TermFactor(int Axis, int Degree, int Role, (int Copy, int Multiple)[] Multiples);
