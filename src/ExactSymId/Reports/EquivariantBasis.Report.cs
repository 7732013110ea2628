using System.Text.Json;
using ExactSymId.Features;
using ExactSymId.Numbers;
using ExactSymId.Reports;
using ExactSymId.Systems;

namespace ExactSymId.Equivariance;

public sealed partial class EquivariantBasis
{
    /// <summary>The most equations, in all the maps of a network together, that JSON lists with the empty ones among them.</summary>
    private const long MostDenseEquations = 1_000_000;

    /// <summary>
    /// The general system of the class, for people, with a free parameter for each basis map: a1, a2, …, or the unknowns of an ansatz.
    /// The equations of a large system that differ only by renaming the variables are given once.
    /// </summary>
    /// <param name="details">Whether to give one line <c>x1' = …</c> for each coordinate, and the sizes of the class.</param>
    public string ToText(bool details = false)
    {
        var page = new Page();
        page.Line($"The general equivariant system has {Wording.Count(Count, "free parameter")} (proved).");
        var system = new GeneralSystem(this);
        bool leftSomeOut = system.Write(page, inFull: details);
        page.Line(Completeness(system));
        foreach (string sentence in Eliminations(system))
        {
            page.Line(sentence);
        }

        if (details)
        {
            page.Line(ClassDescription.Sizes(Class, Count));
        }

        page.Notes(ClassDescription.Notes(Class));
        return (leftSomeOut ? page.OfferDetails("every equation") : page).ToString();
    }

    /// <summary>One JSON object on one line, with every basis map.</summary>
    public string ToJson() => ProblemJson.Line(json =>
    {
        json.WriteString("status", Standing.Proved.Word());
        json.WriteNumber("dim", Class.Dimension);
        ClassDescription.WriteSizes(json, Class, Count);
        json.Layout(Class.Layout, NodeList.Of(Class));
        WriteMaps(json);
        if (Class is AnsatzClass)
        {
            var system = new GeneralSystem(this);
            json.Objects("known", KnownPart, equation => WriteTerms(json, equation.Terms));
            json.Strings("parameterNames", system.ParameterNames);
            json.Object("eliminated", _ => system.EliminatedUnknowns().ToList().ForEach(tie => json.WriteString(tie.Unknown.Name, tie.Value)));
        }

        json.OptionalNotes(ClassDescription.Notes(Class));
    });

    /// <summary>An <c>align*</c> environment, which needs amsmath. Notes follow it as comments.</summary>
    public string ToLatex()
    {
        var system = new GeneralSystem(this);
        IEnumerable<string> rows = system.LatexRows().Concat(system.Variables.LatexLegend);
        string[] nodes = system.Variables.NodeLegend(inFull: true) is { } legend ? [legend] : [];
        return new Page().LatexAlign(rows).LatexComments([.. nodes, .. Eliminations(system), .. ClassDescription.Notes(Class)]).ToString();
    }

    /// <summary>The same as <see cref="ToText"/>.</summary>
    public override string ToString() => ToText().TrimEnd();

    /// <summary>Sentences that say what became of the unknowns of an ansatz that the equations no longer show.</summary>
    private static IEnumerable<string> Eliminations(GeneralSystem system) =>
        from tie in system.EliminatedUnknowns()
        group $"{tie.Unknown.Name} = {tie.Value}" by tie.Unknown.IsIdentifiable into ties
        select ties.Key
            ? $"The symmetry forces {string.Join(", ", ties)}."
            : $"No system is lost by taking {string.Join(", ", ties)}.";

    /// <summary>The sentence that says that the equations give the whole class.</summary>
    private string Completeness(GeneralSystem system)
    {
        string kind = Class switch
        {
            AnsatzClass => "of this ansatz",
            NetworkClass => "on this network",
            _ => "with these features",
        };
        string names = Class is AnsatzClass || Count == 1 ? Wording.Listed(system.ParameterNames) : $"a1 to a{Count}";
        return Count == 0
            ? $"No other system {kind} has the symmetry."
            : $"The systems {kind} that have the symmetry are exactly these, for any {(Count == 1 ? "value" : "values")} of {names}.";
    }

    /// <summary>
    /// The field basis, with an equation for each map and coordinate. A large network has sparseBasis in its place,
    /// in which each map is an object that holds only its nonzero equations, under the names of their coordinates.
    /// </summary>
    private void WriteMaps(Utf8JsonWriter json)
    {
        if (Class is not NetworkClass || (long)Count * Class.Dimension <= MostDenseEquations)
        {
            json.Array("basis", Enumerable.Range(0, Count), j => json.Objects(null, this[j], equation => WriteTerms(json, equation.Terms)));
            return;
        }

        json.Objects("sparseBasis", Maps, map =>
        {
            foreach (var equation in map.Entries.GroupBy(entry => entry.Output, entry => (Terms[entry.Term], entry.Coefficient)))
            {
                json.Object(Class.Layout.NameOf(equation.Key), _ => WriteTerms(json, equation));
            }
        });
    }

    private void WriteTerms(Utf8JsonWriter json, IEnumerable<(Monomial Monomial, Cyclotomic Coefficient)> terms)
    {
        foreach ((Monomial term, Cyclotomic coefficient) in terms)
        {
            json.WriteString(Class.Layout.Format(term), coefficient.ToString());
        }
    }
}
