using ExactSymId.Decomposition;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;

namespace ExactSymId.Testing;

/// <summary>
/// Simpler groups and problems to try in place of a counterexample. Each candidate is smaller in dimension, number of features,
/// order or length of text, in that order of rank, so shrinking ends.
/// </summary>
/// <remarks>
/// These kinds are kept: permutation groups, abelian groups, <c>linear</c>, <c>poly:k</c> with k ≥ 1, and whole degrees of which one is
/// positive. State any other hypothesis in the property, or filter the arbitrary by it.
/// </remarks>
public static class Shrink
{
    /// <summary>A generator is replaced by each of its powers up to this one.</summary>
    private const int LargestPower = 7;

    /// <summary>
    /// The group's actions on invariant subspaces, its subgroups, and the group in a simpler basis or with fewer generators.
    /// </summary>
    public static IEnumerable<FiniteGroup> Group(FiniteGroup group)
    {
        ArgumentNullException.ThrowIfNull(group);
        return Problem(new Problem(group, FeatureMap.Linear(group.Dimension))).Select(problem => problem.Group);
    }

    /// <summary>
    /// The problem with a simpler group, or with fewer or simpler features. With Fourier features, only subgroups are tried.
    /// </summary>
    public static IEnumerable<Problem> Problem(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        IEnumerable<Problem> subgroups = Subgroups(problem.Group).Select(subgroup => new Problem(subgroup, problem.Features));
        IEnumerable<Problem> candidates = problem.Features.HasWaves ? subgroups : PolynomialCandidates(problem, subgroups);
        return candidates
            .Where(candidate => Size(candidate).CompareTo(Size(problem)) < 0)
            .DistinctBy(candidate => candidate.ToString());
    }

    /// <summary>The boldest changes come first: fewer coordinates, fewer features, a subgroup, and last a change of basis.</summary>
    private static IEnumerable<Problem> PolynomialCandidates(Problem problem, IEnumerable<Problem> subgroups)
    {
        FiniteGroup group = problem.Group;
        FeatureMap features = problem.Features;
        int[]? degrees = WholeDegrees(features);
        IEnumerable<FeatureMap> fewerFeatures = degrees is null
            ? FewerPolynomials(group, features)
            : FewerDegrees(group.Dimension, degrees);
        return OnFewerCoordinates(group).Select(Restricted)
            .Concat(fewerFeatures.Select(fewer => new Problem(group, fewer)))
            .Concat(subgroups)
            .Concat(InAdaptedBasis(group).Select(Restricted))
            .OfType<Problem>();

        // Null when every feature vanishes on the subspace.
        Problem? Restricted(Subspace subspace)
        {
            int dimension = subspace.Group.Dimension;
            FeatureMap? restricted = degrees is null
                ? Spans.Of(dimension, Spans.Composed(features, subspace.Basis))
                : FeatureMap.OfDegrees(dimension, degrees);
            return restricted is null ? null : new Problem(subspace.Group, restricted);
        }
    }

    private static (int Dimension, BigInteger Features, BigInteger Order, int TextLength) Size(Problem problem) =>
        (problem.Group.Dimension, problem.Features.Count, problem.Group.Order, problem.ToString().Length);

    /// <summary>The degrees, when the features were given as whole degrees.</summary>
    private static int[]? WholeDegrees(FeatureMap features)
    {
        int[] degrees = [.. features.ToPolynomials().Select(feature => feature.Degree).Distinct()];
        return FeatureMap.OfDegrees(features.Dimension, degrees).ToString() == features.ToString() ? degrees : null;
    }

    /// <summary>With one degree left out. All degrees up to some k lose only the top one, so that they stay of that kind.</summary>
    private static IEnumerable<FeatureMap> FewerDegrees(int dimension, int[] degrees)
    {
        bool isUpToDegree = degrees.Length == degrees[^1] + 1;
        IEnumerable<int> droppable = isUpToDegree ? [degrees[^1]] : Enumerable.Reverse(degrees);
        return from dropped in droppable
               let rest = Array.FindAll(degrees, degree => degree != dropped)
               where Array.Exists(rest, degree => degree > 0)
               select FeatureMap.OfDegrees(dimension, rest);
    }

    /// <summary>The closures of one feature, of all but one, and of the features with one cut down to a single monomial.</summary>
    private static IEnumerable<FeatureMap> FewerPolynomials(FiniteGroup group, FeatureMap features)
    {
        IReadOnlyList<Polynomial> all = features.ToPolynomials();
        IEnumerable<Polynomial> Without(int index) => all.Where((_, i) => i != index);
        IEnumerable<IEnumerable<Polynomial>> alone = all.Select(feature => new[] { feature });
        IEnumerable<IEnumerable<Polynomial>> allButOne = Enumerable.Range(0, all.Count).Select(Without);
        IEnumerable<IEnumerable<Polynomial>> oneCutDown =
            from i in Enumerable.Range(0, all.Count)
            from term in all[i].Terms
            select Without(i).Append(new Polynomial([(term.Monomial, 1)]));
        return alone.Concat(allButOne).Concat(oneCutDown).Select(seeds => Spans.Closure(group, seeds)).OfType<FeatureMap>();
    }

