using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// The table of a symmetric group on its own points. A class is a cycle type, so classes and characters are both named by partitions.
/// The classes take them in reverse, which puts the identity first.
/// </summary>
internal sealed class SymmetricRoute : TableRoute
{
    private readonly MurnaghanNakayama characters;
    private readonly Dictionary<string, int> indexOf = [];

    private SymmetricRoute(int degree) => characters = new MurnaghanNakayama(degree);

    public override IReadOnlyList<string> Labels => characters.Shapes.ConvertAll(Partitions.Label);

    public static SymmetricRoute Build(int degree)
    {
        var route = new SymmetricRoute(degree);
        BigInteger order = Integers.Factorial(degree);
        foreach (int[] type in Enumerable.Reverse(route.characters.Shapes))
        {
            route.indexOf.Add(Partitions.Label(type), route.Count);
            route.AddClass(OfType(type), order / Partitions.CentralizerOrder(type));
        }

        return route;
    }

    /// <summary>
    /// Whether a group of this order on so many points is the symmetric group, or the alternating group, which is the only subgroup
    /// of half its order. Null for any other.
    /// </summary>
    public static GroupFamily? RecognizeByOrder(BigInteger order, int degree)
    {
        // n! is at least (n/e)^n, so an order that is far too short spares the factorial.
        if (order.GetBitLength() + 2 < degree * Math.Log2(degree / Math.E))
        {
            return null;
        }

        BigInteger symmetricOrder = Integers.Factorial(degree);
        if (order == symmetricOrder)
        {
            return GroupFamily.Symmetric;
        }

        return 2 * order == symmetricOrder ? GroupFamily.Alternating : null;
    }

    /// <summary>The permutation whose cycles, of the given lengths, run through consecutive points.</summary>
    public static Permutation OfType(int[] type)
    {
        List<int> images = [];
        foreach (int length in type)
        {
            int start = images.Count;
            images.AddRange([.. Enumerable.Range(start + 1, length - 1), start]);
        }

        return Permutation.Wrap([.. images]);
    }

    public override int ClassOf(Permutation element) => indexOf[Partitions.Label(CycleType.Of(element))];

    public override Cyclotomic[] Column(int index)
    {
        int[] type = characters.Shapes[^(index + 1)];
        return Array.ConvertAll(characters.Column(type), value => (Cyclotomic)value);
    }
}
