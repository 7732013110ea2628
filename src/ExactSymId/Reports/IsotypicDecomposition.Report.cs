using System.Text.Json;
using ExactSymId.Characters;
using ExactSymId.Equivariance;
using ExactSymId.Notation;
using ExactSymId.Reports;

namespace ExactSymId.Decomposition;

public sealed partial class IsotypicDecomposition
{
    /// <summary>The Molien series of each irreducible, by its label, for <see cref="ToText"/> and <see cref="ToJson"/>.</summary>
    /// <exception cref="LimitExceededException">The character table, which they need, is too large.</exception>
    public IReadOnlyDictionary<string, MolienSeries> ComputeMolienSeries(
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        CharacterTable table = Table ?? CharacterTable.Compute(Group, progress, cancellationToken);
        IReadOnlyList<MolienSeries> series = MolienSeries.Compute(table, progress, cancellationToken);
        return table.Characters.Select(character => character.Label).Zip(series).ToDictionary().AsReadOnly();
    }

    /// <summary>The bound on the threshold and the table of multiplicities, for people.</summary>
    /// <param name="molienSeries">The result of <see cref="ComputeMolienSeries"/>, to show it too.</param>
    public string ToText(IReadOnlyDictionary<string, MolienSeries>? molienSeries = null)
    {
        IEnumerable<string> degrees = Degrees.Select(degree => $"degree {degree}");
        string lastHead = molienSeries is null ? "" : "Molien series";
        List<string[]> rows = [["irreducible", "dimension", "state", .. degrees, .. IfWaves("waves"), "features", "steps", lastHead]];
        foreach (IsotypicComponent component in Components)
        {
            string steps = component.StateMultiplicity > 0 ? $"{component.StepsAtLeast}" : "-";
            rows.Add([component.Label, .. Counts(component), steps, $"{molienSeries?[component.Label]}"]);
        }

        var page = new Page();
        page.Line($"T_rep = {RepresentationBound}, a lower bound on the threshold, with {Wording.Count(Parameters, "free parameter")} (proved).");
        page.Line().Table(rows).Line();
        page.Line("A row counts the copies of one irreducible representation in the state and in the features, and the steps that they need at least.");
        if (!ListsEveryIrreducible)
        {
            page.Line("No other irreducible occurs.");
        }

        return page.Notes(Group.Notes).ToString();
    }

    /// <summary>One JSON object on one line.</summary>
    /// <param name="molienSeries">The result of <see cref="ComputeMolienSeries"/>, to write it too.</param>
    public string ToJson(IReadOnlyDictionary<string, MolienSeries>? molienSeries = null) => ProblemJson.Line(json =>
    {
        json.WriteString("status", Standing.Proved.Word());
        json.WriteNumber("dim", Features.Dimension);
        json.Integer("featureCount", Features.Count);
        json.Integer("parameters", Parameters);
        json.Integer("representationBound", RepresentationBound);
        json.Array("degrees", Degrees, json.WriteNumberValue);
        json.WriteBoolean("listsEveryIrreducible", ListsEveryIrreducible);
        json.Objects("irreducibles", Components, component => WriteFields(json, component, molienSeries?[component.Label]));
        json.OptionalNotes(Group.Notes);
    });

    /// <summary>An <c>array</c> for LaTeX's mathematics mode, with d_π, n_π, the multiplicity in each degree k, and m_π. Notes follow it as comments.</summary>
    public string ToLatex() => LatexArray().LatexComments(Group.Notes).ToString();

    /// <summary>The same as <see cref="ToText"/>.</summary>
    public override string ToString() => ToText().TrimEnd();

    internal Page LatexArray()
    {
        string[] head = [@"\pi", @"d_\pi", @"n_\pi", .. Degrees.Select(degree => $"k = {degree}"), .. IfWaves(@"\mathrm{waves}"), @"m_\pi"];
        string[] Row(IsotypicComponent component) => [LatexNotation.Irreducible(component.Label), .. Counts(component)];
        return new Page().LatexArray([head], Components.Select(Row));
    }

    private string[] IfWaves(string cell) => HasWaves ? [cell] : [];

    private string[] Counts(IsotypicComponent component) =>
    [
        $"{component.Dimension}",
        $"{component.StateMultiplicity}",
        .. component.ByDegree.Select(count => $"{count}"),
        .. IfWaves($"{component.InWaves}"),
        $"{component.FeatureMultiplicity}",
    ];

    private void WriteFields(Utf8JsonWriter json, IsotypicComponent component, MolienSeries? series)
    {
        json.WriteString("label", component.Label);
        json.Integer("dimension", component.Dimension);
        json.WriteNumber("stateMultiplicity", component.StateMultiplicity);
        json.Integer("featureMultiplicity", component.FeatureMultiplicity);
        json.Array("byDegree", component.ByDegree, json.IntegerItem);
        if (Features.HasWaves)
        {
            json.WriteNumber("inWaves", component.InWaves);
        }

        if (series is not null)
        {
            json.WriteString("molienSeries", series.ToString());
        }
    }
}
