using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>A power sum of a <see cref="PairOrbit"/>, times an invariant.</summary>
/// <param name="Sum">The number of the power sum, from 0.</param>
/// <param name="Invariant">The number of the invariant, from 1. The number 0 is the constant 1.</param>
internal readonly record struct Product(int Sum, int Invariant);

/// <summary>
/// A basis of the equivariant maps into each of some summands of the state, modulo a prime. It is never expanded in monomials.
/// Each map is a power sum, projected to its summand, times an invariant; and each invariant is a power sum times an earlier invariant.
/// So once a few power sums are known at a state, each further value costs one multiplication (proofs/products.md).
/// </summary>
/// <param name="field">The field.</param>
/// <param name="sums">The power sums. Those of one orbit stand together, by rising degree.</param>
/// <param name="invariants">The invariants, in which a power sum stands for Σ ℓ(x)^k.</param>
/// <param name="maps">For each summand its maps, in which a power sum stands for Σ ℓ(x)^k·v.</param>
internal sealed class ProductBasis(PrimeField field, (PairOrbit Orbit, int Degree)[] sums, Product[] invariants, Product[][] maps)
{
    /// <summary>The orbits, each with the degrees of its power sums.</summary>
    public IGrouping<PairOrbit, int>[] Orbits { get; } = [.. sums.GroupBy(sum => sum.Orbit, sum => sum.Degree)];

    public IReadOnlyList<Product> Invariants => invariants;

    public IReadOnlyList<Product[]> Maps => maps;

    /// <summary>The values of all the factors at a state: the invariants from number 0, and then the vector of each power sum.</summary>
    public uint[] Factors(uint[] state)
    {
        uint[][] sumValues = [.. Orbits.SelectMany(orbit => orbit.Key.Sums(state, orbit))];
        uint[] factors = new uint[1 + invariants.Length + (sums.Length * state.Length)];
        factors[0] = 1;
        for (int i = 0; i < invariants.Length; i++)
        {
            factors[i + 1] = field.Multiply(sumValues[invariants[i].Sum][^1], factors[invariants[i].Invariant]);
        }

        for (int i = 0; i < sums.Length; i++)
        {
            sumValues[i].AsSpan(0, state.Length).CopyTo(factors.AsSpan(1 + invariants.Length + (i * state.Length)));
        }

        return factors;
    }

    /// <summary>Writes the values of a summand's maps into rows of a matrix, one for each row of the projection to that summand.</summary>
    public void WriteRows(int summand, ModMatrix projection, uint[] factors, ModMatrix target, int firstRow)
    {
        Product[] columns = maps[summand];
        for (int i = 0; i < projection.Rows; i++)
        {
            // Maps with one power sum stand together, so it is projected only when it changes.
            Span<uint> row = target.Row(firstRow + i);
            uint projected = 0;
            for (int j = 0; j < columns.Length; j++)
            {
                if (j == 0 || columns[j].Sum != columns[j - 1].Sum)
                {
                    projected = ModVector.Dot(field, projection.Row(i), VectorOf(columns[j].Sum, factors, projection.Columns));
                }

                row[j] = field.Multiply(projected, factors[columns[j].Invariant]);
            }
        }
    }

    /// <summary>The value of a combination of a summand's maps, before the projection to that summand.</summary>
    public uint[] Combine(int summand, ReadOnlySpan<uint> weights, uint[] factors, int dimension)
    {
        Product[] columns = maps[summand];
        uint[] value = new uint[dimension];
        uint coefficient = 0;
        for (int j = 0; j < columns.Length; j++)
        {
            coefficient = field.Add(coefficient, field.Multiply(weights[j], factors[columns[j].Invariant]));
            if (j + 1 == columns.Length || columns[j + 1].Sum != columns[j].Sum)
            {
                ModVector.AddScaled(field, value, VectorOf(columns[j].Sum, factors, dimension), coefficient);
                coefficient = 0;
            }
        }

        return value;
    }

    private ReadOnlySpan<uint> VectorOf(int sum, uint[] factors, int dimension) => factors.AsSpan(1 + invariants.Length + (sum * dimension), dimension);
}
