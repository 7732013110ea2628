using System.Text;
using ExactSymId.Numbers;

namespace ExactSymId.Features;

/// <summary>Writes sums of products with the signs and brackets that a reader expects.</summary>
internal static class SumText
{
    /// <summary>Joins summands, turning a leading minus into the operator. The empty sum is 0.</summary>
    public static string Join(IEnumerable<string> summands)
    {
        var text = new StringBuilder();
        foreach (string summand in summands)
        {
            text.Append(summand switch
            {
                _ when text.Length == 0 => summand,
                ['-', .. string rest] => " - " + rest,
                _ => " + " + summand,
            });
        }

        return text.Length == 0 ? "0" : text.ToString();
    }

    /// <summary>A number, in brackets when it is a sum.</summary>
    public static string Factor(Cyclotomic value) => value.Terms.Length > 1 ? $"({value})" : value.ToString();

    public static string Product(Cyclotomic coefficient, string factor) => Product(Factor(coefficient), factor, "*");

    /// <summary>The product, leaving out a coefficient or a factor of 1.</summary>
    public static string Product(string coefficient, string factor, string times) => (coefficient, factor) switch
    {
        (_, "1") => coefficient,
        ("1", _) => factor,
        ("-1", _) => "-" + factor,
        _ => coefficient + times + factor,
    };
}
