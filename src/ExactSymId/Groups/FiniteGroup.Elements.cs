using ExactSymId.Numbers;

namespace ExactSymId.Groups;

// Questions about a group's elements, subgroups and orbits.
public sealed partial class FiniteGroup
{
    /// <summary>The element that moves nothing: a permutation or a matrix, as the other elements are.</summary>
    public GroupElement Identity => Action.ToElement(Permutation.Identity(Action.Degree));

    /// <summary>Whether a map is in the group, however either was given. False for another dimension.</summary>
    /// <example><code>
    /// var swap = new GroupElement(Permutation.FromCycles(4, [0, 1]));
    /// Console.WriteLine(FiniteGroup.Alternating(4).Contains(swap));   // False
    /// </code></example>
    public bool Contains(GroupElement element)
    {
        ArgumentNullException.ThrowIfNull(element);
        if (element.Dimension != Dimension || Conductor % element.Conductor != 0)
        {
            return false;
        }

        if (Action.ToPermutation(element) is not { } permutation)
        {
            return false;
        }

        return Shape?.Contains(permutation.Images) ?? Action.Chain.Contains(permutation);
    }

    /// <summary>Whether every element is in another group.</summary>
    /// <example><code>
    /// Console.WriteLine(FiniteGroup.Cyclic(5).IsSubgroupOf(FiniteGroup.Alternating(5)));   // True
    /// </code></example>
    public bool IsSubgroupOf(FiniteGroup other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Generators.All(other.Contains);
    }

    /// <summary>
    /// Whether two groups consist of the same linear maps, whatever their generators. This asks more than that they be
    /// isomorphic: the group of the swap (1,2) is not the group of the swap (2,3).
    /// </summary>
    /// <example><code>
    /// Console.WriteLine(FiniteGroup.Dihedral(3).IsSameGroupAs(FiniteGroup.Symmetric(3)));   // True
    /// </code></example>
    public bool IsSameGroupAs(FiniteGroup other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return ReferenceEquals(this, other) || (IsSubgroupOf(other) && other.IsSubgroupOf(this));
    }

