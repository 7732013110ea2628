using ExactSymId.Discovery;
using ExactSymId.Groups;
using ExactSymId.Reports;
using static ExactSymId.Reports.Wording;

namespace ExactSymId.Estimation;

/// <summary>The phrases about a discovery from noisy data that its text and its JSON share.</summary>
internal static class DiscoveryWording
{
    /// <summary>The tail of a test is not trusted below this.</summary>
    private const double LeastShown = 1e-15;

    public static string Shown(double? pValue) => pValue switch
    {
        null => "-",
        < LeastShown => $"< {LeastShown:g1}",
        _ => TwoDigits(pValue.Value),
    };

    public static string InBrackets(double? pValue) => pValue is null ? "" : $" (p {(pValue < LeastShown ? "" : "= ")}{Shown(pValue)})";

    /// <summary>A square matrix as groups are written, given the text of each entry.</summary>
    public static string Matrix(IReadOnlyList<IReadOnlyList<double>> matrix, Func<int, int, string> entry) =>
        $"[{string.Join(',', matrix.Select((row, i) => $"[{string.Join(',', row.Select((_, j) => entry(i, j)))}]"))}]";

    /// <summary>What the data say about a group, as the rest of a sentence.</summary>
    public static string Finding(TestedGroup verdict) => verdict switch
    {
        { Basis: null } => "rejected: the known terms of the ansatz break it",
        { IsRejected: true } => "rejected",
        { PValue: null } => "not tested: too few rows",
        { Constraints: 0 } => "not rejected, but nothing was there to test",
        _ => "not rejected",
    };

    public static string CandidateName(EstimatedDiscovery result, int index) =>
        result.Task.Options.CandidateNames?[index] ?? DiscoveryText.Notation(result.Candidates[index].Symmetry);

    public static IEnumerable<string> Assumptions(EstimatedDiscovery result) =>
        ((result.Estimate ?? result.ReferenceEstimate)?.Assumptions ?? []).Concat(AssumptionsOfTests(result));

    /// <summary>Those that an estimate alone does not make.</summary>
    public static IEnumerable<string> AssumptionsOfTests(EstimatedDiscovery result)
    {
        if (result.Finding.Reference is { } reference && !TestsAgainstEverything(result))
        {
            yield return "The class without symmetry was too large for these data, so the groups were tested against each other. "
                + $"The true system is taken to lie in a class of {Count(reference.Parameters.Length, "parameter")} that their systems, and those of large subgroups, span.";
        }

        if (result.Constraints > 0)
        {
            yield return "A symmetry that is not rejected is exact, and not merely broken by too little to see.";
        }
    }

    /// <summary>Whether the groups were tested against the class without symmetry.</summary>
    public static bool TestsAgainstEverything(EstimatedDiscovery result) =>
        result.Finding.Reference?.Parameters.Length == ReferenceChoice.ParametersOf(result.Task.Unconstrained);

    public static IEnumerable<string> Notes(EstimatedDiscovery result)
    {
        SymmetryGroup?[] groups = [result.Ambient, .. result.Candidates.Select(verdict => verdict.Symmetry)];
        IEnumerable<string> ofData = result.Estimate?.Notes
            ?? result.Task.Unconstrained.Notes.Concat(result.Task.Estimator.Data.Trajectories.SelectMany(trajectory => trajectory.AllNotes));
        IEnumerable<string> ofNodes = SymmetryDiscovery.NotesOnNodes(result.Task.Unconstrained, result.Ambient ?? result.Candidates[0].Symmetry);
        IEnumerable<string> ofAlgebra = result is { Algebra.Dimension: > 0, Estimate: { } estimate }
            ? ["Estimated generators make no exact group, so the system is listed and saved under none. It has their symmetry all the same, "
                + $"which leaves {Count(estimate.KeptParameters, "parameter")}, those of the generators included."]
            : [];
        return groups.SelectMany(group => group?.Notes ?? []).Concat(ofNodes).Concat(ofData).Concat(ofAlgebra);
    }
}
