using System.Globalization;
using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Identification.Rounded;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.Identification;

/// <summary>More rows must not weaken a rounded verdict, more features must not lose a fit, and a system that is said to fit must fit.</summary>
public sealed class MonotonicityTests
{
    [SeededProperty(12)]
    public void MoreRowsKeepTheVerdictAndNarrowTheBounds(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        int sites = 3 + random.Next(3);
        double tolerance = Math.Pow(10, -1.8 - (3 * random.NextDouble()));
        double noise = tolerance * (0.1 + (0.85 * random.NextDouble()));
        string group = new[] { $"D{sites}", $"C{sites}", $"trivial({sites})" }[random.Next(3)];
        List<double[]> states = NoisyRing(sites, 300, noise, random);

        double widest = double.PositiveInfinity;
        foreach (int rows in new[] { 8 + random.Next(15), 40 + random.Next(40), 150 + random.Next(150) })
        {
            Fit fit = Orbit.Fit(Csv(states.Take(rows), "F9"), group, "poly:2", tolerance);
            Assert.True(fit.Status is FitStatus.Unique or FitStatus.Underdetermined, $"{rows} rows are {fit.Status}.");
            Orbit.AssertInside(fit, RingSystem(sites));

            // A bound is measured from the coefficient that is shown, which moves a little with the rows.
            double bound = fit.Model!.ErrorBounds!.Max(bounds => bounds.Values.Max());
            Assert.True(bound <= 1.1 * widest, $"The widest bound grows from {widest} to {bound} at {rows} rows.");
            widest = bound;
        }
    }

    [SeededProperty(25)]
    public void MoreFeaturesKeepAFitAndTheSystemShownFits(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        int digits = 2 + random.Next(3), rows = 5 + random.Next(150);
        double tolerance = 0.5 * Math.Pow(10, -digits);
        List<double[]> exact = random.Next(2) == 0 ? Orbit.Logistic(rows, 3.3 + (0.69 * random.NextDouble())) : Orbit.Henon(rows + 40)[random.Next(40)..];
        List<double[]> states = exact.ConvertAll(state => Array.ConvertAll(state, x => Math.Round(x, digits)));
        foreach (int degree in new[] { 2, 3 + random.Next(2), 5 + random.Next(4) })
        {
            Fit fit = Orbit.Fit(Csv(states, $"F{digits}"), $"trivial({states[0].Length})", $"poly:{degree}", tolerance * 1.05);
            Assert.True(fit.Status is FitStatus.Unique or FitStatus.Underdetermined, $"Degree {degree} is {fit.Status}.");
            AssertFits(fit.Model!.Equations, states, tolerance * 1.05);
        }
    }

    [Fact]
    public void TheResidualIsThatOfLeastSquaresOnAllFeatures()
    {
        // The states span a range of a few tolerances, far from zero, so the square does not stand out from its rounding.
        List<double[]> states = Orbit.Logistic(200).ConvertAll(state => new[] { 4 + state[0] });
        Fit fit = Orbit.Fit(Csv(states, "F6"), "trivial(1)", "poly:2", 0.03);
        Assert.True(fit.Status is FitStatus.Unique or FitStatus.Underdetermined);
        Assert.InRange(fit.Rounding!.Residual, 0, 1e-5);
        AssertFits(fit.Model!.Equations, states, 0.03);
    }

    [Fact]
    public void RowsThatSayLittleDoNotUndoABound()
    {
        // With these 400 rows, the left inverse of least squares is no contraction.
        List<double[]> states = NoisyRing(10, 400, 0.001, new RandomSource(1));
        Fit fit = Orbit.Fit(Csv(states, "F6"), "D10", "poly:2", 0.004);
        Assert.Equal(FitStatus.Unique, fit.Status);
        Orbit.AssertInside(fit, RingSystem(10));
    }

    [Fact]
    public void DataLongerThanTheWorkingSetKeepWhatTheirBeginningSays()
    {
        List<double[]> states = NoisyRing(10, 8000, 0.002, new RandomSource(2));
        double WidestBound(int rows) => Orbit.Fit(Csv(states.Take(rows), "F7"), "D10", "poly:2", 0.003).Model!.ErrorBounds![0].Values.Max();
        Assert.InRange(WidestBound(8000), 0, 1.1 * WidestBound(300));
    }

