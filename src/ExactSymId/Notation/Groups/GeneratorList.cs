using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;

namespace ExactSymId.Notation;

/// <summary>The generators that a text lists: matrices, and permutations whose degree is still open.</summary>
internal sealed class GeneratorList
{
    private readonly List<(List<int[]>? Cycles, ExactMatrix? Matrix)> items = [];

    public int Count => items.Count;

    /// <summary>The largest point that the permutations name, counting from 1, and at least 1.</summary>
    public int LargestPoint { get; private set; } = 1;

    /// <summary>The size of the matrices, or a degree that the text states; null if any dimension that holds the points will do.</summary>
    public int? FixedDimension { get; set; }

    /// <summary>The choices that were made in reading.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The text of the matrices, in which rounded entries are sought if the group turns out infinite.</summary>
    public List<string> MatrixTexts { get; } = [];

    /// <summary>Adds a permutation, as disjoint cycles of points from 0.</summary>
    public void Add(List<int[]> cycles)
    {
        items.Add((cycles, null));
        foreach (int[] cycle in cycles.Where(cycle => cycle.Length > 0))
        {
            LargestPoint = Math.Max(LargestPoint, cycle.Max() + 1);
        }
    }

    public void Add(ExactMatrix matrix) => items.Add((null, matrix));

    /// <summary>The generators, if all are matrices; otherwise null.</summary>
    public ExactMatrix[]? AsMatrices() => items.TrueForAll(item => item.Matrix is not null) ? [.. items.Select(item => item.Matrix!)] : null;

    /// <summary>The generators, with the permutations on a number of points.</summary>
    public List<GroupElement> Elements(int dimension)
    {
        GroupLimits.CheckDimension(dimension);
        GroupLimits.CheckGenerators(items.Count, dimension);
        if (LargestPoint > dimension)
        {
            throw new DimensionMismatchException(
                $"The cycles name point {LargestPoint}, but the dimension is {dimension}. "
                + $"Remove that point, or raise the dimension ({Setting.Dimension}).");
        }

        return items.ConvertAll(item => item.Matrix is not null ? new GroupElement(item.Matrix) : new GroupElement(FromCycles(item.Cycles!, dimension)));
    }

    public FiniteGroup Generate(int dimension)
    {
        List<GroupElement> elements = Elements(dimension);
        try
        {
            var identity = new GroupElement(Permutation.Identity(dimension));
            return FiniteGroup.FromElements(elements.DefaultIfEmpty(identity)).WithNotes(Notes);
        }
        catch (InfiniteGroupException) when (RoundedEntries.Advice(MatrixTexts) is { } advice)
        {
            throw new InfiniteGroupException($"Decimals are read exactly, and with these the group is infinite. {advice} {InfiniteGroupException.LieAdvice}");
        }
    }

    private static Permutation FromCycles(List<int[]> cycles, int degree)
    {
        int[] images = Permutation.Range(degree);
        foreach (int[] cycle in cycles)
        {
            for (int i = 0; i < cycle.Length; i++)
            {
                images[cycle[i]] = cycle[(i + 1) % cycle.Length];
            }
        }

        return Permutation.Wrap(images);
    }
}
