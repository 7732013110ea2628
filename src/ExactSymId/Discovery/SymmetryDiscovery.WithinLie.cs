using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.LinearAlgebra;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

// Discovery inside a Lie group: the system is identified without symmetry, and its Lie algebra is a kernel.
public sealed partial class SymmetryDiscovery
{
    /// <summary>For a search inside a Lie group: the Lie algebra of the system. It is null if the data do not identify one, and for other questions.</summary>
    public SymmetryAlgebra? Algebra { get; private init; }

    /// <summary>When the data identify no system: whether the whole connected part of the ambient Lie group fits them.</summary>
    internal bool AmbientFits { get; private init; }

    /// <summary>The fit without symmetry, when it is all that there is to show beside an estimated algebra.</summary>
    private GroupVerdict? Unconstrained { get; init; }

    private static SymmetryDiscovery WithinLie(
        IEnumerable<Trajectory> trajectories, LieGroup ambient, SystemClass unconstrained, BigInteger? maxIndex, DiscoveryOptions options)
    {
        CheckLieSearch(maxIndex, options);
        if (unconstrained is NetworkClass { Network.Names.Count: int nodes } && ambient.Dimension == nodes)
        {
            ambient = (LieGroup)GroupPlacement.Widen(ambient, unconstrained, unconstrained.Dimension);
        }

        // Only the identified system is moved, so the group need not keep the features or the network.
        unconstrained.Layout.RequireAction(ambient);
        var problem = new FitProblem(trajectories, unconstrained, options.Fit);
        return Run(
            problem.RereadAsExact(unconstrained.Basis) ?? problem,
            new DiscoveryQuestion(options, ambient, MaxIndex: null),
            discover: data => FindAlgebra(data, ambient),
            largestSoFar: () => null);
    }

    private static void CheckLieSearch(BigInteger? maxIndex, DiscoveryOptions options)
    {
        string? refusal = options switch
        {
            _ when maxIndex is not null => $"{Setting.MaxIndex} bounds a search in a finite group, and this is a Lie group. Leave it out",
            { Method: DiscoveryMethod.Paper } => "The paper's method samples a finite group, and this is a Lie group. Use the default method",
            { Fit.Modulus: not null } => "A system modulo a prime has no real Lie algebra to search for. Leave out the modulus",
            _ => null,
        };
        if (refusal is not null)
        {
            throw new InvalidInputException($"{refusal}, or list groups with {Setting.Candidates}.");
        }
    }

    private static SymmetryDiscovery FindAlgebra(FitProblem problem, LieGroup ambient)
    {
        Solution identified = problem.Solve(problem.Class.Basis);
        if (identified.Dimension is null)
        {
            return new SymmetryDiscovery(problem, []) { Tests = 1, Reference = identified, CoefficientLimit = identified.CoefficientLimit };
        }

        ExactMatrix[] searched = SearchedAlgebra.Basis(ambient, problem.Class);
        if (identified.Dimension > 0)
        {
            return new SymmetryDiscovery(problem, [], DiscoveryOutcome.NotIdentified)
            {
                Standing = Standing.Bounded,
                Shortfall = FreeAngles.Hold(identified.Basis) ? Shortfall.Of(problem, identified) : null,
                AmbientFits = IsShownToFit(problem, LieGroup.FromAlgebra(ambient.LieGenerators)),
                Tests = 2,
                Reference = identified,
            };
        }

        var finder = new AlgebraFinder(problem, identified, searched, ambient.Dimension);
        (SymmetryAlgebra algebra, GroupVerdict? verdict, bool isSettled) = finder.Find();
        algebra = algebra.WithUnsearched(ambient.LieDimension - searched.Length);
        DiscoveryOutcome outcome = isSettled && algebra.Unsearched == 0 ? DiscoveryOutcome.Found : DiscoveryOutcome.Unconfirmed;
        return new SymmetryDiscovery(problem, verdict is null ? [] : [verdict], outcome)
        {
            Algebra = algebra,
            Standing = algebra.Standing,
            MetNearSymmetry = finder.MetNearSymmetry,
            Tests = 1 + finder.Tests,
            Reference = identified,
            Unconstrained = new GroupVerdict(problem, problem.Class.Symmetry, identified),
        };
    }

    /// <summary>This is only for advice, so a group that does not act on the systems, or is too large, counts as not fitting.</summary>
    private static bool IsShownToFit(FitProblem problem, LieGroup group)
    {
        try
        {
            return GroupVerdict.On(problem, group).Status is FitStatus.Unique or FitStatus.Underdetermined;
        }
        catch (Exception error) when (error is InvalidInputException or LimitExceededException)
        {
            return false;
        }
    }
}
