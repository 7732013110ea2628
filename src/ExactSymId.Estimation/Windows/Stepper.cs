using System.Runtime.CompilerServices;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>
/// The shape of a <i>frame</i>: a state together with its derivatives, as a matrix with a row for each coordinate. Column 0 is the
/// state. Each other column is a tangent vector, which a step multiplies by its Jacobian.
/// </summary>
/// <param name="Stride">The length of a row, in whole vectors of the processor.</param>
/// <param name="FirstParameter">The column of the derivatives by the first parameter, which the others follow; 0 if there are none.</param>
internal readonly record struct FrameShape(int Stride, int FirstParameter = 0);

/// <summary>
/// Takes a frame from one row of the data to the next, under one system. It is for one thread.
/// <para>
/// A map is applied once. A flow is integrated by the Runge–Kutta pair of Dormand and Prince, of order 5, with the derivatives
/// carried through the same steps. So they are the derivatives of the computed state itself, as a search for a minimum needs.
/// </para>
/// </summary>
internal sealed class Stepper
{
    /// <summary>A flow that needs more steps than this between two rows is stiff or has blown up.</summary>
    private const int MostSteps = 5000;

    /// <summary>A state that is so many standard deviations from the data's mean has blown up.</summary>
    private const double FarthestState = 1e3;

    /// <summary>The weights of the earlier stages in each later one. The last row gives the new state.</summary>
    private static readonly double[][] StageWeights =
    [
        [1.0 / 5],
        [3.0 / 40, 9.0 / 40],
        [44.0 / 45, -56.0 / 15, 32.0 / 9],
        [19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729],
        [9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656],
        [35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84],
    ];

    /// <summary>The weights of the stages in the difference between the solutions of orders 5 and 4.</summary>
    private static readonly double[] ErrorWeights = [71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40];

    private readonly Observations data;
    private readonly RealSystem system;
    private readonly double[] tolerances;
    private readonly int dimension;
    private readonly double[] slots;

    /// <summary>For each variable of the state or its history, its row relative to the first row of the present frame.</summary>
    private readonly int[] rowOfVariable;

    private readonly double[][] stages = new double[ErrorWeights.Length][];
    private double[] trial = [];
    private double stepLength;

    /// <param name="data">Gives the times, the inputs and the turns of angles.</param>
    /// <param name="system">The system.</param>
    /// <param name="tolerances">For a flow, the error that one step of the integrator may make in each coordinate.</param>
    public Stepper(Observations data, RealSystem system, double[] tolerances)
    {
        this.data = data;
        this.system = system;
        this.tolerances = tolerances;
        dimension = data.Dimension;
        slots = new double[system.Equations.Program.SlotCount];
        SystemLayout layout = data.Layout;
        rowOfVariable = [.. Enumerable.Range(0, layout.FirstInput).Select(variable => layout.ColumnOf(variable) - (dimension * layout.DelayOf(variable)))];
    }

    /// <summary>Forgets the length of the last step, so that a window's path does not depend on the window before.</summary>
    public void Restart() => stepLength = double.PositiveInfinity;

    /// <summary>Fills the frame that follows a given one. It returns false if the state blows up or leaves the domain of a function.</summary>
    /// <param name="row">The row of the data at which the step starts.</param>
    /// <param name="frames">The frames of consecutive rows.</param>
    /// <param name="present">Where the frame of that row starts in them.</param>
    /// <param name="shape">Their shape.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdvance(int row, double[] frames, int present, FrameShape shape)
    {
        int size = dimension * shape.Stride;
        Span<double> next = frames.AsSpan(present + size, size);
        if (!data.IsSampledFlow)
        {
            Apply(row, frames, present, next, shape);
        }
        else
        {
            frames.AsSpan(present, size).CopyTo(next);
            if (!TryIntegrate(row, next, shape))
            {
                return false;
            }
        }

        for (int i = 0; data.TurnsAhead is not null && i < dimension; i++)
        {
            next[i * shape.Stride] -= data.TurnsAhead[(row * dimension) + i];
        }

        return IsNearData(next, shape);
    }

