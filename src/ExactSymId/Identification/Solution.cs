using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>
/// The systems in the span of a basis that fit some steps. The verdict is decided at once, and the rest is computed
/// when it is first asked for. Members about the systems may be asked only when some fit.
/// </summary>
internal abstract class Solution(EquivariantBasis basis)
{
    public EquivariantBasis Basis => basis;

    /// <summary>The dimension of the set of systems that fit; null when none does.</summary>
    public int? Dimension { get; protected init; }

    /// <summary>For rounded data: about the multiplications that went into minimax fits and linear programs, which the problem's size does not foretell.</summary>
    public double SearchWork { get; protected init; }

    public FitStatus Status => Dimension switch { null => FitStatus.Infeasible, _ when Misfit > 1 => FitStatus.Undecided, 0 => FitStatus.Unique, _ => FitStatus.Underdetermined };

    public abstract bool IsExact { get; }

    /// <summary>A system that fits; for rounded data, at the multiple <see cref="Misfit"/> of the tolerance.</summary>
    public abstract IReadOnlyList<Polynomial> Equations { get; }

    /// <summary>For rounded data: a bound for every coefficient that the basis allows, infinite where there is none.</summary>
    public virtual IReadOnlyList<IReadOnlyDictionary<Monomial, double>>? ErrorBounds => null;

    /// <summary>For infeasible data: a guess at the first step that breaks.</summary>
    public virtual int? SuspectStep => null;

    /// <summary>For rounded data: the multiple of the tolerance at which a system was shown to fit. Above 1, the question at the tolerance itself is open.</summary>
    public virtual double Misfit => 0;

    /// <summary>For rounded data: the largest error of the least-squares estimate in predicting a step.</summary>
    public virtual double Residual => 0;

    /// <summary>For infeasible rounded data: the coordinates whose equations were refuted, to which the misfit and the residual refer.</summary>
    public virtual IReadOnlyList<int>? RefutedCoordinates => null;

    /// <summary>For infeasible rounded data: only systems with parameters up to this size are excluded. Null when all are.</summary>
    public virtual double? CoefficientLimit => null;

    /// <summary>The same systems, with <see cref="ErrorBounds"/> that have had more work than a verdict needs.</summary>
    public virtual Solution WithTighterBounds() => this;

    /// <summary>The blocks of a basis, once it is checked that none is too large to fit.</summary>
    public static IReadOnlyList<ParameterBlock> BlocksOf(EquivariantBasis basis)
    {
        LimitExceededException.ThrowIfAbove(
            basis.Blocks.Max(block => block.Width),
            Limits.FittedBlockParameters,
            "The number of parameters that must be fitted together",
            "Lower the degree, or give a larger group.");
        return basis.Blocks;
    }
}
