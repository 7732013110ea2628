using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Equivariance;

public class EquivariantBasisTests
{
    private const string Triangle = "[[[-1/2,-Sqrt(3)/2],[Sqrt(3)/2,-1/2]],[[1,0],[0,-1]]]";

    [SeededProperty]
    public void TheBasisSpansTheKernelOfTheKroneckerSystem(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup group = random.Next(2) == 0 ? RandomProblems.PermutationGroup(random, 3) : RandomProblems.MatrixGroup(random);
        FeatureMap features = RandomProblems.Features(group, random);
        (int d, int m) = (group.Dimension, (int)features.Count);
        var basis = EquivariantBasis.Compute(group, features);
        (ExactMatrix State, ExactMatrix Feature)[] actions = [.. group.Generators.Select(g => (g.ToMatrix(), features.InducedAction(g)))];
        var system = new ExactMatrix(actions.Length * d * m, d * m, (row, column) =>
        {
            (ExactMatrix state, ExactMatrix feature) = actions[row / (d * m)];
            (int i, int j, int k, int l) = (row / m % d, row % m, column / m, column % m);
            return (j == l ? state[i, k] : 0) - (i == k ? feature[l, j] : 0);
        });
        Assert.Equal((d * m) - system.Rank(), basis.Count);

        ExactMatrix w = basis.ToMatrix(RandomProblems.Integers(basis.Count, random));
        Assert.All(actions, action => Assert.Equal(action.State * w, w * action.Feature));
        Assert.Equal(basis.Count == 0, w.IsZero);
    }

    [SeededProperty(20)]
    public void OrbitSumsEqualTheLiftedBasis(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup group = FiniteGroup.Imprimitive(2 + random.Next(4), 1, 3);
        group = group.Subgroup(group.Sample(random));
        FeatureMap features = RandomProblems.WholeDegrees(3, random, 5);
        var basis = EquivariantBasis.Compute(group, features);
        Assert.Equal(Enumerable.Range(0, basis.Count).SelectMany(j => basis[j]), new LiftedBasis(group, features).Compute().SelectMany(map => map.ToPolynomials(features.Terms, features.Terms.Dimension)));
    }

    [SeededProperty(10)]
    public void MapsFoundInAnotherFrameAreEquivariantAtAnExactPoint(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        FiniteGroup group = RandomProblems.Conjugate(FiniteGroup.Imprimitive(3, 3, 3), RandomProblems.InvertibleMatrix(3, random));
        var features = FeatureMap.UpToDegree(3, 8);
        Assert.NotEmpty(CommutingWords.Choose(group, features, random).Words);
        var basis = EquivariantBasis.Compute(group, features);
        Assert.Equal(EquivariantBasis.Compute(FiniteGroup.Imprimitive(3, 3, 3), features).Count, basis.Count);

        IReadOnlyList<Polynomial> system = basis.Combine(RandomProblems.Integers(basis.Count, random));
        Cyclotomic[] Apply(Cyclotomic[] x) => [.. system.Select(equation => equation.Evaluate(x))];
        (ExactMatrix g, Cyclotomic[] point) = (group.Sample(random).ToMatrix(), RandomProblems.Integers(3, random));
        Assert.Equal(g.Apply(Apply(point)), Apply(g.Apply(point)));
    }

    // The equivariants of the triangle's group are z, conj(z)^2 and |z|^2·z.
    [Fact]
    public void TheTriangleHasItsKnownNormalForm()
    {
        Assert.Contains(
            "\nx1' = a1*x1 + a2*(x1^2 - x2^2) + a3*(x1^3 + x1*x2^2)\nx2' = a1*x2 - 2*a2*x1*x2 + a3*(x1^2*x2 + x2^3)\n",
            Symid.Run("basis", "--group", Triangle, "--features", "poly:3").Out);
        Assert.Contains("x_{2}' &= a_{1} x_{2} - 2 a_{2} x_{1} x_{2} \\\\\n", Symid.Run("basis", "--group", Triangle, "--features", "poly:2", "--latex").Out);
        Assert.Equal("""[{"x1^2":"1","x2^2":"-1"},{"x1*x2":"-2"}]""", Symid.Ask("basis", "--group", Triangle, "--features", "poly:2")["basis"]![1]!.ToJsonString());
    }

    [Fact]
    public void LatexWritesRootsOfUnity()
    {
        FeatureMap features = FeatureNotation.Parse("(1/2-i)*x1^2", 1);
        var model = new ExactSymId.Identification.Model(FiniteGroup.Trivial(1), features, features.ToPolynomials(), isExact: true);
        Assert.Contains(@"&= (\frac{1}{2} - \zeta_{4})\,x_{1}^{2}", model.ToLatex());
    }
}
