using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>One pass over the states of a trajectory. It starts before the first, and allocates nothing for numbers of up to 19 digits.</summary>
internal sealed class TrajectoryCursor(TrajectorySpool spool, int dimension)
{
    private readonly Datum[] state = new Datum[dimension];
    private byte[] buffer = [];
    private ReadOnlyMemory<byte> rest;
    private int nextBlock;

    /// <summary>The number of the current state, from 0.</summary>
    public int Index { get; private set; } = -1;

    /// <summary>The line of the file that the state came from, from 1; or 0 when it came from no line.</summary>
    public int Line { get; private set; }

    /// <summary>The current state, which the next move overwrites.</summary>
    public ReadOnlySpan<Datum> State => state;

    /// <summary>Moves to the next state, if there is one.</summary>
    public bool MoveNext()
    {
        if (rest.IsEmpty)
        {
            if (nextBlock == spool.BlockCount)
            {
                return false;
            }

            Work.Checkpoint();
            rest = spool.Load(nextBlock++, ref buffer);
        }

        int used = spool.Decode(rest.Span, state, out int line);
        rest = rest[used..];
        Line = line;
        Index++;
        return true;
    }

    /// <summary>The exact numbers that the current state spells, in a new array.</summary>
    public Cyclotomic[] Values() => Array.ConvertAll(state, datum => datum.Value);

    /// <summary>The approximations of the real parts.</summary>
    public void CopyTo(Span<double> target)
    {
        for (int i = 0; i < state.Length; i++)
        {
            target[i] = state[i].Real.Approximation;
        }
    }

    /// <summary>The approximations of the current state.</summary>
    public void CopyTo(Span<Complex> target)
    {
        for (int i = 0; i < state.Length; i++)
        {
            target[i] = state[i].Approximation;
        }
    }
}
