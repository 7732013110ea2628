using ExactSymId.Features;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>A coordinate that is stored only up to whole periods.</summary>
/// <param name="Coordinate">Its number.</param>
/// <param name="Period">The period.</param>
/// <param name="Reference">A function of the variables, within half a period of which the true next angle is assumed to lie.</param>
internal sealed record WrappedAngle(int Coordinate, double Period, Polynomial Reference)
{
    /// <summary>The angles that some periods name. Data with velocities have none to unwrap.</summary>
    /// <exception cref="InvalidInputException">A period names no coordinate, or a coordinate has two.</exception>
    public static WrappedAngle[] Of(IReadOnlyList<Period> periods, SystemClass systems, IReadOnlyList<string> rowNames, bool hasVelocities)
    {
        const int All = -1;
        Dictionary<int, double> lengthOf = [];
        foreach (Period period in periods)
        {
            if (!lengthOf.TryAdd(period.Column is null ? All : Find(period.Column, rowNames, systems.Dimension), period.Length))
            {
                throw new InvalidInputException($"{Setting.Periods} gives two periods for {period.Column ?? "all coordinates"}. Give one.");
            }
        }

        if (lengthOf.Count == 0 || hasVelocities)
        {
            return [];
        }

        return
        [
            .. from coordinate in Enumerable.Range(0, systems.Dimension)
               where lengthOf.ContainsKey(coordinate) || lengthOf.ContainsKey(All)
               let length = lengthOf.TryGetValue(coordinate, out double own) ? own : lengthOf[All]
               select new WrappedAngle(coordinate, length, ReferenceOf(coordinate, systems)),
        ];
    }

    /// <summary>A column goes by its name, by its name without a unit, or by its place unless names of that form would mislead.</summary>
    private static int Find(string column, IReadOnlyList<string> rowNames, int dimension)
    {
        string[] names = [.. rowNames.Take(dimension)];
        string[] places = [.. VariableNames.Check(null, dimension)];
        string[] bare = Array.ConvertAll(names, name => name.Split('(', '[')[0].Trim());
        bool placesMislead = rowNames.Where((name, i) => name is ['x', >= '0' and <= '9', ..] && name != $"x{i + 1}").Any();
        int found = names.Contains(column) ? Array.IndexOf(names, column)
            : bare.Count(name => name == column) == 1 ? Array.IndexOf(bare, column)
            : placesMislead ? -1 : Array.IndexOf(places, column);
        return found >= 0 ? found : throw new InvalidInputException(
            $"{Setting.Periods} names {column}, which is no column of the state. Those are {FeatureMap.Short(string.Join(", ", names))}.");
    }

    private static Polynomial ReferenceOf(int coordinate, SystemClass systems)
    {
        Polynomial known = systems is AnsatzClass { Layout.IsContinuous: false, Ansatz: var ansatz } ? ansatz.Known[coordinate] : Polynomial.Zero;
        var real = new Polynomial(known.Terms.Where(term => term.Monomial.Wave is null && term.Coefficient == term.Coefficient.Conjugate()));
        return real[new Monomial(coordinate)].IsZero ? Polynomial.Variable(coordinate) : real;
    }
}
