using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.LinearAlgebra;

/// <summary>The short cuts that only systems with long solutions take.</summary>
public class LongSolutionTests
{
    [SeededProperty(200)]
    public void SharedCancellingMatchesOneGcdForEachFraction(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();

        // Factors just below a power of 2 fill their words, and so make the largest carries.
        BigInteger Factor() => random.Next(2) == 0
            ? (BigInteger.One << (62 + random.Next(3) + (64 * random.Next(5)))) - 1
            : 1 + random.Next(BigInteger.One << random.Next(400));
        BigInteger[] factors = [BigInteger.One << random.Next(70), Factor(), Factor(), Factor(), Factor()];
        BigInteger Product(int odds) => factors.Where(_ => random.Next(odds) == 0).Aggregate(BigInteger.One, BigInteger.Multiply);
        BigInteger[] denominators = [Product(1), Product(2)];
        (BigInteger, BigInteger)[] fractions = [.. Enumerable.Range(0, 12).Select(i => ((random.Next(5) - 2) * Product(9) * Factor(), denominators[i / 8]))];
        Assert.Equal(fractions.Select(fraction => Cyclotomic.Fraction(fraction.Item1, fraction.Item2)), LowestTerms.Of(fractions));
    }

    [SeededProperty(100)]
    public void DotsOfManyRowsMatchTheirDefinition(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        int[] Words(int count) => [.. Enumerable.Range(0, count).Select(_ => (int)random.NextWord())];
        int rows = random.Next(11), length = random.Next(40);
        int[] matrix = Words(rows * length), vector = Words(length);
        long[] dots = new long[rows];
        ModVector.IntegerDots(matrix, vector, dots);
        long Dot(int i) => Enumerable.Range(0, length).Aggregate(0L, (sum, j) => sum + ((long)matrix[(i * length) + j] * vector[j]));
        Assert.Equal(Enumerable.Range(0, rows).Select(Dot), dots);
    }

    // Up to 32 bits with the sign, the matrix is lifted as one digit.
    [Theory]
    [InlineData(32)]
    [InlineData(33)]
    [InlineData(100)]
    public void LiftingMatchesManyPrimes(int bits)
    {
        var random = new RandomSource((ulong)bits);
        BigInteger half = BigInteger.One << (bits - 1);
        var matrix = new ExactMatrix(41, 43, (i, j) => i == j ? -half : random.Next(2 * half) - half);
        Assert.Equal(matrix.RowReduceByPrimes(), Dixon.RowReduce(matrix));
    }

    // The digits of −1 are all p − 1, so the first row times them passes 2^63.
    [Fact]
    public void ASumThatWrapsAroundLeavesTheRightCarry()
    {
        const int size = 530;
        Cyclotomic Entry(int i, int j) => i == 0 ? int.MaxValue : i == j ? 1 : 0;
        var matrix = new ExactMatrix(size, size + 1, (i, j) => j < size ? Entry(i, j) : i == 0 ? -(long)size * int.MaxValue + 1 : -1);
        ExactMatrix reduced = Dixon.RowReduce(matrix)!;
        Assert.Equal(Cyclotomic.Fraction(1L - int.MaxValue, int.MaxValue), reduced[0, size]);
    }
}
