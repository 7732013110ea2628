using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// Finds a <see cref="ProductBasis"/>, one degree after another, given how many invariants and maps each degree has.
/// <para>
/// It first multiplies the <i>generators</i>, the power sums that were needed in lower degrees, by the invariants that it has.
/// If the products are too few, it takes further generators from <see cref="ShortOrbits"/>. Functions whose values at some states
/// are independent are independent, so a degree is proved complete when so many have been kept as its count says.
/// </para>
/// <para>
/// A map into an irreducible summand is zero if one of its coordinates is, since the group carries that coordinate to a spanning
/// set. So each kind of function is tested through one number at a state, which a row of the <i>readout</i> takes from a power sum.
/// </para>
/// </summary>
internal sealed class ProductSearch
{
    /// <summary>A few more states than functions make it unlikely that independent ones look dependent.</summary>
    private const int SpareStates = 2;

    /// <summary>Products are tested in batches of at least this many.</summary>
    private const int LeastBatch = 32;

    /// <summary>Many generators have many relations. After so many products for each function that is sought, new generators are cheaper.</summary>
    private const int ProductsTriedForEach = 16;

    private readonly ShortOrbits orbits;

    /// <summary>Random states, as rows.</summary>
    private readonly ModMatrix states;

    /// <summary>A row for each summand, and a last one for the invariants.</summary>
    private readonly ModMatrix readout;

    /// <summary>The power sums that were tried.</summary>
    private readonly Dictionary<(PairOrbit Orbit, int Degree), PowerSum> sums = [];

    /// <summary>The basis of the invariants of each degree so far.</summary>
    private readonly List<List<Function>> invariants = [];

    /// <summary>How many more pairs of an orbit may be evaluated, counted once for each state.</summary>
    private long evaluationsLeft = Limits.PairOrbitEvaluations;

    private ProductSearch(ShortOrbits orbits, ModMatrix states, ModMatrix readout)
    {
        this.orbits = orbits;
        this.states = states;
        this.readout = readout;
    }

    private PrimeField Field => states.Field;

    private int InvariantRow => readout.Rows - 1;

    /// <summary>A basis of the maps of some degrees; null when the orbits that are within the limits do not give one.</summary>
    /// <param name="orbits">The supply of orbits.</param>
    /// <param name="projections">For each irreducible summand, the matrix that gives a state's coordinates in it.</param>
    /// <param name="invariantCounts">The number of invariants of each degree, from 0 to the highest that a map can have as a factor.</param>
    /// <param name="mapCounts">For each summand, the number of maps of each degree from 0.</param>
    /// <param name="degrees">The degrees whose maps are wanted.</param>
    /// <param name="random">Draws the states.</param>
    public static ProductBasis? Find(
        ShortOrbits orbits,
        IReadOnlyList<ModMatrix> projections,
        int[] invariantCounts,
        int[][] mapCounts,
        IReadOnlyList<int> degrees,
        RandomSource random)
    {
        PrimeField field = projections[0].Field;
        int dimension = projections[0].Columns;
        IEnumerable<uint[]> firstCoordinates = projections.Select(projection => (uint[])[.. projection.Row(0), 0]);
        var readout = ModMatrix.FromRows(field, dimension + 1, [.. firstCoordinates, [.. new uint[dimension], 1]]);
        int mostFunctions = mapCounts.Append(invariantCounts).Max(counts => counts.Max());
        var search = new ProductSearch(orbits, ModMatrix.Random(field, mostFunctions + SpareStates, dimension, random), readout);

        search.FindInvariants(invariantCounts);
        List<Function[]> maps = [];
        foreach ((int summand, int[] counts) in mapCounts.Index())
        {
            List<PowerSum> generators = [];
            List<Function>[] byDegree = [.. counts.Select((count, degree) => search.FindOfDegree(summand, degree, count, generators))];
            if (degrees.Any(degree => degree < counts.Length && byDegree[degree].Count < counts[degree]))
            {
                return null;
            }

            maps.Add([.. degrees.Where(degree => degree < counts.Length).SelectMany(degree => byDegree[degree])]);
        }

        return search.Number(maps);
    }

    private void FindInvariants(int[] counts)
    {
        invariants.Add([new Function(sum: null, invariant: null) { Values = [.. Enumerable.Repeat(1u, states.Rows)] }]);
        List<PowerSum> generators = [];
        for (int degree = 1; degree < counts.Length; degree++)
        {
            invariants.Add(FindOfDegree(InvariantRow, degree, counts[degree], generators));
            invariants[degree].ForEach(invariant => invariant.Values = Evaluate(invariant, InvariantRow, states.Rows));
        }
    }

    /// <summary>Up to so many independent functions of one kind and degree. The power sums among them join the generators.</summary>
    private List<Function> FindOfDegree(int row, int degree, int count, List<PowerSum> generators)
    {
        Work.Report("Finding the equivariant maps", degree, invariants.Count);
        var kept = new Selection(this, row, count);
        using IEnumerator<Function> products = Products(row, degree, generators).Take(ProductsTriedForEach * (count + LeastBatch)).GetEnumerator();
        while (kept.Missing > 0 && Next(products, Math.Max(LeastBatch, kept.Missing)) is { Count: > 0 } batch)
        {
            kept.Offer(batch);
        }

        int fromProducts = kept.Functions.Count;
        for (int family = 0; family < orbits.Families && kept.Missing > 0; family++)
        {
            OfferFamily(family, degree, kept, generators);
        }

        generators.AddRange(kept.Functions.Skip(fromProducts).Select(function => function.Sum!));
        return kept.Functions;
    }

