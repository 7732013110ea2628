using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>
/// Evaluates a model in long floating point. Coefficients, waves and states carry guard bits beyond the digits that are shown.
/// A step is evaluated exactly from those and only then truncated, so cancellation within it loses nothing more.
/// </summary>
internal sealed class RoundedRun : IMapArithmetic<ComplexFloat>
{
    /// <summary>A run is refused once a nonzero coordinate falls below 2 to this power, about 10^-10000.</summary>
    public const int MinMagnitude = -33_220;

    /// <summary>The bits that a state keeps beyond its digits.</summary>
    private const int GuardBits = 96;

    /// <summary>The bits that cosines and sines keep beyond those of a state.</summary>
    private const int WaveGuardBits = 32;

    /// <summary>The bits that the argument of a wave is given beyond those that hold it exactly.</summary>
    private const int ArgumentGuardBits = 64;

    /// <summary>A run is refused once a coordinate passes 2 to this power, about 10^300.</summary>
    private const int MaxMagnitude = 997;

    private static readonly ComplexFloat Half = ComplexFloat.FromReal(BigFloat.Exactly(1, -1));

    private readonly Model model;
    private readonly int digits;
    private readonly int bits;
    private readonly SystemEvaluator<ComplexFloat, ComplexFloat.Ring> system;
    private readonly FunctionEvaluator<BigFloat>? functions;
    private Trigonometry<BigFloat>? trigonometry;

    /// <summary>Whether some coefficient, a coordinate of the start or an input is not real.</summary>
    private bool isComplex;

    /// <param name="model">The model.</param>
    /// <param name="digits">The significant digits that are shown.</param>
    /// <param name="hasComplexInputs">Whether some input, in any row, is not real.</param>
    /// <param name="workingBits">The bits that numbers carry, if more are needed than a map takes.</param>
    public RoundedRun(Model model, int digits, bool hasComplexInputs, int workingBits = 0)
    {
        this.model = model;
        this.digits = digits;
        isComplex = hasComplexInputs;
        bits = Math.Max(workingBits, BitsOf(digits) + GuardBits);
        system = new(default, model.Equations, Convert, Waves);
        functions = model.Layout.Functions.Count > 0 ? new(model.Layout.Functions, bits) : null;
    }

    /// <summary>The bits that hold so many decimal digits.</summary>
    public static int BitsOf(int digits) => (int)Math.Ceiling(digits * Math.Log2(10));

    public ComplexFloat Convert(Cyclotomic value)
    {
        var near = ComplexFloat.From(value, bits);
        isComplex |= !near.IsReal;
        return near;
    }

    /// <exception cref="InvalidInputException">A function has no value there.</exception>
    public ComplexFloat[] Next(ComplexFloat[] variables, int row)
    {
        try
        {
            return Evaluate(variables);
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"At row {row + 1} of the run, {error.Message} Give another {Setting.Start} or {Setting.Seed}.");
        }
    }

    /// <summary>The values of the equations; null if a function has none there.</summary>
    public ComplexFloat[]? TryEvaluate(ComplexFloat[] variables)
    {
        try
        {
            return Evaluate(variables);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    public Datum Show(ComplexFloat value, int column, int row)
    {
        RequireInRange(value.Magnitude, column, Math.Max(0, row - model.Layout.Delays));
        return Round(value);
    }

    /// <summary>A number, correctly rounded to the digits.</summary>
    public Datum Round(ComplexFloat value)
    {
        Numeral real = Numeral.Of(value.Real.ToDecimal(digits));
        Numeral imaginary = isComplex ? Numeral.Of(value.Imaginary.ToDecimal(digits)) : default;
        return new Datum(real, imaginary);
    }

    private ComplexFloat[] Evaluate(ComplexFloat[] variables)
    {
        var values = new ComplexFloat[model.Dimension];
        system.Step(WithFunctions(variables), values);
        return Array.ConvertAll(values, value => value.Truncated(bits));
    }

    /// <summary>The states and the inputs, followed by the value of each function of them.</summary>
    private ComplexFloat[] WithFunctions(ComplexFloat[] variables)
    {
        if (functions is null)
        {
            return variables;
        }

        string NameOf(int variable) => model.Layout.NameOf(variable, model.ColumnNames);
        if (Array.FindIndex(variables, value => !value.IsReal) is int complex and >= 0)
        {
            throw new InvalidInputException($"{NameOf(complex)} is not real, and functions such as {NameOf(variables.Length)} take only real numbers.");
        }

        BigFloat[] point = Array.ConvertAll(variables, value => value.Real.Rounded(bits));
        return Array.ConvertAll(functions.WithFunctions(point, NameOf), ComplexFloat.FromReal);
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

    private void RequireInRange(long magnitude, int column, int step)
    {
        if (magnitude is > MaxMagnitude or < MinMagnitude)
        {
            string name = model.ColumnNames[column];
            string fate = magnitude > 0 ? $"diverges: {name} passes 1e300" : $"collapses: {name} falls below 1e-10000";
            string fewerSteps = step > 1 ? $", or at most {Setting.Steps.To(step - 1)}" : "";
            throw new InvalidInputException($"The trajectory {fate} at step {step}. Give another {Setting.Start} or {Setting.Seed}{fewerSteps}.");
        }
    }
}
