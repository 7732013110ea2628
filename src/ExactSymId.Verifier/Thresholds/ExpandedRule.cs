namespace ExactSymId.Verifier;

/// <summary>The rule "rank", for any features. It writes out all equivariant maps modulo p, as an <see cref="EquivariantSpace"/>.</summary>
internal sealed class ExpandedRule(Reduction reduction) : RankRule(reduction)
{
    /// <summary>From so many coefficients on, writing the maps out takes longer than Molien's formula on so many cosets.</summary>
    private const int ManyCoefficients = 5000, FewCosets = 20_000;

    /// <summary>Molien's formula is used if it is quick, so that a false number is rejected before the work.</summary>
    protected override BigInteger CountParameters()
    {
        Problem problem = Reduction.Problem;
        try
        {
            if (problem.Degrees is not null && problem.Dimension * Support.CountOfDegrees(problem.Degrees, problem.Dimension) >= ManyCoefficients)
            {
                return new MolienSum(Reduction, FewCosets).Parameters();
            }
        }
        catch (Refusal refusal) when (refusal.Status == VerdictStatus.PastLimit)
        {
            // The maps themselves give the same number.
        }

        return Reduction.Maps.Dimension;
    }

    protected override Summand[] CheckWitness(Node witness, int parameters, int steps) => Witness.Check(Reduction, witness, parameters, steps);

    /// <summary>For an invariant q, the map q(x)·x is equivariant, and is a multiple of x at every state.</summary>
    protected override int CountParallelMaps(Node lower)
    {
        Problem problem = Reduction.Problem;
        lower.Only("rule").Check(problem.HasMonomialFeatures, "needs features that are single monomials");

        // q may use a monomial if its product with every coordinate is a feature. So it is some feature divided by the first coordinate.
        IEnumerable<string> quotients = problem.Support.Monomials.Where(feature => feature.StartsWith('\0')).Select(feature => feature[1..]);
        bool IsUsable(string monomial) =>
            problem.Degrees is not null || Enumerable.Range(0, problem.Dimension).All(i => problem.Support.IndexOf(Monomial.Times(monomial, i)) >= 0);
        return Reduction.Invariants(new Support(quotients.Where(IsUsable)));
    }
}
