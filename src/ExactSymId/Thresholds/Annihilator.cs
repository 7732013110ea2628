using ExactSymId.Features;

namespace ExactSymId.Thresholds;

/// <summary>
/// A vector of polynomials whose dot product with each map of a <see cref="ThinSubspace"/> is zero.
/// Only its nonzero entries are kept, since on a network it has a few among thousands.
/// </summary>
internal sealed class Annihilator(IEnumerable<(int Output, Polynomial Value)> entries)
{
    /// <summary>The nonzero entries, by rising output.</summary>
    public IReadOnlyList<(int Output, Polynomial Value)> Entries { get; } = [.. entries.Where(entry => !entry.Value.IsZero)];

    /// <summary>The factors of each term in the dot product with a map.</summary>
    public IEnumerable<(Polynomial Left, Polynomial Right)> PairedWith(IReadOnlyList<Polynomial> map) =>
        Entries.Select(entry => (entry.Value, map[entry.Output]));

    /// <summary>All the entries, zeros too.</summary>
    public IReadOnlyList<Polynomial> ToDense(int outputs)
    {
        Polynomial[] vector = [.. Enumerable.Repeat(Polynomial.Zero, outputs)];
        foreach ((int output, Polynomial value) in Entries)
        {
            vector[output] = value;
        }

        return vector;
    }
}
