using ExactSymId.Features;
using ExactSymId.Notation;
using ExactSymId.Numbers;

namespace ExactSymId.Reports;

/// <summary>How one language writes a sum of terms.</summary>
/// <param name="Coefficient">Writes a number as a factor.</param>
/// <param name="Power">Writes the variable with an index to a power.</param>
/// <param name="Times">The sign of a product.</param>
/// <param name="Prefix">What stands before cos, sin and pi.</param>
internal sealed record SumStyle(Func<Cyclotomic, string> Coefficient, Func<int, int, string> Power, string Times, string Prefix = "")
{
    public static SumStyle Text(Variables variables, bool isExact) =>
        new(value => CoefficientText.PlainFactor(value, isExact), variables.Power, "*");

    public static SumStyle Latex(Variables variables, bool isExact, string times) =>
        new(value => CoefficientText.LatexFactor(value, isExact), variables.LatexPower, times, @"\");

    public string Term(Monomial term) => term.Format(Power, Times, Prefix);

    public IEnumerable<string> Summands(Polynomial sum) =>
        sum.Terms.Select(term => SumText.Product(Coefficient(term.Coefficient), Term(term.Monomial), Times));

    public string Sum(Polynomial sum) => SumText.Join(Summands(sum));
}
