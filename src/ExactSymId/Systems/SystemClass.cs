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
/// A class is a known map f_0, often zero, plus the span of r maps f_1, …, f_r. A system in it is x' = f_0 + θ_1·f_1 + … + θ_r·f_r,
/// and the numbers θ are its <i>parameters</i>. Each observed step gives linear equations for them, and the matrix of all those
/// equations is the <i>design matrix</i>. Algorithms ask a class for its maps, and never work them out from the features and the group.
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

    private protected SystemClass(SystemLayout layout) => Layout = layout;

    /// <summary>What the equations depend on, and whether they are those of a map or of a flow.</summary>
    public SystemLayout Layout { get; }

    /// <summary>The number d of coordinates of the state.</summary>
    public int Dimension => Layout.Dimension;

    /// <summary>A group under which every system of the class is equivariant: f(gx) = g·f(x) for each element g.</summary>
    public abstract SymmetryGroup Symmetry { get; }

    /// <summary>The <see cref="Symmetry"/>, for callers that need it to be finite.</summary>
    /// <exception cref="InfiniteGroupException">It is a Lie group.</exception>
    public FiniteGroup Group => Symmetry.RequireFinite();

    /// <summary>The functions of the variables from which the equations are built. For a network or an ansatz they are all the terms that occur.</summary>
    public abstract FeatureMap Features { get; }

    /// <summary>The group if it is a Lie group, and otherwise null. Asking does not list the generators of a large network's group.</summary>
    internal virtual LieGroup? Lie => Symmetry as LieGroup;

    /// <summary>The order of the group; null for a Lie group. For a large network this is known long before its generators could be listed.</summary>
    internal virtual BigInteger? GroupOrder => (Symmetry as FiniteGroup)?.Order;

    /// <summary>How the parts of the class were read, in sentences to show with any answer about it.</summary>
    internal virtual IReadOnlyList<string> Notes => Symmetry.Notes;

    /// <summary>The class's own names for the coordinates and then the inputs; null for x1, x2, …, u1, u2, ….</summary>
    internal virtual IReadOnlyList<string>? ColumnNames => null;

    /// <summary>The terms over which the maps of the class are written.</summary>
    internal abstract MonomialSet Terms { get; }

    /// <summary>The most terms that one equation can hold.</summary>
    internal virtual int TermsInEquation => Terms.Count;

    /// <summary>The number of features.</summary>
    internal virtual BigInteger FeatureCount => Terms.Count;

    /// <summary>The highest degree of a term.</summary>
    internal virtual int Degree => Terms.PolynomialDegree;

    /// <summary>The least n such that the field of the n-th roots of unity holds every number that defines the class.</summary>
    internal abstract int Conductor { get; }

    /// <summary>Whether the maps are polynomials, and so have exact values at exact states. Waves and functions do not.</summary>
    internal virtual bool IsPolynomial => Terms.Waves.Count == 0 && Layout.Functions.Count == 0;

    /// <summary>The exact basis, computed on first use. Much else is known without it, so ask only when it is needed.</summary>
    /// <exception cref="LimitExceededException">The basis is too large to list.</exception>
    internal EquivariantBasis Basis => basis ??= ListBasis();

    /// <summary>Whether <see cref="CountOrbits"/> gives the threshold.</summary>
    internal virtual bool HasOrbitFormula => false;

    /// <summary>
    /// Whether this is the class of the paper: a map of the state alone, in which any equation may hold any feature.
    /// Only that class splits into irreducible blocks, and so has <see cref="Reductions"/>. Its saved files have format 1.
    /// </summary>
    internal virtual bool IsPlain => false;

    /// <summary>A bound on the size of the basis's coefficients, when one is known without the basis.</summary>
    internal virtual Height? KnownHeight => null;

    /// <summary>What the class would be without its group, if that is known by counting; otherwise null.</summary>
    internal virtual UnconstrainedSize? WithoutSymmetry => null;

    /// <summary>Whether the verifier builds the exact basis from the problem, so that a certificate of format 2 need not list it.</summary>
    internal virtual bool VerifierDerivesBasis => false;

    /// <summary>What decides whether a prime leaves the class as it is.</summary>
    internal abstract ModularBehaviour ModularBehaviour { get; }

    /// <summary>A text that differs between different classes, from which random draws are seeded.</summary>
    internal virtual string Fingerprint => ProblemJson.Line(json => WriteProblem(json));

    /// <summary>The systems x' = WΦ(x), with any matrix W, that are equivariant under a group.</summary>
    /// <param name="features">The features Φ.</param>
    /// <param name="group">The symmetry group; null for no symmetry.</param>
    /// <exception cref="FeaturesNotClosedException">The group does not act on the features.</exception>
    /// <exception cref="DimensionMismatchException">The group and the features differ in dimension.</exception>
    public static SystemClass Of(FeatureMap features, SymmetryGroup? group = null)
    {
        ArgumentNullException.ThrowIfNull(features);
        return Of(new SystemLayout(features.Dimension - features.Functions.Count), features, group);
    }

    /// <summary>The systems with delays, with inputs or in continuous time, in which any equation may hold any feature.</summary>
    /// <param name="layout">The variables, and the kind of time.</param>
    /// <param name="features">Features of all the variables.</param>
    /// <param name="group">A group on the state, which then fixes the inputs, or on the state and the inputs; null for no symmetry.</param>
    /// <exception cref="InvalidInputException">The dimensions differ, or the group does not act on the features.</exception>
    public static SystemClass Of(SystemLayout layout, FeatureMap features, SymmetryGroup? group = null)
    {
        ArgumentNullException.ThrowIfNull(layout);
        ArgumentNullException.ThrowIfNull(features);
        layout = features.Functions.Count > 0 ? layout with { Functions = features.Functions } : layout;
        if (features.Dimension != layout.VariableCount)
        {
            throw new DimensionMismatchException(
                $"The features have {features.Dimension} variables, and the state with its delays and inputs has {layout.VariableCount}. Make them agree.");
        }

        return group is LieGroup lie
            ? LieClass.Create(layout, features, lie)
            : DenseClass.Create(layout, features, (FiniteGroup?)group ?? FiniteGroup.Trivial(layout.Dimension));
    }

    /// <summary>The systems that some equations give for all values of their unknowns, and that are equivariant under a group.</summary>
    /// <param name="ansatz">The equations.</param>
    /// <param name="group">A group on the state, or on the state and the inputs; null for no symmetry.</param>
    /// <exception cref="InvalidInputException">The dimensions differ, or no values of the unknowns make the equations equivariant.</exception>
    public static SystemClass Of(Ansatz ansatz, SymmetryGroup? group = null)
    {
        ArgumentNullException.ThrowIfNull(ansatz);
        return AnsatzClass.Create(ansatz, group ?? FiniteGroup.Trivial(ansatz.Layout.Dimension));
    }

    /// <summary>The systems in which each node's equations use only that node, the nodes that act on it, and the inputs.</summary>
    /// <param name="network">The network.</param>
    /// <param name="features">
    /// Whole degrees, or all frequencies up to a radius, in any dimension. Unless the coupling is by neighbourhood, they may instead
    /// list terms in the variables of a node, then those of one neighbour, and then the inputs.
    /// </param>
    /// <param name="coupling">Which neighbours one term may hold.</param>
    /// <param name="group">A group that keeps the network, on its nodes or on all coordinates; null for all its automorphisms.</param>
    /// <param name="layout">The variables, whose dimension is shared equally between the nodes; null for a map with one coordinate a node.</param>
    /// <exception cref="InvalidInputException">The dimensions differ, the features do not suit, or the group does not keep the network.</exception>
    public static SystemClass OnNetwork(
        Network network,
        FeatureMap features,
        Coupling coupling = Coupling.Pairwise,
        SymmetryGroup? group = null,
        SystemLayout? layout = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(features);
        var terms = new NetworkTerms(network, layout ?? new SystemLayout(network.Names.Count), features, coupling);
        return NetworkClass.Create(terms, group);
    }

    /// <summary>The same kind of systems, with another group in place of <see cref="Symmetry"/>.</summary>
    /// <exception cref="InvalidInputException">The group does not act on such systems. The subclass says why.</exception>
    public abstract SystemClass Under(SymmetryGroup group);

    /// <summary>The class for the calls that take a group and features, and must be given both.</summary>
    internal static SystemClass OfPair(FiniteGroup group, FeatureMap features)
    {
        ArgumentNullException.ThrowIfNull(group);
        return Of(features, group);
    }

    /// <summary>What people call a coordinate, such as <c>x3</c> or <c>node hub</c>.</summary>
    internal virtual string Describe(int coordinate) => ColumnNames?[coordinate] ?? Layout.NameOf(coordinate);

    /// <summary>The threshold and the number of parameters, by a formula that needs no rank. Ask <see cref="HasOrbitFormula"/> first.</summary>
    internal virtual OrbitCounts CountOrbits() => throw new NotSupportedException();

    /// <summary>The class modulo one suitable prime after another, with its irreducible blocks. Ask <see cref="IsPlain"/> first.</summary>
    internal virtual IEnumerable<ModularClass> Reductions(RandomSource random) => throw new NotSupportedException();

    /// <summary>Writes the fields of a certificate's problem, from which the verifier derives the class anew.</summary>
    /// <param name="json">The writer, inside the problem's object.</param>
    /// <param name="byOrbitFormula">Whether the evidence is the orbit formula, for which a group may go by its name.</param>
    internal void WriteProblem(Utf8JsonWriter json, bool byOrbitFormula = false)
    {
        json.WriteNumber("dimension", Dimension);
        Layout.WriteFields(json);
        WriteGroup(json, byOrbitFormula);
        WriteMaps(json);
    }

    /// <summary>The exact numbers in the problem, all of which a certificate's prime must reduce.</summary>
    internal abstract IEnumerable<Cyclotomic> DefiningNumbers();

    /// <summary>Vectors, on the state and the inputs, whose finite orbits prove a matrix group finite; none for permutations or a Lie group.</summary>
    internal virtual IReadOnlyList<Cyclotomic[]> OrbitSeeds()
    {
        if (Lie is not null || Group.IsPermutationGroup)
        {
            return [];
        }

        int width = Dimension + Layout.Inputs;
        IEnumerable<Cyclotomic[]> padded = Group.OrbitSeeds.Select(Cyclotomic[] (seed) => [.. seed, .. new Cyclotomic[width - seed.Length]]);
        IEnumerable<Cyclotomic[]> fixedInputs = Enumerable.Range(Group.Dimension, width - Group.Dimension)
            .Select(input => Enumerable.Range(0, width).Select(i => i == input ? Cyclotomic.One : Cyclotomic.Zero).ToArray());
        return [.. padded, .. fixedInputs];
    }

    /// <summary>Writes the field <c>group</c>, by generators on the state and the inputs.</summary>
    private protected virtual void WriteGroup(Utf8JsonWriter json, bool byOrbitFormula) => Layout.WriteGroup(json, "group", Symmetry);

    /// <summary>Writes the fields that say which maps are allowed before the group cuts them down.</summary>
    private protected abstract void WriteMaps(Utf8JsonWriter json);

    private protected abstract EquivariantBasis ListBasis();
}
