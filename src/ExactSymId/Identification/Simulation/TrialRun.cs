using ExactSymId.Features;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>Runs the system fixed + gain·drawn in machine numbers, to see whether it stays bounded. No answer rests on it.</summary>
internal sealed class TrialRun
{
    /// <summary>The longest step in which a flow is followed, and the most such steps between two rows.</summary>
    private const double LongestFlowStep = 0.1, MostFlowSteps = 16;

    private const int DoubleBits = 53;

    private readonly SystemLayout layout;
    private readonly double timeStep;
    private readonly SystemEvaluator<Complex, ComplexRing> drawn;
    private readonly SystemEvaluator<Complex, ComplexRing> fixedPart;
    private readonly FunctionEvaluator<Float64> functions;
    private readonly Complex[] variables;
    private readonly Complex[] fixedValues;

    /// <param name="layout">The variables.</param>
    /// <param name="fixedPart">The terms that the gain does not scale.</param>
    /// <param name="drawn">The terms that it does.</param>
    /// <param name="timeStep">For a flow, the time between two rows.</param>
    public TrialRun(SystemLayout layout, IReadOnlyList<Polynomial> fixedPart, IReadOnlyList<Polynomial> drawn, double timeStep)
    {
        this.layout = layout;
        this.timeStep = timeStep;
        this.drawn = new(default, drawn, value => value.ToComplex(), Waves);
        this.fixedPart = new(default, fixedPart, value => value.ToComplex(), Waves);
        functions = new(layout.Functions, DoubleBits);
        variables = new Complex[layout.VariableCount];
        fixedValues = new Complex[layout.Dimension];
    }

    /// <summary>The values of the drawn terms in the last step.</summary>
    public ReadOnlySpan<Complex> TermValues => drawn.TermValues;

    /// <summary>How often a step evaluates the equations.</summary>
    public static int EvaluationsInStep(SystemLayout layout, double timeStep) => layout.IsContinuous ? 4 * FlowSteps(timeStep) : 1;

    /// <summary>Makes a state the present one.</summary>
    public void Enter(ReadOnlySpan<Complex> state, ReadOnlySpan<Complex> inputs) => MapRun.Advance(layout, variables, state, inputs);

    /// <summary>The state of the next row.</summary>
    public Complex[] Next(double gain)
    {
        if (!layout.IsContinuous)
        {
            return Evaluate(gain);
        }

        Complex[] state = variables[..layout.Dimension];
        int steps = FlowSteps(timeStep);
        for (int step = 0; step < steps; step++)
        {
            RungeKuttaStep(state, timeStep / steps, gain);
        }

        return state;
    }

    private static int FlowSteps(double timeStep) => (int)Math.Clamp(Math.Ceiling(timeStep / LongestFlowStep), 1, MostFlowSteps);

    private static (Complex Cos, Complex Sin) Waves(Wave wave, ReadOnlySpan<Complex> state)
    {
        Complex angle = 0;
        foreach ((int variable, int multiple) in wave.Entries)
        {
            angle += Math.Tau * multiple * state[variable];
        }

        return (Complex.Cos(angle), Complex.Sin(angle));
    }

    /// <summary>The classical rule of order four, which overwrites the state.</summary>
    private void RungeKuttaStep(Complex[] state, double length, double gain)
    {
        Complex[] VelocityAfter(double time, Complex[] slope)
        {
            for (int i = 0; i < state.Length; i++)
            {
                variables[i] = state[i] + (time * slope[i]);
            }

            return Evaluate(gain);
        }

        Complex[] first = VelocityAfter(0, state);
        Complex[] second = VelocityAfter(length / 2, first);
        Complex[] third = VelocityAfter(length / 2, second);
        Complex[] fourth = VelocityAfter(length, third);
        for (int i = 0; i < state.Length; i++)
        {
            state[i] += length / 6 * (first[i] + (2 * second[i]) + (2 * third[i]) + fourth[i]);
        }
    }

    private Complex[] Evaluate(double gain)
    {
        var values = new Complex[layout.Dimension];
        EvaluateFunctions();
        drawn.Step(variables, values);
        fixedPart.Step(variables, fixedValues);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = (values[i] * gain) + fixedValues[i];
        }

        return values;
    }

    /// <summary>Fills in the last variables. A function that has no value makes them all NaN, which counts as unbounded.</summary>
    private void EvaluateFunctions()
    {
        if (layout.Functions.Count == 0)
        {
            return;
        }

        try
        {
            Float64[] point = Array.ConvertAll(variables[..layout.FirstFunction], value => (Float64)value.Real);
            Float64[] values = functions.WithFunctions(point, nameOf: _ => "A function");
            for (int variable = point.Length; variable < values.Length; variable++)
            {
                variables[variable] = values[variable].ToDouble();
            }
        }
        catch (InvalidInputException)
        {
            variables.AsSpan(layout.FirstFunction).Fill(Complex.NaN);
        }
    }

    private readonly struct ComplexRing : IRing<Complex>
    {
        public Complex One => Complex.One;

        public Complex Add(Complex a, Complex b) => a + b;

        public Complex Multiply(Complex a, Complex b) => a * b;
    }
}
