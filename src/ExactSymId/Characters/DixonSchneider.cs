using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// Finds the irreducible characters of a group modulo a prime, from its classes (proofs/characters.md).
/// <para>
/// The sum of a class acts as a scalar in an irreducible representation. So each character, as a vector of values, is an eigenvector
/// of every <see cref="ClassMatrix"/>. The method starts from the space of all class functions and cuts it into the eigenspaces of
/// one class matrix after another. Every piece is spanned by characters, so a piece of dimension 1 is a character up to scale.
/// </para>
/// </summary>
internal sealed class DixonSchneider
{
    /// <summary>About how many operations of a <see cref="SearchBudget"/> a step takes.</summary>
    private const int OperationsPerStep = 200;

    private readonly GeneralRoute route;
    private readonly ClassFunctions functions;
    private readonly ClassMatrix classMatrix;
    private readonly RandomSource random;
    private readonly PrimeField field;

    /// <summary>
    /// The degrees that are possible, by their squares modulo the prime. A degree is at most √|G|, which is below half the prime,
    /// so its square determines it.
    /// </summary>
    private readonly Dictionary<uint, uint> degreeOfSquare;

    /// <summary>
    /// The spaces that hold several characters, each as the rows of a reduced echelon form, by their second pivots.
    /// A piece's second pivot comes after its parent's, so in this order no class is listed twice.
    /// </summary>
    private readonly PriorityQueue<ModMatrix, int> unsplit = new();

    public DixonSchneider(GeneralRoute route, ClassFunctions functions, RandomSource random)
    {
        this.route = route;
        this.functions = functions;
        this.random = random;
        field = functions.Field;
        classMatrix = new ClassMatrix(route);
        degreeOfSquare = PossibleDegrees(route).ToDictionary(degree => field.Reduce((ulong)(degree * degree)), degree => (uint)degree);
        Accept(ModMatrix.Identity(field, route.Count));
    }

    /// <summary>The irreducible characters that are known, as vectors of residues.</summary>
    public List<uint[]> Characters { get; } = [];

    public bool IsComplete => unsplit.Count == 0;

    /// <summary>Splits spaces while each takes at most so many steps. A step is one member of a class, for one row of its matrix.</summary>
    public void SplitWithin(long stepsEachSplit)
    {
        while (!IsComplete && StepsOfNextSplit() <= stepsEachSplit)
        {
            SplitNext();
        }
    }

    /// <summary>Splits all the spaces that are left, or refuses before a split that would pass the budget.</summary>
    public void Finish()
    {
        while (!IsComplete)
        {
            SplitNext();
        }
    }

    /// <summary>Takes irreducibles that were found in another way. Each space keeps the part that is orthogonal to them.</summary>
    public void Adopt(IEnumerable<uint[]> irreducibles)
    {
        List<uint[]> fresh = [.. irreducibles.Except(Characters, ResidueOrbit.Comparer)];
        if (fresh.Count == 0)
        {
            return;
        }

        Characters.AddRange(fresh);
        ModMatrix duals = ModMatrix.FromRows(field, route.Count, fresh.Select(functions.Dual));
        ModMatrix[] spaces = [.. unsplit.UnorderedItems.Select(item => item.Element)];
        unsplit.Clear();
        foreach (ModMatrix space in spaces)
        {
            ModMatrix orthogonalCombinations = (duals * space.Transpose()).Kernel();
            if (orthogonalCombinations.Rows > 0)
            {
                Accept((orthogonalCombinations * space).ReducedEchelon(out _));
            }
        }
    }

    /// <summary>The divisors of |G| up to its square root. The primes of |G| are the prime orders of its elements.</summary>
    private static List<long> PossibleDegrees(GeneralRoute route)
    {
        BigInteger order = route.Chain.Order;
        long largest = (long)Integers.FloorSqrt(order);
        IEnumerable<int> elementOrders = route.Powers.Families.Select(family => route.Powers.Order(family[0]));
        List<long> degrees = [1];
        foreach (int prime in elementOrders.Distinct().Where(Integers.IsPrime))
        {
            long[] coprime = [.. degrees];
            for (long power = prime; power <= largest && (order % power).IsZero; power *= prime)
            {
                degrees.AddRange(coprime.Select(degree => degree * power).Where(degree => degree <= largest));
            }
        }

        return degrees;
    }

    private void SplitNext()
    {
        Work.Report("Irreducible characters", Characters.Count, route.Count);
        route.Budget.Spend(OperationsPerStep * StepsOfNextSplit());
        SplitByClassMatrix(unsplit.Dequeue());
    }

