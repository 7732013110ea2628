namespace ExactSymId;

internal static partial class Limits
{
    /// <summary>The most that the degree times the smaller of the degree and the dimension may be.</summary>
    public const int CycleIndexSize = 40_000;

    /// <summary>The largest size or degree in a partition formula.</summary>
    public const int PartitionSize = 4000;

    /// <summary>The most coefficients (dimension times monomials) of a system whose exact basis is listed.</summary>
    public const int ExactBasisCoefficients = 50_000_000;

    /// <summary>The most pairs that are searched.</summary>
    public const int OrbitSearchCoefficients = 200_000_000;

    /// <summary>The most orbit sums that may be combined.</summary>
    public const int CombinedOrbitSums = 20_000;

    /// <summary>The most monomials times variables in one degree.</summary>
    public const int SubstitutionSize = 50_000_000;

    /// <summary>The largest dimension that is split.</summary>
    public const int RankRouteDimension = 2000;

    /// <summary>The most parameters on the rank route. A block's size is read from a trace, so this lies below every prime.</summary>
    public const int RankRouteParameters = 500_000;

    /// <summary>The most multiplications that evaluating the maps may take.</summary>
    public const long RankRouteMultiplications = 100_000_000_000_000;

    /// <summary>The most residues that the blocks may hold.</summary>
    public const long RankRouteResidues = 1_000_000_000;

    /// <summary>The most parameters, and the most unknown coefficients of an annihilator, in a search.</summary>
    public const int ThinSubspaceUnknowns = 2000;

    /// <summary>The most equations for which annihilators are found by solving for their coefficients. Past it, cofactors are quicker.</summary>
    public const int SolvedAnnihilatorOutputs = 200;

    /// <summary>The most pairs of terms that are multiplied, in the minors and in the check together.</summary>
    public const int AnnihilatorProducts = 20_000_000;

    /// <summary>The most rows of a minor in an annihilator.</summary>
    public const int AnnihilatorMinorSize = 64;

    /// <summary>The most word multiplications, roughly, that one trial may take.</summary>
    public const double SampledTrialWork = 2e11;

    /// <summary>The most candidates that are drawn for one prime.</summary>
    public const int PrimeDraws = 1 << 20;
}
