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
        return Parse([text], dimension);
    }

    /// <summary>Reads several dictionaries and joins them with <see cref="FeatureMap.Join"/>.</summary>
    /// <param name="texts">At least one notation.</param>
    /// <param name="dimension">The dimension of the state.</param>
    public static FeatureMap Parse(IEnumerable<string> texts, int dimension) => Read(texts, new Vocabulary(new SystemLayout(dimension)));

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
        return Read(texts, new Vocabulary(new SystemLayout(names.Count), VariableNames.Check(names, names.Count)));
    }

    /// <summary>
    /// Reads dictionaries in the variables of a layout, such as <c>x1[-1]</c> and <c>u1</c>, or in the names of the state's columns
    /// and then of the inputs. They may hold functions, which the class that is built from them adds to its layout.
    /// </summary>
    internal static FeatureMap Parse(IEnumerable<string> texts, SystemLayout layout, IReadOnlyList<string>? columnNames)
    {
        columnNames = columnNames is null ? null : VariableNames.Check(columnNames, layout.Dimension + layout.Inputs);
        return Read(texts, new Vocabulary(layout, columnNames, takesFunctions: true));
    }

    /// <summary>Reads the features of a network. For a node of K coordinates, x1 to xK are its own, and the next K a neighbour's.</summary>
    internal static FeatureMap ParseOnTemplate(IEnumerable<string> texts, SystemLayout ofNode)
    {
        int size = ofNode.Dimension;
        var ofPair = new SystemLayout(2 * size) { Inputs = ofNode.Inputs, Delays = ofNode.Delays, IsContinuous = ofNode.IsContinuous };

        // The template lists all variables of the node, then all of the neighbour, and then the inputs.
        int VariableAt(int column, int delay) =>
            column < 2 * size ? (column / size * ofNode.FirstInput) + ofNode.VariableAt(column % size, delay) : ofPair.VariableAt(column);
        return Read(texts, new Vocabulary(ofPair, takesFunctions: true) { VariableAt = VariableAt });
    }

    private static FeatureMap Read(IEnumerable<string> texts, Vocabulary vocabulary)
    {
        List<Written> dictionaries = [];
        foreach (string text in texts)
        {
            ArgumentNullException.ThrowIfNull(text);
            var scanner = new Scanner(text, "the features");
            do
            {
                FeatureMap? named = TryReadNamed(scanner, vocabulary.Layout.FirstFunction);
                dictionaries.Add(new Written(named, named is null ? ReadList(scanner, vocabulary) : []));
            }
            while (scanner.TryTake(";"));
            scanner.ExpectEnd();
        }

        Polynomial[] listed = [.. dictionaries.SelectMany(dictionary => dictionary.Listed)];
        bool hasFunctions = vocabulary.Functions is { } met && (listed.Any(feature => feature.HasWaves) || met.KeepThoseIn(listed).Functions.Count > 0);
        return hasFunctions
            ? WithFunctions(dictionaries, vocabulary)
            : Join(dictionaries.Select(dictionary => dictionary.Named ?? Listed(dictionary.Listed, vocabulary.Layout, vocabulary.Names)));
    }

    /// <summary>Beside a function, every feature is listed, and waves are functions too.</summary>
    private static FeatureMap WithFunctions(List<Written> dictionaries, Vocabulary vocabulary)
    {
        FunctionCollector collector = vocabulary.Functions!;
        List<Polynomial[]> lists = dictionaries.ConvertAll(
            dictionary => (dictionary.Named?.ToPolynomials() ?? dictionary.Listed).Select(collector.WithoutWaves).ToArray());
        (FunctionList functions, Func<Polynomial, Polynomial> renumber) = collector.KeepThoseIn(lists.SelectMany(list => list));
        SystemLayout layout = vocabulary.Layout with { Functions = functions };
        return Join(lists.Select(list => Listed(list.Select(renumber), layout, vocabulary.Names))).With(functions);
    }

    private static FeatureMap Listed(IEnumerable<Polynomial> features, SystemLayout layout, IReadOnlyList<string>? columnNames) =>
        FeatureMap.FromPolynomials(layout.VariableCount, features, layout.Spelling(columnNames).Sum);

    private static FeatureMap Join(IEnumerable<FeatureMap> dictionaries)
    {
        FeatureMap? joined = null;
        foreach (FeatureMap next in dictionaries)
        {
            joined = joined?.Join(next) ?? next;
        }

        return joined ?? throw new NotationException("There are no features. Give at least one dictionary, such as poly:2.");
    }

    /// <summary>Reads a dictionary that has a name, such as poly:2, if one stands next.</summary>
    private static FeatureMap? TryReadNamed(Scanner scanner, int dimension)
    {
        int Degree() => scanner.TakeNatural("the degree", Limits.FeatureDegree);
        List<int> Frequency() => Bracketed(scanner, () => Multiple(scanner));

        int start = scanner.Position;
        string name = scanner.TakeWhile(Vocabulary.IsWordPart);

        // A column may have one of these names, so what follows decides.
        bool standsAlone = scanner.AtEnd || scanner.Peek() == ';';
        bool takesValue = scanner.Peek() == ':';
        switch (name)
        {
            case "linear" when standsAlone:
                return FeatureMap.Linear(dimension);
            case "affine" when standsAlone:
                return FeatureMap.Affine(dimension);
            case "poly" when takesValue:
                scanner.Expect(":");
                return FeatureMap.UpToDegree(dimension, Degree());
            case "degrees" when takesValue:
                scanner.Expect(":");
                return FeatureMap.OfDegrees(dimension, List(scanner, Degree));
            case "fourier" when takesValue:
                scanner.Expect(":");
                return scanner.Peek() == '['
                    ? FeatureMap.FromFrequencies(dimension, Bracketed(scanner, Frequency))
                    : FeatureMap.Fourier(dimension, ExpressionParser.ReadScalar(scanner));
        }

        scanner.Position = start;
        return null;
    }

    private static List<Polynomial> ReadList(Scanner scanner, Vocabulary vocabulary)
    {
        int start = scanner.NextPosition;
        string word = scanner.TakeWhile(char.IsAsciiLetter);
        scanner.Position = start;
        bool startsTerm = vocabulary.Names is not null || word is "" or "x" or "u" or "i" or "I" or "pi" or "np" || ExpressionParser.IsFunction(word);
        if (scanner.AtEnd || !startsTerm)
        {
            throw scanner.Error("expected linear, affine, poly:K, degrees:K,L, fourier:C or a list of polynomials in x1, x2, ...");
        }

        Polynomial Feature() => ExpressionParser.ReadPolynomial(scanner, vocabulary);
        List<Polynomial> polynomials = scanner.Peek() == '[' ? Bracketed(scanner, Feature) : List(scanner, Feature);
        if (scanner.Peek() != ';')
        {
            scanner.ExpectEnd("a comma, or an operator such as *");
        }

        return polynomials;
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

    /// <summary>One dictionary as it was written: by a name, or else as a list.</summary>
    private sealed record Written(FeatureMap? Named, IReadOnlyList<Polynomial> Listed);
}
