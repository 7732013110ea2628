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
    private const double Feasible = 1.001;

    /// <summary>A program is given up after this many exchanges for each unknown. A few are usual.</summary>
    private const int ExchangesPerUnknown = 30;

    /// <summary>An exchange needs a pivot of at least this share of the largest that it could have.</summary>
    private const double LeastPivot = 1e-9;

    private readonly Float64[][] rows;
    private readonly double[] centres, halfWidths;
    private readonly int unknowns;
    private readonly Basis start;

    /// <summary>The rows must span the space of the unknowns, and be vectors from <see cref="NewVector"/>.</summary>
    public DualSimplex(int unknowns, Float64[][] rows, double[] centres, double[] halfWidths)
    {
        this.unknowns = unknowns;
        this.rows = rows;
        this.centres = centres;
        this.halfWidths = halfWidths;
        start = WellConditionedBasis();
    }

    /// <summary>About the multiplications that one program takes.</summary>
    public static double EstimateWork(int rows, int unknowns) => (12.0 * unknowns * unknowns * unknowns) + (6.0 * rows * unknowns);

    /// <summary>A zero vector, padded to a length that suits the vector unit.</summary>
    public static Float64[] NewVector(int unknowns)
    {
        int block = 4 * Vector<double>.Count;
        return new Float64[(unknowns + block - 1) / block * block];
    }

    /// <summary>The best y that was found for an objective g: the rows where it is not zero, and its values there.</summary>
    public (int[] Rows, double[] Multipliers) Maximise(Float64[] objective)
    {
        Basis basis = start.Copy();
        double[] multipliers = basis.Coordinates(objective);
        int[] faces = Array.ConvertAll(multipliers, multiplier => multiplier < 0 ? -1 : 1);

        // Most exchanges look only at a shortlist of rows. All are searched again when none of those excludes the vertex.
        int[] shortlist = [];
        for (int exchange = 0; exchange < ExchangesPerUnknown * unknowns; exchange++)
        {
            Float64[] vertex = Vertex(basis, faces);
            int entering = MostViolated(shortlist, vertex);
            if (entering < 0)
            {
                Work.Checkpoint();
                shortlist = Shortlist(vertex);
                entering = MostViolated(shortlist, vertex);
            }

            if (entering < 0 || !TryExchange(basis, multipliers, faces, entering, Offset(entering, vertex)))
            {
                break;
            }
        }

        Refine(basis, multipliers, objective);
        return (basis.Rows, multipliers);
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
            Float64[] column = basis.Inverse[k];
            int best = Enumerable.Range(0, rows.Length).MaxBy(i => Math.Abs(RealVector.Dot(rows[i], column).ToDouble()) / halfWidths[i]);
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

    private double Offset(int row, Float64[] point) => RealVector.Dot(rows[row], point).ToDouble() - centres[row];

    private double Violation(int row, Float64[] point) => Math.Abs(Offset(row, point)) / halfWidths[row];

    /// <summary>The row among these that excludes the point by most; −1 if none excludes it.</summary>
    private int MostViolated(int[] among, Float64[] point)
    {
        int worstRow = -1;
        double worst = Feasible;
        foreach (int row in among)
        {
            double violation = Violation(row, point);
            if (violation > worst)
            {
                (worstRow, worst) = (row, violation);
            }
        }

        return worstRow;
    }

    /// <summary>The rows that exclude the point by most, up to twice as many as there are unknowns.</summary>
    private int[] Shortlist(Float64[] point)
    {
        PriorityQueue<int, double> worst = new();
        for (int row = 0; row < rows.Length; row++)
        {
            double violation = Violation(row, point);
            if (violation > Feasible && worst.Count < 2 * unknowns)
            {
                worst.Enqueue(row, violation);
            }
            else if (violation > Feasible)
            {
                worst.EnqueueDequeue(row, violation);
            }
        }

        return [.. worst.UnorderedItems.Select(item => item.Element)];
    }

    /// <summary>
    /// Lets the multiplier of the entering row grow for as long as the bound falls. The other multipliers change to keep
    /// Σ y_i q_i = g. Each that passes zero moves to the opposite face and slows the fall, and the one that ends it leaves.
    /// </summary>
    private bool TryExchange(Basis basis, double[] multipliers, int[] faces, int entering, double offset)
    {
        int face = Math.Sign(offset);
        double[] coordinates = basis.Coordinates(rows[entering]);
        double[] timesToZero = new double[unknowns];
        int[] order = new int[unknowns];
        double largest = 0;
        for (int k = 0; k < unknowns; k++)
        {
            bool shrinks = faces[k] * face * coordinates[k] > 0;
            timesToZero[k] = shrinks ? Math.Abs(multipliers[k] / coordinates[k]) : double.PositiveInfinity;
            order[k] = k;
            largest = Math.Max(largest, Math.Abs(coordinates[k]));
        }

        Array.Sort(timesToZero, order);
        double slope = halfWidths[entering] - Math.Abs(offset);
        for (int place = 0; place < unknowns && double.IsFinite(timesToZero[place]); place++)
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
        public double[] Coordinates(Float64[] vector)
        {
            double[] coordinates = new double[Inverse.Length];
            for (int k = 0; k < coordinates.Length; k++)
            {
                coordinates[k] = RealVector.Dot(vector, Inverse[k]).ToDouble();
            }

            return coordinates;
        }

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
