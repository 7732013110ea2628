namespace ExactSymId.Verifier;

/// <summary>An identification of format 1: a map with features and a group. <see cref="SolutionSet"/> has the check.</summary>
internal sealed class FeatureFit(Problem problem) : IFitProblem
{
    public ExactField Field => problem.Field;

    public int RowLength => problem.Dimension;

    public string[] EvidenceFields(bool modular) => modular ? ["basis"] : [];

    public IEnumerable<Step> StepsOf(Exact[][] trajectory) => trajectory.Zip(trajectory.Skip(1), (from, to) => new Step(from, to));

    public void Check(SolutionClaim claim, Node evidence, Func<ResidueMap<BigInteger>>? readModulus) => Reduction.Use(problem, evidence, reduction =>
    {
        var solutions = new SolutionSet(problem, claim.Equations, claim.Directions, claim.Fitted, claim.Breaking);
        if (readModulus is null)
        {
            solutions.CheckExactly(reduction);
        }
        else
        {
            Polynomial<Exact>[] basis = reduction.ReadBasis(evidence["basis"], reduction.Maps.Dimension);
            solutions.CheckModulo(readModulus(), basis);
        }
    });

    public override string ToString() => problem.ToString();
}
