using System.Text.Json;
using ExactSymId.Discovery;
using ExactSymId.Equivariance;
using static ExactSymId.Reports.Wording;

namespace ExactSymId.Reports;

/// <summary>The part of a discovery's text and JSON that gives the Lie algebra of an identified system, and says what is proved of it.</summary>
internal sealed class AlgebraReport(SymmetryDiscovery result, SymmetryAlgebra algebra)
{
    private bool IsEstimated => algebra.Standing == Standing.Estimated;

    public string Headline() => (result.Outcome, algebra) switch
    {
        (DiscoveryOutcome.Found, { Dimension: 0 }) => "Found: no continuous symmetry. The Lie algebra has dimension 0.",
        (DiscoveryOutcome.Found, _) => $"Found: {algebra}{(IsEstimated ? " (estimated)" : "")}.",
        (_, { Standing: Standing.Estimated, Unsearched: > 0 }) => $"Ambiguous: the data suggest {algebra}, and there may be more symmetry.",
        (_, { Standing: Standing.Estimated }) => $"Ambiguous: the data suggest {algebra}, but are too coarse to single it out.",
        (_, { Standing: Standing.Bounded }) => $"Ambiguous: the dimension of the Lie algebra is between {algebra.Dimension} and {algebra.MaxDimension}.",
        _ => $"Ambiguous: the best answer was neither refuted nor shown to fit at the tolerance. It is {algebra}.",
    };

    /// <summary>What is proved, and what was not looked for.</summary>
    public void WriteEvidence(Page page)
    {
        string steps = Count(result.Steps, result.Data.StepWord);
        if (algebra.Unsearched > 0)
        {
            page.Line($"The search left out {Count(algebra.Unsearched, "dimension")} of the ambient algebra, which would change the argument of a function. "
                + "Each may hide a symmetry. If the equations do not use some functions, take those out of the features.");
        }

        if (result.IsExact)
        {
            page.Line($"Only one system fits the {steps} exactly, and this is its whole Lie algebra inside the ambient one (proved).");
        }
        else
        {
            page.Line($"The {steps} bound every coefficient, and no system that fits has an algebra of dimension above {algebra.MaxDimension} inside the ambient one (proved).");
            WriteConfirmation(page);
        }

        page.Line("Only the connected part of the symmetry group is found. For mirrors and other finite symmetry, "
            + (algebra.Group is null ? "search inside a finite group" : $"give join(lie:..., G) for a finite G as a {Setting.Candidates}, or search inside a finite group")
            + " such as the signed permutations.");
    }

    /// <summary>The generators, of which exact ones read back as the group.</summary>
    public void WriteGenerators(Page page)
    {
        if (algebra.Group is { } group)
        {
            page.Line($"Group: {group}");
        }
        else if (IsEstimated)
        {
            page.Line($"Approximate generators, with errors of about {TwoDigits(algebra.EntryError)} at worst:");
            foreach (string generator in ApproximateGenerators())
            {
                page.Line($"  {generator}");
            }
        }
    }

    /// <summary>The fields of the group, in place of those of <see cref="DiscoveryJson.WriteGroup"/>.</summary>
    public void WriteGroup(Utf8JsonWriter json)
    {
        json.WriteString("order", algebra.Dimension == 0 ? "1" : "infinite");
        json.WriteNumber("lieDimension", algebra.Dimension);
        json.WriteNumber("maxLieDimension", algebra.MaxDimension);
        json.WriteString("name", algebra.Name);
        json.WriteString("action", algebra.Description?.Action);
        json.Strings<string>("generators", []);
        json.Strings("lieGenerators", IsEstimated ? ApproximateGenerators() : algebra.Generators.Select(generator => generator.ToString()));
        json.OptionalNumber("lieGeneratorError", IsEstimated ? algebra.EntryError : null);
        json.WriteString("group", algebra.Group?.ToString());
    }

    private void WriteConfirmation(Page page)
    {
        if (IsEstimated)
        {
            page.Line("No exact generators were recognised, so no fit confirms the algebra: a symmetry that is broken by less than the error bounds would look the same.");
            page.Line("Rounded generators are not symmetries, so do not impose them as a group. More digits, or coordinates in which the symmetry is simple, may give exact ones.");
        }
        else if (algebra.Dimension > 0)
        {
            string how = result.Rounding is { Misfit: > 1 } rounding ? $"at {AtMost(rounding.Misfit)} times the tolerance" : "within the tolerance";
            string which = algebra.Standing == Standing.Proved ? "this algebra" : $"{algebra},";
            page.Line($"A system with {which} fits {how} (proved).");
        }

        if (result.MetNearSymmetry)
        {
            page.Line("The error bounds allowed for a larger algebra with simple generators, but no fit confirmed it.");
        }
    }

    /// <summary>Each entry to two places more than the worst-case error, since the true error is far smaller.</summary>
    private IEnumerable<string> ApproximateGenerators()
    {
        int places = (int)Math.Clamp(2 - Math.Floor(Math.Log10(algebra.EntryError)), 3, 15);

        // Adding zero turns a negative zero into zero.
        string Real(double value) => $"{Math.Round(value, places) + 0.0:0.###############}";
        string Entry(Complex value) => Real(value.Imaginary) == "0"
            ? Real(value.Real)
            : $"{Real(value.Real)}{(value.Imaginary < 0 ? "-" : "+")}{Real(Math.Abs(value.Imaginary))}*i";
        return algebra.ApproximateGenerators.Select(rows => $"[{string.Join(',', rows.Select(row => $"[{string.Join(',', row.Select(Entry))}]"))}]");
    }
}
