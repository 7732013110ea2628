using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using SparseVector = (long Place, uint Value)[];

namespace ExactSymId.Equivariance;

/// <summary>
/// Finds the equivariant combinations of any listed maps, under any group (proofs/lie-groups.md). The group need not be finite
/// or keep the span of the maps.
/// <para>
/// A combination is equivariant when its defect under every generator is zero, so we seek a kernel. Modulo a prime a kernel can
/// only grow. We find it there, lift it to exact numbers, and prove that the lifted maps are equivariant. They are as many as the
/// larger kernel holds, and so none is missing.
/// </para>
/// </summary>
internal sealed class SpanCut
{
    private readonly IReadOnlyList<SparseMap<Cyclotomic>> maps;
    private readonly DefectTable[] tables;

    /// <summary>The distinct numbers in the maps and the tables.</summary>
    private readonly Cyclotomic[] numbers;

    /// <summary>The draws only speed up elimination. The result does not depend on them.</summary>
    private readonly RandomSource random = new(RandomSource.DefaultSeed);

    /// <param name="terms">The terms of the maps.</param>
    /// <param name="maps">The maps.</param>
    /// <param name="conditions">The conditions. They are imposed in this order, so the sparsest should come first.</param>
    public SpanCut(MonomialSet terms, IReadOnlyList<SparseMap<Cyclotomic>> maps, IEnumerable<SymmetryCondition> conditions)
    {
        LimitExceededException.ThrowIfAbove(maps.Count, Limits.CutMaps, "The number of unknowns that the group must cut down", "Lower the degree.");
        this.maps = maps;
        int[] usedTerms = [.. maps.SelectMany(map => map.Terms).Distinct()];
        tables = [.. conditions.Select(condition => new DefectTable(condition, terms, usedTerms))];
        numbers = [.. maps.SelectMany(map => map.Coefficients).Union(tables.SelectMany(table => table.Numbers))];
    }

    private List<SparseVector> EachMapAlone => [.. Enumerable.Range(0, maps.Count).Select(SparseVector (index) => [(index, 1)])];

    /// <summary>The equivariant maps in the span of some independent ones. If those are in reduced echelon form, so are these.</summary>
    public static SparseMap<Cyclotomic>[] Equivariant(MonomialSet terms, IReadOnlyList<SparseMap<Cyclotomic>> maps, IEnumerable<SymmetryCondition> conditions) =>
        [.. new SpanCut(terms, maps, conditions).Solve().Select(combination => combination.Apply(maps))];

    /// <summary>
    /// A basis of the equivariant combinations of some maps, and one combination that makes a known map equivariant when added to it,
    /// or null if none does.
    /// </summary>
    public static (List<Combination> Basis, Combination? Completion) Complete(
        MonomialSet terms,
        SparseMap<Cyclotomic> known,
        IReadOnlyList<SparseMap<Cyclotomic>> maps,
        IEnumerable<SymmetryCondition> conditions)
    {
        // With the known map first, at most one combination holds it.
        List<Combination> all = new SpanCut(terms, [known, .. maps], conditions).Solve();
        static Combination OfMapsAlone(Combination combination) =>
            new([.. combination.Weights.Where(entry => entry.Index > 0).Select(entry => (entry.Index - 1, entry.Weight))]);
        bool isCompleted = all is [{ Weights: [(0, _), ..] }, ..];
        return ([.. all.Skip(isCompleted ? 1 : 0).Select(OfMapsAlone)], isCompleted ? OfMapsAlone(all[0]) : null);
    }

    /// <summary>A basis of the equivariant combinations. Each has the weight 1 on its first map, which no other holds.</summary>
    /// <param name="narrow">
    /// Gives, modulo a prime, a smaller space to start from, in reduced echelon form. It must hold the reduction of every equivariant combination.
    /// </param>
    public List<Combination> Solve(Func<PrimeField, List<SparseVector>>? narrow = null)
    {
        if (tables.Length == 0)
        {
            return [.. Enumerable.Range(0, maps.Count).Select(Combination.Of)];
        }

        return Lifting.ReconstructSparse(
                Cyclotomic.CommonConductor(numbers),
                field => numbers.All(field.Accepts) ? KernelModulo(field, narrow?.Invoke(field)) : null,
                candidate => FindViolation(candidate.ConvertAll(weights => new Combination(weights))) is null)
            .ConvertAll(weights => new Combination(weights));
    }

