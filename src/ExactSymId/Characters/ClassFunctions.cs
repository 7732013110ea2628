using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// Functions on a group's classes, as vectors modulo a prime that is large enough to give back a character's exact values.
/// A vector lists the classes by rising size, so that the pivots of a space are the cheapest classes that split it.
/// A class is called rational when its family (see <see cref="PowerMaps"/>) has no other; all characters are integers there.
/// </summary>
internal sealed class ClassFunctions
{
    /// <summary>The least prime that is used. It is large, so that chance rarely wastes a draw, yet among the quick ones.</summary>
    private const int LeastPrime = PrimeField.KernelPrimeBound / 4;

    private readonly GeneralRoute route;
    private readonly HashSet<int> rationalClasses;

    // The route's index of the class at each place of a vector, and the way back.
    private readonly int[] classAt;
    private readonly int[] placeOf;

    // By place: the class's size over the group's order, and the place of the class of inverses.
    private readonly uint[] shares;
    private readonly int[] placeOfInverse;

    private readonly Dictionary<int, uint[]> powersOfRoot = [];

    public ClassFunctions(GeneralRoute route, PrimeField field)
    {
        this.route = route;
        Field = field;
        rationalClasses = [.. route.Powers.Families.Where(family => family.Length == 1).Select(family => family[0])];
        classAt = [.. Enumerable.Range(0, route.Count).OrderBy(index => route.Sizes[index])];
        placeOf = Permutation.Wrap(classAt).Inverse().Images;
        shares = Array.ConvertAll(classAt, index => field.Invert(field.From(route.Chain.Order / route.Sizes[index])));
        placeOfInverse = PlacesOfPowers(-1);
    }

    public PrimeField Field { get; }

    /// <summary>
    /// The fields of the primes above 2√|G| that do not divide |G|, and that have the roots of unity which the irrational classes need.
    /// </summary>
    /// <exception cref="LimitExceededException">There is none.</exception>
    public static IEnumerable<PrimeField> Fields(GeneralRoute route)
    {
        BigInteger order = route.Chain.Order;
        BigInteger least = (2 * Integers.FloorSqrt(order)) + 2;
        BigInteger conductor = route.Powers.Families
            .Where(family => family.Length > 1)
            .Aggregate(BigInteger.One, (lcm, family) => Integers.Lcm(lcm, route.Powers.Order(family[0])));
        BigInteger firstMultiple = ((BigInteger.Max(least, LeastPrime) / conductor) + 1) * conductor;
        bool hasOne = false;
        for (BigInteger p = firstMultiple + 1; p < Limits.CharacterTablePrime; p += conductor)
        {
            if (Integers.IsPrime((int)p) && !(order % p).IsZero)
            {
                hasOne = true;
                yield return new PrimeField((int)p, (int)conductor);
            }
        }

        if (!hasOne)
        {
            throw new LimitExceededException(
                $"The character table needs a prime above {least} that is 1 modulo {conductor}, past the limit of 2^31. {TableLimits.Mend}");
        }
    }

    /// <summary>The route's index of the class at a place of the vectors.</summary>
    public int ClassAt(int place) => classAt[place];

    public bool IsRational(int index) => rationalClasses.Contains(index);

    /// <summary>The vector of some counts, which are given in the route's order of the classes.</summary>
    public uint[] FromCounts(uint[] counts) =>
        Array.ConvertAll(classAt, index => counts[index] < Field.Prime ? counts[index] : counts[index] % Field.Prime);

    /// <summary>The vector of a virtual character, from its exact values on the leaders. Those on a family are Galois conjugates.</summary>
    public uint[] FromLeaders(Cyclotomic[] values)
    {
        uint[] vector = new uint[route.Count];
        for (int family = 0; family < values.Length; family++)
        {
            Cyclotomic value = values[family];
            int[] classes = route.Powers.Families[family];
            uint[] roots = PowersOfRoot(value.Conductor);
            foreach ((int exponent, BigInteger numerator) in value.Terms)
            {
                uint coefficient = Field.From(numerator);
                foreach (int index in classes)
                {
                    uint root = roots[(long)exponent * route.Powers.ExponentOfLeader(index) % roots.Length];
                    vector[placeOf[index]] = Field.Add(vector[placeOf[index]], Field.Multiply(coefficient, root));
                }
            }
        }

        return vector;
    }

