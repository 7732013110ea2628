using ExactSymId.Equivariance;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>The equations of all the systems of a class, with their derivatives, compiled for floating point. It is immutable.</summary>
internal sealed class RealEquations
{
    /// <summary>The distinct terms of each equation. Their coefficients depend on the parameters.</summary>
    private readonly (int Output, int Slot)[] places;

    /// <summary>The coefficient at each place, as a sum over the list 1, θ_1, …, θ_r.</summary>
    private readonly SlotSums coefficients;

    private readonly SlotSums values;

    /// <summary>The entries of the Jacobian if every coefficient were 1, and the place whose coefficient multiplies each summand.</summary>
    private readonly SlotSums slopes;
    private readonly int[] placeOfSlopeSummand;

    public RealEquations(EquivariantBasis basis)
        : this(basis.Class, basis.Maps, basis.Offset, basis.Class.Dimension)
    {
    }

    /// <summary>Some of the equations: a known part plus a combination of maps, each with so many outputs.</summary>
    public RealEquations(SystemClass systems, IReadOnlyList<SparseMap<Cyclotomic>> maps, SparseMap<Cyclotomic> known, int outputs)
    {
        Program = new TermProgram(systems.Layout);
        BasisMaps = new MapTable(Program, systems.Terms, maps);

        IEnumerable<SparseMap<Cyclotomic>> knownThenMaps = maps.Prepend(known);
        var byPlace = (
            from map in knownThenMaps.Index()
            from entry in map.Item.Entries
            orderby entry.Output
            group (map.Index, entry.Coefficient.ToComplex().Real) by (entry.Output, Slot: Program.SlotOf(systems.Terms[entry.Term]))).ToArray();
        places = [.. byPlace.Select(place => place.Key)];
        coefficients = SlotSums.Of(byPlace);
        ILookup<int, (int, double)> byOutput = places.ToLookup(place => place.Output, place => (place.Slot, 1.0));
        values = SlotSums.Of(Enumerable.Range(0, outputs).Select(output => byOutput[output]));

        var derivativesOf = places.Select(place => place.Slot).Distinct().ToDictionary(slot => slot, Program.DerivativesOf);
        var jacobian = (
            from place in places.Index()
            from part in derivativesOf[place.Item.Slot]
            where part.Variable < systems.Layout.FirstInput
            group (Place: place.Index, part.Slot, part.Weight) by (place.Item.Output, part.Variable)).ToArray();
        SlopePlaces = [.. jacobian.Select(entry => entry.Key)];
        slopes = SlotSums.Of(jacobian.Select(entry => entry.Select(summand => (summand.Slot, summand.Weight))));
        placeOfSlopeSummand = [.. jacobian.SelectMany(entry => entry).Select(summand => summand.Place)];
    }

    public TermProgram Program { get; }

    /// <summary>The derivatives of the equations by the parameters.</summary>
    public MapTable BasisMaps { get; }

    /// <summary>Where the Jacobian, the matrix of the derivatives by the present and earlier states, can be nonzero.</summary>
    public (int Output, int Variable)[] SlopePlaces { get; }

    /// <summary>The system with some parameters.</summary>
    public RealSystem With(double[] parameters)
    {
        double[] oneThenParameters = [1, .. parameters];
        double[] atPlace = [.. Enumerable.Range(0, places.Length).Select(place => coefficients.At(place, oneThenParameters))];
        double[] slopeWeights = [.. slopes.Weights.Select((weight, k) => weight * atPlace[placeOfSlopeSummand[k]])];
        return new RealSystem(this, parameters, values with { Weights = atPlace }, slopes with { Weights = slopeWeights });
    }
}

/// <summary>One system of a class, compiled for floating point.</summary>
/// <param name="Equations">The class.</param>
/// <param name="Parameters">The system's parameters.</param>
/// <param name="Values">The right side of each equation.</param>
/// <param name="Slopes">The entries of the Jacobian, at <see cref="RealEquations.SlopePlaces"/>.</param>
internal sealed record RealSystem(RealEquations Equations, double[] Parameters, SlotSums Values, SlotSums Slopes);
