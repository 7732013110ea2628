using ExactSymId.Equivariance;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>
/// Turns exact steps into the rows (A | B) of one block. A row of A holds the block's maps at the step's variables. B has, for each
/// copy, the step's outcome less the known part of the class. Only the variables that the block uses are looked at.
/// </summary>
internal sealed class BlockRows
{
    private readonly ParameterBlock block;
    private readonly int degree;
    private readonly (MapList Maps, int[] Variables) unknown;

    /// <summary>The known part of each copy's equations; null when the class has none.</summary>
    private readonly (MapList Maps, int[] Variables)? known;

    public BlockRows(EquivariantBasis basis, ParameterBlock block)
    {
        this.block = block;
        degree = basis.Class.Degree;
        unknown = block.Compact;
        known = basis.Offset.Length == 0 ? null : basis.OffsetOf(block).Compact();
    }

    /// <summary>The coefficients of the maps and of the known part.</summary>
    public IEnumerable<Cyclotomic> Coefficients => unknown.Maps.Coefficients.Concat(known?.Maps.Coefficients ?? []);

    private IEnumerable<int> Variables => unknown.Variables.Concat(known?.Variables ?? []);

    /// <summary>About the bits that write a number.</summary>
    public static long Bits(Cyclotomic value) => value.IsZero ? 0 : value.Denominator.GetBitLength() + value.Terms[0].Numerator.GetBitLength();

    /// <summary>About the most bits in a term, at some values of the variables.</summary>
    public long TermBits(Cyclotomic[] variables) => Variables.Select(variable => Bits(variables[variable])).DefaultIfEmpty().Max() * degree;

    /// <summary>The numbers of a step that enter its rows.</summary>
    public IEnumerable<Cyclotomic> NumbersOf((Cyclotomic[] From, Cyclotomic[] To) step) =>
        Variables.Select(variable => step.From[variable]).Concat(block.Copies.SelectMany(copy => copy.Coordinates).Select(c => step.To[c]));

    /// <summary>The function from a step to its rows in a field, one for each output of the block.</summary>
    public Func<(Cyclotomic[] From, Cyclotomic[] To), T[][]> In<T, TField>(TField field)
        where T : struct
        where TField : struct, IField<T>
    {
        Design<T, TField> ofUnknown = unknown.Maps.In<T, TField>(field);
        Design<T, TField>? ofKnown = known?.Maps.In<T, TField>(field);
        return step =>
        {
            T[] Values(int[] variables) => Array.ConvertAll(variables, variable => field.From(step.From[variable]));
            T[][] rows = ofUnknown.Rows(Values(unknown.Variables));
            T[][]? knownValues = ofKnown?.Rows(Values(known!.Value.Variables));
            for (int output = 0; output < rows.Length; output++)
            {
                Array.Resize(ref rows[output], block.Width + block.Copies.Count);
                for (int copy = 0; copy < block.Copies.Count; copy++)
                {
                    T outcome = field.From(step.To[block.Copies[copy].Coordinates[output]]);
                    rows[output][block.Width + copy] = knownValues is null ? outcome : field.Subtract(outcome, knownValues[output][copy]);
                }
            }

            return rows;
        };
    }
}
