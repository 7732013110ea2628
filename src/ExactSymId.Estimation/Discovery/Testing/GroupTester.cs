using ExactSymId.Discovery;
using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>Tests groups against one reference fit, each at the same level.</summary>
/// <param name="unconstrained">The class without symmetry.</param>
/// <param name="reference">The fit; null if the rows are too few for any.</param>
/// <param name="level">A group is rejected if its p-value is below this.</param>
internal sealed class GroupTester(SystemClass unconstrained, ReferenceFit? reference, double level)
{
    /// <summary>A break that keeps a subgroup of at most this index is spread over too many coefficients to show in any one.</summary>
    private const int SmallIndex = 3;

    // Past these sizes such subgroups are too many, or too slow to list.
    private const int MostGenerators = 6, MostPoints = 200, MostSubgroups = 16;

    public ReferenceFit? Reference => reference;

    public double Level => level;

    /// <summary>How many groups were tested.</summary>
    public int Tests { get; private set; }

    /// <summary>The systems that are equivariant under a group; null if there is none.</summary>
    /// <exception cref="InvalidInputException">They are complex.</exception>
    public static EquivariantBasis? BasisUnder(SystemClass unconstrained, SymmetryGroup group)
    {
        EquivariantBasis? basis = ClassUnderGroup.Find(unconstrained, group)?.Basis;
        if (basis is not null)
        {
            Estimator.RequireReal(basis);
        }

        return basis;
    }

    /// <summary>Some proper subgroups of small index. They depend on the group alone, and not on the data.</summary>
    public static IEnumerable<FiniteGroup> LargeSubgroups(SymmetryGroup group) =>
        group is FiniteGroup { Generators.Count: <= MostGenerators, Action.Degree: <= MostPoints, IsReal: true } finite
            ? LowIndexSubgroups.Of(finite.Action.Chain, SmallIndex)
                .SelectMany(conjugates => conjugates.Members)
                .Where(subgroup => subgroup.Order > 1 && subgroup.Order < finite.Order)
                .Take(MostSubgroups)
                .Select(subgroup => finite.SubgroupOfAction(subgroup.Generators, subgroup.Order))
            : [];

    /// <summary>A group with its systems, ready to be tested.</summary>
    public static TestedGroup Prepare(SystemClass unconstrained, SymmetryGroup group) => new(group, BasisUnder(unconstrained, group));

    /// <summary>Tests a group against the reference, against its large subgroups, and against some subgroups that were tested before.</summary>
    public TestedGroup Test(TestedGroup group, IReadOnlyList<TestedGroup> subgroups)
    {
        Tests++;
        Restriction? restriction = Restrict(group.Basis);
        IReadOnlyList<Restriction> Wider() =>
        [
            .. subgroups.Select(subgroup => subgroup.Restriction)
                .Concat(LargeSubgroups(group.Symmetry).Select(subgroup => Restrict(BasisUnder(unconstrained, subgroup))))
                .OfType<Restriction>(),
        ];

        double? pValue = group.Basis is null ? 0 : restriction?.PValue(Wider, level);
        return new TestedGroup(group.Symmetry, group.Basis)
        {
            Restriction = restriction,
            PValue = pValue,
            IsRejected = pValue < level || subgroups.Any(subgroup => subgroup.IsRejected),
        };
    }

    private Restriction? Restrict(EquivariantBasis? basis) =>
        reference is not null && basis is not null && Hypothesis.That(reference.Fit.Basis, basis) is { } hypothesis ? reference.Restrict(hypothesis) : null;
}
