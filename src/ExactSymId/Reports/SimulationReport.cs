using ExactSymId.Equivariance;
using ExactSymId.Identification;
using ExactSymId.Notation;

namespace ExactSymId.Reports;

/// <summary>Writes a simulated trajectory together with the model that made it.</summary>
public static class SimulationReport
{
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
            json.WriteNumber("steps", trajectory.Count - 1);
            json.WriteBoolean("exact", trajectory.IsExact);
            json.WriteBoolean("modelExact", model.IsExact);
            json.Integer("digits", trajectory.IsExact ? null : options?.Digits ?? Simulation.DefaultDigits);
            json.Integer("modulus", model.Modulus ?? options?.Modulus);
            json.Strings("names", model.Names);
            json.Strings("notes", model.Notes);
            model.WriteEquations(json);
            if (includeStates)
            {
                json.Array("states", TrajectoryNotation.Rows(trajectory), row => json.Strings(null, row));
            }
        });
    }
}
