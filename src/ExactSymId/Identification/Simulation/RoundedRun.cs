using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>
/// Iterates a model in long floating point. Coefficients, waves and states carry guard bits beyond the digits that are shown.
/// A step is evaluated exactly from those and only then truncated, so cancellation within it loses nothing more.
/// </summary>
internal sealed class RoundedRun
{
    /// <summary>The bits that a state keeps beyond its digits.</summary>
    private const int GuardBits = 96;

    /// <summary>The bits that cosines and sines keep beyond those of a state.</summary>
    private const int WaveGuardBits = 32;

    /// <summary>The bits that the argument of a wave is given beyond those that hold it exactly.</summary>
    private const int ArgumentGuardBits = 64;

    /// <summary>A run is refused once a coordinate passes 2 to this power, about 10^300.</summary>
    private const int MaxMagnitude = 997;

    /// <summary>A run is refused once a nonzero coordinate falls below 2 to this power, about 10^-10000.</summary>
    private const int MinMagnitude = -33_220;

    private static readonly ComplexFloat Half = ComplexFloat.FromReal(BigFloat.Exactly(1, -1));

    private readonly Model model;
    private readonly int digits;
    private readonly int bits;
    private Trigonometry<BigFloat>? trigonometry;

    /// <summary>Whether some coefficient, or a coordinate of the start, is not real.</summary>
    private bool isComplex;

    public RoundedRun(Model model, int digits)
    {
        this.model = model;
        this.digits = digits;
        bits = (int)Math.Ceiling(digits * Math.Log2(10)) + GuardBits;
    }

    /// <summary>The states, without end.</summary>
    public IEnumerable<Datum[]> States(IReadOnlyList<Cyclotomic> start)
    {
        var system = new SystemEvaluator<ComplexFloat, ComplexFloat.Ring>(default, model.Equations, Approximate, Waves);
        ComplexFloat[] state = [.. start.Select(Approximate)];
        for (int step = 0; ; step++)
        {
            var row = new Datum[state.Length];
            for (int i = 0; i < state.Length; i++)
            {
                state[i] = state[i].Truncated(bits);
                RequireInRange(state[i].Magnitude, i, step);
                Numeral real = Numeral.Of(state[i].Real.ToDecimal(digits));
                Numeral imaginary = isComplex ? Numeral.Of(state[i].Imaginary.ToDecimal(digits)) : default;
                row[i] = new Datum(real, imaginary);
            }

            yield return row;
            system.Step(state, state);
        }
    }

    private ComplexFloat Approximate(Cyclotomic value)
    {
        var near = ComplexFloat.From(value, bits);
        isComplex |= !near.IsReal;
        return near;
    }

    /// <summary>
    /// The cosine and sine of 2π⟨k, x⟩, for a wave's frequency k and a state x. For a complex state they are exact combinations of
    /// the two exponentials exp(±2πi⟨k, x⟩). So cos + i·sin gives back the one, however much larger the other is.
    /// </summary>
    private (ComplexFloat Cos, ComplexFloat Sin) Waves(Wave wave, ReadOnlySpan<ComplexFloat> state)
    {
        ComplexFloat turns = default;
        foreach ((int variable, int multiple) in wave.Entries)
        {
            turns += ComplexFloat.FromReal(BigFloat.Exactly(multiple)) * state[variable];
        }

        trigonometry ??= new Trigonometry<BigFloat>(bits + WaveGuardBits);
        int argumentBits = turns.BitLength + ArgumentGuardBits;
        (BigFloat realCos, BigFloat realSin) = trigonometry.OfTurns(turns.Real.Rounded(argumentBits));
        var cos = ComplexFloat.FromReal(realCos);
        var sin = ComplexFloat.FromReal(realSin);
        if (turns.IsReal)
        {
            return (cos, sin);
        }

        // For a + ib turns, exp(±2πi(a + ib)) = (cos 2πa ± i·sin 2πa)·exp(∓2πb).
        BigFloat imaginaryTurns = turns.Imaginary.Rounded(argumentBits);
        ComplexFloat forward = (cos + (ComplexFloat.I * sin)) * ComplexFloat.FromReal(trigonometry.Growth(-imaginaryTurns));
        ComplexFloat backward = (cos - (ComplexFloat.I * sin)) * ComplexFloat.FromReal(trigonometry.Growth(imaginaryTurns));
        return (Half * (forward + backward), Half * ComplexFloat.I * (backward - forward));
    }

    private void RequireInRange(long magnitude, int coordinate, int step)
    {
        if (magnitude is > MaxMagnitude or < MinMagnitude)
        {
            string name = model.Names[coordinate];
            string fate = magnitude > 0 ? $"diverges: {name} passes 1e300" : $"collapses: {name} falls below 1e-10000";
            string fewerSteps = step > 1 ? $", or at most {Setting.Steps.To(step - 1)}" : "";
            throw new InvalidInputException($"The trajectory {fate} at step {step}. Give another {Setting.Start} or {Setting.Seed}{fewerSteps}.");
        }
    }
}
