using ExactSymId.Numbers;
using SparseVector = (int Parameter, double Weight)[];

namespace ExactSymId.Estimation;

/// <summary>An algebra of one dimension, fitted together with a system that has it as symmetries.</summary>
/// <param name="Generators">A basis in echelon form, each member by its weights in the ambient algebra.</param>
/// <param name="Errors">For each generator, random errors such as it has.</param>
/// <param name="Tangent">The tangent plane in echelon form, each vector with its pivot.</param>
/// <param name="Hypothesis">The systems near the fitted one that have such an algebra.</param>
/// <param name="Restriction">The nearest of them to the estimate.</param>
internal sealed record AlgebraFit(
    double[][] Generators, double[][][] Errors, (int Pivot, double[] Vector)[] Tangent, Hypothesis Hypothesis, Restriction Restriction);

/// <summary>
/// Finds the Lie algebra of the symmetries of an estimated system, inside an ambient algebra (proofs/noisy-discovery.md).
/// <para>
/// The defect is linear in the generator, so the generators whose defects are no larger than noise would make them come from a
/// singular value decomposition. They are only a proposal. The systems with such an algebra, in any basis, form a curved surface.
/// We move to its tangent plane, find the system on it that is nearest to the estimate, take that system's generators, and repeat.
/// The last plane is a linear hypothesis, which is tested as a finite group is. It allows for the generators being estimated too.
/// </para>
/// </summary>
internal sealed class AlgebraSearch
{
    /// <summary>The number of random errors by which the noise in a defect or a generator is measured.</summary>
    private const int Draws = 60;

    /// <summary>So many of them are used at each state.</summary>
    private const int DrawsAtState = 4;

    /// <summary>Unequal weights make the tail of a sum of χ² variables heavier than its variance says, so only this share of its degrees of freedom is used.</summary>
    private const double ShareOfFreedom = 1.0 / 3;

    /// <summary>A map counts as asymmetric if its squared defect is this many times what the errors of the generators would give it.</summary>
    private const double LeastAsymmetry = 50;

    /// <summary>A defect below this share of the values is only rounding.</summary>
    private const double Rounding = 1e-11;

    /// <summary>Each round brings the system nearer to the surface by about the relative error of the generators.</summary>
    private const int LeastRounds = 3, MostRounds = 8;

    /// <summary>The rounds end when the misfit changes by less than this share of itself.</summary>
    private const double SettledChange = 0.002;

    /// <summary>An entry of the tangent plane is left out if it is below this share of its pivot, and moves the system by less than so many standard errors.</summary>
    private const double LeastShare = 1e-3, LeastMove = 0.02;

    private readonly ReferenceFit reference;
    private readonly AmbientAlgebra ambient;
    private readonly SampledDefects defects;
    private readonly RandomSource random;
    private readonly double[][,] basisMatrices;

    /// <summary>The estimate itself, with its errors.</summary>
    private readonly AlgebraFit withoutSymmetry;

    /// <summary>The triangle N such that |N·a|² is the squared defect that the errors of the estimate give the generator a.</summary>
    private readonly Triangle noise;

    public AlgebraSearch(ReferenceFit reference, AmbientAlgebra ambient, RandomSource random)
    {
        this.reference = reference;
        this.ambient = ambient;
        this.random = random;
        defects = new SampledDefects(reference.Fit.Basis, reference.Fit.Data);
        IEnumerable<double> UnitVector(int place) => Enumerable.Range(0, ambient.Dimension).Select(j => j == place ? 1.0 : 0);
        basisMatrices = [.. Enumerable.Range(0, ambient.Dimension).Select(UnitVector).Select(ambient.Matrix)];

        int parameters = reference.Parameters.Length;
        Hypothesis anything = Hypothesis.Anything(parameters);
        withoutSymmetry = new AlgebraFit([], [], [], anything, reference.Restrict(anything));
        noise = NoiseInDefects();
    }

