namespace ExactSymId.Verifier;

/// <summary>Exact matrices. A map f is equivariant when f(gv) − g·f(v), expanded exactly, has no term left for any generator g.</summary>
internal sealed class MatrixSymmetry : Symmetry
{
    private readonly MapSpace space;

    public MatrixSymmetry(MapSpace space, Node[] generators)
    {
        this.space = space;
        int size = space.Layout.Points;
        int dimension = space.Layout.Dimension;
        Limit(size, Problem.MaxMatrixSize, "The dimension of a matrix");
        space.Budget.Hold(6.0 * generators.Length * size * size);
        Generators = Array.ConvertAll(generators, generator =>
        {
            Exact[][] matrix = Array.ConvertAll(generator.Items(size), row => space.Field.Read(row, size));
            IEnumerable<Exact> mixing = matrix.SelectMany((row, i) => i < dimension ? row[dimension..] : row[..dimension]);
            generator.Check(mixing.All(ExactField.IsZero), MixesStateAndInputs);
            return matrix;
        });
    }

    public Exact[][][] Generators { get; }

    /// <summary>The coefficients of f(gv) − g·f(v). The generators must be invertible.</summary>
    public override IEnumerable<Defect> Defects(SparseMap<Exact>[] maps)
    {
        foreach ((int generator, Exact[][] matrix) in Generators.Index())
        {
            var substitution = new Substitution(space, matrix);
            foreach ((int number, SparseMap<Exact> map) in maps.Index())
            {
                SparseMap<Exact> defect = substitution.Defect(map);
                for (int i = 0; i < defect.Count; i++)
                {
                    yield return new Defect(number, generator, defect.Slots[i], defect.Values[i]);
                }
            }
        }
    }

    public override string ToString() => $"a group with {Words.Counted(Generators.Length, "matrix generator")}";

    /// <summary>Puts gv for v, and remembers what becomes of each term. A polynomial is held as a map with only a first equation.</summary>
    private sealed class Substitution(MapSpace space, Exact[][] g)
    {
        /// <summary>No wave of a class has a larger multiple, even where a loop has added two of them.</summary>
        private const int LargestMultiple = 2 * Wave.MaxMultiple;

        private readonly ExactField field = space.Field;
        private readonly (int Index, Exact Value)[][] rows = Array.ConvertAll(g, NonzeroEntries);
        private readonly (int Index, Exact Value)[][] columns = Array.ConvertAll(Matrix.FromColumns(g, g.Length), NonzeroEntries);
        private readonly Dictionary<int, SparseMap<Exact>> images = new() { [TermTable.Constant] = new([new Slot(0, TermTable.Constant)], [space.Field.One]) };
        private double storedValues;

        public SparseMap<Exact> Defect(SparseMap<Exact> map)
        {
            var defect = new MapBuilder<Exact>(field);
            foreach ((Slot slot, Exact coefficient) in map.Slots.Zip(map.Values))
            {
                SparseMap<Exact> image = ImageOf(slot.Term);
                for (int i = 0; i < image.Count; i++)
                {
                    defect.AddProduct(slot with { Term = image.Slots[i].Term }, coefficient, image.Values[i]);
                }

                Exact negated = field.Negate(coefficient);
                foreach ((int row, Exact entry) in columns[slot.Coordinate])
                {
                    defect.AddProduct(slot with { Coordinate = row }, negated, entry);
                }
            }

            return defect.Build();
        }

        private static (int, Exact)[] NonzeroEntries(Exact[] vector) => [.. vector.Index().Where(entry => !ExactField.IsZero(entry.Item))];

        private SparseMap<Exact> ImageOf(int term)
        {
            if (!images.TryGetValue(term, out SparseMap<Exact>? image))
            {
                image = space.Terms[term].Wave is SparseWave wave ? ImageOfWave(term, wave) : ImageOfMonomial(term);
                storedValues += image.Count;
                Budget.Table(MapSpace.SizeOfCoefficient * storedValues);
                images.Add(term, image);
            }

            return image;
        }

        /// <summary>The image of the parent, times the linear form that takes the place of the last variable.</summary>
        private SparseMap<Exact> ImageOfMonomial(int term)
        {
            SparseMap<Exact> ofParent = ImageOf(space.Terms.ParentOf(term));
            int variable = space.Terms[term].Factors[^1];
            var product = new MapBuilder<Exact>(field);
            foreach ((Slot slot, Exact coefficient) in ofParent.Slots.Zip(ofParent.Values))
            {
                foreach ((int point, Exact entry) in rows[space.Layout.PointOf(variable)])
                {
                    int[] factors = [.. space.Terms[slot.Term].Factors, space.Layout.Beside(variable, point)];
                    Array.Sort(factors);
                    product.AddProduct(new Slot(0, space.Terms.NumberOf(new Term(factors))), coefficient, entry);
                }
            }

            return product.Build();
        }

        /// <summary>
        /// The frequency w becomes gᵀw. If no wave of a class can have that, the image is independent of all terms and of the
        /// other waves' images (proofs/classes.md, Lemma 1). It then stands under a negative number of its own.
        /// </summary>
        private SparseMap<Exact> ImageOfWave(int term, SparseWave wave)
        {
            var sum = new MapBuilder<Exact>(field);
            foreach ((int variable, int multiple) in wave.Frequency)
            {
                foreach ((int point, Exact entry) in rows[space.Layout.PointOf(variable)])
                {
                    sum.AddProduct(new Slot(space.Layout.Beside(variable, point), TermTable.Constant), field.From(multiple), entry);
                }
            }

            SparseMap<Exact> frequency = sum.Build();
            if (!Array.TrueForAll(frequency.Values, IsMultiple))
            {
                return new([new Slot(0, -term)], [field.One]);
            }

            IEnumerable<(int, int)> summands = frequency.Slots.Zip(frequency.Values, (slot, value) => (slot.Coordinate, (int)value.Terms![0].Numerator));
            (SparseWave? image, int sign) = SparseWave.Of(wave.IsSine, summands);
            return new([new Slot(0, space.Terms.NumberOf(new Term([], image)))], [field.From(sign)]);
        }

        private static bool IsMultiple(Exact x) => x.Terms is [(0, BigInteger integer)] && x.Denominator.IsOne && BigInteger.Abs(integer) <= LargestMultiple;
    }
}
