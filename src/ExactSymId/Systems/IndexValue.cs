using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>A <see cref="CycleIndex"/>, and its derivative in p_1, at some letters.</summary>
internal sealed record IndexValue(PowerSeries Value, PowerSeries Slope)
{
    /// <summary>The cycle indices of a direct product's factors multiply, and the derivative follows the product rule.</summary>
    public static IndexValue operator *(IndexValue f, IndexValue g) => new(f.Value * g.Value, (f.Slope * g.Value) + (f.Value * g.Slope));

    /// <summary>The index of a direct product of one or more copies.</summary>
    public IndexValue Pow(int copies)
    {
        if (copies == 1)
        {
            return this;
        }

        PowerSeries ofOthers = Value.Pow(copies - 1);
        return new(ofOthers * Value, copies * (ofOthers * Slope));
    }
}
