using ExactSymId.Features;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// Adds whole periods to the stored values of one angle, a step at a time (proofs/functions.md, section 4). The present angle
/// stays as it is stored, so no error builds up along a trajectory. Each other value is moved to within half a period of a
/// reference, and the data are refused unless that is proved to single out one number of periods.
/// </summary>
/// <param name="angle">The angle.</param>
/// <param name="layout">The variables.</param>
/// <param name="balls">The arithmetic.</param>
/// <param name="termError">The relative error that the wrapping itself is allowed to have had.</param>
internal sealed class AngleUnwrapper<T>(WrappedAngle angle, SystemLayout layout, BallArithmetic<T> balls, T termError)
    where T : struct, IReal<T>
{
    /// <summary>Moves that spread over more than this share of the period reach the cut from both sides, and so have likely crossed it.</summary>
    private const double WidestSpread = 0.9;

    private readonly BallPolynomial<T> reference = new(angle.Reference, balls);
    private readonly Ball<T> period = balls.Widen(balls.Of(angle.Period), Math.ScaleB(angle.Period, -52));

    /// <summary>The least and the largest move so far, in periods: from the reference to the next angle, and between earlier angles.</summary>
    private (double Least, double Most) ahead = (1, -1), behind = (1, -1);

    public WrappedAngle Angle => angle;

    /// <summary>Brings each earlier angle near the one after it. It returns false if that is ambiguous.</summary>
    public bool TryUnwrapHistory(Span<Ball<T>> variables)
    {
        for (int delay = 1; delay <= layout.Delays; delay++)
        {
            Ball<T> later = variables[layout.VariableAt(angle.Coordinate, delay - 1)];
            if (!TryBringNear(ref variables[layout.VariableAt(angle.Coordinate, delay)], later, ref behind))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Brings the next angle near its reference. It returns false if that is ambiguous.</summary>
    public bool TryUnwrapNext(ref Ball<T> next, ReadOnlySpan<Ball<T>> variables) => TryBringNear(ref next, reference.At(variables), ref ahead);

    private bool TryBringNear(ref Ball<T> value, Ball<T> near, ref (double Least, double Most) moves)
    {
        double turns = Math.Round(((near.Centre - value.Centre) / period.Centre).ToDouble());
        if (!(Math.Abs(turns) < 1e15))
        {
            return false;
        }

        if (turns != 0)
        {
            Ball<T> shift = balls.Multiply(balls.Of(turns), period);
            value = balls.Add(value, balls.Widen(shift, termError * shift.Size));
        }

        Ball<T> move = balls.Divide(balls.Subtract(value, near), period);
        double share = move.Centre.ToDouble();
        moves = (Math.Min(moves.Least, share), Math.Max(moves.Most, share));
        return move.Size * IntervalSystem<T>.Slack < 0.5 && moves.Most - moves.Least <= WidestSpread;
    }
}
