using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>
/// Equations with their coefficients in a ring, ready to iterate. Every kind of simulation steps through this class.
/// A term that occurs in several equations is evaluated once a step.
/// </summary>
internal sealed class SystemEvaluator<T, TRing>
    where T : struct
    where TRing : struct, IRing<T>
{
    private readonly TRing ring;
    private readonly Func<Wave, ReadOnlySpan<T>, (T Cos, T Sin)> waves;

    /// <summary>The distinct terms. Each is a product of powers of variables, and perhaps of a cosine or sine.</summary>
    private readonly ((int Variable, int Exponent)[] Powers, Wave? Wave)[] terms;

    /// <summary>
    /// For each equation, its distinct coefficients with the positions of their terms.
    /// Symmetry gives many terms one coefficient, which then multiplies their sum once.
    /// </summary>
    private readonly (T Coefficient, int[] Terms)[][] rows;
    private readonly T[] values;

    /// <param name="ring">The arithmetic.</param>
    /// <param name="equations">The right-hand sides.</param>
    /// <param name="convert">Takes a coefficient to the ring.</param>
    /// <param name="waves">Gives the cosine and the sine of a frequency at a state. Only equations with waves need it.</param>
    public SystemEvaluator(
        TRing ring,
        IReadOnlyList<Polynomial> equations,
        Func<Cyclotomic, T> convert,
        Func<Wave, ReadOnlySpan<T>, (T Cos, T Sin)>? waves = null)
    {
        this.ring = ring;
        this.waves = waves ?? ((_, _) => throw Wave.NotExact());
        Dictionary<Monomial, int> positions = [];
        Dictionary<Cyclotomic, T> converted = [];
        rows = [.. equations.Select(GroupByCoefficient)];
        terms = [.. positions.OrderBy(pair => pair.Value).Select(pair => (pair.Key.Powers().ToArray(), pair.Key.Wave))];
        values = new T[terms.Length];

        (T, int[])[] GroupByCoefficient(Polynomial equation) => [.. equation.Terms
            .GroupBy(term => term.Coefficient, term => PositionOf(term.Monomial))
            .Select(alike => (ConvertOnce(alike.Key), alike.ToArray()))];

        int PositionOf(Monomial term) => positions.TryGetValue(term, out int known) ? known : positions[term] = positions.Count;

        T ConvertOnce(Cyclotomic value) => converted.TryGetValue(value, out T known) ? known : converted[value] = convert(value);
    }

    /// <summary>The values of the distinct terms at the last state that was stepped from.</summary>
    public ReadOnlySpan<T> TermValues => values;

    /// <summary>Evaluates the equations. The result may overwrite the state.</summary>
    public void Step(ReadOnlySpan<T> state, Span<T> next)
    {
        EvaluateTerms(state);
        for (int i = 0; i < rows.Length; i++)
        {
            T sum = default;
            foreach ((T coefficient, int[] alike) in rows[i])
            {
                T part = default;
                foreach (int term in alike)
                {
                    part = ring.Add(part, values[term]);
                }

                sum = ring.Add(sum, ring.Multiply(coefficient, part));
            }

            next[i] = sum;
        }
    }

    private void EvaluateTerms(ReadOnlySpan<T> state)
    {
        // A cosine and its sine are usually neighbours, so the last pair is kept.
        Wave? lastWave = null;
        (T Cos, T Sin) lastPair = default;
        for (int t = 0; t < terms.Length; t++)
        {
            T product = ring.One;
            if (terms[t].Wave is { } wave)
            {
                if (lastWave is null || !lastWave.Entries.SequenceEqual(wave.Entries))
                {
                    lastWave = wave;
                    lastPair = waves(wave, state);
                }

                product = wave.IsSine ? lastPair.Sin : lastPair.Cos;
            }

            foreach ((int variable, int exponent) in terms[t].Powers)
            {
                // Repeated squaring, from the exponent's leading bit down.
                T power = state[variable];
                for (int bit = BitOperations.Log2((uint)exponent) - 1; bit >= 0; bit--)
                {
                    power = ring.Multiply(power, power);
                    if (((exponent >> bit) & 1) == 1)
                    {
                        power = ring.Multiply(power, state[variable]);
                    }
                }

                product = ring.Multiply(product, power);
            }

            values[t] = product;
        }
    }
}
