using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Systems;
using ExactSymId.Tests.Support;

namespace ExactSymId.Tests.Identification;

public sealed class FlowSimulationTests
{
    /// <summary>The values are e (OEIS A001113), sin 1 (A049469), log 2 (A002162) and π/4 (A003881), the last as the integral of 1/(1 + t²).</summary>
    [Theory]
    [InlineData("dx1/dt = x1", "1", "2.718281828459045235360287471352662497757")]
    [InlineData("dx1/dt = x2; dx2/dt = -x1", "0,1", "0.8414709848078965066525023216302989996226")]
    [InlineData("dx1/dt = exp(-x1)", "0", "0.6931471805599453094172321214581765680755")]
    [InlineData("dx1/dt = 1/(1 + x2^2); dx2/dt = 1", "0,0", "0.7853981633974483096156608458198757210493")]
    [InlineData("dx1/dt = x1^2", "0.99", "99.00000000000000000000000000000000000000")]
    [InlineData("dx1/dt = 1 + cos(2*pi*24*x2); dx2/dt = 1", "0,0", "1.0000000")]
    public void TheStateAtTimeOneIsTheClosedForm(string equations, string start, string expected)
    {
        int digits = expected.TrimStart('0').Count(char.IsAsciiDigit);
        Trajectory run = Run(equations, 1, new() { Start = TrajectoryNotation.ParseState(start), Digits = digits, TimeStep = 1 });
        Assert.Equal(expected, TrajectoryNotation.Rows(run).Last()[0]);
    }

    [Fact]
    public void AComplexFlowTurns()
    {
        Trajectory run = Run("dx1/dt = i*x1", 4, new() { Start = [1], Digits = 10, TimeStep = Cyclotomic.Fraction(1, 4) });
        Assert.Equal("0.5403023059+0.8414709848j", TrajectoryNotation.Rows(run).Last()[0]);
    }

    [Fact]
    public void InputsAreHeldFromRowToRow()
    {
        Trajectory inputs = Trajectory.FromExact([[2], [-6], [5]]);
        Trajectory run = Run("dx1/dt = u1", 2, new() { Start = [0], Digits = 3, TimeStep = Cyclotomic.Fraction(1, 2), InputValues = inputs }, inputs: 1);
        Assert.Equal<IReadOnlyList<Cyclotomic>>([[0, 2, 2], [1, -6, -6], [-2, 5, 5]], run.States());
    }

    [Fact]
    public void EachVelocityIsTheCorrectRoundingAtTheWrittenState()
    {
        const int Digits = 5;
        Model lorenz = ModelOf("dx1/dt = 10*(x2 - x1); dx2/dt = 28*x1 - x2 - x1*x3; dx3/dt = x1*x2 - 8/3*x3");

        // At this start the third velocity is zero only if the decimals are taken exactly.
        Trajectory run = Simulation.Run(lorenz, 20, new() { Start = TrajectoryNotation.ParseState("0.8,0.1,0.03"), Digits = Digits });
        foreach (IReadOnlyList<Cyclotomic> row in run.States())
        {
            IEnumerable<Cyclotomic> exact = lorenz.Equations.Select(equation => equation.Evaluate([.. row.Take(3)]));
            Assert.Equal(exact.Select(value => RoundedDecimal.Round(value.Numerator, value.Denominator, Digits).Value), row.Skip(3));
        }

        Assert.Contains("numerical estimate", Assert.Single(run.Notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("dx1/dt = x1", "--continuous --start 1", "cannot be run exactly")]
    [InlineData("dx1/dt = x1", "--continuous --modulus 7", "residues have no limits")]
    [InlineData("dx1/dt = x1", "--continuous --digits 5 --dt 0", "positive")]
    [InlineData("dx1/dt = x1^2", "--continuous --digits 5 --start 4", "past the time 0.25")]
    [InlineData("dx1/dt = x1^2", "--continuous --digits 3 --start 1", "past the time 1:")]
    [InlineData("dx1/dt = -1/x1", "--continuous --digits 3 --start 0.5", "past the time 0.125")]
    [InlineData("x1' = x1", "--dt 0.5", "is a map")]
    [InlineData("x1' = log(x1)", "--start 2", "At row 3 of the run, log(x1) has no real value")]
    [InlineData("x1' = x1[-1]", "--delays 1 --start 1", "oldest state first")]
    public void RefusesWithTheReason(string equations, string options, string message)
    {
        var run = Symid.Run(["simulate", "--ansatz", equations, .. options.Split(' ')]);
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    private static Model ModelOf(string equations, int inputs = 0)
    {
        SystemClass systems = ClassNotation.Parse(new ClassText { Ansatz = equations, Inputs = inputs, IsContinuous = true });
        return Model.FromEquations(systems.Layout, systems.Basis.KnownPart);
    }

    private static Trajectory Run(string equations, int steps, SimulationOptions options, int inputs = 0) =>
        Simulation.Run(ModelOf(equations, inputs), steps, options);
}
