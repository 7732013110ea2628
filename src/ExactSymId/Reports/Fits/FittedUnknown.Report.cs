using ExactSymId.Reports;

namespace ExactSymId.Identification;

public sealed partial class FittedUnknown
{
    /// <summary>The form <c>k = 3/10</c>, <c>k = 0.3, within 2.1e-14</c>, or a clause that says why there is no value.</summary>
    public override string ToString() => (UnknownsReport.Spell(this), ErrorBound) switch
    {
        (null, _) when !IsIdentifiable => $"{Name} is undetermined, as it would be by any data",
        (null, _) => $"{Name} is undetermined",
        (string value, > 0 and double bound) => $"{Name} = {value}, within {Wording.TwoDigits(bound)}",
        (string value, _) => $"{Name} = {value}",
    };
}
