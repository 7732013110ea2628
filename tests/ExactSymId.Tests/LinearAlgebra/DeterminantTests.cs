using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.LinearAlgebra;

public class DeterminantTests
{
    private static readonly int[] Conductors = [1, 1, 3, 4, 5, 8, 12, 15];

    [SeededProperty(100)]
    public void BothMethodsMatchLaplacesExpansion(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        int n = random.Next(7);
        ExactMatrix matrix = ExactMatrixTests.Random(n, n, Conductors[random.Next(Conductors.Length)], 1 + random.Next(60), random);
        Cyclotomic expected = ByExpansion(matrix);
        Assert.Equal(expected, Determinants.WithoutDivision(matrix));
        Assert.Equal(expected, Determinants.ByPrimes(matrix));
        Assert.Equal(expected, matrix.Determinant());
    }

    [Theory]
    [InlineData(12, 105)]
    [InlineData(20, 7)]
    [InlineData(40, 1)]
    [InlineData(4, 2003)]
    public void MatchesVandermondesFormula(int n, int conductor)
    {
        Cyclotomic[] nodes = [.. Enumerable.Range(0, n).Select(i => Cyclotomic.Fraction(i, 3) + Cyclotomic.RootOfUnity(conductor, i + 1))];
        Cyclotomic expected = Cyclotomic.One;
        for (int i = 0; i < n; i++)
        {
            expected = nodes[..i].Aggregate(expected, (product, earlier) => product * (nodes[i] - earlier));
        }

        Assert.Equal(expected, new ExactMatrix(n, n, (i, j) => nodes[i].Pow(j)).Determinant());
    }

    /// <summary>The rows of L·U are rotated, which forces swaps. U's diagonal holds the first primes that are used, and perhaps 0.</summary>
    [Theory]
    [InlineData(10, 5)]
    [InlineData(70, -5)]
    [InlineData(70, 0)]
    public void FindsAPlantedDeterminant(int n, int lastPivot)
    {
        var random = new RandomSource(3);
        long[] diagonal = [.. PrimeField.Descending(1).Take(n - 1).Select(field => (long)field.Prime), lastPivot];
        Cyclotomic Sparse(bool inTriangle) => inTriangle && random.Next(4) == 0 ? random.Next(19) - 9 : 0;
        var lower = new ExactMatrix(n, n, (i, j) => i == j ? 1 : Sparse(i > j));
        var upper = new ExactMatrix(n, n, (i, j) => i == j ? diagonal[i] : Sparse(i < j));
        ExactMatrix rotated = (lower * upper).SelectRows([.. Enumerable.Range(1, n - 1), 0]);

        // A cycle of even length is an odd permutation.
        Assert.Equal(-diagonal.Aggregate(BigInteger.One, (product, entry) => product * entry), rotated.Determinant());
    }

    /// <summary>Sylvester's matrix of order n has the determinant n^(n/2), which is Hadamard's bound itself.</summary>
    [Theory]
    [InlineData(16)]
    [InlineData(64)]
    public void ReachesHadamardsBound(int n)
    {
        var sylvester = new ExactMatrix(n, n, (i, j) => int.PopCount(i & j) % 2 == 0 ? 1 : -1);
        Assert.Equal(BigInteger.Pow(n, n / 2), sylvester.Determinant());
    }

    [Fact]
    public void EmptyAndZeroMatricesHaveTheirDeterminants()
    {
        Assert.Equal(Cyclotomic.One, ExactMatrix.Identity(0).Determinant());
        Assert.Equal(Cyclotomic.Zero, ExactMatrix.FromArray(new int[20, 20]).Determinant());
        Assert.Equal(Cyclotomic.Zero, ExactMatrix.FromArray(new int[40, 40]).Determinant());
    }

    [Fact]
    public void AWideMatrixIsRefusedAndACallCanBeCancelled()
    {
        Assert.Throws<DimensionMismatchException>(() => ExactMatrix.FromArray(new int[2, 3]).Determinant());
        Assert.Throws<OperationCanceledException>(() => ExactMatrix.Identity(2).Determinant(null, new CancellationToken(true)));
    }

    private static Cyclotomic ByExpansion(ExactMatrix matrix)
    {
        int n = matrix.Rows;
        Cyclotomic sum = n == 0 ? 1 : 0;
        for (int column = 0; column < n; column++)
        {
            var minor = new ExactMatrix(n - 1, n - 1, (i, j) => matrix[i + 1, j < column ? j : j + 1]);
            sum += (column % 2 == 0 ? 1 : -1) * matrix[0, column] * ByExpansion(minor);
        }

        return sum;
    }
}
