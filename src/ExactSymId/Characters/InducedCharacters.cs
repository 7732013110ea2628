using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// Characters of a group G that come from irreducible characters θ of its subgroups H, each by its values on the leaders of G's families.
/// The <i>induced</i> character has at g the value |C(g)|/|H| times the sum of θ over the members of H that are conjugate to g,
/// where C(g) is the centraliser. Its norm is at most |G|.
/// </summary>
internal static class InducedCharacters
{
    /// <summary>The trivial character, and for each orbit the number of its points that an element fixes.</summary>
    public static IEnumerable<Cyclotomic[]> OfOrbits(GeneralRoute route)
    {
        Permutation[] leaders = [.. route.Powers.Families.Select(family => route.Representatives[family[0]])];
        yield return Array.ConvertAll(leaders, _ => Cyclotomic.One);
        foreach (int[] orbit in Orbits.Of(route.Chain.Degree, route.Chain.Generators).Where(orbit => orbit.Length > 1))
        {
            yield return Array.ConvertAll(leaders, leader => (Cyclotomic)orbit.Count(point => leader[point] == point));
        }
    }

    /// <summary>
    /// Those from the cyclic subgroups that lie in no larger cyclic one, the largest first. Rational combinations of them give
    /// every character.
    /// </summary>
    public static IEnumerable<Cyclotomic[]> FromCyclicSubgroups(GeneralRoute route)
    {
        PowerMaps powers = route.Powers;
        bool[] isCovered = new bool[route.Count];
        foreach (int leader in powers.Families.Select(family => family[0]).OrderBy(leader => -powers.Order(leader)))
        {
            if (isCovered[leader])
            {
                continue;
            }

            ILookup<int, int> exponentsIn = Enumerable.Range(0, powers.Order(leader)).ToLookup(e => powers.Power(leader, e));
            foreach (IGrouping<int, int> exponents in exponentsIn)
            {
                isCovered[exponents.Key] = true;
            }

            foreach (Cyclotomic[] character in FromCyclicSubgroup(route, leader, exponentsIn))
            {
                yield return character;
            }
        }
    }

    /// <summary>Those from every irreducible of a subgroup, which moves the same points.</summary>
    public static IEnumerable<Cyclotomic[]> FromSubgroup(GeneralRoute route, TableRoute subgroup, BigInteger subgroupOrder)
    {
        List<int[]> families = route.Powers.Families;
        ILookup<int, int> classesIn = Enumerable.Range(0, subgroup.Count).ToLookup(index => route.ClassOf(subgroup.Representatives[index]));
        Cyclotomic[][] induced = [.. Enumerable.Range(0, subgroup.Count).Select(_ => new Cyclotomic[families.Count])];
        for (int family = 0; family < families.Count; family++)
        {
            int leader = families[family][0];
            foreach (int index in classesIn[leader])
            {
                Work.Checkpoint();
                Cyclotomic weight = route.Centralizers[leader].Order * subgroup.Sizes[index] / subgroupOrder;
                Cyclotomic[] column = subgroup.Column(index);
                for (int character = 0; character < column.Length; character++)
                {
                    induced[character][family] += weight * column[character];
                }
            }
        }

        return induced;
    }

    /// <summary>For a generator g of order n, the characters of the subgroup are θ_j(g^e) = E(n)^(j·e).</summary>
    /// <param name="route">The group's classes.</param>
    /// <param name="generator">The class of g.</param>
    /// <param name="exponentsIn">For each class, the e for which it holds g^e.</param>
    private static IEnumerable<Cyclotomic[]> FromCyclicSubgroup(GeneralRoute route, int generator, ILookup<int, int> exponentsIn)
    {
        int order = route.Powers.Order(generator);
        bool[] isInduced = new bool[order];
        for (int j = 0; j < order; j++)
        {
            if (isInduced[j])
            {
                continue;
            }

            // If g^e is conjugate to g, then θ_j and θ_(j·e) induce the same character.
            foreach (int e in exponentsIn[generator])
            {
                isInduced[(long)j * e % order] = true;
            }

            yield return [.. route.Powers.Families.Select(family => ValueAt(family[0], j))];
        }

        Cyclotomic ValueAt(int index, int j)
        {
            if (!exponentsIn.Contains(index))
            {
                return Cyclotomic.Zero;
            }

            // The powers in this class have an order m that divides n. Their exponents are multiples of n/m.
            var coefficients = new BigInteger[route.Powers.Order(index)];
            int step = order / coefficients.Length;
            foreach (int e in exponentsIn[index])
            {
                coefficients[(long)j * e % order / step] += route.Centralizers[index].Order;
            }

            return Cyclotomic.FromPowers(coefficients, order);
        }
    }
}
