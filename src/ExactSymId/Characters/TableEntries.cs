using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// The checked entries of a table, in the order of its route, and exact inner products with its rows (proofs/characters.md).
/// <para>
/// The inner product ⟨χ, f⟩ is the mean of χ(g)·f̄(g) over the group. Over one family of classes (see <see cref="PowerMaps"/>) those
/// values are the Galois conjugates of the leader's, and the mean of the conjugates of a root of unity is a known rational. So all
/// inner products together are one product of rational matrices. They are integers, and are found from their residues modulo primes.
/// </para>
/// </summary>
internal sealed class TableEntries
{
    private readonly TableRoute route;
    private readonly BigInteger order;
    private readonly List<Family> families = [];

    /// <summary>The number of powers of roots of unity, over all families: the inner dimension of the matrix product.</summary>
    private int width;

    private TableEntries(TableRoute route, BigInteger order)
    {
        this.route = route;
        this.order = order;
        Columns = new int[route.Count][];
    }

    public ValuePool Pool { get; } = new();

    /// <summary>For each class, the number in <see cref="Pool"/> of each character's value.</summary>
    public int[][] Columns { get; }

    /// <summary>Takes the leaders' columns from the route, derives the others, and proves that the rows are orthonormal.</summary>
    /// <exception cref="InvalidOperationException">The table fails a check, which would be a fault of the library.</exception>
    public static TableEntries ComputeAndCheck(TableRoute route, BigInteger order)
    {
        Require(route.Sizes.Aggregate(BigInteger.Add) == order, "class sizes");
        var entries = new TableEntries(route, order);
        foreach (int[] classes in route.Powers.Families)
        {
            Work.Report("Character values", entries.families.Count, route.Powers.Families.Count);
            entries.AddFamily(classes);
        }

        entries.CheckOrthogonality();
        return entries;
    }

    /// <summary>The coefficients [function][character] of class functions that are integer combinations of the characters.</summary>
    /// <param name="count">The number of functions.</param>
    /// <param name="valuesAt">Their values on a class. Only leaders are asked for.</param>
    /// <param name="bound">A bound on the size of the coefficients.</param>
    public BigInteger[][] Decompose(int count, Func<int, Cyclotomic[]> valuesAt, BigInteger bound)
    {
        var pool = new ValuePool();
        Dictionary<int, int[]> columns = families.ToDictionary(
            family => family.Leader,
            family => Array.ConvertAll(valuesAt(family.Leader), pool.Number));

        // Garner's form of the Chinese remainder theorem: the result is right modulo the product of the primes so far, and the next
        // prime adds the least multiple of that product, of either sign, which makes it right modulo this prime too.
        BigInteger[][] result = [.. Enumerable.Range(0, count).Select(_ => new BigInteger[route.Count])];
        BigInteger modulus = 1;
        foreach (PrimeField field in FieldsWithProductAbove(2 * bound))
        {
            ModMatrix products = InnerProducts(field, pool, count, leader => columns[leader]);
            uint inverseOfModulus = field.Invert(field.From(modulus));
            for (int function = 0; function < count; function++)
            {
                BigInteger[] coefficients = result[function];
                for (int character = 0; character < route.Count; character++)
                {
                    uint missing = field.Subtract(products[character, function], field.From(coefficients[character]));
                    coefficients[character] += modulus * field.ToSigned(field.Multiply(missing, inverseOfModulus));
                }
            }

            modulus *= field.Prime;
        }

        return result;
    }

