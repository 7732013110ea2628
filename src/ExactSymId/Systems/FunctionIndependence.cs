using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>
/// Makes it safe to impose a group by comparing coefficients when terms hold functions (proofs/functions.md, Theorem 5).
/// <para>
/// Comparing coefficients treats different terms as independent. With sin² + cos² = 1 they are not, and an equivariant system
/// could be lost. So the terms that are compared are proved independent: their values at some points form an invertible matrix,
/// which Gaussian elimination on balls shows.
/// </para>
/// </summary>
internal sealed class FunctionIndependence
{
    /// <summary>Elimination may lose many digits on terms that are nearly dependent.</summary>
    private const int Bits = 384;

    /// <summary>The search ends after this many points in the domain that raise no rank, or this many outside it.</summary>
    private const int MostUselessPoints = 12, MostPointsOutside = 2000;

    /// <summary>The sizes of the coordinates that are tried, since a function's domain may be small or far out.</summary>
    private static readonly double[] Scales = [1, 1, 4, 0.05, 1000];

    private readonly SystemLayout layout;
    private readonly FunctionEvaluator<BigFloat> functions;
    private readonly BallArithmetic<BigFloat> balls = new(Bits);
    private readonly RandomSource random = new(RandomSource.DefaultSeed);

    private FunctionIndependence(SystemLayout layout)
    {
        this.layout = layout;
        functions = new FunctionEvaluator<BigFloat>(layout.Functions, Bits);
    }

    /// <summary>Checks the terms that the equivariance of some maps compares. Without functions there is nothing to check.</summary>
    /// <param name="layout">The variables.</param>
    /// <param name="terms">The terms of the maps.</param>
    /// <param name="maps">The maps.</param>
    /// <param name="conditions">What the group asks.</param>
    /// <exception cref="InvalidInputException">Some were not proved independent.</exception>
    public static void Require(SystemLayout layout, MonomialSet terms, IEnumerable<SparseMap<Cyclotomic>> maps, IEnumerable<SymmetryCondition> conditions)
    {
        if (layout.Functions.Count == 0)
        {
            return;
        }

        var prover = new FunctionIndependence(layout);
        ILookup<int, Monomial> ofEquation = maps.SelectMany(map => map.Entries).ToLookup(entry => entry.Output, entry => terms[entry.Term]);
        foreach (SymmetryCondition condition in conditions)
        {
            // Each equation of a defect compares the images of its own terms with the terms of each equation that the generator adds into it.
            ILookup<int, int> addedInto = condition.Entries.ToLookup(entry => entry.Row, entry => entry.Column);
            for (int equation = 0; equation < layout.Dimension; equation++)
            {
                IEnumerable<Monomial> images = ofEquation[equation].SelectMany(term => condition.ImageOf(term).Terms).Select(term => term.Monomial);
                prover.Prove([.. images.Union(addedInto[equation].SelectMany(other => ofEquation[other])).Order()], equation);
            }
        }
    }

    private void Prove(Monomial[] terms, int equation)
    {
        SortedSet<int> needed = layout.Functions.NeededBy(terms.SelectMany(term => term.DistinctVariables()));
        if (needed.Count == 0 || needed.Max < layout.FirstFunction)
        {
            return;
        }

        LimitExceededException.ThrowIfAbove(terms.Length, Limits.ComparedFunctionTerms, "The number of terms that a group compares in an equation with functions");
        BallPolynomial<BigFloat>[] evaluators = Array.ConvertAll(terms, term => new BallPolynomial<BigFloat>(new Polynomial([(term, 1)]), balls));
        var point = new Ball<BigFloat>[layout.VariableCount];
        List<(int Pivot, Ball<BigFloat>[] Row)> echelon = [];
        for (int useless = 0, outside = 0; echelon.Count < terms.Length;)
        {
            Work.Checkpoint();
            if (useless == MostUselessPoints || outside == MostPointsOutside)
            {
                throw NotProved(terms, equation);
            }

            if (!TryDraw(needed, point))
            {
                outside++;
            }
            else if (!TryAdd(Array.ConvertAll(evaluators, term => term.At(point)), echelon))
            {
                useless++;
            }
        }
    }

    /// <summary>Draws a point, with either sign or all positive, and says whether every function has a value there.</summary>
    private bool TryDraw(SortedSet<int> needed, Ball<BigFloat>[] point)
    {
        double scale = Scales[random.Next(Scales.Length)];
        bool isPositive = random.Next(2) == 0;
        foreach (int variable in needed)
        {
            if (variable < layout.FirstFunction)
            {
                point[variable] = balls.Of(scale * (isPositive ? random.NextDouble() : (2 * random.NextDouble()) - 1));
            }
            else if (functions.Enclose(variable, point) != FunctionFault.None)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Clears a row at the pivots so far, and keeps it if an entry is then proved nonzero.</summary>
    private bool TryAdd(Ball<BigFloat>[] row, List<(int Pivot, Ball<BigFloat>[] Row)> echelon)
    {
        foreach ((int pivot, Ball<BigFloat>[] earlier) in echelon)
        {
            Ball<BigFloat> multiple = balls.Divide(row[pivot], earlier[pivot]);
            for (int k = 0; k < row.Length; k++)
            {
                row[k] = k == pivot ? default : balls.Subtract(row[k], balls.Multiply(multiple, earlier[k]));
            }
        }

        int[] nonzero = [.. Enumerable.Range(0, row.Length).Where(k => row[k].IsNonzero)];
        if (nonzero.Length > 0)
        {
            echelon.Add((nonzero.MaxBy(k => row[k].Centre.Magnitude), row));
        }

        return nonzero.Length > 0;
    }

    private InvalidInputException NotProved(Monomial[] terms, int equation) => new(
        $"The group cannot be imposed on the equation of {layout.NameOf(equation)}: the terms {FeatureMap.Short(string.Join(", ", terms.Select(layout.Format)))} "
        + "were not proved independent. They may obey an identity such as sin^2 + cos^2 = 1. Remove a term, or leave out the group and tie the unknowns by hand.");
}
