using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>An unknown of an ansatz in terms of the parameters of its class: a constant, plus a combination of them.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Constant">Its value when all parameters are zero.</param>
/// <param name="InParameters">Its weight on each parameter.</param>
/// <param name="IsIdentifiable">False when the unknown can change while the system stays the same, as a can in (a + b)·x. The rest then says nothing of it.</param>
internal sealed record Unknown(string Name, Cyclotomic Constant, Combination InParameters, bool IsIdentifiable);

/// <summary>
/// The systems of an ansatz that are equivariant under a group. The group ties some unknowns to others, and some may not change
/// the system at all. Those that are left are the parameters.
/// </summary>
internal sealed class AnsatzClass : SystemClass
{
    private readonly SparseMap<Cyclotomic> offset;
    private readonly SparseMap<Cyclotomic>[] maps;

    private AnsatzClass(Ansatz ansatz, SymmetryGroup group, MonomialSet terms, SparseMap<Cyclotomic> offset, SparseMap<Cyclotomic>[] maps)
        : base(ansatz.Layout)
    {
        Ansatz = ansatz;
        Symmetry = group;
        Terms = terms;
        this.offset = offset;
        this.maps = maps;
    }

    public Ansatz Ansatz { get; }

    public override SymmetryGroup Symmetry { get; }

    public override FeatureMap Features => field ??= FeatureMap.OfTerms(Terms).With(Layout.Functions);

    public IReadOnlyList<Unknown> Unknowns { get; private init; } = [];

    /// <summary>For each parameter, the unknown that it stands for.</summary>
    public IReadOnlyList<string> ParameterNames { get; private init; } = [];

    internal override MonomialSet Terms { get; }

    internal override int Conductor => Cyclotomic.CommonConductor(DefiningNumbers());

    internal override ModularBehaviour ModularBehaviour =>
        Lie is not null || Symmetry.Generators.All(generator => generator.IsIdentity) ? ModularBehaviour.Spanned : ModularBehaviour.MayGrow;

    internal override IReadOnlyList<string>? ColumnNames => Ansatz.ColumnNames;

    internal override IReadOnlyList<string> Notes
    {
        get
        {
            string hidden = string.Join(", ", Unknowns.Where(unknown => !unknown.IsIdentifiable).Select(unknown => unknown.Name));
            return hidden.Length == 0
                ? [.. Ansatz.Notes, .. Symmetry.Notes]
                : [.. Ansatz.Notes, .. Symmetry.Notes, $"no data determine {hidden}: other values give the very same equations. The answer is about the equations."];
        }
    }

    public static AnsatzClass Create(Ansatz ansatz, SymmetryGroup group)
    {
        SystemLayout layout = ansatz.Layout;
        layout.RequireAction(group);
        var terms = MonomialSet.WithBothWaves(layout.VariableCount, ansatz.AllTerms.Select(term => term.Monomial).DefaultIfEmpty());
        SparseMap<Cyclotomic> known = SparseMap.Of(ansatz.Known, terms);
        SparseMap<Cyclotomic>[] ofUnknowns = [.. ansatz.Maps.Select(map => SparseMap.Of(map, terms))];

        SymmetryCondition[] conditions = layout.Conditions(group);
        FunctionIndependence.Require(layout, terms, ofUnknowns.Append(known), conditions);
        (List<Combination> allowed, Combination? completion) = SpanCut.Complete(terms, known, ofUnknowns, conditions);
        if (completion is null)
        {
            (SymmetryCondition broken, Monomial term, int output) = new SpanCut(terms, [known], conditions).FindViolation([Combination.Of(0)])!.Value;
            throw new InvalidInputException(
                "No values of the unknowns make the ansatz equivariant: its known terms break the symmetry. "
                + $"For one, under {FeatureMap.Short(broken.Given)} they disagree at {layout.Format(term)} in the equation of {layout.NameOf(output)}.");
        }

        SparseMap<Cyclotomic>[] allowedMaps = [.. allowed.Select(combination => combination.Apply(ofUnknowns))];
        (List<int> independent, List<Combination> relations) = Combination.FindIndependent(allowedMaps, layout.Dimension);
        List<Combination> parameters = independent.ConvertAll(j => allowed[j]);
        SparseMap<Cyclotomic> offset = SparseMap.Sum([(known, 1), (completion.Apply(ofUnknowns), 1)]);
        return new AnsatzClass(ansatz, group, terms, offset, [.. independent.Select(j => allowedMaps[j])])
        {
            ParameterNames = parameters.ConvertAll(parameter => ansatz.Unknowns[parameter.Weights[0].Index]),
            Unknowns = Express(ansatz.Unknowns, completion, parameters, Hidden(relations, allowed)),
        };
    }

    public override SystemClass Under(SymmetryGroup group)
    {
        ArgumentNullException.ThrowIfNull(group);
        return Create(Ansatz, group);
    }

    public override string ToString() => $"Systems of an ansatz in {string.Join(", ", Ansatz.Unknowns)}, equivariant under {Symmetry}";

    internal override IEnumerable<Cyclotomic> DefiningNumbers() => Symmetry.Entries.Concat(Ansatz.AllTerms.Select(term => term.Coefficient));

    private protected override void WriteMaps(Utf8JsonWriter json) => json.Object("ansatz", _ =>
    {
        json.Polynomials("known", Ansatz.Known);
        json.Maps("maps", Ansatz.Maps);
    });

    private protected override EquivariantBasis ListBasis() => new(this, maps, offset);

    /// <summary>The unknowns that change along some relation: a way to change them that the group allows, and that keeps the equations.</summary>
    private static HashSet<int> Hidden(List<Combination> relations, List<Combination> allowed) =>
    [
        .. from relation in relations
           from change in relation.Weights
               .SelectMany(outer => allowed[outer.Index].Weights.Select(inner => (inner.Index, Weight: outer.Weight * inner.Weight)))
               .AggregateBy(part => part.Index, Cyclotomic.Zero, (sum, part) => sum + part.Weight)
           where !change.Value.IsZero
           select change.Key,
    ];

    private static Unknown[] Express(IReadOnlyList<string> names, Combination completion, List<Combination> parameters, HashSet<int> hidden)
    {
        Dictionary<int, Cyclotomic> constants = completion.Weights.ToDictionary();
        ILookup<int, (int, Cyclotomic)> weights = parameters
            .SelectMany((parameter, j) => parameter.Weights.Select(weight => (Unknown: weight.Index, Weight: (j, weight.Weight))))
            .ToLookup(entry => entry.Unknown, entry => entry.Weight);
        return [.. names.Select((name, k) => new Unknown(name, constants.GetValueOrDefault(k), new Combination([.. weights[k]]), !hidden.Contains(k)))];
    }
}
