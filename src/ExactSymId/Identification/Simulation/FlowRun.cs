using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>
/// Samples a flow at even times. A row holds the state, the inputs, which are held until the next row, and the velocity.
/// The states are estimates. The velocity is that of the state and the inputs as they are written, so a row obeys the equations
/// whatever the error of the integration.
/// </summary>
internal sealed class FlowRun
{
    private readonly Model model;
    private readonly RoundedRun arithmetic;
    private readonly FlowIntegrator integrator;
    private readonly Cyclotomic timeStep;

    /// <summary>The equations in exact numbers; null unless they are polynomials.</summary>
    private readonly SystemEvaluator<Cyclotomic, CyclotomicField>? exactSystem;

    public FlowRun(Model model, int digits, Cyclotomic timeStep, bool hasComplexInputs)
    {
        this.model = model;
        this.timeStep = timeStep;
        int digitBits = RoundedRun.BitsOf(digits);
        arithmetic = new RoundedRun(model, digits, hasComplexInputs, FlowIntegrator.WorkingBits(digitBits));
        integrator = new FlowIntegrator(digitBits, arithmetic.Convert(timeStep));
        exactSystem = model.IsPolynomial ? new(default, model.Equations, value => value) : null;
    }

    /// <summary>A row for each row of inputs.</summary>
    /// <exception cref="InvalidInputException">The solution ends, or leaves the range of a run.</exception>
    public IEnumerable<Datum[]> Rows(IReadOnlyList<Cyclotomic> start, IEnumerable<IReadOnlyList<Cyclotomic>> inputs)
    {
        ComplexFloat[] state = [.. start.Select(arithmetic.Convert)];
        ComplexFloat[] held = [];
        foreach ((int row, IReadOnlyList<Cyclotomic> given) in inputs.Index())
        {
            if (row > 0)
            {
                state = integrator.Advance(state, x => arithmetic.TryEvaluate([.. x, .. held])) ?? throw Ends(row);
            }

            held = [.. given.Select(arithmetic.Convert)];
            Datum[] written = [.. state.Concat(held).Select((value, column) => arithmetic.Show(value, column, row))];
            yield return [.. written, .. VelocityAt(written, row).Select(arithmetic.Round)];
        }
    }

    private ComplexFloat[] VelocityAt(Datum[] written, int row)
    {
        Cyclotomic[] point = Array.ConvertAll(written, datum => datum.Value);
        if (exactSystem is null)
        {
            return arithmetic.Next(Array.ConvertAll(point, arithmetic.Convert), row);
        }

        var velocity = new Cyclotomic[model.Dimension];
        exactSystem.Step(point, velocity);
        return Array.ConvertAll(velocity, arithmetic.Convert);
    }

    private InvalidInputException Ends(int row)
    {
        double time = (row - 1 + integrator.Progress) * timeStep.ToComplex().Real;
        string fewerSteps = row > 1 ? $"at most {Setting.Steps.To(row - 1)}" : $"a smaller {Setting.TimeStep}";
        return new InvalidInputException(
            $"The solution cannot be followed past the time {time:g6}: there it diverges, meets a singularity, or changes too abruptly. "
            + $"Give another {Setting.Start} or {Setting.Seed}, or {fewerSteps}.");
    }
}
