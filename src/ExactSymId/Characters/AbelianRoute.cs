using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// The table of an abelian group. Each element is a class, and each character is a homomorphism to the roots of unity.
/// Both are listed one generator at a time. If g^m is the first power of the next generator in the subgroup A so far, the new
/// subgroup is made of the g^i·a with 0 ≤ i &lt; m, and a character λ of A extends in m ways, one for each m-th root of λ(g^m).
/// </summary>
internal sealed class AbelianRoute : TableRoute
{
    private readonly Dictionary<Permutation, int> indexOf = [];

    /// <summary>The m of each generator. In this mixed radix, an element's index spells its exponents on the generators.</summary>
    private readonly List<int> radices = [];

    /// <summary>The least common multiple of the elements' orders.</summary>
    private readonly int exponent;

    /// <summary>The powers of E(exponent). One that has not been needed yet is zero.</summary>
    private readonly Cyclotomic[] roots;

    /// <summary>A character takes generator i to E(exponent)^character[i].</summary>
    private List<int[]> characters = [[]];

    private AbelianRoute(int exponent)
    {
        this.exponent = exponent;
        roots = new Cyclotomic[exponent];
    }

    public static AbelianRoute Build(StabilizerChain chain)
    {
        TableLimits.CheckClasses(chain.Order, chain.Degree);
        BigInteger exponent = chain.Generators.Aggregate(BigInteger.One, (lcm, generator) => Integers.Lcm(lcm, generator.Order));
        var route = new AbelianRoute((int)exponent);
        route.AddElement(Permutation.Identity(chain.Degree));
        foreach (Permutation generator in chain.Generators)
        {
            route.Adjoin(generator);
        }

        return route;
    }

    public override int ClassOf(Permutation element) => indexOf[element];

    public override Cyclotomic[] Column(int index) => [.. characters.Select(character => Root(Logarithm(character, index)))];

    /// <summary>Extends the elements and the characters to the group that one more generator gives.</summary>
    private void Adjoin(Permutation generator)
    {
        int subgroupOrder = Count;
        int radix = 1;
        Permutation power = generator;
        while (!indexOf.ContainsKey(power))
        {
            Work.Checkpoint();
            for (int i = 0; i < subgroupOrder; i++)
            {
                AddElement(power * Representatives[i]);
            }

            power *= generator;
            radix++;
        }

        int powerInSubgroup = indexOf[power];
        List<int[]> extended = [];
        foreach (int[] character in characters)
        {
            int logarithm = Logarithm(character, powerInSubgroup);
            for (int turn = 0; turn < radix; turn++)
            {
                extended.Add([.. character, (logarithm + (turn * exponent)) / radix]);
            }
        }

        characters = extended;
        radices.Add(radix);
    }

    private Cyclotomic Root(int power)
    {
        if (roots[power].IsZero)
        {
            roots[power] = Cyclotomic.RootOfUnity(exponent, power);
        }

        return roots[power];
    }

    /// <summary>The k for which a character has the value E(exponent)^k on the element with an index.</summary>
    private int Logarithm(int[] character, int index)
    {
        int sum = 0;
        for (int i = 0; i < character.Length; i++)
        {
            (index, int digit) = Math.DivRem(index, radices[i]);
            sum = (sum + (digit * character[i])) % exponent;
        }

        return sum;
    }

    private void AddElement(Permutation element)
    {
        indexOf.Add(element, Count);
        AddClass(element, BigInteger.One);
    }
}
