using ExactSymId.Groups;

namespace ExactSymId.Notation;

/// <summary>A group that has been read. One written in cycles is not built yet, since it takes any dimension that holds its points.</summary>
internal sealed class ParsedGroup
{
    private readonly GeneratorList? cycles;
    private readonly FiniteGroup? group;

    public ParsedGroup(FiniteGroup group) => this.group = group;

    public ParsedGroup(GeneratorList generators)
    {
        if (generators.FixedDimension is int dimension)
        {
            group = generators.Generate(dimension);
        }
        else
        {
            cycles = generators;
        }
    }

    /// <summary>The dimension, which for cycles is the least that holds them.</summary>
    public int Dimension => group?.Dimension ?? cycles!.LargestPoint;

    public bool IsCycles => group is null;

    public FiniteGroup Build(int? dimension = null)
    {
        int wanted = dimension ?? Dimension;
        GroupLimits.CheckDimension(wanted);
        if (group is null)
        {
            return cycles!.Generate(wanted);
        }

        if (wanted != Dimension)
        {
            string padding = wanted > Dimension ? $", or add fixed coordinates with 'x trivial({wanted - Dimension})'" : "";
            string asRead = group.Notes.Count > 0 ? $" {group.Notes[0]}" : "";
            throw new DimensionMismatchException(
                $"The group acts on {Dimension} coordinates, but the state has {wanted}. "
                + $"Make them agree ({Setting.Dimension}, {Setting.Columns}){padding}.{asRead}");
        }

        return group;
    }
}
