namespace ExactSymId.Verifier;

/// <summary>Pieces of the verdicts' sentences.</summary>
internal static class Words
{
    /// <summary>"1 step" or "3 steps".</summary>
    public static string Counted(BigInteger count, string noun) => $"{count} {noun}{(count.IsOne ? "" : "s")}";

    public static string Monomials(int[] degrees) => $"all monomials of degrees {{{string.Join(", ", degrees)}}}";

    public static string Trajectories(int count) => count == 1 ? "1 trajectory" : $"{count} trajectories";
}
