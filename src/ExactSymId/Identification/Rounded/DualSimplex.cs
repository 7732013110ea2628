using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// Linear programs over an intersection of slabs: maximise g·u subject to |q_i·u − c_i| ≤ h_i for every row i.
/// It works in doubles, and only proposes.
/// <para>
/// Any y with Σ y_i q_i = g shows that g·u ≤ Σ (y_i c_i + |y_i| h_i), and by duality the least such bound is the maximum.
/// The dual simplex method keeps a y that is zero outside a basis of independent rows. The faces of those slabs meet in
/// a vertex. A slab that excludes the vertex enters the basis, which lowers the bound. So it may stop at any time.
/// </para>
/// </summary>
internal sealed class DualSimplex
{
    /// <summary>A vertex within this multiple of every half-width counts as feasible.</summary>
    private const double Feasible = 1.005;

    /// <summary>A program is given up after this many exchanges for each unknown. A few are usual.</summary>
    private const int ExchangesPerUnknown = 30;

    /// <summary>An exchange needs a pivot of at least this share of the largest that it could have.</summary>
    private const double LeastPivot = 1e-9;

    /// <summary>For each unknown: the rows in the first pool, those that a search of all rows adds to it, and those on a shortlist.</summary>
    private const int FirstPool = 8, AddedToPool = 6, Shortlisted = 1;

    private readonly Float64[][] rows;
    private readonly double[] centres, halfWidths;
    private readonly int unknowns;
    private readonly int[] allRows;
    private readonly Basis start;

    /// <summary>The rows must span the space of the unknowns, and be vectors from <see cref="NewVector"/>.</summary>
    public DualSimplex(int unknowns, Float64[][] rows, double[] centres, double[] halfWidths)
    {
        this.unknowns = unknowns;
        this.rows = rows;
        this.centres = centres;
        this.halfWidths = halfWidths;
        allRows = [.. Enumerable.Range(0, rows.Length)];
        start = WellConditionedBasis();
    }

    /// <summary>About the multiplications that one program takes.</summary>
    public static double EstimateWork(int rows, int unknowns) => (12.0 * unknowns * unknowns * unknowns) + (6.0 * rows * unknowns);

    /// <summary>A zero vector, padded to a length that suits the vector unit.</summary>
    public static Float64[] NewVector(int unknowns)
    {
        int block = 2 * Vector<double>.Count;
        return new Float64[(unknowns + block - 1) / block * block];
    }

    /// <summary>The best y that was found for an objective g: the rows where it is not zero, and its values there.</summary>
    public (int[] Rows, double[] Multipliers) Maximise(Float64[] objective)
    {
        Basis basis = start.Copy();
        double[] multipliers = basis.Coordinates(objective);
        int[] faces = Array.ConvertAll(multipliers, multiplier => multiplier < 0 ? -1 : 1);

        // Looking at rows is most of the work. So an exchange looks only at a shortlist, which is refilled from a pool.
        // All rows are searched only when none in the pool excludes the vertex.
        int stride = Math.Max(1, rows.Length / (FirstPool * unknowns));
        int[] pool = stride == 1 ? allRows : Array.FindAll(allRows, row => row % stride == 0);
        int[] shortlist = [];
        for (int exchange = 0; exchange < ExchangesPerUnknown * unknowns; exchange++)
        {
            Float64[] vertex = Vertex(basis, faces);
            shortlist = MostViolated(shortlist, vertex, shortlist.Length);
            if (shortlist.Length == 0)
            {
                shortlist = MostViolated(pool, vertex, Shortlisted * unknowns);
            }

            if (shortlist.Length == 0 && pool != allRows)
            {
                Work.Checkpoint();
                shortlist = MostViolated(allRows, vertex, AddedToPool * unknowns);
                pool = [.. pool, .. shortlist];
            }

            if (shortlist.Length == 0 || !TryExchange(basis, multipliers, faces, shortlist[0], vertex))
            {
                break;
            }
        }

        Refine(basis, multipliers, objective);
        return (basis.Rows, multipliers);
    }

    /// <summary>
    /// The dot products of a vector with the chosen rows of a matrix, or with all. The rows are so short that a call
    /// for each would cost more than its arithmetic.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Products(Float64[][] matrix, int[]? chosen, Float64[] vector)
    {
        double[] products = new double[chosen?.Length ?? matrix.Length];
        ReadOnlySpan<Vector<double>> right = MemoryMarshal.Cast<Float64, Vector<double>>(vector.AsSpan());
        for (int k = 0; k < products.Length; k++)
        {
            ReadOnlySpan<Vector<double>> left = MemoryMarshal.Cast<Float64, Vector<double>>(matrix[chosen is null ? k : chosen[k]].AsSpan());
            Vector<double> even = default, odd = default;
            for (int i = 0; i + 1 < right.Length; i += 2)
            {
                even = Vector.MultiplyAddEstimate(left[i], right[i], even);
                odd = Vector.MultiplyAddEstimate(left[i + 1], right[i + 1], odd);
            }

            products[k] = Vector.Sum(even + odd);
        }

        return products;
    }

