using System.Runtime.CompilerServices;
using ExactSymId.Identification;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>Some consecutive rows of one trajectory.</summary>
internal readonly record struct Stretch(int First, int Rows)
{
    public int End => First + Rows;
}

/// <summary>
/// The rows of all the trajectories in floating point, numbered through from 0. An array with a number for each coordinate of each
/// row holds them row after row. A step is known by the row that holds its present state.
/// </summary>
internal sealed record Observations
{
    /// <summary>The variables that the rows hold.</summary>
    public required SystemLayout Layout { get; init; }

    public required IReadOnlyList<Trajectory> Trajectories { get; init; }

    /// <summary>The rows of each trajectory.</summary>
    public required Stretch[] Runs { get; init; }

    public required double[] States { get; init; }

    public required double[] Inputs { get; init; }

    /// <summary>What the equations must give at each row, if that is not found in the next row: the velocities of a flow.</summary>
    public double[]? Outcomes { get; init; }

    /// <summary>The time of each row, for a flow without velocities.</summary>
    public double[]? Times { get; init; }

    /// <summary>For a flow without velocities, the error of the trapezoid rule in the step from each row, if it has been estimated.</summary>
    public double[]? Defects { get; init; }

    /// <summary>The coordinates that are stored only up to whole periods.</summary>
    public WrappedAngle[] Angles { get; init; } = [];

    /// <summary>The whole periods that the step from each row adds to the stored next state; null without angles.</summary>
    public double[]? TurnsAhead { get; init; }

    /// <summary>The whole periods that bring the row before near to each row; null without angles.</summary>
    public double[]? TurnsBehind { get; init; }

    /// <summary>The mean of each coordinate.</summary>
    public required double[] Centres { get; init; }

    /// <summary>The standard deviation of each coordinate.</summary>
    public required double[] Spreads { get; init; }

    public int Dimension => Layout.Dimension;

    public int RowCount => Runs[^1].End;

    /// <summary>Whether a step of the data takes an integrator.</summary>
    public bool IsSampledFlow => Layout.IsContinuous && Outcomes is null;

    public int StepCount => Runs.Sum(run => StepsOf(run).Rows);

    /// <summary>The rows of all steps.</summary>
    public IEnumerable<int> Steps => Runs.Select(StepsOf).SelectMany(steps => Enumerable.Range(steps.First, steps.Rows));

    /// <summary>The rows of a run at which a step starts. They have their history before them, and their outcome in or after them.</summary>
    public Stretch StepsOf(Stretch run) => new(run.First + Layout.Delays, Math.Max(0, run.Rows - Layout.Delays - (Outcomes is null ? 1 : 0)));

    /// <summary>The value of a variable in the step from a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Variable(int row, int variable)
    {
        if (variable < Dimension)
        {
            return States[(row * Dimension) + variable];
        }

        return variable >= Layout.FirstInput
            ? Inputs[(row * Layout.Inputs) + variable - Layout.FirstInput]
            : States[((row - Layout.DelayOf(variable)) * Dimension) + Layout.ColumnOf(variable)] + TurnsOfHistory(row, variable);
    }

    /// <summary>What the step from a row gives: the velocity, or else the next state before its angles are wrapped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Outcome(int row, int coordinate)
    {
        int place = (row * Dimension) + coordinate;
        return Outcomes is not null ? Outcomes[place] : States[place + Dimension] + (TurnsAhead?[place] ?? 0);
    }

    /// <summary>What least squares fits in the step from a row: its outcome, or for samples of a flow the change of the state.</summary>
    public double Change(int row, int coordinate) => Outcome(row, coordinate) - (IsSampledFlow ? Variable(row, coordinate) : 0);

    /// <summary>The time that the step from a row takes.</summary>
    public double Duration(int row) => Times![row + 1] - Times[row];

    /// <summary>Independent normal noise for each number of the states. It is always the same draw, so that an estimate depends only on the data.</summary>
    public double[] DrawNoise(double[] levels)
    {
        var random = RandomSource.FromHash(RandomSource.DefaultSeed, "added noise");
        return [.. States.Select((_, place) => levels[place % Dimension] * random.NextNormal())];
    }

    /// <summary>The data with a multiple of something added to the states.</summary>
    public Observations Plus(double factor, double[] added) => this with { States = [.. States.Zip(added, (state, extra) => state + (factor * extra))] };

    /// <summary>The whole periods by which a step sees an earlier angle shifted, so that its history has no jumps.</summary>
    public double TurnsOfHistory(int row, int variable)
    {
        double turns = 0;
        for (int back = 0; TurnsBehind is not null && back < Layout.DelayOf(variable); back++)
        {
            turns += TurnsBehind[((row - back) * Dimension) + Layout.ColumnOf(variable)];
        }

        return turns;
    }

    /// <summary>Runs a program on the variables of the step from a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(TermProgram program, int row, double[] slots)
    {
        foreach ((int variable, int slot) in program.Reads)
        {
            slots[slot] = Variable(row, variable);
        }

        program.Run(slots);
    }

    /// <summary>Runs a program on the variables of a flow at the end of the step from a row. The inputs keep their values until then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EvaluateAtEnd(TermProgram program, int row, double[] slots)
    {
        foreach ((int variable, int slot) in program.Reads)
        {
            slots[slot] = variable < Dimension ? Outcome(row, variable) : Variable(row, variable);
        }

        program.Run(slots);
    }

    /// <summary>Where a row came from, such as "line 12 of run.csv".</summary>
    public string Describe(int row)
    {
        int run = Array.FindIndex(Runs, each => row < each.End);
        Trajectory trajectory = Trajectories[run];
        int within = row - Runs[run].First;
        return trajectory.LineOf(within) is int line ? $"line {line} of {trajectory.File}" : $"row {within + 1} of {trajectory.Source}";
    }
}
