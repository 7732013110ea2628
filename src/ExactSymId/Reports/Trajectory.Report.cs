using System.Globalization;
using ExactSymId.Notation;
using ExactSymId.Reports;

namespace ExactSymId.Identification;

public sealed partial class Trajectory
{
    /// <summary>The states as CSV with a header. <see cref="TrajectoryNotation.WriteCsv"/> writes a long one without holding it in memory.</summary>
    public string ToText()
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        TrajectoryNotation.WriteCsv(this, text);
        return text.ToString();
    }

    /// <summary>A line such as "11 exact states of x1, x2 (run.csv)".</summary>
    public override string ToString()
    {
        const int NamesWidth = 60;
        string states = Wording.Count(Count, IsExact ? "exact state" : "state");
        return $"{states} of {Wording.Shortened(string.Join(", ", Names), NamesWidth)} ({Source})";
    }
}
