using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>
/// Chooses the class against which groups are tested. The best is the class without symmetry. If the rows are too few for that, or
/// it is too large, candidates can still be tested against each other: inside the smallest class that holds them all.
/// The choice depends on the sizes of the data and the classes, and not on how well anything fits.
/// </summary>
internal static class ReferenceChoice
{
    /// <summary>Candidates are tested against the class without symmetry if each of its noise levels has so many degrees of freedom.</summary>
    private const int AmpleFreedom = 15;

    /// <summary>The pilot fit of the class without symmetry; null if the rows are too few for it.</summary>
    public static LikelihoodFit? WithoutSymmetry(Estimator estimator, SystemClass unconstrained) =>
        ParametersOf(unconstrained) <= MostParameters(estimator) ? TryFit(estimator, unconstrained.Basis) : null;

    /// <summary>The pilot fit of the widest class that suits some candidates; null if the rows are too few even for the narrowest.</summary>
    public static LikelihoodFit? For(Estimator estimator, SystemClass unconstrained, IReadOnlyList<SymmetryGroup> candidates)
    {
        LikelihoodFit? whole = IsQuickToFit(estimator, unconstrained) ? TryFit(estimator, unconstrained.Basis) : null;
        if (whole is not null && whole.Blocks.All(block => block.Noise.Freedom >= AmpleFreedom))
        {
            return whole;
        }

        List<EquivariantBasis> spans = GrowingSpans(estimator, unconstrained, candidates, out bool holdsAll);
        return holdsAll || whole is null
            ? Enumerable.Reverse(spans).Select(span => TryFit(estimator, span)).FirstOrDefault(found => found is not null) ?? whole
            : whole;
    }

    /// <summary>Least squares fits each equation alone. With the true states as unknowns, all parameters are fitted together.</summary>
    public static bool IsQuickToFit(Estimator estimator, SystemClass unconstrained) =>
        (estimator.EstimatesStates ? ParametersOf(unconstrained) : unconstrained.TermsInEquation) <= Limits.ReferenceParameters;

    /// <summary>The number of parameters without symmetry. Where it can be counted, no basis is listed.</summary>
    public static BigInteger ParametersOf(SystemClass unconstrained) => unconstrained.WithoutSymmetry?.Parameters ?? unconstrained.Basis.Count;

    /// <summary>The most parameters that leave something over for the noise. The true states take up to half of the numbers.</summary>
    private static long MostParameters(Estimator estimator) =>
        ((long)estimator.Data.StepCount * estimator.Data.Dimension / (estimator.EstimatesStates ? 2 : 1)) - ReferenceFit.LeastFreedom;

    /// <summary>
    /// Adds one class after another, narrowest first, as long as the rows allow. The candidates come first. Their large subgroups
    /// follow while they leave half of the numbers over, so that even the smallest candidate meets a test.
    /// </summary>
    private static List<EquivariantBasis> GrowingSpans(
        Estimator estimator, SystemClass unconstrained, IReadOnlyList<SymmetryGroup> candidates, out bool holdsAll)
    {
        List<EquivariantBasis> spans = [];
        bool TryAdd(IEnumerable<SymmetryGroup> groups, long mostParameters)
        {
            bool addedAll = true;
            IEnumerable<EquivariantBasis> bases = groups.Select(group => GroupTester.BasisUnder(unconstrained, group)).OfType<EquivariantBasis>();
            foreach (EquivariantBasis basis in bases.OrderBy(basis => basis.Count))
            {
                EquivariantBasis span = spans.Count == 0 ? basis : Hypothesis.Span(spans[^1], basis);
                addedAll &= span.Count <= mostParameters;
                if (span.Count <= mostParameters && (spans.Count == 0 || span.Count > spans[^1].Count))
                {
                    spans.Add(span);
                }
            }

            return addedAll;
        }

        long most = Math.Min(MostParameters(estimator), Limits.EstimatedParameters);
        holdsAll = TryAdd(candidates, most);
        TryAdd(candidates.SelectMany(GroupTester.LargeSubgroups), Math.Min(most / 2, Limits.ReferenceParameters));
        return spans;
    }

    private static LikelihoodFit? TryFit(Estimator estimator, EquivariantBasis basis) =>
        basis.Count <= MostParameters(estimator) && Anchoring.Pilot(estimator, basis) is var fit && ReferenceFit.CanServe(fit) ? fit : null;
}
