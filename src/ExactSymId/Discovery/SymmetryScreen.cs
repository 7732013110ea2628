using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>
/// Rules out matrices g that are symmetries of no system within the error bounds of an estimate f (proofs/discovery.md).
/// Let ε(x) bound how far such a system lies from f at x. If one of them commutes with g, then
/// |f(gx) − g·f(x)| ≤ ε(gx) + |g|·ε(x). Checking that at a few points is far cheaper than a fit.
/// A point x has all the variables. The state is the first of them, so the corner of g's matrix acts on the values of f.
/// </summary>
internal sealed class SymmetryScreen
{
    /// <summary>The relative roundoff of one operation, with room to spare, is 2 to this power.</summary>
    private const int RoundoffLog2 = -48;

    /// <summary>Errors are widened by this factor, which covers the roundoff in computing them.</summary>
    private const double Widening = 1.01;

    /// <summary>The sizes of the points. Low degrees show at small points, and high ones at large points.</summary>
    private static readonly double[] ProbeSizes = [1, 1, 1.0 / 16, 16, 1024];

    private readonly TermAction terms;
    private readonly Complex[] coefficients;
    private readonly double[] bounds;
    private readonly double roundoff;
    private readonly Evaluation[] probes;

    public SymmetryScreen(TermAction terms, Coefficients estimate)
    {
        this.terms = terms;
        coefficients = Array.ConvertAll(estimate.Values, default(ComplexField).From);
        bounds = estimate.Bounds!;
        roundoff = Math.ScaleB(terms.OperationsInValue, RoundoffLog2);
        var random = new RandomSource(RandomSource.DefaultSeed);
        probes = Array.ConvertAll(ProbeSizes, size => EvaluateAtRandom(size, random));
    }

    /// <summary>Whether it is proved that no system within the bounds has this symmetry, which acts on the state, or on the inputs too.</summary>
    public bool Excludes(GroupElement element)
    {
        ExactMatrix matrix = terms.Layout.OnVariables(element).ToMatrix();
        Complex[][] g = [.. Enumerable.Range(0, matrix.Rows).Select(i => Array.ConvertAll(matrix.Row(i), default(ComplexField).From))];
        return Array.Exists(probes, probe => FailsToCommute(g, probe));
    }

    /// <summary>g·v, where a short v is padded with zeros.</summary>
    private static Complex[] Times(Complex[][] g, Complex[] vector) =>
        Array.ConvertAll(g, row => row.Zip(vector, Complex.Multiply).Aggregate(Complex.Add));

    /// <summary>|g|·v, where |g| holds the sizes of the entries of g.</summary>
    private static double[] SizesTimes(Complex[][] g, double[] vector) =>
        Array.ConvertAll(g, row => row.Zip(vector, (entry, size) => entry.Magnitude * size).Sum());

    private bool FailsToCommute(Complex[][] g, Evaluation atX)
    {
        Evaluation atImage = Evaluate(Times(g, atX.Point), SizesTimes(g, Array.ConvertAll(atX.Point, Complex.Abs)));
        Complex[] movedValue = Times(g, atX.Value);
        double[] movedError = SizesTimes(g, atX.Error);
        for (int c = 0; c < terms.Layout.Dimension; c++)
        {
            // Overflow makes the comparison false, which excludes nothing.
            double allowed = (Widening * (atImage.Error[c] + movedError[c])) + ComplexField.Underflow;
            if ((atImage.Value[c] - movedValue[c]).Magnitude > allowed)
            {
                return true;
            }
        }

        return false;
    }

    private Evaluation EvaluateAtRandom(double size, RandomSource random)
    {
        Complex[] point = [.. Enumerable.Range(0, terms.Layout.VariableCount).Select(_ => new Complex(size * ((2 * random.NextDouble()) - 1), 0))];
        return Evaluate(point, Array.ConvertAll(point, Complex.Abs));
    }

    /// <summary>
    /// Evaluates the estimate at a point. Each entry of the point is a sum, and the sizes are those of its terms together.
    /// </summary>
    private Evaluation Evaluate(Complex[] point, double[] sizes)
    {
        int d = terms.Layout.Dimension;
        Complex[] termValues = terms.Evaluate(point);
        double[] imaginarySizes = [.. point.Select((entry, c) => Math.Abs(entry.Imaginary) + (roundoff * sizes[c]))];
        double[] largestTerms = terms.Bounds(sizes, imaginarySizes);
        var value = new Complex[d];
        double[] error = new double[d];
        for (int pair = 0; pair < coefficients.Length; pair++)
        {
            (int term, int equation) = terms.Pairs[pair];
            double fromData = bounds[pair] * termValues[term].Magnitude;
            double fromArithmetic = roundoff * (coefficients[pair].Magnitude + bounds[pair]) * largestTerms[term];
            value[equation] += coefficients[pair] * termValues[term];
            error[equation] += fromData + fromArithmetic;
        }

        return new Evaluation(point, value, error);
    }

    /// <summary>A point x, the estimate's value f(x), and the bound ε(x).</summary>
    private sealed record Evaluation(Complex[] Point, Complex[] Value, double[] Error);
}
