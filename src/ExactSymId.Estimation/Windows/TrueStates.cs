namespace ExactSymId.Estimation;

/// <summary>The most likely true states under one system.</summary>
/// <param name="System">The system.</param>
/// <param name="States">A state for each row. Within a window they are a path of the system.</param>
/// <param name="Misfits">For each window, the sum of its squared residuals in units of the noise; infinite if every path through it blew up.</param>
/// <param name="Squares">For each coordinate, the sum of its squared residuals in its own units.</param>
/// <param name="Freedom">For each coordinate, the number of its residuals, less their leverages on the starts.</param>
/// <param name="Growth">The factor by which a typical window magnifies a change of its start.</param>
internal sealed record TrueStates(RealSystem System, double[] States, double[] Misfits, double[] Squares, double[] Freedom, double Growth)
{
    /// <summary>The misfit of all the windows that are not lost.</summary>
    public double Misfit { get; } = Misfits.Where(double.IsFinite).Sum();

    public int LostCount { get; } = Misfits.Count(double.IsInfinity);

    /// <summary>Whether no path through a window was found. It is then left out of all that follows.</summary>
    public bool IsLost(int window) => double.IsInfinity(Misfits[window]);
}
