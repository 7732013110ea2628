using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>When a fit modulo a prime makes sense.</summary>
internal static class PrimeModulus
{
    public static void CheckData(BigInteger prime, Steps steps, FitOptions options)
    {
        Model.RequirePrime(prime);
        if (options.Tolerance > 0)
        {
            throw new InvalidInputException("Numbers modulo a prime have no tolerance. Leave out the tolerance or the modulus.");
        }

        foreach (Trajectory trajectory in steps.Trajectories)
        {
            for (TrajectoryCursor cursor = trajectory.Open(); cursor.MoveNext();)
            {
                foreach (Datum datum in cursor.State)
                {
                    BigInteger denominator = datum.Real.Spelling == Spelling.Integer && datum.Imaginary.IsZero ? 1 : datum.Value.Denominator;
                    if (datum.IsRounded && options.Tolerance is null ? !denominator.IsOne : (denominator % prime).IsZero)
                    {
                        string place = cursor.Line > 0 ? $"line {cursor.Line}" : $"state {cursor.Index + 1}";
                        throw new InvalidInputException(datum.IsRounded && options.Tolerance is null
                            ? $"In {trajectory.Source}, {place} has a rounded number, which has no meaning modulo {prime}. Give integers or fractions, or leave out the modulus."
                            : $"In {trajectory.Source}, {place} has a denominator that {prime} divides. Give another prime.");
                    }
                }
            }
        }
    }

    /// <summary>
    /// The dimension of the systems in a class that are zero at every state modulo a prime p, so that no data can exclude them.
    /// Since x^p = x, exponents can be brought below p, and monomials with such exponents are independent as functions.
    /// So it is the number of maps, less their rank once the exponents are reduced.
    /// </summary>
    public static int VanishingDimension(BigInteger prime, EquivariantBasis basis, Steps steps)
    {
        if (prime > basis.Class.Degree)
        {
            return 0;
        }

        BigPrimeField field = Field(prime, basis, steps);
        int[] reducedTerms = ReducedTerms(basis.Terms, (int)prime);
        var span = new SparseEchelon<BigInteger, BigPrimeField>(field);
        foreach (SparseMap<Cyclotomic> map in basis.Maps)
        {
            span.Add(map.Entries.Select(entry => (((long)reducedTerms[entry.Term] * basis.Class.Dimension) + entry.Output, field.From(entry.Coefficient))));
        }

        return basis.Count - span.Rank;
    }

    /// <summary>
    /// The field, if the exact basis reduces to a basis of all equivariant systems in it. Orbit sums do in every field.
    /// Otherwise averaging over the group lifts each system to characteristic zero, and that needs p not to divide |G|.
    /// </summary>
    public static BigPrimeField Field(BigInteger prime, EquivariantBasis basis, Steps steps)
    {
        SystemClass systems = basis.Class;
        int conductor = Cyclotomic.CommonConductor(systems.Conductor, steps.Conductor);
        if (!((prime - 1) % conductor).IsZero)
        {
            throw new InvalidInputException($"The problem needs E({conductor}), which does not exist modulo {prime}. Give a prime that is 1 modulo {conductor}.");
        }

        var field = new BigPrimeField(prime, conductor);
        if (systems.ModularBehaviour == ModularBehaviour.OrbitSums)
        {
            return field;
        }

        if (systems.ModularBehaviour == ModularBehaviour.MayGrow)
        {
            throw new InvalidInputException(
                "This group may leave more of the ansatz or the network modulo a prime than over the complex numbers. "
                + "Leave out the group or the modulus, or write out the equations that the group leaves.");
        }

        if (systems.ModularBehaviour == ModularBehaviour.Averaged && (systems.Group.Order % prime).IsZero)
        {
            throw new InvalidInputException(
                $"The modulus {prime} divides the group's order, so there may be more equivariant systems modulo it than over the complex numbers. "
                + "Give a prime that does not.");
        }

        // An averaged class needs its features to stay independent, and any other its own maps.
        IEnumerable<SparseMap<Cyclotomic>> spanning = systems.ModularBehaviour == ModularBehaviour.Averaged
            ? (systems.Features.Listed ?? []).Select(feature => SparseMap.Of([feature], systems.Terms))
            : basis.Maps;
        bool dividesDenominator = basis.Coefficients.Concat(systems.DefiningNumbers()).Any(number => (number.Denominator % prime).IsZero);
        if (dividesDenominator || !StayIndependent(spanning, systems.Dimension, field))
        {
            throw new InvalidInputException(
                $"The modulus {prime} divides a denominator of the group, the features or their equivariant basis, or makes the features dependent. "
                + "Give another prime.");
        }

        return field;
    }

    private static bool StayIndependent(IEnumerable<SparseMap<Cyclotomic>> maps, int outputs, BigPrimeField field)
    {
        var span = new SparseEchelon<BigInteger, BigPrimeField>(field);
        return maps.All(map => span.Add(map.Entries.Select(entry => (((long)entry.Term * outputs) + entry.Output, field.From(entry.Coefficient)))));
    }

    /// <summary>For each monomial, the number of the first that is the same function modulo p.</summary>
    private static int[] ReducedTerms(MonomialSet terms, int p)
    {
        Dictionary<string, int> firstWithPowers = [];
        int[] reduced = new int[terms.Count];
        for (int term = 0; term < reduced.Length; term++)
        {
            string powers = string.Join(' ', terms[term].Powers().Select(power => (power.Variable, ((power.Exponent - 1) % (p - 1)) + 1)));
            firstWithPowers.TryAdd(powers, term);
            reduced[term] = firstWithPowers[powers];
        }

        return reduced;
    }
}
