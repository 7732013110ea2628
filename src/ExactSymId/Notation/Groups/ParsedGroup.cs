using ExactSymId.Groups;

namespace ExactSymId.Notation;

/// <summary>A group that has been read. One written in cycles is not built yet, since it takes any dimension that holds its points.</summary>
internal sealed class ParsedGroup
{
    private readonly Func<int, FiniteGroup>? buildFromCycles;
    private readonly SymmetryGroup? group;

    public ParsedGroup(SymmetryGroup group)
    {
        this.group = group;
        Dimension = group.Dimension;
    }

    /// <param name="largestPoint">The largest point that the cycles name.</param>
    /// <param name="buildFromCycles">Builds the group on so many coordinates.</param>
    public ParsedGroup(int largestPoint, Func<int, FiniteGroup> buildFromCycles)
    {
        this.buildFromCycles = buildFromCycles;
        Dimension = largestPoint;
    }

    public ParsedGroup(GeneratorList generators)
    {
        Dimension = generators.FixedDimension ?? generators.LargestPoint;
        if (generators.FixedDimension is not null)
        {
            group = generators.Generate(Dimension);
        }
        else
        {
            buildFromCycles = generators.Generate;
        }
    }

    /// <summary>The dimension, which for cycles is the least that holds them.</summary>
    public int Dimension { get; }

    public bool IsCycles => group is null;

    /// <summary>The group, where only a finite one will do.</summary>
    public FiniteGroup BuildFinite(int? dimension = null) => Build(dimension).RequireFinite();

    public SymmetryGroup Build(int? dimension = null)
    {
        int wanted = dimension ?? Dimension;
        GroupLimits.CheckDimension(wanted);
        if (group is null)
        {
            return buildFromCycles!(wanted);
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
