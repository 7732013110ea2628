using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>
/// What one trajectory of a random system shows, in a finite field. Each step gives a value for every term, and the rows of the
/// design matrix are linear in those. A rank of such rows is a lower bound on the generic rank (proofs/classes.md).
/// </summary>
internal abstract class RandomTrajectory<T>
{
    /// <summary>Takes one step, and returns the values of the terms that belong to it.</summary>
    public abstract T[] Advance();
}

/// <summary>One system of a class, with random parameters in a finite field, from which trajectories are started.</summary>
internal sealed class RandomSystem<T, TField>
    where T : struct
    where TField : struct, IFiniteField<T>
{
    /// <summary>The known part, and each basis map times its parameter.</summary>
    private readonly SparseMap<T>[] summands;

    public RandomSystem(EquivariantBasis basis, TField field, RandomSource random)
    {
        Class = basis.Class;
        Field = field;
        Random = random;
        T[] parameters = field.RandomVector(basis.Count, random);
        summands = [basis.Offset.In<T, TField>(field), .. basis.Maps.Select((map, j) => Scaled(map.In<T, TField>(field), parameters[j]))];
        TwoPi = Class.Layout.IsContinuous && !Class.IsPolynomial ? field.RandomVector(1, random)[0] : default;
    }

    public SystemClass Class { get; }

    public TField Field { get; }

    public RandomSource Random { get; }

    /// <summary>What stands for 2π in the derivative of a wave. That number is transcendental, so it may be treated as one more unknown.</summary>
    public T TwoPi { get; }

    /// <summary>A trajectory from a random start: the steps of a map, or the Taylor coefficients of a flow.</summary>
    public RandomTrajectory<T> Start() => Class.Layout.IsContinuous ? new FlowSeries<T, TField>(this) : new MapOrbit<T, TField>(this);

    /// <summary>The right sides of the equations, from the values of the terms.</summary>
    public T[] Evaluate(T[] termValues)
    {
        var sum = new T[Class.Dimension];
        Array.ForEach(summands, summand => summand.AddValueTo(Field, sum, termValues));
        return sum;
    }

    public T[] Draw(int count) => Field.RandomVector(count, Random);

    private SparseMap<T> Scaled(SparseMap<T> map, T scale) =>
        map with { Coefficients = Array.ConvertAll(map.Coefficients, coefficient => Field.Multiply(scale, coefficient)) };
}

/// <summary>
/// The steps of a map, from a random history and with random inputs. Waves take their values from angles that are drawn anew for
/// each new number, and that stay with it as it becomes an earlier state (<see cref="FormalPoint"/>).
/// </summary>
internal sealed class MapOrbit<T, TField>(RandomSystem<T, TField> system) : RandomTrajectory<T>
    where T : struct
    where TField : struct, IFiniteField<T>
{
    private T[] variables = system.Draw(system.Class.Terms.Dimension);
    private T[] tangents = system.Draw(system.Class.Terms.Angles());

    public override T[] Advance()
    {
        Work.Checkpoint();
        MonomialSet terms = system.Class.Terms;
        T[] termValues = terms.Evaluate(system.Field, terms.Point(system.Field, variables, tangents));
        variables = Shifted(variables, system.Evaluate(termValues));
        if (tangents.Length > 0)
        {
            tangents = Shifted(tangents, system.Draw(system.Class.Dimension));
        }

        return termValues;
    }

    /// <summary>A new state, then the earlier ones but for the oldest, and then new inputs.</summary>
    private T[] Shifted(T[] old, T[] state)
    {
        int firstInput = system.Class.Layout.FirstInput;
        return [.. state, .. old.AsSpan(0, firstInput - state.Length), .. system.Draw(old.Length - firstInput)];
    }
}

/// <summary>Points that have nothing to do with each other. No trajectory gives a higher generic rank, so they bound ranks from above.</summary>
internal sealed class UnrelatedPoints<T, TField>(RandomSystem<T, TField> system) : RandomTrajectory<T>
    where T : struct
    where TField : struct, IFiniteField<T>
{
    public override T[] Advance()
    {
        MonomialSet terms = system.Class.Terms;
        return terms.Evaluate(system.Field, terms.Point(system.Field, system.Draw(terms.Dimension), system.Draw(terms.Angles())));
    }
}
