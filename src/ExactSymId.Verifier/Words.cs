namespace ExactSymId.Verifier;

/// <summary>Pieces of the verdicts' sentences.</summary>
internal static class Words
{
    /// <summary>"1 step" or "3 steps".</summary>
    public static string Counted(BigInteger count, string noun) => $"{count} {noun}{(count.IsOne ? "" : "s")}";
}
