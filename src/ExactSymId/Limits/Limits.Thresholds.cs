namespace ExactSymId;

// The limits on thresholds and bases. docs/reference/thresholds.md describes the two routes to a threshold: the orbit formula, and
// the rank route, which computes ranks modulo a prime. The dimension is the number of coordinates of the state.
internal static partial class Limits
{
    /// <summary>
    /// The largest size of a cycle index, the formula that counts orbits of monomials without listing them.
    /// The size is q·min(q, d), for features of degree up to q in dimension d.
    /// </summary>
    public const int CycleIndexSize = 40_000;

    /// <summary>The most steps, each about one image of a point, for the parts of a cycle index that have no formula.</summary>
    public const long OrbitCountSteps = 50_000_000_000;

    /// <summary>The largest size or degree in the formulas that count the partitions of an integer (PartitionFormulas).</summary>
    public const int PartitionSize = 4000;

    /// <summary>The most coefficients (dimension times monomials) of a system whose exact basis is listed.</summary>
    public const int ExactBasisCoefficients = 50_000_000;

    /// <summary>The most coefficients, one for each pair of a monomial and an equation, that are sorted into orbits.</summary>
    public const int OrbitSearchCoefficients = 200_000_000;

    /// <summary>
    /// The most unknowns in the linear system for the equivariant maps under matrices that are not monomial.
    /// There is one for each orbit sum: a map whose coefficients lie on one orbit of some monomial elements of the group.
    /// </summary>
    public const int CombinedOrbitSums = 20_000;

    /// <summary>The most monomials of one degree, times the dimension, into which a matrix that is not monomial is substituted.</summary>
    public const int SubstitutionSize = 50_000_000;

    /// <summary>The largest dimension on the rank route, which splits the state into subspaces that the group maps to themselves.</summary>
    public const int RankRouteDimension = 2000;

    /// <summary>
    /// The most parameters on the rank route. The number in a block is computed modulo a prime, as the trace of a matrix.
    /// This limit lies below every prime that the route uses, so the residue is the number itself.
    /// </summary>
    public const int RankRouteParameters = 500_000;

    /// <summary>The most multiplications that the rank route may take to evaluate the basis maps along a trajectory and to find their ranks.</summary>
    public const long RankRouteMultiplications = 100_000_000_000_000;

    /// <summary>The most residues (numbers modulo the prime) in the values of the terms and the blocks' design matrices together.</summary>
    public const long RankRouteResidues = 1_000_000_000;

    // The next six bound the method of products, which evaluates the maps of a high degree without expanding them (proofs/products.md).
    // Past any of them the maps are expanded.

    /// <summary>The largest dimension for products.</summary>
    public const int ProductDimension = 64;

    /// <summary>The most vectors that the group permutes, for products.</summary>
    public const int ProductPoints = 5000;

    /// <summary>The most cosets in the search for the elements that stand for the group in Molien's formula.</summary>
    public const int MolienCosets = 200_000;

    /// <summary>The most such cosets, times the vectors that the group permutes.</summary>
    public const int MolienCosetEntries = 40_000_000;

    /// <summary>The most residues in all orbits of pairs of a linear form and a vector.</summary>
    public const int PairOrbitEntries = 16_000_000;

    /// <summary>The most terms in the sums over those orbits at all states: in the search for a basis, and again along the trajectory.</summary>
    public const long PairOrbitEvaluations = 1_000_000_000;

    /// <summary>
    /// The most parameters, and the most unknown coefficients of an annihilator, in the search for a thin subspace: many maps whose
    /// values span few directions at each state. An <i>annihilator</i> shows that they are few. It is a vector a of functions with
    /// Σ a_i·f_i = 0 for each of those maps f (proofs/thin-subspace.md).
    /// </summary>
    public const int ThinSubspaceUnknowns = 2000;

    /// <summary>The most equations for which annihilators are found by solving for their coefficients. Past it, cofactors are quicker.</summary>
    public const int SolvedAnnihilatorOutputs = 200;

    /// <summary>The most pairs of terms that are multiplied to build annihilators from cofactors, and to check them.</summary>
    public const int AnnihilatorProducts = 20_000_000;

    /// <summary>The most rows of a minor, when an annihilator's entries are cofactors: minors of the matrix of the maps.</summary>
    public const int AnnihilatorMinorSize = 64;

    /// <summary>
    /// The most multiplications of 32-bit words, roughly, in one trial of a sampled lower bound.
    /// A trial finds the rank along one random trajectory modulo a large random prime.
    /// </summary>
    public const double SampledTrialWork = 2e11;

    /// <summary>The most random numbers that are tested in the search for the prime of one such trial.</summary>
    public const int PrimeDraws = 1 << 20;
}
