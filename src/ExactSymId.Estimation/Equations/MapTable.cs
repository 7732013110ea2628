using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Estimation;

/// <summary>The values of some maps at a point, as the nonzero entries of a matrix with a row for each equation and a column for each map.</summary>
internal sealed class MapTable
{
    /// <param name="program">Gets the terms of the maps.</param>
    /// <param name="terms">The terms over which the maps are written.</param>
    /// <param name="maps">Maps with real coefficients.</param>
    public MapTable(TermProgram program, MonomialSet terms, IEnumerable<SparseMap<Cyclotomic>> maps)
    {
        var entries = (
            from map in maps.Index()
            from entry in map.Item.Entries
            group (program.SlotOf(terms[entry.Term]), entry.Coefficient.ToComplex().Real) by (entry.Output, Map: map.Index)).ToArray();
        Outputs = [.. entries.Select(entry => entry.Key.Output)];
        Maps = [.. entries.Select(entry => entry.Key.Map)];
        Values = SlotSums.Of(entries);
    }

    public int Count => Outputs.Length;

    /// <summary>The row of each entry.</summary>
    public int[] Outputs { get; }

    /// <summary>The column of each entry.</summary>
    public int[] Maps { get; }

    /// <summary>The value of each entry.</summary>
    public SlotSums Values { get; }
}
