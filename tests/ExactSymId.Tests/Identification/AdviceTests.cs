using System.Globalization;
using ExactSymId.Discovery;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Identification;

/// <summary>What is said about why data fall short, or go wrong, must be true of them.</summary>
public sealed class AdviceTests
{
    [Theory]
    [InlineData(3.9, null)]
    [InlineData(3.2, "the trajectory ends on a cycle of 2 states, to the digits given")]
    public void ARoundedValueThatRecursIsNoCycle(double rate, string? cause)
    {
        for (int rows = 40; rows < 70; rows++)
        {
            Assert.Equal(cause, Orbit.Fit(Csv(Orbit.Logistic(rows, rate), "F2"), "trivial(1)", "poly:5").Shortfall!.Cause);
        }
    }

    [Fact]
    public void ShortDataThatHaveClosedACycleAreNotJustShort()
    {
        Shortfall shortfall = Orbit.Fit("3\n1\n3\n", "trivial(1)", "poly:3").Shortfall!;
        Assert.Equal((false, 2, "the trajectory ends on a cycle of 2 states"), (shortfall.IsDegenerate, shortfall.MissingSteps, shortfall.Cause));
    }

    [Theory]
    [InlineData(2, "trivial(2)", 2)]
    [InlineData(2, "S2", 4)]
    [InlineData(3, "C3", 4)]
    [InlineData(3, "B2", 5)]
    [InlineData(5, "S2", 6)]
    public void AWholeTableOfValuesLeavesTheLeastDimension(int prime, string name, int degree)
    {
        FiniteGroup group = GroupNotation.Parse(name);
        int d = group.Dimension;
        IEnumerable<Trajectory> identity = Enumerable.Range(0, (int)Math.Pow(prime, d))
            .Select(Cyclotomic[] (code) => [.. Enumerable.Range(0, d).Select(i => (Cyclotomic)(code / (int)Math.Pow(prime, i) % prime))])
            .Select(state => Trajectory.FromExact([state, state]));
        Fit fit = Fit.Compute(identity, group, FeatureMap.UpToDegree(d, degree), new FitOptions { Modulus = prime });
        Shortfall shortfall = fit.Shortfall!;
        Assert.Equal((fit.Dimension!.Value, null, false), (shortfall.LeastDimension, shortfall.MissingSteps, shortfall.IsDegenerate));
    }

    [SeededProperty(30)]
    public void OneBadRowIsFoundWhereverItIs(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        List<double[]> states = Orbit.Henon(30 + random.Next(100))[5..];
        int bad = random.Next(2) == 0 ? random.Next(8) : states.Count - 1 - random.Next(states.Count);
        states[bad][0] += 0.01;
        Outlier outlier = Orbit.Fit(Csv(states, "G12"), "trivial(2)", "poly:2").Outlier!;
        Assert.Equal((bad + 1, bad + 1, false), (outlier.State, outlier.Line, outlier.IsJump));
    }

    [Theory]
    [InlineData("9\n3\n7\n15\n31\n63\n127\n", 1, false)]
    [InlineData("1\n4\n7\n15\n31\n63\n127\n", 2, false)]
    [InlineData("1\n3\n7\n15\n31\n63\n128\n", 7, false)]
    [InlineData("1\n3\n7\n15\n4\n9\n19\n", 5, true)]
    [InlineData("1\n3\n7\n16\n", null, null)]
    [InlineData("1\n2\n5\n26\n677\n458330\n", null, null)]
    public void ExactDataHaveAnOutlierOnlyIfTheRestConfirmIt(string csv, int? state, bool? isJump)
    {
        Fit fit = Orbit.Fit(csv, "trivial(1)", "affine");
        Assert.Equal((FitStatus.Infeasible, state, isJump), (fit.Status, fit.Outlier?.State, fit.Outlier?.IsJump));
    }

    [Theory]
    [InlineData("1,2\n3,6\n9,18\n27,54\n", true)]
    [InlineData("1,2\n5,7\n22,26\n", false)]
    public void ASymmetryOfAnEigenvectorComesWithAWarning(string csv, bool isDegenerate)
    {
        Trajectory[] data = [Orbit.Read(csv)];
        FeatureMap linear = FeatureNotation.Parse(["linear"], 2);
        SymmetryDiscovery[] results =
        [
            SymmetryDiscovery.Among(data, [FiniteGroup.Symmetric(2), FiniteGroup.Trivial(2)], linear),
            SymmetryDiscovery.Within(data, FiniteGroup.Symmetric(2), linear, maxIndex: 2),
        ];
        Assert.All(results, result => Assert.Equal((DiscoveryStatus.Found, isDegenerate ? new Degeneracy(2, 0) : null), (result.Status, result.Degeneracy)));
    }

    [Fact]
    public void ARoundedFitDoesNotDependOnTheCulture()
    {
        string csv = Csv(Orbit.Logistic(50), "F6");
        Fit expected = Orbit.Fit(csv, "trivial(1)", "poly:2");
        CultureInfo before = CultureInfo.CurrentCulture, other = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (other.NumberFormat.NegativeSign, other.NumberFormat.NumberDecimalSeparator) = ("\u2212", ",");
        try
        {
            CultureInfo.CurrentCulture = other;
            Assert.Equal(expected.Model!.ErrorBounds![0], Orbit.Fit(csv, "trivial(1)", "poly:2").Model!.ErrorBounds![0]);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static string Csv(IEnumerable<double[]> states, string format) => Orbit.Csv(states, x => x.ToString(format, CultureInfo.InvariantCulture));
}
