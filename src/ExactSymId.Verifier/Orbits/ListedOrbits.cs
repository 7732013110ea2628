using System.Collections;

namespace ExactSymId.Verifier;

/// <summary>
/// Counts orbits by moving every monomial. The orbits on the pairs whose coordinate lies in one orbit are either visited pair by pair,
/// or counted as the orbits of one coordinate's stabiliser on the monomials, to which they correspond.
/// </summary>
internal sealed class ListedOrbits(MonomialList monomials, int dimension, Budget budget)
{
    /// <summary>What moving one pair by one generator costs, in the steps of an <see cref="Allowance"/>.</summary>
    private const double StepsEachPair = 8;

    /// <summary>Stabilisers are assumed to have about this many generators.</summary>
    private const int UsualGenerators = 4;

    private const long MostPairs = int.MaxValue;

    private readonly Allowance allowance = new(budget);

    /// <summary>A guess at the steps of <see cref="Count"/> if stabilisers are at hand; infinite if the tables are too large.</summary>
    public double Steps(int generators, int longOrbits) => Math.Max(monomials.Count, dimension) * Math.Max(generators, UsualGenerators) > 1 << 29
        ? double.PositiveInfinity
        : monomials.StepsToAct * generators * (1 + longOrbits);

    /// <summary>The steps of <see cref="Count"/> with no stabilisers.</summary>
    public double StepsByPairs(int generators, double coordinates) =>
        coordinates * monomials.Count > MostPairs ? double.PositiveInfinity : coordinates * monomials.Count * generators * StepsEachPair;

    /// <param name="generators">The group.</param>
    /// <param name="stabilizer">Gives generators of a coordinate's stabiliser, within an allowance.</param>
    public (BigInteger OnFeatures, BigInteger OnPairs) Count(int[][] generators, Func<int, Allowance, IReadOnlyList<int[]>> stabilizer)
    {
        int[][] onMonomials = Act(generators);
        int onFeatures = CountOrbits(onMonomials);
        long onPairs = 0;
        int[] leaders = Permutations.Leaders(dimension, generators);
        foreach (IGrouping<int, int> coordinates in Enumerable.Range(0, dimension).GroupBy(coordinate => leaders[coordinate]))
        {
            int[] orbit = [.. coordinates];
            onPairs += orbit.Length == 1 ? onFeatures : Allowance.Either(
                budget,
                share => CountOrbits(Act(stabilizer(orbit[0], share))),
                StepsByPairs(generators.Length, orbit.Length),
                () => CountPairs(orbit, generators, onMonomials));
        }

        return (onFeatures, onPairs);
    }

    private int[][] Act(IReadOnlyList<int[]> generators)
    {
        Limit(monomials.Count * generators.Count, 1 << 29, "The number of monomials times that of the generators");
        allowance.Spend(monomials.StepsToAct * generators.Count);
        return [.. generators.Select(monomials.Action)];
    }

    private int CountOrbits(int[][] onMonomials) => Permutations.Representatives(Permutations.Leaders((int)monomials.Count, onMonomials)).Count();

    /// <summary>The number of orbits on the pairs of a coordinate of one orbit and a monomial. Each meets the first coordinate's row.</summary>
    private int CountPairs(int[] orbit, int[][] generators, int[][] onMonomials)
    {
        allowance.Spend(StepsByPairs(generators.Length, orbit.Length));
        int columns = (int)monomials.Count;
        int[][] onRows = Array.ConvertAll(generators, generator => Array.ConvertAll(orbit, point => Array.BinarySearch(orbit, generator[point])));
        var seen = new BitArray(orbit.Length * columns);
        Queue<int> queue = [];
        int orbits = 0;
        for (int first = 0; first < columns; first++)
        {
            if (seen[first])
            {
                continue;
            }

            orbits++;
            seen[first] = true;
            queue.Enqueue(first);
            while (queue.TryDequeue(out int pair))
            {
                budget.Spend(1);
                (int row, int column) = Math.DivRem(pair, columns);
                for (int g = 0; g < onRows.Length; g++)
                {
                    int image = (onRows[g][row] * columns) + onMonomials[g][column];
                    if (!seen[image])
                    {
                        seen[image] = true;
                        queue.Enqueue(image);
                    }
                }
            }
        }

        return orbits;
    }
}
