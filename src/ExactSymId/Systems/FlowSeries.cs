using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>
/// A trajectory of a flow, as a power series in time. Step k gives the coefficient of t^k in every term.
/// <para>
/// Divided differences of values at T nearby times tend to the first T Taylor coefficients. So if these give the design matrix
/// full rank, then T generic times do (proofs/classes.md). The coefficients follow one from another: those of the state up to
/// t^k give those of the terms, hence of the velocity, and integrating gives the state's coefficient of t^(k+1).
/// </para>
/// </summary>
internal sealed class FlowSeries<T, TField> : RandomTrajectory<T>
    where T : struct
    where TField : struct, IFiniteField<T>
{
    private readonly RandomSystem<T, TField> system;
    private readonly TField field;
    private readonly MonomialSet terms;

    /// <summary>The coefficients so far of each variable. The inputs are random series.</summary>
    private readonly List<T>[] variables;

    /// <summary>The series of each monomial that is needed. One of degree 2 or more is a shorter one times a variable.</summary>
    private readonly Dictionary<Monomial, List<T>> monomials = [];
    private readonly List<(List<T> Product, List<T> Left, List<T> Right)> products = [];

    /// <summary>For each frequency, the series of its cosine and sine, and of t times the derivative of their angle.</summary>
    private readonly List<(Wave Wave, List<T> Cos, List<T> Sin, List<T> Turning)> waves = [];
    private readonly List<T>[] ofTerms;
    private int order;

    public FlowSeries(RandomSystem<T, TField> system)
    {
        this.system = system;
        field = system.Field;
        terms = system.Class.Terms;
        T[] start = system.Draw(terms.Dimension);
        variables = Array.ConvertAll(start, value => new List<T> { value });
        monomials[default] = [field.One];

        // The waves follow the monomials: each frequency's cosine, and then its sine.
        T[] waveValues = terms.Point(field, start, system.Draw(terms.Angles()))[terms.Dimension..];
        for (int k = 0; k < waveValues.Length; k += 2)
        {
            waves.Add((terms.Waves[k], [waveValues[k]], [waveValues[k + 1]], [default]));
        }

        ofTerms = [.. Enumerable.Range(0, terms.FirstWave).Select(term => SeriesOf(terms[term])), .. waves.SelectMany(wave => new[] { wave.Cos, wave.Sin })];
    }

    public override T[] Advance()
    {
        Work.Checkpoint();
        foreach ((List<T> product, List<T> left, List<T> right) in products)
        {
            product.Add(CoefficientOfProduct(left, right, firstOfLeft: 0));
        }

        T[] termValues = Array.ConvertAll(ofTerms, series => series[order]);
        T[] velocity = system.Evaluate(termValues);

        order++;
        T overOrder = field.Invert(field.From(order));
        T[] inputs = system.Draw(variables.Length - velocity.Length);
        for (int v = 0; v < variables.Length; v++)
        {
            variables[v].Add(v < velocity.Length ? field.Multiply(velocity[v], overOrder) : inputs[v - velocity.Length]);
        }

        monomials[default].Add(default);
        waves.ForEach(wave => ExtendWave(wave, overOrder));
        return termValues;
    }

    /// <summary>For the angle φ = 2π⟨w,x⟩, the equations cos' = −φ'·sin and sin' = φ'·cos give the next coefficients.</summary>
    private void ExtendWave((Wave Wave, List<T> Cos, List<T> Sin, List<T> Turning) series, T overOrder)
    {
        T angle = default;
        foreach ((int variable, int multiple) in series.Wave.Entries)
        {
            angle = field.Add(angle, field.Multiply(field.From(multiple), variables[variable][order]));
        }

        series.Turning.Add(field.Multiply(field.Multiply(system.TwoPi, angle), field.From(order)));
        T turningTimesSin = CoefficientOfProduct(series.Turning, series.Sin, firstOfLeft: 1);
        T turningTimesCos = CoefficientOfProduct(series.Turning, series.Cos, firstOfLeft: 1);
        series.Cos.Add(field.Negate(field.Multiply(turningTimesSin, overOrder)));
        series.Sin.Add(field.Multiply(turningTimesCos, overOrder));
    }

    /// <summary>The coefficient of the present order in a product, whose left factor is zero below some order.</summary>
    private T CoefficientOfProduct(List<T> left, List<T> right, int firstOfLeft)
    {
        T sum = default;
        for (int k = firstOfLeft; k <= order; k++)
        {
            sum = field.Add(sum, field.Multiply(left[k], right[order - k]));
        }

        return sum;
    }

    private List<T> SeriesOf(Monomial monomial)
    {
        if (monomial.Variables is [int only])
        {
            return variables[only];
        }

        if (!monomials.TryGetValue(monomial, out List<T>? series))
        {
            series = monomials[monomial] = [];
            products.Add((series, SeriesOf(new Monomial(monomial.Variables[..^1])), variables[monomial.Variables[^1]]));
        }

        return series;
    }
}
