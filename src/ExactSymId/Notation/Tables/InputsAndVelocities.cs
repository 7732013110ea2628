namespace ExactSymId.Notation;

/// <summary>
/// Parts the columns that hold numbers into the state, the inputs and the velocities. Only the options do that.
/// Names serve to check the options, and to warn of a column that was taken for state although it is named like something else.
/// </summary>
internal sealed class InputsAndVelocities
{
    private readonly Table table;
    private readonly TrajectoryFormat format;

    public InputsAndVelocities(Table table)
    {
        this.table = table;
        format = table.Format;
        Inputs = Listed(format.InputColumns, Setting.InputColumns);
        Velocities = Listed(format.VelocityColumns, Setting.VelocityColumns);
        if (Inputs.Length > 0 && format.InputCount > 0 && Inputs.Length != format.InputCount)
        {
            throw new InvalidInputException(
                $"{Setting.InputColumns} picks {CutLog.Count(Inputs.Length, "column", "columns")}, and {Setting.InputCount} is {format.InputCount}. "
                + "The columns alone are enough.");
        }
    }

    public int[] Inputs { get; private set; }

    public int[] Velocities { get; }

    /// <summary>Settles the inputs, and returns the state's columns.</summary>
    /// <param name="picked">The state's columns, if the user picked them.</param>
    /// <param name="unclaimed">The columns of numbers that no option names, and that are neither times nor labels.</param>
    public int[] FindState(int[]? picked, int[] unclaimed)
    {
        if (Inputs.Length == 0 && format.InputCount > 0)
        {
            Inputs = ChooseInputs(picked, unclaimed);
        }

        // A picked column may be a velocity too, as v is in the state (x, v) with the velocities (v, a).
        int[] state = [.. (picked ?? unclaimed).Except(Inputs)];
        if (state.Length != Velocities.Length)
        {
            state = [.. state.Except(Velocities)];
        }

        if (Velocities.Length > 0)
        {
            RequireOneVelocityEach(state);
            RequireVelocitiesInOrder(state);
        }

        if (picked is null)
        {
            NoteLookalikes(state);
        }

        return state;
    }

    /// <summary>Advice for a table whose columns are named like velocities although none were given; otherwise empty.</summary>
    public string VelocityAdvice(IEnumerable<int> columns)
    {
        int[] all = [.. columns];
        int[] velocities = [.. ColumnNames.FindVelocities([.. all.Select(NameOf)]).Select(place => all[place])];
        return Velocities.Length > 0 || velocities.Length == 0
            ? ""
            : $" If the system is a flow, add {ColumnChoice.Advise(Setting.VelocityColumns, velocities, "their columns")}.";
    }

    private int[] Listed(string? list, Setting option) => list is null ? [] : ColumnChoice.Parse(list, $"{option}", table);

    private string NameOf(int column) => table.NameOf(column) ?? "";

    /// <summary>Such as "the columns 'u1', 'u2'", or their numbers if they have no names.</summary>
    private string Describe(int[] columns)
    {
        string[] names = Array.ConvertAll(columns, NameOf);
        string list = names.Contains("") ? ColumnChoice.Format(columns) : ColumnNames.List(names);
        return $"the {(columns.Length == 1 ? "column" : "columns")} {list}";
    }

    /// <summary>When only their number is given, the inputs are the columns that are named so, or else the last ones.</summary>
    private int[] ChooseInputs(int[]? picked, int[] unclaimed)
    {
        int count = format.InputCount;
        int[] named = NamedLikeInputs([.. picked ?? [], .. unclaimed]);
        if (named.Length > 0 && named.Length != count)
        {
            throw new InvalidInputException(
                $"In {table.Source}, {Setting.InputCount} is {count}, but the names of {Describe(named)} suggest {named.Length}. "
                + $"Say which columns are the inputs with {Setting.InputColumns}.");
        }

        int neededForState = picked is null ? 1 : 0;
        if (named.Length == 0 && unclaimed.Length - neededForState < count)
        {
            throw new InvalidInputException(
                $"{table.Source} has too few columns of numbers for a state and {CutLog.Count(count, "input", "inputs")}. "
                + $"Give each input a column, and pick those with {Setting.InputColumns}.");
        }

        int[] inputs = named.Length > 0 ? named : unclaimed[^count..];
        string reason = named.Length > 0 ? "by name" : "for coming last";
        table.Notes.Add(
            $"{Describe(inputs)} {(count == 1 ? "was taken for the input" : "were taken for the inputs")}, {reason}. "
            + $"{Setting.InputColumns} picks others.");
        return inputs;
    }

