using ExactSymId.Identification.Rounded;
using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>How rounded data were read, and how well they fit. It is immutable.</summary>
public sealed partial class RoundingReport
{
    internal RoundingReport(FitProblem problem, Solution solution)
    {
        DataPrecision precision = problem.Precision!;
        Tolerance = precision.Tolerance;
        FewestDigits = precision.Digits?.Fewest;
        MostDigits = precision.Digits?.Most;
        ArithmeticBits = precision.Bits;
        Allowance = TermEvaluator<Float64>.RelativeTermError(problem.Class, precision.Bits).ToDouble();
        Misfit = solution.Misfit;
        Residual = solution.Residual;
        CoefficientLimit = solution.CoefficientLimit;
        RefutedCoordinates = solution.RefutedCoordinates?.ToArray().AsReadOnly();
    }

    /// <summary>How far each number may lie from the true one; null when that is one unit in its last place.</summary>
    public double? Tolerance { get; }

    /// <summary>The significant digits of the coarsest column; null when the numbers have no digits.</summary>
    public int? FewestDigits { get; }

    /// <summary>The significant digits of the finest column; null when the numbers have no digits.</summary>
    public int? MostDigits { get; }

    /// <summary>The precision of the arithmetic that is taken to have produced the data: 53 for doubles.</summary>
    public int ArithmeticBits { get; }

    /// <summary>The relative error that each term of an equation is allowed for that arithmetic.</summary>
    public double Allowance { get; }

    /// <summary>
    /// The system that is shown fits every step at this multiple of the tolerance. If it is above 1 and the data are not infeasible,
    /// neither a fit at the tolerance nor a refutation was found, and the equations that need more have their bounds widened to suit.
    /// For infeasible data it is that of the estimate for the equations of <see cref="RefutedCoordinates"/>.
    /// </summary>
    public double Misfit { get; }

    /// <summary>The largest error of weighted least squares on all parameters in predicting a coordinate one step ahead; for infeasible data, a refuted coordinate.</summary>
    public double Residual { get; }

    /// <summary>For infeasible data: the coordinates, from 0, whose equations were refuted together. Others may be infeasible too. Otherwise null.</summary>
    public IReadOnlyList<int>? RefutedCoordinates { get; }

    /// <summary>For infeasible data that bound no solution: only systems whose coefficients are at most this large are proved not to fit. Otherwise null.</summary>
    public double? CoefficientLimit { get; }
}