    /// <summary>Finds the largest algebra that is not rejected. The true one meets two tests, each at the given level.</summary>
    public EstimatedAlgebra Run(double level)
    {
        double[] bounds = [.. BoundsByDimension(level)];
        int dimension = bounds.Count(bound => bound >= level);
        List<(int Dimension, double PValue)> rejected = dimension < bounds.Length ? [(dimension + 1, bounds[dimension])] : [];
        for (; ; dimension--)
        {
            AlgebraFit? fit = Fit(dimension);
            double pValue = fit?.Restriction.PValue(wider: () => [], level) ?? 0;
            if (pValue >= level)
            {
                return new EstimatedAlgebra(ambient, fit!, pValue, rejected);
            }

            rejected.Add((dimension, pValue));
        }
    }

    /// <summary>The nearest system with an algebra of some dimension; null if the known part of the class allows none.</summary>
    public AlgebraFit? Fit(int dimension)
    {
        AlgebraFit? fit = withoutSymmetry;
        for (int round = 1; round <= MostRounds && dimension > 0; round++)
        {
            Work.Report("Fitting the Lie algebra", round);
            Restriction before = fit.Restriction;
            fit = Improve(before, dimension);
            if (fit is null || (round >= LeastRounds && Math.Abs(fit.Restriction.Misfit - before.Misfit) < SettledChange * (1 + before.Misfit)))
            {
                break;
            }
        }

        if (fit is null || dimension == 0)
        {
            return fit;
        }

        Hypothesis tidy = ToHypothesis(fit.Tangent, Matters);
        return fit with { Hypothesis = tidy, Restriction = reference.Restrict(tidy) };
    }

    /// <summary>
    /// For the dimensions 1, 2, …, a bound on the p-value, up to the first that is below the level. It compares the defects of the
    /// best so many generators with those that noise alone gives them: that of the last, and the sum of all.
    /// </summary>
    private IEnumerable<double> BoundsByDimension(double level)
    {
        double[][] draws = DrawErrors(withoutSymmetry.Restriction);
        double[] sumsByNoise = new double[Draws];
        double sum = 0;
        foreach ((double ratio, double[] generator) in DenseMatrices.ByRatio(DenseMatrices.Reduce(DefectsOfBasis(reference.Parameters), []), noise))
        {
            // The generator is scaled so that its squared defect and that from noise add up to 1.
            double boundedRatio = Math.Min(ratio, 1e16);
            sum += boundedRatio;
            double[] byNoise = Array.ConvertAll(DefectsOf(draws, ambient.Matrix(generator)), defect => Kernels.SquaredNorm(defect));
            Kernels.AddMultiple(sumsByNoise, 1 + boundedRatio, byNoise);

            // Each is a weighted sum of χ² variables. Its tail is no heavier than that of one, and for the sum the draws show how many count.
            double mean = Math.Max(1, sumsByNoise.Average());
            double variance = Math.Max(1e-3, sumsByNoise.Average(each => each * each) - Math.Pow(sumsByNoise.Average(), 2));
            double freedom = Math.Max(1, ShareOfFreedom * 2 * mean * mean / variance);
            double noiseFreedom = Math.Min(Draws, reference.Freedom);
            double bound = Math.Min(1, 2 * Math.Min(Chance.OfRatio(boundedRatio, 1, noiseFreedom), Chance.OfRatio(sum / mean, freedom, noiseFreedom)));
            yield return bound;
            if (bound < level)
            {
                yield break;
            }
        }
    }

