using ExactSymId.Equivariance;
using ExactSymId.Identification;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

/// <summary>
/// What each step of a search costs, in units of about a nanosecond. Work is estimated and not timed, so that a search
/// stops at the same place on every machine. The figures decide only when it stops, and never a verdict.
/// </summary>
internal sealed class WorkEstimate(FitProblem problem, TermAction terms, bool isMonomial)
{
    /// <summary>Rounded data of more bits than a double has are fitted in long arithmetic.</summary>
    public const int DoubleBits = 53;

    /// <summary>The cost of a multiplication in elimination: modulo a prime, in doubles, and in long arithmetic.</summary>
    private const double ModularProduct = 0.3, DoubleProduct = 4, LongProduct = 400;

    /// <summary>A fixed cost for building a subgroup and looking it up: for monomial matrices, and for others.</summary>
    private const double MonomialLookup = 2e4, MatrixLookup = 3e5;

    /// <summary>A fixed cost for its basis, likewise.</summary>
    private const double MonomialBasis = 3e5, MatrixBasis = 1e7;

    /// <summary>The cost of putting one element to a <see cref="SymmetryScreen"/>: a fixed part, and a part for each coefficient.</summary>
    public double Screening => 2e5 + (100.0 * terms.Pairs.Count);

    /// <summary>An exact refutation does arithmetic on long integers, whose cost grows with the square of their length.</summary>
    public static double ExactRefutation(ExactBlock block) => Math.Pow(block.EntryBits, 2) * block.UsedSteps.Count() / 200;

    /// <summary>A key takes one pass over the coefficients for each generator.</summary>
    public double Lookup(int keyLength, int generators) => (isMonomial ? MonomialLookup : MatrixLookup) + (10.0 * keyLength * generators);

    /// <summary>The cost of a key for a network or an ansatz, which is the basis: each generator moves each term as an object.</summary>
    public double BasisAsKey(int generators) => MonomialBasis + (2000.0 * terms.Pairs.Count * (generators + 1));

    /// <summary>The cost of a basis, and of evaluating it at every step.</summary>
    public double Basis()
    {
        double perCoefficient = 100 + (10.0 * problem.Steps.Count);
        return (isMonomial ? MonomialBasis : MatrixBasis) + (perCoefficient * terms.Pairs.Count);
    }

    /// <summary>The cost of elimination in one block. A fit works on a selection of the rows when there are many.</summary>
    public double Elimination(ParameterBlock block)
    {
        double product = problem.Precision switch
        {
            null => ModularProduct,
            { Bits: <= DoubleBits } => DoubleProduct,
            _ => LongProduct,
        };
        double columns = block.Width;
        double rows = Math.Min((double)problem.Steps.Count * block.Outputs, 1000 + (3 * columns));
        return product * rows * columns * Math.Min(rows, columns);
    }

    /// <summary>The cost of what a fit did beyond elimination, which it counts itself.</summary>
    public double BeyondElimination(Solution solution) =>
        solution.SearchWork * (problem.Precision?.Bits > DoubleBits ? LongProduct / DoubleProduct : 1);
}
