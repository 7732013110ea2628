using ExactSymId.Equivariance;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Numbers;

namespace ExactSymId.Reports;

/// <summary>Writes a simulated trajectory together with the model that made it.</summary>
public static class SimulationReport
{
    /// <summary>The most digits of a time. One that has no shorter decimal is rounded to these.</summary>
    private const int TimeDigits = 20;

    /// <summary>Writes the rows as CSV with a header. Those of a flow begin with their time.</summary>
    /// <param name="model">The model that was run.</param>
    /// <param name="trajectory">What <see cref="Simulation.Run"/> returned.</param>
    /// <param name="options">The options that it was given.</param>
    /// <param name="writer">Receives the text.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static void WriteCsv(Model model, Trajectory trajectory, SimulationOptions? options, TextWriter writer, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(trajectory);
        ArgumentNullException.ThrowIfNull(writer);
        if (!model.Layout.IsContinuous)
        {
            TrajectoryNotation.WriteCsv(trajectory, writer, cancellationToken);
            return;
        }

        using Work.Scope scope = Work.Begin(null, cancellationToken);
        IEnumerable<string> header = trajectory.Names.Prepend(SimulationNames.Unused("time", [.. trajectory.Names])).Select(CsvText.Field);
        writer.Write($"{string.Join(',', header)}\n");
        foreach ((string time, IReadOnlyList<string> row) in Times(trajectory, options).Zip(TrajectoryNotation.Rows(trajectory)))
        {
            writer.Write($"{time},{string.Join(',', row)}\n");
        }
    }

    /// <summary>One JSON object on one line.</summary>
    /// <param name="model">The model that was run.</param>
    /// <param name="trajectory">What <see cref="Simulation.Run"/> returned.</param>
    /// <param name="options">The options that it was given.</param>
    /// <param name="includeStates">False leaves out the states, for when they are saved apart.</param>
    public static string ToJson(Model model, Trajectory trajectory, SimulationOptions? options = null, bool includeStates = true)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(trajectory);
        return ProblemJson.Line(json =>
        {
            json.WriteNumber("dim", model.Dimension);
            json.WriteNumber("steps", trajectory.Count - 1 - model.Layout.Delays);
            json.WriteBoolean("exact", trajectory.IsExact);
            json.WriteBoolean("modelExact", model.IsExact);
            json.Integer("digits", trajectory.IsExact ? null : options?.Digits ?? Simulation.DefaultDigits);
            json.Integer("modulus", model.Modulus ?? options?.Modulus);
            json.Strings("names", model.Names);
            json.Layout(model.Layout, model.Nodes);
            if (trajectory.Dimension > model.Dimension)
            {
                json.Strings("columns", trajectory.Names);
            }

            if (model.Layout.IsContinuous)
            {
                json.WriteString("status", "estimated");
                json.Strings("times", Times(trajectory, options));
            }

            json.Strings("notes", model.Notes.Concat(trajectory.Notes));
            model.WriteEquations(json);
            if (includeStates)
            {
                json.Array("states", TrajectoryNotation.Rows(trajectory), row => json.Strings(null, row));
            }
        });
    }

    private static IEnumerable<string> Times(Trajectory trajectory, SimulationOptions? options)
    {
        Cyclotomic timeStep = (options ?? new()).TimeStepOrDefault;
        for (int row = 0; row < trajectory.Count; row++)
        {
            RoundedDecimal time = RoundedDecimal.Round(row * timeStep.Numerator, timeStep.Denominator, TimeDigits).Trimmed();
            yield return time.Place >= 0 ? time.Value.ToString() : time.ToString();
        }
    }
}
