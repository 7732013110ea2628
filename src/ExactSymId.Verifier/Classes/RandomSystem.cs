namespace ExactSymId.Verifier;

/// <summary>
/// One random system of a class modulo a prime, and its random trajectories (proofs/classes.md, "Formal trajectories").
/// <paramref name="draw"/> gives so many random residues.
/// </summary>
internal sealed class RandomSystem<T>(DerivedClass systems, Design<T> design, Func<int, T[]> draw) where T : struct, IEquatable<T>
{
    private readonly Field<T> field = design.Field;
    private readonly Layout layout = systems.Space.Layout;
    private readonly TermProgram program = systems.Program;
    private readonly Action<T[], T[]> applySystem = design.DrawSystem(draw);

    /// <summary>It stands for 2π, which is transcendental and so behaves like one more parameter.</summary>
    private readonly T twoPi = draw(1)[0];

    /// <summary>
    /// From a new start, the values of the terms at each step of a map, or their successive Taylor coefficients along a flow.
    /// Either way the rows of the design matrix are linear in them. One array is used again and again.
    /// </summary>
    public IEnumerable<T[]> Trajectory(int steps) => layout.IsFlow ? TaylorCoefficients(steps) : Iterates(steps);

    private IEnumerable<T[]> Iterates(int steps)
    {
        T[] point = draw(layout.Variables);
        Angle<T>[] angles = program.DrawAngles(field, draw, layout.Variables);
        var values = new T[program.Size];
        var nextState = new T[layout.Dimension];
        for (int t = 0; t < steps; t++)
        {
            if (t > 0)
            {
                applySystem(values, nextState);
                Advance(point, nextState, draw(layout.Inputs));
                if (angles.Length > 0)
                {
                    Advance(angles, program.DrawAngles(field, draw, layout.Dimension), program.DrawAngles(field, draw, layout.Inputs));
                }
            }

            program.Evaluate(field, point, angles, values);
            yield return values;
        }
    }

    /// <summary>Each state becomes one step older, the oldest is dropped, and a new state and new inputs come in.</summary>
    private void Advance<TValue>(TValue[] variables, TValue[] state, TValue[] inputs)
    {
        Array.Copy(variables, 0, variables, layout.Dimension, layout.StateVariables - layout.Dimension);
        state.CopyTo(variables, 0);
        inputs.CopyTo(variables, layout.StateVariables);
    }

    /// <summary>Solves dx/dt = f(x, u) in power series: coefficient k of f is k + 1 times coefficient k + 1 of x. The prime must exceed the count.</summary>
    private IEnumerable<T[]> TaylorCoefficients(int count)
    {
        var series = new TermSeries<T>(field, program, layout.Variables, count, twoPi);
        T[] ofVariables = draw(layout.Variables);
        var values = new T[program.Size];
        series.Start(ofVariables, program.DrawAngles(field, draw, layout.Variables), values);
        yield return values;

        for (int k = 1; k < count; k++)
        {
            applySystem(values, ofVariables);
            T reciprocal = field.Inverse(field.From(k));
            for (int i = 0; i < layout.Dimension; i++)
            {
                ofVariables[i] = field.Multiply(ofVariables[i], reciprocal);
            }

            draw(layout.Inputs).CopyTo(ofVariables, layout.Dimension);
            series.Extend(k, ofVariables, values);
            yield return values;
        }
    }
}
