using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>The limits on a character table, and lower bounds on the number of classes that refuse a group before the work.</summary>
internal static class TableLimits
{
    /// <summary>The advice that ends a refusal.</summary>
    public static string Mend =>
        $"{Setting.ThresholdBlocks} gives the dimensions and multiplicities of the irreducibles in the state, and needs no table.";

    /// <summary>Partitions are counted up to this size. Beyond it the count stands as a lower bound.</summary>
    private const int LargestCountedSize = 200;

    /// <summary>A count of so many bits or more is shown as a power of 2.</summary>
    private const int BitsShownAsPower = 100;

    /// <summary>The search for cycle types goes on while at least one draw in this many has met a new one.</summary>
    private const int DrawsPerCycleType = 20;

    /// <summary>The random products that are thrown away before that search starts.</summary>
    private const int WarmUpProducts = 50;

    /// <summary>Refuses a number of classes, or a lower bound on it, that is too large for a group on so many points.</summary>
    public static void CheckClasses(BigInteger count, int degree, bool exact = false)
    {
        if (count > Limits.ConjugacyClasses)
        {
            string qualifier = exact ? "" : "at least ";
            string size = count.GetBitLength() < BitsShownAsPower ? $"{qualifier}{count}" : $"at least 2^{count.GetBitLength() - 1}";
            throw new LimitExceededException(
                $"The character table has {size} rows and as many columns, past the limit of {Limits.ConjugacyClasses}. {Mend}");
        }

        CheckStored(count, degree, exact ? "The number of class representatives" : "A lower bound on the number of class representatives");
    }

    public static void CheckElementOrder(BigInteger order) =>
        LimitExceededException.ThrowIfAbove(order, Limits.Conductor, "The order of an element", Mend);

    /// <summary>Refuses to store so many things, of so many points each.</summary>
    public static void CheckStored(BigInteger count, long pointsOfEach, string what) =>
        LimitExceededException.ThrowIfAbove(count, Limits.CharacterTablePoints / Math.Max(pointsOfEach, 1), what, Mend);

    /// <summary>Refuses a group whose random elements show too many cycle types. Different types are in different classes.</summary>
    public static void CheckCycleTypes(int degree, IReadOnlyList<Permutation> generators)
    {
        var random = new RandomSource(RandomSource.DefaultSeed);
        var elements = new ProductReplacement<Permutation>(generators, (a, b) => a * b, random, warmUp: WarmUpProducts);
        int[] orbitOf = Orbits.Index(degree, Orbits.Of(degree, generators));
        int[] scratch = new int[degree];
        HashSet<long> types = [];
        for (int drawn = 0; drawn < DrawsPerCycleType * (types.Count + 1); drawn++)
        {
            Work.Report("Counting cycle types", types.Count);
            Permutation element = elements.Next();
            if (types.Add(CycleType.Hash(element.Images, orbitOf, scratch)))
            {
                CheckClasses(BigInteger.Max(types.Count, CountOrdersOfPowers(element)), degree);
            }
        }
    }

    /// <summary>A lower bound on the number of classes of a group of matrices with one nonzero entry in each row (proofs/characters.md).</summary>
    public static BigInteger CountMonomialClasses(ActionDomain domain, BigInteger order)
    {
        // At least |G|/d! of the matrices are diagonal. These commute with each other, so no class among them has more than d! members.
        int[] firstPoints = domain.BasisPoints;
        int dimension = firstPoints.Length;
        BigInteger permutations = Integers.Factorial(dimension);
        BigInteger byDiagonal = order / (permutations * permutations);

        // The group lies in C_m wr S_d, where the number of points on each axis divides m. A subgroup of index i has at least
        // 1/i as many classes.
        IEnumerable<int> pointsOnAxes = firstPoints.Skip(1).Append(domain.Degree).Zip(firstPoints, (end, start) => end - start);
        BigInteger m = pointsOnAxes.Aggregate(BigInteger.One, (lcm, points) => Integers.Lcm(lcm, points));
        BigInteger index = BigInteger.Pow(m, dimension) * permutations / order;
        return BigInteger.Max(byDiagonal, Partitions.CountColoured(dimension, m) / index);
    }

