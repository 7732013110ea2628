using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Notation;

/// <summary>
/// Reads equations that are linear in their unknowns, such as <c>S' = S - b*S*I; I' = I + b*S*I - g*I</c>.
/// Any name that is no variable, function, <c>pi</c> or <c>i</c> is an unknown. <see cref="Ansatz.Notes"/> says how the text was read.
/// </summary>
/// <example>
/// <code>
/// Ansatz epidemic = AnsatzNotation.Parse("S' = S - b*S*I; I' = I + b*S*I - g*I");
/// Console.WriteLine(Threshold.Compute(SystemClass.Of(epidemic)).Steps); // 1
/// </code>
/// </example>
public static class AnsatzNotation
{
    private const string FilePrefix = "file:";

    /// <summary>The most names that a note lists.</summary>
    private const int MostListed = 20;

    /// <summary>Reads an ansatz.</summary>
    /// <param name="equations">One equation for each coordinate, parted by semicolons or lines, or <c>file:PATH</c>.</param>
    /// <param name="layout">The variables and the kind of time; null for a map of the state alone.</param>
    /// <param name="columnNames">The names of the state's columns and then of the inputs; null to take the names from the left sides.</param>
    /// <exception cref="InvalidInputException">The text cannot be read, lacks an equation, or is not linear in its unknowns.</exception>
    /// <exception cref="LimitExceededException">A degree, a number or the count of unknowns is past its limit.</exception>
    public static Ansatz Parse(string equations, SystemLayout? layout = null, IReadOnlyList<string>? columnNames = null)
    {
        ArgumentNullException.ThrowIfNull(equations);
        var text = new ClassText
        {
            Ansatz = equations,
            Dimension = layout?.Dimension,
            Inputs = layout?.Inputs ?? 0,
            Delays = layout?.Delays ?? 0,
            IsContinuous = layout?.IsContinuous ?? false,
        };
        return Parse(text, columnNames);
    }

    /// <summary>The ansatz of a class's text.</summary>
    /// <param name="text">The class.</param>
    /// <param name="columnNames">With data, the names of the state's columns and then of the inputs.</param>
    /// <param name="otherColumns">The names of the data's other columns, which must not be taken for unknowns.</param>
    internal static Ansatz Parse(ClassText text, IReadOnlyList<string>? columnNames, IEnumerable<string>? otherColumns = null)
    {
        EquationText source = Open(text.Ansatz!);
        SystemLayout layout = LayoutOf(text, source, columnNames);
        columnNames = columnNames is null ? null : VariableNames.Check(columnNames, layout.Dimension + layout.Inputs);
        IReadOnlyList<string>? introduced = IntroducedNames(source, layout, columnNames);
        var unknowns = new UnknownNames(otherColumns ?? []);
        var vocabulary = new Vocabulary(layout, introduced ?? columnNames, takesFunctions: true) { Unknowns = unknowns };

        EquationPlace[] places = InOrderOfCoordinates(source, vocabulary, hasData: columnNames is not null);
        Dictionary<EquationPlace, Polynomial> read = source.Equations.ToDictionary(place => place, place => ReadRightSide(source.Scanner, place, vocabulary));
        RequireOneNaming(vocabulary);

        (FunctionList functions, Polynomial[] rightSides) = SettleFunctions(Array.ConvertAll(places, place => read[place]), vocabulary.Functions!);
        ILookup<int, (int Coordinate, Monomial Factor, Cyclotomic Coefficient)> termsOf = (
            from equation in rightSides.Index()
            from term in equation.Item.Terms
            let split = UnknownNames.Split(term.Monomial)
            select (split.Unknown, Term: (equation.Index, split.Factor, term.Coefficient))).ToLookup(entry => entry.Unknown, entry => entry.Term);
        IReadOnlyList<Polynomial> MapOf(int unknown)
        {
            var byCoordinate = termsOf[unknown].ToLookup(term => term.Coordinate, term => (term.Factor, term.Coefficient));
            return [.. Enumerable.Range(0, layout.Dimension).Select(i => byCoordinate.Contains(i) ? new Polynomial(byCoordinate[i]) : Polynomial.Zero)];
        }

        return new Ansatz(layout with { Functions = functions }, known: MapOf(-1), unknowns.Names.Select((name, k) => (name, MapOf(k))))
        {
            ColumnNames = introduced,
            Notes = [.. Describe(source, unknowns, introduced?.Take(layout.Dimension), functions)],
        };
    }

