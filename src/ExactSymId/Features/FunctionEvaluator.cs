using ExactSymId.Numbers;

namespace ExactSymId.Features;

/// <summary>Why a function has no value that can be enclosed.</summary>
internal enum FunctionFault
{
    None,

    /// <summary>The whole ball of the argument lies outside the function's domain.</summary>
    OutsideDomain,

    /// <summary>The ball of the argument holds a point near which the function is unbounded.</summary>
    NearPole,

    /// <summary>The argument or the value is too large or too small for the arithmetic.</summary>
    OutOfRange,
}

/// <summary>Evaluates a list of functions at real points, to any precision and with proved error bounds (proofs/functions.md).</summary>
/// <param name="functions">The functions.</param>
/// <param name="bits">The precision, which is 53 for doubles.</param>
/// <param name="relativeError">A further error to allow each term of an argument, and each value, relative to its size.</param>
internal sealed class FunctionEvaluator<T>(FunctionList functions, int bits, T relativeError = default)
    where T : struct, IReal<T>
{
    private static readonly bool InDoubles = typeof(T) == typeof(Float64);

    /// <summary>The largest argument of exp, either way. Past 709 a double overflows.</summary>
    private static readonly double LargestExponent = InDoubles ? 600 : Limits.ExponentialArgument;

    private readonly BallFunctions<T> elementary = new(bits);

    private BallArithmetic<T> Balls => elementary.Balls;

    private BallPolynomial<T>[] Arguments => field ??= [.. functions.Select(function => new BallPolynomial<T>(function.Argument, Balls, relativeError))];

    /// <summary>A point, followed by the value of each function there. Values are off by a few roundings, times their condition numbers.</summary>
    /// <param name="point">The true variables.</param>
    /// <param name="nameOf">The name of a variable, for a message.</param>
    /// <exception cref="InvalidInputException">A function has no value there.</exception>
    public T[] WithFunctions(ReadOnlySpan<T> point, Func<int, string> nameOf)
    {
        var balls = new Ball<T>[point.Length + functions.Count];
        for (int variable = 0; variable < balls.Length; variable++)
        {
            if (variable < point.Length)
            {
                balls[variable] = Balls.Of(point[variable], default);
            }
            else if (Enclose(variable, balls) is not FunctionFault.None and var fault)
            {
                throw new InvalidInputException($"{nameOf(variable)} {Describe(fault)}.");
            }
        }

        return Array.ConvertAll(balls, ball => ball.Centre);
    }

    /// <summary>The end of a sentence that starts with the function.</summary>
    public static string Describe(FunctionFault fault) => fault switch
    {
        FunctionFault.OutsideDomain => "has no real value, since its argument is negative",
        FunctionFault.NearPole => "has no bound, since its argument is zero or within rounding of zero",
        _ => "is too large or too small to compute",
    };

    /// <summary>Sets the ball of one function from the balls of the variables before it, or says why it has none.</summary>
    public FunctionFault Enclose(int variable, Span<Ball<T>> balls)
    {
        FunctionKind kind = functions.At(variable)!.Kind;
        Ball<T> argument = Arguments[variable - functions.FirstVariable].At(balls);
        FunctionFault fault = FaultOf(kind, argument);
        if (fault != FunctionFault.None)
        {
            return fault;
        }

        Ball<T> value = Apply(kind, argument);
        balls[variable] = Balls.Widen(value, relativeError * value.Size);
        return IsFinite(value) ? FunctionFault.None : FunctionFault.OutOfRange;
    }

    private static bool IsFinite(Ball<T> ball) => !InDoubles || ball.Size < 1e290;

    private static FunctionFault FaultOf(FunctionKind kind, Ball<T> argument) => kind switch
    {
        _ when !IsFinite(argument) => FunctionFault.OutOfRange,
        FunctionKind.Exp when argument.Size > LargestExponent => FunctionFault.OutOfRange,
        FunctionKind.Log or FunctionKind.Sqrt when (-argument).IsPositive => FunctionFault.OutsideDomain,
        FunctionKind.Log or FunctionKind.Reciprocal when !argument.IsNonzero => FunctionFault.NearPole,
        _ => FunctionFault.None,
    };

    private Ball<T> Apply(FunctionKind kind, Ball<T> argument) => kind switch
    {
        FunctionKind.Pi => elementary.Pi,
        FunctionKind.Sin => elementary.CosAndSin(argument).Sin,
        FunctionKind.Cos => elementary.CosAndSin(argument).Cos,
        FunctionKind.Exp => elementary.Exp(argument),
        FunctionKind.Log => elementary.Log(argument),
        FunctionKind.Tanh => elementary.Tanh(argument),
        FunctionKind.Sqrt => argument.IsPositive ? Balls.Sqrt(argument) : RootAtEdge(argument),
        _ => Balls.Divide(Balls.One, argument),
    };

    /// <summary>The ball holds zero. A system that took the root had an argument from zero to the ball's top, and so a root up to the top's.</summary>
    private Ball<T> RootAtEdge(Ball<T> argument)
    {
        T halfRoot = 0.5 * (argument.Centre + argument.Radius).Sqrt();
        return Balls.Widen(Balls.Of(halfRoot, default), halfRoot);
    }
}