    /// <summary>Each generator times each invariant of the missing degree. A product of invariants is made only once: with its latest generator last.</summary>
    private IEnumerable<Function> Products(int row, int degree, List<PowerSum> generators) =>
        from generator in generators
        where degree - generator.Degree < invariants.Count
        from invariant in invariants[degree - generator.Degree]
        where row != InvariantRow || invariant.Sum!.Number <= generator.Number
        select new Function(generator, invariant);

    /// <summary>
    /// Offers the power sums of a family's orbits, in batches that double, until one adds nothing. The orbits are random, so the others
    /// would add nothing either. That does not hold of an orbit that has given a generator, on which its other sums may depend.
    /// </summary>
    private void OfferFamily(int family, int degree, Selection kept, List<PowerSum> generators)
    {
        HashSet<PairOrbit> inUse = [.. generators.Concat(invariants.SelectMany(list => list).Select(f => f.Sum)).OfType<PowerSum>().Select(sum => sum.Orbit)];
        int offered = 0;
        bool isSpent = false;
        while (kept.Missing > 0 && !isSpent)
        {
            int size = Math.Clamp(offered, 1, kept.Missing);
            IEnumerable<PowerSum?> candidates = Enumerable.Range(offered, size).Select(number => SumOf(orbits.Find(family, number), degree));
            List<Function> batch = [.. candidates.OfType<PowerSum>().Select(sum => new Function(sum, invariants[0][0]))];
            offered += size;
            isSpent = batch.Except(kept.Offer(batch)).Any(function => !inUse.Contains(function.Sum!.Orbit)) || batch.Count < size;
        }
    }

    /// <summary>A power sum with its values at the states; null when there is no orbit, or it is past the limit of work.</summary>
    private PowerSum? SumOf(PairOrbit? orbit, int degree)
    {
        if (orbit is null)
        {
            return null;
        }

        long evaluations = (long)orbit.Length * states.Rows;
        if (!sums.ContainsKey((orbit, degree)) && evaluations <= evaluationsLeft)
        {
            evaluationsLeft -= evaluations;
            sums[(orbit, degree)] = new PowerSum(sums.Count, orbit, degree, orbit.Sums(states, degree, readout));
        }

        return sums.GetValueOrDefault((orbit, degree));
    }

    /// <summary>A function's values at the first few states.</summary>
    private uint[] Evaluate(Function function, int row, int count)
    {
        PrimeField field = Field;
        ReadOnlySpan<uint> sumValues = function.Sum!.Values.Row(row);
        uint[] invariantValues = function.Invariant!.Values;
        uint[] values = new uint[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = field.Multiply(sumValues[i], invariantValues[i]);
        }

        return values;
    }

    /// <summary>Numbers the invariants and the power sums that were kept, and writes the functions in those numbers.</summary>
    private ProductBasis Number(List<Function[]> maps)
    {
        Function[] allInvariants = [.. invariants.SelectMany(ofDegree => ofDegree)];
        IEnumerable<PowerSum> used = allInvariants.Skip(1).Concat(maps.SelectMany(list => list)).Select(function => function.Sum!).Distinct();
        PowerSum[] ordered = [.. used.GroupBy(sum => sum.Orbit).SelectMany(ofOrbit => ofOrbit.OrderBy(sum => sum.Degree))];
        Dictionary<PowerSum, int> sumNumbers = ordered.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Dictionary<Function, int> invariantNumbers = allInvariants.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Product AsProduct(Function function) => new(sumNumbers[function.Sum!], invariantNumbers[function.Invariant!]);
        return new ProductBasis(
            Field,
            Array.ConvertAll(ordered, sum => (sum.Orbit, sum.Degree)),
            [.. allInvariants.Skip(1).Select(AsProduct)],
            [.. maps.Select(list => list.Select(AsProduct).OrderBy(product => product.Sum).ToArray())]);
    }

    private static List<Function> Next(IEnumerator<Function> source, int count)
    {
        List<Function> batch = [];
        while (batch.Count < count && source.MoveNext())
        {
            batch.Add(source.Current);
        }

        return batch;
    }

    /// <summary>A power sum, numbered in the order of trial. Its values have a row for each row of the readout, and a column for each state.</summary>
    private sealed record PowerSum(int Number, PairOrbit Orbit, int Degree, ModMatrix Values);

    /// <summary>A power sum times an invariant. The constant 1 has neither.</summary>
    private sealed class Function(PowerSum? sum, Function? invariant)
    {
        public PowerSum? Sum => sum;

        public Function? Invariant => invariant;

        /// <summary>For an invariant that was kept, its values at all the states.</summary>
        public uint[] Values { get; set; } = [];
    }

    /// <summary>The independent functions among those offered, of one kind and degree, of which there can be so many.</summary>
    private sealed class Selection(ProductSearch search, int row, int count)
    {
        private readonly ModEchelon span = new(search.Field, count + SpareStates);

        public List<Function> Functions { get; } = [];

        public int Missing => count - Functions.Count;

        /// <summary>Keeps, and returns, the functions that are independent of those before them.</summary>
        public Function[] Offer(List<Function> batch)
        {
            int columns = count + SpareStates;
            var values = ModMatrix.FromRows(search.Field, columns, batch.Select(function => search.Evaluate(function, row, columns)));
            Function[] independent = Array.ConvertAll(span.Add(values), index => batch[index]);
            Functions.AddRange(independent);
            return independent;
        }
    }
}
