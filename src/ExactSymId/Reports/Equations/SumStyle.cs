using ExactSymId.Features;
using ExactSymId.Notation;
using ExactSymId.Numbers;

namespace ExactSymId.Reports;

/// <summary>How one language writes a sum of terms.</summary>
/// <param name="Coefficient">Writes a number as a factor.</param>
/// <param name="Term">Writes a term, so that it may follow a coefficient and the sign of a product.</param>
/// <param name="Times">The sign of a product.</param>
internal sealed record SumStyle(Func<Cyclotomic, string> Coefficient, Func<Monomial, string> Term, string Times)
{
    public static SumStyle Text(Variables variables, bool isExact) =>
        new(value => CoefficientText.PlainFactor(value, isExact), variables.Term, "*");

    public static SumStyle Latex(Variables variables, bool isExact, string times)
    {
        var spelling = FunctionSpelling.Latex(variables.Layout.Functions, variables.LatexPower, LatexNotation.Factor, times);
        return new(value => CoefficientText.LatexFactor(value, isExact), spelling.Term, times);
    }

    public IEnumerable<string> Summands(Polynomial sum) => sum.Terms.Select(term => Product(Coefficient(term.Coefficient), Term(term.Monomial)));

    public string Sum(Polynomial sum) => SumText.Join(Summands(sum));

    /// <summary>A factor times a term. A term that only divides needs no 1 above it: 3/x1, and not 3*1/x1.</summary>
    public string Product(string factor, string term) =>
        term is ['1', '/', ..] ? factor + term[1..] : SumText.Product(factor, term, Times);
}
