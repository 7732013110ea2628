using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// Finds all irreducible characters of a group, by two methods that hand each other what they find.
/// <para>
/// <see cref="DixonSchneider"/> lists classes, and runs for as long as small ones tell the characters apart. The cost of a
/// <see cref="CharacterLattice"/> does not depend on the classes' sizes. It is fed from ever larger subgroups, whose own characters
/// are found in this same way. If those run out, the first method ends the work, whatever classes it needs.
/// </para>
/// </summary>
internal sealed class CharacterSearch
{
    private readonly GeneralRoute route;
    private readonly ClassFunctions functions;
    private readonly DixonSchneider classMatrices;
    private readonly RandomSource random;
    private readonly long stepsEachSplit;

    private CharacterSearch(GeneralRoute route, ClassFunctions functions, RandomSource random)
    {
        this.route = route;
        this.functions = functions;
        this.random = random;
        stepsEachSplit = route.StepsEachSplit ?? CheapSplit(route.Count);
        classMatrices = new DixonSchneider(route, functions, random);
    }

    /// <summary>The characters, as vectors of residues. The random draws affect only their order, and the time.</summary>
    public static List<uint[]> Run(GeneralRoute route, ClassFunctions functions, RandomSource random)
    {
        var search = new CharacterSearch(route, functions, random);
        search.classMatrices.SplitWithin(search.stepsEachSplit);
        if (!search.classMatrices.IsComplete)
        {
            search.UseLattice();
        }

        search.classMatrices.Finish();
        return search.classMatrices.Characters;
    }

    /// <summary>The cost up to which a class matrix does more than the lattice would in that time. The constants come from timings.</summary>
    private static long CheapSplit(long classes) => (8 * classes * classes) + (classes * classes * classes / 64);

    private void UseLattice()
    {
        var arithmetic = new VirtualCharacters(route, functions);
        if (arithmetic.Capacity < route.Chain.Order)
        {
            // Too few primes hold the roots of unity.
            return;
        }

        var lattice = new CharacterLattice(route, arithmetic, random);
        ShareWithLattice(lattice);
        foreach (IEnumerable<Cyclotomic[]> characters in Supplies())
        {
            if (lattice.Offer(characters))
            {
                lattice.OfferProducts();
            }

            classMatrices.Adopt(lattice.Irreducibles);
            classMatrices.SplitWithin(stepsEachSplit);
            if (classMatrices.IsComplete)
            {
                return;
            }

            ShareWithLattice(lattice);
        }
    }

    /// <summary>Gives the lattice the irreducibles that only the other method knows.</summary>
    private void ShareWithLattice(CharacterLattice lattice)
    {
        List<uint[]> fresh = [.. classMatrices.Characters.Except(lattice.Irreducibles, ResidueOrbit.Comparer)];
        if (fresh.Count > 0)
        {
            List<Cyclotomic[]> columns = route.Powers.Families.ConvertAll(family => functions.ExactValues(fresh, family[0]));
            lattice.Offer(Enumerable.Range(0, fresh.Count).Select(i => columns.Select(column => column[i]).ToArray()));
        }
    }

    /// <summary>Batches of characters for the lattice, the cheapest first.</summary>
    private IEnumerable<IEnumerable<Cyclotomic[]>> Supplies()
    {
        yield return InducedCharacters.OfOrbits(route);
        yield return InducedCharacters.FromCyclicSubgroups(route);
        foreach ((BigInteger order, IReadOnlyList<Permutation> generators) in Subgroups().OrderBy(subgroup => subgroup.Order))
        {
            yield return InducedFrom(order, generators);
        }
    }

    /// <summary>
    /// The proper subgroups that are centralisers of elements, or stabilisers of points. By Brauer's theorem, every character is an
    /// integer combination of those induced from nilpotent subgroups, and each of those lies in the centraliser of an element.
    /// </summary>
    private IEnumerable<(BigInteger Order, IReadOnlyList<Permutation> Generators)> Subgroups()
    {
        StabilizerChain chain = route.Chain;
        foreach (int leader in route.Powers.Families.Select(family => family[0]))
        {
            Centralizer centralizer = route.Centralizers[leader];
            int order = route.Powers.Order(leader);
            bool isCyclic = centralizer.Order == order;
            bool isThatOfAPower = Integers.PrimeFactors(order).Exists(p => route.Sizes[route.Powers.Power(leader, p)] == route.Sizes[leader]);
            if (centralizer.Order < chain.Order && !isCyclic && !isThatOfAPower)
            {
                yield return (centralizer.Order, centralizer.Generators);
            }
        }

        foreach (int[] orbit in Orbits.Of(chain.Degree, chain.Generators))
        {
            if (orbit.Length > 1 && orbit.Length < chain.Order)
            {
                yield return (chain.Order / orbit.Length, chain.StabilizerGenerators(orbit[0]));
            }
        }
    }

    /// <summary>The characters induced from a subgroup; none if its own table is past a limit, since other subgroups may do.</summary>
    private IEnumerable<Cyclotomic[]> InducedFrom(BigInteger order, IReadOnlyList<Permutation> generators)
    {
        try
        {
            StabilizerChain chain = StabilizerChain.Build(route.Chain.Degree, generators, orderBound: order);

            // With any other order the induced functions would be no characters.
            return chain.Order == order ? InducedCharacters.FromSubgroup(route, TableRoute.ForChain(chain, route.Budget), order) : [];
        }
        catch (LimitExceededException)
        {
            return [];
        }
    }
}
