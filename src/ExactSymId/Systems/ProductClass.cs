using ExactSymId.Decomposition;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>
/// A class modulo a prime whose features are all monomials of some degrees, none of which is ever listed (proofs/products.md).
/// <see cref="MolienCounts"/> gives the size of each block, so that a problem past the limits is refused before any work, and a
/// <see cref="ProductBasis"/> gives its maps. The cost is that of the ranks alone, however many the features are.
/// <para>
/// The term values of a state are the basis's factors there. A system has a weight for each map of each block, for one copy after another.
/// </para>
/// </summary>
internal sealed class ProductClass : ModularClass, IDesignColumns
{
    // Expansion needs no group theory, and its certificates have format 1, so it keeps the problems that it does at once.
    // Those have at most so many coefficients under dense and under monomial matrices, and take so many multiplications to evaluate.
    private const int FewDenseCoefficients = 3000, FewMonomialCoefficients = 100_000;
    private const double FewMultiplications = 2e8;

    /// <summary>One coset in the search for <see cref="WeightedElements"/> costs about as much as so many coefficients under monomial matrices.</summary>
    private const int CoefficientsForCoset = 20;

    /// <summary>So many cosets take no time worth saving.</summary>
    private const int FewCosets = 20_000;

    /// <summary>States are taken in batches that give a block about so many rows.</summary>
    private const int BatchRows = 1024;

    private readonly MolienCounts molien;

    /// <summary>The number of invariants of each degree that a map can have as a factor.</summary>
    private readonly int[] invariantCounts;

    /// <summary>For each block, its number of maps of each degree.</summary>
    private readonly int[][] mapCounts;

    private ProductClass(SystemClass exact, ModularBlock[] blocks, MolienCounts molien, int[] invariantCounts, int[][] mapCounts, ProductBasis basis)
        : base(exact, blocks[0].Projection.Field, blocks)
    {
        this.molien = molien;
        this.invariantCounts = invariantCounts;
        this.mapCounts = mapCounts;
        Basis = basis;
    }

    public ProductBasis Basis { get; }

    public override int LeastConductor => molien.Conductor;

    public int MostStates => BatchRows / Blocks.Max(block => block.RowsPerStep);

    /// <summary>Reductions modulo one suitable prime after another. There are none if expansion is better, or no basis is found.</summary>
    /// <exception cref="LimitExceededException">The blocks are too large for any method.</exception>
    public static IEnumerable<ProductClass> ModuloEachPrime(SystemClass systems, RandomSource random) =>
        MostCosetsWorthMeeting(systems.Group, systems.Features) is int most and > 0 ? ModuloEachPrime(systems, most, random) : [];

    /// <summary>The same for any class of whole degrees, if the search for its <see cref="WeightedElements"/> meets at most so many cosets.</summary>
    public static IEnumerable<ProductClass> ModuloEachPrime(SystemClass systems, int mostCosets, RandomSource random)
    {
        if (MolienCounts.For(systems.Group, mostCosets) is not { } molien)
        {
            yield break;
        }

        int topDegree = CheckedTopDegree(molien, systems.Features);
        foreach (PrimeField field in Fields(systems.Group, molien.Conductor))
        {
            if (Suit(systems.Group, molien, field) is not var (action, points))
            {
                continue;
            }

            if (Reduce(systems, molien, topDegree, action, points, random) is not { } reduced)
            {
                yield break;
            }

            yield return reduced;
        }
    }

    public override ModularClass? Modulo(PrimeField other, RandomSource random) =>
        Suit(Exact.Group, molien, other) is var (action, points) ? Reduce(Exact, molien, mapCounts[0].Length - 1, action, points, random) : null;