    /// <summary>The columns that are named like inputs, in the order of their numbers. If all are, the names say nothing.</summary>
    private int[] NamedLikeInputs(int[] columns)
    {
        // Beside a v, a u is more likely a coordinate.
        bool hasV = columns.Any(column => ColumnNames.Stem(ColumnNames.WithoutUnit(NameOf(column))) is "v" or "V" or "v_");
        int[] named = [.. columns.Where(column => ColumnNames.IsInput(NameOf(column), includingU: !hasV))];
        if (named.Length == 0 || named.Length == columns.Length)
        {
            return [];
        }

        long[]? numbers = ColumnNames.Numbering(Array.ConvertAll(named, NameOf));
        return numbers is null ? named : [.. named.Zip(numbers).OrderBy(pair => pair.Second).Select(pair => pair.First)];
    }

    private void RequireOneVelocityEach(int[] state)
    {
        if (state.Length > 0 && state.Length != Velocities.Length)
        {
            throw new DimensionMismatchException(
                $"In {table.Source}, {Setting.VelocityColumns} picks {CutLog.Count(Velocities.Length, "column", "columns")}, "
                + $"but the state has {state.Length}: {Describe(state)}. Give one velocity for each, in that order; "
                + $"or pick the state with {Setting.Columns}, inputs with {Setting.InputColumns} and a time with {Setting.TimeColumn}.");
        }
    }

    /// <summary>Refuses the velocities dy, dx for the state x, y, which would swap the equations unnoticed.</summary>
    private void RequireVelocitiesInOrder(int[] state)
    {
        if (format.MatchByPosition || state.Length == 0)
        {
            return;
        }

        Dictionary<string, int> placeOf = ColumnNames.PlacesOf(Array.ConvertAll(state, NameOf));
        foreach ((int place, int velocity) in Velocities.Index())
        {
            if (ColumnNames.IntegralOf(NameOf(velocity), placeOf) is int meant && meant != place)
            {
                throw new InvalidInputException(
                    $"In {table.Source}, {table.Describe(velocity)} is named like the velocity of {table.Describe(state[meant])}, "
                    + $"but stands for that of {table.Describe(state[place])}. List {Setting.VelocityColumns} in the order of the state, "
                    + $"or add {Setting.MatchByPosition.To(true)}.");
            }
        }
    }

    private void NoteLookalikes(int[] state)
    {
        string Taken(int[] columns, string one, string many) => columns.Length == 1
            ? $"{Describe(columns)} is named like {one}, and was taken for part of the state."
            : $"{Describe(columns)} are named like {many}, and were taken for part of the state.";

        int[] velocities = [.. ColumnNames.FindVelocities(Array.ConvertAll(state, NameOf)).Select(place => state[place])];
        if (Velocities.Length == 0 && velocities.Length > 0)
        {
            table.Notes.Add(Taken(velocities, "a velocity", "velocities") + VelocityAdvice(state));
        }

        int[] inputs = NamedLikeInputs(state);
        if (Velocities.Length == 0 && inputs.Length > 0)
        {
            string advice = ColumnChoice.Advise(Setting.InputColumns, [.. Inputs, .. inputs], "their columns");
            table.Notes.Add($"{Taken(inputs, "an input", "inputs")} For values that are set from outside, add {advice}.");
        }
    }
}
