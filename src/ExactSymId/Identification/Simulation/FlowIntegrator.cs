using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>
/// Integrates dx/dt = f(x) to any precision, by the extrapolation method of Gragg, Bulirsch and Stoer.
/// <para>
/// A step of length H is crossed by the midpoint rule in n = 2, 4, 6, … parts. The error of that rule is a series in (H/n)², so
/// the polynomial in (H/n)² through the first k results, taken at zero, has the order 2k. The order is raised until two successive
/// estimates agree. If they never do, the step is shortened. Their agreement estimates the error, and does not bound it.
/// </para>
/// </summary>
/// <param name="digitBits">The bits of the digits that are to be shown.</param>
/// <param name="interval">The time between two rows.</param>
internal sealed class FlowIntegrator(int digitBits, ComplexFloat interval)
{
    /// <summary>Each step is kept so many bits more accurate than the digits, since the errors of the steps add up and grow.</summary>
    private const int GuardBits = 32;

    /// <summary>
    /// The error in a coordinate is judged against its own size, but no size counts as more than so many bits below the largest.
    /// A coordinate that starts at zero, or is zero but for rounding, has no size against which its error could be small.
    /// </summary>
    private const int SmallestRelativeSize = 64;

    /// <summary>A trial whose numbers pass 2 to this power has diverged.</summary>
    private const int MaxMagnitude = 1100;

    /// <summary>Two estimates of a lower order than twice this may agree by chance.</summary>
    private const int FewestEstimates = 4;

    /// <summary>
    /// The first step as a share of the interval, and the factors by which a step is changed. None is a simple fraction,
    /// so that the midpoints do not all meet a periodic term at the same phase.
    /// </summary>
    private const double FirstShare = 0.6180339887, Shortening = 0.4342944819, Lengthening = 1.7320508076;

    /// <summary>A step that needed no more than this share of the estimates allowed is followed by a longer one.</summary>
    private const double EasyShare = 0.75;

    /// <summary>
    /// A solution that needs steps this much shorter than the longest so far is taken to end. So near a pole, the guard bits are
    /// spent: the place of the pole is itself known no better.
    /// </summary>
    private const double LeastStepRatio = 1e-9;

    /// <summary>The share of the interval that stands for the longest step, until one has been taken.</summary>
    private const double LeastFirstShare = 1e-30;

    private readonly int bits = WorkingBits(digitBits);
    private readonly int mostEstimates = MostEstimates(digitBits);

    /// <summary>The length of the next step, and of the longest that was taken, as shares of the interval.</summary>
    private double share = FirstShare, longestShare = LeastFirstShare;

    /// <summary>The share of the last interval that was crossed.</summary>
    public double Progress { get; private set; }

    /// <summary>The bits that numbers must carry. Each further estimate can double the effect of rounding.</summary>
    public static int WorkingBits(int digitBits) => digitBits + (2 * GuardBits) + SmallestRelativeSize + (2 * MostEstimates(digitBits));

    /// <summary>The state one interval later; null if the solution cannot be followed so far.</summary>
    /// <param name="state">The state now.</param>
    /// <param name="velocity">The function f, which gives null outside its domain.</param>
    /// <exception cref="LimitExceededException">It takes too many steps.</exception>
    public ComplexFloat[]? Advance(ComplexFloat[] state, Func<ComplexFloat[], ComplexFloat[]?> velocity)
    {
        BigFloat remaining = BigFloat.Exactly(1);
        for (int trials = 0; remaining.Sign > 0; trials++)
        {
            LimitExceededException.ThrowIfAbove(
                trials,
                Limits.FlowStepsInRow,
                "The number of steps of integration between two rows",
                $"The flow is stiff or fast: give a smaller {Setting.TimeStep}.");
            Progress = 1 - remaining.ToDouble();
            bool isLast = remaining < share;
            BigFloat taken = isLast ? remaining : ((BigFloat)share).Rounded(BigFloat.Unrounded);
            if (TryStep(state, ComplexFloat.FromReal(taken) * interval, velocity) is var (next, estimates))
            {
                state = next;
                remaining -= taken;
                longestShare = Math.Max(longestShare, taken.ToDouble());
                share *= !isLast && estimates <= EasyShare * mostEstimates ? Lengthening : 1;
                continue;
            }

            share = Shortening * taken.ToDouble();
            if (share <= LeastStepRatio * longestShare)
            {
                return null;
            }
        }

        return state;
    }

