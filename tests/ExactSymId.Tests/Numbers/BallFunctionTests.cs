using ExactSymId.Features;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Numbers;

public sealed class BallFunctionTests
{
    /// <summary>The 70 digits are from Python's decimal module, with sines summed from their series at 900 digits.</summary>
    [Theory]
    [InlineData("Sin", 1000.25, "9.403086681560691861580574333306059505986700151013105999557978922625210e-1")]
    [InlineData("Cos", -2.5, "-8.011436155469337148335027904673516644285678487678201350745979916620241e-1")]
    [InlineData("Exp", -30.5, "5.675685232632722461872788723806651277147710851207511617132619384017876e-14")]
    [InlineData("Exp", 7.125, "1.242648167054995727820566579383559125151780209616373368451521884045705e+3")]
    [InlineData("Log", 0.375, "-9.808292530117262368564511274520039995790098452580163106273456948426866e-1")]
    [InlineData("Log", 12345, "9.421006401779279877905877535594091488301624874281654668713547259141126e+0")]
    [InlineData("Tanh", 0.125, "1.243530017715962080546472758058927076759187925153387504146699908722562e-1")]
    [InlineData("Tanh", -3, "-9.950547536867304513318801852554884750978138547002824918238788151306647e-1")]
    [InlineData("Sqrt", 7, "2.645751311064590590501615753639260425710259183082450180368334459201069e+0")]
    public void ALongBallIsNarrowAndHoldsTheKnownValue(string kind, double argument, string digits)
    {
        BigFloat known = BigFloat.Parts(ScalarNotation.Parse(digits), 400).Real;
        Ball<BigFloat> ball = Enclose<BigFloat>(Enum.Parse<FunctionKind>(kind), argument, 0, bits: 200)!.Value;
        Assert.True((ball.Centre - known).Abs() < ball.Radius);
        Assert.True(ball.Radius < known.Abs() * 1e-54);
    }

    [SeededProperty(300)]
    public void ABallOfDoublesHoldsTheValueAtItsCentreAndAtBothEnds(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        var kind = (FunctionKind)(1 + random.Next(7));
        bool isPositive = kind is FunctionKind.Log or FunctionKind.Sqrt || random.Next(2) == 0;
        double size = (0.1 + random.NextDouble()) * Math.Pow(10, random.Next(kind == FunctionKind.Exp ? 12 : 26) - 9);
        double centre = isPositive ? size : -size;
        double radius = random.Next(3) == 0 ? 0 : size * Math.Pow(2, -1 - random.Next(55));
        Ball<Float64> ball = Enclose<Float64>(kind, centre, radius, bits: 53)!.Value;
        foreach (int side in (int[])[-1, 0, 1])
        {
            BigFloat point = ((BigFloat)centre).Rounded(300) + (side * radius);
            BigFloat value = Enclose(kind, point, default, bits: 300)!.Value.Centre;
            Assert.False((value - ball.Centre.ToBigFloat()).Abs() > ball.Radius.ToBigFloat());
        }
    }

    [Fact]
    public void APoleHasNoBallAndTheEdgeOfARootHasOne()
    {
        Assert.Null(Enclose<Float64>(FunctionKind.Reciprocal, 0.001, 0.002, bits: 53));
        Assert.Null(Enclose<Float64>(FunctionKind.Log, 0.001, 0.002, bits: 53));
        Assert.Null(Enclose<Float64>(FunctionKind.Sqrt, -1, 0.5, bits: 53));
        Ball<Float64> root = Enclose<Float64>(FunctionKind.Sqrt, -0.01, 0.05, bits: 53)!.Value;
        Assert.InRange((root.Centre - root.Radius).ToDouble(), -1e-9, 0);
        Assert.InRange((root.Centre + root.Radius).ToDouble(), 0.2, 0.2 + 1e-9);
    }

    private static Ball<T>? Enclose<T>(FunctionKind kind, T centre, T radius, int bits)
        where T : struct, IReal<T>
    {
        var evaluator = new FunctionEvaluator<T>(new FunctionList(1, [new ElementaryFunction(kind, Polynomial.Variable(0))]), bits);
        Ball<T>[] balls = [new BallArithmetic<T>(bits).Of(centre, radius), default];
        return evaluator.Enclose(1, balls) == FunctionFault.None ? balls[1] : null;
    }
}
