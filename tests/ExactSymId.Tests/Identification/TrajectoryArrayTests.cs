using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Tests.Identification;

public sealed class TrajectoryArrayTests
{
    private static readonly SystemClass Rings = SystemClass.Of(FeatureMap.UpToDegree(3, 2), FiniteGroup.Cyclic(3));

    [Fact]
    public void SinglePrecisionDataAreFittedAtSinglePrecision()
    {
        // Logistic maps on a ring: x_i' = 3.7·x_i − 3.75·x_i² + 0.0625·x_{i+1}, with each state rounded to a float.
        List<float[]> rows = [[0.21f, 0.47f, 0.83f]];
        for (int step = 0; step < 60; step++)
        {
            float[] x = rows[^1];
            rows.Add([.. Enumerable.Range(0, 3).Select(i => (float)((3.7 * x[i]) - (3.75 * x[i] * x[i]) + (0.0625 * x[(i + 1) % 3])))]);
        }

        float[,] table = new float[rows.Count, 3];
        for (int i = 0; i < table.Length; i++)
        {
            table[i / 3, i % 3] = rows[i / 3][i % 3];
        }

        foreach (Trajectory data in new[] { Trajectory.FromRows(rows), Trajectory.FromArray(table) })
        {
            Fit fit = Fit.Compute([data], Rings);
            Assert.Equal(FitStatus.Unique, fit.Status);
            double Coefficient(Monomial monomial) =>
                fit.Model!.Equations[0].Terms.Single(term => term.Monomial == monomial).Coefficient.ToComplex().Real;
            Assert.Equal(3.7, Coefficient(new Monomial(0)), tolerance: 1e-4);
            Assert.Equal(-3.75, Coefficient(new Monomial(0, 0)), tolerance: 1e-4);
            Assert.Equal(0.0625, Coefficient(new Monomial(1)), tolerance: 1e-4);
        }

        // As doubles, the same numbers claim a precision at which no system fits.
        Trajectory widened = Trajectory.FromRows(rows.Select(row => Array.ConvertAll(row, x => (double)x)));
        Assert.Equal(FitStatus.Infeasible, Fit.Compute([widened], Rings).Status);
    }

    [Fact]
    public void IntegersStayExactPastTheDigitsOfADouble()
    {
        const long Large = (1L << 62) + 1;
        Trajectory data = Trajectory.FromArray(new long[,] { { Large, 2 }, { 3, 4 }, { 5, 6 } });
        Assert.True(data.IsExact);
        Assert.Equal((3, 2), (data.Count, data.Dimension));
        Assert.Equal((Cyclotomic)Large, data.States().First()[0]);
        Assert.Equal((Cyclotomic)3, Trajectory.FromArray(new[,] { { 1, 2 }, { 3, 4 } }).States().Last()[0]);
    }

    [Fact]
    public void LiteralsChooseThePrecisionThatTheyShow()
    {
        Assert.True(Trajectory.FromSeries([1, 2, 4]).IsExact);
        Assert.True(Trajectory.FromRows([[1, 2], [3, 4L]]).IsExact);
        Assert.False(Trajectory.FromSeries([1, 0.5]).IsExact);
        Assert.False(Trajectory.FromSeries([1, 0.5f]).IsExact);
        Assert.False(Trajectory.FromDoubles([[1, 2], [3, 4]]).IsExact);
        Assert.Equal(["n"], Trajectory.FromSeries([1, 2, 4], name: "n").Names);
    }

    [Fact]
    public void AnArrayMayBeNumberedFromOne()
    {
        var table = (double[,])Array.CreateInstance(typeof(double), [2, 1], [1, 1]);
        table[1, 1] = 0.5;
        table[2, 1] = 0.25;
        Assert.Equal([0.5, 0.25], Trajectory.FromArray(table).Approximations().Select(state => state[0].Real));
    }

    [Fact]
    public void BadArraysAreRefused()
    {
        Assert.Throws<InvalidInputException>(() => Trajectory.FromArray(new double[0, 3]));
        Assert.Throws<InvalidInputException>(() => Trajectory.FromArray(new int[3, 0]));
        Assert.Throws<InvalidInputException>(() => Trajectory.FromSeries([1f, float.NaN]));
        Assert.Throws<DimensionMismatchException>(() => Trajectory.FromRows([[1f, 2f], [3f]]));
    }
}
