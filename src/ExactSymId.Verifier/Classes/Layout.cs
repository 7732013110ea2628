namespace ExactSymId.Verifier;

/// <summary>
/// What the maps of a class take and give. Their variables are the state, the state one step earlier, and so on for each delay,
/// and then the inputs. The group acts on points: the coordinates of the state, and then the inputs. Everything counts from 0.
/// </summary>
internal sealed record Layout(int Dimension, int Delays, int Inputs, bool IsFlow)
{
    public static readonly string[] Fields = ["dimension", "delays", "inputs", "continuous"];

    /// <summary>The number of variables that are states, present or earlier. It is also the number of the first input.</summary>
    public int StateVariables => Dimension * (Delays + 1);

    public int Variables => StateVariables + Inputs;

    public int Points => Dimension + Inputs;

    public static Layout Read(Node problem)
    {
        int dimension = problem["dimension"].Integer(1, int.MaxValue);
        int delays = problem.Optional("delays")?.Integer(0, int.MaxValue) ?? 0;
        int inputs = problem.Optional("inputs")?.Integer(0, int.MaxValue) ?? 0;
        bool isFlow = problem.Optional("continuous")?.Boolean() ?? false;
        problem.Check(!isFlow || delays == 0, "may not be a flow with delays");
        return new Layout(dimension, delays, inputs, isFlow);
    }

    /// <summary>The point that a variable is a copy of.</summary>
    public int PointOf(int variable) => variable < StateVariables ? variable % Dimension : Dimension + variable - StateVariables;

    /// <summary>The copy of a point that has the same delay as a variable. Both must be states, or both inputs.</summary>
    public int Beside(int variable, int point) => variable - PointOf(variable) + point;

    /// <summary>Whether a matrix on the points has only zeros between the state and the inputs.</summary>
    public bool IsKeptApartBy<T>(T[][] matrix) where T : struct, IEquatable<T> =>
        matrix.SelectMany((row, i) => i < Dimension ? row[Dimension..] : row[..Dimension]).All(Field<T>.IsZero);

    /// <summary>Such as "maps in dimension 3 with 2 delays and 1 input".</summary>
    public override string ToString()
    {
        List<string> extras = [];
        if (Delays > 0)
        {
            extras.Add(Words.Counted(Delays, "delay"));
        }

        if (Inputs > 0)
        {
            extras.Add(Words.Counted(Inputs, "input"));
        }

        string with = extras.Count == 0 ? "" : $" with {string.Join(" and ", extras)}";
        return $"{(IsFlow ? "flows" : "maps")} in dimension {Dimension}{with}";
    }
}
