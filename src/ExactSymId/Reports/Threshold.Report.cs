using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Reports;
using static ExactSymId.Reports.Wording;

namespace ExactSymId.Thresholds;

public sealed partial class Threshold
{
    private string StandingInWords => Standing switch
    {
        Standing.Probable => $"probable, error at most 2^{ErrorBoundLog2}",
        Standing.Bounded => "bounded: closing the gap is past the limit of work",
        _ => Standing.Word(),
    };

    /// <summary>The answer and what it means, for people. The blocks are listed if they were computed.</summary>
    /// <param name="details">Whether to add the sizes of the problem, and why the answer holds.</param>
    public string ToText(bool details = false)
    {
        var page = new Page();
        page.Line(ToString());
        page.Line(Meaning());
        page.Line($"Without symmetry, T would be {Number(ClassDescription.ThresholdWithoutSymmetry(Class))}.");
        if (details)
        {
            WriteReasons(page);
        }

        if (Blocks is not null)
        {
            BlockTable.Write(page, this);
        }

        page.Notes(ClassDescription.Notes(Class));
        return (details ? page : page.OfferDetails("the reasons")).ToString();
    }

    /// <summary>One JSON object on one line.</summary>
    public string ToJson() => ProblemJson.Line(WriteFields);

    /// <summary>The answer for LaTeX's mathematics mode, which needs amsmath. Notes follow it as comments.</summary>
    public string ToLatex()
    {
        string claim = Standing != Standing.Bounded ? $"T = {(IsInfinite ? @"\infty" : Steps)}"
            : UpperBound is null ? $@"T \geq {LowerBound}"
            : $@"{LowerBound} \leq T \leq {UpperBound}";
        string standing = Standing == Standing.Probable ? $"probable, error at most $2^{{{ErrorBoundLog2}}}$" : Standing.Word();
        return new Page().Line($@"{claim} \quad \text{{({standing})}}").LatexComments(ClassDescription.Notes(Class)).ToString();
    }

    /// <summary>A line such as "T = 4 (proved)".</summary>
    public override string ToString()
    {
        string claim = Standing != Standing.Bounded ? $"T = {(IsInfinite ? "infinite" : Steps)}"
            : UpperBound is null ? $"T >= {LowerBound}"
            : $"T >= {LowerBound} and T <= {UpperBound}";
        return $"{claim} ({StandingInWords})";
    }

    /// <summary>The fields of <see cref="ToJson"/>, which the result of a sweep has too.</summary>
    internal void WriteFields(Utf8JsonWriter json)
    {
        if (IsInfinite)
        {
            json.WriteString("threshold", "infinite");
        }
        else
        {
            json.Integer("threshold", Steps);
        }

        json.WriteString("status", Standing.Word());
        json.OptionalNumber("errorBoundLog2", ErrorBoundLog2);
        if (Standing == Standing.Bounded)
        {
            json.Integer("lowerBound", LowerBound);
            json.Integer("upperBound", UpperBound);
        }

        json.WriteString("method", UsedOrbitFormula ? "orbits" : "rank");
        json.WriteNumber("dim", Class.Dimension);
        ClassDescription.WriteSizes(json, Class, Parameters);
        if (Blocks is not null)
        {
            json.Integer("representationBound", RepresentationBound);
            json.Objects("blocks", Blocks, block => BlockTable.WriteFields(json, block));
        }

        json.OptionalNotes(ClassDescription.Notes(Class));
    }

    private string Meaning()
    {
        const string Generic = "for almost every system and start";
        if (IsInfinite)
        {
            return "No single trajectory, however long, determines a typical system of this kind.";
        }

        return Steps switch
        {
            null => $"T is the least number of steps of one trajectory that determine the system, {Generic}.",
            { IsZero: true } => "There is only one system of this kind, so no data are needed.",
            BigInteger steps =>
                $"One trajectory of {Count(steps, "step")} ({Count(steps + 1, "state")}) determines the system, {Generic}. No shorter one does.",
        };
    }

    private void WriteReasons(Page page)
    {
        page.Line(ClassDescription.Sizes(Class, Parameters));
        if (UpperBound is BigInteger enough)
        {
            page.Line($"{Count(enough, "step")} {(enough.IsOne ? "suffices" : "suffice")}: {WhyEnough}.");
        }

        if (WhyNotFewer is { } reason)
        {
            page.Line(IsInfinite ? $"No number of steps suffices: {reason}." : $"Fewer than {LowerBound} do not: {reason}.");
        }
    }
}

public sealed partial class IsotypicBlock
{
    /// <summary>The dimension, the two multiplicities and the ranks, on one line. A rank marked * is probable, and + a lower bound.</summary>
    public override string ToString() =>
        $"Dimension {Dimension}: {StateMultiplicity} in the state, {FeatureMultiplicity} in the features, ranks {BlockTable.Ranks(this)}";
}
