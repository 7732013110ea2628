using ExactSymId.Identification.Rounded;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>What some data say about one unknown of an ansatz. It is immutable.</summary>
public sealed partial class FittedUnknown
{
    private FittedUnknown(Unknown unknown, Cyclotomic? value, double? errorBound)
    {
        Name = unknown.Name;
        IsIdentifiable = unknown.IsIdentifiable;
        Value = IsIdentifiable ? value : null;
        ErrorBound = Value is null ? null : errorBound;
    }

    /// <summary>Its name in the ansatz.</summary>
    public string Name { get; }

    /// <summary>Its value, which is a residue if the data are. It is null when the data do not fix it, or for rounded data are not proved to bound it.</summary>
    public Cyclotomic? Value { get; }

    /// <summary>For rounded data: every system that fits has the unknown this close to <see cref="Value"/>. Null for exact data, and when there is no value.</summary>
    public double? ErrorBound { get; }

    /// <summary>Whether there is a <see cref="Value"/>.</summary>
    public bool IsDetermined => Value is not null;

    /// <summary>False when no data could determine it, because other values give the same equations, as for a in (a + b)·x.</summary>
    public bool IsIdentifiable { get; }

    /// <summary>An unknown is a constant plus a combination of the parameters. It is fixed if that combination is zero on every free direction.</summary>
    internal static FittedUnknown[] OfExact(IReadOnlyList<Unknown> unknowns, ExactSolution solution, BigPrimeField? modulus)
    {
        // A weight whose denominator the prime divides has no residue, and then nothing is known.
        Cyclotomic? InField(Cyclotomic number) => modulus switch
        {
            null => number,
            { } field when !(number.Denominator % field.Prime).IsZero => (Cyclotomic)field.From(number),
            _ => (Cyclotomic?)null,
        };

        ILookup<int, (int Unknown, Cyclotomic Weight)> weightsOn = unknowns
            .SelectMany((unknown, k) => unknown.InParameters.Weights.Select(weight => (Parameter: weight.Index, Entry: (k, weight.Weight))))
            .ToLookup(entry => entry.Parameter, entry => entry.Entry);
        IEnumerable<KeyValuePair<int, Cyclotomic>> Combine(IEnumerable<(int Parameter, Cyclotomic Value)> parameters) => parameters
            .SelectMany(parameter => weightsOn[parameter.Parameter].Select(entry => (entry.Unknown, Part: entry.Weight * parameter.Value)))
            .AggregateBy(entry => entry.Unknown, Cyclotomic.Zero, (sum, entry) => sum + entry.Part);

        HashSet<int> free = [.. solution.ParameterDirections.SelectMany(Combine).Where(change => InField(change.Value)?.IsZero != true).Select(change => change.Key)];
        Dictionary<int, Cyclotomic> sums = Combine(solution.ParameterValues).ToDictionary();
        bool IsFixed(int k) => !free.Contains(k) && unknowns[k].InParameters.Weights.All(weight => InField(weight.Weight) is not null);
        return [.. unknowns.Select((unknown, k) => new FittedUnknown(unknown, IsFixed(k) ? InField(unknown.Constant + sums.GetValueOrDefault(k)) : null, null))];
    }

    /// <summary>The bound of a combination is that combination of the bounds, in absolute value.</summary>
    internal static FittedUnknown[] OfRounded(IReadOnlyList<Unknown> unknowns, IEnumerable<(int Parameter, BoundedNumber Value)> parameters, int bits)
    {
        Dictionary<int, BoundedNumber> valueOf = parameters.ToDictionary();
        FittedUnknown Of(Unknown unknown)
        {
            BoundedNumber sum = unknown.InParameters.Weights.Aggregate(
                BoundedNumber.Exactly(unknown.Constant),
                (partial, weight) => partial.Plus(valueOf[weight.Index].Times(weight.Weight)));
            (Cyclotomic value, double bound) = sum.Show(bits);
            return new FittedUnknown(unknown, double.IsFinite(bound) ? value : (Cyclotomic?)null, bound);
        }

        return [.. unknowns.Select(Of)];
    }
}
