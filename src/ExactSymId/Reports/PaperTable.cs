using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Systems;

namespace ExactSymId.Reports;

/// <summary>
/// The experiment of Tahmasebi and Weber's appendix, in exact arithmetic. For each of six groups it draws a linear system on
/// ten coordinates, and follows how the set of systems that fit shrinks along one trajectory. It is immutable.
/// </summary>
public sealed class PaperTable
{
    private const int Dimension = 10;
    private const int Steps = 12;

    private static readonly string[] Groups = ["trivial(10)", "(1,2)", "C10", "D10", "S5 x S5", "S10"];

    private PaperTable(IEnumerable<PaperRow> rows) => Rows = [.. rows];

    /// <summary>One row for each group, in the paper's order.</summary>
    public IReadOnlyList<PaperRow> Rows { get; }

    /// <summary>Runs the experiment.</summary>
    /// <param name="seed">Fixes the systems and their starts.</param>
    /// <param name="progress">Receives progress.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static PaperTable Compute(
        ulong seed = Numbers.RandomSource.DefaultSeed,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        var options = new SimulationOptions { Seed = seed };
        return new PaperTable(Groups.Select(group => ComputeRow(group, options)));
    }

    /// <summary>The table, for people.</summary>
    public string ToText()
    {
        List<string[]> rows = [["group", "equivariant maps", "identified at T", "dimension of the feasible set at T = 1, 2, ..."]];
        foreach (PaperRow row in Rows)
        {
            IEnumerable<int> untilIdentified = row.Dimensions.Skip(1).Take(row.IdentifiedAt ?? Steps);
            rows.Add([row.Group, .. Counts(row), string.Join(", ", untilIdentified)]);
        }

        string heading = $"Linear systems on {Dimension} coordinates. Each row fits one exact trajectory of a random equivariant system.";
        return new Page().Line(heading).Table(rows).ToString();
    }

    /// <summary>One JSON object on one line.</summary>
    public string ToJson() => ProblemJson.Line(json => json.Objects("groups", Rows, row =>
    {
        json.WriteString("group", row.Group);
        json.WriteNumber("parameters", row.Dimensions[0]);
        json.Integer("identifiedAt", row.IdentifiedAt);
        json.Array("dimensions", row.Dimensions, json.WriteNumberValue);
    }));

    /// <summary>An <c>array</c> for LaTeX's mathematics mode, which needs amsmath.</summary>
    public string ToLatex()
    {
        string[] head = [@"\text{group}", @"\text{equivariant maps}", @"\text{identified at } T"];
        string[] Cells(PaperRow row) => [$@"\text{{{row.Group}}}", .. Counts(row)];
        return new Page().LatexArray([head], Rows.Select(Cells)).ToString();
    }

    /// <summary>The same as <see cref="ToText"/>.</summary>
    public override string ToString() => ToText().TrimEnd();

    private static string[] Counts(PaperRow row) => [$"{row.Dimensions[0]}", row.IdentifiedAt is int steps ? $"{steps}" : "-"];

    private static PaperRow ComputeRow(string group, SimulationOptions options)
    {
        var systems = SystemClass.Of(FeatureMap.Linear(Dimension), GroupNotation.Parse(group, Dimension));
        Trajectory run = Simulation.Run(Simulation.RandomModel(systems, options), Steps, options);
        List<int> dimensions = [systems.Basis.Count];
        for (int steps = 1; steps <= Steps; steps++)
        {
            var beginning = Trajectory.FromExact(run.States().Take(steps + 1));
            dimensions.Add(Fit.Compute([beginning], systems).Dimension!.Value);
        }

        return new PaperRow(group, dimensions);
    }
}

/// <summary>One group of a <see cref="PaperTable"/>.</summary>
public sealed class PaperRow
{
    internal PaperRow(string group, List<int> dimensions)
    {
        Group = group;
        Dimensions = dimensions.AsReadOnly();
        IdentifiedAt = dimensions.Contains(0) ? dimensions.IndexOf(0) : null;
    }

    /// <summary>The group, as <see cref="GroupNotation"/> reads it.</summary>
    public string Group { get; }

    /// <summary>The dimension of the set of systems that fit the first 0, 1, 2, … steps.</summary>
    public IReadOnlyList<int> Dimensions { get; }

    /// <summary>The first number of steps that leaves one system; null for a draw so special that none does.</summary>
    public int? IdentifiedAt { get; }

    /// <summary>The group and its dimensions, on one line.</summary>
    public override string ToString() => $"{Group}: {string.Join(", ", Dimensions)}";
}
