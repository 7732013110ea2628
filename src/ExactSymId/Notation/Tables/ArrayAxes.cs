namespace ExactSymId.Notation;

/// <summary>What the axes of an array mean. Each is an index from 0, or null if the array has no such axis.</summary>
/// <param name="Time">The axis along which time runs.</param>
/// <param name="Coordinate">The axis of the coordinates.</param>
/// <param name="Trial">The axis of the trials, each of which is a trajectory of its own.</param>
internal sealed record ArrayAxes(int Time, int? Coordinate, int? Trial)
{
    /// <summary>The axes as the user gave them, or else as the shape shows them.</summary>
    /// <exception cref="InvalidInputException">The shape does not settle them, or is not that of any trajectories.</exception>
    public static ArrayAxes Of(NumberArray array, string source, TrajectoryFormat format)
    {
        int[] shape = array.Shape;
        if (shape.Length is 0 or > 3 || shape.Contains(0))
        {
            throw new InvalidInputException(
                $"{source} holds {array}. Save an array with a row for each time step and a column for each coordinate, "
                + "and a third axis if there are several trials.");
        }

        if (IsVector(array))
        {
            return new ArrayAxes(Array.IndexOf(shape, shape.Max()), null, null);
        }

        if (format.Axes is { } given)
        {
            return Parse(given, array, source);
        }

        if (shape.Length == 2)
        {
            return format.Transpose ? new ArrayAxes(1, 0, null) : new ArrayAxes(0, 1, null);
        }

        return ByHabit(array, source, format.Transpose);
    }

    /// <summary>Whether an array is one column over time. MATLAB gives a vector a second axis, of length 1.</summary>
    public static bool IsVector(NumberArray array) => array.Shape is [_] || (array.IsFromMatlab && array.Shape is [1, _] or [_, 1]);

    /// <summary>The axes as the user would give them, such as trial,time,coordinate.</summary>
    public override string ToString()
    {
        (int? Axis, string Word)[] axes = [(Time, "time"), (Coordinate, "coordinate"), (Trial, "trial")];
        return string.Join(',', axes.Where(pair => pair.Axis is not null).OrderBy(pair => pair.Axis).Select(pair => pair.Word));
    }

    /// <summary>
    /// Trials are stacked along the first axis in NumPy, and along the last in MATLAB. The shape bears that out when the
    /// time is then the longest axis, and the other two differ, so that mistaking one for the other changes the state's dimension.
    /// </summary>
    private static ArrayAxes ByHabit(NumberArray array, string source, bool transpose)
    {
        (int rows, int columns, int trial) = array.IsFromMatlab ? (0, 1, 2) : (1, 2, 0);
        (int time, int coordinate) = transpose ? (columns, rows) : (rows, columns);
        var usual = new ArrayAxes(time, coordinate, trial);
        int[] shape = array.Shape;
        bool timeIsLongest = shape[time] > shape[coordinate] && shape[time] > shape[trial];
        if (timeIsLongest && (shape[coordinate] != shape[trial] || shape[trial] == 1))
        {
            return usual;
        }

        throw new InvalidInputException(
            $"In {source}, {array} does not show which axis is the trial, the time and the coordinate. Name them in order with {Setting.Axes}: "
            + $"{Setting.Axes.To($"{usual}")} reads {usual.Describe(shape)}.");
    }

    /// <summary>Words such as "5 trials of 100 times and 3 coordinates".</summary>
    public string Describe(int[] shape)
    {
        string trials = CutLog.Count(Trial is int trial ? shape[trial] : 1, "trial", "trials");
        string coordinates = CutLog.Count(Coordinate is int coordinate ? shape[coordinate] : 1, "coordinate", "coordinates");
        return $"{trials} of {CutLog.Count(shape[Time], "time", "times")} and {coordinates}";
    }

    private static ArrayAxes Parse(string text, NumberArray array, string source)
    {
        string[] words = text.ToUpperInvariant().Split(',', StringSplitOptions.TrimEntries);
        int? Find(params string[] names) =>
            Array.FindIndex(words, word => names.Contains(word.TrimEnd('S'))) is int axis and >= 0 ? axis : null;

        int? time = Find("TIME", "STEP");
        int? coordinate = Find("COORDINATE", "STATE");
        int? trial = Find("TRIAL", "RUN");
        int named = new[] { time, coordinate, trial }.Count(axis => axis is not null);
        if (time is null || named != words.Length || named != array.Shape.Length)
        {
            throw new InvalidInputException(
                $"{Setting.Axes} is {TableRow.Quote(text)}, and {source} holds {array}. Name each of its {array.Shape.Length} axes, in order, "
                + "with a different one of the words trial, time and coordinate. One of them must be time.");
        }

        return new ArrayAxes(time.Value, coordinate, trial);
    }
}
