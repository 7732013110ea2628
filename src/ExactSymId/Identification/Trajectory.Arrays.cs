namespace ExactSymId.Identification;

// Trajectories from the arrays in which numbers usually arrive. The type of the numbers says how precise they are. These calls have
// names of their own, since further overloads of FromDoubles would take over calls such as FromDoubles([[1, 2]]).
public sealed partial class Trajectory
{
    /// <summary>A trajectory of real states that are known to double precision. Each row is a state.</summary>
    /// <exception cref="InvalidInputException">The array is empty, a number is not finite, or the names do not suit it.</exception>
    /// <example>
    /// <code>
    /// double[,] states = { { 1.5, 0.25 }, { 0.75, 0.5 }, { 0.375, 1.0 } };
    /// Console.WriteLine(Trajectory.FromArray(states, names: ["u", "v"]).Count);
    /// </code>
    /// </example>
    public static Trajectory FromArray(double[,] states, IEnumerable<string>? names = null, string source = "the trajectory") =>
        From(RowsOf(states), ToDatum, names, source);

    /// <summary>
    /// A trajectory of real states that are known to single precision, at which they are then fitted. Each row is a state.
    /// </summary>
    /// <exception cref="InvalidInputException">The array is empty, a number is not finite, or the names do not suit it.</exception>
    public static Trajectory FromArray(float[,] states, IEnumerable<string>? names = null, string source = "the trajectory") =>
        From(RowsOf(states), ToDatum, names, source);

    /// <summary>A trajectory of exact integer states. Each row is a state.</summary>
    /// <exception cref="InvalidInputException">The array is empty, or the names do not suit the columns.</exception>
    public static Trajectory FromArray(int[,] states, IEnumerable<string>? names = null, string source = "the trajectory") =>
        From(RowsOf(states), ToDatum, names, source);

    /// <summary>A trajectory of exact integer states. Each row is a state.</summary>
    /// <exception cref="InvalidInputException">The array is empty, or the names do not suit the columns.</exception>
    public static Trajectory FromArray(long[,] states, IEnumerable<string>? names = null, string source = "the trajectory") =>
        From(RowsOf(states), ToDatum, names, source);

    /// <summary>A trajectory of real states that are known to double precision. Each array is a state.</summary>
    /// <exception cref="InvalidInputException">There is no state, a number is not finite, or the lengths or names do not agree.</exception>
    /// <example>
    /// <code>
    /// double[][] states = [[1.5, 0.25], [0.75, 0.5], [0.375, 1.0]];
    /// Console.WriteLine(Trajectory.FromRows(states).Dimension);
    /// </code>
    /// </example>
    public static Trajectory FromRows(
        IEnumerable<double[]> states, IEnumerable<string>? names = null, string source = "the trajectory") =>
        From<double>(states, ToDatum, names, source);

    /// <summary>
    /// A trajectory of real states that are known to single precision, at which they are then fitted. Each array is a state.
    /// </summary>
    /// <exception cref="InvalidInputException">There is no state, a number is not finite, or the lengths or names do not agree.</exception>
    public static Trajectory FromRows(
        IEnumerable<float[]> states, IEnumerable<string>? names = null, string source = "the trajectory") =>
        From<float>(states, ToDatum, names, source);

    /// <summary>A trajectory of exact integer states. Each array is a state.</summary>
    /// <exception cref="InvalidInputException">There is no state, or the lengths or names do not agree.</exception>
    public static Trajectory FromRows(
        IEnumerable<int[]> states, IEnumerable<string>? names = null, string source = "the trajectory") =>
        From<int>(states, ToDatum, names, source);

    /// <summary>A trajectory of exact integer states. Each array is a state.</summary>
    /// <exception cref="InvalidInputException">There is no state, or the lengths or names do not agree.</exception>
    public static Trajectory FromRows(
        IEnumerable<long[]> states, IEnumerable<string>? names = null, string source = "the trajectory") =>
        From<long>(states, ToDatum, names, source);

    /// <summary>One coordinate over time, as real states that are known to double precision.</summary>
    /// <exception cref="InvalidInputException">There is no value, a number is not finite, or the name does not suit.</exception>
    /// <example>
    /// <code>
    /// Trajectory halving = Trajectory.FromSeries([0.8, 0.4, 0.2, 0.1]);
    /// Console.WriteLine(Fit.Compute([halving], SystemClass.Of(FeatureMap.Linear(1))).Status);
    /// </code>
    /// </example>
    public static Trajectory FromSeries(IEnumerable<double> values, string? name = null, string source = "the trajectory") =>
        FromOneCoordinate(values, ToDatum, name, source);

    /// <summary>One coordinate over time, as real states that are known to single precision, at which they are then fitted.</summary>
    /// <exception cref="InvalidInputException">There is no value, a number is not finite, or the name does not suit.</exception>
    public static Trajectory FromSeries(IEnumerable<float> values, string? name = null, string source = "the trajectory") =>
        FromOneCoordinate(values, ToDatum, name, source);

    /// <summary>One coordinate over time, as exact integer states.</summary>
    /// <exception cref="InvalidInputException">There is no value, or the name does not suit.</exception>
    public static Trajectory FromSeries(IEnumerable<int> values, string? name = null, string source = "the trajectory") =>
        FromOneCoordinate(values, ToDatum, name, source);

    /// <summary>One coordinate over time, as exact integer states.</summary>
    /// <exception cref="InvalidInputException">There is no value, or the name does not suit.</exception>
    public static Trajectory FromSeries(IEnumerable<long> values, string? name = null, string source = "the trajectory") =>
        FromOneCoordinate(values, ToDatum, name, source);

    private static Datum ToDatum(double value) => new(new Numeral(Spelling.Float64, value));

    private static Datum ToDatum(float value) => new(new Numeral(Spelling.Float32, value));

    private static Datum ToDatum(int value) => Datum.Exact(value);

    private static Datum ToDatum(long value) => Datum.Exact(value);

    private static Trajectory FromOneCoordinate<T>(IEnumerable<T> values, Func<T, Datum> convert, string? name, string source)
    {
        ArgumentNullException.ThrowIfNull(values);
        return From(values.Select(value => new[] { value }), convert, name is null ? null : [name], source);
    }

    private static IEnumerable<T[]> RowsOf<T>(T[,] states)
    {
        ArgumentNullException.ThrowIfNull(states);

        // An array need not be numbered from 0. One from a spreadsheet, or from Array2D.createBased in F#, may start at 1.
        IEnumerable<int> Indices(int axis) => Enumerable.Range(states.GetLowerBound(axis), states.GetLength(axis));
        return Indices(0).Select(row => Indices(1).Select(column => states[row, column]).ToArray());
    }
}
