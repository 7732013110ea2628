using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>
/// Looks for random parameters whose trajectory is worth fitting. Most polynomial maps diverge or settle at once. So each of
/// several random parameter vectors (directions) is multiplied by about the largest number (gain) at which the trajectory stays
/// bounded, and the one whose terms vary most independently is kept. It is a heuristic in floating point, on which no answer rests.
/// <para>
/// The gain does not scale an ansatz's known part. In a flow it would only change the unit of time, so a flow is first given
/// the damping −x, and the like in odd powers of x, as far as its class holds them. The gain does not scale those either.
/// </para>
/// </summary>
internal sealed class BoundedSystemSearch
{
    /// <summary>The steps by which a draw is judged, and the most over which the chosen one must stay bounded.</summary>
    private const int Horizon = 128, LongHorizon = 20_000;

    /// <summary>How many of the terms are compared.</summary>
    private const int SampledTerms = 32;

    /// <summary>About how many multiplications the search may spend on each of its two stages.</summary>
    private const double Budget = 4e7;

    /// <summary>About how many multiplications the value of a function costs.</summary>
    private const long FunctionCost = 100;

    /// <summary>A network whose step costs more than this is drawn only once. Among so many coefficients one draw is as good as another.</summary>
    private const long CostOfLargeNetwork = 10_000;

    /// <summary>How many runs the budget allows for each draw in the first stage, and for all finalists in the second.</summary>
    private const double RunsPerDraw = 4, RunsOfFinalists = 8;

    /// <summary>The range of the number of draws.</summary>
    private const int FewestDraws = 6, MostDraws = 100;

    /// <summary>How many draws reach the second stage: usually, and when the budget allowed only the fewest draws.</summary>
    private const int Finalists = 4, FewestFinalists = 2;

    /// <summary>The significant digits of a direction's entries, and of a gain.</summary>
    private const int DirectionDigits = 2, GainDigits = 3;

    /// <summary>The gain that is tried first. A finalist starts instead from its earlier gain times the allowance.</summary>
    private const double HighestGain = 8, FinalistAllowance = 1.1;

    /// <summary>The highest gain of a flow. A faster one only costs more to integrate.</summary>
    private const double HighestFlowGain = 2;

    /// <summary>The most rows of inputs that are drawn. A longer trial goes through them again.</summary>
    private const int MostInputRows = 1000;

    /// <summary>The factors by which a gain that diverges is lowered: for a draw, for a finalist, and after the gentle attempts.</summary>
    private const double DrawFall = 0.9, FinalistFall = 0.985, SteepFall = 0.7;

    /// <summary>How often a gain is lowered gently, and how often in all.</summary>
    private const int GentleAttempts = 40, Attempts = 200;

    /// <summary>A trajectory is bounded while it stays within this many times the size of its start, or of 1 if that is larger.</summary>
    private const double BoundOverStart = 20;

    /// <summary>A column that is this near to the span of the earlier ones counts as dependent on them.</summary>
    private const double DependentNorm = 1e-12;

    private readonly EquivariantBasis basis;
    private readonly SystemLayout layout;
    private readonly RandomSource random;
    private readonly Complex[][] firstStates;
    private readonly Complex[][] inputs;
    private readonly double timeStep;
    private readonly bool isReal;

    /// <summary>Whether it is a flow of sines and cosines alone. Its velocity is then bounded, and its angles may turn for ever.</summary>
    private readonly bool onlyTurns;

    /// <summary>The part of each parameter that the gain does not scale, and the system that those parts give.</summary>
    private readonly Cyclotomic[] damping;
    private readonly IReadOnlyList<Polynomial> fixedPart;

    /// <summary>About how many multiplications one step takes.</summary>
    private readonly long stepCost;

