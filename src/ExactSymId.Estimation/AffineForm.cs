using ExactSymId.Equivariance;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>A constant plus a combination of the parameters of a class, as each coefficient and each unknown is. It is exact.</summary>
internal sealed record AffineForm
{
    private readonly (int Parameter, Cyclotomic Weight)[] weights;

    /// <param name="constant">The value when all parameters are zero.</param>
    /// <param name="summands">Weighted parameters, in any order. One may occur several times.</param>
    public AffineForm(Cyclotomic constant, IEnumerable<(int Parameter, Cyclotomic Weight)> summands)
    {
        Constant = constant;
        weights =
        [
            .. summands
                .AggregateBy(summand => summand.Parameter, Cyclotomic.Zero, (sum, summand) => sum + summand.Weight)
                .Where(sum => !sum.Value.IsZero)
                .OrderBy(sum => sum.Key)
                .Select(sum => (sum.Key, sum.Value)),
        ];
    }

    public Cyclotomic Constant { get; }

    /// <summary>The nonzero weights, by rising parameter.</summary>
    public IReadOnlyList<(int Parameter, Cyclotomic Weight)> Weights => weights;

    public (int Parameter, double Weight)[] RealWeights => Array.ConvertAll(weights, entry => (entry.Parameter, entry.Weight.ToComplex().Real));

    public static AffineForm OfParameter(int parameter) => new(Cyclotomic.Zero, [(parameter, Cyclotomic.One)]);

    public static AffineForm Of(Unknown unknown) => new(unknown.Constant, unknown.InParameters.Weights);

    /// <summary>The coefficient of each term that some system of a class has, by equation and then by term.</summary>
    public static IEnumerable<(int Output, int Term, AffineForm Form)> OfCoefficients(EquivariantBasis basis)
    {
        const int Known = -1;
        return
            from map in basis.Maps.Index().Prepend((Index: Known, Item: basis.Offset))
            from entry in map.Item.Entries
            group (Parameter: map.Index, Weight: entry.Coefficient) by (entry.Output, entry.Term) into parts
            orderby parts.Key.Output, basis.Terms[parts.Key.Term]
            let constant = parts.FirstOrDefault(part => part.Parameter == Known).Weight
            select (parts.Key.Output, parts.Key.Term, new AffineForm(constant, parts.Where(part => part.Parameter != Known)));
    }

    public double At(double[] parameters) => Constant.ToComplex().Real + RealWeights.Sum(entry => entry.Weight * parameters[entry.Parameter]);

    /// <summary>The multiple whose first weight is 1. Forms that vanish together have the same.</summary>
    public AffineForm Normalised() => weights is [var (_, first), ..] && !first.IsOne
        ? new(Constant / first, weights.Select(entry => (entry.Parameter, entry.Weight / first)))
        : this;

    /// <summary>The form with each parameter replaced by a form.</summary>
    public AffineForm Substitute(Func<int, AffineForm> formOf)
    {
        (Cyclotomic Weight, AffineForm Form)[] parts = Array.ConvertAll(weights, entry => (entry.Weight, formOf(entry.Parameter)));
        return new AffineForm(
            parts.Aggregate(Constant, (sum, part) => sum + (part.Weight * part.Form.Constant)),
            parts.SelectMany(part => part.Form.weights, (part, inner) => (inner.Parameter, part.Weight * inner.Weight)));
    }

    public bool Equals(AffineForm? other) => other is not null && Constant == other.Constant && weights.AsSpan().SequenceEqual(other.weights);

    public override int GetHashCode() => weights.Aggregate(Constant.GetHashCode(), HashCode.Combine);
}
