namespace ExactSymId.Discovery;

/// <summary>
/// All n characters of an abelian group of order n, from a connected Cayley graph of it (proofs/cayley.md). A value
/// χ(g) = exp(2πik/n) is kept as its <i>exponent</i> k.
/// <para>
/// The group is built up one generator at a time. If s^m is the first power of s in the subgroup so far, each new member is an old
/// one times s^j with j &lt; m, and each character extends in m ways, one for each m-th root of its value at s^m. So members and
/// characters are both numbered by one digit for each generator, in the radix m, with the first generator's digit lowest.
/// </para>
/// </summary>
internal sealed class AbelianCharacters
{
    private const int Unreached = -1;

    private readonly int order;

    /// <summary>The vertices of the subgroup so far, by their numbers.</summary>
    private readonly List<int> members = [0];

    /// <summary>For each vertex, its number in that list.</summary>
    private readonly int[] numberOf;

    /// <summary>For each generator so far, its radix and the exponent of every character at it.</summary>
    private readonly List<(int Radix, int[] Exponents)> generators = [];

    private AbelianCharacters(int order)
    {
        this.order = order;
        numberOf = new int[order];
        Array.Fill(numberOf, Unreached);
        numberOf[0] = 0;
    }

    public static AbelianCharacters Of(Adjacency graph)
    {
        var characters = new AbelianCharacters(graph.Order);
        foreach ((int[] targets, _) in graph.Edges)
        {
            if (characters.numberOf[targets[0]] == Unreached)
            {
                characters.AddGenerator(targets);
            }
        }

        return characters;
    }

    /// <summary>The exponent of every character at an element, the trivial character first.</summary>
    public int[] ExponentsAt(int element)
    {
        Work.Checkpoint();
        int[] sum = new int[order];
        int higherDigits = numberOf[element];
        foreach ((int radix, int[] exponents) in generators)
        {
            long digit = higherDigits % radix;
            higherDigits /= radix;
            for (int character = 0; digit > 0 && character < order; character++)
            {
                sum[character] = (int)((sum[character] + (digit * exponents[character])) % order);
            }
        }

        return sum;
    }

    /// <summary>Adds a generator s, given as the map g → g·s.</summary>
    private void AddGenerator(int[] timesGenerator)
    {
        // Each coset of the old subgroup is s times the one before, and starts with a power of s.
        int oldOrder = members.Count;
        int power = timesGenerator[0];
        while (numberOf[power] == Unreached)
        {
            for (int i = 0; i < oldOrder; i++)
            {
                int member = timesGenerator[members[^oldOrder]];
                numberOf[member] = members.Count;
                members.Add(member);
            }

            power = timesGenerator[power];
        }

        int radix = members.Count / oldOrder;
        int[] atPower = ExponentsAt(power);
        int[] exponents = new int[order];
        for (int character = 0; character < order; character++)
        {
            // The character's digit says which root of its value at that power it takes.
            int digit = character / oldOrder % radix;
            exponents[character] = (atPower[character] / radix) + (digit * (order / radix));
        }

        generators.Add((radix, exponents));
    }
}
