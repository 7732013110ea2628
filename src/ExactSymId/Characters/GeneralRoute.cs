using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// The table of any permutation group. Random elements propose classes until the classes' sizes add up to the group's order, which
/// proves the list complete. Half are drawn from the centralisers of known classes (the elements that commute with a representative),
/// which meets small classes as often as large ones. The characters come from <see cref="DixonSchneider"/>.
/// </summary>
internal sealed class GeneralRoute : TableRoute
{
    private const int SeveralClasses = -1;

    private readonly ConjugacyTree tree;
    private readonly RandomSource random = new(RandomSource.DefaultSeed);
    private readonly Dictionary<int, Permutation[]> commuting = [];

    /// <summary>The class with each hash of a cycle type, or <see cref="SeveralClasses"/>.</summary>
    private readonly Dictionary<long, int> classOfType = [];
    private readonly int[] orbitOf;
    private readonly int[] scratch;

    /// <summary>The number of elements in the classes found so far.</summary>
    private BigInteger covered;
    private ClassFunctions? functions;
    private List<uint[]>? characters;

    private GeneralRoute(StabilizerChain chain)
    {
        Chain = chain;
        tree = new ConjugacyTree(chain);
        orbitOf = Orbits.Index(chain.Degree, Orbits.Of(chain.Degree, chain.Generators));
        scratch = new int[chain.Degree];
    }

    public StabilizerChain Chain { get; }

    public static GeneralRoute Build(StabilizerChain chain)
    {
        var route = new GeneralRoute(chain);
        route.FindClasses();
        return route;
    }

    public override int ClassOf(Permutation element) => ClassOf(element.Images);

    /// <summary>The class of a member with these images. Often its cycle type settles that, and the tree is spared.</summary>
    public int ClassOf(int[] images)
    {
        int index = classOfType[CycleType.Hash(images, orbitOf, scratch)];
        return index == SeveralClasses ? tree.Find(images) : index;
    }

    public override Cyclotomic[] Column(int index)
    {
        functions ??= new ClassFunctions(this, ClassFunctions.ChooseField(this));
        characters ??= DixonSchneider.Characters(this, functions, random);
        return functions.ExactValues(characters, index);
    }

    /// <summary>A few elements that commute with a representative. They need not generate its centraliser.</summary>
    public Permutation[] CommutingElements(int index)
    {
        if (!commuting.TryGetValue(index, out Permutation[]? elements))
        {
            Permutation element = Representatives[index];
            bool generatesItsCentralizer = Sizes[index] * Powers.Order(index) == Chain.Order;
            elements = generatesItsCentralizer
                ? [element]
                : [tree.SampleCentralizer(element, random), tree.SampleCentralizer(element, random)];
            commuting[index] = elements;
        }

        return elements;
    }

    private void FindClasses()
    {
        AddClassIfNew(Permutation.Identity(Chain.Degree));
        while (covered < Chain.Order)
        {
            Work.Report("Conjugacy classes", Count);
            AddClassIfNew(Chain.Sample(random));
            Permutation known = Representatives[random.Next(Count)];
            AddClassIfNew(tree.SampleCentralizer(known, random));
        }
    }

    /// <summary>A new class brings those of its powers with it. They tend to be small, and so are rarely drawn.</summary>
    private void AddClassIfNew(Permutation element)
    {
        if (covered == Chain.Order || tree.Find(element.Images) >= 0)
        {
            return;
        }

        TableLimits.CheckClasses(Count + 1, Chain.Degree);
        long type = CycleType.Hash(element.Images, orbitOf, scratch);
        classOfType[type] = classOfType.ContainsKey(type) ? SeveralClasses : Count;
        BigInteger centralizerOrder = tree.AddClass(element.Images);
        AddClass(element, Chain.Order / centralizerOrder);
        covered += Sizes[^1];

        IEnumerable<int> cycleLengths = element.Cycles().Select(cycle => cycle.Length).Distinct();
        foreach (int prime in cycleLengths.SelectMany(Integers.PrimeFactors).Distinct())
        {
            AddClassIfNew(element.Pow(prime));
        }
    }
}