    private AlgebraFit? Improve(Restriction present, int dimension)
    {
        double[][] ofBasis = DefectsOfBasis(present.Nearest());
        IEnumerable<double[]> best = DenseMatrices.ByRatio(DenseMatrices.Reduce(ofBasis, []), noise).Take(dimension).Select(entry => entry.Direction);
        (int Pivot, double[] Vector)[] echelon = DenseMatrices.Echelon(best, ambient.Sizes);
        double[][] generators = Array.ConvertAll(echelon, entry => entry.Vector);

        // In echelon form, a generator can change only at the places that are no pivots.
        int[] movable = [.. Enumerable.Range(0, ambient.Dimension).Except(echelon.Select(entry => entry.Pivot))];
        double[][] ofChanges = Array.ConvertAll(movable, place => ofBasis[place]);
        double[][] draws = DrawErrors(present);
        double[][][] errors = Array.ConvertAll(generators, generator => ErrorsOf(generator, movable, ofChanges, draws));

        (double Ratio, double[] Direction)[] maps = DenseMatrices.ByRatio(LastingDefects(generators, ofChanges), DoubtfulDefects(generators, errors));
        (int Pivot, double[] Vector)[] tangent = InEchelonForm(maps.TakeWhile(map => map.Ratio < LeastAsymmetry).Select(map => map.Direction));
        if (defects.HasKnownPart && !tangent.Any(row => row.Pivot == reference.Parameters.Length))
        {
            return null;
        }

        Hypothesis hypothesis = ToHypothesis(tangent, keeps: (_, _, entry) => entry != 0);
        return new AlgebraFit(generators, errors, tangent, hypothesis, reference.Restrict(hypothesis));
    }

    /// <summary>The defect of one system under each member of the ambient basis, at all states.</summary>
    private double[][] DefectsOfBasis(double[] parameters)
    {
        double[] system = [.. parameters, 1];
        return Array.ConvertAll(basisMatrices, matrix => DefectsOf([system], matrix)[0]);
    }

    /// <summary>The defects of some systems under one matrix, at all states.</summary>
    private double[][] DefectsOf(double[][] systems, double[,] generator)
    {
        Work.Checkpoint();
        List<double>[] values = Array.ConvertAll(systems, _ => new List<double>());
        foreach (double[] row in Enumerable.Range(0, defects.Count).SelectMany(state => defects.At(state, generator)))
        {
            for (int k = 0; k < systems.Length; k++)
            {
                values[k].Add(Kernels.Dot(row, systems[k]));
            }
        }

        return Array.ConvertAll(values, list => list.ToArray());
    }

    /// <summary>Random errors of a system. Its known part has none.</summary>
    private double[][] DrawErrors(Restriction restriction) => [.. Enumerable.Range(0, Draws).Select(double[] (_) => [.. restriction.DrawError(random), 0])];

    private Triangle NoiseInDefects()
    {
        double[][] draws = DrawErrors(withoutSymmetry.Restriction);
        double[] AtAllStates(double[,] generator) =>
        [
            .. from state in Enumerable.Range(0, defects.Count)
               from row in defects.At(state, generator)
               from turn in Enumerable.Range(state * DrawsAtState, DrawsAtState)
               select Kernels.Dot(row, draws[turn % Draws]) / Math.Sqrt(DrawsAtState),
        ];

        double sizeOfValues = reference.Parameters.Append(1).Zip(defects.MapSizes, (parameter, size) => Math.Abs(parameter) * size).Sum();
        IEnumerable<double> RoundingOf(int k) => ambient.Sizes.Select((size, j) => j == k ? Rounding * sizeOfValues * size : 0);
        return DenseMatrices.Reduce([.. basisMatrices.Select(double[] (matrix, k) => [.. AtAllStates(matrix), .. RoundingOf(k)])], []);
    }

    /// <summary>For each error of the system, the change of a generator that best makes up for it.</summary>
    private double[][] ErrorsOf(double[] generator, int[] movable, double[][] ofChanges, double[][] draws)
    {
        Triangle triangle = DenseMatrices.Reduce(ofChanges, DefectsOf(draws, ambient.Matrix(generator)));
        double[][] errors = Array.ConvertAll(draws, _ => new double[ambient.Dimension]);
        foreach ((int draw, double[] error) in errors.Index())
        {
            foreach ((int place, double change) in movable.Zip(triangle.Solve(draw)))
            {
                error[place] = change;
            }
        }

        return errors;
    }

