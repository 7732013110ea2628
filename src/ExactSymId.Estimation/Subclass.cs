using ExactSymId.Equivariance;
using ExactSymId.Numbers;

namespace ExactSymId.Estimation;

/// <summary>
/// The systems of a class on which some forms vanish. Each form is solved for one parameter, exactly, so a coefficient that is
/// left out is 0 and not merely small. The other parameters are those of the subclass.
/// </summary>
internal sealed class Subclass
{
    /// <summary>The parameters that were solved for, each in terms of others that were still free then.</summary>
    private readonly Dictionary<int, AffineForm> solved = [];

    /// <summary>Each parameter of the class, in those of the subclass.</summary>
    private readonly AffineForm[] parameters;

    public Subclass(EquivariantBasis whole, IEnumerable<AffineForm> vanishing)
    {
        foreach (AffineForm form in vanishing)
        {
            AffineForm reduced = form.Substitute(InFreeParameters).Normalised();
            if (reduced.Weights is [var (first, _), ..])
            {
                solved[first] = new AffineForm(-reduced.Constant, reduced.Weights.Skip(1).Select(entry => (entry.Parameter, -entry.Weight)));
            }
        }

        int[] free = [.. Enumerable.Range(0, whole.Count).Where(parameter => !solved.ContainsKey(parameter))];
        AffineForm Renumbered(int parameter) => AffineForm.OfParameter(Array.BinarySearch(free, parameter));
        parameters = [.. Enumerable.Range(0, whole.Count).Select(parameter => InFreeParameters(parameter).Substitute(Renumbered))];
        Basis = solved.Count == 0 ? whole : BasisWith(whole, parameters, free.Length);
    }

    /// <summary>For a choice of terms: whether another choice, with a term that this one lacks, fits about as well.</summary>
    public bool HasRival { get; init; }

    /// <summary>A part of another subclass, whose parameters are given as forms in so many new ones.</summary>
    public Subclass(Subclass outer, AffineForm[] forms, int count)
    {
        parameters = Array.ConvertAll(outer.parameters, form => form.Substitute(parameter => forms[parameter]));
        Basis = BasisWith(outer.Basis, forms, count);
    }

    public EquivariantBasis Basis { get; }

    /// <summary>A form in the parameters of the class, in those of the subclass.</summary>
    public AffineForm Restrict(AffineForm form) => form.Substitute(parameter => parameters[parameter]);

    private static EquivariantBasis BasisWith(EquivariantBasis whole, AffineForm[] parameters, int count)
    {
        var summandsOf = parameters
            .SelectMany((form, old) => form.Weights.Select(entry => (entry.Parameter, Summand: (whole.Maps[old], entry.Weight))))
            .ToLookup(entry => entry.Parameter, entry => entry.Summand);
        SparseMap<Cyclotomic>[] maps = [.. Enumerable.Range(0, count).Select(parameter => SparseMap.Sum(summandsOf[parameter]))];
        SparseMap<Cyclotomic> known = SparseMap.Sum(parameters.Select((form, old) => (whole.Maps[old], form.Constant)).Append((whole.Offset, 1)));
        return new EquivariantBasis(whole.Class, maps, known);
    }

    private AffineForm InFreeParameters(int parameter) =>
        solved.TryGetValue(parameter, out AffineForm? form) ? solved[parameter] = form.Substitute(InFreeParameters) : AffineForm.OfParameter(parameter);
}