    /// <summary>
    /// With a generator left out, two multiplied into one, or one replaced by a small power or by its product with another.
    /// </summary>
    private static IEnumerable<FiniteGroup> Subgroups(FiniteGroup group)
    {
        IReadOnlyList<GroupElement> all = group.Generators;
        IEnumerable<int> places = Enumerable.Range(0, all.Count);
        IEnumerable<GroupElement> Without(int i, int j) => all.Where((_, k) => k != i && k != j);
        IEnumerable<GroupElement> Replaced(int i, GroupElement replacement) => all.Select((g, k) => k == i ? replacement : g);
        static GroupElement Power(GroupElement g, int exponent) => Enumerable.Repeat(g, exponent).Aggregate((a, b) => a * b);

        var oneLeftOut = places.Select(i => Without(i, i));
        var twoMerged = from i in places
                        from j in places.Take(i)
                        select Without(i, j).Append(all[i] * all[j]);
        var oneRaised = from i in places
                        from exponent in Enumerable.Range(2, LargestPower - 1)
                        select Replaced(i, Power(all[i], exponent));
        var oneMultiplied = from i in places
                            from j in places
                            where i != j
                            select Replaced(i, all[i] * all[j]);
        return oneLeftOut.Concat(twoMerged).Concat(oneRaised).Concat(oneMultiplied).Select(group.Subgroup);
    }

    /// <summary>
    /// With one summand left out, for each of the smallest summands that coordinates span. The smallest results come first.
    /// </summary>
    private static IEnumerable<Subspace> OnFewerCoordinates(FiniteGroup group)
    {
        ExactMatrix[] matrices = [.. group.Generators.Select(g => g.ToMatrix())];
        int[] summandOf = CoordinateSummands(matrices, group.Dimension);
        IEnumerable<int[]> choices = summandOf.Distinct()
            .Select(dropped => Enumerable.Range(0, group.Dimension).Where(i => summandOf[i] != dropped).ToArray())
            .Where(kept => kept.Length > 0)
            .OrderBy(kept => kept.Length);
        foreach (int[] kept in choices)
        {
            Permutation KeptPermutation(GroupElement g) => new(kept.Select(i => Array.IndexOf(kept, g.Permutation![i])));
            ExactMatrix KeptMatrix(ExactMatrix g) => new(kept.Length, kept.Length, (i, j) => g[kept[i], kept[j]]);
            FiniteGroup smaller = group.IsPermutationGroup
                ? FiniteGroup.FromPermutations(group.Generators.Select(KeptPermutation))
                : FiniteGroup.FromMatrices(matrices.Select(KeptMatrix));
            var inclusion = new ExactMatrix(group.Dimension, kept.Length, (i, j) => i == kept[j] ? 1 : 0);
            yield return new Subspace(smaller, inclusion);
        }
    }

    /// <summary>A label for each coordinate. Two that some matrix mixes get the same one.</summary>
    private static int[] CoordinateSummands(ExactMatrix[] matrices, int dimension)
    {
        int[] labels = [.. Enumerable.Range(0, dimension)];
        for (int i = 0; i < dimension; i++)
        {
            for (int j = 0; j < dimension; j++)
            {
                if (Array.Exists(matrices, g => !g[i, j].IsZero))
                {
                    labels.AsSpan().Replace(labels[i], labels[j]);
                }
            }
        }

        return labels;
    }

    /// <summary>A matrix group as a direct sum of irreducibles, with one left out and then with all.</summary>
    private static IEnumerable<Subspace> InAdaptedBasis(FiniteGroup group)
    {
        if (group.IsPermutationGroup || AdaptedBasis(group) is not { } basis)
        {
            yield break;
        }

        FiniteGroup split = RandomProblems.Conjugate(group, basis.Inverse());
        foreach ((FiniteGroup smaller, ExactMatrix inclusion) in OnFewerCoordinates(split))
        {
            yield return new Subspace(smaller, basis * inclusion);
        }

        yield return new Subspace(split, basis);
    }

    /// <summary>Null for a group whose character table is too large: it is then shrunk by the other means.</summary>
    private static ExactMatrix? AdaptedBasis(FiniteGroup group)
    {
        try
        {
            return SymmetryAdaptedBasis.Compute(group, FeatureMap.Linear(group.Dimension)).State;
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    /// <summary>A subspace that the group keeps: the group's action on it, and its basis as columns in the old coordinates.</summary>
    private sealed record Subspace(FiniteGroup Group, ExactMatrix Basis);
}
