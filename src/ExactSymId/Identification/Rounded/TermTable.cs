using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>One quantity at each of some steps, known to lie in a disc. For real data there are no imaginary parts, and the discs are intervals.</summary>
internal sealed record Discs<T>(T[] Real, T[]? Imaginary, T[] Radius)
    where T : struct, IReal<T>
{
    public Discs(int count, bool isComplex)
        : this(new T[count], isComplex ? new T[count] : null, new T[count])
    {
    }

    /// <summary>The absolute value of each centre.</summary>
    public T[] Moduli() => Imaginary is null
        ? RealVector.Abs(Real)
        : [.. Real.Zip(Imaginary, (real, imaginary) => RealVector.Norm([real, imaginary]))];

    public Discs<T> Select(int[] steps) => new(Pick(Real, steps), Imaginary is null ? null : Pick(Imaginary, steps), Pick(Radius, steps));

    private static T[] Pick(T[] values, int[] steps) => Array.ConvertAll(steps, step => values[step]);
}

/// <summary>The numbers of some steps, before any term is evaluated.</summary>
/// <param name="Variables">Each variable at the start of the steps.</param>
/// <param name="Targets">What each equation gives: a coordinate at the end of the steps, or its velocity.</param>
internal sealed record StepDiscs<T>(Discs<T>[] Variables, Discs<T>[] Targets)
    where T : struct, IReal<T>
{
    /// <summary>Only the variables and the targets of one block. Nothing is copied.</summary>
    public StepDiscs<T> Within(BlockScope scope) =>
        new(Array.ConvertAll(scope.Variables, variable => Variables[variable]), Array.ConvertAll(scope.Coordinates, coordinate => Targets[coordinate]));

    /// <summary>Only some rising steps.</summary>
    public StepDiscs<T> Select(int[] steps) => steps.Length == Targets[0].Real.Length
        ? this
        : new(Array.ConvertAll(Variables, discs => discs.Select(steps)), Array.ConvertAll(Targets, discs => discs.Select(steps)));
}

/// <summary>
/// The first-order Taylor form of a real term on the intervals of a state. The term changes by each slope times a number
/// from −1 to 1, which is the same for all terms that hold that variable, and by at most the remainder besides.
/// </summary>
/// <param name="Slopes">For each variable of the term, the derivative in it times its radius, at each step.</param>
/// <param name="Remainder">The bound on the rest, at each step.</param>
internal sealed record Expansion<T>((int Variable, T[] Slope)[] Slopes, T[] Remainder);

/// <summary>All that a rounded fit knows of some steps. Each radius covers the rounding of the data and of the arithmetic.</summary>
/// <param name="Evaluator">What computed the terms.</param>
/// <param name="States">Each variable at the start of the steps.</param>
/// <param name="Terms">Each term of the features there.</param>
/// <param name="Targets">Each coordinate at the end of the steps.</param>
internal sealed record TermTable<T>(TermEvaluator<T> Evaluator, Discs<T>[] States, Discs<T>[] Terms, Discs<T>[] Targets)
    where T : struct, IReal<T>
{
    public int Steps => Targets[0].Real.Length;

    /// <summary>For real data, the expansion of each term.</summary>
    public Expansion<T>[] Expansions => field ??= [.. Enumerable.Range(0, Terms.Length).Select(term => Evaluator.Expand(this, term))];

    /// <summary>The table of some of the steps.</summary>
    public TermTable<T> Select(int[] steps) => new(Evaluator, Select(States, steps), Select(Terms, steps), Select(Targets, steps));

    private static Discs<T>[] Select(Discs<T>[] quantities, int[] steps) => Array.ConvertAll(quantities, quantity => quantity.Select(steps));
}
