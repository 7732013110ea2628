using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>Takes a model's numbers to a prime field, and refuses those that have no image there.</summary>
internal sealed class ModularImage
{
    public ModularImage(Model model, BigInteger prime)
    {
        IEnumerable<Cyclotomic> coefficients = model.Equations.SelectMany(equation => equation.Terms).Select(term => term.Coefficient);
        int conductor = Cyclotomic.CommonConductor(coefficients);
        if (conductor > 1)
        {
            // The reduced system is compared with the group and the features, so their entries need images too.
            conductor = Cyclotomic.CommonConductor(conductor, model.ConductorOfOrigin);
        }

        if (!((prime - 1) % conductor).IsZero)
        {
            throw new InvalidInputException(
                $"The system needs E({conductor}), which does not exist modulo {prime}. Give a prime that is 1 modulo {conductor}.");
        }

        Field = new BigPrimeField(prime, conductor);
    }

    public BigPrimeField Field { get; }

    public BigInteger Reduce(Cyclotomic value)
    {
        if (Field.Conductor % value.Conductor != 0 || (value.Denominator % Field.Prime).IsZero)
        {
            throw new InvalidInputException(
                $"The number {value} has no residue modulo {Field.Prime}. Give integers, or a prime that divides no denominator.");
        }

        return Field.From(value);
    }

    public Polynomial[] Reduce(IEnumerable<Polynomial> equations) => [.. equations.Select(ReduceCoefficients)];

    private Polynomial ReduceCoefficients(Polynomial equation) =>
        new(equation.Terms.Select(term => (term.Monomial, (Cyclotomic)Reduce(term.Coefficient))));
}
