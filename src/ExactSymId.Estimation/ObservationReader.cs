using ExactSymId.Identification;
using ExactSymId.Systems;
using MathNet.Numerics.Statistics;

namespace ExactSymId.Estimation;

/// <summary>Turns trajectories into <see cref="Observations"/>, and refuses those from which nothing can be estimated.</summary>
internal static class ObservationReader
{
    /// <summary>The moves of an angle that spread over more than this share of its period have likely crossed the cut, as in an exact fit.</summary>
    private const double WidestMoves = 0.9;

    /// <exception cref="InvalidInputException">The data do not suit the class, hold no step, or have a constant coordinate.</exception>
    public static Observations Read(Trajectory[] trajectories, SystemClass systems, IReadOnlyList<Period> periods)
    {
        SystemLayout layout = systems.Layout;
        int dimension = layout.Dimension;
        bool hasVelocities = CheckShape(trajectories, layout);
        long numbers = trajectories.Sum(trajectory => (long)trajectory.Count * trajectory.Dimension);
        LimitExceededException.ThrowIfAbove(numbers, Limits.EstimatedNumbers, "The count of numbers in the data", "Estimate from a part of them.");

        int rowCount = trajectories.Sum(trajectory => trajectory.Count);
        double[] states = new double[rowCount * dimension];
        double[] inputs = new double[rowCount * layout.Inputs];
        double[]? velocities = hasVelocities ? new double[states.Length] : null;
        List<Stretch> runs = [];
        int row = 0;
        foreach (Trajectory trajectory in trajectories)
        {
            runs.Add(new Stretch(row, trajectory.Count));
            double[] cells = new double[trajectory.Dimension];
            for (TrajectoryCursor cursor = trajectory.Open(); cursor.MoveNext(); row++)
            {
                cursor.CopyTo(cells);
                RequireModerate(cells, trajectory, cursor.Index);
                Array.Copy(cells, 0, states, row * dimension, dimension);
                Array.Copy(cells, dimension, inputs, row * layout.Inputs, layout.Inputs);
                if (velocities is not null)
                {
                    Array.Copy(cells, dimension + layout.Inputs, velocities, row * dimension, dimension);
                }
            }
        }

        RunningStatistics[] columns = [.. Enumerable.Range(0, dimension).Select(_ => new RunningStatistics())];
        for (int place = 0; place < states.Length; place++)
        {
            columns[place % dimension].Push(states[place]);
        }

        var data = new Observations
        {
            Layout = layout.WithoutFunctions,
            Trajectories = trajectories,
            Runs = [.. runs],
            States = states,
            Inputs = inputs,
            Outcomes = velocities,
            Times = layout.IsContinuous && !hasVelocities ? [.. trajectories.SelectMany(trajectory => trajectory.Times!)] : null,
            Centres = Array.ConvertAll(columns, column => column.Mean),
            Spreads = Array.ConvertAll(columns, column => column.PopulationStandardDeviation),
        };
        RequireSteps(data);
        RequireMovement(columns, trajectories[0]);
        WrappedAngle[] angles = WrappedAngle.Of(periods, systems, trajectories[0].Names, hasVelocities);
        return angles.Length == 0 ? data : Unwrapped(data, angles, layout);
    }

    /// <summary>Checks that the rows hold what the class needs, and returns whether they hold velocities.</summary>
    private static bool CheckShape(Trajectory[] trajectories, SystemLayout layout)
    {
        if (trajectories.Length == 0)
        {
            throw new InvalidInputException("There is no trajectory. Give at least one.");
        }

        bool hasVelocities = layout.IsContinuous && trajectories[0].Dimension == layout.RowWidth;
        int width = hasVelocities ? layout.RowWidth : layout.Dimension + layout.Inputs;
        foreach (Trajectory trajectory in trajectories)
        {
            if (trajectory.Dimension != width)
            {
                string inputs = layout.Inputs > 0 ? $", then {layout.Inputs} of the inputs" : "";
                string velocities = hasVelocities ? $", then {layout.Dimension} of the velocity" : "";
                throw new DimensionMismatchException(
                    $"The rows of {trajectory.Source} have {trajectory.Dimension} numbers. These systems need {layout.Dimension} of the state{inputs}{velocities}.");
            }

            if (!trajectory.IsReal)
            {
                throw new InvalidInputException(
                    $"{trajectory.Source} holds complex numbers, and estimates are for real data. Give the real and the imaginary parts as columns of their own.");
            }

            if (layout.IsContinuous && !hasVelocities && trajectory.Times is null)
            {
                throw new InvalidInputException(
                    $"The samples of a flow need their times, and {trajectory.Source} has none. "
                    + "Add them with Trajectory.WithTimes, or read the file with TrajectoryFormat.IsSampledFlow.");
            }
        }

        return hasVelocities;
    }

