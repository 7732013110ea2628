namespace ExactSymId;

internal static partial class Limits
{
    /// <summary>The largest degree of a feature.</summary>
    public const int FeatureDegree = 1000;

    /// <summary>The most entries in a dense exact matrix over the features.</summary>
    public const int FeatureMatrixEntries = 50_000_000;

    /// <summary>The most features that are listed as polynomials.</summary>
    public const int ListedFeatures = 2_000_000;

    /// <summary>The largest absolute value of an entry in the frequency of a feature.</summary>
    public const int FrequencyEntry = 100_000;

    /// <summary>The largest such entry in any other term, such as a product of features.</summary>
    public const int TermFrequencyEntry = 10_000_000;

    /// <summary>The most that the degrees of the monomials may sum to, counting 1 more for each.</summary>
    public const int MonomialListSize = 200_000_000;

    /// <summary>The most frequencies.</summary>
    public const int Frequencies = 1_000_000;

    /// <summary>The most entries in all frequencies together.</summary>
    public const int FrequencyEntries = 50_000_000;

    /// <summary>The most pairs of terms that one product may multiply out.</summary>
    public const int ProductTerms = 1_000_000;

    /// <summary>The most that the terms in a monomial's image, times its degree squared, may be.</summary>
    public const int MonomialImageSize = 100_000_000;
}
