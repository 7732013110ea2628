using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.LinearAlgebra;

public class ModProductTests
{
    private static IEnumerable<ProductPath> Paths => Enum.GetValues<ProductPath>().Where(path => path <= ModProduct.Fastest);

    private static IEnumerable<ProductPath> Kernels => Paths.Where(path => path != ProductPath.RowByRow);

    [SeededProperty(150)]
    public void EveryPathMatchesIntegerArithmeticAndStaysInItsBlock(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        PrimeField field = ModMatrixTests.AnyField(random);
        int Size() => random.Next(random.Next(5) == 0 ? 560 : 40);
        (int m, int k, int n) = (random.Next(30), Size(), Size());
        uint[] a = field.RandomVector((m * (k + 1)) + 1, random), b = field.RandomVector((k * (n + 2)) + 2, random), c = field.RandomVector((m * (n + 3)) + 3, random);
        a.AsSpan(0, random.Next(a.Length)).Clear();
        bool subtract = random.Next(2) == 0;
        uint[] expected = [.. c];
        for (int i = 0; i < m; i++)
        {
            for (int j = 0; j < n; j++)
            {
                ulong sum = 0;
                for (int l = 0; l < k; l++)
                {
                    sum = (sum + ((ulong)a[1 + (i * (k + 1)) + l] * b[2 + (l * (n + 2)) + j])) % field.Prime;
                }

                ref uint entry = ref expected[3 + (i * (n + 3)) + j];
                entry = (uint)((entry + (subtract ? field.Prime - sum : sum)) % field.Prime);
            }
        }

        foreach (ProductPath path in Paths)
        {
            uint[] actual = [.. c];
            ModProduct.Accumulate(field, new(actual, 3, n + 3, m, n), new(a, 1, k + 1, m, k), new(b, 2, n + 2, k, n), subtract, path, 1 + random.Next(4));
            Assert.True(expected.AsSpan().SequenceEqual(actual), $"{path} modulo {field.Prime}, {m} × {k} × {n}");
        }

        uint[] byQuarters = [.. c];
        if (Math.Min(m, Math.Min(k, n)) >= 2)
        {
            StrassenProduct.Accumulate(field, new(byQuarters, 3, n + 3, m, n), new(a, 1, k + 1, m, k), new(b, 2, n + 2, k, n), subtract);
            Assert.Equal(expected, byQuarters);
        }

        foreach (ProductPath path in Kernels.Where(_ => field.Prime < PrimeField.KernelPrimeBound && m * k * n > 0))
        {
            uint[] actual = [.. c];
            ModProduct.RunKernel(field.Prime, new(actual, 3, n + 3, m, n), new(a, 1, k + 1, m, k), new(b, 2, n + 2, k, n), subtract ? -1 : 1, path, paired: true);
            Assert.Equal(expected, actual);
        }
    }

    // Constant matrices add up products of one sign, and these entries are the largest once centred and split.
    [Theory]
    [InlineData(2)]
    [InlineData(8388593)]
    [InlineData(8388617)]
    [InlineData(int.MaxValue)]
    public void TheLargestSumsAreExact(int prime)
    {
        const int m = 7, k = 777, n = 41;
        var field = new PrimeField(prime);
        uint half = field.Prime / 2;
        uint[] extremes = [.. new uint[] { half, half + 1, half - 1, half - 32768, half - 32766, half + 32769, half - 16384, field.Prime - 1 }.Select(x => x % field.Prime)];
        foreach ((ProductPath path, uint x, uint y) in Paths.SelectMany(path => extremes.SelectMany(x => extremes.Select(y => (path, x, y)))))
        {
            uint[] a = [.. Enumerable.Repeat(x, m * k)], b = [.. Enumerable.Repeat(y, k * n)], c = new uint[m * n];
            ModProduct.Accumulate(field, new(c, 0, n, m, n), new(a, 0, k, m, k), new(b, 0, n, k, n), subtract: false, path, 1);
            Assert.Equal([(uint)((ulong)x * y % field.Prime * k % field.Prime)], c.Distinct());
        }
    }

    // Each sum is as deep as the paired kernel allows, in more than one band of rows and strip of columns. The entries are near p/2.
    [Theory]
    [InlineData(4194295, 4194295)]
    [InlineData(4194295, 4194298)]
    [InlineData(4194297, 4194298)]
    public void TheLargestPairedSumsAreExact(uint x, uint y)
    {
        const int m = 101, k = 2 * ModProduct.PairedDepth, n = ModProduct.PairedColumns + 9;
        var field = new PrimeField(8388593);
        foreach (ProductPath path in Kernels)
        {
            uint[] a = [.. Enumerable.Repeat(x, m * k)], b = [.. Enumerable.Repeat(y, k * n)], c = new uint[m * n];
            ModProduct.RunKernel(field.Prime, new(c, 0, n, m, n), new(a, 0, k, m, k), new(b, 0, n, k, n), sign: 1, path, paired: true);
            Assert.Equal([(uint)((ulong)x * y % field.Prime * k % field.Prime)], c.Distinct());
        }
    }

    [Fact]
    public void ALargeProductByQuartersActsAsItsFactorsDo()
    {
        var random = new RandomSource(3);
        PrimeField field = PrimeField.Descending(1).First();
        ModMatrix a = ModMatrix.Random(field, 1401, 1403, random), b = ModMatrix.Random(field, 1403, 1405, random);
        uint[] vector = field.RandomVector(1405, random);
        Assert.Equal(a.Apply(b.Apply(vector)), (a * b).Apply(vector));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void FindsAPlantedRankOnAnyNumberOfThreads(int threads)
    {
        using Work.Scope scope = Work.LimitThreads(threads);
        var random = new RandomSource(5);
        PrimeField field = PrimeField.Descending(1).First();
        ModMatrix rows = ModMatrix.Random(field, 601, 900, random), matrix = ModMatrix.Random(field, 800, 601, random) * rows;
        ModMatrixTests.AssertEqual(rows.ReducedEchelon(out _), matrix.ReducedEchelon(out int[] pivots));
        Assert.Equal(Enumerable.Range(0, 601), pivots);
        Assert.All(Enumerable.Range(0, 5), i => Assert.Equal(new uint[800], matrix.Apply(matrix.Kernel().Row(i))));
    }
}
