namespace ExactSymId.Verifier;

/// <summary>
/// What one matrix M demands of a map f, exactly or modulo a prime. Each term has an image, and the defect of f is
/// f with the images for its terms, minus M·f. It is a linear function of f, and must be zero.
/// A <see cref="Substitution{T}"/> gives the images for an element of the group, and a <see cref="Derivation{T}"/> for one of its Lie algebra.
/// </summary>
internal abstract class MatrixCondition<T>(MapSpace space, Field<T> scalars, T[][] matrix) where T : struct, IEquatable<T>
{
    private readonly (int Index, T Value)[][] rows = Array.ConvertAll(matrix, NonzeroEntries);
    private readonly (int Index, T Value)[][] columns = Array.ConvertAll(Matrix.FromColumns(matrix, matrix.Length), NonzeroEntries);
    private readonly Dictionary<int, SparseMap<T>> images = [];
    private double storedValues;

    protected MapSpace Space => space;

    protected Field<T> Field => scalars;

    /// <summary>The nonzero coefficients of the defects of maps whose terms are monomials or lone waves.</summary>
    public IEnumerable<Defect<T>> Defects(SparseMap<T>[] maps)
    {
        foreach ((int number, SparseMap<T> map) in maps.Index())
        {
            SparseMap<T> defect = DefectOf(map);
            for (int i = 0; i < defect.Count; i++)
            {
                yield return new Defect<T>(number, Generator: 0, defect.Slots[i], defect.Values[i]);
            }
        }
    }

    /// <summary>The image of a term, which is computed once. It is held as a map with only a first equation.</summary>
    protected SparseMap<T> ImageOf(int term)
    {
        if (!images.TryGetValue(term, out SparseMap<T>? image))
        {
            image = ComputeImage(term);
            storedValues += image.Count;
            Budget.Table(MapSpace.SizeOfCoefficient * storedValues);
            images.Add(term, image);
        }

        return image;
    }

    protected abstract SparseMap<T> ComputeImage(int term);

    /// <summary>Adds coefficient × monomial × wave × (Mv)_j to a sum, where j is the given variable.</summary>
    protected void AddTimesLinearForm(MapBuilder<T> sum, T coefficient, Term term, int variable)
    {
        foreach ((int point, T entry) in rows[space.Layout.PointOf(variable)])
        {
            int[] factors = [.. term.Factors, space.Layout.Beside(variable, point)];
            Array.Sort(factors);
            sum.AddProduct(new Slot(0, space.Terms.NumberOf(new Term(factors, term.Wave))), coefficient, entry);
        }
    }

    private static (int, T)[] NonzeroEntries(T[] vector) => [.. vector.Index().Where(entry => !Field<T>.IsZero(entry.Item))];

    private SparseMap<T> DefectOf(SparseMap<T> map)
    {
        var defect = new MapBuilder<T>(scalars);
        foreach ((Slot slot, T coefficient) in map.Slots.Zip(map.Values))
        {
            SparseMap<T> image = ImageOf(slot.Term);
            for (int i = 0; i < image.Count; i++)
            {
                defect.AddProduct(slot with { Term = image.Slots[i].Term }, coefficient, image.Values[i]);
            }

            T negated = scalars.Negate(coefficient);
            foreach ((int row, T entry) in columns[slot.Coordinate])
            {
                defect.AddProduct(slot with { Coordinate = row }, negated, entry);
            }
        }

        return defect.Build();
    }
}
