namespace ExactSymId.Identification;

/// <summary>One place in infeasible data, without which the rest are shown to fit.</summary>
/// <param name="Trajectory">The trajectory.</param>
/// <param name="State">The number of the state, from 1.</param>
/// <param name="Line">The line of the file that holds the state, if there is one.</param>
/// <param name="IsJump">
/// True if the state has steps on both sides and only the one into it was left out, as when a new run starts there or
/// an input was wrong. With delays, the other steps that read both it and the state before may have been left out too.
/// False if the state was left out with all its steps.
/// </param>
public sealed record Outlier(Trajectory Trajectory, int State, int? Line, bool IsJump);
