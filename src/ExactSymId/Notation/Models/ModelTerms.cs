using ExactSymId.Features;
using ExactSymId.Systems;

namespace ExactSymId.Notation;

/// <summary>
/// The terms in a model's file, each read once. They are all read before any equation is built,
/// because each function in them, such as sin(x1), becomes one more variable of the layout.
/// </summary>
internal sealed class ModelTerms
{
    private readonly Dictionary<string, (Monomial Term, int Sign)> terms = [];

    /// <param name="layout">The states and the inputs.</param>
    /// <param name="sums">The objects whose fields are named by terms.</param>
    /// <param name="takesFunctions">Whether the format allows functions.</param>
    /// <exception cref="NotationException">A name is no term.</exception>
    public ModelTerms(SystemLayout layout, IEnumerable<ModelNode> sums, bool takesFunctions)
    {
        var vocabulary = new Vocabulary(layout, takesFunctions: takesFunctions);
        (string Name, ModelNode Field)[] named = [.. sums.SelectMany(sum => sum.Fields).DistinctBy(field => field.Name)];
        Polynomial[] read = Array.ConvertAll(named, each => each.Field.Within(() => Read(each.Name, vocabulary)));
        Layout = layout;
        if (vocabulary.Functions is { } collector && collector.KeepThoseIn(read).Functions.Count > 0)
        {
            // Beside other functions a wave is a function too, as it is in an ansatz.
            read = Array.ConvertAll(read, collector.WithoutWaves);
            (FunctionList functions, Func<Polynomial, Polynomial> renumber) = collector.KeepThoseIn(read);
            read = [.. read.Select(renumber)];
            Layout = layout with { Functions = functions };
        }

        foreach (((string name, ModelNode field), Polynomial term) in named.Zip(read))
        {
            terms[name] = field.Within(() => SingleTerm(term, maySwapSign: takesFunctions));
        }
    }

    /// <summary>The variables, with the functions that were met.</summary>
    public SystemLayout Layout { get; }

    /// <summary>A term by its text. The sign is −1 for the mirror image of a function, as sin(x2 − x1) is of sin(x1 − x2).</summary>
    public (Monomial Term, int Sign) this[string text] => terms[text];

    private static Polynomial Read(string text, Vocabulary vocabulary)
    {
        var scanner = new Scanner(text, "the term");
        Polynomial term = ExpressionParser.ReadPolynomial(scanner, vocabulary);
        scanner.ExpectEnd();
        return term;
    }

    private static (Monomial Term, int Sign) SingleTerm(Polynomial term, bool maySwapSign) => term.Terms switch
    {
        [{ Coefficient.IsOne: true } only] => (only.Monomial, 1),
        [var only] when maySwapSign && (-only.Coefficient).IsOne => (only.Monomial, -1),
        _ => throw new NotationException(
            "A term is 1, a product of variables such as x1^2*x3, or a wave such as sin(2*pi*(x1-x2)) whose first multiple is positive."
            + (maySwapSign ? " It may also hold functions and divisors, as x1*exp(-x2)/(1 + x1) does." : "")),
    };
}
