using ExactSymId.Equivariance;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>
/// Turns exact steps into the rows (A | B) of one block. A row of A holds the block's maps at the step's variables. B has, for each
/// copy, the step's outcome less the known part of the class. A step here holds only the numbers that the block uses.
/// </summary>
internal sealed class BlockRows
{
    private readonly ParameterBlock block;
    private readonly int degree;

    /// <summary>The rising variables that the maps or the known part use.</summary>
    private readonly int[] variables;

    /// <summary>The coordinates of one copy after another.</summary>
    private readonly int[] coordinates;

    /// <summary>The block's maps, and the place of each of their variables in <see cref="variables"/>.</summary>
    private readonly (MapList Maps, int[] Places) unknown;

    /// <summary>The same for the known part of each copy's equations; null when the class has none.</summary>
    private readonly (MapList Maps, int[] Places)? known;

    public BlockRows(EquivariantBasis basis, ParameterBlock block)
    {
        this.block = block;
        degree = basis.Class.Degree;
        (MapList Maps, int[] Variables)? offset = basis.Offset.Length == 0 ? null : basis.OffsetOf(block).Compact();
        variables = [.. block.Compact.Variables.Union(offset?.Variables ?? []).Order()];
        coordinates = [.. block.Copies.SelectMany(copy => copy.Coordinates)];
        unknown = WithPlaces(block.Compact);
        known = offset is null ? null : WithPlaces(offset.Value);
    }

    /// <summary>The coefficients of the maps and of the known part.</summary>
    public IEnumerable<Cyclotomic> Coefficients => unknown.Maps.Coefficients.Concat(known?.Maps.Coefficients ?? []);

    /// <summary>About the bits that write a number.</summary>
    public static long Bits(Cyclotomic value) => value.IsZero ? 0 : value.Denominator.GetBitLength() + value.Terms[0].Numerator.GetBitLength();

    /// <summary>The first steps, with only the numbers that enter the block's rows. The other members take steps in this form.</summary>
    public IEnumerable<(Cyclotomic[] From, Cyclotomic[] To)> Read(Steps steps, int count) => steps.Exactly(count, variables, coordinates);

    /// <summary>About the most bits in a term, at some values of the variables.</summary>
    public long TermBits(Cyclotomic[] values) => values.Select(Bits).DefaultIfEmpty().Max() * degree;

    /// <summary>The function from a step to its rows in a field, one for each output of the block.</summary>
    public Func<(Cyclotomic[] From, Cyclotomic[] To), T[][]> In<T, TField>(TField field)
        where T : struct
        where TField : struct, IField<T>
    {
        Design<T, TField> ofUnknown = unknown.Maps.In<T, TField>(field);
        Design<T, TField>? ofKnown = known?.Maps.In<T, TField>(field);
        return step =>
        {
            T[] Values(int[] places) => Array.ConvertAll(places, place => field.From(step.From[place]));
            T[][] rows = ofUnknown.Rows(Values(unknown.Places));
            T[][]? knownValues = ofKnown?.Rows(Values(known!.Value.Places));
            for (int output = 0; output < rows.Length; output++)
            {
                Array.Resize(ref rows[output], block.Width + block.Copies.Count);
                for (int copy = 0; copy < block.Copies.Count; copy++)
                {
                    T outcome = field.From(step.To[(copy * block.Outputs) + output]);
                    rows[output][block.Width + copy] = knownValues is null ? outcome : field.Subtract(outcome, knownValues[output][copy]);
                }
            }

            return rows;
        };
    }

    private (MapList Maps, int[] Places) WithPlaces((MapList Maps, int[] Variables) compact) =>
        (compact.Maps, Array.ConvertAll(compact.Variables, variable => Array.BinarySearch(variables, variable)));
}
