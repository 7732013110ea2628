namespace ExactSymId.Discovery;

// What a run says about the spectrum. Theorem 2 of proofs/cayley.md shows that a number x is above every eigenvalue, given
// weights z that satisfy one inequality. Floating point proposes x and z = (x − T)⁻¹e₁, and integers check the inequality.
internal sealed partial class LanczosRun
{
    /// <summary>An allowance, at each step, for the roundoff in the proposed weights.</summary>
    private const double WeightRoundoff = 2e-15;

    /// <summary>A ceiling is proposed where the small side of the inequality is at most this share of the large side.</summary>
    private const double SafeShare = 0.9;

    /// <summary>Weights are rounded to this many bits after the point.</summary>
    private const int WeightBits = 100;

    /// <summary>Larger weights are not used, so that scaling them cannot overflow.</summary>
    private const double LargestWeight = 1e100;

    /// <summary>So little above a Ritz value, (x − T)⁻¹e₁ is nearly its eigenvector.</summary>
    private const double RitzOffset = 1e-14;

    /// <summary>Bisection starts from plus and minus this, outside the spectrum, and halves once for each bit of a double.</summary>
    private const double BisectionRadius = 1.5;
    private const int Bisections = 53;

    /// <summary>In floating point: the largest Ritz value of sign·A, and the least number that looks provably above its spectrum.</summary>
    public (double Ritz, double Ceiling) Estimate(int sign)
    {
        double rootOfOrder = Math.Sqrt(graph.Order);
        double residualScale = Math.ScaleB(rootOfOrder / unit, -bits);
        double[] errors = [.. residuals.Select(residual => ((double)residual * residualScale) + WeightRoundoff)];

        // The last β leads out of T, and so counts as an error of the last step.
        errors[^1] += (double)betas[^1] / unit;

        bool IsAboveRitzValues(double x) => Resolvent(sign, x) is not null;
        bool LooksProvable(double x) =>
            Resolvent(sign, x) is { } weights && weights.Select((weight, j) => weight * errors[j]).Sum() * rootOfOrder < SafeShare;

        return (LeastWith(IsAboveRitzValues), LeastWith(LooksProvable));
    }

    /// <summary>A proved lower bound on the least eigenvalue of 1 − sign·A off the constants; 0 if the ceiling is not confirmed.</summary>
    public GapBound ProveGap(int sign, double ceiling)
    {
        if (Resolvent(sign, ceiling) is not { } proposal || !Array.TrueForAll(proposal, weight => weight is >= 0 and < LargestWeight))
        {
            return GapBound.Zero;
        }

        long x = (long)Math.Ceiling(ceiling * unit);
        BigInteger[] z = [.. proposal.Select(weight => new BigInteger(Math.ScaleB(weight, WeightBits))), 0];
        BigInteger deficit = 0;
        BigInteger noise = 0;
        for (int j = 0; j < Steps; j++)
        {
            deficit += BigInteger.Max(0, -Rho(j + 1));
            noise += z[j] * residuals[j];
        }

        // The theorem needs ρ₀·m·√n > Q·deficit + √n·noise, with m the scale of the start and Q the longest vector. Square it.
        BigInteger margin = (Rho(0) * startScale) - noise;
        bool isProved = margin.Sign > 0 && margin * margin * graph.Order > deficit * deficit * largestSquare;
        return isProved ? new GapBound((BigInteger)unit - x, unit) : GapBound.Zero;

        // ρ_j = (x − α_j)·z_j − β_j·z_{j−1} − β_{j+1}·z_{j+1}, where the weights outside the run are 0.
        BigInteger Rho(int j)
        {
            BigInteger fromPrevious = j == 0 ? 0 : betas[j] * z[j - 1];
            if (j == Steps)
            {
                return -fromPrevious;
            }

            BigInteger diagonal = (BigInteger)x - (sign * alphas[j]);
            return (diagonal * z[j]) - fromPrevious - (betas[j + 1] * z[j + 1]);
        }
    }

    /// <summary>An approximate eigenvector for the largest Ritz value of sign·A.</summary>
    public double[] RitzVector(int sign, double ritz)
    {
        double[] weights = Resolvent(sign, ritz + RitzOffset) ?? [1];
        double[] sum = new double[graph.Order];
        for (int j = 0; j < weights.Length; j++)
        {
            // The recurrence for −A has the vectors (−1)^j·q_j.
            double weight = j % 2 == 0 ? weights[j] : sign * weights[j];
            float[] vector = roughVectors[j];
            for (int g = 0; g < sum.Length; g++)
            {
                sum[g] += weight * vector[g];
            }
        }

        return sum;
    }

    /// <summary>By bisection, the least number with a property that all larger numbers then share.</summary>
    private static double LeastWith(Func<double, bool> holds)
    {
        double low = -BisectionRadius;
        double high = BisectionRadius;
        for (int i = 0; i < Bisections; i++)
        {
            double middle = (low + high) / 2;
            if (holds(middle))
            {
                high = middle;
            }
            else
            {
                low = middle;
            }
        }

        return high;
    }

    /// <summary>(x − T)⁻¹e₁ for the tridiagonal T of the sign·α and β; null unless x is above the spectrum of T.</summary>
    private double[]? Resolvent(int sign, double x)
    {
        // Eliminate from the last row up. The pivots are all positive exactly when x − T is positive definite.
        double[] pivots = new double[Steps];
        for (int j = Steps - 1; j >= 0; j--)
        {
            double beta = (double)betas[j + 1] / unit;
            double fromRowBelow = j == Steps - 1 ? 0 : beta * beta / pivots[j + 1];
            pivots[j] = x - (sign * (double)alphas[j] / unit) - fromRowBelow;
            if (pivots[j] <= 0)
            {
                return null;
            }
        }

        // Substitute from the first row down. Each pivot is read once, so the solution can take its place.
        double[] solution = pivots;
        for (int j = 0; j < Steps; j++)
        {
            double rightSide = j == 0 ? 1 : (double)betas[j] / unit * solution[j - 1];
            solution[j] = rightSide / pivots[j];
        }

        return solution;
    }
}
