namespace ExactSymId;

internal static partial class Limits
{
    /// <summary>The most groups that a search in noisy data tests, unless it is told another number.</summary>
    public const int NoisyTests = 1000;

    /// <summary>
    /// The most parameters that are fitted together only so that candidates can be tested against them. It also bounds the
    /// parameters, and the dimension of the ambient algebra, in a search for a Lie algebra.
    /// </summary>
    public const int ReferenceParameters = 1200;
}
