using ExactSymId.Characters;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Decomposition;

/// <summary>
/// How often each complex irreducible representation occurs in the state and in the features, proved. The group acts on feature
/// vectors by the matrices ρ_Φ(g) with Φ(gx) = ρ_Φ(g)Φ(x), so the linear features carry the state's own character.
/// </summary>
public sealed partial class IsotypicDecomposition
{
    private IsotypicDecomposition(
        FiniteGroup group,
        FeatureMap features,
        IReadOnlyList<int> degrees,
        IEnumerable<IsotypicComponent> components,
        bool listsEveryIrreducible,
        CharacterTable? table)
    {
        Group = group;
        Features = features;
        Degrees = Array.AsReadOnly([.. degrees]);
        Components = Array.AsReadOnly([.. components]);
        ListsEveryIrreducible = listsEveryIrreducible;
        Table = table;
        RepresentationBound = Components.Max(component => component.StepsAtLeast);
        Parameters = Components.Select(component => component.StateMultiplicity * component.FeatureMultiplicity).Aggregate(BigInteger.Add);
    }

    /// <summary>The group.</summary>
    public FiniteGroup Group { get; }

    /// <summary>The features.</summary>
    public FeatureMap Features { get; }

    /// <summary>
    /// The degrees that polynomial features have, rising.
    /// Degree k stands for the span's polynomials of degree up to k, modulo those of lower degree.
    /// </summary>
    public IReadOnlyList<int> Degrees { get; }

    /// <summary>Whether there are Fourier features of nonzero frequency, which are counted apart from the degrees.</summary>
    public bool HasWaves => Components.Any(component => component.InWaves > 0);

    /// <summary>The irreducibles, in the order of the character table.</summary>
    public IReadOnlyList<IsotypicComponent> Components { get; }

    /// <summary>
    /// False for a symmetric group on more than 12 coordinates with whole degrees (all monomials of each degree as features).
    /// The irreducibles that occur nowhere are then left out.
    /// </summary>
    public bool ListsEveryIrreducible { get; }

    /// <summary>The table that was used; null for a symmetric group with whole degrees, which needs none.</summary>
    public CharacterTable? Table { get; }

    /// <summary>
    /// T_rep, the largest <see cref="IsotypicComponent.StepsAtLeast"/>.
    /// It is a lower bound on the threshold, the number of steps that identify the system.
    /// </summary>
    public BigInteger RepresentationBound { get; }

    /// <summary>Σ n_π·m_π, the number of free parameters in an equivariant system.</summary>
    public BigInteger Parameters { get; }

    /// <summary>Decomposes the state and the features.</summary>
    /// <exception cref="FeaturesNotClosedException">The group moves a feature out of their span.</exception>
    /// <exception cref="DimensionMismatchException">The group and the features differ in dimension.</exception>
    /// <exception cref="LimitExceededException">The character table, or the list of partitions, is too large.</exception>
    /// <example><code>
    /// var decomposition = IsotypicDecomposition.Compute(FiniteGroup.Symmetric(4), FeatureMap.UpToDegree(4, 2));
    /// foreach (IsotypicComponent component in decomposition.Components)
    /// {
    ///     Console.WriteLine($"{component.Label}: {component.StateMultiplicity} in x, {component.FeatureMultiplicity} in the features");
    /// }
    /// Console.WriteLine(decomposition.Parameters);   // 7
    /// </code></example>
    public static IsotypicDecomposition Compute(
        FiniteGroup group,
        FeatureMap features,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(group);
        ArgumentNullException.ThrowIfNull(features);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        features.RequireClosedUnder(group);
        int d = group.Dimension;
        if (IsSymmetric(group) && d > 1 && features.Degrees is { } degrees)
        {
            return new(group, features, degrees, HookFormula.Components(d, degrees), listsEveryIrreducible: d <= HookFormula.MaxListedInFull, table: null);
        }

        return FromTable(CharacterTable.Compute(group, progress, cancellationToken), features);
    }

