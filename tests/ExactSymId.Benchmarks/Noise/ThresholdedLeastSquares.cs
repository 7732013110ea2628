using MathNet.Numerics.LinearAlgebra;
using Column = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace ExactSymId.Benchmarks;

/// <summary>
/// The method of SINDy (Brunton, Proctor and Kutz, 2016): fit by least squares, drop the coefficients below a threshold, and repeat.
/// It is given every advantage that a user could not have: the threshold, the ridge, and for a flow the way to take derivatives,
/// are all chosen on each data set by comparing with the truth.
/// </summary>
internal sealed class ThresholdedLeastSquares
{
    /// <summary>From 0.001 to 1, in equal ratios.</summary>
    private static readonly double[] Thresholds = [.. Enumerable.Range(0, 25).Select(k => Math.Pow(10, -k / 8.0))];

    /// <summary>Next to none, and PySINDy's default. As there, the terms that are kept are fitted once more without it.</summary>
    private static readonly double[] Ridges = [1e-9, 0.05];

    /// <summary>
    /// Ways to turn samples of a flow into equations: weights on the states, and weights on the features times the time step.
    /// The first two are central differences, and the others integrals by Simpson's and Boole's rules, which average the noise.
    /// </summary>
    private static readonly (double[] OnStates, double[] OnFeatures, double Divisor)[] FlowRules =
    [
        ([-1, 0, 1], [0, 2, 0], 1),
        ([1, -8, 0, 8, -1], [0, 0, 12, 0, 0], 1),
        ([-1, 0, 1], [1, 4, 1], 3),
        ([-1, 0, 0, 0, 1], [14, 64, 24, 64, 14], 45),
        ([-1, 0, 0, 0, 0, 0, 0, 0, 1], [14, 64, 24, 64, 28, 64, 24, 64, 14], 45),
    ];

    /// <summary>For each rule, the normal equations of its least-squares problem.</summary>
    private readonly List<(Matrix<double> Gram, Matrix<double> Right)> problems = [];
    private readonly Matrix<double> truth;

    public ThresholdedLeastSquares(NoisySystem system, double[][] rows)
    {
        truth = system.Truth;
        int[][] factors = [.. NoisySystem.Terms.Select(term => term.Variables.ToArray())];
        Matrix<double> states = Matrix<double>.Build.DenseOfRowArrays(rows);
        Matrix<double> features = Matrix<double>.Build.Dense(rows.Length, factors.Length, (row, term) => factors[term].Aggregate(1.0, (product, site) => product * rows[row][site]));
        foreach ((double[] onStates, double[] onFeatures, double divisor) in system.TimeStep is null ? [([0, 1], [1, 0], 1)] : FlowRules)
        {
            int count = rows.Length - onStates.Length + 1;
            if (count > 0)
            {
                // Both sides are scaled so that the weights on the features add up to 1, and a ridge means the same for every rule.
                Matrix<double> Weighted(Matrix<double> values, double[] weights) =>
                    weights.Select((weight, shift) => weight * values.SubMatrix(shift, count, 0, values.ColumnCount)).Aggregate((sum, part) => sum + part);
                Matrix<double> design = Weighted(features, onFeatures) / onFeatures.Sum();
                Matrix<double> targets = Weighted(states, onStates) * divisor / (onFeatures.Sum() * (system.TimeStep ?? 1));
                problems.Add((design.TransposeThisAndMultiply(design), design.TransposeThisAndMultiply(targets)));
            }
        }
    }

    /// <summary>For each setting, the coefficients of one equation after another, found as they are asked for.</summary>
    private IEnumerable<IEnumerable<Column>> Attempts =>
        from problem in problems
        from ridge in Ridges
        from threshold in Thresholds
        select problem.Right.EnumerateColumns().Select(right => Fit(problem.Gram, right, ridge, threshold));

    /// <summary>Whether some setting keeps exactly the true terms.</summary>
    public bool FindsTheTerms() => Attempts.Any(equations => equations.Zip(truth.EnumerateColumns()).All(pair => NoiseCases.HaveSameTerms(pair.First, pair.Second)));

    /// <summary>The least error of any setting.</summary>
    public double LeastError() => Attempts.Min(equations => NoiseCases.RelativeError(Matrix<double>.Build.DenseOfColumnVectors(equations), truth));

    private static Column Fit(Matrix<double> gram, Column right, double ridge, double threshold)
    {
        int[] kept = [.. Enumerable.Range(0, right.Count)];
        for (int before = int.MaxValue; kept.Length < before;)
        {
            before = kept.Length;
            Column coefficients = Solve(gram, right, kept, ridge);
            kept = Array.FindAll(kept, term => Math.Abs(coefficients[term]) >= threshold);
        }

        return Solve(gram, right, kept, Ridges[0]);
    }

    private static Column Solve(Matrix<double> gram, Column right, int[] kept, double ridge)
    {
        Column coefficients = Column.Build.Dense(right.Count);
        if (kept.Length > 0)
        {
            Matrix<double> matrix = Matrix<double>.Build.Dense(kept.Length, kept.Length, (i, j) => gram[kept[i], kept[j]] + (i == j ? ridge : 0));
            Column solution = matrix.LU().Solve(Column.Build.Dense(kept.Length, i => right[kept[i]]));
            foreach ((int place, int term) in kept.Index())
            {
                coefficients[term] = solution[place];
            }
        }

        return coefficients;
    }
}
