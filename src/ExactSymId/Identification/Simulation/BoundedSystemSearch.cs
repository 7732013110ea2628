using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>
/// Looks for random parameters whose trajectory is worth fitting. Most polynomial maps diverge or settle at once. So each of
/// several random parameter vectors (directions) is multiplied by about the largest number (gain) at which the trajectory stays
/// bounded, and the one whose terms vary most independently is kept. It is a heuristic in floating point, on which no answer rests.
/// </summary>
internal sealed class BoundedSystemSearch(EquivariantBasis basis, IReadOnlyList<Cyclotomic> start, RandomSource random)
{
    /// <summary>The steps by which a draw is judged, and the most over which the chosen one must stay bounded.</summary>
    private const int Horizon = 128, LongHorizon = 20_000;

    /// <summary>How many of the terms are compared.</summary>
    private const int SampledTerms = 32;

    /// <summary>About how many multiplications the search may spend on each of its two stages.</summary>
    private const double Budget = 4e7;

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

    /// <summary>The factors by which a gain that diverges is lowered: for a draw, for a finalist, and after the gentle attempts.</summary>
    private const double DrawFall = 0.9, FinalistFall = 0.985, SteepFall = 0.7;

    /// <summary>How often a gain is lowered gently, and how often in all.</summary>
    private const int GentleAttempts = 40, Attempts = 200;

    /// <summary>A trajectory is bounded while it stays within this many times the size of its start, or of 1 if that is larger.</summary>
    private const double BoundOverStart = 20;

    /// <summary>A column that is this near to the span of the earlier ones counts as dependent on them.</summary>
    private const double DependentNorm = 1e-12;

    private readonly Complex[] origin = [.. start.Select(x => x.ToComplex())];

    /// <summary>About how many multiplications one step takes.</summary>
    private readonly long stepCost = 1 + basis.Maps.Sum(map => (long)map.Length);
    private readonly bool isReal = IsReal(basis.Group);

    /// <summary>Whether all the group's matrices are real.</summary>
    public static bool IsReal(FiniteGroup group) => group.Conductor == 1 || group.Generators.All(generator =>
    {
        ExactMatrix matrix = generator.ToMatrix();
        return Enumerable.Range(0, matrix.Rows).SelectMany(matrix.Row).All(entry => entry == entry.Conjugate());
    });

    /// <summary>The coefficient of each basis map in the system that was found.</summary>
    public Cyclotomic[] Parameters()
    {
        int draws = (int)Math.Clamp(Budget / (RunsPerDraw * Horizon * stepCost), FewestDraws, MostDraws);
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
        return Array.ConvertAll(best.Direction, parameter => parameter * gain);
    }

    private static Cyclotomic ShortDecimal(double value, int digits) => ((BigFloat)value).ToDecimal(digits).Value;

    /// <summary>A gain is tried as it will be written, since a chaotic run may diverge for one and not for the other.</summary>
    private static double ShortGain(double gain) => ShortDecimal(gain, GainDigits).ToComplex().Real;

    private static (Complex Cos, Complex Sin) Waves(Wave wave, ReadOnlySpan<Complex> state)
    {
        Complex angle = 0;
        foreach ((int variable, int multiple) in wave.Entries)
        {
            angle += Math.Tau * multiple * state[variable];
        }

        return (Complex.Cos(angle), Complex.Sin(angle));
    }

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
        var system = new SystemEvaluator<Complex, ComplexRing>(default, basis.Combine(direction), value => value.ToComplex(), Waves);
        double gain = ShortGain(Math.Min(ceiling, HighestGain));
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

    /// <summary>Runs x ← gain·f(x). If there are columns, each receives the values of one term, from evenly spaced terms.</summary>
    private bool StaysBounded(SystemEvaluator<Complex, ComplexRing> system, double gain, int horizon, Complex[][]? columns)
    {
        Work.Checkpoint();
        double bound = BoundOverStart * Math.Max(1, origin.Max(z => z.Magnitude));
        Complex[] state = [.. origin];
        for (int t = 0; t < horizon; t++)
        {
            system.Step(state, state);
            for (int j = 0; j < columns?.Length; j++)
            {
                columns[j][t] = system.TermValues[(int)((long)j * system.TermValues.Length / columns.Length)];
            }

            foreach (ref Complex x in state.AsSpan())
            {
                // The test is written so that NaN fails it.
                x *= gain;
                if (!(Math.Abs(x.Real) + Math.Abs(x.Imaginary) <= bound))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private sealed record Candidate(Cyclotomic[] Direction, double Gain, double Score);

    private readonly struct ComplexRing : IRing<Complex>
    {
        public Complex One => Complex.One;

        public Complex Add(Complex a, Complex b) => a + b;

        public Complex Multiply(Complex a, Complex b) => a * b;
    }
}
