using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>The arithmetic in which a map is iterated: exact, modulo a prime, or rounded.</summary>
internal interface IMapArithmetic<T>
{
    T Convert(Cyclotomic value);

    /// <summary>The next state, from the states and the inputs of the row with the given number.</summary>
    T[] Next(T[] variables, int row);

    /// <summary>A number as it is written in the given column of the row with the given number.</summary>
    Datum Show(T value, int column, int row);
}

/// <summary>Iterates a map, and keeps its earlier states and its inputs in their places among the variables.</summary>
internal static class MapRun
{
    /// <summary>A row for each row of inputs. The first rows are those of the start.</summary>
    /// <param name="layout">The variables.</param>
    /// <param name="arithmetic">The equations, in some kind of numbers.</param>
    /// <param name="start">The first L + 1 states, the oldest first.</param>
    /// <param name="inputs">The inputs of each row, which act on the step from it.</param>
    public static IEnumerable<Datum[]> Rows<T>(
        SystemLayout layout,
        IMapArithmetic<T> arithmetic,
        IReadOnlyList<Cyclotomic> start,
        IEnumerable<IReadOnlyList<Cyclotomic>> inputs)
    {
        int dimension = layout.Dimension;
        T[][] firstStates = [.. start.Select(arithmetic.Convert).Chunk(dimension)];
        var variables = new T[layout.FirstFunction];
        foreach ((int row, IReadOnlyList<Cyclotomic> given) in inputs.Index())
        {
            T[] state = row < firstStates.Length ? firstStates[row] : arithmetic.Next(variables, row - 1);
            T[] input = [.. given.Select(arithmetic.Convert)];
            Advance<T>(layout, variables, state, input);
            yield return [.. state.Concat(input).Select((value, column) => arithmetic.Show(value, column, row))];
        }
    }

    /// <summary>Makes each state among the variables one step older, and puts in a new state with its inputs.</summary>
    public static void Advance<T>(SystemLayout layout, Span<T> variables, ReadOnlySpan<T> state, ReadOnlySpan<T> inputs)
    {
        variables[..(layout.FirstInput - layout.Dimension)].CopyTo(variables[layout.Dimension..]);
        state.CopyTo(variables);
        inputs.CopyTo(variables[layout.FirstInput..]);
    }
}
