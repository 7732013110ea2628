using System.Text.Json.Nodes;
using ExactSymId.Discovery;
using ExactSymId.Groups;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Tests.Groups;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Discovery;

public class CayleyTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(12)]
    [InlineData(20_001)]
    public void Cycles(int n)
    {
        CayleyGraph graph = OnGenerators(FiniteGroup.Cyclic(n));
        double gap = 2 * Math.Pow(Math.Sin(Math.PI / n), 2);
        AssertTight(gap, graph.Gap);
        AssertTight(n % 2 == 0 ? 0 : 2 * Math.Pow(Math.Sin(Math.PI / (2 * n)), 2), graph.TwoSidedGap);
        Assert.Equal((n / 2, n % 2 == 0), (graph.Diameter!.Value, graph.IsBipartite));
    }

    [Fact]
    public void TheHypercube() => AssertTight(2.0 / 11, OnGenerators(FiniteGroup.Signs(11)).Gap);

    [Theory]
    [InlineData(4)]
    [InlineData(7)]
    public void Transpositions(int n)
    {
        GroupElement Swap(int i, int j) => new(Permutation.Cycle(n, i, j));
        FiniteGroup group = FiniteGroup.Symmetric(n);
        AssertTight(2.0 / (n - 1), CayleyGraph.Compute(group, Enumerable.Range(0, n).SelectMany(i => Enumerable.Range(0, i).Select(j => Swap(i, j)))).Gap);
        AssertTight(2 * (1 - Math.Cos(Math.PI / n)) / (n - 1), CayleyGraph.Compute(group, Enumerable.Range(1, n - 1).Select(i => Swap(i - 1, i))).Gap);
    }

    [Fact]
    public void TwoReflectionsGiveACycle() => AssertTight(1 - Math.Cos(Math.PI / 150), OnGenerators(GroupNotation.Parse("coxeter:I2(150)")).Gap);

    [SeededProperty(60)]
    public void BoundsHoldTheEigenvaluesOfTheWholeMatrix(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup group = random.Next(3) == 0 ? FiniteGroup.DirectProduct(FiniteGroup.Cyclic(2 + random.Next(7)), FiniteGroup.Cyclic(2 + random.Next(5))) : RandomProblems.Group(random);
        group = group.Order > 1 && group.Order <= 60 ? group : FiniteGroup.Symmetric(4);
        CayleyGraph graph = CayleyGraph.Sample(group, 1 + random.Next(5), random.NextWord());
        double[] spectrum = Spectrum(graph);
        AssertTight(1 - spectrum[^2], graph.Gap);
        AssertTight(Math.Min(1 - spectrum[^2], 1 + spectrum[0]), graph.TwoSidedGap);
        Assert.Equal(group.Subgroup(graph.Elements).Order, graph.GeneratedOrder);
        Assert.Equal(graph.Generates, graph.Gap!.Lower > 0);
        Assert.Equal(graph.Generates && !graph.IsBipartite, graph.TwoSidedGap!.Lower > 0);
        if (!graph.Generates)
        {
            return;
        }

        // The bounds from words, and from a run that is cut short, must hold too. So must any ceiling that is confirmed.
        var adjacency = Adjacency.Of(group.Action.Chain, [.. graph.Elements.Select(element => group.Action.ToPermutation(element)!)]);
        var run = new LanczosRun(adjacency);
        for (int steps = 1 + random.Next(8); steps > 0 && !run.HasEnded; steps--)
        {
            run.Step();
        }

        foreach ((int sign, double truth) in new[] { (1, 1 - spectrum[^2]), (-1, 1 + spectrum[0]) }.Take(graph.IsBipartite ? 1 : 2))
        {
            (GapBound lower, GapBound upper) = WordMetric.Of(adjacency).Bounds(sign);
            AssertHolds(truth, SpectralGap.Between([lower, run.ProveGap(sign, run.Estimate(sign).Ceiling), run.ProveGap(sign, 1 - truth - 1e-6)], [upper]));
        }
    }

    [SeededProperty(5)]
    public void ThePapersSampleSizeGenerates(DoNotSize<ulong> seed)
    {
        // Among groups of one order, sign flips need the most elements. N of them fail with chance below 2^(6 − N).
        RandomSource random = seed.Source();
        FiniteGroup group = FiniteGroup.Signs(6);
        int Failures(long count) => Enumerable.Range(0, 60).Count(_ => !CayleyGraph.Sample(group, count, random.NextWord()).Generates);
        Assert.InRange(Failures(SampleSizes.ForAmbient(group.Order, 0.05)), 0, 3);

        // Six uniform vectors are a basis with chance 0.293.
        Assert.InRange(Failures(6), 27, 57);
    }

    [Theory]
    [InlineData("S30", null, true, false)]
    [InlineData("S30", "(1,2,3),(3,4,5)", false, false)]
    [InlineData("S30", "(1,2)(3,4),(1,3)(5,6)", false, true)]
    [InlineData("S30", "(1,2)(3,4),(1,3)(2,4),(1,4)(2,3)", false, false)]
    [InlineData("coxeter:E8", null, true, true)]
    public void LargeGroupsAreDecidedByOrder(string group, string? elements, bool generates, bool bipartite)
    {
        JsonNode answer = Symid.Ask(["cayley", "--group", group, .. elements is null ? (group == "S30" ? ["--delta", "0.01"] : []) : new[] { "--elements", elements }]);
        Assert.Equal((generates, bipartite, generates), ((bool)answer["generates"]!, (bool)answer["bipartite"]!, answer["gap"] is null));
    }

    [Theory]
    [InlineData(2, "Element 2 is not in the group", "--elements", "(1,2,3),(1,2)")]
    [InlineData(2, "at least one", "--samples", "0")]
    [InlineData(2, "between 0 and 1", "--delta", "1")]
    [InlineData(2, "only one", "--delta", "0.1", "--samples", "3")]
    [InlineData(3, "limit", "--samples", "9000000000")]
    public void RefusalsNameTheCause(int exit, string message, params string[] args)
    {
        Symid run = Symid.Run(["cayley", "--group", "A4", .. args]);
        Assert.Equal(exit, run.Exit);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    private static CayleyGraph OnGenerators(FiniteGroup group) => CayleyGraph.Compute(group, group.Generators);

    private static void AssertHolds(double truth, SpectralGap gap) => Assert.InRange(truth, (double)gap.Lower - 1e-13, (double)gap.Upper + 1e-13);

    private static void AssertTight(double truth, SpectralGap? gap)
    {
        AssertHolds(truth, gap!);
        Assert.InRange((double)(gap!.Upper - gap.Lower), 0, 1e-10);
    }

    /// <summary>The rising eigenvalues, by Jacobi's rotations on the matrix that the definition gives.</summary>
    private static double[] Spectrum(CayleyGraph graph)
    {
        List<GroupElement> all = [.. SmallGroups.Closure(graph.Group)];
        int n = all.Count;
        double[][] a = [.. all.Select(_ => new double[n])];
        foreach ((int g, int h) in graph.Elements.SelectMany(s => all.Select((element, g) => (g, all.IndexOf(s * element)))))
        {
            a[g][h] += 0.5 / graph.Elements.Count;
            a[h][g] += 0.5 / graph.Elements.Count;
        }

        for (bool turned = true; turned;)
        {
            turned = false;
            foreach ((int p, int q) in Enumerable.Range(0, n).SelectMany(q => Enumerable.Range(0, q).Select(p => (p, q))).Where(at => Math.Abs(a[at.p][at.q]) > 1e-15))
            {
                (double sin, double cos) = Math.SinCos(Math.Atan(2 * a[p][q] / (a[q][q] - a[p][p])) / 2);
                for (int k = 0; k < n; k++)
                {
                    (a[k][p], a[k][q]) = ((cos * a[k][p]) - (sin * a[k][q]), (sin * a[k][p]) + (cos * a[k][q]));
                }

                for (int k = 0; k < n; k++)
                {
                    (a[p][k], a[q][k]) = ((cos * a[p][k]) - (sin * a[q][k]), (sin * a[p][k]) + (cos * a[q][k]));
                }

                turned = true;
            }
        }

        return [.. a.Select((row, i) => row[i]).Order()];
    }
}
