using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

/// <summary>What the search for a Lie algebra found.</summary>
/// <param name="Algebra">The algebra.</param>
/// <param name="Verdict">The fit of its group; null when the algebra is only estimated.</param>
/// <param name="IsSettled">Whether the data single out the dimension.</param>
internal sealed record AlgebraFinding(SymmetryAlgebra Algebra, GroupVerdict? Verdict, bool IsSettled);

/// <summary>
/// Finds the Lie algebra of an identified system as the kernel of its <see cref="DefectMatrix"/> (proofs/discovery.md). For exact data
/// that is all. For rounded data the kernel is bounded and estimated, exact generators are guessed, and a fit decides on each guess.
/// </summary>
/// <param name="problem">The data.</param>
/// <param name="identified">The fit without symmetry, which fixes the system.</param>
/// <param name="searched">A basis of the generators among which to search.</param>
/// <param name="size">The number of their coordinates.</param>
internal sealed class AlgebraFinder(FitProblem problem, Solution identified, ExactMatrix[] searched, int size)
{
    /// <summary>Approximate generators whose relative error may be above this are too rough to single out a dimension.</summary>
    private const double RoughestGenerator = 0.1;

    /// <summary>A guess that is not refuted is kept if it fits at this multiple of what the system without symmetry needs.</summary>
    private const double MisfitAllowed = 2;

    /// <summary>The shares of the worst-case errors within which exact weights are sought.</summary>
    private static readonly double[] ErrorShares = [1, 0.1, 0.01, 0.001];

    /// <summary>The guesses so far, by their notation.</summary>
    private readonly HashSet<string> tried = [];

    /// <summary>How many groups were put to the data.</summary>
    public long Tests { get; private set; }

    /// <summary>Whether the error bounds allowed for simple generators, which a fit did not confirm.</summary>
    public bool MetNearSymmetry { get; private set; }

    public AlgebraFinding Find()
    {
        if (searched.Length == 0)
        {
            return Confirmed(group: null, maxDimension: 0)!;
        }

        Solution system = identified.WithTighterBounds();
        (Monomial Term, int Equation)[] places = [.. PlacesOfCoefficients(system)];
        Dictionary<Monomial, Cyclotomic>[] equations = [.. system.Equations.Select(equation => equation.Terms.ToDictionary())];
        Cyclotomic[] values = Array.ConvertAll(places, place => equations[place.Equation].GetValueOrDefault(place.Term));
        var defects = new DefectMatrix(problem.Class.Layout, searched, places);
        if (system.ErrorBounds is not { } errorBounds)
        {
            ExactMatrix[] kernel = RealSpan.Satisfying(searched, defects.At(values));
            return Confirmed(kernel.Length == 0 ? null : LieGroup.FromAlgebra(kernel), kernel.Length)!;
        }

        double[] bounds = Array.ConvertAll(places, place => errorBounds[place.Equation][place.Term]);
        return FromRounded(new RoundedKernel(defects, new Coefficients(values, bounds)));
    }

    /// <summary>The coefficients that are not known to be zero.</summary>
    private static IEnumerable<(Monomial Term, int Equation)> PlacesOfCoefficients(Solution system) =>
        from equation in system.Equations.Index()
        let uncertain = system.ErrorBounds?[equation.Index].Where(bound => bound.Value > 0).Select(bound => bound.Key) ?? []
        from term in equation.Item.Terms.Select(term => term.Monomial).Union(uncertain)
        select (term, equation.Index);

    private AlgebraFinding FromRounded(RoundedKernel kernel)
    {
        int most = kernel.MaxDimension;
        NearKernelVector[] vectors = [];
        foreach (int dimension in new[] { most, kernel.LikelyDimension }.Distinct().Where(dimension => dimension > 0))
        {
            vectors = kernel.Propose(dimension);
            if ((TryGuesses(vectors, ExactWeights.Simple, most) ?? TryGuesses(vectors, ExactWeights.OverCommonDenominator, most)) is { } finding)
            {
                return finding;
            }
        }

        if (kernel.LikelyDimension == 0)
        {
            return Confirmed(group: null, most)!;
        }

        if (Guess(vectors, ExactWeights.Simple, share: 1) is { } simple)
        {
            MetNearSymmetry = true;
            return ConfirmedPart(simple, most);
        }

        bool isSharp = vectors.Length == most && Array.TrueForAll(vectors, vector => vector.RelativeError <= RoughestGenerator);
        return new AlgebraFinding(SymmetryAlgebra.Approximate(searched, vectors, most), Verdict: null, isSharp && identified.Misfit <= 1);
    }