    /// <summary>
    /// For features that are closed under the table's group. A multiplicity is the inner product of an irreducible character with
    /// the traces of a representation. Those taken are the state, the waves, and the polynomials of each degree.
    /// </summary>
    internal static IsotypicDecomposition FromTable(CharacterTable table, FeatureMap features)
    {
        var state = new SymmetricPowers(table);
        GradedTraces polynomials = PolynomialTraces(table, state, features);
        BigInteger[][] multiplicities = table.Multiplicities(index => [state.Trace(index), WaveTrace(index), .. polynomials.At(index)]);
        BigInteger[] inState = multiplicities[0];
        BigInteger[] inWaves = multiplicities[1];
        BigInteger[][] inDegrees = multiplicities[2..];

        IEnumerable<IsotypicComponent> components = table.Characters.Select((character, i) =>
        {
            BigInteger[] byDegree = Array.ConvertAll(inDegrees, inDegree => inDegree[i]);
            return new IsotypicComponent(character.Label, character.Degree, (int)inState[i], byDegree, (int)inWaves[i]);
        });
        return new(table.Group, features, polynomials.Degrees, components, listsEveryIrreducible: true, table);

        // The group permutes the frequencies, and the trace of a permutation is the number of things that it fixes.
        Cyclotomic WaveTrace(int index) => features.Frequencies?.CountFixedBy(table.Classes[index].Representative) ?? 0;
    }

    private static bool IsSymmetric(FiniteGroup group) => group.Shape is NamedShape { Family: GroupFamily.Symmetric }
        || (group.IsPermutationGroup && SymmetricRoute.RecognizeByOrder(group.Order, group.Dimension) == GroupFamily.Symmetric);

    private static GradedTraces PolynomialTraces(CharacterTable table, SymmetricPowers state, FeatureMap features)
    {
        if (features.PolynomialPart is not { } polynomials)
        {
            return new([], _ => []);
        }

        if (polynomials.Degrees is { } whole)
        {
            return new(whole, index => state.Traces(index, features.Degree).Where((_, degree) => whole.Contains(degree)));
        }

        return ListedTraces(table, polynomials.IsMonomial ? polynomials : WithDistinctLeadingTerms(polynomials));
    }

    /// <summary>Another basis of the features' span: the reduced echelon form, with the terms by falling degree.</summary>
    private static FeatureMap WithDistinctLeadingTerms(FeatureMap features)
    {
        MonomialSet terms = features.Terms;
        int[] falling = [.. Enumerable.Range(0, terms.Count).OrderBy(term => -terms[term].Degree)];
        ExactMatrix reduced = features.OnTerms(features.Listed!).SelectColumns(falling).ReducedEchelon(out _);
        Polynomial RowAsPolynomial(int row) => new(falling.Select((term, column) => (terms[term], reduced[row, column])));
        return FeatureMap.FromPolynomials(features.Dimension, Enumerable.Range(0, reduced.Rows).Select(RowAsPolynomial));
    }

    /// <summary>With distinct leading terms, ρ_Φ is block triangular by degree. So each degree has its own part of the diagonal.</summary>
    private static GradedTraces ListedTraces(CharacterTable table, FeatureMap features)
    {
        IGrouping<int, int>[] byDegree = [.. Enumerable.Range(0, features.Listed!.Count)
            .GroupBy(feature => features.Listed[feature].Degree)
            .OrderBy(part => part.Key)];
        return new(Array.ConvertAll(byDegree, part => part.Key), TracesAt);

        IEnumerable<Cyclotomic> TracesAt(int index)
        {
            Work.Report("Characters of the features", index, table.Classes.Count);
            ExactMatrix action = features.InducedAction(table.Classes[index].Representative);
            return byDegree.Select(part => part.Aggregate(Cyclotomic.Zero, (sum, feature) => sum + action[feature, feature]));
        }
    }

    /// <summary>The degrees of the polynomial features, and a function from a class to its trace on each of them.</summary>
    private sealed record GradedTraces(IReadOnlyList<int> Degrees, Func<int, IEnumerable<Cyclotomic>> At);
}
