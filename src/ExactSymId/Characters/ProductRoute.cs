using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// The table of a direct product of groups on disjoint sets of points. A class is a choice of one class in each factor, and a character
/// is a product of one character of each. Both are numbered in mixed radix, with the first factor's choice changing fastest.
/// </summary>
internal sealed class ProductRoute : TableRoute
{
    /// <summary>The points of each factor, and its route, which numbers those points from 0.</summary>
    private readonly List<(int[] Points, TableRoute Route)> factors;
    private readonly Dictionary<(int Factor, int Class), Cyclotomic[]> factorColumns = [];

    /// <summary>Each point's number within its factor.</summary>
    private readonly int[] position;

    private ProductRoute(int degree, List<(int[] Points, TableRoute Route)> factors)
    {
        this.factors = factors;
        position = Positions(degree, factors.Select(factor => factor.Points));
    }

    public override IReadOnlyList<string>? Labels
    {
        get
        {
            IReadOnlyList<string>? labels = null;
            foreach ((_, TableRoute route) in factors)
            {
                if (route.Labels is not { } next)
                {
                    return null;
                }

                labels = labels is { } earlier ? [.. next.SelectMany(b => earlier.Select(a => $"{a}x{b}"))] : next;
            }

            return labels;
        }
    }

    public static ProductRoute Build(int degree, List<(int[] Points, TableRoute Route)> factors)
    {
        BigInteger count = factors.Aggregate(BigInteger.One, (product, factor) => product * factor.Route.Count);
        TableLimits.CheckClasses(count, degree, exact: true);
        var route = new ProductRoute(degree, factors);
        for (int index = 0; index < count; index++)
        {
            route.AddProductClass(index, degree);
        }

        return route;
    }

    /// <summary>
    /// The factors that the generators show: two generators belong together when they move a common point.
    /// Each factor's generators are restricted to the points that it moves.
    /// </summary>
    public static List<(int[] Points, Permutation[] Generators)> Split(int degree, Permutation[] generators)
    {
        Permutation[] moving = Array.FindAll(generators, generator => !generator.IsIdentity);
        int[] all = Permutation.Range(degree);

        // A cycle through all that a generator moves ties those points into one orbit.
        Permutation[] ties = Array.ConvertAll(moving, g => Permutation.Cycle(degree, Array.FindAll(all, point => g[point] != point)));
        List<int[]> parts = Orbits.Of(degree, ties);
        int[] partOf = Orbits.Index(degree, parts);
        parts.ForEach(Array.Sort);
        int[] position = Positions(degree, parts);

        List<(int[], Permutation[])> factors = [];
        ILookup<int, Permutation> generatorsOfPart = moving.ToLookup(g => partOf[Permutation.FirstMoved(g.Images)]);
        foreach (IGrouping<int, Permutation> part in generatorsOfPart.OrderBy(part => part.Key))
        {
            int[] points = parts[part.Key];
            factors.Add((points, [.. part.Select(generator => Restrict(generator, points, position))]));
        }

        return factors;
    }

    public override int ClassOf(Permutation element)
    {
        int index = 0;
        for (int i = factors.Count - 1; i >= 0; i--)
        {
            (int[] points, TableRoute route) = factors[i];
            index = (index * route.Count) + route.ClassOf(Restrict(element, points, position));
        }

        return index;
    }

    /// <summary>The Kronecker product of the factors' columns.</summary>
    public override Cyclotomic[] Column(int index)
    {
        Cyclotomic[] column = [Cyclotomic.One];
        foreach ((int Factor, int Class) part in FactorClasses(index))
        {
            if (!factorColumns.TryGetValue(part, out Cyclotomic[]? values))
            {
                values = factors[part.Factor].Route.Column(part.Class);
                factorColumns[part] = values;
            }

            Dictionary<Cyclotomic, Cyclotomic[]> multiples = values.Distinct().ToDictionary(b => b, ColumnTimes);
            column = [.. values.SelectMany(b => multiples[b])];
        }

        return column;

        Cyclotomic[] ColumnTimes(Cyclotomic factor) => Array.ConvertAll(column, entry => entry * factor);
    }

    private static int[] Positions(int degree, IEnumerable<int[]> parts)
    {
        int[] position = new int[degree];
        foreach (int[] points in parts)
        {
            for (int i = 0; i < points.Length; i++)
            {
                position[points[i]] = i;
            }
        }

        return position;
    }

    private static Permutation Restrict(Permutation element, int[] points, int[] position) =>
        Permutation.Wrap(Array.ConvertAll(points, point => position[element[point]]));

    private void AddProductClass(int index, int degree)
    {
        int[] images = Permutation.Range(degree);
        BigInteger size = 1;
        foreach ((int factor, int factorClass) in FactorClasses(index))
        {
            (int[] points, TableRoute route) = factors[factor];
            Permutation representative = route.Representatives[factorClass];
            size *= route.Sizes[factorClass];
            for (int i = 0; i < points.Length; i++)
            {
                images[points[i]] = points[representative[i]];
            }
        }

        AddClass(Permutation.Wrap(images), size);
    }

    /// <summary>The class in each factor that a class of the product is made of.</summary>
    private IEnumerable<(int Factor, int Class)> FactorClasses(int index)
    {
        for (int i = 0; i < factors.Count; i++)
        {
            (index, int factorClass) = Math.DivRem(index, factors[i].Route.Count);
            yield return (i, factorClass);
        }
    }
}
