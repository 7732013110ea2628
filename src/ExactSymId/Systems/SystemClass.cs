using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>
/// The systems among which the true one is sought: all that is assumed about it before any data are seen. Thresholds, fits,
/// discovery, simulation and sweeps each take one. It is immutable, and safe to share between threads.
/// </summary>
/// <remarks>
/// A class is the span of r maps f_1, …, f_r, and a system in it is x' = θ_1·f_1(x) + … + θ_r·f_r(x). The numbers θ are its
/// <i>parameters</i>. Each observed step gives linear equations for them, and the matrix of all those equations is the
/// <i>design matrix</i>. Algorithms ask a class for its maps, and never work them out from the features and the group.
/// </remarks>
/// <example>
/// <code>
/// SystemClass rings = SystemClass.Of(FeatureMap.UpToDegree(10, 2), FiniteGroup.Dihedral(10));
/// Console.WriteLine(Threshold.Compute(rings).Steps);
/// </code>
/// </example>
public abstract class SystemClass
{
    private EquivariantBasis? basis;

    private protected SystemClass()
    {
    }

    /// <summary>The number d of coordinates of the state.</summary>
    public abstract int Dimension { get; }

    /// <summary>A group under which every system of the class is equivariant: f(gx) = g·f(x) for each element g.</summary>
    public abstract FiniteGroup Group { get; }

    /// <summary>The functions from which the equations are built.</summary>
    public abstract FeatureMap Features { get; }

    /// <summary>The terms over which the maps of the class are written.</summary>
    internal MonomialSet Terms => Features.Terms;

    /// <summary>The highest degree of a term.</summary>
    internal int Degree => Features.Degree;

    /// <summary>The least n such that the field of the n-th roots of unity holds every number that defines the class.</summary>
    internal int Conductor => Cyclotomic.CommonConductor(Group.Conductor, Features.Conductor);

    /// <summary>Whether the maps are polynomials, and so have exact values at exact states. Sines and cosines do not.</summary>
    internal bool IsPolynomial => !Features.HasWaves;

    /// <summary>The exact basis, computed on first use. Much else is known without it, so ask only when it is needed.</summary>
    /// <exception cref="LimitExceededException">The basis is too large to list.</exception>
    internal EquivariantBasis Basis => basis ??= new EquivariantBasis(this, ListMaps());

    /// <summary>Whether <see cref="CountOrbits"/> gives the threshold.</summary>
    internal abstract bool HasOrbitFormula { get; }

    /// <summary>A bound on the size of the basis's coefficients, when one is known without the basis.</summary>
    internal abstract Height? KnownHeight { get; }

    /// <summary>A text that differs between different classes, from which random draws are seeded.</summary>
    internal abstract string Fingerprint { get; }

    /// <summary>The systems x' = WΦ(x), with any matrix W, that are equivariant under a group.</summary>
    /// <param name="features">The features Φ.</param>
    /// <param name="group">The symmetry group; null for no symmetry.</param>
    /// <exception cref="FeaturesNotClosedException">The group does not act on the features.</exception>
    /// <exception cref="DimensionMismatchException">The group and the features differ in dimension.</exception>
    public static SystemClass Of(FeatureMap features, FiniteGroup? group = null)
    {
        ArgumentNullException.ThrowIfNull(features);
        group ??= FiniteGroup.Trivial(features.Dimension);
        features.RequireClosedUnder(group);
        return new DenseClass(features, group);
    }

    /// <summary>The same kind of systems, with another group in place of <see cref="Group"/>.</summary>
    /// <exception cref="InvalidInputException">The group does not act on such systems. The subclass says why.</exception>
    public abstract SystemClass Under(FiniteGroup group);

    /// <summary>As <see cref="Of"/>, for the calls that take a group and features, and must be given both.</summary>
    internal static SystemClass OfPair(FiniteGroup group, FeatureMap features)
    {
        ArgumentNullException.ThrowIfNull(group);
        return Of(features, group);
    }

    /// <summary>The threshold and the number of parameters, by a formula that needs no rank. Ask <see cref="HasOrbitFormula"/> first.</summary>
    internal abstract OrbitCounts CountOrbits();

    /// <summary>The class modulo one suitable prime after another, with its independent blocks. The sequence ends only with an error.</summary>
    internal abstract IEnumerable<ModularClass> Reductions(RandomSource random);

    /// <summary>Writes the fields of a certificate's problem, from which the verifier derives the class anew.</summary>
    /// <param name="json">The writer, inside the problem's object.</param>
    /// <param name="byOrbitFormula">Whether the evidence is the orbit formula, for which a group may go by its name.</param>
    internal abstract void WriteProblem(Utf8JsonWriter json, bool byOrbitFormula = false);

    /// <summary>The maps of the exact basis, in reduced echelon form.</summary>
    private protected abstract SparseMap<Cyclotomic>[] ListMaps();
}
