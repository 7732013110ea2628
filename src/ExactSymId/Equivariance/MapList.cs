using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>Exact maps over one set of terms, with one number of outputs: the basis of a class, or of one of its blocks.</summary>
internal sealed class MapList(MonomialSet terms, IReadOnlyList<SparseMap<Cyclotomic>> maps, int outputs)
{
    private int? conductor;

    public MonomialSet Terms => terms;

    public IReadOnlyList<SparseMap<Cyclotomic>> Maps => maps;

    public int Outputs => outputs;

    public int Count => maps.Count;

    /// <summary>The least n such that the field of the n-th roots of unity holds every coefficient.</summary>
    public int Conductor => conductor ??= Cyclotomic.CommonConductor(Coefficients);

    public IEnumerable<Cyclotomic> Coefficients => maps.SelectMany(map => map.Coefficients);

    /// <summary>Whether every coefficient has an image in the field.</summary>
    public bool IsDefinedModulo(PrimeField field) => Coefficients.All(field.Accepts);

    /// <summary>The image of the maps in a field, ready to evaluate.</summary>
    public Design<T, TField> In<T, TField>(TField field)
        where T : struct
        where TField : struct, IField<T> => new(field, this);

    /// <summary>The combination with some weights given by their numbers, and the others zero, as one polynomial for each output.</summary>
    public Polynomial[] Sum(IEnumerable<(int Index, Cyclotomic Weight)> weights) =>
        SparseMap.Sum(weights.Select(weight => (maps[weight.Index], weight.Weight))).ToPolynomials(terms, outputs);

    /// <summary>
    /// The same maps, written in only the terms and the variables that they use, and the old numbers of those variables, rising.
    /// A node of a large network uses a handful.
    /// </summary>
    public (MapList Maps, int[] Variables) Compact()
    {
        int[] used = [.. maps.SelectMany(map => map.Terms).Distinct()];
        if (used.Length == terms.Count)
        {
            return (this, [.. Enumerable.Range(0, terms.Dimension)]);
        }

        int[] variables = [.. used.SelectMany(term => terms[term].DistinctVariables()).Distinct().Order()];
        Dictionary<int, Monomial> renamed = used.ToDictionary(term => term, term => terms[term].Renamed(old => Array.BinarySearch(variables, old)).Monomial);
        var fewer = new MonomialSet(variables.Length, renamed.Values);
        SparseMap<Cyclotomic> Rewrite(SparseMap<Cyclotomic> map) => map with { Terms = Array.ConvertAll(map.Terms, term => fewer.IndexOf(renamed[term])) };
        return (new MapList(fewer, [.. maps.Select(Rewrite)], outputs), variables);
    }
}