    private static void RequireModerate(double[] cells, Trajectory trajectory, int index)
    {
        int column = Array.FindIndex(cells, cell => !(Math.Abs(cell) <= Limits.EstimatedMagnitude));
        if (column >= 0)
        {
            throw new LimitExceededException(
                $"In row {index + 1} of {trajectory.Source}, {trajectory.Names[column]} is past the limit of {Limits.EstimatedMagnitude:g} for an estimate. "
                + "End the trajectory before it, or use larger units.");
        }
    }

    private static void RequireSteps(Observations data)
    {
        if (data.StepCount == 0)
        {
            string source = data.Trajectories.Count == 1 ? data.Trajectories[0].Source : "the data";
            throw new InvalidInputException($"There are too few rows in {source}: one step takes {data.Layout.Delays + 2}. Give a longer trajectory.");
        }
    }

    private static void RequireMovement(RunningStatistics[] columns, Trajectory first)
    {
        int constant = Array.FindIndex(columns, column => column.Minimum == column.Maximum);
        if (constant < 0)
        {
            return;
        }

        throw new InvalidInputException(columns[constant].Count == 1
            ? $"There are too few rows in {first.Source}: one row shows no noise. Give more."
            : $"The column {first.Names[constant]} is constant: it is {columns[constant].Minimum} in every row, so it shows neither dynamics nor noise. "
                + $"Leave it out with {Setting.Columns}.");
    }

    /// <summary>Finds the whole periods that each step hides. The next angle is taken to lie within half a period of its reference.</summary>
    private static Observations Unwrapped(Observations stored, WrappedAngle[] angles, SystemLayout layout)
    {
        static double TurnsTo(double near, double value, double period) => period * Math.Round((near - value) / period);

        int dimension = stored.Dimension;
        double[] ahead = new double[stored.States.Length];
        double[] behind = new double[stored.States.Length];
        foreach (WrappedAngle angle in angles)
        {
            for (int place = dimension + angle.Coordinate; place < behind.Length; place += dimension)
            {
                behind[place] = TurnsTo(stored.States[place], stored.States[place - dimension], angle.Period);
            }
        }

        Observations data = stored with { Angles = angles, TurnsAhead = ahead, TurnsBehind = behind };
        foreach (WrappedAngle angle in angles)
        {
            var program = new TermProgram(layout);
            SlotSums reference = SlotSums.Of([program.SumOf(angle.Reference)]);
            double[] slots = new double[program.SlotCount];
            var moves = new RunningStatistics();
            foreach (int row in data.Steps)
            {
                data.Evaluate(program, row, slots);
                double near = reference.At(0, slots);
                int place = (row * dimension) + angle.Coordinate;
                ahead[place] = TurnsTo(near, data.States[place + dimension], angle.Period);
                moves.Push(data.Outcome(row, angle.Coordinate) - near);
            }

            if (!(moves.Maximum - moves.Minimum <= WidestMoves * angle.Period))
            {
                throw new InvalidInputException(
                    $"The steps of {data.Trajectories[0].Names[angle.Coordinate]} cover nearly its whole period, so they do not show how many turns it made. "
                    + $"Sample more often, give the angle unwrapped and no {Setting.Periods}, or for a map put its known move in an ansatz.");
            }
        }

        return data;
    }
}