    /// <summary>The number of classes of a group whose construction is known, or a lower bound on it (proofs/characters.md).</summary>
    public static (BigInteger Count, bool Exact) CountClasses(GroupShape shape) => shape switch
    {
        ProductShape product => product.Factors.Select(CountClasses).Aggregate((a, b) => (a.Count * b.Count, a.Exact && b.Exact)),
        WreathShape wreath => CountWreathClasses(wreath),
        _ => CountNamedClasses((NamedShape)shape),
    };

    /// <summary>The number of divisors of an element's order. Each is the order of a power, so these lie in different classes.</summary>
    private static BigInteger CountOrdersOfPowers(Permutation element)
    {
        Dictionary<int, int> exponentOfPrime = [];
        foreach (int length in element.Cycles().Select(cycle => cycle.Length).Distinct())
        {
            foreach (int prime in Integers.PrimeFactors(length))
            {
                int exponent = 0;
                for (int rest = length; rest % prime == 0; rest /= prime)
                {
                    exponent++;
                }

                exponentOfPrime[prime] = Math.Max(exponent, exponentOfPrime.GetValueOrDefault(prime));
            }
        }

        return exponentOfPrime.Values.Aggregate(BigInteger.One, (divisors, exponent) => divisors * (exponent + 1));
    }

    private static (BigInteger Count, bool Exact) CountNamedClasses(NamedShape shape)
    {
        int n = shape.Degree;
        int counted = Math.Min(n, LargestCountedSize);
        return shape.Family switch
        {
            GroupFamily.Symmetric => (Partitions.CountColoured(counted, 1), counted == n),
            GroupFamily.Alternating => ((Partitions.CountColoured(counted, 1) + 1) / 2, false),
            GroupFamily.Cyclic => (n, true),
            GroupFamily.Dihedral => (n % 2 == 0 ? (n / 2) + 3 : (n + 3) / 2, true),
            _ => (1, true),
        };
    }

    /// <summary>In B wr T, a copy of B acts in each of n blocks and T permutes the blocks. The classes of B serve as colours.</summary>
    private static (BigInteger Count, bool Exact) CountWreathClasses(WreathShape wreath)
    {
        (BigInteger colours, bool exact) = CountClasses(wreath.Base);
        int blocks = Math.Min(wreath.Top.Degree, LargestCountedSize);
        bool countsAllBlocks = blocks == wreath.Top.Degree;
        if (wreath.Top is NamedShape { Family: GroupFamily.Symmetric } && colours <= Limits.ConjugacyClasses)
        {
            // A class of B wr S_n is a partition of n with coloured parts.
            return (Partitions.CountColoured(blocks, colours), exact && countsAllBlocks);
        }

        // The classes that fix every block are the orbits of T on colourings of the blocks. An orbit keeps the multiset of colours,
        // and holds at most |T| colourings. With two colours or more, the number of blocks of the first takes n + 1 values.
        colours = BigInteger.Min(colours, long.MaxValue);
        BigInteger multisets = Integers.Binomial((long)BigInteger.Min(colours, int.MaxValue) + blocks - 1, blocks);
        BigInteger orbits = 1;
        if (countsAllBlocks)
        {
            orbits = BigInteger.Pow(colours, blocks) / wreath.Top.Order();
        }
        else if (!colours.IsOne)
        {
            orbits = wreath.Top.Degree + 1;
        }

        // T is a quotient of the group, and so has no more classes.
        BigInteger classesOfTop = CountClasses(wreath.Top).Count;
        return (BigInteger.Max(classesOfTop, BigInteger.Max(multisets, orbits)), false);
    }
}