    /// <summary>Tries a map of each degree as the common direction, and prefers the state itself, which has degree 1.</summary>
    public override ParallelMaps CountParallelMaps(RandomSource random)
    {
        int InvariantsOf(int degree) => invariantCounts.ElementAtOrDefault(degree);
        IEnumerable<int> directions = Enumerable.Range(0, mapCounts[0].Length).Where(degree => mapCounts.Any(counts => counts[degree] > 0));
        return directions
            .Select(direction => new ParallelMaps(Exact.Features.Degrees!.Sum(degree => InvariantsOf(degree - direction)), direction))
            .DefaultIfEmpty(new ParallelMaps(Count: 0, Degree: 1))
            .MaxBy(family => (family.Count, family.Degree == 1))!;
    }

    public override uint[] TermValues(uint[] state, uint[] tangents) => Basis.Factors(state);

    public override uint[] RandomWeights(RandomSource random) => Field.RandomVector(Parameters, random);

    public override Func<uint[], uint[]> SystemOf(uint[] weights) => factors =>
    {
        uint[] next = new uint[Exact.Dimension];
        int firstWeight = 0;
        foreach ((int index, ModularBlock block) in Blocks.Index())
        {
            foreach (ModMatrix copy in block.Component.Copies)
            {
                // The group has the same matrices on every copy, so coordinates in the first copy serve in each.
                uint[] coordinates = block.Projection.Apply(Basis.Combine(index, weights.AsSpan(firstWeight), factors, next.Length));
                for (int i = 0; i < coordinates.Length; i++)
                {
                    ModVector.AddScaled(Field, next, copy.Row(i), coordinates[i]);
                }

                firstWeight += block.Parameters;
            }
        }

        return next;
    };

    public override IDesignColumns Columns(RandomSource random) => this;

    public int Count(ModularBlock block) => block.Parameters;

    public ModMatrix[] Rows(ModularBlock[] blocks, int states, Func<uint[]> nextTermValues)
    {
        uint[][] factors = [.. Enumerable.Range(0, states).Select(_ => nextTermValues())];
        return Array.ConvertAll(blocks, block =>
        {
            int index = Blocks.Index().First(entry => ReferenceEquals(entry.Item, block)).Index;
            var rows = new ModMatrix(Field, states * block.RowsPerStep, block.Parameters);
            Work.For(states, state => Basis.WriteRows(index, block.Projection, factors[state], rows, firstRow: state * block.RowsPerStep));
            return rows;
        });
    }

    /// <summary>How many cosets cost less than the expansion that they would save; 0 if this method does not apply or cannot pay.</summary>
    private static int MostCosetsWorthMeeting(FiniteGroup group, FeatureMap features)
    {
        int dimension = group.Dimension;
        if (features.Degrees is null || features.Degree < 2 || dimension > Limits.ProductDimension || group.Action.Degree > Limits.ProductPoints)
        {
            return 0;
        }

        // A single high degree has few coefficients, but its exact maps cost as much as if the lower degrees were there.
        double coefficients = (double)(MonomialSet.CountOfDegree(dimension + 1, features.Degree) * dimension);

        // Under monomial matrices a coefficient is cheap, but about r maps are evaluated at about r/d states, where r is nearly coefficients/|G|.
        bool isMonomial = group.Generators.All(generator => generator.AsMonomial() is not null);
        bool expandsAtOnce = coefficients <= FewDenseCoefficients || (isMonomial
            && coefficients <= FewMonomialCoefficients
            && coefficients * Math.Pow(coefficients / (double)group.Order, 2) / dimension <= FewMultiplications);
        if (expandsAtOnce)
        {
            return 0;
        }

        double worthwhile = Math.Max(FewCosets, isMonomial ? coefficients / CoefficientsForCoset : coefficients);
        return (int)Math.Min(worthwhile, Math.Min(Limits.MolienCosets, Limits.MolienCosetEntries / group.Action.Degree));
    }

