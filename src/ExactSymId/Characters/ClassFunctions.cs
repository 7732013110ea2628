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
    /// <summary>The prime of the Dixon–Schneider method must lie below this.</summary>
    private const int PrimeLimit = int.MaxValue;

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

    public ClassFunctions(GeneralRoute route, PrimeField field)
    {
        this.route = route;
        Field = field;
        rationalClasses = [.. route.Powers.Families.Where(family => family.Length == 1).Select(family => family[0])];
        classAt = [.. Enumerable.Range(0, route.Count).OrderBy(index => route.Sizes[index])];
        placeOf = Permutation.Wrap(classAt).Inverse().Images;
        shares = Array.ConvertAll(classAt, index => field.Invert(field.From(route.Chain.Order / route.Sizes[index])));
        placeOfInverse = Array.ConvertAll(classAt, index => placeOf[route.Powers.Power(index, -1)]);
    }

    public PrimeField Field { get; }

    /// <summary>A prime above 2√|G| that does not divide |G|, with the roots of unity that the irrational classes need.</summary>
    public static PrimeField ChooseField(GeneralRoute route)
    {
        BigInteger order = route.Chain.Order;
        BigInteger least = (2 * Integers.FloorSqrt(order)) + 2;
        BigInteger conductor = route.Powers.Families
            .Where(family => family.Length > 1)
            .Aggregate(BigInteger.One, (lcm, family) => Integers.Lcm(lcm, route.Powers.Order(family[0])));
        BigInteger firstMultiple = ((BigInteger.Max(least, LeastPrime) / conductor) + 1) * conductor;
        for (BigInteger p = firstMultiple + 1; p < PrimeLimit; p += conductor)
        {
            if (Integers.IsPrime((int)p) && !(order % p).IsZero)
            {
                return new PrimeField((int)p, (int)conductor);
            }
        }

        throw new LimitExceededException(
            $"The Dixon-Schneider method needs a prime above {least} that is 1 modulo {conductor}, past the limit of 2^31. "
            + TableLimits.Mend);
    }

    /// <summary>The route's index of the class at a place of the vectors.</summary>
    public int ClassAt(int place) => classAt[place];

    /// <summary>The vector of some counts, which are given in the route's order of the classes.</summary>
    public uint[] FromCounts(uint[] counts) =>
        Array.ConvertAll(classAt, index => counts[index] < Field.Prime ? counts[index] : counts[index] % Field.Prime);

    /// <summary>⟨a, b⟩, the mean of a(g)·b(g⁻¹) over the group, for which the irreducible characters are orthonormal.</summary>
    public uint InnerProduct(uint[] a, uint[] b)
    {
        PrimeField field = Field;
        uint sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            uint product = field.Multiply(a[i], b[placeOfInverse[i]]);
            sum = field.Add(sum, field.Multiply(shares[i], product));
        }

        return sum;
    }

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
        if (rationalClasses.Contains(index))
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
}
