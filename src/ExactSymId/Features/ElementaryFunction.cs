namespace ExactSymId.Features;

/// <summary>What an <see cref="ElementaryFunction"/> does to its argument.</summary>
internal enum FunctionKind
{
    /// <summary>The constant π, whose argument is zero.</summary>
    Pi,
    Sin,
    Cos,
    Exp,
    Log,
    Tanh,
    Sqrt,
    Reciprocal,
}

/// <summary>A factor of a term that is no polynomial, such as sin(x2 − x1) or 1/(1 + x1²). Angles are in radians.</summary>
/// <param name="Kind">The function.</param>
/// <param name="Argument">A real polynomial, without waves, in the variables and in the functions that are listed before this one.</param>
internal sealed record ElementaryFunction(FunctionKind Kind, Polynomial Argument)
{
    /// <summary>The s with f(−a) = s·f(a), or 0 if there is none.</summary>
    public int Parity => Kind switch
    {
        FunctionKind.Sin or FunctionKind.Tanh or FunctionKind.Reciprocal => -1,
        FunctionKind.Cos => 1,
        _ => 0,
    };
}
