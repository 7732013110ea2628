using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>A map by its nonzero coefficients: entry i puts Coefficients[i] times the term Terms[i] in the equation Outputs[i].</summary>
internal sealed record SparseMap<T>(int[] Terms, int[] Outputs, T[] Coefficients)
    where T : struct
{
    public static SparseMap<T> Zero { get; } = new([], [], []);

    /// <summary>The number of entries.</summary>
    public int Length => Terms.Length;

    public IEnumerable<(int Term, int Output, T Coefficient)> Entries => Terms.Zip(Outputs, Coefficients);

    /// <summary>Adds the map's value to a vector, given the values of the terms.</summary>
    public void AddValueTo<TField>(TField field, T[] sum, T[] termValues)
        where TField : struct, IField<T>
    {
        for (int i = 0; i < Terms.Length; i++)
        {
            sum[Outputs[i]] = field.Add(sum[Outputs[i]], field.Multiply(Coefficients[i], termValues[Terms[i]]));
        }
    }
}

/// <summary>Operations on exact sparse maps.</summary>
internal static class SparseMap
{
    public static SparseMap<Cyclotomic> Of(IEnumerable<(int Term, int Output, Cyclotomic Coefficient)> entries)
    {
        (int Term, int Output, Cyclotomic Coefficient)[] all = [.. entries];
        return new(Array.ConvertAll(all, e => e.Term), Array.ConvertAll(all, e => e.Output), Array.ConvertAll(all, e => e.Coefficient));
    }

    /// <summary>The map with one polynomial for each output, all of whose monomials are among the terms.</summary>
    public static SparseMap<Cyclotomic> Of(IReadOnlyList<Polynomial> equations, MonomialSet terms) => Of(
        from output in Enumerable.Range(0, equations.Count)
        from term in equations[output].Terms
        select (terms.IndexOf(term.Monomial), output, term.Coefficient));

    /// <summary>The map whose coefficients belong to numbered pairs: term t in output c has the number t·outputs + c.</summary>
    public static SparseMap<Cyclotomic> OfPairs(int[] pairs, Cyclotomic[] coefficients, int outputs) =>
        new(Array.ConvertAll(pairs, pair => pair / outputs), Array.ConvertAll(pairs, pair => pair % outputs), coefficients);

    /// <summary>The rows of a matrix with a column for each pair, numbered as in <see cref="OfPairs"/>.</summary>
    public static SparseMap<Cyclotomic>[] FromRows(ExactMatrix matrix, int outputs) => [.. Enumerable.Range(0, matrix.Rows).Select(i =>
    {
        int[] pairs = [.. Enumerable.Range(0, matrix.Columns).Where(pair => !matrix[i, pair].IsZero)];
        return OfPairs(pairs, Array.ConvertAll(pairs, pair => matrix[i, pair]), outputs);
    })];

    /// <summary>A linear combination. Each pair occurs once in it, in the order of the terms and then the outputs.</summary>
    public static SparseMap<Cyclotomic> Sum(IEnumerable<(SparseMap<Cyclotomic> Map, Cyclotomic Weight)> summands)
    {
        Dictionary<(int Term, int Output), Cyclotomic> sums = [];
        foreach ((SparseMap<Cyclotomic> map, Cyclotomic weight) in summands.Where(summand => !summand.Weight.IsZero))
        {
            foreach ((int term, int output, Cyclotomic coefficient) in map.Entries)
            {
                sums[(term, output)] = sums.GetValueOrDefault((term, output)) + (weight * coefficient);
            }
        }

        return Of(sums.Where(sum => !sum.Value.IsZero).OrderBy(sum => sum.Key).Select(sum => (sum.Key.Term, sum.Key.Output, sum.Value)));
    }

    /// <summary>The map with its coefficients taken into a field.</summary>
    public static SparseMap<T> In<T, TField>(this SparseMap<Cyclotomic> map, TField field)
        where T : struct
        where TField : struct, IField<T> =>
        new(map.Terms, map.Outputs, Array.ConvertAll(map.Coefficients, coefficient => coefficient.IsOne ? field.One : field.From(coefficient)));

    /// <summary>One polynomial for each output.</summary>
    public static Polynomial[] ToPolynomials(this SparseMap<Cyclotomic> map, MonomialSet terms, int outputs)
    {
        ILookup<int, (Monomial, Cyclotomic)> byOutput = map.Entries.ToLookup(entry => entry.Output, entry => (terms[entry.Term], entry.Coefficient));
        return [.. Enumerable.Range(0, outputs).Select(c => byOutput.Contains(c) ? new Polynomial(byOutput[c]) : Polynomial.Zero)];
    }
}
