using ExactSymId.Numbers;
using ExactSymId.Reports;

namespace ExactSymId.Estimation;

/// <summary>
/// The Lie algebra of a system's symmetries, as noisy data show it. Its generators are estimates, in the basis of the data.
/// They are in echelon form: each has the entry 1 at a place where the others have 0, and those entries have no error. It is immutable.
/// </summary>
public sealed class EstimatedAlgebra
{
    internal EstimatedAlgebra(AmbientAlgebra ambient, AlgebraFit fit, double pValue, IReadOnlyList<(int Dimension, double PValue)> rejected)
    {
        Ambient = ambient;
        Fit = fit;
        PValue = pValue;
        Rejected = rejected;

        IReadOnlyList<IReadOnlyList<double>> SpreadOf(double[][] errors)
        {
            double[][,] draws = Array.ConvertAll(errors, ambient.Matrix);
            return Rows(draws[0].GetLength(0), (i, j) => Math.Sqrt(draws.Average(draw => draw[i, j] * draw[i, j])));
        }

        Generators = [.. fit.Generators.Select(ambient.Matrix).Select(matrix => Rows(matrix.GetLength(0), (i, j) => matrix[i, j]))];
        StandardErrors = [.. fit.Errors.Select(SpreadOf)];
    }

    /// <summary>Its dimension, which may be 0.</summary>
    public int Dimension => Generators.Count;

    /// <summary>A basis, each matrix as a list of rows.</summary>
    public IReadOnlyList<IReadOnlyList<IReadOnlyList<double>>> Generators { get; }

    /// <summary>The standard error of each entry, itself good to about a tenth.</summary>
    public IReadOnlyList<IReadOnlyList<IReadOnlyList<double>>> StandardErrors { get; }

    /// <summary>The p-value of the hypothesis that the true system has such an algebra, in this basis or one near it.</summary>
    public double PValue { get; }

    internal AmbientAlgebra Ambient { get; }

    internal AlgebraFit Fit { get; }

    /// <summary>The larger dimensions that were tried, with bounds on their p-values.</summary>
    internal IReadOnlyList<(int Dimension, double PValue)> Rejected { get; }

    /// <summary>The largest error of a generator, as a share of its size.</summary>
    internal double RelativeError => Fit.Generators
        .Zip(Fit.Errors, (generator, errors) => Math.Sqrt(errors.Average(error => Math.Pow(Ambient.SizeOf(error), 2))) / Ambient.SizeOf(generator))
        .DefaultIfEmpty()
        .Max();

    /// <summary>A phrase such as "a Lie algebra of dimension 3".</summary>
    public override string ToString() => Dimension == 0 ? "no continuous symmetry" : $"a Lie algebra of dimension {Wording.Number(Dimension)}";

    /// <summary>The most likely system with this algebra, whose generators are fitted with it.</summary>
    internal Estimate EstimateSystem(Estimator estimator, ReferenceFit reference, EstimateOptions options, double level, RandomSource random)
    {
        LikelihoodFit whole = reference.Fit;
        if (Fit.Restriction.Constraints == 0)
        {
            return new Estimate(estimator, whole, options);
        }

        var kept = new Subclass(whole.Basis, []);
        Hypothesis symmetric = Fit.Hypothesis;
        if (options.Sparse)
        {
            // An estimated generator ties coefficients only roughly, so terms are left out first, and the algebra is fitted again.
            (Subclass sparse, LikelihoodFit sparseFit) = TermSelection.Select(estimator, whole);
            AlgebraFit? again = sparse.Basis.Count == 0 ? null : new AlgebraSearch(new ReferenceFit(sparseFit), Ambient, random).Fit(Dimension);
            if (again?.Restriction.PValueOfWhole() >= level)
            {
                (kept, symmetric) = (sparse, again.Hypothesis);
            }
        }

        var narrowed = new Subclass(kept, symmetric.ToForms(kept.Basis.Count), symmetric.Directions.Count);
        return new Estimate(estimator, whole, options, (narrowed, estimator.Fit(narrowed.Basis, start: whole)));
    }

    private static IReadOnlyList<IReadOnlyList<double>> Rows(int size, Func<int, int, double> entry) =>
        [.. Enumerable.Range(0, size).Select(IReadOnlyList<double> (i) => [.. Enumerable.Range(0, size).Select(j => entry(i, j))])];
}
