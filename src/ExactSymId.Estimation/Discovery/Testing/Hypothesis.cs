using ExactSymId.Equivariance;
using ExactSymId.Numbers;
using SparseVector = (int Parameter, double Weight)[];

namespace ExactSymId.Estimation;

/// <summary>The claim that the parameters of a class are one given vector plus some combination of given directions.</summary>
/// <param name="Offset">The given vector.</param>
/// <param name="Directions">The directions, which are independent.</param>
internal sealed record Hypothesis(SparseVector Offset, IReadOnlyList<SparseVector> Directions)
{
    /// <summary>The claim that every vector of parameters meets.</summary>
    public static Hypothesis Anything(int parameters) => new([], [.. Enumerable.Range(0, parameters).Select(SparseVector (parameter) => [(parameter, 1)])]);

    /// <summary>The claim that a system of a wide class lies in a narrow one; null if the narrow class is not inside the wide one.</summary>
    public static Hypothesis? That(EquivariantBasis wide, EquivariantBasis narrow)
    {
        // Listed after the wide class's maps, each of the others must depend on those. The relations say how.
        SparseMap<Cyclotomic>[] maps = [.. wide.Maps, OffsetBetween(wide, narrow), .. MapsOver(wide, narrow)];
        List<Combination> relations = Combination.FindIndependent(maps, wide.Class.Dimension).Relations;
        if (relations.Count <= narrow.Count)
        {
            return null;
        }

        SparseVector InParameters(Combination relation) =>
            [.. relation.Weights.Where(entry => entry.Index < wide.Count).Select(entry => (entry.Index, -entry.Weight.ToComplex().Real))];
        return new Hypothesis(InParameters(relations[0]), [.. relations.Skip(1).Select(InParameters)]);
    }

    /// <summary>The smallest class that holds two others of the same kind.</summary>
    public static EquivariantBasis Span(EquivariantBasis first, EquivariantBasis second)
    {
        SparseMap<Cyclotomic>[] maps = [.. first.Maps, OffsetBetween(first, second), .. MapsOver(first, second)];
        List<int> independent = Combination.FindIndependent(maps, first.Class.Dimension).Independent;
        return new EquivariantBasis(first.Class, [.. independent.Select(index => maps[index])], first.Offset);
    }

    /// <summary>The parameters that some weights of the directions give.</summary>
    public double[] At(double[] weights, int parameters) => Combine(Directions.Zip(weights).Append((Offset, 1)), parameters);

    /// <summary>A weighted sum of sparse vectors.</summary>
    public static double[] Combine(IEnumerable<(SparseVector Vector, double Weight)> summands, int parameters)
    {
        double[] sum = new double[parameters];
        foreach ((SparseVector vector, double weight) in summands)
        {
            Array.ForEach(vector, entry => sum[entry.Parameter] += weight * entry.Weight);
        }

        return sum;
    }

    /// <summary>Each parameter as a form in the weights of the directions.</summary>
    public AffineForm[] ToForms(int parameters)
    {
        Dictionary<int, double> constants = Offset.ToDictionary();
        ILookup<int, (int, Cyclotomic)> weightsOf = Directions
            .SelectMany((direction, k) => direction.Select(entry => (entry.Parameter, Weight: (k, NumberText.Shortest(entry.Weight)))))
            .ToLookup(entry => entry.Parameter, entry => entry.Weight);
        return [.. Enumerable.Range(0, parameters).Select(parameter => new AffineForm(NumberText.Shortest(constants.GetValueOrDefault(parameter)), weightsOf[parameter]))];
    }

    private static SparseMap<Cyclotomic> OffsetBetween(EquivariantBasis from, EquivariantBasis to) =>
        SparseMap.Sum([(Renumbered(to.Offset, to, from), 1), (from.Offset, -1)]);

    private static IEnumerable<SparseMap<Cyclotomic>> MapsOver(EquivariantBasis host, EquivariantBasis guest) =>
        guest.Maps.Select(map => Renumbered(map, guest, host));

    /// <summary>Classes of one kind have the same terms, but each may number them in its own way.</summary>
    private static SparseMap<Cyclotomic> Renumbered(SparseMap<Cyclotomic> map, EquivariantBasis from, EquivariantBasis to) =>
        ReferenceEquals(from.Terms, to.Terms)
            ? map
            : SparseMap.Of(map.Entries.Select(entry => (to.Terms.IndexOf(from.Terms[entry.Term]), entry.Output, entry.Coefficient)));
}
