using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// Weighted least squares, by Gram–Schmidt with reorthogonalisation. It only proposes: no proof relies on its accuracy.
/// <para>
/// Each weighted column is divided by the length of its weighted radii, so that a length is a ratio of signal to noise.
/// The columns in use, the pivots, then satisfy (scaled columns)·U = Q, with Q orthonormal and U upper triangular.
/// U is the inverse of the usual triangular factor. Its first k columns serve the first k pivots on their own.
/// </para>
/// </summary>
internal sealed class WeightedQr<T>
    where T : struct, IReal<T>
{
    /// <summary>A combination of columns counts as zero when it is within so many roundoffs of the lengths of its parts.</summary>
    private const double DependenceRoundoffs = 32;

    /// <summary>A later column is the next pivot only if it is longer by this factor, so that rounding does not decide ties.</summary>
    private const double TieMargin = 1.001;

    /// <summary>How often a solution is corrected from its own residual.</summary>
    private const int Refinements = 3;

    private readonly IntervalSystem<T> system;

    /// <summary>The columns of Q.</summary>
    private readonly List<T[]> orthonormal = [];

    /// <summary>The columns of U, each as long as its nonzero part.</summary>
    private readonly List<T[]> triangular = [];

    /// <summary>The length of each pivot's scaled column.</summary>
    private readonly List<T> pivotLengths = [];

    private WeightedQr(IntervalSystem<T> system, T[] weights)
    {
        this.system = system;
        Weights = weights;
        Noise = Array.ConvertAll(system.Columns, column => RealVector.Norm(RealVector.Times(column.Radius, weights)));
    }

    /// <summary>The weight of each row.</summary>
    public T[] Weights { get; }

    /// <summary>The length of each column's weighted radii.</summary>
    public T[] Noise { get; }

    /// <summary>The columns in use, in the order in which they were taken.</summary>
    public List<int> Pivots { get; } = [];

    /// <summary>For each pivot, the ratio of noise to signal in what it adds to those before it.</summary>
    public List<double> NoiseLevels { get; } = [];

    /// <summary>
    /// Least squares on the columns that stand out from their noise, the best determined first. A column that adds
    /// more noise than signal is left out, since its coefficient would mostly fit the rounding.
    /// </summary>
    /// <param name="system">The columns.</param>
    /// <param name="weights">The weight of each row.</param>
    /// <param name="among">The columns to choose from; null for all.</param>
    public static WeightedQr<T> Truncated(IntervalSystem<T> system, T[] weights, IEnumerable<int>? among = null)
    {
        var qr = new WeightedQr<T>(system, weights);
        List<ReducedColumn> candidates = [.. (among ?? Enumerable.Range(0, system.Width)).Select(qr.ScaledColumn)];
        while (candidates.Count > 0 && qr.Pivots.Count < system.Rows)
        {
            Work.Checkpoint();
            ReducedColumn longest = candidates.Aggregate((best, next) => next.Square > best.Square * TieMargin ? next : best);
            if (!(longest.Square > 1))
            {
                break;
            }

            candidates.Remove(longest);
            if (qr.TryAddPivot(longest, mustExceedNoise: true))
            {
                candidates.ForEach(candidate => candidate.ProjectOut(qr.orthonormal[^1]));
            }
        }

        return qr;
    }

    /// <summary>Ordinary least squares: it takes the columns in their own order, and leaves out only those that depend on earlier ones.</summary>
    public static WeightedQr<T> Complete(IntervalSystem<T> system, T[] weights)
    {
        var qr = new WeightedQr<T>(system, weights);
        for (int j = 0; j < system.Width && qr.Pivots.Count < system.Rows; j++)
        {
            Work.Checkpoint();
            ReducedColumn column = qr.ScaledColumn(j);
            qr.orthonormal.ForEach(column.ProjectOut);
            qr.TryAddPivot(column, mustExceedNoise: false);
        }

        return qr;
    }

    /// <summary>The least-squares solution for a right side of the system.</summary>
    /// <param name="side">The number of the right side.</param>
    /// <param name="start">The values of the parameters that are not solved for; null for zeros.</param>
    /// <param name="rank">How many of the first pivots are solved for; null for all.</param>
    public T[] Solve(int side, T[]? start = null, int? rank = null)
    {
        T[] parameters = start is null ? new T[system.Width] : [.. start];
        for (int round = 0; round < Refinements; round++)
        {
            T[] residual = system.Residual(system.Sides[side].Midpoint, parameters);
            RealVector.AddScaled<T>(parameters, Apply(residual, rank), 1);
        }

        return parameters;
    }

    /// <summary>The least-squares solution for any vector, on all pivots or on so many of the first.</summary>
    public T[] Apply(T[] right, int? rank = null)
    {
        T[] weighted = RealVector.Times(right, Weights);
        var scaled = new T[rank ?? Pivots.Count];
        for (int k = 0; k < scaled.Length; k++)
        {
            RealVector.AddScaled<T>(scaled, triangular[k], RealVector.Dot(orthonormal[k], weighted));
        }

        var parameters = new T[system.Width];
        for (int k = 0; k < scaled.Length; k++)
        {
            parameters[Pivots[k]] = scaled[k] / Noise[Pivots[k]];
        }

        return parameters;
    }

    /// <summary>Each row's share in determining the pivots. The shares add up to the number of pivots.</summary>
    public T[] Leverages()
    {
        var leverages = new T[system.Rows];
        foreach (T[] unit in orthonormal)
        {
            RealVector.AddScaled<T>(leverages, RealVector.Times(unit, unit), 1);
        }

        return leverages;
    }

    /// <summary>The rows of an approximate left inverse of the columns of the first pivots.</summary>
    public T[][] LeftInverse(int rank)
    {
        var rows = new T[rank][];
        Work.For(rank, j =>
        {
            var row = new T[system.Rows];
            for (int k = j; k < rank; k++)
            {
                RealVector.AddScaled<T>(row, orthonormal[k], triangular[k][j] / Noise[Pivots[j]]);
            }

            rows[j] = RealVector.Times(row, Weights);
        });
        return rows;
    }

    /// <summary>An entry of Q.</summary>
    public T Orthonormal(int row, int pivot) => orthonormal[pivot][row];

    /// <summary>The vector g such that a pivot's parameter is g·u, whenever the weighted product of A and the parameters is Qu.</summary>
    public T[] ParameterInOrthonormalBasis(int pivot)
    {
        var gradient = new T[Pivots.Count];
        for (int k = pivot; k < gradient.Length; k++)
        {
            gradient[k] = triangular[k][pivot] / Noise[Pivots[pivot]];
        }

        return gradient;
    }

    private ReducedColumn ScaledColumn(int j) =>
        new(j, RealVector.Scaled(RealVector.Times(system.Columns[j].Midpoint, Weights), 1 / Noise[j]));

    /// <summary>Makes a column the next pivot, unless what is left of it is lost in the noise of the data, or else of the arithmetic.</summary>
    private bool TryAddPivot(ReducedColumn column, bool mustExceedNoise)
    {
        // A second projection removes what rounding left along the pivots.
        // The remainder is then this combination of the pivots' scaled columns and the new one.
        int rank = Pivots.Count;
        var combination = new T[rank + 1];
        combination[rank] = 1;
        for (int k = 0; k < rank; k++)
        {
            T correction = RealVector.Dot(orthonormal[k], column.Remainder);
            RealVector.AddScaled<T>(column.Remainder, orthonormal[k], -correction);
            RealVector.AddScaled<T>(combination, triangular[k], -(column.Components[k] + correction));
        }

        // Each scaled column brings noise of length 1.
        T noise = default, lengthOfParts = default;
        for (int k = 0; k <= rank; k++)
        {
            noise += combination[k].Abs();
            lengthOfParts += combination[k].Abs() * (k < rank ? pivotLengths[k] : column.FullLength);
        }

        T length = RealVector.Dot(column.Remainder, column.Remainder).Sqrt();
        T leastLength = mustExceedNoise ? noise : lengthOfParts * system.Roundoff * DependenceRoundoffs;
        if (!(length > leastLength))
        {
            return false;
        }

        Pivots.Add(column.Index);
        NoiseLevels.Add((noise / length).ToDouble());
        pivotLengths.Add(column.FullLength);
        orthonormal.Add(RealVector.Scaled(column.Remainder, 1 / length));
        triangular.Add(RealVector.Scaled(combination, 1 / length));
        return true;
    }

    /// <summary>A scaled column, less its components along the pivots so far.</summary>
    private sealed class ReducedColumn
    {
        /// <summary>The square is updated by subtraction until it has shrunk by this factor, and then measured again.</summary>
        private const double Cancellation = 1e-6;

        private T lastMeasuredSquare;

        public ReducedColumn(int index, T[] column)
        {
            Index = index;
            Remainder = column;
            Square = lastMeasuredSquare = RealVector.Dot(column, column);
            FullLength = Square.Sqrt();
        }

        public int Index { get; }

        /// <summary>The length before anything was taken away.</summary>
        public T FullLength { get; }

        public T[] Remainder { get; }

        /// <summary>What was taken away along each pivot.</summary>
        public List<T> Components { get; } = [];

        /// <summary>The square of the remainder's length.</summary>
        public T Square { get; private set; }

        public void ProjectOut(T[] unit)
        {
            T component = RealVector.Dot(unit, Remainder);
            RealVector.AddScaled<T>(Remainder, unit, -component);
            Components.Add(component);
            Square -= component * component;
            if (Square < lastMeasuredSquare * Cancellation)
            {
                Square = lastMeasuredSquare = RealVector.Dot(Remainder, Remainder);
            }
        }
    }
}
