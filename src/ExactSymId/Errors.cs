namespace ExactSymId;

/// <summary>The base of every error that the library raises on purpose.</summary>
/// <param name="message">What went wrong.</param>
public abstract class ExactSymIdException(string message) : Exception(message);

/// <summary>The input is wrong. The message names the cause, its place and the mend.</summary>
/// <param name="message">The cause, its place and the mend.</param>
public class InvalidInputException(string message) : ExactSymIdException(message);

/// <summary>Text does not follow the notation for a number, a group, features or a file.</summary>
/// <param name="message">The cause, its place and the mend.</param>
public sealed class NotationException(string message) : InvalidInputException(message);

/// <summary>Two things that must have the same dimension do not.</summary>
/// <param name="message">The two dimensions and the mend.</param>
public sealed class DimensionMismatchException(string message) : InvalidInputException(message);

/// <summary>A matrix that must be invertible is singular.</summary>
/// <param name="message">Which matrix, and the mend.</param>
public sealed class SingularMatrixException(string message) : InvalidInputException(message);

/// <summary>The group is proved infinite, where a finite one is needed.</summary>
/// <param name="message">The evidence and the mend.</param>
public sealed class InfiniteGroupException(string message) : InvalidInputException(message)
{
    /// <summary>Ends each message about a matrix of infinite order.</summary>
    internal const string LieAdvice =
        "For a continuous symmetry, give its name, as in SO(2), or the generators of its Lie algebra, as in lie:[[0,-1],[1,0]]. "
        + "A single matrix must have finite order, also in a join with those.";
}

/// <summary>The group moves a feature out of the span of the features.</summary>
/// <param name="message">The feature, its image and the mend.</param>
public sealed class FeaturesNotClosedException(string message) : InvalidInputException(message);

/// <summary>A feature is a linear combination of the others.</summary>
/// <param name="message">The feature and the mend.</param>
public sealed class DependentFeaturesException(string message) : InvalidInputException(message);

/// <summary>The problem is past a stated limit of size, nesting or time.</summary>
/// <param name="message">The limit, and the size that passed it.</param>
public sealed class LimitExceededException(string message) : ExactSymIdException(message)
{
    /// <summary>Refuses a size above its limit. Call it before the memory is taken.</summary>
    internal static void ThrowIfAbove(BigInteger size, long limit, string what, string mend = "")
    {
        if (size > limit)
        {
            string shown = size < long.MaxValue ? size.ToString(System.Globalization.CultureInfo.InvariantCulture) : $"about 10^{(long)BigInteger.Log10(size)}";
            throw new LimitExceededException($"{what} is {shown}, past the limit of {limit}. {mend}".TrimEnd());
        }
    }
}
