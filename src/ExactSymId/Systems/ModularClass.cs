using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>The columns of each block of a design matrix: some equivariant maps into the block's summand, which span all of those.</summary>
internal interface IDesignColumns
{
    /// <summary>The most states whose rows should be asked for at once.</summary>
    int MostStates { get; }

    /// <summary>The number of columns of a block, which is at least its number of parameters.</summary>
    int Count(ModularBlock block);

    /// <summary>The rows that some states give each of some blocks. The function gives the term values of each state in turn.</summary>
    ModMatrix[] Rows(ModularBlock[] blocks, int states, Func<uint[]> nextTermValues);
}

/// <summary>
/// A class of systems modulo one prime: all its maps, and their blocks. The prime is chosen so that every dimension is the
/// one that the class has over the complex numbers (proofs/modular-witness.md). An <see cref="ExpandedClass"/> writes the maps in
/// the features. A <see cref="ProductClass"/> only evaluates them, and so reaches high degrees.
/// </summary>
internal abstract class ModularClass(SystemClass exact, PrimeField field, IReadOnlyList<ModularBlock> blocks)
{
    /// <summary>A larger conductor would leave too few primes that are 1 modulo it.</summary>
    private const int LargestPreferredConductor = 2000;

    /// <summary>The class of which this is the reduction.</summary>
    public SystemClass Exact => exact;

    public PrimeField Field => @field;

    public IReadOnlyList<ModularBlock> Blocks => blocks;

    /// <summary>The dimension r of the class.</summary>
    public int Parameters { get; } = blocks.Sum(block => block.Copies * block.Parameters);

    /// <summary>The steps that counting rows demands: the paper's lower bound T_rep.</summary>
    public int RepresentationBound => Blocks.Max(block => block.StepsAtLeast);

    /// <summary>A conductor that every prime needs: the class can be reduced only modulo primes that are 1 modulo it.</summary>
    public abstract int LeastConductor { get; }

    /// <summary>A multiple of <see cref="LeastConductor"/> whose primes tend to give smaller blocks.</summary>
    public int PreferredConductor => WithGeneratorOrders(Exact.Group, LeastConductor);

    /// <summary>The number of angles that a state has besides its coordinates (<see cref="Features.FormalPoint"/>); 0 without waves.</summary>
    public int Angles => Exact.IsPolynomial ? 0 : Exact.Dimension;

    /// <summary>Reductions modulo one suitable prime after another: by products while they give a basis, and then by expansion.</summary>
    public static IEnumerable<ModularClass> Reductions(DenseClass systems, RandomSource random) =>
        ProductClass.ModuloEachPrime(systems, random).Concat<ModularClass>(ExpandedClass.ModuloEachPrime(systems, random));

    /// <summary>The same class modulo another prime, or null when that prime does not suit it.</summary>
    public abstract ModularClass? Modulo(PrimeField other, RandomSource random);

    /// <summary>The largest known family of maps of the class that all point in one direction at each state.</summary>
    public abstract ParallelMaps CountParallelMaps(RandomSource random);

    /// <summary>The <i>term values</i> of a state: some numbers from which the value there of every map of the class follows.</summary>
    public abstract uint[] TermValues(uint[] state, uint[] tangents);

    /// <summary>The weights that name a uniformly random system of the class.</summary>
    public abstract uint[] RandomWeights(RandomSource random);

    /// <summary>The system with some weights, as a function from the term values of a state to the next state.</summary>
    public abstract Func<uint[], uint[]> SystemOf(uint[] weights);

    /// <summary>Columns for a design matrix.</summary>
    public abstract IDesignColumns Columns(RandomSource random);

    /// <summary>The fields to try, for a class whose numbers have some conductor.</summary>
    protected static IEnumerable<PrimeField> Fields(FiniteGroup group, int conductor)
    {
        // A certificate proves a matrix group finite from its orbit seeds, so the prime must suit their entries too.
        Cyclotomic[] seedEntries = group.IsPermutationGroup ? [] : [.. group.OrbitSeeds.SelectMany(seed => seed)];
        int withSeeds = Cyclotomic.CommonConductor(conductor, Cyclotomic.CommonConductor(seedEntries));
        return PrimeField.Descending(WithGeneratorOrders(group, withSeeds)).Where(candidate => seedEntries.All(candidate.Accepts));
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
