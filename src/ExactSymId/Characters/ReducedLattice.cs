using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ExactSymId.Characters;

/// <summary>
/// A basis of short vectors for the integer combinations of some virtual characters, kept by the method of Lenstra, Lenstra and Lovász.
/// </summary>
/// <remarks>
/// <para>
/// Write b*ᵢ for the part of the basis vector bᵢ that is orthogonal to those before it. The method makes each vector short by subtracting
/// multiples of the earlier ones, and then moves it forward while that makes some b*ᵢ clearly shorter. A vector that depends on the
/// others ends as zero, and is dropped.
/// </para>
/// <para>
/// The vectors and their inner products are exact. Floating point only chooses the steps, from numbers that are worked out afresh from
/// the exact ones, as in Nguyen and Stehlé's variant. A <i>norm</i> here is the inner product of a vector with itself.
/// </para>
/// </remarks>
internal sealed class ReducedLattice
{
    /// <summary>A vector moves forward when that shrinks the norm of a b*ᵢ below this share.</summary>
    private const double ClearlyShorter = 0.99;

    /// <summary>A projection on an earlier b*ᵢ is short up to this multiple of it: a half, and some room for rounding errors.</summary>
    private const double ShortProjection = 0.51;

    /// <summary>Passes that go on shortening one vector past this number show that floating point has lost its way.</summary>
    private const int MostPasses = 50;

    /// <summary>So do more moves than this, for each pair of vectors.</summary>
    private const int MostMovesPerPair = 200;

    private readonly VirtualCharacters arithmetic;
    private readonly SearchBudget budget;
    private readonly int slots;
    private readonly List<Member> basis = [];

    /// <summary>Members that have left the basis. Their slots and arrays are used again.</summary>
    private readonly Stack<Member> spare = [];

    /// <summary>The norm of b*ᵢ, for each position i.</summary>
    private readonly double[] orthogonalNorms;

    /// <summary>At i, the norm of the part of the vector at hand that is orthogonal to the first i of the basis.</summary>
    private readonly double[] remainingNorms;

    /// <param name="arithmetic">The arithmetic of the vectors.</param>
    /// <param name="dimension">A bound on the dimension of their span.</param>
    /// <param name="budget">It counts the work.</param>
    public ReducedLattice(VirtualCharacters arithmetic, int dimension, SearchBudget budget)
    {
        this.budget = budget;
        this.arithmetic = arithmetic;
        slots = dimension + 1;
        orthogonalNorms = new double[slots];
        remainingNorms = new double[slots];
    }

    public int Count => basis.Count;

    /// <summary>A basis vector, which the caller must not change, and its norm.</summary>
    public (uint[][] Vector, long Norm) this[int position] => (basis[position].Vector, basis[position].Norm);

    /// <summary>Takes over a vector whose norm is within the arithmetic's capacity. False if the lattice held it already.</summary>
    public bool Add(uint[][] vector)
    {
        // Reduction may have lengthened a vector until its inner products are unsafe, or rounding may have let in a dependent one.
        if (basis.Count == slots || basis.Exists(member => member.Norm > arithmetic.Capacity))
        {
            Forget();
        }

        Member added = spare.Count > 0 ? spare.Pop() : new Member(basis.Count, slots);
        added.Vector = vector;
        added.KnownProjections = 0;
        basis.Add(added);
        uint[][] dual = arithmetic.Dual(vector);
        foreach (Member member in basis)
        {
            added.Products[member.Slot] = arithmetic.InnerProduct(member.Vector, dual);
        }

        ShareProducts(added);
        return ReduceFrom(basis.Count - 1);
    }

