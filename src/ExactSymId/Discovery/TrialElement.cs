using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>An element g from which an <see cref="ExtensionList"/> for a subgroup L could be made, and what that list would cost.</summary>
/// <param name="Element">g.</param>
/// <param name="RelativeOrder">The least n ≥ 1 with gⁿ in L.</param>
/// <param name="Powers">
/// If n is above the bound on the index, every target holds one of these. Otherwise they are the powers of prime order modulo L.
/// </param>
/// <param name="ListLength">The length of the list, if all orbits of g on the cosets of L have the length n.</param>
/// <param name="Cost">A guess at the work that the list would lead to.</param>
internal sealed record TrialElement(Permutation Element, BigInteger RelativeOrder, List<Permutation> Powers, double ListLength, double Cost)
{
    /// <summary>Assesses an element, for targets of at most some index.</summary>
    public static TrialElement Assess(StabilizerChain subgroup, Permutation element, int targetIndex)
    {
        IEnumerable<int> cycleLengths = element.Cycles().Select(cycle => cycle.Length).Distinct();
        int[] primes = [.. cycleLengths.SelectMany(Integers.PrimeFactors).Distinct()];
        BigInteger order = OrderModulo(subgroup, element, primes);
        List<Permutation> powers = [.. MaximalDivisors(order, primes, targetIndex).Select(element.Pow)];

        // So many orbits hold more cosets than a target has. Each gives its powers, and each pair of them gives n quotients.
        double orbits = (double)(targetIndex / order) + 1;
        double betweenOrbits = orbits == 1 ? 0 : (double)order * orbits * (orbits - 1) / 2;
        double listLength = (orbits * powers.Count) + betweenOrbits;
        double cost = (orbits * powers.Sum(SubtreeSizeGuess)) + betweenOrbits;
        return new TrialElement(element, order, powers, listLength, cost);
    }

    /// <summary>Starts from the element's order, and divides out each prime for as long as the power stays in the subgroup.</summary>
    private static BigInteger OrderModulo(StabilizerChain subgroup, Permutation element, int[] primes)
    {
        BigInteger order = element.Order;
        foreach (int prime in primes)
        {
            while ((order % prime).IsZero && subgroup.Contains(element.Pow(order / prime)))
            {
                order /= prime;
            }
        }

        return order;
    }

    /// <summary>
    /// The proper divisors of n up to the bound that divide no other such divisor. The exponent of the first power of g
    /// in a target divides n and is within the bound, and any multiple of it serves as well.
    /// </summary>
    private static IEnumerable<BigInteger> MaximalDivisors(BigInteger n, int[] primes, int bound)
    {
        List<BigInteger> divisors = [1];
        foreach (int prime in primes)
        {
            for (int i = 0; i < divisors.Count; i++)
            {
                if (IsSmallDivisor(divisors[i] * prime))
                {
                    divisors.Add(divisors[i] * prime);
                }
            }
        }

        return divisors.Where(k => k < n && !primes.Any(prime => IsSmallDivisor(k * prime)));

        bool IsSmallDivisor(BigInteger k) => k <= bound && k < n && (n % k).IsZero;
    }

    /// <summary>An element that moves few points constrains a system little, so the search above it is long. This is a heuristic.</summary>
    private static double SubtreeSizeGuess(Permutation element)
    {
        int moved = element.Images.Where((image, point) => image != point).Count();
        return Math.Pow((double)element.Degree / moved, 3);
    }
}