    /// <summary>The kernel modulo a prime, in reduced echelon form. Each condition is imposed on what those before it have left.</summary>
    public List<SparseVector> KernelModulo(PrimeField field, List<SparseVector>? start = null)
    {
        SparseMap<uint>[] reduced = MapsModulo(field);
        List<SparseVector> kernel = start ?? EachMapAlone;
        foreach ((int done, DefectTable table) in tables.Index())
        {
            Work.Report("Imposing the symmetry", done, tables.Length);
            List<SparseVector> before = kernel;
            List<SparseVector> relations = SparseKernel.Of([.. before.Select(table.Modulo(field, reduced))], field, random);
            kernel = relations.ConvertAll(relation => SparseKernel.Combine(relation, before, field));
        }

        return kernel;
    }

    /// <summary>The most unknowns that the first condition ties together, which is the size of the largest linear system that it needs.</summary>
    public int LargestFirstSystem()
    {
        PrimeField field = PrimeField.Descending(Cyclotomic.CommonConductor(numbers)).First(prime => numbers.All(prime.Accepts));
        SparseVector[] defects = [.. EachMapAlone.Select(tables[0].Modulo(field, MapsModulo(field)))];
        return SparseKernel.Components(defects).Select(component => component.Length).DefaultIfEmpty().Max();
    }

    /// <summary>
    /// A condition that one of some combinations breaks, with a term and an equation that show it; null when all are proved equivariant.
    /// <para>
    /// Cleared of denominators, each coefficient of a defect is an algebraic integer whose conjugates are at most a known bound.
    /// If it vanishes modulo primes of a larger product, under every embedding, then it is zero (proofs/exact-basis.md).
    /// </para>
    /// </summary>
    public (SymmetryCondition Condition, Monomial Term, int Output)? FindViolation(IReadOnlyList<Combination> combinations)
    {
        Cyclotomic[] weights = [.. combinations.SelectMany(combination => combination.Weights).Select(weight => weight.Weight).Distinct()];
        int conductor = Cyclotomic.CommonConductor(numbers.Concat(weights));
        BigInteger bound = BoundOnDefects(combinations);
        BigInteger product = 1;
        foreach (PrimeField prime in PrimeField.Descending(conductor).Where(prime => numbers.Concat(weights).All(prime.Accepts)))
        {
            if (product > bound)
            {
                return null;
            }

            foreach (PrimeField embedding in CyclotomicLift.Embeddings(prime))
            {
                if (FindViolation(combinations, embedding) is { } violation)
                {
                    return violation;
                }
            }

            product *= prime.Prime;
        }

        throw new LimitExceededException("The exact numbers are too long to check with primes below 2^23.");
    }

    private (SymmetryCondition Condition, Monomial Term, int Output)? FindViolation(IReadOnlyList<Combination> combinations, PrimeField field)
    {
        SparseMap<uint>[] reduced = MapsModulo(field);
        SparseVector[] weights = [.. combinations.Select(combination => Array.ConvertAll(combination.Weights, entry => ((long)entry.Index, field.From(entry.Weight))))];
        foreach (DefectTable table in tables)
        {
            if (weights.Select(table.Modulo(field, reduced)).FirstOrDefault(defect => defect.Length > 0) is { } nonzero)
            {
                (Monomial term, int output) = table.Describe(nonzero[0].Place);
                return (table.Condition, term, output);
            }
        }

        return null;
    }

    /// <summary>Each coefficient of a map adds to a place of the defect at most twice, each time multiplied by its weight and by a number of a table.</summary>
    private BigInteger BoundOnDefects(IReadOnlyList<Combination> combinations)
    {
        BigInteger ofWeights = combinations.Select(combination => Height.Of(combination.Weights.Select(entry => entry.Weight)).Norm).DefaultIfEmpty().Max();
        BigInteger ofMaps = Height.Of(maps.SelectMany(map => map.Coefficients)).Norm;
        BigInteger ofTables = tables.Select(table => Height.Of(table.Numbers).Norm).DefaultIfEmpty().Max();
        return 2 * ofWeights * ofMaps * ofTables;
    }

    private SparseMap<uint>[] MapsModulo(PrimeField field) => [.. maps.Select(map => map.In<uint, PrimeField>(field))];
}
