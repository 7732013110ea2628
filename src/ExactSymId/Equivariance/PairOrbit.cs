using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// The orbit of a pair (ℓ, v) of a linear form and a vector, modulo a prime. An element g takes the pair to (ℓ·g⁻¹, g·v).
/// <para>
/// Its <i>power sums</i> are taken over all its pairs: Σ ℓ(x)^k is an invariant of degree k, and Σ ℓ(x)^k·v is an equivariant map,
/// since the group only reorders the terms. Whatever the degree, their value at a state costs one pass over the orbit.
/// </para>
/// </summary>
internal sealed class PairOrbit
{
    /// <summary>States are taken so many at a time that they meet about this many pairs in all.</summary>
    private const int ValuesAtOnce = 1 << 20;

    /// <summary>A column for each pair.</summary>
    private readonly ModMatrix forms;

    /// <summary>A column for each pair: its vector, and beneath that a 1.</summary>
    private readonly ModMatrix vectors;

    public PairOrbit(IReadOnlyList<ModMatrix> generators, uint[] form, uint[] vector)
    {
        Form = form;
        Vector = vector;
        PrimeField field = generators[0].Field;
        int dimension = form.Length;
        List<uint[]> pairs = ResidueOrbit.Find([.. generators.Select(OnPairs)], [.. form, .. vector], cap: int.MaxValue)!.Points;
        forms = ModMatrix.FromRows(field, dimension, pairs.Select(pair => pair[..dimension])).Transpose();
        vectors = ModMatrix.FromRows(field, dimension + 1, pairs.Select(pair => (uint[])[.. pair.AsSpan(dimension), 1])).Transpose();
    }

    /// <summary>The form of the first pair.</summary>
    public uint[] Form { get; }

    /// <summary>The vector of the first pair.</summary>
    public uint[] Vector { get; }

    public int Length => forms.Columns;

    /// <summary>The power sums of some rising degrees at a state. Each is the map's value, followed by the invariant's.</summary>
    public IEnumerable<uint[]> Sums(uint[] state, IEnumerable<int> degrees)
    {
        PrimeField field = forms.Field;
        uint[] values = new uint[Length];
        for (int i = 0; i < state.Length; i++)
        {
            ModVector.AddScaled(field, values, forms.Row(i), state[i]);
        }

        uint[] powers = new uint[Length];
        Array.Fill(powers, 1u);
        int reached = 0;
        foreach (int degree in degrees)
        {
            MultiplyByPowers(field, powers, values, degree - reached);
            reached = degree;
            yield return vectors.Apply(powers);
        }
    }

    /// <summary>The power sum of one degree at many states, which are rows, times a matrix. The result has a column for each state.</summary>
    public ModMatrix Sums(ModMatrix states, int degree, ModMatrix readout)
    {
        ModMatrix weights = (readout * vectors).Transpose();
        List<ModMatrix> parts = [];
        foreach (int[] rows in Enumerable.Range(0, states.Rows).Chunk(Math.Max(1, ValuesAtOnce / Length)))
        {
            Work.Checkpoint();
            ModMatrix values = states.SelectRows(rows) * forms;
            var powers = new ModMatrix(forms.Field, rows.Length, Length);
            powers.Entries.Fill(1);
            MultiplyByPowers(forms.Field, powers.Entries, values.Entries, degree);
            parts.Add(powers * weights);
        }

        return ModMatrix.Stack([.. parts]).Transpose();
    }

    /// <summary>Multiplies each product by a power of its value, by repeated squaring.</summary>
    private static void MultiplyByPowers(PrimeField field, Span<uint> products, ReadOnlySpan<uint> values, int exponent)
    {
        for (int i = 0; i < products.Length; i++)
        {
            uint square = values[i];
            for (int rest = exponent; rest > 0; rest >>= 1)
            {
                products[i] = (rest & 1) == 1 ? field.Multiply(products[i], square) : products[i];
                square = rest > 1 ? field.Multiply(square, square) : 0;
            }
        }
    }

    /// <summary>The action on a form and a vector, written as one column.</summary>
    private static ModMatrix OnPairs(ModMatrix generator)
    {
        int dimension = generator.Rows;
        ModMatrix onForms = generator.Inverse()!.Transpose();
        var onPairs = new ModMatrix(generator.Field, 2 * dimension, 2 * dimension);
        for (int i = 0; i < dimension; i++)
        {
            onForms.Row(i).CopyTo(onPairs.Row(i));
            generator.Row(i).CopyTo(onPairs.Row(dimension + i)[dimension..]);
        }

        return onPairs;
    }
}
