namespace ExactSymId;

internal static partial class Limits
{
    /// <summary>The most variables of a system: its state now and earlier, and its inputs.</summary>
    public const int Variables = 10_000_000;

    /// <summary>The most coefficients in all the equations of a network.</summary>
    public const int NetworkCoefficients = 30_000_000;

    /// <summary>The most unknowns of an ansatz.</summary>
    public const int AnsatzUnknowns = 50_000;

    /// <summary>The most maps that a group cuts down by elimination. Those that its permutations tie together count as one.</summary>
    public const int CutMaps = 2_000_000;

    /// <summary>The most coefficients (variables times features) of a system under a Lie group.</summary>
    public const int LieCoefficients = 10_000_000;

    /// <summary>The most unknowns that one generator may tie together in one linear system.</summary>
    public const int CoupledUnknowns = 8000;

    /// <summary>The same, when each unknown occurs in only a few equations.</summary>
    public const int SparselyCoupledUnknowns = 50_000;

    /// <summary>The most terms that a group compares in one equation that holds functions, since they must be proved independent.</summary>
    public const int ComparedFunctionTerms = 100;

    /// <summary>The most parameters in one block of a class whose threshold is found from its exact basis.</summary>
    public const int ThresholdBlockParameters = 20_000;

    /// <summary>The most trajectories that a threshold is asked for.</summary>
    public const int Trajectories = 1_000_000;

    /// <summary>The most values, of variables and terms, that the trajectories behind a threshold may hold together.</summary>
    public const long TrajectoryValues = 500_000_000;

    /// <summary>A trajectory of a state with more coordinates than this is given up after so many steps without gain.</summary>
    public const int StalledSteps = 200;
}