    /// <summary>Evaluates the equations on a frame: their value, and by the chain rule their derivatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(int row, double[] frames, int present, Span<double> result, FrameShape shape)
    {
        RealEquations equations = system.Equations;
        int stride = shape.Stride;
        foreach ((int variable, int slot) in equations.Program.Reads)
        {
            slots[slot] = variable >= rowOfVariable.Length
                ? data.Variable(row, variable)
                : frames[present + (rowOfVariable[variable] * stride)] + (variable < dimension ? 0 : data.TurnsOfHistory(row, variable));
        }

        equations.Program.Run(slots);
        if (stride > 1)
        {
            result.Clear();
            (int Output, int Variable)[] places = equations.SlopePlaces;
            for (int k = 0; k < places.Length; k++)
            {
                ReadOnlySpan<double> ofVariable = frames.AsSpan(present + (rowOfVariable[places[k].Variable] * stride), stride);
                Kernels.AddMultiple(result[(places[k].Output * stride)..], system.Slopes.At(k, slots), ofVariable);
            }
        }

        for (int i = 0; i < dimension; i++)
        {
            result[i * stride] = system.Values.At(i, slots);
        }

        MapTable maps = equations.BasisMaps;
        for (int k = 0; shape.FirstParameter > 0 && k < maps.Count; k++)
        {
            result[(maps.Outputs[k] * stride) + shape.FirstParameter + maps.Maps[k]] += maps.Values.At(k, slots);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryIntegrate(int row, Span<double> frame, FrameShape shape)
    {
        Reserve(frame.Length);
        frame.CopyTo(trial);
        Apply(row, trial, 0, stages[0].AsSpan(0, frame.Length), shape);
        double remaining = data.Duration(row);
        for (int attempt = 0; attempt < MostSteps; attempt++)
        {
            // Equal steps to the next row, so that the last is no sliver.
            double stepsLeft = Math.Max(1, Math.Ceiling(remaining / stepLength));
            double length = remaining / stepsLeft;
            double error = TryStep(row, frame, length, shape);
            stepLength = length * (double.IsFinite(error) ? Math.Clamp(0.9 * Math.Pow(error, -0.2), 0.2, 5) : 0.2);
            if (!(error <= 1))
            {
                if (stepsLeft > 1e9)
                {
                    return false;
                }

                continue;
            }

            // The last stage is the velocity at the new state, and so the first stage of the next step.
            trial.AsSpan(0, frame.Length).CopyTo(frame);
            (stages[0], stages[^1]) = (stages[^1], stages[0]);
            remaining -= length;
            if (stepsLeft == 1 || !IsNearData(frame, shape))
            {
                return stepsLeft == 1;
            }
        }

        return false;
    }

    /// <summary>Puts the frame after one step in <see cref="trial"/>, and returns the step's error as a multiple of the tolerance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double TryStep(int row, ReadOnlySpan<double> frame, double length, FrameShape shape)
    {
        for (int stage = 1; stage < stages.Length; stage++)
        {
            frame.CopyTo(trial);
            double[] weights = StageWeights[stage - 1];
            for (int earlier = 0; earlier < weights.Length; earlier++)
            {
                Kernels.AddMultiple(trial, length * weights[earlier], stages[earlier].AsSpan(0, frame.Length));
            }

            Apply(row, trial, 0, stages[stage].AsSpan(0, frame.Length), shape);
        }

        double worst = 0;
        for (int i = 0; i < dimension; i++)
        {
            double error = 0;
            for (int stage = 0; stage < stages.Length; stage++)
            {
                error += ErrorWeights[stage] * stages[stage][i * shape.Stride];
            }

            worst = Math.Max(worst, Math.Abs(length * error) / tolerances[i]);
        }

        return worst;
    }

    private void Reserve(int size)
    {
        if (trial.Length < size)
        {
            trial = new double[size];
            for (int stage = 0; stage < stages.Length; stage++)
            {
                stages[stage] = new double[size];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsNearData(ReadOnlySpan<double> frame, FrameShape shape)
    {
        for (int i = 0; i < dimension; i++)
        {
            if (!(Math.Abs(frame[i * shape.Stride] - data.Centres[i]) <= FarthestState * data.Spreads[i]))
            {
                return false;
            }
        }

        return true;
    }
}
