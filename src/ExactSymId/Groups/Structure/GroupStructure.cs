namespace ExactSymId.Groups;

/// <summary>
/// How a permutation group is built from smaller ones by direct and wreath products, up to the numbering of its points.
/// <see cref="StructureFinder"/> reads it off the generators. The order and the cycle index follow part by part, so a group with
/// thousands of generators needs no stabiliser chain of the whole.
/// </summary>
/// <remarks>In a <i>wreath product</i>, a base group acts inside each block of points on its own, and a top group moves whole blocks.</remarks>
internal abstract record GroupStructure
{
    /// <summary>The direct product of groups on separate points. Equal factors are gathered, so that each is worked on once.</summary>
    public static GroupStructure Product(IEnumerable<GroupStructure> factors)
    {
        int fixedPoints = 0;
        Dictionary<GroupStructure, int> copies = [];
        foreach (GroupStructure factor in factors)
        {
            if (factor is FixedPoints points)
            {
                fixedPoints += points.Count;
            }
            else
            {
                copies[factor] = copies.GetValueOrDefault(factor) + 1;
            }
        }

        if (fixedPoints > 0)
        {
            copies[new FixedPoints(fixedPoints)] = 1;
        }

        bool isOneFactor = copies.Count == 1 && copies.First().Value == 1;
        return isOneFactor ? copies.First().Key : new ProductStructure(copies);
    }

    /// <exception cref="LimitExceededException">The stabiliser chain of a <see cref="GeneralWreath"/> is too large.</exception>
    public abstract BigInteger Order();
}

/// <summary>The trivial group on some points.</summary>
internal sealed record FixedPoints(int Count) : GroupStructure
{
    public override BigInteger Order() => 1;
}

/// <summary>A direct product, with the number of copies of each factor.</summary>
internal sealed record ProductStructure(Dictionary<GroupStructure, int> Copies) : GroupStructure
{
    public override BigInteger Order() =>
        Copies.Aggregate(BigInteger.One, (order, factor) => order * BigInteger.Pow(factor.Key.Order(), factor.Value));
}

/// <summary>A wreath product whose top is a symmetric or an alternating group.</summary>
internal sealed record NamedWreath(GroupStructure Base, NamedShape Top) : GroupStructure
{
    public override BigInteger Order() => BigInteger.Pow(Base.Order(), Top.Degree) * Top.Order();
}

/// <summary>A wreath product with any other top. A group that does not split at all is one whose blocks are single points.</summary>
/// <param name="Bases">The group inside each block. Blocks in one orbit of the top have the same.</param>
/// <param name="Top">The group on the blocks, whose chain is built on first use.</param>
internal sealed record GeneralWreath(GroupStructure[] Bases, Lazy<StabilizerChain> Top) : GroupStructure
{
    public override BigInteger Order() => Product(Bases).Order() * Top.Value.Order;
}
