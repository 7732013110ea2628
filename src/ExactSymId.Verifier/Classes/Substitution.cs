namespace ExactSymId.Verifier;

/// <summary>
/// The condition f(gv) = g·f(v) of an invertible matrix g. The image of a term has gv in place of v.
/// Frequencies are integers and not residues, so waves need the <paramref name="exact"/> matrix. Without waves it may be null.
/// </summary>
internal sealed class Substitution<T>(MapSpace space, Field<T> field, T[][] g, Exact[][]? exact) : MatrixCondition<T>(space, field, g)
    where T : struct, IEquatable<T>
{
    /// <summary>No wave of a class has a larger multiple, even where a loop has added two of them.</summary>
    private const int LargestMultiple = 2 * Wave.MaxMultiple;

    protected override SparseMap<T> ComputeImage(int term)
    {
        if (term == TermTable.Constant)
        {
            return Single(term, sign: 1);
        }

        return Space.Terms[term].Wave is SparseWave wave ? ImageOfWave(term, wave) : ImageOfMonomial(term);
    }

    private static bool IsMultiple(Exact x) => x.Terms is [(0, BigInteger integer)] && x.Denominator.IsOne && BigInteger.Abs(integer) <= LargestMultiple;

    /// <summary>The image of the parent, times the linear form that takes the place of the last variable.</summary>
    private SparseMap<T> ImageOfMonomial(int term)
    {
        SparseMap<T> ofParent = ImageOf(Space.Terms.ParentOf(term));
        int lastVariable = Space.Terms[term].Factors[^1];
        var product = new MapBuilder<T>(Field);
        foreach ((Slot slot, T coefficient) in ofParent.Slots.Zip(ofParent.Values))
        {
            AddTimesLinearForm(product, coefficient, Space.Terms[slot.Term], lastVariable);
        }

        return product.Build();
    }

    /// <summary>
    /// The frequency w becomes gᵀw. If no wave of a class can have that, the image is independent of all terms and of the
    /// other waves' images (proofs/classes.md, Lemma 1). It then stands under a negative number of its own.
    /// </summary>
    private SparseMap<T> ImageOfWave(int term, SparseWave wave)
    {
        var sum = new MapBuilder<Exact>(Space.Field);
        foreach ((int variable, int multiple) in wave.Frequency)
        {
            foreach ((int point, Exact entry) in exact![Space.Layout.PointOf(variable)].Index().Where(entry => !ExactField.IsZero(entry.Item)))
            {
                sum.AddProduct(new Slot(Space.Layout.Beside(variable, point), TermTable.Constant), Space.Field.From(multiple), entry);
            }
        }

        SparseMap<Exact> frequency = sum.Build();
        if (!Array.TrueForAll(frequency.Values, IsMultiple))
        {
            return Single(-term, sign: 1);
        }

        IEnumerable<(int, int)> summands = frequency.Slots.Zip(frequency.Values, (slot, value) => (slot.Coordinate, (int)value.Terms![0].Numerator));
        (SparseWave? image, int sign) = SparseWave.Of(wave.IsSine, summands);
        return Single(Space.Terms.NumberOf(new Term([], image)), sign);
    }

    private SparseMap<T> Single(int term, int sign) => new([new Slot(0, term)], [Field.From(sign)]);
}