    private static void Require(bool holds, string check)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"The character table fails its check of {check}.");
        }
    }

    /// <summary>The mean of the Galois conjugates of each power of E(n). It depends only on that power's order.</summary>
    private static uint[] MeansOfConjugates(PrimeField field, int n)
    {
        uint[] means = new uint[n];
        for (int e = 1; e <= n; e++)
        {
            int leastOfSameOrder = (int)Integers.Gcd(e, n);
            means[e % n] = leastOfSameOrder < e ? means[leastOfSameOrder] : MeanOfPrimitiveRoots(field, n / e);
        }

        return means;
    }

    /// <summary>The mean of the roots of unity of order m: zero if a square divides m, and else Π 1/(1 − p) over its primes.</summary>
    private static uint MeanOfPrimitiveRoots(PrimeField field, int m)
    {
        uint mean = 1;
        foreach (int p in Integers.PrimeFactors(m))
        {
            if (m / p % p == 0)
            {
                return 0;
            }

            mean = field.Multiply(mean, field.Invert(field.From(1L - p)));
        }

        return mean;
    }

    /// <summary>
    /// Fills one family's part of each row of a matrix. The entry for a value Σ c_b·E(n)^b and the family's exponent a is
    /// Σ c_b·pairing(a, b). It is worked out once for each distinct value.
    /// </summary>
    private static void FillFamily(ModMatrix matrix, Family family, ValuePool pool, int[] column, Func<int, int, uint> pairing)
    {
        PrimeField field = matrix.Field;
        int[] exponents = family.Exponents;
        Dictionary<int, int> firstRowWith = [];
        for (int i = 0; i < column.Length; i++)
        {
            Span<uint> part = matrix.Row(i).Slice(family.Offset, exponents.Length);
            if (!firstRowWith.TryAdd(column[i], i))
            {
                matrix.Row(firstRowWith[column[i]]).Slice(family.Offset, part.Length).CopyTo(part);
                continue;
            }

            Cyclotomic value = pool[column[i]];
            Require(family.Conductor % value.Conductor == 0 && value.Denominator.IsOne, "a character's field");
            foreach ((int exponent, BigInteger numerator) in value.Terms)
            {
                uint coefficient = field.From(numerator);
                int b = exponent * (family.Conductor / value.Conductor);
                for (int j = 0; j < part.Length; j++)
                {
                    part[j] = field.Add(part[j], field.Multiply(coefficient, pairing(exponents[j], b)));
                }
            }
        }
    }

    private void AddFamily(int[] classes)
    {
        int leader = classes[0];
        int[] column = Array.ConvertAll(route.Column(leader), Pool.Number);
        Columns[leader] = column;

        // On an element of order n, a character is a sum of n-th roots of unity.
        Cyclotomic[] values = [.. column.Distinct().Select(number => Pool[number])];
        int conductor = Cyclotomic.CommonConductor(values);
        bool areSumsOfRoots = route.Powers.Order(leader) % conductor == 0 && Array.TrueForAll(values, value => value.Denominator.IsOne);
        Require(column.Length == route.Count && areSumsOfRoots, "integrality");
        if (conductor > 1 || classes.Length > 1)
        {
            FillConjugates(leader);
        }

        int[] exponents = [.. values.SelectMany(ExponentsOf).Distinct()];
        BigInteger elements = classes.Length * route.Sizes[leader];
        families.Add(new Family(leader, elements, conductor, exponents, width, values.Max(value => value.CoefficientSize)));
        width += exponents.Length;

        IEnumerable<int> ExponentsOf(Cyclotomic value) =>
            value.Terms.ToArray().Select(term => term.Exponent * (conductor / value.Conductor));
    }

    /// <summary>
    /// Spreads a leader's column over its family: χ(g^k) is χ(g) with E(n) replaced by E(n)^k. The rule is checked on every class of
    /// the family for generators k of the units modulo n, and so holds for all units.
    /// </summary>
    private void FillConjugates(int leader)
    {
        List<int> generators = PowerMaps.GeneratorsOfUnits(route.Powers.Order(leader));
        List<int> filled = [leader];
        for (int next = 0; next < filled.Count; next++)
        {
            Work.Checkpoint();
            int source = filled[next];
            foreach (int unit in generators)
            {
                int target = route.Powers.Power(source, unit);
                int[] image = Array.ConvertAll(Columns[source], number => Pool.Galois(number, unit));
                if (Columns[target] is null)
                {
                    Columns[target] = image;
                    filled.Add(target);
                }

                Require(Columns[target].AsSpan().SequenceEqual(image) && route.Sizes[target] == route.Sizes[leader], "Galois conjugates");
            }
        }
    }

    /// <summary>
    /// |G|·⟨χ, ψ⟩ is an integer, and the bound here covers its distance from the right value, which is 0 or |G|.
    /// So if the two agree modulo primes whose product is above the bound, they are equal.
    /// </summary>
    private void CheckOrthogonality()
    {
        BigInteger bound = families.Aggregate(order, (sum, family) => sum + (family.Elements * BigInteger.Pow(family.ValueBound, 2)));
        foreach (PrimeField field in FieldsWithProductAbove(bound))
        {
            Work.Report("Orthogonality");
            ModMatrix products = InnerProducts(field, Pool, route.Count, leader => Columns[leader]);
            Require(products.Entries.SequenceEqual(ModMatrix.Identity(field, route.Count).Entries), "orthogonality");
        }
    }

    /// <summary>The fields of primes that do not divide the group's order, until their product is above a bound.</summary>
    private IEnumerable<PrimeField> FieldsWithProductAbove(BigInteger bound)
    {
        BigInteger product = 1;
        foreach (PrimeField field in PrimeField.Descending(1).Where(field => field.From(order) != 0))
        {
            yield return field;
            product *= field.Prime;
            if (product > bound)
            {
                break;
            }
        }
    }

    /// <summary>
    /// The matrix of ⟨χ, f⟩, with a row for each character χ and a column for each function f. If χ = Σ c_a·E(n)^a on a leader g, its
    /// family adds Σ c_a·m_a, where m_a is the family's share of the group times the mean of the conjugates of E(n)^a·f̄(g).
    /// </summary>
    private ModMatrix InnerProducts(PrimeField field, ValuePool pool, int count, Func<int, int[]> columnAt)
    {
        var coefficients = new ModMatrix(field, route.Count, width);
        var weightedMeans = new ModMatrix(field, count, width);
        uint inverseOfOrder = field.Invert(field.From(order));
        foreach (Family family in families)
        {
            Work.Checkpoint();
            int n = family.Conductor;
            uint[] means = MeansOfConjugates(field, n);
            uint share = field.Multiply(inverseOfOrder, field.From(family.Elements));
            ModVector.Scale(field, means, share);
            FillFamily(coefficients, family, Pool, Columns[family.Leader], (a, b) => a == b ? 1u : 0);
            FillFamily(weightedMeans, family, pool, columnAt(family.Leader), (a, b) => means[a >= b ? a - b : a - b + n]);
        }

        return coefficients * weightedMeans.Transpose();
    }

    /// <summary>What inner products need to know of a family of classes.</summary>
    /// <param name="Leader">Its first class.</param>
    /// <param name="Elements">The number of elements in all its classes.</param>
    /// <param name="Conductor">The least n for which the leader's column is made of powers of E(n).</param>
    /// <param name="Exponents">The exponents of the powers that occur.</param>
    /// <param name="Offset">Where the family's part of a row starts, in the factors of the matrix product.</param>
    /// <param name="ValueBound">A bound on the absolute values of the characters on the family.</param>
    private sealed record Family(int Leader, BigInteger Elements, int Conductor, int[] Exponents, int Offset, BigInteger ValueBound);
}
