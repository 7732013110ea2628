using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Testing;

/// <summary>
/// Small random groups, and dictionaries that they preserve. <see cref="Arbitraries"/> hands them to FsCheck.
/// The distributions favour variety and are not uniform. A bound below 1 gives an <see cref="InvalidInputException"/>.
/// </summary>
/// <remarks>A group is in a <i>scrambled</i> basis when it has been conjugated by a random matrix, which hides its structure.</remarks>
public static class RandomProblems
{
    /// <summary>The largest size of an entry of <see cref="InvertibleMatrix"/>.</summary>
    private const int LargestEntry = 2;

    /// <summary>The largest size of one of the <see cref="Integers"/>.</summary>
    private const int LargestInteger = 1_000_000;

    /// <summary>The largest order of the cyclic factor in <see cref="Representation"/>.</summary>
    private const int LargestCyclicOrder = 8;

    /// <summary>The largest degree of a term in <see cref="ListedFeatures"/>, and its largest coefficient.</summary>
    private const int LargestListedDegree = 3, LargestListedCoefficient = 3;

    /// <summary>A group that one or two random permutations generate.</summary>
    public static FiniteGroup PermutationGroup(RandomSource random, int maxDimension = 5) =>
        RandomSubgroup(FiniteGroup.Symmetric(UpTo(maxDimension, random)), random);

    /// <summary>A group of monomial matrices over roots of unity, as often as not in a scrambled basis.</summary>
    public static FiniteGroup MatrixGroup(RandomSource random, int maxDimension = 3)
    {
        FiniteGroup allMonomial = FiniteGroup.Imprimitive(SmallRootOrder(random), 1, UpTo(maxDimension, random));
        FiniteGroup group = RandomSubgroup(allMonomial, random);
        return SometimesScrambled(group, random);
    }

    /// <summary>A <see cref="PermutationGroup"/> or a <see cref="MatrixGroup"/>.</summary>
    public static FiniteGroup Group(RandomSource random) => UpTo(2, random) == 1 ? PermutationGroup(random) : MatrixGroup(random);

    /// <summary>An abelian group with one or two generators, diagonal or in a scrambled basis.</summary>
    public static FiniteGroup AbelianGroup(RandomSource random, int maxDimension = 4)
    {
        int dimension = UpTo(maxDimension, random);
        int generatorCount = UpTo(2, random);
        ExactMatrix[] generators = Draw(generatorCount, () => DiagonalOfRoots(dimension, SmallRootOrder(random), random));
        return SometimesScrambled(FiniteGroup.FromMatrices(generators), random);
    }

    /// <summary>
    /// A representation of H × C, with H a small group on two or three coordinates and C cyclic. It is a direct sum, with repeats,
    /// of tensor products of H's own representation, its dual, its determinant and the characters of C.
    /// </summary>
    public static FiniteGroup Representation(RandomSource random, int maxDimension = 8)
    {
        int room = LargishUpTo(maxDimension, random);
        int cyclicOrder = UpTo(LargestCyclicOrder, random);
        bool isPlanar = random.Next(4) > 0;
        FiniteGroup ambient = isPlanar ? FiniteGroup.Imprimitive(SmallRootOrder(random), 1, 2) : FiniteGroup.SignedPermutations(3);
        ExactMatrix[] generatorsOfH = Draw(2, () => ambient.Sample(random).ToMatrix());

        // A representation is kept as three matrices: at the two generators of H, and at the one of C.
        ExactMatrix[][] representationsOfH =
        [
            OfH(g => g),
            OfH(g => g.Inverse().Transpose()),
            OfH(g => Matrices.Scalar(Matrices.MonomialDeterminant(g))),
        ];
        List<ExactMatrix[]> summands = [];
        while (room > 0)
        {
            ExactMatrix[][] factors = DrawFactors();
            long dimension = factors.Aggregate(1L, (product, factor) => product * factor[0].Rows);
            for (int copies = UpTo(2, random); copies > 0 && dimension <= room; copies--)
            {
                summands.Add(factors.Aggregate((left, right) => [.. left.Zip(right, Matrices.Tensor)]));
                room -= (int)dimension;
            }
        }

        return FiniteGroup.FromMatrices(Enumerable.Range(0, 3).Select(g => Matrices.DirectSum(summands.ConvertAll(summand => summand[g]))));

        ExactMatrix[] OfH(Func<ExactMatrix, ExactMatrix> image) =>
            [.. generatorsOfH.Select(image), ExactMatrix.Identity(image(generatorsOfH[0]).Rows)];

        // The factors of the next tensor product.
        ExactMatrix[][] DrawFactors()
        {
            // Products of earlier summands are the ones that features of low degree can reach.
            if (summands.Count > 1 && random.Next(2) == 0)
            {
                return Draw(1 + UpTo(2, random), () => summands[random.Next(summands.Count)]);
            }

            ExactMatrix[] characterOfC = [Matrices.Scalar(1), Matrices.Scalar(1), DiagonalOfRoots(1, cyclicOrder, random)];
            return [characterOfC, .. Draw(random.Next(3), () => representationsOfH[random.Next(representationsOfH.Length)])];
        }
    }

