using System.Runtime.CompilerServices;
using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>Collects the states of a trajectory one at a time, and keeps track of what kind of numbers they hold.</summary>
/// <param name="dimension">The number of coordinates.</param>
/// <param name="store">Keeps the states, when it is shared with other trajectories.</param>
internal sealed class TrajectoryBuilder(int dimension, SpoolStore? store = null)
{
    public TrajectorySpool Spool { get; } = new(dimension, store ?? new SpoolStore());

    public int Dimension => dimension;

    public int Count { get; private set; }

    public bool IsExact { get; private set; } = true;

    public bool IsReal { get; private set; } = true;

    /// <summary>The conductor of a cyclotomic field that holds every number so far.</summary>
    public int Conductor { get; private set; } = 1;

    /// <summary>Adds a state, which came from the given line of a file, or from none if that is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<Datum> state, int line = 0)
    {
        if (state.Length != dimension)
        {
            throw new DimensionMismatchException(
                $"State {Count + 1} has {state.Length} coordinates, and the first has {dimension}. Give every state the same number.");
        }

        if ((Count & 0xFF) == 0)
        {
            Work.Checkpoint();
            LimitExceededException.ThrowIfAbove(Count, Limits.TrajectoryStates, "The number of states in a trajectory");
        }

        foreach (ref readonly Datum datum in state)
        {
            IsExact &= !datum.IsRounded;
            if (datum.Real.Large is Cyclotomic { IsRational: false } exact)
            {
                Conductor = Cyclotomic.CommonConductor(Conductor, exact.Conductor);
                IsReal = IsReal && exact == exact.Conjugate();
            }

            if (!datum.Imaginary.IsZero)
            {
                Conductor = Cyclotomic.CommonConductor(Conductor, 4);
                IsReal = false;
            }
        }

        Spool.Add(state, line);
        Count++;
    }

    /// <summary>The trajectory. It keeps the lists that it is given, so that those of one file can share them.</summary>
    /// <param name="source">What messages call it.</param>
    /// <param name="names">Names that have passed <see cref="VariableNames.Check"/>.</param>
    /// <param name="notes">What the reader left out or decided.</param>
    /// <param name="origin">The file that it was read from.</param>
    public Trajectory Build(string source, IReadOnlyList<string> names, IReadOnlyList<string>? notes = null, TrajectoryOrigin? origin = null)
    {
        Spool.Flush();
        return new Trajectory(this, source, names, notes ?? [], origin);
    }
}
