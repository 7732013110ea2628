using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// Words in the generators that generate a large abelian subgroup. In coordinates that make them diagonal, only
/// about one coefficient in the subgroup's order can be nonzero in an equivariant map. The choice affects only speed.
/// </summary>
internal sealed class CommutingWords
{
    /// <summary>Up to this many coefficients, a change of coordinates does not pay.</summary>
    private const int SmallProblem = 100;

    /// <summary>Keeps enough primes ≡ 1 modulo the orders of the words.</summary>
    private const int LargestConductor = 2000;

    /// <summary>How many conjugates of the generators, and how many random words, are offered for the subgroup.</summary>
    private const int ConjugatesOffered = 150, RandomWordsOffered = 40;

    /// <summary>A generator's inverse is written as a power of it, so only those of small order conjugate others.</summary>
    private const int LargestConjugatorOrder = 30;

    /// <summary>The subgroup is listed, and stops growing when its permutations hold so many points.</summary>
    private const int ListedPoints = 4_000_000;

    private CommutingWords(IReadOnlyList<(int[] Letters, int Order)> words, int conductor) => (Words, Conductor) = (words, conductor);

    /// <summary>The letters number the generators from 0, in the order of the product.</summary>
    public IReadOnlyList<(int[] Letters, int Order)> Words { get; }

    /// <summary>A conductor whose field holds the generators, the features and the eigenvalues of the words.</summary>
    public int Conductor { get; }

    /// <summary>No words, which leaves the coordinates as they are.</summary>
    public static CommutingWords None(int conductor) => new([], conductor);

    public static CommutingWords Choose(FiniteGroup group, FeatureMap features, RandomSource random)
    {
        int conductor = Cyclotomic.CommonConductor(group.Conductor, features.Conductor);
        // Only whole degrees keep their span under a change of coordinates, and monomial generators need none.
        if (features.Degrees is null
            || MonomialSet.CountOfDegree(group.Dimension, Math.Max(1, features.Degree)) * group.Dimension <= SmallProblem
            || group.Generators.All(generator => generator.AsMonomial() is not null))
        {
            return None(conductor);
        }

        // Conjugates of the generators find sets of commuting reflections; random words find long cycles.
        Word[] generators = [.. group.Action.Generators.Select((image, i) => new Word([i], image))];
        List<Word> conjugates = Conjugates(generators);
        List<Word> randomWords = [.. Enumerable.Range(0, RandomWordsOffered).Select(_ => RandomWord(generators, random)).OrderByDescending(word => word.Order)];
        Choice conjugatesFirst = ChooseGreedily([.. conjugates, .. randomWords], conductor);
        Choice randomFirst = ChooseGreedily([.. randomWords, .. conjugates], conductor);
        return ShareLeft(conjugatesFirst) <= ShareLeft(randomFirst) ? conjugatesFirst.Words : randomFirst.Words;

        // The leading term of Molien's count of the coefficients that are left, as a share of them all.
        double ShareLeft(Choice choice) =>
            choice.Subgroup.Average(element => Math.Pow(group.Action.Trace(element).ToComplex().Magnitude / group.Dimension, features.Degree + 1));
    }

    private static Word RandomWord(Word[] generators, RandomSource random)
    {
        int length = 8 + random.Next(Math.Max(24, 4 * generators.Length));
        return Enumerable.Range(0, length).Select(_ => generators[random.Next(generators.Length)]).Aggregate((a, b) => a.Times(b));
    }

    /// <summary>The generators and their conjugates, shortest first.</summary>
    private static List<Word> Conjugates(Word[] generators)
    {
        List<Word> pool = [.. generators.DistinctBy(word => word.Image).Take(ConjugatesOffered)];
        (Word Left, Word Right)[] conjugators =
        [
            .. from generator in pool
               where generator.Order is > 1 and <= LargestConjugatorOrder
               let inverse = new Word([.. Enumerable.Repeat(generator.Letters[0], generator.Order - 1)], generator.Image.Inverse())
               select (generator, inverse),
        ];
        HashSet<Permutation> seen = [.. pool.Select(word => word.Image)];
        for (int next = 0; next < pool.Count && pool.Count < ConjugatesOffered; next++)
        {
            Word word = pool[next];
            pool.AddRange(conjugators.Select(by => by.Left.Times(word).Times(by.Right)).Where(conjugate => seen.Add(conjugate.Image)));
        }

        return pool;
    }

    /// <summary>Takes each word in turn that is new, commutes with those taken, and keeps the conductor small.</summary>
    private static Choice ChooseGreedily(List<Word> pool, int conductor)
    {
        List<Word> chosen = [];
        HashSet<Permutation> subgroup = [Permutation.Identity(pool[0].Image.Degree)];
        long mostElements = ListedPoints / pool[0].Image.Degree;
        bool Enlarges(Permutation element) => subgroup.Count <= mostElements && !subgroup.Contains(element);
        foreach (Word word in pool)
        {
            if (Enlarges(word.Image)
                && chosen.TrueForAll(other => other.Image * word.Image == word.Image * other.Image)
                && Integers.Lcm(conductor, word.Order) <= Math.Max(conductor, LargestConductor))
            {
                chosen.Add(word);
                conductor = (int)Integers.Lcm(conductor, word.Order);
                Permutation[] before = [.. subgroup];
                for (Permutation power = word.Image; Enlarges(power); power *= word.Image)
                {
                    subgroup.UnionWith(before.Select(element => element * power));
                }
            }
        }

        return new Choice(new CommutingWords([.. chosen.Select(word => (word.Letters, word.Order))], conductor), subgroup);
    }

    /// <summary>Some words, and the elements of the subgroup that they generate.</summary>
    private sealed record Choice(CommutingWords Words, HashSet<Permutation> Subgroup);

    /// <summary>A product of generators, and the permutation as which it acts.</summary>
    private sealed record Word(int[] Letters, Permutation Image)
    {
        private int order;

        public int Order => order != 0 ? order : order = (int)BigInteger.Min(Image.Order, int.MaxValue);

        public Word Times(Word other) => new([.. Letters, .. other.Letters], Image * other.Image);
    }
}
