using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// A <see cref="SymmetryCondition"/> worked out for the terms of some maps, so that their defects can be found modulo any prime.
/// A defect is a sparse vector, with a place for each term in each equation.
/// </summary>
internal sealed class DefectTable
{
    private readonly MonomialSet terms;

    /// <summary>The terms outside the set that occur in images. They are numbered after those of the set.</summary>
    private readonly OrderedDictionary<Monomial, int> foreignTerms = [];

    /// <summary>For each term, its image, by the numbers of terms. It is empty for a term that no map uses.</summary>
    private readonly (int Index, Cyclotomic Value)[][] images;

    /// <summary>For each equation, the equations into which the matrix adds it, with the negated weights.</summary>
    private readonly (int Index, Cyclotomic Value)[][] columns;

    public DefectTable(SymmetryCondition condition, MonomialSet terms, IEnumerable<int> usedTerms)
    {
        Condition = condition;
        this.terms = terms;
        images = [.. Enumerable.Repeat<(int, Cyclotomic)[]>([], terms.Count)];
        foreach (int term in usedTerms)
        {
            Work.Checkpoint();
            images[term] = [.. condition.ImageOf(terms[term]).Terms.Select(summand => (NumberOf(summand.Monomial), summand.Coefficient))];
        }

        ILookup<int, (int, Cyclotomic)> byColumn = condition.Entries.ToLookup(entry => entry.Column, entry => (entry.Row, -entry.Value));
        columns = [.. Enumerable.Range(0, terms.Dimension).Select(column => byColumn[column].ToArray())];
        Numbers = [.. images.Concat(columns).SelectMany(list => list).Select(entry => entry.Value).Distinct()];
    }

    public SymmetryCondition Condition { get; }

    /// <summary>The distinct numbers in the table.</summary>
    public IReadOnlyList<Cyclotomic> Numbers { get; }

    /// <summary>The term and the equation of a place in a defect.</summary>
    public (Monomial Term, int Output) Describe(long place)
    {
        (long term, long output) = Math.DivRem(place, terms.Dimension);
        return (term < terms.Count ? terms[(int)term] : foreignTerms.GetAt((int)term - terms.Count).Key, (int)output);
    }

    /// <summary>The function that gives the defect of a combination of some maps, from its weights. The field must reduce all <see cref="Numbers"/>.</summary>
    public Func<(long Place, uint Value)[], (long Place, uint Value)[]> Modulo(PrimeField field, SparseMap<uint>[] maps)
    {
        Dictionary<Cyclotomic, uint> residues = Numbers.ToDictionary(number => number, field.From);
        (int Index, uint Value)[] Reduce((int Index, Cyclotomic Value)[] list) => Array.ConvertAll(list, entry => (entry.Index, residues[entry.Value]));
        (int Index, uint Value)[][] reducedImages = Array.ConvertAll(images, Reduce);
        (int Index, uint Value)[][] reducedColumns = Array.ConvertAll(columns, Reduce);

        void AddDefect(SparseSum defect, int term, int output, uint coefficient)
        {
            foreach ((int image, uint value) in reducedImages[term])
            {
                defect.Add(((long)image * terms.Dimension) + output, field.Multiply(coefficient, value));
            }

            foreach ((int row, uint value) in reducedColumns[output])
            {
                defect.Add(((long)term * terms.Dimension) + row, field.Multiply(coefficient, value));
            }
        }

        return weights =>
        {
            Work.Checkpoint();
            var defect = new SparseSum(field);
            foreach ((long index, uint weight) in weights)
            {
                SparseMap<uint> map = maps[index];
                for (int entry = 0; entry < map.Length; entry++)
                {
                    AddDefect(defect, map.Terms[entry], map.Outputs[entry], field.Multiply(weight, map.Coefficients[entry]));
                }
            }

            return defect.Take();
        };
    }

    private int NumberOf(Monomial term)
    {
        int index = terms.IndexOf(term);
        if (index >= 0)
        {
            return index;
        }

        foreignTerms.TryAdd(term, terms.Count + foreignTerms.Count);
        return foreignTerms[term];
    }
}
