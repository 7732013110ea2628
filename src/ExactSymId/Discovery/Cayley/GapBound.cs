namespace ExactSymId.Discovery;

/// <summary>An exact bound on a gap. Its denominator is positive. It is only ever rounded, so it is not reduced.</summary>
internal readonly record struct GapBound(BigInteger Numerator, BigInteger Denominator)
{
    /// <summary>No gap is less than this.</summary>
    public static GapBound Zero => new(0, 1);

    /// <summary>No gap is more than this, as all eigenvalues lie from −1 to 1.</summary>
    public static GapBound Two => new(2, 1);
}
