using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// The table of an alternating group on its own points, from that of the symmetric group by Frobenius's rule (proofs/characters.md).
/// A class of the symmetric group splits into two halves when its cycle lengths are odd and distinct. A partition and its transpose
/// restrict to one character. A partition that is its own transpose restricts to two halves, which differ on just one split class.
/// </summary>
internal sealed class AlternatingRoute : TableRoute
{
    private readonly MurnaghanNakayama symmetric;

    /// <summary>The class with each cycle type, or the first of its halves.</summary>
    private readonly Dictionary<string, int> indexOf = [];

    // In both lists, Half is 1 or −1 for the halves of something that splits, and 0 for something that does not.
    private readonly List<(int[] Type, int Half)> classes = [];
    private readonly List<Character> characters = [];

    private AlternatingRoute(int degree) => symmetric = new MurnaghanNakayama(degree);

    public override IReadOnlyList<string> Labels => characters.ConvertAll(Label);

    public static AlternatingRoute Build(int degree)
    {
        var route = new AlternatingRoute(degree);
        route.ListClasses(degree);
        TableLimits.CheckClasses(route.Count, degree);
        route.ListCharacters();
        return route;
    }

    public override int ClassOf(Permutation element)
    {
        int index = indexOf[Partitions.Label(CycleType.Of(element))];
        if (classes[index].Half == 0)
        {
            return index;
        }

        // The cycles, written out from the longest, spell a permutation that conjugates the first half's representative to the element.
        int[] moved = [.. element.Cycles().OrderBy(cycle => -cycle.Length).SelectMany(cycle => cycle)];
        Permutation conjugator = Permutation.Wrap([.. moved, .. Permutation.Range(element.Degree).Except(moved)]);
        return conjugator.IsEven ? index : index + 1;
    }

    public override Cyclotomic[] Column(int index)
    {
        (int[] type, int half) = classes[index];
        long[] symmetricValues = symmetric.Column(type);
        return [.. characters.Select(character => Value(character, symmetricValues[character.Shape], type, half))];
    }

    /// <summary>A character's value on a class, given the value there of the symmetric group's character that it comes from.</summary>
    private static Cyclotomic Value(Character character, long symmetricValue, int[] type, int classHalf)
    {
        if (character.Half == 0)
        {
            return symmetricValue;
        }

        if (!character.DiagonalHooks.AsSpan().SequenceEqual(type))
        {
            return Cyclotomic.Fraction(symmetricValue, 2);
        }

        // On this cycle type the symmetric group's value ε is ±1, and the halves have the values (ε ± √(ε·Π hooks))/2.
        long radicand = type.Aggregate(symmetricValue, (product, hook) => product * hook);
        Cyclotomic root = classHalf * character.Half * Cyclotomic.Sqrt(radicand);
        return Cyclotomic.Fraction(1, 2) * (symmetricValue + root);
    }

    private static bool Splits(int[] type) => type.All(part => part % 2 == 1) && type.Distinct().Count() == type.Length;

    private void ListClasses(int degree)
    {
        BigInteger symmetricOrder = Integers.Factorial(degree);
        Permutation swap = Permutation.Cycle(degree, 0, 1);
        IEnumerable<int[]> evenTypes = Enumerable.Reverse(symmetric.Shapes).Where(type => (degree - type.Length) % 2 == 0);
        foreach (int[] type in evenTypes)
        {
            indexOf.Add(Partitions.Label(type), Count);
            Permutation element = SymmetricRoute.OfType(type);
            int[] halves = Splits(type) ? [1, -1] : [0];
            BigInteger size = symmetricOrder / Partitions.CentralizerOrder(type) / halves.Length;
            foreach (int half in halves)
            {
                // Conjugation by an odd permutation swaps the halves.
                classes.Add((type, half));
                AddClass(half < 0 ? swap * element * swap : element, size);
            }
        }
    }

    private void ListCharacters()
    {
        foreach ((int index, int[] shape) in symmetric.Shapes.Index())
        {
            // Of a partition and its transpose, the lexicographically larger names the character.
            int comparison = shape.AsSpan().SequenceCompareTo(Partitions.Transpose(shape));
            if (comparison > 0)
            {
                characters.Add(new Character(index, 0, []));
            }
            else if (comparison == 0)
            {
                int[] diagonalHooks = [.. shape.Select((part, row) => (2 * (part - row)) - 1).Where(hook => hook > 0)];
                characters.Add(new Character(index, 1, diagonalHooks));
                characters.Add(new Character(index, -1, diagonalHooks));
            }
        }
    }

    private string Label(Character character) => Partitions.Label(symmetric.Shapes[character.Shape]) + character.Half switch
    {
        > 0 => "+",
        < 0 => "-",
        _ => "",
    };

    /// <summary>The position of a character's partition and, for a half, the hook lengths on that partition's diagonal.</summary>
    private sealed record Character(int Shape, int Half, int[] DiagonalHooks);
}