    private AlgebraFinding? TryGuesses(NearKernelVector[] vectors, Func<NearKernelVector, double, Cyclotomic[]?> guessWeights, int maxDimension) => ErrorShares
        .Select(share => Guess(vectors, guessWeights, share))
        .Select(generators => generators is null ? null : Confirmed(LieGroup.FromAlgebra(generators), maxDimension))
        .FirstOrDefault(finding => finding is not null);

    /// <summary>An exact generator for each vector; null if some vector has none.</summary>
    private ExactMatrix[]? Guess(NearKernelVector[] vectors, Func<NearKernelVector, double, Cyclotomic[]?> guessWeights, double share)
    {
        Work.Checkpoint();
        ExactMatrix[] generators =
        [
            .. vectors.Select(vector => guessWeights(vector, share)).TakeWhile(weights => weights is not null).Select(weights => RealSpan.Combine(searched, weights!)),
        ];
        return generators.Length == vectors.Length ? generators : null;
    }

    /// <summary>Some generators do not fit together. This keeps each in turn if it fits with those that were kept.</summary>
    private AlgebraFinding ConfirmedPart(ExactMatrix[] generators, int maxDimension)
    {
        AlgebraFinding best = Confirmed(group: null, maxDimension)!;
        foreach (ExactMatrix generator in generators.Take(Limits.SingleGeneratorFits))
        {
            best = Confirmed(LieGroup.FromAlgebra([.. best.Algebra.Generators, generator]), maxDimension) ?? best;
        }

        return best;
    }

    /// <summary>The finding that a group's systems fit, where null stands for the trivial group; null if they were not shown to.</summary>
    private AlgebraFinding? Confirmed(LieGroup? group, int maxDimension)
    {
        Solution? solution = group is null ? identified : FitGuess(group, maxDimension);
        if (solution is null)
        {
            return null;
        }

        var algebra = SymmetryAlgebra.Exact(group, maxDimension);
        var verdict = new GroupVerdict(problem, (SymmetryGroup?)algebra.Group ?? FiniteGroup.Trivial(size), solution);
        return new AlgebraFinding(algebra, verdict, IsSettled: algebra.Dimension == maxDimension && solution.Misfit <= 1);
    }

    private Solution? FitGuess(LieGroup group, int maxDimension)
    {
        // The brackets of a wrong guess usually span far more than the bound allows, which saves the fit.
        if (!tried.Add(group.ToString()) || group.LieDimension > maxDimension)
        {
            return null;
        }

        Tests++;
        Solution? solution = Solve(group);
        return solution is { Dimension: not null } && solution.Misfit <= MisfitAllowed * Math.Max(1, identified.Misfit) ? solution : null;
    }

    /// <summary>Fits the systems that are equivariant under a group; null if there are none.</summary>
    private Solution? Solve(LieGroup group)
    {
        try
        {
            return ClassUnderGroup.Find(problem.Class, group) is { } systems ? problem.Solve(systems.Basis) : null;
        }
        catch (Exception error) when (identified.IsExact && error is InvalidInputException or LimitExceededException)
        {
            // The kernel has already proved that the one system that fits is equivariant.
            return identified;
        }
        catch (InvalidInputException) when (problem.Class is not AnsatzClass)
        {
            // A symmetry of one system need not keep the whole list of features, or the network. It still cuts down their span.
            EquivariantBasis all = identified.Basis;
            return problem.Solve(new EquivariantBasis(all.Class, SpanCut.Equivariant(all.Terms, all.Maps, all.Class.Layout.Conditions(group))));
        }
    }
}
