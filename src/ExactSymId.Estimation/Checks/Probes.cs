using System.Runtime.CompilerServices;
using ExactSymId.Features;
using ExactSymId.Systems;
using MathNet.Numerics.Statistics;

namespace ExactSymId.Estimation;

/// <summary>Some terms that one equation may lack: low powers of the variables, each centred and scaled.</summary>
internal sealed class Probes
{
    private const int MostVariables = 12;

    /// <summary>A variable counts as at most so many standard deviations from its mean, so that no one row decides.</summary>
    private const double FarthestValue = 3;

    private readonly Observations data;
    private readonly (int Variable, double Mean, double Deviation)[] variables;
    private readonly Monomial[] products;

    /// <param name="data">The states at which the probes are evaluated.</param>
    /// <param name="layout">The variables of the class.</param>
    /// <param name="coordinate">The equation's coordinate.</param>
    /// <param name="terms">The terms that it has.</param>
    /// <param name="most">The most probes that are wanted.</param>
    public Probes(Observations data, SystemLayout layout, int coordinate, IEnumerable<Monomial> terms, int most)
    {
        this.data = data;

        // The coordinate itself, then the variables in its equation, and in a small system all the others.
        IEnumerable<int> inEquation = layout.Functions.NeededBy(terms.SelectMany(term => term.DistinctVariables()));
        IEnumerable<int> others = Enumerable.Range(0, layout.FirstFunction <= MostVariables ? layout.FirstFunction : 0);
        variables =
        [
            .. from variable in inEquation.Prepend(coordinate).Concat(others).Where(each => each < layout.FirstFunction).Distinct().Take(MostVariables)
               let moments = data.Steps.Select(step => data.Variable(step, variable)).MeanStandardDeviation()
               select (variable, moments.Mean, moments.StandardDeviation),
        ];
        products = [.. Products(variables.Length).Distinct().Take(most)];
    }

    public int Count => products.Length;

    /// <summary>Adds a multiple of the probes' values in the step from a row to a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Span<double> vector, int row, double multiple)
    {
        Span<double> values = stackalloc double[MostVariables];
        for (int a = 0; a < variables.Length; a++)
        {
            (int variable, double mean, double deviation) = variables[a];
            values[a] = deviation > 0 ? Math.Clamp((data.Variable(row, variable) - mean) / deviation, -FarthestValue, FarthestValue) : 0;
        }

        for (int k = 0; k < products.Length; k++)
        {
            double product = multiple;
            foreach (int a in products[k].Variables)
            {
                product *= values[a];
            }

            vector[k] += product;
        }
    }

    /// <summary>Products of the variables, by their places in the list. The likeliest omissions come first.</summary>
    private static IEnumerable<Monomial> Products(int variables)
    {
        IEnumerable<int> all = Enumerable.Range(0, variables);
        IEnumerable<Monomial> likeliest =
        [
            default, new(0), new(0, 0), new(0, 0, 0),
            .. all.Select(a => new Monomial(a)),
            .. all.Select(a => new Monomial(a, a)),
            new(0, 0, 0, 0), new(0, 0, 0, 0, 0),
        ];
        return likeliest
            .Concat(from a in all from b in all select new Monomial(a, b))
            .Concat(from a in all from b in all from c in all select new Monomial(a, b, c));
    }
}
