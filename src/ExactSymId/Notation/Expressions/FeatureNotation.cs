using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Systems;

namespace ExactSymId.Notation;

/// <summary>Reads a dictionary of features.</summary>
public static class FeatureNotation
{
    /// <summary>
    /// Reads <c>linear</c>, <c>affine</c>, <c>poly:3</c>, <c>degrees:1,3</c>, a list such as <c>1, x2, x1*x2</c>,
    /// <c>fourier:1.5</c> or <c>fourier:[[1,0],[-1,0]]</c>. A semicolon joins two of these.
    /// </summary>
    /// <param name="text">The notation.</param>
    /// <param name="dimension">The dimension of the state.</param>
    /// <exception cref="NotationException">The text is none of these.</exception>
    /// <exception cref="DependentFeaturesException">The listed features are dependent.</exception>
    /// <exception cref="LimitExceededException">A degree, a number or the nesting is past its limit.</exception>
    public static FeatureMap Parse(string text, int dimension)
    {
        ArgumentNullException.ThrowIfNull(text);
        var scanner = new Scanner(text, "the features");
        FeatureMap features = ReadDictionary(scanner, dimension);
        while (scanner.TryTake(";"))
        {
            features = features.Join(ReadDictionary(scanner, dimension));
        }

        scanner.ExpectEnd();
        return features;
    }

    /// <summary>Reads several dictionaries and joins them with <see cref="FeatureMap.Join"/>.</summary>
    /// <param name="texts">At least one notation.</param>
    /// <param name="dimension">The dimension of the state.</param>
    public static FeatureMap Parse(IEnumerable<string> texts, int dimension) => Join(texts.Select(text => Parse(text, dimension)));

    /// <summary>
    /// Reads and joins dictionaries that may use the names of the coordinates, as in <c>1, prey, prey*hunter</c>.
    /// A name wins over any other meaning, and may stand in double quotes. x1, x2, … still count the coordinates,
    /// unless a coordinate in another place has such a name.
    /// </summary>
    /// <param name="texts">At least one notation.</param>
    /// <param name="names">The distinct names of the coordinates.</param>
    /// <exception cref="InvalidInputException">A text is no dictionary, or uses a name that no coordinate has.</exception>
    public static FeatureMap Parse(IEnumerable<string> texts, IReadOnlyList<string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        var variables = new NamedVariables(VariableNames.Check(names, names.Count));
        FeatureMap ParseNamed(string text)
        {
            string positional = variables.ToPositional(text);
            try
            {
                return Parse(positional, names.Count);
            }
            catch (NotationException error) when (positional != text)
            {
                throw new NotationException($"{error.Message} With x1, x2, ... for the columns, the features read {TableRow.Quote(positional)}.");
            }
        }

        return Join(texts.Select(ParseNamed));
    }

    /// <summary>Reads dictionaries in the variables of a layout, such as <c>x1[-1]</c> and <c>u1</c>, or in the names of their columns.</summary>
    internal static FeatureMap Parse(IEnumerable<string> texts, SystemLayout layout, IReadOnlyList<string>? columnNames) =>
        layout.VariableCount == layout.Dimension && columnNames is null
            ? Parse(texts, layout.Dimension)
            : Parse(texts, [.. Enumerable.Range(0, layout.VariableCount).Select(variable => layout.NameOf(variable, columnNames))]);

    /// <summary>Reads the features of a network. For a node of K coordinates, x1 to xK are its own, and the next K a neighbour's.</summary>
    internal static FeatureMap ParseOnTemplate(IEnumerable<string> texts, SystemLayout ofNode)
    {
        int size = ofNode.Dimension;
        string[] own = [.. Enumerable.Range(0, ofNode.FirstInput).Select(variable => ofNode.NameOf(variable))];
        string[] neighbourColumns = [.. Enumerable.Range(size + 1, size).Select(number => $"x{number}")];
        IEnumerable<string> neighbour = Enumerable.Range(0, ofNode.FirstInput).Select(variable => ofNode.NameOf(variable, neighbourColumns));
        IEnumerable<string> inputs = Enumerable.Range(ofNode.FirstInput, ofNode.Inputs).Select(variable => ofNode.NameOf(variable));
        return Parse(texts, [.. own, .. neighbour, .. inputs]);
    }

    private static FeatureMap Join(IEnumerable<FeatureMap> dictionaries)
    {
        FeatureMap? joined = null;
        foreach (FeatureMap next in dictionaries)
        {
            joined = joined?.Join(next) ?? next;
        }

        return joined ?? throw new NotationException("There are no features. Give at least one dictionary, such as poly:2.");
    }

    private static FeatureMap ReadDictionary(Scanner scanner, int dimension)
    {
        int Degree() => scanner.TakeNatural("the degree", Limits.FeatureDegree);
        List<int> Frequency() => Bracketed(scanner, () => Multiple(scanner));

        int start = scanner.Position;
        string name = scanner.TakeWhile(char.IsAsciiLetter);
        switch (name)
        {
            case "linear":
                return FeatureMap.Linear(dimension);
            case "affine":
                return FeatureMap.Affine(dimension);
            case "poly":
                scanner.Expect(":");
                return FeatureMap.UpToDegree(dimension, Degree());
            case "degrees":
                scanner.Expect(":");
                return FeatureMap.OfDegrees(dimension, List(scanner, Degree));
            case "fourier":
                scanner.Expect(":");
                return scanner.Peek() == '['
                    ? FeatureMap.FromFrequencies(dimension, Bracketed(scanner, Frequency))
                    : FeatureMap.Fourier(dimension, ExpressionParser.ReadScalar(scanner));
        }

        scanner.Position = start;
        bool startsPolynomial = name is "" or "x" or "i" or "I" or "E" or "ER" or "Sqrt" or "sqrt" or "cos" or "sin";
        if (scanner.AtEnd || !startsPolynomial)
        {
            throw scanner.Error("expected linear, affine, poly:K, degrees:K,L, fourier:C or a list of polynomials in x1, x2, ...");
        }

        return ReadPolynomials(scanner, dimension);
    }

    private static FeatureMap ReadPolynomials(Scanner scanner, int dimension)
    {
        List<Polynomial> polynomials = scanner.Peek() == '['
            ? Bracketed(scanner, () => ExpressionParser.ReadPolynomial(scanner, dimension))
            : List(scanner, () => ExpressionParser.ReadPolynomial(scanner, dimension));
        if (scanner.Peek() != ';')
        {
            scanner.ExpectEnd("a comma, or an operator such as *");
        }

        return FeatureMap.FromPolynomials(dimension, polynomials);
    }

    /// <summary>One entry of a frequency.</summary>
    private static int Multiple(Scanner scanner)
    {
        int sign = scanner.TryTake("-") ? -1 : 1;
        int size = scanner.TakeNatural("the size of a frequency's entry", Limits.FrequencyEntry);
        if (scanner.Peek() is '.' or '/')
        {
            throw scanner.Error("the entries of a frequency must be integers; rescale the coordinate");
        }

        return sign * size;
    }

    private static List<T> Bracketed<T>(Scanner scanner, Func<T> read)
    {
        scanner.Expect("[");
        List<T> items = List(scanner, read);
        scanner.Expect("]");
        return items;
    }

    private static List<T> List<T>(Scanner scanner, Func<T> read)
    {
        List<T> items = [read()];
        while (scanner.TryTake(","))
        {
            items.Add(read());
        }

        return items;
    }
}