    /// <summary>The highest degree of the features that has a map, or 0. No count up to it may be so large that a residue could hide it.</summary>
    private static int CheckedTopDegree(MolienCounts molien, FeatureMap features)
    {
        const string Mend = "Lower the degree or the dimension.";
        BigInteger[] counts = molien.Maps(features.Degree);
        BigInteger parameters = features.Degrees!.Aggregate(BigInteger.Zero, (sum, degree) => sum + counts[degree]);
        LimitExceededException.ThrowIfAbove(parameters, Limits.RankRouteParameters, "The number of parameters on the rank route", Mend);
        int topDegree = features.Degrees!.LastOrDefault(degree => !counts[degree].IsZero);
        LimitExceededException.ThrowIfAbove(counts[..(topDegree + 1)].Max(), Limits.RankRouteParameters, "The number of equivariant maps of a lower degree", Mend);
        return topDegree;
    }

    /// <summary>The group modulo a prime, as matrices and as points; null when the prime does not suit it.</summary>
    private static (ModularAction Action, ModularPoints Points)? Suit(FiniteGroup group, MolienCounts molien, PrimeField field)
    {
        // The count of each block is read off its residue, so the prime must be above any count.
        if (field.Prime <= Limits.RankRouteParameters)
        {
            return null;
        }

        var coordinates = new MonomialSet(group.Dimension, [1]);
        ModularAction? action = ModularAction.Reduce(group, coordinates, CommutingWords.None(molien.Conductor), field);
        return action is not null && molien.Points(field) is { } points ? (action, points) : null;
    }

    /// <summary>Counts the maps of each block, and then looks for them; null when they are not found within the limits.</summary>
    private static ProductClass? Reduce(SystemClass systems, MolienCounts molien, int topDegree, ModularAction action, ModularPoints points, RandomSource random)
    {
        IReadOnlyList<int> degrees = systems.Features.Degrees!;
        ModularBlock[] summands = ModularBlock.Split(action, random);
        ModMatrix[] projectors = Array.ConvertAll(summands, block => block.Component.Copies[0].Transpose() * block.Projection);
        (uint[] invariantResidues, uint[][] mapResidues) = molien.Modulo(points, projectors, topDegree);
        int[][] mapCounts = Array.ConvertAll(mapResidues, residues => Array.ConvertAll(residues, residue => (int)residue));

        // An invariant of the top degree is a factor only of a constant map. Each invariant that is a factor gives a map, so its count is exact too.
        bool hasConstantMap = Array.Exists(mapCounts, counts => counts[0] > 0);
        int[] invariantCounts = [.. invariantResidues.Take(hasConstantMap ? topDegree + 1 : Math.Max(1, topDegree)).Select(residue => (int)residue)];
        ModularBlock[] blocks = [.. summands.Zip(mapCounts, (block, counts) => block with { Parameters = degrees.Sum(counts.ElementAtOrDefault) })];
        CheckWork(blocks, invariantCounts, mapCounts);

        var orbits = new ShortOrbits(systems.Group, points, random);
        ProductBasis? basis = ProductSearch.Find(orbits, Array.ConvertAll(blocks, block => block.Projection), invariantCounts, mapCounts, degrees, random);
        long evaluationsPerStep = basis?.Orbits.Sum(orbit => (long)orbit.Key.Length * orbit.Count()) ?? 0;
        bool isAffordable = evaluationsPerStep * blocks.Max(block => block.StepsAtLeast) <= Limits.PairOrbitEvaluations;
        return basis is not null && isAffordable ? new ProductClass(systems, blocks, molien, invariantCounts, mapCounts, basis) : null;
    }

    /// <summary>Besides the blocks, the search eliminates each degree alone, and keeps the value of each invariant at each of its states.</summary>
    private static void CheckWork(ModularBlock[] blocks, int[] invariantCounts, int[][] mapCounts)
    {
        int[] counts = [.. invariantCounts, .. mapCounts.SelectMany(ofBlock => ofBlock)];
        BigInteger searchMultiplications = counts.Aggregate(BigInteger.Zero, (sum, count) => sum + (BigInteger.Pow(count, 3) / 3));
        long searchResidues = (long)invariantCounts.Sum() * counts.Max();
        long batchResidues = 2L * BatchRows * blocks.Sum(block => block.Parameters);
        ModularBlock.CheckWork(blocks.Select(block => block.Parameters), searchMultiplications, searchResidues + batchResidues);
    }
}