    /// <summary>Gaussian elimination, in which each unit vector gives way to the row with the largest pivot.</summary>
    private Basis WellConditionedBasis()
    {
        var basis = new Basis(new int[unknowns], new Float64[unknowns][]);
        for (int k = 0; k < unknowns; k++)
        {
            basis.Inverse[k] = NewVector(unknowns);
            basis.Inverse[k][k] = 1;
        }

        for (int k = 0; k < unknowns; k++)
        {
            Work.Checkpoint();
            double[] pivots = Products(rows, allRows, basis.Inverse[k]);
            int best = 0;
            for (int row = 1; row < pivots.Length; row++)
            {
                best = Math.Abs(pivots[row]) * halfWidths[best] > Math.Abs(pivots[best]) * halfWidths[row] ? row : best;
            }

            basis.Replace(k, best, basis.Coordinates(rows[best]));
        }

        return basis;
    }

    /// <summary>The point on the upper (1) or lower (−1) face of each slab of the basis.</summary>
    private Float64[] Vertex(Basis basis, int[] faces)
    {
        Float64[] vertex = NewVector(unknowns);
        for (int k = 0; k < unknowns; k++)
        {
            int row = basis.Rows[k];
            RealVector.AddScaled<Float64>(vertex, basis.Inverse[k], centres[row] + (faces[k] * halfWidths[row]));
        }

        return vertex;
    }

    /// <summary>Up to so many of these rows, those that exclude the point by most. The worst comes first.</summary>
    private int[] MostViolated(int[] among, Float64[] point, int most)
    {
        // The keys are the negatives of the violations, so that they sort from the worst.
        double[] keys = Products(rows, among, point);
        int[] violated = new int[among.Length];
        int count = 0;
        for (int k = 0; k < among.Length; k++)
        {
            int row = among[k];
            double distance = Math.Abs(keys[k] - centres[row]);
            if (distance > Feasible * halfWidths[row])
            {
                violated[count] = row;
                keys[count++] = -distance / halfWidths[row];
            }
        }

        Array.Sort(keys, violated, 0, count);
        return violated[..Math.Min(count, most)];
    }

    /// <summary>
    /// Lets the multiplier of the entering row grow for as long as the bound falls. The other multipliers change to keep
    /// Σ y_i q_i = g. Each that passes zero moves to the opposite face and slows the fall, and the one that ends it leaves.
    /// </summary>
    private bool TryExchange(Basis basis, double[] multipliers, int[] faces, int entering, Float64[] vertex)
    {
        double offset = RealVector.Dot(rows[entering], vertex).ToDouble() - centres[entering];
        int face = Math.Sign(offset);
        double[] coordinates = basis.Coordinates(rows[entering]);
        double[] timesToZero = new double[unknowns];
        int[] order = new int[unknowns];
        int shrinking = 0;
        double largest = 0;
        for (int k = 0; k < unknowns; k++)
        {
            if (faces[k] * face * coordinates[k] > 0)
            {
                order[shrinking] = k;
                timesToZero[shrinking++] = Math.Abs(multipliers[k] / coordinates[k]);
            }

            largest = Math.Max(largest, Math.Abs(coordinates[k]));
        }

        Array.Sort(timesToZero, order, 0, shrinking);
        double slope = halfWidths[entering] - Math.Abs(offset);
        for (int place = 0; place < shrinking; place++)
        {
            int k = order[place];
            slope += 2 * Math.Abs(coordinates[k]) * halfWidths[basis.Rows[k]];
            if (slope < 0 || Math.Abs(coordinates[k]) < LeastPivot * largest)
            {
                faces[k] = -faces[k];
                continue;
            }

            double entered = multipliers[k] / coordinates[k];
            for (int other = 0; other < unknowns; other++)
            {
                multipliers[other] -= entered * coordinates[other];
            }

            multipliers[k] = entered;
            faces[k] = face;
            basis.Replace(k, entering, coordinates);
            return true;
        }

        return false;
    }

    /// <summary>Corrects the multipliers for the rounding that the exchanges have left in Σ y_i q_i = g.</summary>
    private void Refine(Basis basis, double[] multipliers, Float64[] objective)
    {
        Float64[] defect = [.. objective];
        for (int k = 0; k < unknowns; k++)
        {
            RealVector.AddScaled<Float64>(defect, rows[basis.Rows[k]], -multipliers[k]);
        }

        double[] correction = basis.Coordinates(defect);
        for (int k = 0; k < unknowns; k++)
        {
            multipliers[k] += correction[k];
        }
    }

    /// <summary>As many independent rows as there are unknowns, and the columns of the inverse of their matrix.</summary>
    private sealed record Basis(int[] Rows, Float64[][] Inverse)
    {
        public Basis Copy() => new([.. Rows], Array.ConvertAll(Inverse, Float64[] (column) => [.. column]));

        /// <summary>A vector as a combination of the rows.</summary>
        public double[] Coordinates(Float64[] vector) => Products(Inverse, null, vector);

        /// <summary>Puts a row with these coordinates in a place of the basis.</summary>
        public void Replace(int place, int row, double[] coordinates)
        {
            Rows[place] = row;
            Inverse[place] = RealVector.Scaled(Inverse[place], 1 / coordinates[place]);
            for (int k = 0; k < Inverse.Length; k++)
            {
                if (k != place)
                {
                    RealVector.AddScaled<Float64>(Inverse[k], Inverse[place], -coordinates[k]);
                }
            }
        }
    }
}
