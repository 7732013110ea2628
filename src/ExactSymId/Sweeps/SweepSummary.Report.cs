using ExactSymId.Equivariance;
using ExactSymId.Reports;

namespace ExactSymId.Sweeps;

public sealed partial record SweepSummary
{
    /// <summary>The counts, for people.</summary>
    public string ToText() => $"{this}\n";

    /// <summary>One JSON object on one line.</summary>
    public string ToJson() => ProblemJson.Line(json =>
    {
        json.WriteNumber("problems", Problems);
        json.WriteNumber("answered", Answered);
        json.WriteNumber("failed", Failed);
        json.WriteNumber("resumed", Resumed);
        json.WriteNumber("missing", Missing);
        json.Strings("missingShards", MissingShards);
    });

    /// <summary>A line such as "3 problems: 2 answered, 1 failed."</summary>
    public override string ToString()
    {
        string resumed = Resumed > 0 ? $"; {Resumed} already had results" : "";
        return $"{Wording.Count(Problems, "problem")}: {Answered} answered, {Failed} failed{resumed}.";
    }
}
