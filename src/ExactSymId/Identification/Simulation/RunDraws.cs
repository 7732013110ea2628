using ExactSymId.Features;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>
/// The start and the inputs of a run: those that were given, or random ones. Each comes from a stream of its own, apart from that of
/// a random system's parameters. So a saved model repeats the run that drew it.
/// </summary>
/// <param name="layout">The variables.</param>
/// <param name="options">The seed, the arithmetic, and what was given.</param>
/// <param name="isComplex">Whether a rounded run's random numbers have an imaginary part.</param>
internal sealed class RunDraws(SystemLayout layout, SimulationOptions options, bool isComplex)
{
    /// <summary>The largest size of a random integer.</summary>
    private const int LargestInteger = 999;

    /// <summary>The random numbers of a rounded run lie between −1 and 1, and are multiples of 1 over this.</summary>
    private const int Denominator = 1_000_000;

    /// <summary>Logarithms, roots and quotients are mostly meant for positive numbers, so a system with them gets those.</summary>
    private readonly bool isPositive = layout.Functions.Any(function => function.Kind is FunctionKind.Log or FunctionKind.Sqrt or FunctionKind.Reciprocal);

    /// <summary>The first L + 1 states, the oldest first.</summary>
    public IReadOnlyList<Cyclotomic> Start() => options.Start ?? Draw(layout.FirstInput, new RandomSource(options.Seed).Fork());

    /// <summary>The inputs of one row after another. Random ones have no end.</summary>
    /// <param name="names">The names of the inputs. If the given table has a column of each name, those columns are taken.</param>
    /// <exception cref="InvalidInputException">The given table does not suit the model.</exception>
    public IEnumerable<IReadOnlyList<Cyclotomic>> Inputs(IReadOnlyList<string> names)
    {
        if (options.InputValues is not { } table)
        {
            return RandomInputs();
        }

        int[] columns = InputColumns(table, names);
        return table.States().Select(row => Array.ConvertAll(columns, column => row[column]));
    }

    /// <summary>The column of a table that holds each input: by name if all the names are there, and by position if none is out of place.</summary>
    /// <exception cref="InvalidInputException">Neither will do.</exception>
    public static int[] InputColumns(Trajectory table, IReadOnlyList<string> names)
    {
        if (names.Count == 0)
        {
            throw new InvalidInputException($"The system has no inputs. Leave out {Setting.InputValues}, or give {Setting.Inputs}.");
        }

        Dictionary<string, int> columnOf = table.Names.Index().ToDictionary(column => column.Item, column => column.Index);
        if (names.All(columnOf.ContainsKey))
        {
            return [.. names.Select(name => columnOf[name])];
        }

        bool isMisplaced = names.Index().Any(input => columnOf.GetValueOrDefault(input.Item, input.Index) != input.Index);
        if (table.Dimension != names.Count || isMisplaced)
        {
            throw new DimensionMismatchException(
                $"The system has the inputs {string.Join(", ", names)}, and {table.Source} has the columns {string.Join(", ", table.Names.Take(20))}. "
                + $"Name a column after each input, or pick one for each, in order, with {Setting.InputColumns}.");
        }

        return [.. Enumerable.Range(0, names.Count)];
    }

    private static int IntegerUpTo(int size, RandomSource random) => random.Next((2 * size) + 1) - size;

    private IEnumerable<IReadOnlyList<Cyclotomic>> RandomInputs()
    {
        RandomSource random = RandomSource.FromHash(options.Seed, "inputs");
        while (true)
        {
            yield return Draw(layout.Inputs, random);
        }
    }

    private Cyclotomic[] Draw(int count, RandomSource random) => [.. Enumerable.Range(0, count).Select(_ => Draw(random))];

    private Cyclotomic Draw(RandomSource random)
    {
        if (options.Modulus is { } prime)
        {
            return random.Next(prime);
        }

        if (options.Digits is null)
        {
            return IntegerUpTo(LargestInteger, random);
        }

        Cyclotomic real = Fraction(random);
        return isComplex ? real + (Cyclotomic.RootOfUnity(4) * Fraction(random)) : real;
    }

    private Cyclotomic Fraction(RandomSource random) =>
        Cyclotomic.Fraction(isPositive ? 1 + random.Next(Denominator - 1) : IntegerUpTo(Denominator - 1, random), Denominator);
}
