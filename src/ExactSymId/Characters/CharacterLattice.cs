using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// Finds irreducible characters as the shortest integer combinations of characters that are easy to write down (proofs/characters.md).
/// <para>
/// The norm ⟨v, v⟩ of a virtual character v = Σ m_χ·χ is Σ m_χ². So one of norm 1 is an irreducible, up to its sign. Each character
/// that is offered loses its copies of the known irreducibles, and the rest joins a <see cref="ReducedLattice"/>, in which
/// vectors of norm 1 show up once enough has been offered. No class is ever listed.
/// </para>
/// </summary>
internal sealed class CharacterLattice
{
    /// <summary>The search among products ends when this many in a row were in the lattice already.</summary>
    private const int FruitlessProducts = 16;

    /// <summary>It also ends after this many products for each class.</summary>
    private const int MostProductsPerClass = 20;

    private readonly GeneralRoute route;
    private readonly VirtualCharacters arithmetic;
    private readonly RandomSource random;
    private readonly ReducedLattice remainders;

    /// <summary>The known irreducibles, by rising degree.</summary>
    private readonly List<(uint[][] Character, uint[][] Dual)> irreducibles = [];

    public CharacterLattice(GeneralRoute route, VirtualCharacters arithmetic, RandomSource random)
    {
        this.route = route;
        this.arithmetic = arithmetic;
        this.random = random;
        remainders = new ReducedLattice(arithmetic, route.Count, route.Budget);
    }

    public bool IsComplete => irreducibles.Count == route.Count;

    /// <summary>The irreducibles that are known, modulo the first prime.</summary>
    public IEnumerable<uint[]> Irreducibles => irreducibles.Select(irreducible => irreducible.Character[0]);

    /// <summary>Offers characters of norm at most |G|, each by its values on the leaders. False if the lattice held them all.</summary>
    public bool Offer(IEnumerable<Cyclotomic[]> characters)
    {
        bool hasGrown = false;
        foreach (Cyclotomic[] values in characters.TakeWhile(_ => !IsComplete))
        {
            hasGrown |= Offer(arithmetic.FromLeaders(values));
        }

        return hasGrown;
    }

    /// <summary>Offers random products and powers of the known characters, of which there must be one, while they bring something new.</summary>
    public void OfferProducts()
    {
        int fruitless = 0;
        for (int offered = 0; offered < MostProductsPerClass * route.Count; offered++)
        {
            if (IsComplete || fruitless == FruitlessProducts)
            {
                return;
            }

            bool hasGrown = RandomProduct() is { } product && Offer(product);
            fruitless = hasGrown ? 0 : fruitless + 1;
        }
    }

    private bool Offer(uint[][] character)
    {
        Work.Report("Irreducible characters", irreducibles.Count, route.Count);
        route.Budget.Spend((long)route.Count * route.Count);
        foreach ((uint[][] irreducible, uint[][] dual) in irreducibles)
        {
            arithmetic.RemoveCopies(character, irreducible, dual);
        }

        bool hasGrown = remainders.Add(character);
        while (remainders.TakeUnitVectors() is { Count: > 0 } units)
        {
            units.ForEach(AddIrreducible);
        }

        return hasGrown;
    }

    private void AddIrreducible(uint[][] unit)
    {
        arithmetic.MakeDegreePositive(unit);
        uint degree = unit[0][0];
        int position = irreducibles.FindLastIndex(known => known.Character[0][0] <= degree) + 1;
        irreducibles.Insert(position, (unit, arithmetic.Dual(unit)));
    }

    /// <summary>
    /// A new virtual character from one or two known ones; null if its norm might pass the capacity of the arithmetic.
    /// No value of a has a square above |G|·⟨a,a⟩. So |G|·⟨a,a⟩·⟨b,b⟩ bounds the norm of a·b, and with b = a those of the others.
    /// </summary>
    private uint[][]? RandomProduct()
    {
        // Factors of low degree give short products, so the first is the lesser of two draws.
        int known = irreducibles.Count + remainders.Count;
        int kind = random.Next(4);
        bool hasTwoFactors = kind >= 2;
        int second = random.Next(known);
        int first = hasTwoFactors ? Math.Min(random.Next(known), random.Next(known)) : second;
        (uint[][] a, long normOfA) = Known(first);
        (uint[][] b, long normOfB) = Known(second);
        if (route.Chain.Order * normOfA * normOfB > arithmetic.Capacity)
        {
            return null;
        }

        return kind switch
        {
            0 => arithmetic.ExteriorSquare(a),
            1 => arithmetic.OnPowers(a, RandomExponent()),
            _ => arithmetic.Product(a, b),
        };
    }

    /// <summary>An exponent from 2 up to just above the order of a random class.</summary>
    private int RandomExponent() => 2 + random.Next(route.Powers.Order(random.Next(route.Count)));

    /// <summary>The irreducibles, and after them the basis of the remainders.</summary>
    private (uint[][] Vector, long Norm) Known(int index) =>
        index < irreducibles.Count ? (irreducibles[index].Character, 1) : remainders[index - irreducibles.Count];
}
