using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using Rationals;

namespace ExactSymId.Tests.LinearAlgebra;

public class MatrixFromArrayTests
{
    [Fact]
    public void EveryKindOfArrayGivesTheSameMatrix()
    {
        ExactMatrix expected = ExactMatrix.FromRows([[1, -2, 3], [0, 5, 6]]);
        Assert.Equal(expected, ExactMatrix.FromArray(new[,] { { 1, -2, 3 }, { 0, 5, 6 } }));
        Assert.Equal(expected, ExactMatrix.FromArray(new long[,] { { 1, -2, 3 }, { 0, 5, 6 } }));
        Assert.Equal(expected, ExactMatrix.FromArray(new BigInteger[,] { { 1, -2, 3 }, { 0, 5, 6 } }));
        Assert.Equal(expected, ExactMatrix.FromArray(new Rational[,] { { 1, new(4, -2), 3 }, { 0, 5, 6 } }));
        Assert.Equal(expected, ExactMatrix.FromArray(new Cyclotomic[,] { { 1, -2, 3 }, { 0, 5, 6 } }));
    }

    [Fact]
    public void TheEntriesAreCopiedWhereverTheIndicesStart()
    {
        var entries = (Cyclotomic[,])Array.CreateInstance(typeof(Cyclotomic), [1, 2], [1, 5]);
        entries[1, 6] = 7;
        ExactMatrix matrix = ExactMatrix.FromArray(entries);
        entries[1, 5] = 9;
        Assert.Equal("[[0,7]]", matrix.ToString());
    }

    [Fact]
    public void AnUnfilledRationalIsZeroOnlyOnRequest()
    {
        var entries = new Rational[2, 2];
        entries[0, 1] = new Rational(1, 2);
        Assert.Equal("[[0,1/2],[0,0]]", ExactMatrix.FromArray(entries, unfilled: 0).ToString());

        // The sum is lost, so reading it as zero unasked would answer for another matrix.
        entries[0, 0] += 1;
        Assert.Contains("never filled", Assert.Throws<InvalidInputException>(() => ExactMatrix.FromArray(entries)).Message);
        Assert.Throws<InvalidInputException>(() => new ExactMatrix(2, 2, (i, j) => entries[i, j]));
    }
}
