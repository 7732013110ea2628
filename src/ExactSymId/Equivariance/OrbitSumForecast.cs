using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// Forecasts how many orbit sums <see cref="TermOrbits{T}"/> would find on all monomials of one degree, without listing those.
/// An orbit of n coefficients that does not vanish is met by a random coefficient n times as often as a single one.
/// So the mean of 1/n over random coefficients, with 0 for those that vanish, is the number of orbit sums for each coefficient.
/// It decides only whether a problem is refused before the work.
/// </summary>
internal static class OrbitSumForecast
{
    private const int Samples = 20_000;

    /// <summary>A longer orbit adds little, and is left out.</summary>
    private const int LongestOrbit = 32;

    /// <summary>Fewer orbits than this in the sample say too little.</summary>
    private const int LeastHits = 25;

    /// <summary>A low estimate of the number: half of what the sample shows, or 0 if it shows too little.</summary>
    public static BigInteger AtLeast(ModularAction action, int degree)
    {
        var random = new RandomSource(RandomSource.DefaultSeed);
        double sum = 0;
        int hits = 0;
        int drawn = 0;
        for (; drawn < Samples && hits < 4 * LeastHits; drawn++)
        {
            int length = OrbitLength(action, RandomMonomial(action.Dimension, degree, random), random.Next(action.Dimension));
            hits += length > 0 ? 1 : 0;
            sum += length > 0 ? 1.0 / length : 0;
        }

        double coefficients = (double)(action.Dimension * MonomialSet.CountOfDegree(action.Dimension, degree));
        return hits < LeastHits ? 0 : new BigInteger(coefficients * sum / drawn / 2);
    }

    /// <summary>Taking 0, 1, 2, … from the rising members of a set of k numbers below d + k − 1 gives each monomial of degree k once.</summary>
    private static Monomial RandomMonomial(int dimension, int degree, RandomSource random)
    {
        SortedSet<int> places = [];
        while (places.Count < degree)
        {
            places.Add(random.Next(dimension + degree - 1));
        }

        return new Monomial([.. places.Select((place, i) => place - i)]);
    }

    /// <summary>The length of a coefficient's orbit; 0 if it is long, or if two paths give one of its members different scalars.</summary>
    private static int OrbitLength(ModularAction action, Monomial first, int firstOutput)
    {
        PrimeField field = action.Field;
        List<(Monomial Term, int Output)> orbit = [(first, firstOutput)];
        Dictionary<(Monomial, int), uint> scalars = new() { [orbit[0]] = 1 };
        for (int next = 0; next < orbit.Count; next++)
        {
            (Monomial term, int output) = orbit[next];
            int[] variables = [.. term.Variables];
            foreach ((int[] targets, uint[] scales) in action.Monomial)
            {
                uint ofTerm = variables.Aggregate(1u, (product, variable) => field.Multiply(product, scales[variable]));
                uint scalar = field.Multiply(scalars[orbit[next]], field.Multiply(scales[output], field.Invert(ofTerm)));
                (Monomial, int) image = (new Monomial([.. variables.Select(variable => targets[variable]).Order()]), targets[output]);
                if (scalars.TryAdd(image, scalar))
                {
                    orbit.Add(image);
                }

                if (scalars[image] != scalar || orbit.Count > LongestOrbit)
                {
                    return 0;
                }
            }
        }

        return orbit.Count;
    }
}
