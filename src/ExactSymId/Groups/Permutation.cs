using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// An immutable permutation of the points 0 … Degree − 1, which text numbers from 1. It acts on the state by
/// e_i → e_g(i), and <c>a * b</c> applies b first, as the product of the matrices does (GAP's product applies a first).
/// </summary>
/// <example><code>
/// var shift = new Permutation([1, 2, 0]);
/// Permutation swap = Permutation.FromCycles(3, [0, 1]);
/// Console.WriteLine(shift);          // (1,2,3)
/// Console.WriteLine(shift * swap);   // (1,3)
/// </code></example>
public sealed class Permutation : IEquatable<Permutation>
{
    private readonly int[] images;

    /// <summary>The permutation that sends each point i to images[i].</summary>
    /// <param name="images">Each of 0 … n − 1 once.</param>
    /// <exception cref="InvalidInputException">An image repeats or is out of range.</exception>
    public Permutation(IEnumerable<int> images)
    {
        ArgumentNullException.ThrowIfNull(images);
        this.images = [.. images];
        bool[] taken = new bool[Degree];
        foreach (int image in this.images)
        {
            if ((uint)image >= Degree || taken[image])
            {
                throw new InvalidInputException($"The image {image} repeats or is out of range. List each of 0 to {Degree - 1} once.");
            }

            taken[image] = true;
        }
    }

    private Permutation(int[] images) => this.images = images;

    /// <summary>The number of points, fixed ones included.</summary>
    public int Degree => images.Length;

    /// <summary>Whether every point is fixed.</summary>
    public bool IsIdentity => FirstMoved(images) < 0;

    /// <summary>The least positive power that is the identity.</summary>
    public BigInteger Order
    {
        get
        {
            BigInteger order = 1;
            foreach (int[] cycle in Cycles())
            {
                order = Integers.Lcm(order, cycle.Length);
            }

            return order;
        }
    }

    /// <summary>Whether this is a product of an even number of swaps.</summary>
    public bool IsEven => Cycles().Count(cycle => cycle.Length % 2 == 0) % 2 == 0;

    /// <summary>The images of the points. Never write to them.</summary>
    internal int[] Images => images;

    /// <summary>The image of a point.</summary>
    /// <param name="point">A point, from 0.</param>
    public int this[int point] => images[point];

    /// <summary>The composition that applies <paramref name="right"/> first.</summary>
    /// <exception cref="DimensionMismatchException">The degrees differ.</exception>
    public static Permutation operator *(Permutation left, Permutation right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        if (left.Degree != right.Degree)
        {
            throw new DimensionMismatchException(
                $"Permutations of {left.Degree} and of {right.Degree} points have no product. Give both the same degree.");
        }

        int[] product = new int[left.Degree];
        Compose(left.images, right.images, product);
        return new(product);
    }

    /// <summary>Whether two permutations have the same degree and images.</summary>
    public static bool operator ==(Permutation? left, Permutation? right) => left?.Equals(right) ?? right is null;

    /// <summary>Whether two permutations differ.</summary>
    public static bool operator !=(Permutation? left, Permutation? right) => !(left == right);

    /// <summary>The permutation that fixes every one of a number of points.</summary>
    /// <example><code>Console.WriteLine(Permutation.Identity(3));   // ()</code></example>
    public static Permutation Identity(int degree) => new(Range(degree));

    /// <summary>The permutation with some disjoint cycles. Each point of a cycle goes to the next, and the last to the first.</summary>
    /// <param name="degree">The number of points, fixed ones included.</param>
    /// <param name="cycles">The cycles. Their points count from 0, although text shows them from 1.</param>
    /// <exception cref="InvalidInputException">A point repeats or is out of range.</exception>
    /// <example><code>Console.WriteLine(Permutation.FromCycles(5, [0, 1], [2, 3, 4]));   // (1,2)(3,4,5)</code></example>
    public static Permutation FromCycles(int degree, params IEnumerable<IEnumerable<int>> cycles)
    {
        ArgumentNullException.ThrowIfNull(cycles);
        GroupLimits.CheckDimension(degree);
        int[] images = Range(degree);
        bool[] used = new bool[degree];
        foreach (IEnumerable<int> cycle in cycles)
        {
            int[] points = [.. cycle];
            for (int i = 0; i < points.Length; i++)
            {
                int point = points[i];
                if (point < 0 || point >= degree)
                {
                    throw new InvalidInputException($"The point {point} is out of range. Points count from 0, so give 0 to {degree - 1}.");
                }

                if (used[point])
                {
                    throw new InvalidInputException($"The point {point} comes twice. Give disjoint cycles, or multiply permutations.");
                }

                used[point] = true;
                images[point] = points[(i + 1) % points.Length];
            }
        }

        return new(images);
    }

    /// <summary>A copy of the images of the points 0 … Degree − 1, as the constructor takes them.</summary>
    /// <example><code>Console.WriteLine(string.Join(' ', Permutation.FromCycles(3, [0, 2]).ToArray()));   // 2 1 0</code></example>
    public int[] ToArray() => [.. images];

