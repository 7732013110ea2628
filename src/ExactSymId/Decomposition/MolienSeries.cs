using ExactSymId.Characters;
using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Decomposition;

/// <summary>
/// The exact rational function whose coefficient of t^k is the multiplicity of one irreducible in the features of degree k.
/// All the series of a group share a denominator Π(1 − t^a), so a fraction need not be in lowest terms.
/// </summary>
public sealed class MolienSeries
{
    private MolienSeries(BigInteger[] numerator, IReadOnlyList<int> denominator)
    {
        Numerator = Array.AsReadOnly(numerator);
        Denominator = denominator;
    }

    /// <summary>The numerator's coefficients, from t^0 to the last that is not zero.</summary>
    public IReadOnlyList<BigInteger> Numerator { get; }

    /// <summary>The exponents a of the factors 1 − t^a of the denominator, rising.</summary>
    public IReadOnlyList<int> Denominator { get; }

    /// <summary>The series of each character of a table, in its order.</summary>
    /// <exception cref="LimitExceededException">The denominator's degree is above 2000.</exception>
    /// <example><code>
    /// CharacterTable table = CharacterTable.Compute(FiniteGroup.Symmetric(3));
    /// var series = MolienSeries.Compute(table);
    /// Console.WriteLine(series[1]);   // (t+t^2)/((1-t)*(1-t^2)*(1-t^3))
    /// </code></example>
    public static IReadOnlyList<MolienSeries> Compute(
        CharacterTable table,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(table);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        var state = new SymmetricPowers(table);
        IReadOnlyList<int> denominator = CommonDenominator(table, state).AsReadOnly();

        // The series of χ is the mean of χ̄(g)/det(1 − t·g). Each determinant has degree d and divides the denominator. So the series
        // times the denominator is a polynomial of at most this degree, and the multiplicities up to that degree determine it.
        int numeratorDegree = denominator.Sum() - table.Group.Dimension;
        BigInteger[][] byDegree = table.Multiplicities(index => state.Traces(index, numeratorDegree));
        var series = new MolienSeries[table.Characters.Count];
        for (int i = 0; i < series.Length; i++)
        {
            Work.Checkpoint();
            series[i] = FromFirstCoefficients(Array.ConvertAll(byDegree, multiplicities => multiplicities[i]), denominator);
        }

        return Array.AsReadOnly(series);
    }

    /// <summary>The fraction in GAP's notation, such as <c>(t+t^2)/((1-t)*(1-t^2)*(1-t^3))</c>.</summary>
    public override string ToString()
    {
        string[] terms = [.. Numerator.Index()
            .Where(term => !term.Item.IsZero)
            .Select(term => SumText.Product((Cyclotomic)term.Item, PowerOfT(term.Index)))];
        string[] factors = [.. Denominator.CountBy(a => a).Select(factor => Factor(factor.Key, factor.Value))];
        string numerator = SumText.Join(terms).Replace(" ", "");
        string denominator = string.Join('*', factors);
        return $"{Enclose(numerator, terms.Length)}/{Enclose(denominator, factors.Length)}";

        static string PowerOfT(int k) => k switch
        {
            0 => "1",
            1 => "t",
            _ => $"t^{k}",
        };

        static string Factor(int a, int copies) => copies > 1 ? $"(1-{PowerOfT(a)})^{copies}" : $"(1-{PowerOfT(a)})";

        static string Enclose(string text, int parts) => parts > 1 ? $"({text})" : text;
    }

    /// <summary>Multiplies the start of a series, in place, by each factor 1 − t^a of its denominator. That leaves the numerator.</summary>
    private static MolienSeries FromFirstCoefficients(BigInteger[] coefficients, IReadOnlyList<int> denominator)
    {
        foreach (int a in denominator)
        {
            for (int k = coefficients.Length - 1; k >= a; k--)
            {
                coefficients[k] -= coefficients[k - a];
            }
        }

        int degree = Array.FindLastIndex(coefficients, coefficient => !coefficient.IsZero);
        return new MolienSeries(coefficients[..(degree + 1)], denominator);
    }

    /// <summary>
    /// Factors 1 − t^a whose product vanishes at each root of unity as often as that root is an eigenvalue of any one element.
    /// A factor vanishes once at every root whose order divides a, so the largest orders are served first.
    /// </summary>
    private static List<int> CommonDenominator(CharacterTable table, SymmetricPowers state)
    {
        int[] needed = HighestMultiplicities(table, state);
        List<int> exponents = [];
        long degree = 0;
        for (int a = needed.Length - 1; a > 0; a--)
        {
            int served = exponents.Count(larger => larger % a == 0);
            int copies = Math.Max(0, needed[a] - served);
            degree += (long)copies * a;
            LimitExceededException.ThrowIfAbove(
                degree,
                Limits.MolienDenominatorDegree,
                "The degree of a part of the Molien series' denominator",
                "Ask for the multiplicities up to a degree instead.");
            exponents.InsertRange(0, Enumerable.Repeat(a, copies));
        }

        return exponents;
    }

    /// <summary>For each m, the most times that one root of unity of order m is an eigenvalue of one element.</summary>
    private static int[] HighestMultiplicities(CharacterTable table, SymmetricPowers state)
    {
        int[] highest = new int[table.Classes[^1].ElementOrder + 1];
        foreach (int index in table.Leaders)
        {
            int order = table.Classes[index].ElementOrder;
            PrimeField field = PrimeField.Descending(order, int.MaxValue).First();
            int[] classesOfPowers = [.. Enumerable.Range(0, order).Select(e => table.PowerClass(index, e))];
            ModMatrix multiplicities = Eigenvalues.Count(field, classesOfPowers, [c => field.From(state.Trace(c))]);
            for (int j = 0; j < order; j++)
            {
                int orderOfRoot = order / (int)Integers.Gcd(j, order);
                highest[orderOfRoot] = Math.Max(highest[orderOfRoot], (int)multiplicities[0, j]);
            }
        }

        return highest;
    }
}
