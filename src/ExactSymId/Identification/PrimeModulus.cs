using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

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
        int p = (int)prime, dimension = basis.Class.Dimension;
        int[] reducedTerms = ReducedTerms(basis.Terms, p);

        // Sparse elimination. Each row is filed under its first column.
        Dictionary<int, SortedDictionary<int, long>> echelon = [];
        foreach (SparseMap<Cyclotomic> map in basis.Maps)
        {
            Work.Checkpoint();
            SortedDictionary<int, long> row = [];
            foreach ((int pair, Cyclotomic coefficient) in map.Pairs.Zip(map.Coefficients))
            {
                (int term, int coordinate) = Math.DivRem(pair, dimension);
                AddEntry(row, (reducedTerms[term] * dimension) + coordinate, (long)field.From(coefficient));
            }

            while (row.Count > 0 && !echelon.TryAdd(row.Keys.First(), row))
            {
                (int leading, long entry) = row.First();
                SortedDictionary<int, long> pivotRow = echelon[leading];
                long multiple = (p - entry) * (long)BigInteger.ModPow(pivotRow[leading], p - 2, p) % p;
                foreach ((int column, long value) in pivotRow)
                {
                    AddEntry(row, column, multiple * value);
                }
            }
        }

        return basis.Count - echelon.Count;

        void AddEntry(SortedDictionary<int, long> row, int column, long value)
        {
            row[column] = (row.GetValueOrDefault(column) + value) % p;
            if (row[column] == 0)
            {
                row.Remove(column);
            }
        }
    }

    /// <summary>
    /// The field, if the exact basis reduces to a basis of all equivariant systems in it. Orbit sums do in every field.
    /// Otherwise averaging over the group lifts each system to characteristic zero, and that needs p not to divide |G|.
    /// </summary>
    public static BigPrimeField Field(BigInteger prime, EquivariantBasis basis, Steps steps)
    {
        int conductor = new[] { basis.Group.Conductor, basis.Features.Conductor, steps.Conductor }.Aggregate(Cyclotomic.CommonConductor);
        if (!((prime - 1) % conductor).IsZero)
        {
            throw new InvalidInputException($"The problem needs E({conductor}), which does not exist modulo {prime}. Give a prime that is 1 modulo {conductor}.");
        }

        var field = new BigPrimeField(prime, conductor);
        if (basis.Group.IsPermutationGroup && basis.Features.IsMonomial)
        {
            return field;
        }

        if ((basis.Group.Order % prime).IsZero)
        {
            throw new InvalidInputException($"The modulus {prime} divides the group's order, so there may be more equivariant systems modulo it than over the complex numbers. Give a prime that does not.");
        }

        ExactMatrix? listed = basis.Features.IsMonomial ? null : basis.Features.OnTerms(basis.Features.ToPolynomials());
        IEnumerable<Cyclotomic> numbers = basis.Maps.SelectMany(map => map.Coefficients)
            .Concat(basis.Group.Generators.SelectMany(generator => generator.AsMonomial()?.Scales ?? [.. Rows(generator.ToMatrix()).SelectMany(row => row)]))
            .Concat(Rows(listed).SelectMany(row => row));
        var span = new Echelon<BigInteger, BigPrimeField>(field, listed?.Columns ?? 0);
        return !numbers.Any(number => (number.Denominator % prime).IsZero) && Rows(listed).All(row => span.Add(Array.ConvertAll(row, field.From)))
            ? field
            : throw new InvalidInputException($"The modulus {prime} divides a denominator of the group, the features or their equivariant basis, or makes the features dependent. Give another prime.");

        static IEnumerable<Cyclotomic[]> Rows(ExactMatrix? matrix) => matrix is null ? [] : Enumerable.Range(0, matrix.Rows).Select(matrix.Row);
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