    /// <summary>The cycles of length 2 or more, as <see cref="FromCycles"/> takes them. Each starts with its least point.</summary>
    /// <example><code>Console.WriteLine(new Permutation([1, 0, 3, 2, 4]).ToCycles().Count);   // 2</code></example>
    public IReadOnlyList<IReadOnlyList<int>> ToCycles() => [.. Cycles().Select(cycle => cycle.AsReadOnly())];

    /// <summary>The permutation that undoes this one.</summary>
    /// <example><code>Console.WriteLine(new Permutation([1, 2, 0]).Inverse());   // (1,3,2)</code></example>
    public Permutation Inverse()
    {
        int[] inverse = new int[Degree];
        for (int i = 0; i < images.Length; i++)
        {
            inverse[images[i]] = i;
        }

        return new(inverse);
    }

    /// <summary>This permutation to an integer power, which may be zero or negative.</summary>
    /// <example><code>Console.WriteLine(new Permutation([1, 2, 3, 0]).Pow(2));   // (1,3)(2,4)</code></example>
    public Permutation Pow(BigInteger exponent)
    {
        int[] power = Range(Degree);
        foreach (int[] cycle in Cycles())
        {
            int shift = (int)(exponent % cycle.Length) + cycle.Length;
            for (int i = 0; i < cycle.Length; i++)
            {
                power[cycle[i]] = cycle[(i + shift) % cycle.Length];
            }
        }

        return new(power);
    }

    /// <inheritdoc/>
    public bool Equals(Permutation? other) => other is not null && images.AsSpan().SequenceEqual(other.images);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Permutation);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        ulong hash = 0;
        foreach (int image in images)
        {
            hash = (hash + (uint)image + 1) * 0x9E3779B97F4A7C15;
            hash ^= hash >> 32;
        }

        return (int)hash;
    }

    /// <summary>GAP's cycles, such as <c>(1,2)(3,4,5)</c>, and <c>()</c> for the identity.</summary>
    public override string ToString() => CycleText(Cycles());

    /// <summary>Writes cycles as GAP does, with the points counted from 1.</summary>
    internal static string CycleText(List<int[]> cycles)
    {
        var text = new StringBuilder();
        foreach (int[] cycle in cycles)
        {
            string[] points = Array.ConvertAll(cycle, point => (point + 1).ToString(CultureInfo.InvariantCulture));
            text.Append('(').AppendJoin(',', points).Append(')');
        }

        return text.Length == 0 ? "()" : text.ToString();
    }

    /// <summary>Takes over an array that is known to be a permutation, with no copy or check.</summary>
    internal static Permutation Wrap(int[] images) => new(images);

    /// <summary>The permutation with one cycle.</summary>
    internal static Permutation Cycle(int degree, params ReadOnlySpan<int> points)
    {
        int[] images = Range(degree);
        for (int i = 0; i < points.Length; i++)
        {
            images[points[i]] = points[(i + 1) % points.Length];
        }

        return new(images);
    }

    /// <summary>The points 0 … count − 1, which are also the images of the identity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static int[] Range(int count)
    {
        int[] points = new int[count];
        for (int i = 0; i < points.Length; i++)
        {
            points[i] = i;
        }

        return points;
    }

    /// <summary>result[i] = outer[inner[i]]. The result may be the inner array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void Compose(int[] outer, ReadOnlySpan<int> inner, Span<int> result)
    {
        result = result[..inner.Length];
        for (int i = 0; i < inner.Length; i++)
        {
            result[i] = outer[inner[i]];
        }
    }

    /// <summary>The least point that is not fixed, or −1.</summary>
    internal static int FirstMoved(int[] images)
    {
        for (int i = 0; i < images.Length; i++)
        {
            if (images[i] != i)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>The cycles of length 2 or more, each from its least point.</summary>
    internal List<int[]> Cycles()
    {
        List<int[]> cycles = [];
        List<int> cycle = [];
        bool[] seen = new bool[Degree];
        for (int start = 0; start < Degree; start++)
        {
            cycle.Clear();
            for (int point = start; !seen[point]; point = images[point])
            {
                seen[point] = true;
                cycle.Add(point);
            }

            if (cycle.Count > 1)
            {
                cycles.Add([.. cycle]);
            }
        }

        return cycles;
    }

    /// <summary>Acts on the points from an offset on, among a larger number of points.</summary>
    internal Permutation Embed(int offset, int degree)
    {
        int[] embedded = Range(degree);
        for (int i = 0; i < images.Length; i++)
        {
            embedded[offset + i] = offset + images[i];
        }

        return new(embedded);
    }

    /// <summary>Moves consecutive blocks of a size as this moves points.</summary>
    internal Permutation OnBlocks(int size)
    {
        int[] moved = new int[Degree * size];
        for (int i = 0; i < moved.Length; i++)
        {
            moved[i] = (images[i / size] * size) + (i % size);
        }

        return new(moved);
    }
}
