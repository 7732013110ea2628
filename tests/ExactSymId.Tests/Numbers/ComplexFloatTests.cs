using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Numbers;

public class ComplexFloatTests
{
    [SeededProperty(100)]
    public void SumsAndProductsAreExact(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        BigFloat Part() => random.Next(4) == 0 ? default : BigFloat.Exactly(random.Next(2001) - 1000, random.Next(600) - 300);
        ComplexFloat a = new(Part(), Part()), b = new(Part(), Part());
        Assert.Equal(Exact(a) + Exact(b), Exact(a + b));
        Assert.Equal(Exact(a) - Exact(b), Exact(a - b));
        Assert.Equal(Exact(a) * Exact(b), Exact(a * b));
    }

    [Fact]
    public void BothPartsAreCutAtOnePlaceTowardsZero()
    {
        var number = new ComplexFloat(BigFloat.Exactly(-0b110111), BigFloat.Exactly(0b1111));
        Assert.Equal(-0b110000 + (0b1000 * Cyclotomic.RootOfUnity(4)), Exact(number.Truncated(3)));
    }

    /// <summary>The terms of (√2 − 1)^200 have 250 bits, and cancel to 2^-254. Its reciprocal has no cancellation.</summary>
    [Fact]
    public void CancellationCostsNoBits()
    {
        Cyclotomic tiny = (Cyclotomic.Sqrt(2) - 1).Pow(200);
        (BigFloat real, BigFloat imaginary) = BigFloat.Parts(tiny, 100);
        BigFloat product = real * BigFloat.Parts(tiny.Inverse(), 100).Real;
        Assert.Equal(0, imaginary.Sign);
        Assert.True((product - 1).Abs() < new BigFloat(1, -97, 64));
    }

    private static Cyclotomic Exact(ComplexFloat value) => value.Real.ToExact() + (Cyclotomic.RootOfUnity(4) * value.Imaginary.ToExact());
}
