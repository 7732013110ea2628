using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// The complex irreducible characters of a finite group, exact and proved: the trace of each irreducible representation on
/// each conjugacy class. A table is immutable, has passed an exact check of orthogonality, and is the same whenever the generators are.
/// </summary>
public sealed partial class CharacterTable
{
    private const int LettersInAlphabet = 26;

    private readonly TableRoute route;
    private readonly TableEntries entries;

    // The route finds classes and characters in an order of its own. A "position" is in this table's order, an "index" in the route's.
    private readonly int[] classIndexAt;
    private readonly int[] positionOfClass;
    private readonly int[] characterIndexAt;

    private CharacterTable(FiniteGroup group, TableRoute route, TableEntries entries, TableOrder order, BigInteger[] indicators)
    {
        Group = group;
        this.route = route;
        this.entries = entries;
        classIndexAt = order.Classes;
        positionOfClass = Permutation.Wrap(classIndexAt).Inverse().Images;
        characterIndexAt = order.Characters;
        Classes = Array.AsReadOnly(DescribeClasses());
        Characters = Array.AsReadOnly(DescribeCharacters(order.Labels, indicators));
    }

    /// <summary>The group.</summary>
    public FiniteGroup Group { get; }

    /// <summary>The conjugacy classes, by rising element order and then by size. The identity's is first.</summary>
    public IReadOnlyList<ConjugacyClass> Classes { get; }

    /// <summary>The characters, from the trivial one: by partition when they are named so, and otherwise by rising degree.</summary>
    public IReadOnlyList<IrreducibleCharacter> Characters { get; }

    /// <summary>The primes that divide the group's order, rising. Tables list the power maps of these.</summary>
    public IReadOnlyList<int> Primes => [.. Classes.Select(c => c.ElementOrder).Distinct().Where(Integers.IsPrime)];

    /// <summary>The leader of each family (see <see cref="PowerMaps"/>), rising: one class for each class of cyclic subgroups.</summary>
    internal IEnumerable<int> Leaders => route.Powers.Families.Select(family => positionOfClass[family[0]]).Order();

    /// <summary>The value of a character on a class.</summary>
    /// <param name="character">A position in <see cref="Characters"/>.</param>
    /// <param name="conjugacyClass">A position in <see cref="Classes"/>.</param>
    public Cyclotomic this[int character, int conjugacyClass] =>
        entries.Pool[entries.Columns[classIndexAt[conjugacyClass]][characterIndexAt[character]]];

    /// <summary>The table of a group.</summary>
    /// <exception cref="LimitExceededException">The group has over 5000 classes, or passes another limit in docs/reference/limits.md.</exception>
    /// <example><code>
    /// CharacterTable table = CharacterTable.Compute(FiniteGroup.Symmetric(3));
    /// foreach (IrreducibleCharacter character in table.Characters)
    /// {
    ///     Console.WriteLine($"{character.Label}: {string.Join(' ', character.Values)}");
    /// }
    /// </code></example>
    public static CharacterTable Compute(
        FiniteGroup group,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(group);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        return FromRoute(group, TableRoute.For(group));
    }

    /// <summary>The position of the class of g^exponent, for g in the class at a position.</summary>
    public int PowerClass(int conjugacyClass, long exponent) => positionOfClass[route.Powers.Power(classIndexAt[conjugacyClass], exponent)];

    /// <summary>The position of an element's class.</summary>
    /// <exception cref="InvalidInputException">The element is not in the group.</exception>
    /// <example><code>
    /// FiniteGroup group = FiniteGroup.Cyclic(4);
    /// CharacterTable table = CharacterTable.Compute(group);
    /// int position = table.ClassOf(group.Generators[0]);
    /// Console.WriteLine(table.Classes[position].ElementOrder);   // 4
    /// </code></example>
    public int ClassOf(GroupElement element) => Group.Contains(element)
        ? ClassOf(Group.Action.ToPermutation(element)!)
        : throw new InvalidInputException("The element is not in the group, so it has no class there. Give a product of the generators.");

    /// <summary>Takes the values from a route, checks them, and puts them in order.</summary>
    internal static CharacterTable FromRoute(FiniteGroup group, TableRoute route)
    {
        var entries = TableEntries.ComputeAndCheck(route, group.Order);
        return new CharacterTable(group, route, entries, TableOrder.Of(route, entries), Indicators(route, entries));
    }

    internal int ClassOf(Permutation member)
    {
        lock (route)
        {
            return positionOfClass[route.ClassOf(member)];
        }
    }

    /// <summary>How often each irreducible occurs in some representations, as [representation][character].</summary>
    /// <param name="tracesAt">The trace of each representation on a class. Only the <see cref="Leaders"/> are asked for.</param>
    internal BigInteger[][] Multiplicities(Func<int, Cyclotomic[]> tracesAt)
    {
        Cyclotomic[] dimensions = tracesAt(0);
        BigInteger largestPossible = dimensions.Max(dimension => dimension.Numerator);
        BigInteger[][] byIndex = entries.Decompose(dimensions.Length, TracesAtIndex, largestPossible);
        return Array.ConvertAll(byIndex, counts => Array.ConvertAll(characterIndexAt, index => counts[index]));

        Cyclotomic[] TracesAtIndex(int index) => index == 0 ? dimensions : tracesAt(positionOfClass[index]);
    }

    /// <summary>
    /// The indicator ν(χ) of each character, by index. By Frobenius and Schur, the number of square roots of g is Σ ν(χ)·χ(g).
    /// </summary>
    private static BigInteger[] Indicators(TableRoute route, TableEntries entries)
    {
        var rootsOfClass = new BigInteger[route.Count];
        for (int index = 0; index < route.Count; index++)
        {
            rootsOfClass[route.Powers.Power(index, 2)] += route.Sizes[index];
        }

        return entries.Decompose(1, index => [rootsOfClass[index] / route.Sizes[index]], bound: BigInteger.One)[0];
    }

    /// <summary>a, b, …, z, aa, ab, ….</summary>
    private static string Letters(int number) => number < LettersInAlphabet
        ? $"{(char)('a' + number)}"
        : Letters((number / LettersInAlphabet) - 1) + Letters(number % LettersInAlphabet);

    private ConjugacyClass[] DescribeClasses()
    {
        var classes = new ConjugacyClass[route.Count];
        int earlierOfSameOrder = 0;
        for (int position = 0; position < classes.Length; position++)
        {
            int index = classIndexAt[position];
            int order = route.Powers.Order(index);
            bool sameOrder = position > 0 && classes[position - 1].ElementOrder == order;
            earlierOfSameOrder = sameOrder ? earlierOfSameOrder + 1 : 0;
            string name = $"{order}{Letters(earlierOfSameOrder)}";
            classes[position] = new ConjugacyClass(name, route.Sizes[index], order, Group.Action, route.Representatives[index]);
        }

        return classes;
    }

    private IrreducibleCharacter[] DescribeCharacters(IReadOnlyList<string>? labels, BigInteger[] indicators) =>
        [.. characterIndexAt.Select((index, position) =>
        {
            string label = labels?[index] ?? $"X.{position + 1}";
            return new IrreducibleCharacter(label, (int)indicators[index], route.Count, conjugacyClass => this[position, conjugacyClass]);
        })];
}
