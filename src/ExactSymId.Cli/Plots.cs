using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Reports;
using ExactSymId.Thresholds;

namespace ExactSymId.Cli;

/// <summary>The results that the command draws, as SVG. They are here so that the library does not depend on OxyPlot.</summary>
internal static class Plots
{
    private const string StepsAxis = "steps T";

    /// <summary>The groups that the paper's figure draws, with the names that it gives them.</summary>
    private static readonly Dictionary<string, string> InPapersFigure = new()
    {
        ["trivial(10)"] = "No symmetry",
        ["(1,2)"] = "One transposition",
        ["S10"] = "All permutations",
    };

    /// <summary>The rank of each block against the steps. Blocks that look the same share a line.</summary>
    public static string Of(Threshold threshold)
    {
        IReadOnlyList<IsotypicBlock> blocks = threshold.Blocks!;
        int lastStep = blocks.Max(block => block.Ranks.Count) + 1;
        PlotLine[] lines = [.. blocks.GroupBy(block => block.ToString()).Select(alike => RankLine(alike.First(), alike.Count(), lastStep))];
        return LinePlot.ToSvg("Rank of each block", StepsAxis, "rank h(T)", lines);
    }

    /// <summary>The dimension of the set of systems that fit against the steps.</summary>
    public static string Of(Fit fit, IReadOnlyList<(int Steps, int Dimension)> dimensions)
    {
        string group = fit.Class.Symmetry switch
        {
            FiniteGroup { Order: var order } => $"a group of order {(order <= ulong.MaxValue ? $"{order}" : $"about {order:0.00e0}")}",
            SymmetryGroup lie => $"a Lie group of dimension {lie.LieDimension}",
        };
        string ending = fit.FirstBreak is { } place ? $", until step {place.Step} breaks" : "";
        var line = new PlotLine("", [.. dimensions.Select(point => ((double)point.Steps, (double)point.Dimension))]);
        string axis = fit.IsExact ? "dimension" : "dimension (upper bound)";
        return LinePlot.ToSvg($"Systems that fit under {group}{ending}", StepsAxis, axis, [line]);
    }

    /// <summary>The paper's figure.</summary>
    public static string Of(PaperTable table)
    {
        List<PlotLine> lines = [];
        foreach (PaperRow row in table.Rows.Where(row => InPapersFigure.ContainsKey(row.Group)))
        {
            string ending = row.IdentifiedAt is int steps ? $": 0 at T = {steps}" : "";
            lines.Add(new PlotLine(InPapersFigure[row.Group] + ending, Points(row.Dimensions)));
        }

        return LinePlot.ToSvg("Linear systems on 10 coordinates", StepsAxis, "dimension of the feasible set", lines);
    }

    private static PlotLine RankLine(IsotypicBlock block, int copies, int lastStep)
    {
        string label = $"d = {block.Dimension}, n = {block.StateMultiplicity}, m = {block.FeatureMultiplicity}"
            + (copies > 1 ? $" ({copies} irreducibles)" : "")
            + (block.IsBottleneck ? ", bottleneck" : "")
            + (block.Ranks.Any(rank => rank.Standing == Standing.Bounded) ? ", lower bounds" : "");

        // The rank is 0 before any step, and keeps its last listed value.
        int RankAfter(int steps) => block.Ranks.Take(steps).LastOrDefault().Value;
        return new PlotLine(label, Points(Enumerable.Range(0, lastStep + 1).Select(RankAfter)));
    }

    /// <summary>The values after 0, 1, 2, … steps.</summary>
    private static (double X, double Y)[] Points(IEnumerable<int> values) => [.. values.Select((value, steps) => ((double)steps, (double)value))];
}
