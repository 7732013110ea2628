using ExactSymId.Features;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// Completes the discs of real steps with what is not written in the data: the values of the functions in the equations,
/// and the whole periods of wrapped angles (proofs/functions.md). To the rest of a fit, a function is then a variable like any other.
/// </summary>
internal sealed class DerivedDiscs<T>
    where T : struct, IReal<T>
{
    private readonly Steps steps;
    private readonly SystemLayout layout;
    private readonly BallArithmetic<T> balls;
    private readonly FunctionEvaluator<T> functions;
    private readonly AngleUnwrapper<T>[] angles;

    /// <summary>The sizes of the functions' values so far, and 1, lie in this range.</summary>
    private (double Least, double Most) sizes = (1, 1);

    /// <param name="problem">The data and the class.</param>
    /// <param name="workingBits">The precision of the fit's own arithmetic.</param>
    /// <param name="termError">The relative error η that the program behind the data is allowed in each term and in each function.</param>
    public DerivedDiscs(FitProblem problem, int workingBits, T termError)
    {
        steps = problem.Steps;
        layout = problem.Class.Layout;
        balls = new BallArithmetic<T>(workingBits);
        functions = new FunctionEvaluator<T>(layout.Functions, workingBits, termError);
        angles = [.. problem.Angles.Select(angle => new AngleUnwrapper<T>(angle, layout, balls, termError))];
    }

    /// <summary>In doubles: how many powers of ten the values so far span. It is infinite if one was out of range, and its step is then incomplete.</summary>
    public double Decades => Math.Log10(sizes.Most) - Math.Log10(sizes.Least);

    /// <summary>Completes one step.</summary>
    /// <param name="discs">The discs of some steps.</param>
    /// <param name="index">The place of the step among them.</param>
    /// <param name="step">Its number, for a message.</param>
    /// <exception cref="InvalidInputException">A function has no bounded value there, or an angle cannot be unwrapped.</exception>
    public void Complete(StepDiscs<T> discs, int index, int step)
    {
        var variables = new Ball<T>[layout.VariableCount];
        for (int variable = 0; variable < layout.FirstFunction; variable++)
        {
            variables[variable] = Load(discs.Variables[variable], index);
        }

        if (Array.Find(angles, angle => !angle.TryUnwrapHistory(variables)) is { } ambiguous)
        {
            throw Ambiguous(ambiguous.Angle, Polynomial.Variable(ambiguous.Angle.Coordinate), step);
        }

        if (!TryEvaluateFunctions(variables, step))
        {
            return;
        }

        foreach (AngleUnwrapper<T> unwrapper in angles)
        {
            Discs<T> target = discs.Targets[unwrapper.Angle.Coordinate];
            Ball<T> next = Load(target, index);
            (target.Real[index], target.Radius[index]) = unwrapper.TryUnwrapNext(ref next, variables)
                ? next
                : throw Ambiguous(unwrapper.Angle, unwrapper.Angle.Reference, step);
        }

        for (int variable = layout.Dimension; variable < variables.Length; variable++)
        {
            (discs.Variables[variable].Real[index], discs.Variables[variable].Radius[index]) = variables[variable];
        }
    }

    /// <summary>The radius of a disc was summed in a few rounded steps, which the widening makes up for.</summary>
    private Ball<T> Load(Discs<T> discs, int index) => balls.Widen(balls.Of(discs.Real[index], discs.Radius[index]), default);

    private bool TryEvaluateFunctions(Ball<T>[] variables, int step)
    {
        for (int variable = layout.FirstFunction; variable < variables.Length; variable++)
        {
            FunctionFault fault = functions.Enclose(variable, variables);
            if (fault == FunctionFault.OutOfRange && typeof(T) == typeof(Float64))
            {
                sizes.Most = double.PositiveInfinity;
                return false;
            }

            if (fault != FunctionFault.None)
            {
                string name = FeatureMap.Short(layout.NameOf(variable, steps.Trajectories[0].Names));
                throw new InvalidInputException(
                    $"At {Place(step)}, {name} {FunctionEvaluator<T>.Describe(fault)}. Leave out that term, or end the trajectory before that row.");
            }

            double size = variables[variable].Size.ToDouble();
            sizes = (Math.Min(sizes.Least, size), Math.Max(sizes.Most, size));
        }

        return true;
    }

    private string Place(int step)
    {
        StepPlace place = steps.Locate(step);
        return steps.LineAtStart(step) is int line ? $"line {line} of {place.Trajectory.Source}" : $"the start of step {place.Step} of {place.Trajectory.Source}";
    }

    private InvalidInputException Ambiguous(WrappedAngle angle, Polynomial reference, int step)
    {
        IReadOnlyList<string> names = steps.Trajectories[0].Names;
        string name = names[angle.Coordinate];
        return new InvalidInputException(
            $"The angle {name} cannot be unwrapped at {Place(step)}: it lands about half a period from {FeatureMap.Short(layout.Spelling(names).Sum(reference))}, "
            + $"so it may have gone either way round. Check {Setting.Periods}, sample more often, "
            + $"or put the known part of the motion in an ansatz, as in {name}' = {name} + 3 + a.");
    }
}
