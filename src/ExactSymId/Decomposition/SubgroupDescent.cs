using ExactSymId.Characters;
using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Decomposition;

/// <summary>An irreducible representation of a group, by its row in the group's table.</summary>
internal readonly record struct Irreducible(CharacterTable Table, int Row)
{
    public IrreducibleCharacter Character => Table.Characters[Row];
}

/// <summary>
/// Singles out a line in an irreducible representation (proofs/characters.md). Restricted to a subgroup, the representation is a sum
/// of irreducibles, its constituents, and one that occurs just once is a definite subspace. The same is done to that subspace with a
/// smaller subgroup, and so on down to dimension 1. The subgroups tried are kept for the group's other irreducibles.
/// </summary>
internal sealed class SubgroupDescent(CharacterTable table)
{
    /// <summary>The most random subgroups that are searched for a constituent that occurs once.</summary>
    private const int MaxRandomSubgroups = 200;

    /// <summary>Once there is such a constituent, this many random subgroups are searched for one over a smaller field.</summary>
    private const int SubgroupsForSmallerField = 6;

    /// <summary>The number of random elements that are offered to a random subgroup.</summary>
    private const int ElementsPerSubgroup = 40;

    private readonly List<SubgroupDescent?> subgroups = [];
    private readonly RandomSource random = new(RandomSource.DefaultSeed);

    /// <summary>The classes that generate the nontrivial cyclic subgroups, one for each up to conjugacy.</summary>
    private readonly int[] cyclicClasses = [.. table.Leaders.Skip(1)];

    private CharacterTable Table => table;

    /// <summary>
    /// The constituents below a character, each occurring once in the one before, down to one of dimension 1.
    /// Where there is a choice, their values stay in the field of the given conductor.
    /// </summary>
    /// <exception cref="LimitExceededException">No subgroup that was tried has a constituent of multiplicity 1.</exception>
    public List<Irreducible> Below(int character, int conductor)
    {
        IrreducibleCharacter whole = table.Characters[character];
        if (whole.Degree.IsOne)
        {
            return [];
        }

        conductor = Cyclotomic.CommonConductor(conductor, Cyclotomic.CommonConductor(whole.Values));
        List<Constituent> found = [];
        for (int k = 0; IsWorthTrying(k); k++)
        {
            if (Subgroup(k) is { } subgroup)
            {
                found.AddRange(ConstituentsOccurringOnce(character, subgroup, conductor));
            }
        }

        if (found.Count == 0)
        {
            throw new LimitExceededException(
                $"No irreducible occurs exactly once in {whole.Label} on any of the subgroups tried, "
                + $"up to the limit of {MaxRandomSubgroups} random ones, so its matrices were not found.");
        }

        Constituent best = found.MinBy(constituent => (constituent.Conductor, constituent.Degree))!;
        return [new Irreducible(best.Subgroup.Table, best.Row), .. best.Subgroup.Below(best.Row, conductor)];

        bool IsWorthTrying(int k)
        {
            int randomSubgroups = found.Count > 0 ? SubgroupsForSmallerField : MaxRandomSubgroups;
            bool keepsTheField = found.Exists(constituent => constituent.Conductor == conductor);
            return !keepsTheField && k <= cyclicClasses.Length + randomSubgroups;
        }
    }

    private IEnumerable<Constituent> ConstituentsOccurringOnce(int character, SubgroupDescent subgroup, int conductor)
    {
        CharacterTable smaller = subgroup.Table;
        BigInteger[] multiplicities = smaller.Multiplicities(j => [table[character, table.ClassOf(smaller.Classes[j].Member)]])[0];
        foreach ((int row, IrreducibleCharacter part) in smaller.Characters.Index())
        {
            if (multiplicities[row].IsOne)
            {
                // A quaternionic constituent cannot be realised over the field of its values, so it is charged for i = E(4) too.
                long needed = Integers.Lcm(Cyclotomic.CommonConductor(part.Values), part.Indicator < 0 ? 4 : 1);
                yield return new Constituent(subgroup, row, Integers.Lcm(conductor, needed), part.Degree);
            }
        }
    }

    /// <summary>The subgroup that is tried in the k-th place, or null if its table is past a limit.</summary>
    private SubgroupDescent? Subgroup(int k)
    {
        if (k == subgroups.Count)
        {
            IReadOnlyList<Permutation> generators = GeneratorsOfSubgroup(k);
            try
            {
                subgroups.Add(new SubgroupDescent(CharacterTable.Compute(table.Group.SubgroupOfAction(generators))));
            }
            catch (LimitExceededException)
            {
                subgroups.Add(null);
            }
        }

        return subgroups[k];
    }

    /// <summary>First a point stabiliser, then the cyclic subgroups, then random large ones.</summary>
    private IReadOnlyList<Permutation> GeneratorsOfSubgroup(int k)
    {
        if (k == 0)
        {
            return table.Group.Action.Chain.GeneratorsFrom(1);
        }

        return k <= cyclicClasses.Length ? [table.Classes[cyclicClasses[k - 1]].Member] : RandomSubgroup();
    }

    /// <summary>Adds random elements, half of them of prime order, whenever the result is still a proper subgroup.</summary>
    private IReadOnlyList<Permutation> RandomSubgroup()
    {
        StabilizerChain whole = table.Group.Action.Chain;
        StabilizerChain subgroup = StabilizerChain.Build(whole.Degree, []);
        for (int attempt = 0; attempt < ElementsPerSubgroup; attempt++)
        {
            Permutation element = whole.Sample(random);
            List<int> primes = Integers.PrimeFactors((int)element.Order);
            if (primes.Count > 0 && random.Next(2) == 0)
            {
                int prime = primes[random.Next(primes.Count)];
                element = element.Pow(element.Order / prime);
            }

            StabilizerChain larger = subgroup.Extend(element);
            if (larger.Order < whole.Order)
            {
                subgroup = larger;
            }
        }

        return subgroup.Generators;
    }

    /// <summary>A row of a subgroup's table, with the conductor of the field that choosing it would lead to.</summary>
    private sealed record Constituent(SubgroupDescent Subgroup, int Row, long Conductor, BigInteger Degree);
}
