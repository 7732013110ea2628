namespace ExactSymId.Verifier;

/// <summary>The values of a map's variables, and the value that the map must have there: the next state, or for a flow the velocity.</summary>
internal sealed record Step(Exact[] From, Exact[] To);

/// <summary>
/// The claim that the systems of a class which fit some steps are exactly the given equations plus the span of the given directions,
/// and that none of them fits the breaking step, if there is one.
/// </summary>
internal sealed record SolutionClaim(Node Equations, Node Directions, Step[] Fitted, Step? Breaking);

/// <summary>What an identification does differently in each format. Its text names the class.</summary>
internal interface IFitProblem
{
    ExactField Field { get; }

    /// <summary>The number of scalars in a row of the data.</summary>
    int RowLength { get; }

    /// <summary>The fields that the evidence may have for its class.</summary>
    string[] EvidenceFields(bool modular);

    IEnumerable<Step> StepsOf(Exact[][] trajectory);

    /// <summary><paramref name="readModulus"/> is null when the data are exact.</summary>
    void Check(SolutionClaim claim, Node evidence, Func<ResidueMap<BigInteger>>? readModulus);
}
