using System.Diagnostics.CodeAnalysis;

namespace ExactSymId.Verifier;

/// <summary>Ends a check without accepting. It reaches the caller as a <see cref="Verdict"/>.</summary>
internal sealed class Refusal(string message, VerdictStatus status = VerdictStatus.Rejected) : Exception(message)
{
    public VerdictStatus Status => status;

    public static void Require([DoesNotReturnIf(false)] bool holds, string failure)
    {
        if (!holds)
        {
            throw new Refusal(failure);
        }
    }

    /// <summary>Call it before the memory is taken. Sizes are doubles so that their products cannot overflow.</summary>
    public static void Limit(double size, long limit, string what)
    {
        if (size > limit)
        {
            throw new Refusal($"{what} is past the verifier's limit of {limit}.", VerdictStatus.PastLimit);
        }
    }
}