    [SeededProperty(50)]
    public void TheDualSimplexFindsTheBestVertexOfAPolygon(DoNotSize<ulong> seed)
    {
        RandomSource random = seed.Source();
        double Draw() => (2 * random.NextDouble()) - 1;
        (double A, double B, double Centre)[] slabs = [.. Enumerable.Range(0, 2 + random.Next(12)).Select(_ => (Draw(), Draw(), Draw()))];
        (double gx, double gy) = (Draw(), Draw());

        // Every vertex is where two faces meet.
        (double A, double B, double C)[] faces = [.. slabs.SelectMany(slab => new[] { (slab.A, slab.B, slab.Centre + 1), (slab.A, slab.B, slab.Centre - 1) })];
        double best = (
            from p in faces
            from q in faces
            let determinant = (p.A * q.B) - (p.B * q.A)
            let x = ((p.C * q.B) - (p.B * q.C)) / determinant
            let y = ((p.A * q.C) - (p.C * q.A)) / determinant
            where determinant != 0 && slabs.All(slab => Math.Abs((slab.A * x) + (slab.B * y) - slab.Centre) < 1 + 1e-9)
            select (gx * x) + (gy * y)).Max();

        var simplex = new DualSimplex(2, [.. slabs.Select(slab => Vector(slab.A, slab.B))], [.. slabs.Select(slab => slab.Centre)], [.. slabs.Select(_ => 1.0)]);
        (int[] rows, double[] multipliers) = simplex.Maximise(Vector(gx, gy));
        double bound = rows.Zip(multipliers, (row, y) => (y * slabs[row].Centre) + Math.Abs(y)).Sum();
        Assert.InRange(bound, best - 1e-6, best + (0.01 * multipliers.Sum(Math.Abs)));

        static Float64[] Vector(double x, double y)
        {
            Float64[] vector = DualSimplex.NewVector(2);
            (vector[0], vector[1]) = (x, y);
            return vector;
        }
    }

    private static string Csv(IEnumerable<double[]> states, string format) => Orbit.Csv(states, x => x.ToString(format, CultureInfo.InvariantCulture));

    /// <summary>x_i' = 1 − 1.665·x_i² − 0.0925·(x_{i−1}² + x_{i+1}²).</summary>
    private static Polynomial[] RingSystem(int sites)
    {
        Polynomial Square(int i) => Polynomial.Variable(i % sites) * Polynomial.Variable(i % sites);
        return [.. Enumerable.Range(0, sites).Select(i =>
            Polynomial.Constant(1) - (Cyclotomic.Fraction(1665, 1000) * Square(i)) - (Cyclotomic.Fraction(925, 10_000) * (Square(i + 1) + Square(i + sites - 1))))];
    }

    private static List<double[]> NoisyRing(int sites, int rows, double noise, RandomSource random)
    {
        double Draw() => (2 * random.NextDouble()) - 1;
        Polynomial[] system = RingSystem(sites);
        List<double[]> states = Orbit.Of<double[]>([.. system.Select(_ => Draw())], rows, x => Array.ConvertAll(system, equation => Evaluate(equation, x)));
        return states.ConvertAll(state => Array.ConvertAll(state, x => x + (noise * Draw())));
    }

    private static double Evaluate(Polynomial polynomial, double[] x) => polynomial.Terms.Sum(term => term.Coefficient.ToComplex().Real * Evaluate(term.Monomial, x));

    private static double Evaluate(Monomial monomial, double[] x) => monomial.Powers().Aggregate(1.0, (product, power) => product * Math.Pow(x[power.Variable], power.Exponent));

    /// <summary>The manual's test of a fit, in plain doubles: the radius of the result, the first-order effect of each coordinate, and the higher orders term by term.</summary>
    private static void AssertFits(IReadOnlyList<Polynomial> system, List<double[]> states, double radius)
    {
        foreach ((double[] x, double[] next) in states.Zip(states.Skip(1)))
        {
            double[] sizes = Array.ConvertAll(x, Math.Abs), widened = Array.ConvertAll(sizes, size => size + radius);
            foreach ((Polynomial equation, double y) in system.Zip(next))
            {
                double firstOrder = 0, higherOrders = 0;
                for (int i = 0; i < x.Length; i++)
                {
                    firstOrder += radius * Math.Abs(equation.Terms.Sum(term => term.Coefficient.ToComplex().Real * Derivative(term.Monomial, i, x)));
                }

                foreach ((Monomial term, Cyclotomic coefficient) in equation.Terms)
                {
                    double linear = radius * Enumerable.Range(0, x.Length).Sum(i => Derivative(term, i, sizes));
                    higherOrders += coefficient.ToComplex().Magnitude * (Evaluate(term, widened) - Evaluate(term, sizes) - linear);
                }

                Assert.InRange(Math.Abs(y - Evaluate(equation, x)), 0, 1.001 * (radius + firstOrder + higherOrders));
            }
        }

        static double Derivative(Monomial monomial, int variable, double[] x) => monomial.Powers().All(power => power.Variable != variable) ? 0
            : monomial.Powers().Aggregate(1.0, (product, power) => product * (power.Variable == variable
                ? power.Exponent * Math.Pow(x[variable], power.Exponent - 1)
                : Math.Pow(x[power.Variable], power.Exponent)));
    }
}
