using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Notation;

/// <summary>Reads the periods of angles that are stored wrapped.</summary>
public static class PeriodNotation
{
    /// <summary>Enough that the nearest double comes out.</summary>
    private const int Bits = 192;

    /// <summary>Reads <c>2*pi</c> for all coordinates, <c>q=2*pi</c> for one, or several of these parted by commas or semicolons.</summary>
    /// <exception cref="InvalidInputException">The text is not of that form, or a period is not a positive number.</exception>
    public static IReadOnlyList<Period> Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var scanner = new Scanner(text, "the period");
        List<Period> periods = [];
        do
        {
            int start = scanner.NextPosition;
            string name = scanner.TakeWhile(c => c is not ('=' or ',' or ';'));
            bool isNamed = scanner.TryTake("=");
            scanner.Position = isNamed ? scanner.Position : start;
            periods.Add(new Period(ReadLength(scanner), isNamed ? name.Trim().Trim('"') : null));
        }
        while (scanner.TryTake(",") || scanner.TryTake(";"));
        scanner.ExpectEnd("an operator such as *, or a comma");
        return periods;
    }

    /// <summary>A real number that may hold pi. It is read as an expression in one variable, which it must not use.</summary>
    private static double ReadLength(Scanner scanner)
    {
        int start = scanner.NextPosition;
        NotationException NoNumber() => scanner.ErrorAt(start, "expected a real number, as in 360 or q=2*pi");
        var vocabulary = new Vocabulary(new SystemLayout(1), takesFunctions: true) { Unknowns = new UnknownNames([]) };
        Polynomial length = vocabulary.Functions!.WithoutWaves(ExpressionParser.ReadPolynomial(scanner, vocabulary));
        bool isReal = length.Terms.All(term => term.Coefficient == term.Coefficient.Conjugate());
        if (!isReal || vocabulary.Unknowns.Names.Count > 0 || vocabulary.FirstByPlace is not null)
        {
            throw NoNumber();
        }

        FunctionList functions = vocabulary.Functions.ToList();
        var balls = new BallArithmetic<BigFloat>(Bits);
        BigFloat[] values = new FunctionEvaluator<BigFloat>(functions, Bits).WithFunctions([0], _ => "The period");
        return new BallPolynomial<BigFloat>(length, balls).At(Array.ConvertAll(values, value => balls.Of(value, default))).Centre.ToDouble();
    }
}
