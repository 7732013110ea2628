namespace ExactSymId.Verifier;

/// <summary>
/// Numbers the terms of one check as they turn up, so that equal terms have equal numbers. The parent of a term is the term
/// without the last variable of its monomial. It has a lower number, so one multiplication gives a term's value from an earlier one.
/// </summary>
internal sealed class TermTable(Budget budget)
{
    /// <summary>The number of the term 1.</summary>
    public const int Constant = 0;

    /// <summary>In place of the parent of the term 1, or of a lone wave.</summary>
    public const int NoParent = -1;

    private readonly List<Term> terms = [new Term([])];
    private readonly List<int> parents = [NoParent];
    private readonly Dictionary<Product, int> numberOfProduct = [];
    private readonly Dictionary<SparseWave, int> numberOfWave = [];

    public int Count => terms.Count;

    public Term this[int number] => terms[number];

    public int ParentOf(int number) => parents[number];

    public int NumberOf(Term term)
    {
        budget.Spend(64.0 * (term.Factors.Length + 1));
        int number = Constant;
        if (term.Wave is SparseWave wave && !numberOfWave.TryGetValue(wave, out number))
        {
            budget.Hold(16 + wave.Frequency.Length);
            number = Append(new Term([], wave), NoParent);
            numberOfWave.Add(wave, number);
        }

        foreach (int variable in term.Factors)
        {
            var product = new Product(Parent: number, variable);
            if (!numberOfProduct.TryGetValue(product, out number))
            {
                number = Append(new Term([.. terms[product.Parent].Factors, variable], term.Wave), product.Parent);
                numberOfProduct.Add(product, number);
            }
        }

        return number;
    }

    private int Append(Term term, int parent)
    {
        budget.Hold(16 + (term.Factors.Length / 2));
        terms.Add(term);
        parents.Add(parent);
        return terms.Count - 1;
    }

    private readonly record struct Product(int Parent, int Variable);
}