    /// <summary>Whether every two elements commute.</summary>
    /// <example><code>
    /// Console.WriteLine(FiniteGroup.Signs(3).IsAbelian());   // True
    /// </code></example>
    public bool IsAbelian()
    {
        // At each point, compare the two products of every pair of generators that move it.
        IReadOnlyList<SparsePermutation> generators = Action.SparseGenerators;
        var moves = new MoveTable(Action.Degree, generators);
        for (int point = 0; point < Action.Degree; point++)
        {
            foreach (MoveTable.Move first in moves.From(point))
            {
                foreach (MoveTable.Move second in moves.From(point))
                {
                    if (generators[second.Generator][first.Image] != generators[first.Generator][second.Image])
                    {
                        return false;
                    }
                }

                // All of those move the image too. Any further one that does fixes the point, and so does not commute with the first.
                if (moves.From(first.Image).Length != moves.From(point).Length)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Every element of a small group once, the identity first. The same group, given the same way, gives the same list.</summary>
    /// <param name="limit">The most elements to list. A larger group is refused, not cut short.</param>
    /// <param name="cancellationToken">Stops the listing.</param>
    /// <exception cref="LimitExceededException">The order is above the limit, or the list would not fit in memory.</exception>
    /// <example><code>
    /// foreach (GroupElement element in FiniteGroup.Symmetric(3).Elements())
    /// {
    ///     Console.WriteLine($"{element} has order {element.Order}");
    /// }
    /// </code></example>
    public IReadOnlyList<GroupElement> Elements(int limit = Limits.GroupElementsListed, CancellationToken cancellationToken = default)
    {
        using Work.Scope scope = Work.Begin(null, cancellationToken);
        LimitExceededException.ThrowIfAbove(Order, limit, "The number of elements to list", "Raise the limit, or draw some with Sample.");
        long entriesOfEach = Action.Domain is VectorDomain ? (long)Dimension * Dimension : Dimension;
        LimitExceededException.ThrowIfAbove(
            Order * entriesOfEach,
            Limits.GroupGeneratorEntries,
            "The number of entries in all the elements of the group",
            "Draw some with Sample.");

        var numbering = new ElementNumbering(Action.Chain);
        var elements = new GroupElement[numbering.Count];
        for (int number = 0; number < elements.Length; number++)
        {
            Work.Checkpoint();
            elements[number] = Action.ToElement(numbering[number]);
        }

        return Array.AsReadOnly(elements);
    }

    /// <summary>A random element. Each is exactly as likely as any other.</summary>
    /// <example><code>
    /// Console.WriteLine(FiniteGroup.Symmetric(20).Sample(new RandomSource(1)));
    /// </code></example>
    public GroupElement Sample(RandomSource random)
    {
        ArgumentNullException.ThrowIfNull(random);
        if (Shape is null)
        {
            return Action.ToElement(Action.Chain.Sample(random));
        }

        int[] images = new int[Dimension];
        Shape.Sample(random, images);
        return new GroupElement(Permutation.Wrap(images));
    }

    /// <summary>The subgroup that some elements generate, given in the same way as this group.</summary>
    /// <exception cref="InvalidInputException">An element is not in the group.</exception>
    /// <example><code>
    /// FiniteGroup hexagon = FiniteGroup.Dihedral(6);
    /// GroupElement turn = hexagon.Generators[0];
    /// Console.WriteLine(hexagon.Subgroup(turn * turn).Order);   // 3
    /// </code></example>
    public FiniteGroup Subgroup(params IEnumerable<GroupElement> elements)
    {
        ArgumentNullException.ThrowIfNull(elements);
        List<Permutation> members = [];
        foreach (GroupElement element in elements)
        {
            if (!Contains(element))
            {
                throw new InvalidInputException(
                    $"Element {members.Count + 1} is not in the group, so it is in no subgroup. Remove it, or start from a larger group.");
            }

            members.Add(Action.ToPermutation(element)!);
        }

        return SubgroupOfAction(members);
    }

    /// <summary>
    /// The orbits of a permutation group: the sets of coordinates that its elements take to each other.
    /// Coordinates count from 0 and rise in each orbit, and the orbits come in the order of their first coordinates.
    /// </summary>
    /// <exception cref="InvalidInputException">The group does not just permute the coordinates.</exception>
    /// <example><code>
    /// FiniteGroup group = FiniteGroup.DirectProduct(FiniteGroup.Cyclic(3), FiniteGroup.Symmetric(2));
    /// var orbits = group.Orbits();
    /// Console.WriteLine(string.Join(' ', orbits[0]));   // 0 1 2
    /// Console.WriteLine(string.Join(' ', orbits[1]));   // 3 4
    /// </code></example>
    public IReadOnlyList<IReadOnlyList<int>> Orbits()
    {
        var orbits = new OrbitPartition(Dimension);
        foreach (SparsePermutation generator in SparsePermutations())
        {
            orbits.Add(generator);
        }

        return [.. Enumerable.Range(0, Dimension).GroupBy(orbits.Find).Select(orbit => orbit.ToArray().AsReadOnly())];
    }

    /// <summary>The subgroup of a permutation group that leaves one coordinate in its place.</summary>
    /// <param name="coordinate">The coordinate, from 0.</param>
    /// <exception cref="InvalidInputException">There is no such coordinate, or the group does not just permute the coordinates.</exception>
    /// <example><code>
    /// Console.WriteLine(FiniteGroup.Dihedral(5).Stabilizer(0));   // Group([ (2,5)(3,4) ])
    /// </code></example>
    public FiniteGroup Stabilizer(int coordinate)
    {
        if (coordinate < 0 || coordinate >= Dimension)
        {
            throw new InvalidInputException($"The group has no coordinate {coordinate}. Give one from 0 to {Dimension - 1}.");
        }

        if (!IsPermutationGroup)
        {
            return Subgroup(FromPermutations(GeneratorsAsPermutations()).Stabilizer(coordinate).Generators);
        }

        // The orbit–stabiliser theorem gives the order.
        int orbitSize = Orbits().First(orbit => orbit.Contains(coordinate)).Count;
        bool isLargeGraph = Symmetry is not null && (long)Action.SparseGenerators.Count * Dimension > Limits.GroupGeneratorEntries;
        return isLargeGraph
            ? FromSparse(Dimension, Symmetry!.StabilizerGenerators(coordinate), () => Order / orbitSize, names: CoordinateNames).WithNotes(Notes)
            : SubgroupOfAction(StabilizerGenerators(coordinate), Order / orbitSize);
    }

    /// <summary>The generators as sparse permutations of the coordinates, even if they were given as permutation matrices.</summary>
    internal IReadOnlyList<SparsePermutation> SparsePermutations() =>
        IsPermutationGroup ? Action.SparseGenerators : Array.ConvertAll(GeneratorsAsPermutations(), SparsePermutation.FromPermutation);

    /// <summary>The generators as permutations of the coordinates, even if they were given as permutation matrices.</summary>
    private Permutation[] GeneratorsAsPermutations()
    {
        var permutations = new Permutation[Generators.Count];
        for (int i = 0; i < permutations.Length; i++)
        {
            permutations[i] = Generators[i].AsPermutation() ?? throw new InvalidInputException(
                $"Generator {i + 1} is not a permutation of the coordinates. Only a permutation group has orbits and stabilisers of them.");
        }

        return permutations;
    }
}
