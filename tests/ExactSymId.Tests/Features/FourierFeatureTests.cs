using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Features;

public class FourierFeatureTests
{
    /// <summary>The first rows are the lattice points of a disc and of balls.</summary>
    [Theory]
    [InlineData("fourier:10", 2, 317)]
    [InlineData("fourier:5", 3, 515)]
    [InlineData("fourier:Sqrt(2)", 3, 19)]
    [InlineData("fourier:1.4142", 3, 7)]
    [InlineData("fourier:0.9", 3, 1)]
    [InlineData("fourier:1; affine; fourier:[[1,1],[1,0]]", 2, 8)]
    public void TheFrequenciesAreCounted(string text, int dimension, int count) => Assert.Equal(count, FeatureNotation.Parse(text, dimension).Count);

    [Fact]
    public void PairsOfFrequenciesAreRealAndComeAfterThePolynomials() => Assert.Equal(
        ["1", "x1", "x2", "cos(2*pi*x1)", "sin(2*pi*x1)", "cos(2*pi*(x1-2*x2)) - E(4)*sin(2*pi*(x1-2*x2))"],
        FeatureNotation.Parse(["fourier:[[-1,2],[1,0],[0,0],[-1,0]]", "linear"], 2).ToPolynomials().Select(feature => $"{feature}"));

    [Theory]
    [InlineData("[[0,-1],[1,-1]]", "fourier:1", 2, "moves the frequency [0,1] to [1,-1]")]
    [InlineData("[[-1]]", "fourier:[[1]]", 2, "moves the frequency [1] to [-1]")]
    [InlineData("[[3/5,4/5],[4/5,-3/5]]", "fourier:1", 2, "moves the frequency [1,0] to [3/5,4/5]")]
    [InlineData("S2", "x1; fourier:1", 2, "turns x1 into x2")]
    [InlineData("S2", "fourier:-1", 2, "radius")]
    [InlineData("S2", "fourier:i", 2, "radius")]
    [InlineData("S2", "fourier:[[1,1],[1,1]]", 2, "given twice")]
    [InlineData("S2", "fourier:[[1,1,1]]", 2, "3 entries")]
    [InlineData("S2", "fourier:[[0.5,0.5]]", 2, "must be integers")]
    [InlineData("S2", "sin(2*pi*x1), sin(2*pi*x2)", 2, "by their frequencies")]
    [InlineData("S2", "sin(x1), sin(x2)", 2, "fourier:")]
    [InlineData("S2", "fourier:99999", 3, "number of frequencies")]
    public void BadFeaturesAreRefusedWithTheCause(string group, string features, int exit, string cause)
    {
        Symid run = Symid.Run("threshold", "--group", group, "--features", features);
        Assert.Equal(exit, run.Exit);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [SeededProperty(60)]
    public void TheNotationReadsBackAndDamagedTextGivesATypedError(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup group = RandomWaves.Group(random);
        FeatureMap features = RandomWaves.Features(group, random);
        Assert.Equal(features.ToPolynomials(), FeatureNotation.Parse($"{features}", group.Dimension).ToPolynomials());

        foreach (string text in (string[])[$"{features}", $"{features.ToPolynomials()[^1]}"])
        {
            int place = random.Next(text.Length);
            string damaged = text[..place] + "[](),;-*/^0x9 "[random.Next(14)] + text[(place + random.Next(2))..];
            Assert.True(Record.Exception(() => FeatureNotation.Parse(damaged, group.Dimension)) is null or ExactSymIdException, damaged);
        }
    }

    [SeededProperty]
    public void AProductOfWavesHasTheProductOfTheirValues(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        int[] Frequency() => [random.Next(3) - 1, random.Next(5) - 2];
        Polynomial Draw() => Polynomial.Sine(Frequency()) + (Polynomial.Variable(random.Next(2)) * Polynomial.Cosine(Frequency()));
        (Polynomial a, Polynomial b, Complex[] x) = (Draw(), Draw(), [random.NextDouble(), random.NextDouble()]);
        Assert.True((RandomWaves.Value(a * b, x) - (RandomWaves.Value(a, x) * RandomWaves.Value(b, x))).Magnitude < 1e-12);
    }

    /// <summary>The roots of unity come from Newton's iteration, which uses neither a series nor π.</summary>
    [SeededProperty]
    public void TheSeriesKeepTheirErrorBounds(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        (int k, int bits) = (random.Next(100_000) - 50_000, 100 + random.Next(900));
        (BigFloat cos, BigFloat sin) = BigFloat.Parts(Cyclotomic.RootOfUnity(256, k), bits + 64);
        (BigFloat Cos, BigFloat Sin) wide = new Trigonometry<BigFloat>(bits).OfTurns(k / 256.0);
        (Float64 Cos, Float64 Sin) narrow = new Trigonometry<Float64>(53).OfTurns(k / 256.0);
        Assert.All([wide.Cos - cos, wide.Sin - sin], error => Assert.True(error.Abs() < new BigFloat(10, -bits, 64)));
        Assert.All([narrow.Cos.ToBigFloat() - cos, narrow.Sin.ToBigFloat() - sin], error => Assert.True(error.Abs() < new BigFloat(10, -53, 64)));
        Assert.Equal(1, new Trigonometry<BigFloat>(bits).Growth(k / 1024.0).ToDouble() / Math.Exp(Math.Tau * k / 1024), 1e-12);
    }
}
