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

    /// <summary>The share of a search's work that may go into suggesting a bound on the index.</summary>
    public const double SuggestionShare = 0.02;

    /// <summary>The most rivals for which it is worked out how many steps tell them apart. Every ordered pair is compared.</summary>
    public const int ComparedRivals = 8;

    /// <summary>The most parameters in the fit without symmetry that checks whether data are generic.</summary>
    public const int DegeneracyParameters = 20_000;

    /// <summary>The most features for that check on rounded data.</summary>
    public const int DegeneracyRoundedFeatures = 256;

    /// <summary>The most features for that check on rounded data with more digits than a double has.</summary>
    public const int DegeneracyLongFeatures = 32;

    /// <summary>The most tuples in the graph of a system's coefficients. Past it and the next limit, backtracking takes over.</summary>
    public const long GraphTuples = 2_000_000;

    /// <summary>A graph with more tuples than that is still built if it has at most this many for each coefficient.</summary>
    public const long GraphTuplesPerCoefficient = 16;

    /// <summary>The most entries in the matrix whose kernel is the Lie algebra of a system.</summary>
    public const long DefectEntries = 10_000_000;

    /// <summary>The most guessed generators that are fitted one by one, when they do not fit together.</summary>
    public const int SingleGeneratorFits = 16;

    /// <summary>The largest dimension of a Lie algebra for which a name is sought.</summary>
    public const int NamedAlgebraDimension = 66;

    /// <summary>The most real coordinates of such an algebra.</summary>
    public const int NamedAlgebraCoordinates = 64;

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

    /// <summary>The most entries in the stored vectors of a Lanczos run. It stops there, and its bounds are wider.</summary>
    public const double LanczosEntries = 6e7;

    /// <summary>The most visits to an edge in a Lanczos run, with the same effect.</summary>
    public const double LanczosVisits = 4e9;
}