    /// <summary>⟨a, b⟩, the mean of a(g)·b(g⁻¹) over the group, for which the irreducible characters are orthonormal.</summary>
    public uint InnerProduct(uint[] a, uint[] b) => ModVector.Dot(Field, a, Dual(b));

    /// <summary>The vector whose dot product with any a is ⟨a, b⟩.</summary>
    public uint[] Dual(uint[] b) => Product(shares, Rearranged(b, placeOfInverse));

    /// <summary>The function a(g)·b(g).</summary>
    public uint[] Product(uint[] a, uint[] b)
    {
        PrimeField field = Field;
        uint[] product = new uint[a.Length];
        for (int i = 0; i < product.Length; i++)
        {
            product[i] = field.Multiply(a[i], b[i]);
        }

        return product;
    }

    /// <summary>The function a(g^exponent).</summary>
    public uint[] OnPowers(uint[] a, int exponent) => Rearranged(a, PlacesOfPowers(exponent));

    /// <summary>Whether |χ(g)| ≤ χ(1) and χ(g)² ≤ |G|/|class of g| on the rational classes, as for every irreducible character.</summary>
    public bool ObeysCharacterBounds(uint[] function) => rationalClasses.All(index =>
    {
        long size = Math.Abs(Field.ToSigned(function[placeOf[index]]));
        uint degree = function[0];
        return size <= degree && size * size * route.Sizes[index] <= route.Chain.Order;
    });

    /// <summary>
    /// The exact values of some characters on a class. On a rational class they are integers below half the prime. Otherwise each is
    /// the sum of the element's eigenvalues in the representation, whose multiplicities are integers below the prime.
    /// </summary>
    public Cyclotomic[] ExactValues(List<uint[]> characters, int index)
    {
        if (IsRational(index))
        {
            return [.. characters.Select(character => (Cyclotomic)Field.ToSigned(character[placeOf[index]]))];
        }

        int[] placesOfPowers = [.. Enumerable.Range(0, route.Powers.Order(index)).Select(e => placeOf[route.Powers.Power(index, e)])];
        List<Func<int, uint>> residues = characters.ConvertAll<Func<int, uint>>(character => place => character[place]);
        ModMatrix multiplicities = Eigenvalues.Count(Field, placesOfPowers, residues);

        // Many characters share a value, and its normal form is costly.
        Dictionary<uint[], Cyclotomic> known = new(ResidueOrbit.Comparer);
        var values = new Cyclotomic[characters.Count];
        for (int i = 0; i < values.Length; i++)
        {
            uint[] counts = multiplicities.Row(i).ToArray();
            if (!known.TryGetValue(counts, out values[i]))
            {
                values[i] = Cyclotomic.FromPowers(Array.ConvertAll(counts, count => (BigInteger)count), BigInteger.One);
                known[counts] = values[i];
            }
        }

        return values;
    }

    private static uint[] Rearranged(uint[] vector, int[] places)
    {
        uint[] result = new uint[places.Length];
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = vector[places[i]];
        }

        return result;
    }

    /// <summary>For the class at each place, the place of the class of its members' powers.</summary>
    private int[] PlacesOfPowers(int exponent) => Array.ConvertAll(classAt, index => placeOf[route.Powers.Power(index, exponent)]);

    /// <summary>The residues of 1, E(n), E(n)², ….</summary>
    private uint[] PowersOfRoot(int n)
    {
        if (!powersOfRoot.TryGetValue(n, out uint[]? powers))
        {
            uint root = Field.RootOfUnity(n);
            powers = new uint[n];
            powers[0] = 1;
            for (int e = 1; e < n; e++)
            {
                powers[e] = Field.Multiply(powers[e - 1], root);
            }

            powersOfRoot[n] = powers;
        }

        return powers;
    }
}
