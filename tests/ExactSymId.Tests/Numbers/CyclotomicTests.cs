using System.Globalization;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Numbers;

public class CyclotomicTests
{
    // The right-hand sides are what GAP 4.12 prints.
    [Theory]
    [InlineData("E(9)", "-E(9)^4-E(9)^7")]
    [InlineData("E(6)", "-E(3)^2")]
    [InlineData("E(12)", "-E(12)^7")]
    [InlineData("Sqrt(2)", "E(8)-E(8)^3")]
    [InlineData("Sqrt(3)", "-E(12)^7+E(12)^11")]
    [InlineData("Sqrt(5)", "E(5)-E(5)^2-E(5)^3+E(5)^4")]
    [InlineData("Sqrt(-3/4)", "1/2*E(3)-1/2*E(3)^2")]
    [InlineData("1/(1+i)", "1/2-1/2*E(4)")]
    [InlineData("E(5)+E(5)^2+E(5)^3+E(5)^4", "-1")]
    [InlineData("-2^2+1/2+1/2", "-3")]
    [InlineData("E(45)^9", "E(5)")]
    public void PrintsGapsNormalForm(string text, string expected) => Assert.Equal(expected, ScalarNotation.Parse(text).ToString());

    [SeededProperty(200)]
    public void ArithmeticAgreesWithFloatingPointAndWithResidues(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        Cyclotomic a = Draw(random), b = Draw(random);
        PrimeField field = PrimeField.Descending(360).First();
        var big = new BigPrimeField(field.Prime, 360);
        Assert.True(((a * b).ToComplex() - (a.ToComplex() * b.ToComplex())).Magnitude < 1e-9);
        Assert.Equal(field.Multiply(field.From(a), field.From(b)), field.From(a * b));
        Assert.Equal(big.Subtract(big.From(a), big.From(b)), big.From(a - b));
        Assert.Equal(a, a + b - b);
        Assert.Equal(a, ScalarNotation.Parse(a.ToString()));
        Assert.True(b.IsZero || a * b / b == a);
    }

    [SeededProperty]
    public void SquareRootsSquareBack(int numerator)
    {
        Cyclotomic q = Cyclotomic.Fraction(numerator, 12), root = Cyclotomic.Sqrt(q);
        Assert.Equal(q, root * root);
        Assert.True((root.ToComplex() - Complex.Sqrt(numerator / 12.0)).Magnitude < 1e-9);
    }

    [SeededProperty]
    public void LongIntegersPrintAsTheFrameworkPrintsThem(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        BigInteger power = BigInteger.Pow(10, 500 * (1 + random.Next(17)));
        Assert.All([power, power - 1, -random.Next(power), random.Next(power) * power], n => Assert.Equal(n.ToString(CultureInfo.InvariantCulture), Integers.ToDecimal(n)));
    }

    private static Cyclotomic Draw(RandomSource random)
    {
        int[] orders = [1, 3, 4, 5, 6, 8, 9, 12, 15, 18, 20, 36, 45];
        int n = orders[random.Next(orders.Length)];
        return Enumerable.Range(0, 3).Aggregate(Cyclotomic.Zero, (sum, _) =>
            sum + (Cyclotomic.Fraction(random.Next(9) - 4, 1 + random.Next(3)) * Cyclotomic.RootOfUnity(n, random.Next(n))));
    }
}
