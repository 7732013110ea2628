using System.Text.Json;
using ExactSymId.Features;

namespace ExactSymId.Systems;

/// <summary>
/// What the equations of a system depend on, and what they give: the next state of a map, or the velocity of a flow.
/// </summary>
/// <remarks>
/// The <i>variables</i> are numbered in this order: the state x1, …, xd; the state one step earlier, x1[-1], …, xd[-1], and so on
/// to the last delay; and the inputs u1, …, uQ. Where equations hold functions such as sin(x1) or 1/(1 + x2), each of those is one
/// more variable, after the inputs. Features and equations are polynomials in the variables. A <i>row</i> of data holds the
/// state, then the inputs that act on the step from it, and for a flow then the velocity.
/// </remarks>
/// <example>
/// <code>
/// var layout = new SystemLayout(dimension: 1) { Delays = 1 };
/// SystemClass systems = SystemClass.Of(layout, FeatureMap.UpToDegree(layout.VariableCount, 2));
/// Console.WriteLine(Threshold.Compute(systems).Steps); // 6
/// </code>
/// </example>
public sealed partial record SystemLayout
{
    /// <summary>A map whose next state depends only on the present one.</summary>
    /// <exception cref="InvalidInputException">The dimension is below 1.</exception>
    public SystemLayout(int dimension) =>
        Dimension = dimension >= 1 ? dimension : throw new InvalidInputException($"The dimension is {dimension}. It must be at least 1.");

    /// <summary>The number d of coordinates of the state.</summary>
    public int Dimension { get; }

    /// <summary>The number L of earlier states on which the next one depends.</summary>
    /// <exception cref="InvalidInputException">It is negative, or the system is a flow.</exception>
    public int Delays
    {
        get;
        init
        {
            field = NotNegative(value, "delays");
            Check();
        }
    }

    /// <summary>The number Q of inputs: variables that take new values at each step, and have no equation.</summary>
    /// <exception cref="InvalidInputException">It is negative.</exception>
    public int Inputs
    {
        get;
        init
        {
            field = NotNegative(value, "inputs");
            Check();
        }
    }

    /// <summary>Whether the system is a flow dx/dt = f, and not a map x' = f.</summary>
    /// <exception cref="InvalidInputException">There are delays.</exception>
    public bool IsContinuous
    {
        get;
        init
        {
            field = value;
            Check();
        }
    }

    /// <summary>The number of variables: d(L + 1) + Q, and one for each function in the equations.</summary>
    public int VariableCount => FirstFunction + Functions.Count;

    /// <summary>The numbers in a row of data.</summary>
    public int RowWidth => Dimension + Inputs + (IsContinuous ? Dimension : 0);

    /// <summary>The number of the first input, which is how many variables are states, present or earlier.</summary>
    internal int FirstInput => Dimension * (Delays + 1);

    /// <summary>The number of the first function, which is how many variables are read from the data.</summary>
    internal int FirstFunction => FirstInput + Inputs;

    /// <summary>The functions in the equations, which are the last variables. They have no column and no delay.</summary>
    internal FunctionList Functions { get; init; } = FunctionList.None;

    /// <summary>The variables that are read from the data.</summary>
    internal SystemLayout WithoutFunctions => Functions.Count == 0 ? this : this with { Functions = FunctionList.None };

    /// <summary>Whether this is a map of the state alone, as in the paper.</summary>
    internal bool IsPlain => Delays == 0 && Inputs == 0 && !IsContinuous && Functions.Count == 0;

    /// <summary>The name of a variable, such as <c>x2</c>, <c>x2[-1]</c>, <c>u1</c> or <c>sin(x2)</c>.</summary>
    /// <param name="variable">Its number, from 0.</param>
    /// <param name="columnNames">Names to use in place of x1, …, xd, u1, …, uQ.</param>
    public string NameOf(int variable, IReadOnlyList<string>? columnNames = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(variable);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(variable, VariableCount);
        if (variable >= FirstFunction)
        {
            return Spelling(columnNames).Term(new Monomial(variable));
        }

        int column = ColumnOf(variable);
        string name = columnNames?[column] ?? (column < Dimension ? $"x{column + 1}" : $"u{column - Dimension + 1}");
        return DelayOf(variable) is int delay and > 0 ? $"{name}[-{delay}]" : name;
    }

    /// <summary>A term in the names of the variables, such as <c>x1[-1]^2*u1</c>.</summary>
    public string Format(Monomial term) => Spelling().Term(term);

    /// <summary>Writes terms and sums as plain text, in the given names for the state and the inputs if there are any.</summary>
    internal FunctionSpelling Spelling(IReadOnlyList<string>? columnNames = null) =>
        FunctionSpelling.Text(Functions, (variable, power) => power == 1 ? NameOf(variable, columnNames) : $"{NameOf(variable, columnNames)}^{power}");

    /// <summary>The place of a variable in a row of data.</summary>
    internal int ColumnOf(int variable) => variable < FirstInput ? variable % Dimension : Dimension + variable - FirstInput;

    /// <summary>How many rows before the present one a variable is read.</summary>
    internal int DelayOf(int variable) => variable < FirstInput ? variable / Dimension : 0;

    /// <summary>The place, in the row that ends a step, of what an equation gives.</summary>
    internal int ColumnOfOutput(int coordinate) => IsContinuous ? Dimension + Inputs + coordinate : coordinate;

    /// <summary>The steps in a trajectory of so many rows. Each row of a flow is a step of its own.</summary>
    internal int StepsIn(int rows) => IsContinuous ? rows : Math.Max(0, rows - 1 - Delays);

    /// <summary>The variable that a column gives, some rows before the present one. An input has no delay.</summary>
    internal int VariableAt(int column, int delay = 0) => column < Dimension ? (delay * Dimension) + column : FirstInput + column - Dimension;

    /// <summary>Refuses a computation that is only for polynomials and waves, if the equations hold a function.</summary>
    /// <param name="refusal">What cannot be done, as a clause.</param>
    /// <param name="mend">The way out, as sentences.</param>
    internal void RequireNoFunctions(string refusal, string mend)
    {
        if (Functions.Count > 0)
        {
            throw new InvalidInputException($"{refusal}: it holds {FeatureMap.Short(NameOf(VariableCount - 1))}, which is no polynomial with exact coefficients. {mend}");
        }
    }

    /// <summary>The JSON fields delays, inputs and continuous. A map of the state alone has none of them.</summary>
    internal void WriteFields(Utf8JsonWriter json)
    {
        if (Delays > 0)
        {
            json.WriteNumber("delays", Delays);
        }

        if (Inputs > 0)
        {
            json.WriteNumber("inputs", Inputs);
        }

        if (IsContinuous)
        {
            json.WriteBoolean("continuous", true);
        }
    }

    private static int NotNegative(int count, string what) =>
        count >= 0 ? count : throw new InvalidInputException($"The number of {what} is {count}. Give 0 or more.");

    private void Check()
    {
        LimitExceededException.ThrowIfAbove((Dimension * (Delays + 1L)) + Inputs, Limits.Variables, "The number of variables");
        if (IsContinuous && Delays > 0)
        {
            throw new InvalidInputException("Delays count steps, and a flow has none. Leave out the delays, or treat evenly spaced samples as a map.");
        }
    }
}
