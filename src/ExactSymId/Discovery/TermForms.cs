using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>
/// Writes terms by the axes that they involve, for a <see cref="CoefficientGraph"/>. The way in which an axis enters a term is its
/// <i>role</i>, such as "squared now, and to the first power one step earlier". Roles get positive numbers, equal only for equal roles.
/// </summary>
internal sealed class TermForms(GroupPlacement placement)
{
    /// <summary>The numbers of the empty lists with which a monomial, a sine and a cosine begin. No plain exponent is as large.</summary>
    private const int OfMonomial = Limits.FeatureDegree + 1, OfSine = OfMonomial + 1, OfCosine = OfSine + 1;

    /// <summary>A list of places and amounts is numbered one entry at a time, from the number of the list before that entry.</summary>
    private readonly Dictionary<(int List, int Place, Cyclotomic Amount), int> lists = [];

    /// <summary>The ways to write a term: one for a monomial, and for a wave one with its frequency and one with the negative.</summary>
    public TermForm[] Of(Monomial term) => term.Wave is { } wave ? [WaveForm(wave, sign: 1), WaveForm(wave, sign: -1)] : [MonomialForm(term)];

    /// <summary>The role of an axis when it is measured in a unit, which changes the frequency of a wave.</summary>
    public int Role(TermFactor factor, Cyclotomic unit)
    {
        int role = factor.Role;
        foreach ((int copy, int multiple) in factor.Multiples)
        {
            role = Append(role, copy, unit * multiple);
        }

        return role;
    }

    private TermForm MonomialForm(Monomial term)
    {
        (int, int)[] powers = [.. term.Powers()];
        TermFactor Factor(IGrouping<int, (int Copy, int Exponent)> axis)
        {
            int degree = axis.Sum(power => power.Exponent);
            bool isPlainPower = axis.All(power => power.Copy == 0);
            return new TermFactor(axis.Key, degree, isPlainPower ? degree : NumberOf(OfMonomial, axis), Multiples: []);
        }

        return new TermForm(Sign: 1, [.. ByAxis(powers).Select(Factor)], FixedPart(OfMonomial, powers));
    }

    /// <summary>A wave, written with its frequency times a sign. The sine is odd and the cosine even.</summary>
    private TermForm WaveForm(Wave wave, int sign)
    {
        (int, int)[] frequency = [.. wave.Frequency.Select(entry => (entry.Variable, sign * entry.Multiple))];
        int kind = wave.IsSine ? OfSine : OfCosine;
        TermFactor[] factors = [.. ByAxis(frequency).Select(axis => new TermFactor(axis.Key, Degree: 0, kind, [.. axis]))];
        return new TermForm(wave.IsSine ? sign : 1, factors, FixedPart(kind, frequency));
    }

    /// <summary>The exponents or multiples of the variables that the group moves. Within each axis the copies rise, as the variables do.</summary>
    private IEnumerable<IGrouping<int, (int Copy, int Amount)>> ByAxis((int Variable, int Amount)[] entries) =>
        from entry in entries
        let place = placement.PlaceOf(entry.Variable)
        where place is not null
        group (place.Value.Copy, entry.Amount) by place.Value.Axis;

    private int FixedPart(int kind, (int Variable, int Amount)[] entries)
    {
        (int, int)[] ofFixed = Array.FindAll(entries, entry => placement.PlaceOf(entry.Variable) is null);
        return ofFixed.Length == 0 ? 0 : NumberOf(kind, ofFixed);
    }

    private int NumberOf(int kind, IEnumerable<(int Place, int Amount)> entries) =>
        entries.Aggregate(kind, (list, entry) => Append(list, entry.Place, entry.Amount));

    private int Append(int list, int place, Cyclotomic amount) => OfCosine + 1 + TupleColours.NumberOf(lists, (list, place, amount));
}