    /// <summary>Takes the vectors of norm 1 out of the basis. Those that stay are orthogonal to them.</summary>
    public List<uint[][]> TakeUnitVectors()
    {
        List<uint[][]> units = [];
        while (basis.FindIndex(member => member.Norm == 1) is int position and >= 0)
        {
            Member unit = basis[position];
            units.Add(unit.Vector);
            foreach (Member member in basis.Where(member => member != unit))
            {
                Subtract(member, member.Products[unit.Slot], unit);
                ShareProducts(member);
                member.KnownProjections = 0;
            }

            RemoveAt(position);
        }

        if (units.Count > 0)
        {
            ReduceFrom(0);
        }

        return units;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(double[] left, double[] right, int length)
    {
        ReadOnlySpan<Vector<double>> a = MemoryMarshal.Cast<double, Vector<double>>(left.AsSpan(0, length));
        ReadOnlySpan<Vector<double>> b = MemoryMarshal.Cast<double, Vector<double>>(right.AsSpan(0, length));
        Vector<double> sums = default;
        for (int i = 0; i < a.Length; i++)
        {
            sums += a[i] * b[i];
        }

        double sum = Vector.Sum(sums);
        for (int i = a.Length * Vector<double>.Count; i < length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>Drops all vectors, which costs time but never truth.</summary>
    private void Forget()
    {
        basis.Clear();
        spare.Clear();
    }

    /// <summary>Reduces a basis that is reduced before a position. False if its one further vector only shrank to zero.</summary>
    private bool ReduceFrom(int start)
    {
        try
        {
            return Reduce(start);
        }
        catch (ArithmeticException)
        {
            // A number has overflowed, or floating point has lost its way.
            Forget();
            return false;
        }
    }

    private bool Reduce(int position)
    {
        long steps = 0;
        long mostSteps = (long)MostMovesPerPair * slots * slots;
        bool hasChanged = false;
        while (position < basis.Count)
        {
            if (++steps > mostSteps)
            {
                throw new ArithmeticException("The vectors do not come to rest.");
            }

            Shorten(position);
            ShareProducts(basis[position]);
            if (basis[position].Norm == 0)
            {
                RemoveAt(position);
            }
            else
            {
                position = MoveForward(position) + 1;
                hasChanged = true;
            }
        }

        return hasChanged;
    }

    /// <summary>Subtracts earlier vectors from the one at a position, until its projections on their b*ᵢ are all short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shorten(int position)
    {
        Member member = basis[position];
        double[] projections = member.Projections;
        for (int pass = 0; pass < MostPasses; pass++)
        {
            // ⟨b, b*ⱼ⟩ is ⟨b, bⱼ⟩, less what comes from the projections of bⱼ on the earlier b*ᵢ.
            for (int j = member.KnownProjections; j < position; j++)
            {
                Member earlier = basis[j];
                member.OrthogonalProducts[j] = member.Products[earlier.Slot] - Dot(earlier.Projections, member.OrthogonalProducts, j);
                projections[j] = member.OrthogonalProducts[j] / orthogonalNorms[j];
            }

            long operations = (long)position * (position - member.KnownProjections) / 2;
            member.KnownProjections = position;
            for (int j = position - 1; j >= 0; j--)
            {
                if (Math.Abs(projections[j]) > ShortProjection)
                {
                    Member earlier = basis[j];
                    double multiple = Math.Round(projections[j]);
                    Subtract(member, checked((long)multiple), earlier);
                    operations += 3 * slots;
                    member.KnownProjections = 0;
                    for (int i = 0; i < j; i++)
                    {
                        projections[i] -= multiple * earlier.Projections[i];
                    }
                }
            }

            budget.Spend(operations + slots);
            if (member.KnownProjections == position || member.Norm == 0)
            {
                return;
            }
        }

        throw new ArithmeticException("A vector does not become short.");
    }

    /// <summary>Moves a short vector before each one whose b*ᵢ it would make clearly shorter, and returns its new position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MoveForward(int position)
    {
        Member member = basis[position];
        remainingNorms[0] = member.Norm;
        for (int j = 0; j < position; j++)
        {
            remainingNorms[j + 1] = remainingNorms[j] - (member.Projections[j] * member.OrthogonalProducts[j]);
        }

        int target = position;
        while (target > 0 && remainingNorms[target - 1] < ClearlyShorter * orthogonalNorms[target - 1])
        {
            target--;
        }

        orthogonalNorms[target] = remainingNorms[target];
        if (target < position)
        {
            basis.RemoveAt(position);
            basis.Insert(target, member);
            ForgetProjectionsFrom(target);
        }

        return target;
    }

    /// <summary>target −= multiple·source. Only the target's own list of inner products follows, until it is shared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Subtract(Member target, long multiple, Member source)
    {
        Span<long> products = target.Products.AsSpan(0, basis.Count + spare.Count);
        long[] sourceProducts = source.Products;
        checked
        {
            // With t′ = t − m·s, the loop turns ⟨t,t⟩ into ⟨t′,t⟩. Then ⟨t′,t′⟩ = ⟨t′,t⟩ − m·⟨t′,s⟩.
            sourceProducts[target.Slot] = products[source.Slot];
            for (int slot = 0; slot < products.Length; slot++)
            {
                products[slot] -= multiple * sourceProducts[slot];
            }

            products[target.Slot] -= multiple * products[source.Slot];
        }

        arithmetic.Subtract(target.Vector, multiple, source.Vector);
    }

    /// <summary>Copies a member's inner products to the lists of the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ShareProducts(Member changed)
    {
        foreach (Member other in basis)
        {
            other.Products[changed.Slot] = changed.Products[other.Slot];
        }
    }

    /// <summary>Removes a member that is orthogonal to all the others, so the entries for its slot are zero.</summary>
    private void RemoveAt(int position)
    {
        Array.Clear(basis[position].Products);
        spare.Push(basis[position]);
        basis.RemoveAt(position);
        ForgetProjectionsFrom(position);
    }

    /// <summary>A change at a position changes the b*ᵢ from there on.</summary>
    private void ForgetProjectionsFrom(int position)
    {
        for (int i = position; i < basis.Count; i++)
        {
            basis[i].KnownProjections = Math.Min(basis[i].KnownProjections, position);
        }
    }

    /// <summary>A vector b of the basis. Its slot stays the same as its position changes.</summary>
    private sealed class Member(int slot, int slots)
    {
        public int Slot => slot;

        public uint[][] Vector { get; set; } = [];

        /// <summary>The exact inner product with the member in each slot.</summary>
        public long[] Products { get; } = new long[slots];

        public long Norm => Products[slot];

        /// <summary>⟨b, b*ⱼ⟩ for each earlier position j.</summary>
        public double[] OrthogonalProducts { get; } = new double[slots];

        /// <summary>⟨b, b*ⱼ⟩/⟨b*ⱼ, b*ⱼ⟩ for each earlier position j.</summary>
        public double[] Projections { get; } = new double[slots];

        /// <summary>For how many positions those two are up to date.</summary>
        public int KnownProjections { get; set; }
    }
}
