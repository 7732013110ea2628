namespace ExactSymId.Discovery;

/// <summary>
/// Lanczos's recurrence A·q_j = β_j·q_{j−1} + α_j·q_j + β_{j+1}·q_{j+1} + f_j for the normalised adjacency operator A, in fixed
/// point. Floating point picks the numbers, and the residuals f_j are then measured exactly. Nothing relies on orthogonality.
/// <para>
/// The α and β form a small tridiagonal matrix T whose eigenvalues, the <i>Ritz values</i>, approach the ends of the spectrum of A.
/// In general a run could miss an eigenvalue. But q₀ is the indicator of the identity less its mean, and in a Cayley graph that has
/// a known share of every eigenspace. So the recurrence proves where no eigenvalue lies (proofs/cayley.md).
/// </para>
/// <para>A sign of 1 selects the top of the spectrum, and −1 its bottom, which is the top for −A.</para>
/// </summary>
internal sealed partial class LanczosRun
{
    /// <summary>A remainder whose squared length is below this is roundoff, and ends the run.</summary>
    private const double NegligibleSquare = 1e-26;

    private readonly Adjacency graph;

    /// <summary>Vectors are held times 2^bits.</summary>
    private readonly int bits;

    /// <summary>The α and β are held times this, which is 2N·2^bits ≤ 2^61.</summary>
    private readonly long unit;

    /// <summary>As it is held, q₀ is this times n·δ − 1, where δ is the indicator of the identity among the n vertices.</summary>
    private readonly long startScale;

    private readonly List<long> alphas = [];
    private readonly List<long> betas = [0];

    /// <summary>The largest entry of each residual, times unit·2^bits.</summary>
    private readonly List<Int128> residuals = [];

    /// <summary>Rough copies of the q_j, from which eigenvectors are proposed.</summary>
    private readonly List<float[]> roughVectors = [];

    /// <summary>A·q_j exactly, times <see cref="unit"/>.</summary>
    private readonly long[] product;

    /// <summary>A·q_j − β_j·q_{j−1} − α_j·q_j, in floating point.</summary>
    private readonly double[] remainder;

    /// <summary>q_{j−1}, q_j and q_{j+1}.</summary>
    private long[] previous, current, next;

    /// <summary>The largest squared length of a vector, as it is held.</summary>
    private Int128 largestSquare;

    public LanczosRun(Adjacency graph)
    {
        int n = graph.Order;
        this.graph = graph;

        // A double holds an entry exactly, and a long holds the sum of a row of them.
        bits = Math.Min(52, 60 - BitOperations.Log2((uint)graph.Valency));
        unit = (long)graph.Valency << bits;
        product = new long[n];
        remainder = new double[n];
        previous = new long[n];
        current = new long[n];
        next = new long[n];

        // The vector n·δ − 1 has the squared length n(n − 1).
        startScale = (long)((1L << bits) / Math.Sqrt((double)n * (n - 1)));
        Array.Fill(current, -startScale);
        current[0] += n * startScale;
        largestSquare = (Int128)startScale * startScale * n * (n - 1);
    }

    public int Steps => alphas.Count;

    /// <summary>Whether the vectors have run out, so that no step can follow.</summary>
    public bool HasEnded => Steps > 0 && betas[^1] == 0;

    /// <summary>Finds α_j, β_{j+1} and q_{j+1}, and measures f_j.</summary>
    public void Step()
    {
        graph.Multiply(current, product);
        double alpha = ComputeRemainder();
        double nextBeta = CentreRemainder();
        alphas.Add((long)(alpha * unit));
        betas.Add((long)(nextBeta * unit));
        RoundAndMeasure(stretch: nextBeta == 0 ? 0 : 1 / Math.ScaleB(nextBeta, -bits));

        long[] spare = previous;
        previous = current;
        current = next;
        next = spare;
    }

    /// <summary>
    /// Takes from A·q_j its parts along q_{j−1} and q_j, and returns the size α_j of the second. It also keeps a rough q_j.
    /// </summary>
    private double ComputeRemainder()
    {
        double scale = Math.ScaleB(1.0, -bits);
        double beta = (double)betas[^1] / unit;
        double alpha = 0;
        float[] rough = new float[graph.Order];
        for (int g = 0; g < rough.Length; g++)
        {
            remainder[g] = ((double)product[g] / unit) - (beta * scale * previous[g]);
            alpha += remainder[g] * scale * current[g];
            rough[g] = (float)(scale * current[g]);
        }

        for (int g = 0; g < remainder.Length; g++)
        {
            remainder[g] -= alpha * scale * current[g];
        }

        roughVectors.Add(rough);
        return alpha;
    }

    /// <summary>Takes off the mean, since roundoff would let the constant eigenvector back in. Returns the length that is left.</summary>
    private double CentreRemainder()
    {
        double mean = remainder.Sum() / remainder.Length;
        double square = 0;
        for (int g = 0; g < remainder.Length; g++)
        {
            remainder[g] -= mean;
            square += remainder[g] * remainder[g];
        }

        return square < NegligibleSquare ? 0 : Math.Sqrt(square);
    }

    /// <summary>Rounds a multiple of the remainder to q_{j+1}, and measures in integers how far the recurrence is from holding.</summary>
    private void RoundAndMeasure(double stretch)
    {
        long alpha = alphas[^1];
        long beta = betas[^2];
        long nextBeta = betas[^1];
        Int128 largestResidual = 0;
        Int128 square = 0;
        for (int g = 0; g < next.Length; g++)
        {
            // The entries are below 2^(bits + 1) ≤ 2^53, so the product did not overflow, and these four terms are each below 2^116.
            next[g] = (long)Math.Round(remainder[g] * stretch);
            Int128 leftSide = (Int128)product[g] << bits;
            Int128 rightSide = Math.BigMul(beta, previous[g]) + Math.BigMul(alpha, current[g]) + Math.BigMul(nextBeta, next[g]);
            largestResidual = Int128.Max(largestResidual, Int128.Abs(leftSide - rightSide));
            square += Math.BigMul(next[g], next[g]);
        }

        residuals.Add(largestResidual);
        largestSquare = Int128.Max(largestSquare, square);
    }
}
