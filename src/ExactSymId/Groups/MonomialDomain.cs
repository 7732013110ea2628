using System.Collections.Concurrent;
using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// The orbits of the unit vectors under monomial matrices, those with one nonzero entry in each row and column.
/// Such a matrix takes each axis to an axis, so the orbits hold only multiples of unit vectors. On axis i they are
/// E(m)^k·w_i·e_i for k = 0 … m − 1, with a weight w_i and a modulus m that is constant on each orbit of axes.
/// Point start[i] + k is that vector. No search is needed to find them (proofs/groups.md).
/// </summary>
internal sealed class MonomialDomain : ActionDomain
{
    /// <summary>Past this dimension no chain that reaches the bound on the order would fit in memory.</summary>
    private const int LargestBoundedDimension = 5000;

    private readonly Cyclotomic[] weights;
    private readonly Cyclotomic[] inverseWeights;
    private readonly int[] modulus;
    private readonly int[] start;

    /// <summary>For each point, the axis that its vector lies on.</summary>
    private readonly int[] coordinateOf;
    private readonly ConcurrentDictionary<(int Order, int Exponent), Cyclotomic> roots = new();
    private int orbitCount;

    /// <exception cref="InfiniteGroupException">A product of the generators scales a coordinate by no root of unity.</exception>
    public MonomialDomain(int dimension, IReadOnlyList<GroupElement> generators)
    {
        weights = new Cyclotomic[dimension];
        inverseWeights = new Cyclotomic[dimension];
        modulus = new int[dimension];
        start = new int[dimension];
        coordinateOf = NumberPoints(generators);
    }

    public override int Degree => coordinateOf.Length;

    public override int[] BasisPoints => start;

    public override Cyclotomic[] Vector(int point)
    {
        var vector = new Cyclotomic[start.Length];
        vector[coordinateOf[point]] = Entry(point);
        return vector;
    }

    public override GroupElement ToElement(Permutation permutation)
    {
        int[] targets = new int[start.Length];
        var scales = new Cyclotomic[start.Length];
        for (int i = 0; i < start.Length; i++)
        {
            int image = permutation[start[i]];
            targets[i] = coordinateOf[image];
            scales[i] = Entry(image) * inverseWeights[i];
        }

        return new GroupElement(Permutation.Wrap(targets), scales);
    }

    public override Permutation? ToPermutation(GroupElement element)
    {
        if (element.AsMonomial() is not var (targets, scales))
        {
            return null;
        }

        int[] images = new int[Degree];
        for (int i = 0; i < start.Length; i++)
        {
            // The element takes w_i·e_i to a multiple of w_j·e_j. The factor must be an m-th root of unity, E(m)^shift.
            int j = targets[i];
            int m = modulus[i];
            if (modulus[j] != m)
            {
                return null;
            }

            Cyclotomic factor = scales[i] * weights[i] * inverseWeights[j];
            if (RootsOfUnity.Logarithm(factor) is not var (order, exponent) || m % order != 0)
            {
                return null;
            }

            int shift = exponent * (m / order);
            for (int k = 0; k < m; k++)
            {
                images[start[i] + k] = start[j] + ((k + shift) % m);
            }
        }

        return Permutation.Wrap(images);
    }

    public override Cyclotomic Trace(Permutation permutation)
    {
        Cyclotomic trace = Cyclotomic.Zero;
        for (int i = 0; i < start.Length; i++)
        {
            int image = permutation[start[i]];
            if (coordinateOf[image] == i)
            {
                trace += Root(image);
            }
        }

        return trace;
    }

    /// <summary>
    /// An upper bound on the order, if the axes form one orbit. The sum of an element's exponents and the sign of its permutation
    /// of the axes map the group to Z_m × Z_2, with a kernel of at most m^(d−1)·d!/2 elements. The bound is that times the image's size.
    /// </summary>
    public BigInteger? OrderBound(IReadOnlyList<Permutation> generators)
    {
        int dimension = start.Length;
        int m = modulus[0];
        if (orbitCount > 1 || dimension is < 2 or > LargestBoundedDimension)
        {
            return null;
        }

        // The image is the orbit of zero under the generators' translations of Z_m × Z_2.
        List<Permutation> translations = [.. generators.Select(generator => Translation(generator, m))];
        int imageSize = Orbits.Of(2 * m, translations)[0].Length;
        return imageSize * BigInteger.Pow(m, dimension - 1) * Integers.Factorial(dimension) / 2;
    }

