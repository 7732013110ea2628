using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// The class of every power of every class. For an element g of order n, the classes of the g^k with k coprime to n form a family,
/// and its first class is its leader. A character's values on a family are Galois conjugates: χ(g^k) is χ(g) with E(n) replaced by
/// E(n)^k. So most work is done for the leaders alone.
/// </summary>
internal sealed class PowerMaps
{
    // Let g represent the leader of class c. Then c holds g^exponentOfLeader[c], and g^e lies in the class powersOfLeader[c][e].
    private readonly int[][] powersOfLeader;
    private readonly int[] exponentOfLeader;

    private PowerMaps(int classes)
    {
        powersOfLeader = new int[classes][];
        exponentOfLeader = new int[classes];
    }

    /// <summary>The classes of each family, the leader first. The leaders rise.</summary>
    public List<int[]> Families { get; } = [];

    public static PowerMaps Compute(TableRoute route)
    {
        var maps = new PowerMaps(route.Count);
        for (int index = 0; index < route.Count; index++)
        {
            if (maps.powersOfLeader[index] is null)
            {
                Work.Report("Power maps", index, route.Count);
                maps.AddFamily(ClassesOfPowers(route, route.Representatives[index]));
            }
        }

        return maps;
    }

    /// <summary>Residues that generate, under multiplication, all those coprime to n.</summary>
    public static List<int> GeneratorsOfUnits(int n)
    {
        List<int> generators = [];
        HashSet<long> reached = [1];
        foreach (int unit in Integers.Units(n))
        {
            if (reached.Contains(unit))
            {
                continue;
            }

            generators.Add(unit);
            long[] subgroup = [.. reached];
            for (long power = unit; !reached.Contains(power); power = power * unit % n)
            {
                reached.UnionWith(subgroup.Select(member => member * power % n));
            }
        }

        return generators;
    }

    /// <summary>A k for which a class holds g^k, where g represents its family's leader.</summary>
    public int ExponentOfLeader(int index) => exponentOfLeader[index];

    /// <summary>The order of the elements of a class.</summary>
    public int Order(int index) => powersOfLeader[index].Length;

    /// <summary>The class of a power, which may be negative, of the elements of a class.</summary>
    public int Power(int index, long exponent)
    {
        int order = Order(index);
        long positive = (exponent % order) + order;
        return powersOfLeader[index][positive * exponentOfLeader[index] % order];
    }

    /// <summary>The classes of 1, g, g², …, up to the element's order.</summary>
    private static int[] ClassesOfPowers(TableRoute route, Permutation element)
    {
        TableLimits.CheckElementOrder(element.Order);
        List<int> classes = [0];
        for (Permutation power = element; !power.IsIdentity; power *= element)
        {
            Work.Checkpoint();
            classes.Add(route.ClassOf(power));
        }

        return [.. classes];
    }

    private void AddFamily(int[] classesOfPowers)
    {
        int order = classesOfPowers.Length;
        List<int> family = [];
        foreach (int k in Integers.Units(order))
        {
            int member = classesOfPowers[k % order];
            if (powersOfLeader[member] is null)
            {
                powersOfLeader[member] = classesOfPowers;
                exponentOfLeader[member] = k;
                family.Add(member);
            }
        }

        Families.Add([.. family]);
    }
}
