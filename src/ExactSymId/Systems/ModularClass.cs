using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>
/// One block of the design matrix. The state splits into irreducible summands, some of which are copies of each other.
/// The maps into one summand share no row with those into another, and all copies have the same matrix (proofs/blocks.md).
/// </summary>
/// <param name="Component">The copies.</param>
/// <param name="Projection">Gives a vector's coordinates in the first copy, along all the other summands.</param>
/// <param name="Parameters">The dimension of the equivariant maps into one copy.</param>
internal sealed record ModularBlock(ModularComponent Component, ModMatrix Projection, int Parameters)
{
    /// <summary>The rows that one step adds to the block.</summary>
    public int RowsPerStep => Projection.Rows;

    /// <summary>How often the block occurs in the design matrix.</summary>
    public int Copies => Component.Copies.Count;

    /// <summary>The steps after which the block first has as many rows as parameters.</summary>
    public int StepsAtLeast => (Parameters + RowsPerStep - 1) / RowsPerStep;

    /// <summary>The dimension d_π of each of its complex irreducibles.</summary>
    public int IrreducibleDimension => RowsPerStep / Component.FieldDegree;

    /// <summary>The multiplicity m_π of each of its complex irreducibles in the features.</summary>
    public int Multiplicity => Parameters / Component.FieldDegree;
}

/// <summary>
/// A class of systems modulo one prime: all its maps, and their blocks. The prime is chosen so that every dimension is the
/// one that the class has over the complex numbers (proofs/modular-witness.md).
/// </summary>
internal sealed class ModularClass
{
    /// <summary>A larger conductor would leave too few primes that are 1 modulo it.</summary>
    private const int LargestPreferredConductor = 2000;

    private ModularClass(SystemClass exact, ModularAction action, CommutingWords words, ModularMaps maps, IReadOnlyList<ModularBlock> blocks)
    {
        Exact = exact;
        Action = action;
        Words = words;
        Maps = maps;
        Blocks = blocks;
    }

    /// <summary>The class of which this is the reduction.</summary>
    public SystemClass Exact { get; }

    public ModularAction Action { get; }

    public CommutingWords Words { get; }

    public ModularMaps Maps { get; }

    public IReadOnlyList<ModularBlock> Blocks { get; }

    public PrimeField Field => Action.Field;

    /// <summary>The dimension r of the class.</summary>
    public int Parameters => Maps.Count;

    /// <summary>The steps that counting rows demands: the paper's lower bound T_rep.</summary>
    public int RepresentationBound => Blocks.Max(block => block.StepsAtLeast);

    /// <summary>A conductor that every prime needs: the class can be reduced only modulo primes that are 1 modulo it.</summary>
    public int LeastConductor => Words.Conductor;

    /// <summary>A multiple of <see cref="LeastConductor"/> whose primes tend to give smaller blocks.</summary>
    public int PreferredConductor => WithGeneratorOrders(Exact.Group, LeastConductor);

    /// <summary>Reductions modulo one suitable prime after another.</summary>
    public static IEnumerable<ModularClass> Reductions(DenseClass systems, RandomSource random)
    {
        (FiniteGroup group, FeatureMap features) = (systems.Group, systems.Features);
        LimitExceededException.ThrowIfAbove(
            features.Count * features.Dimension,
            Limits.OrbitSearchCoefficients,
            "The number of coefficients (dimension times features) on the rank route",
            "Lower the degree or the dimension.");
        LimitExceededException.ThrowIfAbove(features.Dimension, Limits.RankRouteDimension, "The dimension on the rank route");
        CommutingWords words = CommutingWords.Choose(group, features, random);

        // A certificate proves a matrix group finite from its orbit seeds, so the prime must suit their entries too.
        Cyclotomic[] seedEntries = group.IsPermutationGroup ? [] : [.. group.OrbitSeeds.SelectMany(seed => seed)];
        int conductor = Cyclotomic.CommonConductor(words.Conductor, Cyclotomic.CommonConductor(seedEntries));
        return PrimeField.Descending(WithGeneratorOrders(group, conductor))
            .Where(field => seedEntries.All(field.Accepts))
            .Select(field => Reduce(systems, words, field, random, knownOrbits: null))
            .OfType<ModularClass>();
    }

    /// <summary>The same class modulo another prime, or null when that prime does not suit it.</summary>
    public ModularClass? Modulo(PrimeField field, RandomSource random)
    {
        // Orbits without scalars are the same for every prime.
        bool orbitsCarryOver = Exact.Group.IsPermutationGroup && Maps.Orbits.IsUnsigned;
        return Reduce(Exact, Words, field, random, orbitsCarryOver ? Maps.Orbits : null);
    }

    /// <summary>The number of independent maps of the class that point along the state.</summary>
    public int CountRadialMaps(RandomSource random) => RadialMaps.Count(Action, Exact.Features, random);

    private static ModularClass? Reduce(SystemClass systems, CommutingWords words, PrimeField field, RandomSource random, TermOrbits<uint>? knownOrbits)
    {
        if (ModularAction.Reduce(systems.Group, systems.Terms, words, field) is not { } action
            || ModularMaps.Equivariants(action, systems.Features, random, knownOrbits) is not { } maps)
        {
            return null;
        }

        LimitExceededException.ThrowIfAbove(maps.Count, Limits.RankRouteParameters, "The number of parameters on the rank route");
        return new ModularClass(systems, action, words, maps, FindBlocks(action, maps, random));
    }

    private static List<ModularBlock> FindBlocks(ModularAction action, ModularMaps maps, RandomSource random)
    {
        List<ModularComponent> components = StateSplitting.Split(action, random);

        // The copies together are a basis of the state. The rows of its inverse give a vector's coordinates in each copy.
        ModMatrix basisAsColumns = ModMatrix.Stack([.. components.SelectMany(component => component.Copies)]).Transpose();
        ModMatrix coordinates = basisAsColumns.Inverse()!;
        ModMatrix traceForm = maps.TraceForm();
        List<ModularBlock> blocks = [];
        int firstRow = 0;
        foreach (ModularComponent component in components)
        {
            // The maps into a copy are the image of its projector, so their dimension is that projector's trace.
            ModMatrix projection = coordinates.SelectRows([.. Enumerable.Range(firstRow, component.CopyDimension)]);
            ModMatrix weighted = projection * traceForm;
            uint trace = 0;
            for (int i = 0; i < projection.Rows; i++)
            {
                trace = action.Field.Add(trace, ModVector.Dot(action.Field, weighted.Row(i), component.Copies[0].Row(i)));
            }

            blocks.Add(new ModularBlock(component, projection, Parameters: (int)trace));
            firstRow += component.CopyDimension * component.Copies.Count;
        }

        return blocks;
    }

    /// <summary>Adds the orders of the generators while enough primes remain: their roots of unity tend to split blocks into smaller ones.</summary>
    private static int WithGeneratorOrders(FiniteGroup group, int conductor)
    {
        foreach (Permutation generator in group.Action.Generators)
        {
            BigInteger larger = Integers.Lcm((BigInteger)conductor, generator.Order);
            if (larger <= LargestPreferredConductor)
            {
                conductor = (int)larger;
            }
        }

        return conductor;
    }
}
