using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// The eigenvalues of an element g of order n in a representation with character χ. They are n-th roots of unity, and
/// E(n)^j occurs (1/n)·Σ χ(g^e)·E(n)^(−je) times, summed over e from 0 to n − 1: a discrete Fourier transform.
/// </summary>
internal static class Eigenvalues
{
    /// <summary>A row for each character, whose entry j is the multiplicity of E(n)^j modulo the prime.</summary>
    /// <param name="field">A field with the n-th roots of unity.</param>
    /// <param name="powers">The classes of 1, g, …, g^(n−1).</param>
    /// <param name="characters">The residue of each character on a class.</param>
    public static ModMatrix Count(PrimeField field, int[] powers, IReadOnlyList<Func<int, uint>> characters)
    {
        int order = powers.Length;
        uint inverseRoot = field.Invert(field.RootOfUnity(order));

        // The weight at k is E(n)^−k / n.
        uint[] weights = new uint[order];
        weights[0] = field.Invert((uint)order);
        for (int k = 1; k < order; k++)
        {
            weights[k] = field.Multiply(weights[k - 1], inverseRoot);
        }

        // Powers in one class have one value of χ, so they share a row of the transform.
        int[] classes = [.. powers.Distinct()];
        var transform = new ModMatrix(field, classes.Length, order);
        for (int e = 0; e < order; e++)
        {
            Work.Checkpoint();
            Span<uint> row = transform.Row(Array.IndexOf(classes, powers[e]));
            int jTimesE = 0;
            for (int j = 0; j < order; j++)
            {
                row[j] = field.Add(row[j], weights[jTimesE]);
                jTimesE += e;
                jTimesE -= jTimesE >= order ? order : 0;
            }
        }

        ModMatrix values = ModMatrix.FromRows(field, classes.Length, characters.Select(character => classes.Select(character).ToArray()));
        return values * transform;
    }
}
