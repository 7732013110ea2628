using ExactSymId.Numbers;

namespace ExactSymId.Features;

/// <summary>A real polynomial without waves, ready to be evaluated on balls.</summary>
/// <param name="polynomial">The polynomial.</param>
/// <param name="arithmetic">The arithmetic.</param>
/// <param name="relativeError">A further error to allow each term, relative to its size.</param>
internal sealed class BallPolynomial<T>(Polynomial polynomial, BallArithmetic<T> arithmetic, T relativeError = default)
    where T : struct, IReal<T>
{
    private readonly (Monomial Monomial, Ball<T> Coefficient)[] terms = [.. polynomial.Terms.Select(term => (term.Monomial, arithmetic.Of(term.Coefficient)))];

    /// <summary>A ball that holds the value at every point of the given balls.</summary>
    public Ball<T> At(ReadOnlySpan<Ball<T>> variables)
    {
        Ball<T> sum = arithmetic.Of(0.0);
        foreach ((Monomial monomial, Ball<T> coefficient) in terms)
        {
            Ball<T> product = coefficient;
            foreach (int variable in monomial.Variables)
            {
                product = arithmetic.Multiply(product, variables[variable]);
            }

            sum = arithmetic.Add(sum, arithmetic.Widen(product, relativeError * product.Size));
        }

        return sum;
    }
}
