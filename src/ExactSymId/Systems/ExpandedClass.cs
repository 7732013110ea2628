using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>
/// A class modulo a prime whose maps are written out in the terms of the features, as <see cref="ModularMaps"/>. It suits any features,
/// and its cost grows with their number. A system's weights are its coefficients on the orbit sums.
/// </summary>
internal sealed class ExpandedClass : ModularClass
{
    private ExpandedClass(SystemClass exact, ModularAction action, CommutingWords words, ModularMaps maps, IReadOnlyList<ModularBlock> blocks)
        : base(exact, action.Field, blocks)
    {
        Action = action;
        Words = words;
        Maps = maps;
    }

    public ModularAction Action { get; }

    public CommutingWords Words { get; }

    public ModularMaps Maps { get; }

    public override int LeastConductor => Words.Conductor;

    /// <summary>Reductions modulo one suitable prime after another.</summary>
    public static IEnumerable<ExpandedClass> ModuloEachPrime(DenseClass systems, RandomSource random)
    {
        (FiniteGroup group, FeatureMap features) = (systems.Group, systems.Features);
        CheckSize(group, features);
        CommutingWords words = CommutingWords.Choose(group, features, random);
        foreach (PrimeField field in Fields(group, words.Conductor))
        {
            if (Reduce(systems, words, field, random, knownOrbits: null) is { } reduced)
            {
                yield return reduced;
            }
        }
    }

    public override ModularClass? Modulo(PrimeField other, RandomSource random)
    {
        // Orbits without scalars are the same for every prime.
        bool orbitsCarryOver = Exact.Group.IsPermutationGroup && Maps.Orbits.IsUnsigned;
        return Reduce(Exact, Words, other, random, orbitsCarryOver ? Maps.Orbits : null);
    }

    public override ParallelMaps CountParallelMaps(RandomSource random) => ParallelMaps.AlongState(Action, Exact.Features, random);

    public override uint[] TermValues(uint[] state, uint[] tangents) => Exact.Terms.Evaluate(Field, Exact.Terms.Point(Field, state, tangents));

    public override uint[] RandomWeights(RandomSource random) => Maps.RandomWeights(random);

    public override Func<uint[], uint[]> SystemOf(uint[] weights)
    {
        ModMatrix coefficients = Maps.Coefficients(weights);
        return termValues => coefficients.Apply(termValues);
    }

    public override IDesignColumns Columns(RandomSource random) => new RandomColumns(Maps, Blocks, random);

    /// <summary>Refuses what the sizes alone show to be past a limit.</summary>
    private static void CheckSize(FiniteGroup group, FeatureMap features)
    {
        const string Mend = "Lower the degree or the dimension.";
        BigInteger coefficients = features.Count * features.Dimension;
        LimitExceededException.ThrowIfAbove(coefficients, Limits.OrbitSearchCoefficients, "The number of coefficients (dimension times features) on the rank route", Mend);
        LimitExceededException.ThrowIfAbove(features.Dimension, Limits.RankRouteDimension, "The dimension on the rank route");
        if (group.IsPermutationGroup && features.IsMonomial && coefficients > Limits.RankRouteParameters)
        {
            // There is a parameter for each orbit of coefficients.
            LimitExceededException.ThrowIfAbove(coefficients / group.Order, Limits.RankRouteParameters, "A lower bound on the number of parameters on the rank route", Mend);
        }
    }

    private static ExpandedClass? Reduce(SystemClass systems, CommutingWords words, PrimeField field, RandomSource random, TermOrbits<uint>? knownOrbits)
    {
        // Whole degrees are not listed before their size has been forecast. The action needs only the variables and the waves.
        MonomialSet terms = systems.IsPolynomial ? new MonomialSet(systems.Dimension, [1]) : systems.Terms;
        if (ModularAction.Reduce(systems.Group, terms, words, field) is not { } action
            || ModularMaps.Equivariants(action, systems.Features, random, knownOrbits) is not { } maps)
        {
            return null;
        }

        LimitExceededException.ThrowIfAbove(maps.Count, Limits.RankRouteParameters, "The number of parameters on the rank route");
        ModMatrix traceForm = maps.TraceForm();
        ModularBlock[] blocks = Array.ConvertAll(ModularBlock.Split(action, random), block => block with { Parameters = CountMaps(block, traceForm) });
        return new ExpandedClass(systems, action, words, maps, blocks);
    }

    /// <summary>The maps into a copy are the image of its projector, so their dimension is that projector's trace.</summary>
    private static int CountMaps(ModularBlock block, ModMatrix traceForm)
    {
        PrimeField field = traceForm.Field;
        ModMatrix weighted = block.Projection * traceForm;
        uint trace = 0;
        for (int i = 0; i < weighted.Rows; i++)
        {
            trace = field.Add(trace, ModVector.Dot(field, weighted.Row(i), block.Component.Copies[0].Row(i)));
        }

        return (int)trace;
    }
}
