namespace ExactSymId;

internal static partial class Limits
{
    /// <summary>The most numbers in the data of an estimate, all of which it keeps in memory.</summary>
    public const int EstimatedNumbers = 100_000_000;

    /// <summary>The largest size of one of them. Sums of squares of their powers must stay within the range of doubles.</summary>
    public const double EstimatedMagnitude = 1e50;

    /// <summary>The most parameters that are estimated together.</summary>
    public const int EstimatedParameters = 4000;

    /// <summary>The most numbers in the start of a window, where only windows will do: the coordinates, times one more than the delays.</summary>
    public const int WindowStart = 400;

    /// <summary>With more numbers in a start than this, a single estimate under measurement noise is made without windows.</summary>
    public const int SmallStart = 50;

    /// <summary>So it is with more parameters than this.</summary>
    public const int SmallParameters = 1000;
}