    private static EquationText Open(string text)
    {
        if (!text.TrimStart().StartsWith(FilePrefix, StringComparison.Ordinal))
        {
            return new EquationText(text, "the ansatz");
        }

        string path = text.Trim()[FilePrefix.Length..].Trim().Trim('"');
        return new EquationText(TextFile.ReadAllText(path), $"the ansatz {path}");
    }

    private static SystemLayout LayoutOf(ClassText text, EquationText source, IReadOnlyList<string>? columnNames)
    {
        if (!text.IsContinuous && source.Equations.FirstOrDefault(equation => equation.IsDerivative) is { } derivative)
        {
            string mend = columnNames is null ? $"{Setting.Continuous}" : $"{Setting.VelocityColumns}, or {Setting.Continuous} with {Setting.Noise}";
            throw source.Scanner.ErrorAt(derivative.Start, $"this is a velocity, but the system is a map. For a flow give {mend}; for a map write {derivative.Name}'");
        }

        return text.LayoutFor(columnNames?.Count - text.Inputs ?? text.Dimension ?? source.Equations.Count);
    }

    /// <summary>
    /// The names that the left sides give to coordinates which have none, and then those of the inputs; null if they give none.
    /// Numbered names, such as y2 and y1, go by their numbers, and others by the order of the equations.
    /// </summary>
    private static string[]? IntroducedNames(EquationText source, SystemLayout layout, IReadOnlyList<string>? columnNames)
    {
        string[] left = [.. source.Equations.Select(equation => equation.Name)];
        bool dataHaveNames = columnNames is not null && Enumerable.Range(0, layout.Dimension).Any(i => columnNames[i] != layout.NameOf(i));
        bool arePlaces = left.All(name => name is ['x', not '0', ..] && Vocabulary.IsPositional(name));
        if (dataHaveNames || arePlaces)
        {
            return null;
        }

        IEnumerable<string> usualInputs = Enumerable.Range(layout.FirstInput, layout.Inputs).Select(input => layout.NameOf(input));
        IEnumerable<string> inputs = columnNames?.Skip(layout.Dimension) ?? usualInputs;
        HashSet<string> taken = [.. inputs];
        foreach (EquationPlace equation in source.Equations)
        {
            bool isQuoted = source.Scanner.Text.AsSpan(equation.Start..equation.RightSide).Contains('"');
            if (!Vocabulary.IsWord(equation.Name) && (!isQuoted || equation.Name.Length == 0))
            {
                throw source.Scanner.ErrorAt(equation.Start, "a left side must be one coordinate. Put double quotes around an unusual name");
            }

            if (!taken.Add(equation.Name))
            {
                throw source.Scanner.ErrorAt(equation.Start, $"{equation.Name} is an input, or has an equation already. Give one equation for each coordinate of the state");
            }
        }

        if (left.Length != layout.Dimension)
        {
            throw new DimensionMismatchException($"The ansatz has {left.Length} equations, and the state {layout.Dimension} coordinates. Give one equation for each.");
        }

        if (ColumnNames.Numbering(left) is { } numbers)
        {
            Array.Sort(numbers, left);
        }

        return [.. left, .. inputs];
    }