    private BigInteger StepsOfNextSplit()
    {
        unsplit.TryPeek(out ModMatrix? space, out int secondPivot);
        return route.Sizes[functions.ClassAt(secondPivot)] * space!.Rows;
    }

    /// <summary>Takes the characters from a space if it is small enough to show them, and otherwise keeps it to be split.</summary>
    private void Accept(ModMatrix space)
    {
        if (space.Rows == 1)
        {
            // The row is u = χ/χ(1), and ⟨u, u⟩ = 1/χ(1)².
            uint[] character = space.Row(0).ToArray();
            uint degreeSquared = field.Invert(functions.InnerProduct(character, character));
            ModVector.Scale(field, character, degreeOfSquare[degreeSquared]);
            Characters.Add(character);
        }
        else if (space.Rows == 2 && TrySplitPlane(space.Row(0).ToArray(), space.Row(1).ToArray()) is { } pair)
        {
            Characters.AddRange(pair);
        }
        else
        {
            unsplit.Enqueue(space, space.LeadingColumns()[1]);
        }
    }

    /// <summary>
    /// The first pivot of a space is the identity. Its characters do not all have the same χ(g)/χ(1) on the class of the second
    /// pivot, so that class's matrix has several eigenvalues on the space.
    /// </summary>
    private void SplitByClassMatrix(ModMatrix space)
    {
        // A vector of the space is determined by its entries at the pivots, so only those rows of the matrix are needed.
        int[] pivots = space.LeadingColumns();
        int splittingClass = functions.ClassAt(pivots[1]);
        IEnumerable<uint[]> counts = pivots.Select(pivot => classMatrix.Row(splittingClass, functions.ClassAt(pivot)));
        ModMatrix rows = ModMatrix.FromRows(field, space.Columns, counts.Select(functions.FromCounts));

        // The basis of the whole space is the identity matrix, which needs no products.
        bool isWhole = space.Rows == space.Columns;
        ModMatrix restriction = isWhole ? rows : rows * space.Transpose();

        // The eigenvalues are |K|·χ(g)/χ(1), for g in the class K. On a rational class they are integers of size at most |K|.
        BigInteger? integerBound = functions.IsRational(splittingClass) ? route.Sizes[splittingClass] : null;
        foreach (ModMatrix eigenspace in Eigenspaces.Of(restriction, integerBound, random))
        {
            Accept(isWhole ? eigenspace : eigenspace * space);
        }
    }

    /// <summary>
    /// The two characters of a plane, with no class matrix; or null if orthogonality leaves more than one possibility.
    /// Take a basis with a(1) = 1, b(1) = 0 and ⟨a,b⟩ = 0. The characters, of degrees d and e, are then d·a + e·t·b and e·a − d·t·b,
    /// where d² + e² = 1/⟨a,a⟩ and t² = ⟨a,a⟩/⟨b,b⟩. Every such d, e and t is tried, and the true ones are never discarded.
    /// </summary>
    private uint[][]? TrySplitPlane(uint[] firstRow, uint[] b)
    {
        uint normOfB = functions.InnerProduct(b, b);
        if (normOfB == 0)
        {
            return null;
        }

        uint shareOfB = field.Multiply(functions.InnerProduct(firstRow, b), field.Invert(normOfB));
        uint[] a = Combine(1, firstRow, field.Negate(shareOfB), b);
        uint sumOfSquares = field.Invert(functions.InnerProduct(a, a));
        uint tSquared = field.Invert(field.Multiply(sumOfSquares, normOfB));
        List<uint> squareRoots = new ModPolynomial(field, field.Negate(tSquared), 0, 1).Roots(random);

        List<uint[][]> possible = [];
        foreach ((uint dSquared, uint d) in degreeOfSquare)
        {
            if (!degreeOfSquare.TryGetValue(field.Subtract(sumOfSquares, dSquared), out uint e) || d > e)
            {
                continue;
            }

            // With equal degrees the other root only swaps the two.
            foreach (uint t in squareRoots.Take(d == e ? 1 : 2))
            {
                uint[] first = Combine(d, a, field.Multiply(e, t), b);
                uint[] second = Combine(e, a, field.Negate(field.Multiply(d, t)), b);
                if (functions.ObeysCharacterBounds(first) && functions.ObeysCharacterBounds(second))
                {
                    possible.Add([first, second]);
                }
            }
        }

        return possible.Count == 1 ? possible[0] : null;
    }

    /// <summary>s·a + t·b.</summary>
    private uint[] Combine(uint s, uint[] a, uint t, uint[] b)
    {
        uint[] sum = [.. a];
        ModVector.Scale(field, sum, s);
        ModVector.AddScaled(field, sum, b, t);
        return sum;
    }
}