    /// <param name="basis">The maps whose coefficients are sought.</param>
    /// <param name="start">The first states, the oldest first.</param>
    /// <param name="inputs">The inputs of each row.</param>
    /// <param name="timeStep">For a flow, the time between two rows.</param>
    /// <param name="random">Draws the parameters.</param>
    public BoundedSystemSearch(
        EquivariantBasis basis,
        IReadOnlyList<Cyclotomic> start,
        IEnumerable<IReadOnlyList<Cyclotomic>> inputs,
        Cyclotomic timeStep,
        RandomSource random)
    {
        this.basis = basis;
        this.random = random;
        this.inputs = [.. inputs.Take(MostInputRows).Select(row => row.Select(u => u.ToComplex()).ToArray())];
        this.timeStep = timeStep.ToComplex().Real;
        layout = basis.Class.Layout;
        firstStates = [.. start.Select(x => x.ToComplex()).Chunk(layout.Dimension)];
        isReal = ModelSymmetry.Of(basis.Class).IsReal;
        onlyTurns = layout.IsContinuous && Enumerable.Range(0, basis.Terms.Count).All(term => basis.Terms[term].Variables.ToArray().All(IsBounded));
        damping = [.. basis.Maps.Select(map => layout.IsContinuous ? (Cyclotomic)DampingSign(map) : Cyclotomic.Zero)];
        fixedPart = basis.Combine(damping);
        long products = basis.Offset.Length + basis.Maps.Sum(map => (long)map.Length);
        stepCost = (1 + products + (FunctionCost * layout.Functions.Count)) * TrialRun.EvaluationsInStep(layout, this.timeStep);
    }

    /// <summary>The coefficient of each basis map in the system that was found.</summary>
    public Cyclotomic[] Parameters()
    {
        if (basis.Count == 0)
        {
            return [];
        }

        bool isLargeNetwork = basis.Class is NetworkClass && stepCost > CostOfLargeNetwork;
        int draws = isLargeNetwork ? 1 : (int)Math.Clamp(Budget / (RunsPerDraw * Horizon * stepCost), FewestDraws, MostDraws);
        List<Candidate> candidates = [];
        for (int draw = 0; draw < draws; draw++)
        {
            Work.Report("Drawing a bounded system", draw, draws);
            candidates.Add(Judge(DrawDirection(), Horizon, HighestGain, DrawFall));
        }

        // Chaos at the edge of divergence is often a transient, so the best few are scaled down until they last.
        int horizon = (int)Math.Clamp(Budget / (RunsOfFinalists * stepCost), 4 * Horizon, LongHorizon);
        Candidate best = candidates
            .OrderByDescending(candidate => candidate.Score)
            .Take(draws > FewestDraws ? Finalists : FewestFinalists)
            .Select(finalist => Judge(finalist.Direction, horizon, FinalistAllowance * finalist.Gain, FinalistFall))
            .MaxBy(finalist => finalist.Score)!;
        Cyclotomic gain = ShortDecimal(best.Gain, GainDigits);
        return [.. best.Direction.Zip(damping, (drawn, unscaled) => (drawn * gain) + unscaled)];
    }

    private static Cyclotomic ShortDecimal(double value, int digits) => ((BigFloat)value).ToDecimal(digits).Value;

    /// <summary>A gain is tried as it will be written, since a chaotic run may diverge for one and not for the other.</summary>
    private static double ShortGain(double gain) => ShortDecimal(gain, GainDigits).ToComplex().Real;

    /// <summary>The logarithm of the volume that the columns span, by Gram and Schmidt's method, which overwrites them.</summary>
    private static double LogVolume(Complex[][] columns)
    {
        double volume = 0;
        for (int j = 0; j < columns.Length; j++)
        {
            double norm = Math.Sqrt(columns[j].Sum(z => (z.Real * z.Real) + (z.Imaginary * z.Imaginary)));
            volume += Math.Log(Math.Clamp(norm, DependentNorm, 1));
            for (int k = j + 1; k < columns.Length && norm > DependentNorm; k++)
            {
                Complex share = Complex.Zero;
                for (int t = 0; t < Horizon; t++)
                {
                    share += Complex.Conjugate(columns[j][t]) * columns[k][t];
                }

                share /= norm * norm;
                for (int t = 0; t < Horizon; t++)
                {
                    columns[k][t] -= share * columns[j][t];
                }
            }
        }

        return volume;
    }

    private bool IsBounded(int variable) => layout.Functions.At(variable)?.Kind is FunctionKind.Sin or FunctionKind.Cos or FunctionKind.Pi;

