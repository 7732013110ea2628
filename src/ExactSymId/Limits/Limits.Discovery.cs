namespace ExactSymId;

internal static partial class Limits
{
    /// <summary>The most candidate groups.</summary>
    public const int Candidates = 10_000;

    /// <summary>The estimated work, in about nanoseconds, after which a search with no limit on its tests is cut short.</summary>
    public const double SearchWork = 1e11;

    /// <summary>A search that has met more rivals is cut short.</summary>
    public const int SearchRivals = 200;

    /// <summary>No subgroup gets more random draws than this.</summary>
    public const int BranchDraws = 100_000;

    /// <summary>The most subgroups that are held at one level of the chain.</summary>
    public const int LowIndexSubgroups = 20_000;

    /// <summary>The most images of points, roughly, that the search may compute.</summary>
    public const long LowIndexWork = 10_000_000_000;

    /// <summary>The most pairs of a true group and a rival.</summary>
    public const int SeparationPairs = 50_000;

    /// <summary>The largest ambient group whose elements are sorted.</summary>
    public const int SeparationAmbientOrder = 4_000_000;

    /// <summary>The most parameters of a rival.</summary>
    public const int RivalParameters = 15_000;

    /// <summary>The largest order at which the spectrum of a connected graph is bounded.</summary>
    public const int CayleyOrder = 500_000;

    /// <summary>The most elements in the multiset.</summary>
    public const int CayleyElements = 1_000_000;

    /// <summary>The most entries in the table of neighbours.</summary>
    public const int CayleyEdges = 100_000_000;
}