    /// <summary>The work of a step grows as the square of the estimates, and it is least per unit of time at about this number.</summary>
    private static int MostEstimates(int digitBits) => FewestEstimates + ((digitBits + GuardBits) / 8);

    private static long SizeOf(ComplexFloat value) => value.IsZero ? int.MinValue : value.Magnitude;

    /// <summary>The state after a step, and the number of estimates that it took; null if the step is too long.</summary>
    private (ComplexFloat[] State, int Estimates)? TryStep(ComplexFloat[] state, ComplexFloat length, Func<ComplexFloat[], ComplexFloat[]?> velocity)
    {
        if (velocity(state) is not { } firstVelocity)
        {
            return null;
        }

        // Neville's table. Entry j of row k extrapolates from the midpoint rule in 2k, 2(k − 1), …, 2(k − j) parts.
        List<ComplexFloat[]> previousRow = [];
        for (int k = 1; k <= mostEstimates; k++)
        {
            if (Midpoints(state, firstVelocity, length, 2 * k, velocity) is not { } crossed)
            {
                return null;
            }

            List<ComplexFloat[]> row = [crossed];
            for (int j = 1; j < k; j++)
            {
                long fewer = k - j;
                var weight = ComplexFloat.From(Cyclotomic.Fraction(fewer * fewer, ((long)k * k) - (fewer * fewer)), bits);
                ComplexFloat[] change = [.. row[j - 1].Zip(previousRow[j - 1], (newer, older) => newer - older)];
                row.Add(AddMultiple(row[j - 1], weight, change));
            }

            if (k >= FewestEstimates && Agree(state, row[^1], previousRow[^1]))
            {
                return (row[^1], k);
            }

            previousRow = row;
        }

        return null;
    }

    /// <summary>The midpoint rule z[m + 1] = z[m − 1] + 2h·f(z[m]), started by Euler's; null if it diverges or leaves the domain of f.</summary>
    private ComplexFloat[]? Midpoints(
        ComplexFloat[] state,
        ComplexFloat[] firstVelocity,
        ComplexFloat length,
        int parts,
        Func<ComplexFloat[], ComplexFloat[]?> velocity)
    {
        ComplexFloat part = (length * ComplexFloat.From(Cyclotomic.Fraction(1, parts), bits)).Truncated(bits);
        ComplexFloat[] earlier = state;
        ComplexFloat[] current = AddMultiple(state, part, firstVelocity);
        for (int m = 1; m < parts; m++)
        {
            Work.Checkpoint();
            if (current.Any(value => value.Magnitude > MaxMagnitude) || velocity(current) is not { } slope)
            {
                return null;
            }

            (earlier, current) = (current, AddMultiple(earlier, part + part, slope));
        }

        return current;
    }

    /// <summary>origin + factor·direction, to the working precision. What is far below the range of a run is dropped.</summary>
    private ComplexFloat[] AddMultiple(ComplexFloat[] origin, ComplexFloat factor, ComplexFloat[] direction)
    {
        var sum = new ComplexFloat[origin.Length];
        for (int i = 0; i < sum.Length; i++)
        {
            ComplexFloat exact = origin[i] + (factor * direction[i]);
            sum[i] = exact.Magnitude < 2L * RoundedRun.MinMagnitude ? default : exact.Truncated(bits);
        }

        return sum;
    }

    private bool Agree(ComplexFloat[] start, ComplexFloat[] estimate, ComplexFloat[] lowerEstimate)
    {
        long leastSize = start.Concat(estimate).Max(SizeOf) - SmallestRelativeSize;
        for (int i = 0; i < start.Length; i++)
        {
            ComplexFloat error = estimate[i] - lowerEstimate[i];
            long size = Math.Max(SizeOf(estimate[i]), leastSize);
            if (!error.IsZero && error.Magnitude > size - digitBits - GuardBits)
            {
                return false;
            }
        }

        return true;
    }
}