    /// <summary>For a map that gives each coordinate a multiple of an odd power of itself: the sign that makes it damp. Otherwise 0.</summary>
    private int DampingSign(SparseMap<Cyclotomic> map)
    {
        int SignOf((int Term, int Output, Cyclotomic Coefficient) entry)
        {
            Monomial term = basis.Terms[entry.Term];
            bool isOddPower = term.Wave is null && term.Degree % 2 == 1 && !term.Variables.ContainsAnyExcept(entry.Output);
            return isOddPower && entry.Coefficient.IsRational ? -entry.Coefficient.Numerator.Sign : 0;
        }

        return map.Entries.Select(SignOf).Distinct().ToList() is [int common] ? common : 0;
    }

    /// <summary>
    /// Random parameters. Maps with many terms get small ones, and a random power makes a few stand out, as in weakly coupled maps.
    /// </summary>
    private Cyclotomic[] DrawDirection()
    {
        const int HighestPower = 4;
        const double LeastSize = 0.02;
        int power = 1 + random.Next(HighestPower);
        return [.. basis.Maps.Select(map =>
        {
            double totalSize = map.Coefficients.Sum(c => c.IsOne ? 1 : c.ToComplex().Magnitude);
            int equations = map.Outputs.Distinct().Count();
            double sizePerEquation = totalSize / equations;
            Cyclotomic real = DrawPart(sizePerEquation);
            return isReal ? real : real + (Cyclotomic.RootOfUnity(4) * DrawPart(sizePerEquation));
        })];

        Cyclotomic DrawPart(double divisor)
        {
            double size = (LeastSize + Math.Pow(random.NextDouble(), power)) / divisor;
            int sign = (2 * random.Next(2)) - 1;
            return ShortDecimal(size, DirectionDigits) * sign;
        }
    }

    /// <summary>Lowers the gain from a ceiling until the trajectory stays bounded, and scores it by its terms' volume.</summary>
    private Candidate Judge(Cyclotomic[] direction, int horizon, double ceiling, double gentleFall)
    {
        Polynomial[] drawn = SparseMap.Sum(basis.Maps.Zip(direction)).ToPolynomials(basis.Terms, layout.Dimension);
        var system = new TrialRun(layout, fixedPart, drawn, timeStep);
        double gain = ShortGain(Math.Min(ceiling, layout.IsContinuous ? HighestFlowGain : HighestGain));
        for (int attempt = 0; attempt < Attempts && !StaysBounded(system, gain, horizon, null); attempt++)
        {
            double fall = attempt < GentleAttempts ? gentleFall : SteepFall;
            gain = ShortGain(gain * fall);
        }

        int sampled = Math.Min(SampledTerms, system.TermValues.Length);
        Complex[][] columns = [.. Enumerable.Range(0, sampled).Select(_ => new Complex[Horizon])];
        double score = StaysBounded(system, gain, Horizon, columns) ? LogVolume(columns) : double.MinValue;
        return new Candidate(direction, gain, score);
    }

    /// <summary>Runs the system at a gain. If there are columns, each receives the values of one term, from evenly spaced terms.</summary>
    private bool StaysBounded(TrialRun system, double gain, int horizon, Complex[][]? columns)
    {
        Work.Checkpoint();

        double startSize = firstStates.SelectMany(state => state).Max(z => z.Magnitude);
        double bound = onlyTurns ? double.MaxValue : BoundOverStart * Math.Max(1, startSize);
        for (int row = 0; row < firstStates.Length; row++)
        {
            system.Enter(firstStates[row], inputs[row % inputs.Length]);
        }

        for (int t = 0; t < horizon; t++)
        {
            Complex[] state = system.Next(gain);
            for (int j = 0; j < columns?.Length; j++)
            {
                columns[j][t] = system.TermValues[(int)((long)j * system.TermValues.Length / columns.Length)];
            }

            // The test is written so that NaN fails it.
            if (!Array.TrueForAll(state, x => Math.Abs(x.Real) + Math.Abs(x.Imaginary) <= bound))
            {
                return false;
            }

            system.Enter(state, inputs[(firstStates.Length + t) % inputs.Length]);
        }

        return true;
    }

    private sealed record Candidate(Cyclotomic[] Direction, double Gain, double Score);
}
