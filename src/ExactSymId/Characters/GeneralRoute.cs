using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// The table of any permutation group. Random elements propose classes until the classes' sizes add up to the group's order, which
/// proves the list complete. Once the large classes are known, they are drawn from the centralisers of known classes,
/// which meets small classes about as often as large ones. The characters come from <see cref="CharacterSearch"/>.
/// </summary>
internal sealed class GeneralRoute : TableRoute
{
    private const int SeveralClasses = -1;

    /// <summary>Elements are drawn from the whole group while at least one draw in this many meets a new class.</summary>
    private const int UniformDrawsPerClass = 4;

    /// <summary>About how many operations the search for classes takes, for each point of each element that it tries.</summary>
    private const int OperationsPerPoint = 100;

    private readonly ConjugacyTree tree;
    private readonly RandomSource random = new(RandomSource.DefaultSeed);

    /// <summary>The class with each hash of a cycle type, or <see cref="SeveralClasses"/>.</summary>
    private readonly Dictionary<long, int> classOfType = [];
    private readonly int[] orbitOf;
    private readonly int[] scratch;

    /// <summary>The number of elements in the classes found so far.</summary>
    private BigInteger covered;
    private long storedGenerators;
    private ClassFunctions? functions;
    private List<uint[]>? characters;

    private GeneralRoute(StabilizerChain chain, SearchBudget budget)
    {
        Budget = budget;
        Chain = chain;
        tree = new ConjugacyTree(chain);
        orbitOf = Orbits.Index(chain.Degree, Orbits.Of(chain.Degree, chain.Generators));
        scratch = new int[chain.Degree];
    }

    public StabilizerChain Chain { get; }

    public SearchBudget Budget { get; }

    /// <summary>The centraliser of each representative.</summary>
    public List<Centralizer> Centralizers { get; } = [];

    /// <summary>Tests set this, to favour one of the two methods of <see cref="CharacterSearch"/>.</summary>
    public long? StepsEachSplit { get; set; }

    public static GeneralRoute Build(StabilizerChain chain, SearchBudget budget)
    {
        LimitExceededException.ThrowIfAbove(
            chain.Order,
            Limits.GeneralCharacterTableOrder,
            "No formula gives this group's character table, and its order",
            TableLimits.Mend);
        var route = new GeneralRoute(chain, budget);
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
        functions ??= new ClassFunctions(this, ClassFunctions.Fields(this).First());
        characters ??= CharacterSearch.Run(this, functions, random);
        return functions.ExactValues(characters, index);
    }

    /// <summary>A few elements that commute with a representative. They need not generate its centraliser.</summary>
    public List<Permutation> CommutingElements(int index)
    {
        Centralizer centralizer = Centralizers[index];
        return centralizer.Generators.Count <= 2 ? centralizer.Generators : [centralizer.NextMember(random), centralizer.NextMember(random)];
    }

    private void FindClasses()
    {
        AddClassesOfPowers(Permutation.Identity(Chain.Degree));
        while (covered < Chain.Order)
        {
            Work.Report("Conjugacy classes", Count);
            bool isMuchLeft = (Chain.Order - covered) * UniformDrawsPerClass > Chain.Order;
            AddClassesOfPowers(isMuchLeft ? Chain.Sample(random) : Centralizers[random.Next(Count)].NextMember(random));
        }
    }

    /// <summary>A new class brings those of its powers with it. Some are small, and so are rarely drawn.</summary>
    private void AddClassesOfPowers(Permutation element)
    {
        if (!AddClassIfNew(element))
        {
            return;
        }

        // Every power is reached by exponents that are primes of the order, or generators of the units modulo it.
        int order = (int)element.Order;
        int[] exponents = [.. Integers.PrimeFactors(order), .. PowerMaps.GeneratorsOfUnits(order)];
        for (int next = Count - 1; next < Count; next++)
        {
            Work.Report("Conjugacy classes", Count);
            foreach (int exponent in exponents)
            {
                AddClassIfNew(Representatives[next].Pow(exponent));
            }
        }
    }

    private bool AddClassIfNew(Permutation element)
    {
        Budget.Spend((long)OperationsPerPoint * Chain.Degree);
        if (covered == Chain.Order || tree.Find(element.Images) >= 0)
        {
            return false;
        }

        TableLimits.CheckClasses(Count + 1, Chain.Degree);
        TableLimits.CheckElementOrder(element.Order);
        long type = CycleType.Hash(element.Images, orbitOf, scratch);
        classOfType[type] = classOfType.ContainsKey(type) ? SeveralClasses : Count;
        Centralizer centralizer = tree.AddClass(element.Images);
        Centralizers.Add(centralizer);
        storedGenerators += centralizer.Generators.Count;
        TableLimits.CheckStored(storedGenerators, Chain.Degree, "The number of generators of centralisers");
        AddClass(element, Chain.Order / centralizer.Order);
        covered += Sizes[^1];
        return true;
    }
}