    /// <summary>Adds a generator's sum of exponents and its parity to each pair (a, b) of Z_m × Z_2, the point 2a + b.</summary>
    private Permutation Translation(Permutation generator, int m)
    {
        // Every start is a multiple of m, so a point is its exponent modulo m.
        int exponentSum = (int)(start.Sum(point => (long)generator[point]) % m);
        var onAxes = Permutation.Wrap(Array.ConvertAll(start, point => coordinateOf[generator[point]]));
        int parity = onAxes.IsEven ? 0 : 1;

        int[] images = new int[2 * m];
        for (int pair = 0; pair < images.Length; pair++)
        {
            int a = ((pair / 2) + exponentSum) % m;
            int b = (pair % 2) ^ parity;
            images[pair] = (2 * a) + b;
        }

        return Permutation.Wrap(images);
    }

    /// <summary>The root of unity E(m)^k of a point.</summary>
    private Cyclotomic Root(int point)
    {
        int axis = coordinateOf[point];
        return roots.GetOrAdd((modulus[axis], point - start[axis]), root => RootsOfUnity.Power(root.Order, root.Exponent));
    }

    /// <summary>The one nonzero entry of a point's vector.</summary>
    private Cyclotomic Entry(int point) => Root(point) * weights[coordinateOf[point]];

    /// <summary>Finds each axis's weight, modulus and first point, and returns the axis of each point.</summary>
    private int[] NumberPoints(IReadOnlyList<GroupElement> generators)
    {
        (int[] Targets, Cyclotomic[] Scales)[] maps = [.. generators.Select(generator => generator.AsMonomial()!.Value)];
        long degree = 0;
        for (int axis = 0; axis < start.Length; axis++)
        {
            if (weights[axis].IsZero)
            {
                orbitCount++;
                MeasureOrbit(axis, maps);
            }

            start[axis] = (int)degree;
            degree += modulus[axis];
            LimitExceededException.ThrowIfAbove(degree, Limits.GroupDimension, "The number of vectors in the orbits of a monomial group");
        }

        GroupLimits.CheckGenerators(generators.Count, degree);
        int[] axisOf = new int[degree];
        for (int axis = 0; axis < start.Length; axis++)
        {
            axisOf.AsSpan(start[axis], modulus[axis]).Fill(axis);
        }

        return axisOf;
    }

    /// <summary>
    /// Walks one orbit of axes. The first arrival at an axis fixes its weight. Each later arrival closes a loop, which multiplies
    /// the axis by a number. In a finite group that is a root of unity, and the modulus is the least common multiple of their orders.
    /// </summary>
    private void MeasureOrbit(int first, (int[] Targets, Cyclotomic[] Scales)[] maps)
    {
        List<int> orbit = [first];
        weights[first] = Cyclotomic.One;
        inverseWeights[first] = Cyclotomic.One;
        long commonOrder = 1;
        for (int next = 0; next < orbit.Count; next++)
        {
            Work.Checkpoint();
            int i = orbit[next];
            foreach ((int[] targets, Cyclotomic[] scales) in maps)
            {
                int j = targets[i];
                if (weights[j].IsZero)
                {
                    weights[j] = scales[i] * weights[i];
                    inverseWeights[j] = RootsOfUnity.Reciprocal(scales[i]) * inverseWeights[i];
                    orbit.Add(j);
                    continue;
                }

                Cyclotomic aroundLoop = scales[i] * weights[i] * inverseWeights[j];
                if (RootsOfUnity.Logarithm(aroundLoop) is not { } root)
                {
                    throw new InfiniteGroupException(
                        $"The group is infinite: one of its elements multiplies coordinate {first + 1} "
                        + "by a number that is not a root of unity. Check the entries, and write them exactly, as in Sqrt(2)/2 or E(8). "
                        + InfiniteGroupException.LieAdvice);
                }

                commonOrder = Integers.Lcm(commonOrder, root.Order);
            }
        }

        orbit.ForEach(axis => modulus[axis] = (int)commonOrder);
    }
}