    /// <summary>The group of the matrices A·g·A⁻¹.</summary>
    public static FiniteGroup Conjugate(FiniteGroup group, ExactMatrix by)
    {
        ArgumentNullException.ThrowIfNull(group);
        ArgumentNullException.ThrowIfNull(by);
        ExactMatrix inverse = by.Inverse();
        return FiniteGroup.FromMatrices(group.Generators.Select(g => by * g.ToMatrix() * inverse));
    }

    /// <summary>An invertible matrix of integers from −2 to 2.</summary>
    public static ExactMatrix InvertibleMatrix(int dimension, RandomSource random)
    {
        ArgumentNullException.ThrowIfNull(random);
        while (true)
        {
            var matrix = new ExactMatrix(dimension, dimension, (_, _) => Between(LargestEntry, random));
            if (matrix.Rank() == dimension)
            {
                return matrix;
            }
        }
    }

    /// <summary>All monomials up to a degree of at least 1: <c>affine</c> or <c>poly:k</c>.</summary>
    public static FeatureMap UpToDegree(int dimension, RandomSource random, int maxDegree = 3) =>
        FeatureMap.UpToDegree(dimension, LargishUpTo(maxDegree, random));

    /// <summary>All monomials of some degrees, of which one is positive.</summary>
    public static FeatureMap WholeDegrees(int dimension, RandomSource random, int maxDegree = 3)
    {
        int top = UpTo(maxDegree, random);
        bool keepsAll = random.Next(2) == 0;
        return FeatureMap.OfDegrees(dimension, Enumerable.Range(0, top + 1).Where(k => keepsAll || k == top || random.Next(2) == 0));
    }

    /// <summary>The span of the images of a few random polynomials of degree at most 3.</summary>
    public static FeatureMap ListedFeatures(FiniteGroup group, RandomSource random)
    {
        ArgumentNullException.ThrowIfNull(group);
        Monomial RandomMonomial() => new(Draw(random.Next(LargestListedDegree + 1), () => random.Next(group.Dimension)));
        (Monomial, Cyclotomic) RandomTerm() => (RandomMonomial(), UpTo(LargestListedCoefficient, random));
        Polynomial RandomPolynomial() => new(Draw(UpTo(2, random), RandomTerm));
        return Spans.Closure(group, Draw(3, RandomPolynomial))!;
    }

    /// <summary><see cref="ListedFeatures"/> or <see cref="WholeDegrees"/>.</summary>
    public static FeatureMap Features(FiniteGroup group, RandomSource random)
    {
        ArgumentNullException.ThrowIfNull(group);
        return UpTo(3, random) == 1 ? ListedFeatures(group, random) : WholeDegrees(group.Dimension, random);
    }

    /// <summary>The polynomial features φ(Ax), for an invertible matrix A. They suit the group of the matrices A⁻¹·g·A.</summary>
    public static FeatureMap Composed(FeatureMap features, ExactMatrix matrix)
    {
        ArgumentNullException.ThrowIfNull(features);
        ArgumentNullException.ThrowIfNull(matrix);
        if (features.HasWaves)
        {
            throw new InvalidInputException("Fourier features cannot be composed with a matrix here. Give polynomial ones.");
        }

        if (matrix.Rows != features.Dimension || matrix.Columns != features.Dimension)
        {
            throw new DimensionMismatchException(
                $"The matrix is {matrix.Rows} by {matrix.Columns}, and the features have dimension {features.Dimension}. "
                + "Give a square matrix of that size.");
        }

        return FeatureMap.FromPolynomials(features.Dimension, Spans.Composed(features, matrix));
    }

    /// <summary>Integers of size up to a million, to stand for a generic state or generic parameters.</summary>
    public static Cyclotomic[] Integers(int count, RandomSource random) => Draw(count, () => (Cyclotomic)Between(LargestInteger, random));

    private static T[] Draw<T>(int count, Func<T> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];

    /// <summary>A uniform integer from −size to size.</summary>
    private static int Between(int size, RandomSource random) => UpTo((2 * size) + 1, random) - size - 1;

    /// <summary>The larger of two draws, since the smallest cases show little.</summary>
    private static int LargishUpTo(int most, RandomSource random) => Math.Max(UpTo(most, random), UpTo(most, random));

    /// <summary>2, 3 or 4.</summary>
    private static int SmallRootOrder(RandomSource random) => 1 + UpTo(3, random);

    private static ExactMatrix DiagonalOfRoots(int dimension, int order, RandomSource random) =>
        Matrices.DirectSum(Draw(dimension, () => Matrices.Scalar(Cyclotomic.RootOfUnity(order, random.Next(order)))));

    /// <summary>A uniform integer from 1 to the most.</summary>
    private static int UpTo(int most, RandomSource random)
    {
        ArgumentNullException.ThrowIfNull(random);
        return most >= 1
            ? 1 + random.Next(most)
            : throw new InvalidInputException($"The largest dimension or degree is {most}. Give 1 or more.");
    }

    private static FiniteGroup SometimesScrambled(FiniteGroup group, RandomSource random) =>
        random.Next(2) == 0 ? group : Conjugate(group, InvertibleMatrix(group.Dimension, random));

    private static FiniteGroup RandomSubgroup(FiniteGroup group, RandomSource random) =>
        group.Subgroup(Draw(UpTo(2, random), () => group.Sample(random)));
}