    /// <summary>The triangle of the defects of all maps, less what a change of the generators can make up for. The tangent plane is its kernel.</summary>
    private Triangle LastingDefects(double[][] generators, double[][] ofChanges)
    {
        int changes = ofChanges.Length;
        var lasting = new RunningQr(defects.Width, rightSides: 0);
        foreach (double[] generator in generators)
        {
            double[,] matrix = ambient.Matrix(generator);
            double size = ambient.SizeOf(generator);
            var reduction = new RunningQr(changes + defects.Width, rightSides: 0);
            foreach ((int index, double[] ofMaps) in Enumerable.Range(0, defects.Count).SelectMany(state => defects.At(state, matrix)).Index())
            {
                Work.Checkpoint();
                Span<double> row = reduction.NextRow();
                Kernels.AddMultiple(row[changes..], 1 / size, ofMaps);
                for (int k = 0; k < changes; k++)
                {
                    row[k] = ofChanges[k][index];
                }
            }

            // The first rows of the triangle hold what the changes explain.
            Triangle triangle = reduction.Finish();
            for (int i = changes; i < triangle.Width; i++)
            {
                triangle.Row(i)[changes..].CopyTo(lasting.NextRow());
            }
        }

        return lasting.Finish();
    }

    /// <summary>The triangle of the defects that the errors of the generators would give all maps. Each state takes one error of one generator.</summary>
    private Triangle DoubtfulDefects(double[][] generators, double[][][] errors)
    {
        var reduction = new RunningQr(defects.Width, rightSides: 0);
        for (int state = 0; state < defects.Count; state++)
        {
            (int draw, int k) = Math.DivRem(state, generators.Length);
            foreach (double[] ofMaps in defects.At(state, ambient.Matrix(errors[k][draw % Draws])))
            {
                Kernels.AddMultiple(reduction.NextRow(), Math.Sqrt(generators.Length) / ambient.SizeOf(generators[k]), ofMaps);
            }
        }

        foreach ((int map, double size) in defects.MapSizes.Index())
        {
            reduction.NextRow()[map] = Rounding * size;
        }

        return reduction.Finish();
    }

    /// <summary>The known part, which comes last, is made a pivot if it can be, so that only one vector holds it.</summary>
    private (int Pivot, double[] Vector)[] InEchelonForm(IEnumerable<double[]> span)
    {
        double[] scales = [.. defects.MapSizes];
        if (defects.HasKnownPart)
        {
            scales[^1] /= Math.Sqrt(Rounding);
        }

        return DenseMatrices.Echelon(span, scales);
    }

    /// <summary>The systems in a plane whose known part has the weight 1.</summary>
    /// <param name="tangent">The plane.</param>
    /// <param name="keeps">Given a vector's pivot, a parameter and its entry, whether the entry is kept.</param>
    private Hypothesis ToHypothesis((int Pivot, double[] Vector)[] tangent, Func<int, int, double, bool> keeps)
    {
        int parameters = reference.Parameters.Length;
        SparseVector Sparse((int Pivot, double[] Vector) row) =>
            [.. row.Vector.Take(parameters).Index().Where(entry => keeps(row.Pivot, entry.Index, entry.Item))];
        ILookup<bool, SparseVector> byIsKnown = tangent.ToLookup(row => row.Pivot == parameters, Sparse);
        return new Hypothesis(byIsKnown[true].SingleOrDefault() ?? [], [.. byIsKnown[false]]);
    }

    /// <summary>The rounds stop a little short of the surface, so terms that the algebra forbids are left with tiny entries. Those do not matter.</summary>
    private bool Matters(int pivot, int parameter, double entry)
    {
        double weight = pivot < reference.Parameters.Length ? reference.Parameters[pivot] : 1;
        return Math.Abs(entry) * defects.MapSizes[parameter] > LeastShare * defects.MapSizes[pivot]
            || Math.Abs(entry * weight) * reference.Sharpness(parameter) > LeastMove;
    }
}