    private static EquationPlace[] InOrderOfCoordinates(EquationText source, Vocabulary vocabulary, bool hasData)
    {
        SystemLayout layout = vocabulary.Layout;
        var places = new EquationPlace[layout.Dimension];
        foreach (EquationPlace equation in source.Equations)
        {
            NotationException Error(string cause) => source.Scanner.ErrorAt(equation.Start, cause);
            int column = vocabulary.FindColumn(equation.Name) ?? throw Error(vocabulary.Names is null
                ? $"the state has x1 to x{layout.Dimension}, and no {equation.Name}. Give one equation for each coordinate, and skip none"
                : vocabulary.WhyNoVariable(equation.Name));
            if (column >= layout.Dimension)
            {
                throw Error($"{equation.Name} is an input, and inputs have no equation");
            }

            places[column] = places[column] is null ? equation : throw Error($"{equation.Name} has an equation already. Give one for each coordinate");
        }

        if (Array.IndexOf(places, null) is int missing and >= 0)
        {
            string mend = hasData ? $"Add one, or choose the state with {Setting.Columns} and any inputs with {Setting.InputColumns}." : "Add one.";
            throw new DimensionMismatchException($"The ansatz has no equation for {layout.NameOf(missing, vocabulary.Names)}. {mend}");
        }

        return places;
    }

    private static Polynomial ReadRightSide(Scanner scanner, EquationPlace place, Vocabulary vocabulary)
    {
        Work.Checkpoint();
        scanner.Position = place.RightSide;
        return scanner.Within(place.End, () =>
        {
            Polynomial sum = ExpressionParser.ReadPolynomial(scanner, vocabulary);
            scanner.ExpectEnd(scanner.Peek() is '\'' ? "no prime on a right side" : "an operator such as *, or a semicolon before the next equation");
            return sum;
        });
    }

    /// <summary>With columns a and b, the a of x1' = a*x1 is surely meant as an unknown, and yet it is a column.</summary>
    private static void RequireOneNaming(Vocabulary vocabulary)
    {
        if (vocabulary is { FirstByName: { } name, FirstByPlace: { } place })
        {
            throw new NotationException(
                $"The ansatz calls one coordinate by its place, {place}, and one by its name, {name}. If {name} is an unknown, give it a name that no "
                + $"coordinate has. Otherwise use only names, or write \"{name}\" in double quotes.");
        }
    }

    /// <summary>Waves stay exact if each stands alone in its term and there are no other functions. Otherwise they become functions too.</summary>
    private static (FunctionList Functions, Polynomial[] RightSides) SettleFunctions(Polynomial[] rightSides, FunctionCollector collector)
    {
        static bool IsWaveTimesPower(Monomial term) => UnknownNames.Split(term).Factor is { Wave: not null, Degree: > 0 };
        bool mixesWaves = rightSides.SelectMany(sum => sum.Terms).Any(term => IsWaveTimesPower(term.Monomial));
        if (mixesWaves || collector.KeepThoseIn(rightSides).Functions.Count > 0)
        {
            rightSides = Array.ConvertAll(rightSides, collector.WithoutWaves);
        }

        (FunctionList functions, Func<Polynomial, Polynomial> renumber) = collector.KeepThoseIn(rightSides);
        return (functions, [.. rightSides.Select(renumber)]);
    }

    private static IEnumerable<string> Describe(EquationText source, UnknownNames unknowns, IEnumerable<string>? introduced, FunctionList functions)
    {
        static string Listed(IReadOnlyList<string> names) =>
            string.Join(", ", names.Take(MostListed)) + (names.Count > MostListed ? $" and {names.Count - MostListed} more" : "");

        yield return unknowns.Names.Count == 0 ? "the ansatz has no unknowns." : $"the unknowns of the ansatz are {Listed(unknowns.Names)}.";
        if (introduced is not null)
        {
            yield return $"the coordinates are {Listed([.. introduced.Select((name, i) => $"x{i + 1} = {CsvText.WithoutControls(name)}")])}.";
        }

        if (unknowns.Names.Contains("t"))
        {
            yield return "t was read as an unknown constant, and not as the time. A time can be an input, or a coordinate with an equation of its own.";
        }

        if (unknowns.SawImaginaryUnit)
        {
            yield return "i was read as the imaginary unit, and not as an unknown.";
        }

        if (functions.Any(function => function.Kind == FunctionKind.Pi))
        {
            yield return "pi was read as the number 3.14159..., and not as an unknown.";
        }

        if (source.Sentences > 0)
        {
            yield return $"lines of the ansatz that are sentences were skipped: {source.Sentences} in all.";
        }
    }
}
