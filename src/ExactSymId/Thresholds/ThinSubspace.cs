using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Thresholds;

/// <summary>
/// Independent maps of a class whose values span few dimensions at every point. If u maps span at most s dimensions, each step
/// gives at most s equations about them, and so at least u/s steps are needed (proofs/thin-subspace.md).
/// </summary>
/// <param name="Maps">The u maps.</param>
/// <param name="Annihilators">The proof of the width: d − s independent vectors of polynomials whose dot product with each map is zero.</param>
/// <param name="Width">The number s.</param>
internal sealed record ThinSubspace(IReadOnlyList<IReadOnlyList<Polynomial>> Maps, IReadOnlyList<Annihilator> Annihilators, int Width)
{
    /// <summary>As <see cref="Find"/>, but null when the search would pass a limit.</summary>
    public static ThinSubspace? FindWithinLimits(MapList basis, int steps, RandomSource random)
    {
        try
        {
            return Find(basis, steps, random);
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    /// <summary>
    /// Looks for a subspace that proves a number of steps too few. At any so many points some maps vanish, and the candidate is
    /// the span of all those. It is found modulo a prime, and lifted to exact numbers only if it is thin enough there.
    /// </summary>
    private static ThinSubspace? Find(MapList basis, int steps, RandomSource random)
    {
        PrimeField field = PrimeField.Descending(basis.Conductor).First(basis.IsDefinedModulo);
        ModMatrix candidate = SpanOfKernels(basis, steps, field, random);
        ModMatrix basisValues = basis.In<uint, PrimeField>(field).Matrix(basis.Terms.RandomPoint(field, random));
        int width = (basisValues * candidate.Transpose()).Rank();
        if (candidate.Rows <= steps * width)
        {
            return null;
        }

        // Any combination of the basis lies in the class, so a wrong lift could only fail to have annihilators.
        ExactMatrix? combinations = SubspaceLift.Find(basis, prime => SpanOfKernels(basis, steps, prime, random), accept: _ => true);
        if (combinations is null || combinations.Rows <= steps * width)
        {
            return null;
        }

        IReadOnlyList<Polynomial>[] maps = [.. Enumerable.Range(0, combinations.Rows).Select(i => basis.Sum(combinations.Row(i).Index()))];
        int needed = basis.Outputs - width;
        List<Annihilator>? annihilators = null;
        if (basis.Terms.Waves.Count == 0 && basis.Outputs <= Limits.SolvedAnnihilatorOutputs)
        {
            annihilators = PolynomialAnnihilators.Find(basis, combinations, maps, needed, random);
        }

        if (annihilators is null && combinations.IsDefinedModulo(field))
        {
            annihilators = Cofactors.Annihilators(maps, combinations.Reduce(field) * basisValues.Transpose());
        }

        return annihilators?.Count == needed ? new ThinSubspace(maps, annihilators, width) : null;
    }

    /// <summary>The span of the design matrix's kernels at several random points, over draws of the points until one adds nothing.</summary>
    private static ModMatrix SpanOfKernels(MapList basis, int points, PrimeField field, RandomSource random)
    {
        Design<uint, PrimeField> design = basis.In<uint, PrimeField>(field);
        ModMatrix RowsAtRandomPoint(int _) => design.Matrix(basis.Terms.RandomPoint(field, random));
        ModMatrix RandomKernel() => ModMatrix.Stack([.. Enumerable.Range(0, points).Select(RowsAtRandomPoint)]).Kernel();
        var span = new ModEchelon(field, basis.Count);
        while (span.Add(RandomKernel()).Length > 0)
        {
            Work.Report("Searching for a thin subspace", span.Rank, basis.Count);
        }

        return span.ReducedEchelon(out _);
    }
}
