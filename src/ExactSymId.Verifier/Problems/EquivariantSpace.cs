namespace ExactSymId.Verifier;

/// <summary>
/// The equivariant maps, or the invariants, modulo p, derived from the problem alone (proofs/modular-witness.md, Theorem 4).
/// The monomial elements of the group give the candidates (<see cref="OrbitSums"/>), and a map is a vector of their coefficients.
/// Linear conditions that every equivariant map meets then cut the candidates' span down, so nothing is lost.
/// Last, the other generators are substituted in what is left, so nothing is there that should not be.
/// </summary>
internal sealed class EquivariantSpace
{
    /// <summary>How many maps are substituted in together.</summary>
    private const int Batch = 32;

    /// <summary>After so many points have given no new condition, a generator is left.</summary>
    private const int IdlePoints = 3;

    private readonly SmallField field;
    private readonly OrbitSums sums;
    private readonly int stateDimension;

    /// <summary>Whether the values are numbers, on which the group acts trivially, and not states.</summary>
    private readonly bool scalar;

    private readonly List<Block> blocks = [];

    private EquivariantSpace(SmallField field, Support support, int stateDimension, bool scalar)
    {
        this.field = field;
        this.stateDimension = stateDimension;
        this.scalar = scalar;
        sums = new OrbitSums(field, support, width: scalar ? 1 : stateDimension);
    }

    /// <summary>The candidates.</summary>
    public OrbitSums Sums => sums;

    public int Dimension => blocks.Sum(block => block.Conditions.Nullity);

    /// <summary>The maps f with f(gx) = g·f(x), whose coordinates meet the <see cref="FeatureSpan.Relations"/>.</summary>
    public static EquivariantSpace OfMaps(SmallField field, Element<double>[] generators, List<double[][]> words, Support support, double[][] relations, int dimension) =>
        new EquivariantSpace(field, support, dimension, scalar: false).Derive(generators, words, relations);

    /// <summary>The polynomials q with q(gx) = q(x).</summary>
    public static EquivariantSpace OfInvariants(SmallField field, Element<double>[] generators, List<double[][]> words, Support support, int dimension) =>
        new EquivariantSpace(field, support, dimension, scalar: true).Derive(generators, words, relations: []);

    /// <summary>Reads a map given by one term of each orbit sum, and checks that it is in the space.</summary>
    public double[] Read(Node system, Waves waves)
    {
        var map = new double[sums.Count];
        foreach ((int coordinate, Node polynomial) in system.Items(sums.Width).Index())
        {
            foreach ((string key, Node residue) in polynomial.Fields())
            {
                int monomial = sums.Support.IndexOf(waves.ReadMonomial(key, residue));
                residue.Check(monomial >= 0, "has a monomial that no feature has");
                (int candidate, int weight) = sums[monomial, coordinate];
                residue.Check(candidate != OrbitSums.Vanishes, "has a term whose orbit sum vanishes");
                map[candidate] = field.Multiply(residue.Integer(0, field.Prime - 1), field.Inverse(weight), plus: map[candidate]);
            }
        }

        system.Check(blocks.TrueForAll(block => Contains(block, map)), "is not an equivariant map in the span of the features");
        return map;
    }

    /// <summary>A matrix with a row for each candidate, whose columns are arbitrary maps of the space.</summary>
    public double[][] Arbitrary(int count)
    {
        Budget.Table((double)sums.Count * count);
        return [.. blocks.SelectMany(block => OnCandidates(block, block.Conditions.Kernel(count, _ => field.Arbitrary(count)), count))];
    }

    /// <summary>The candidates' values at a point, with a row for each coordinate.</summary>
    public double[][] Evaluate(double[] x) => sums.Evaluate(new Section(0, sums.Support.Count, 0, sums.Count), x);

    private EquivariantSpace Derive(Element<double>[] generators, List<double[][]> words, double[][] relations)
    {
        IEnumerable<Element<double>> elements = generators.Concat(words.Select(word => new Element<double>(word, [])));
        foreach (Element<double> g in elements.Where(g => g.IsMonomial))
        {
            sums.Demand(g, OnValues(g));
        }

        Element<double>[] dense = Array.FindAll(generators, g => !g.IsMonomial);
        foreach ((int start, int end) in SeparateRanges(featuresMixDegrees: relations.Length > 0))
        {
            Section section = sums.Sum(start, end);
            bool transported = start == sums.Support.FirstWave && dense.Length > 0 && section.Count > 0;
            blocks.Add(NewBlock(section, transported ? WaveMaps.Basis(field, generators, sums, section) : null, relations));
        }

        if (dense.Length > 0)
        {
            Impose(dense, blocks.FindAll(block => block.WaveBasis is null && block.Conditions.Nullity > 0));
        }

        return this;
    }

    /// <summary>Ranges of monomials that no condition joins: each degree, unless the features mix them, and then the waves.</summary>
    private IEnumerable<(int Start, int End)> SeparateRanges(bool featuresMixDegrees)
    {
        string[] monomials = sums.Support.Monomials;
        int start = 0;
        for (int end = 1; end <= monomials.Length; end++)
        {
            bool lastOfItsKind = end == monomials.Length || end == sums.Support.FirstWave;
            if (lastOfItsKind || (!featuresMixDegrees && monomials[end].Length > monomials[start].Length))
            {
                yield return (start, end);
                start = end;
            }
        }
    }

    /// <summary>A block whose conditions say that every coordinate is in the span of the features.</summary>
    private Block NewBlock(Section section, double[][]? waveBasis, double[][] relations)
    {
        var conditions = new RowSpace(field, waveBasis is null ? section.Count : waveBasis[0].Length);
        int relationCount = relations.Length == 0 ? 0 : relations[0].Length;
        IEnumerable<double[][]> violations = Enumerable.Range(0, relationCount).Select(j => sums.Evaluate(section, monomial => relations[monomial][j]));
        conditions.Add(violations.SelectMany(rows => waveBasis is null ? rows : field.Product(rows, waveBasis)));
        return new Block(section, conditions, waveBasis);
    }

    /// <summary>Cuts blocks down to the maps that commute with the generators that are not monomial. Each stage is forecast before it starts.</summary>
    private void Impose(Element<double>[] dense, List<Block> open)
    {
        // The first forecast takes the cut to leave one batch.
        open.ForEach(block => field.Budget.Hold(block.Conditions.Nullity / 3.0 * block.Section.Count / open.Count));
        field.Budget.Expect(open.Sum(block => SmallField.EliminationWork(block.Conditions.Nullity) + SubstitutionWork(block.Section, dense, maps: 1)));
        open.ForEach(block => CutAtPoints(block, dense));

        field.Budget.Expect(open.Sum(block => SubstitutionWork(block.Section, dense, block.Conditions.Nullity)));
        open.ForEach(block => RequireEquivariant(block, dense));
    }

    private double SubstitutionWork(Section section, Element<double>[] dense, int maps)
    {
        string[] monomials = sums.Support.Monomials[section.Start..section.End];
        int batchWidth = sums.Width * Math.Min(maps, Batch);
        return Math.Ceiling((double)maps / Batch) * dense.Sum(g => Polynomial<double>.Forecast(monomials, g.Matrix, batchWidth));
    }

    /// <summary>Imposes g·f(x) − f(gx) = 0 at some points x. No equivariant map is lost, whatever the points are.</summary>
    private void CutAtPoints(Block block, Element<double>[] generators)
    {
        RowSpace conditions = block.Conditions;
        foreach (Element<double> g in generators)
        {
            // The batches of points double, so that a generator that has little to add is left soon.
            int idle = 0;
            int points = 1;
            while (idle < IdlePoints && conditions.Nullity > 0)
            {
                int before = conditions.Rank;
                int gained = conditions.Add(Enumerable.Range(0, points).SelectMany(_ => Defects(block.Section, g))) - before;
                idle += gained == 0 ? points : 0;
                points = gained < points ? 1 : Math.Min(2 * points, 1 + (Math.Min(RowSpace.Batch, conditions.Nullity) / sums.Width));
            }
        }
    }

    /// <summary>g·f(x) − f(gx) at an arbitrary point x, with a column for each candidate f.</summary>
    private double[][] Defects(Section section, Element<double> g)
    {
        double[] x = field.Arbitrary(stateDimension);
        double[][] difference = field.Product(OnValues(g), sums.Evaluate(section, x));
        double[][] atImage = sums.Evaluate(section, field.Apply(g.Matrix, x));
        for (int i = 0; i < sums.Width; i++)
        {
            field.AddMultiple(difference[i], atImage[i], field.Prime - 1);
        }

        return difference;
    }

    /// <summary>Shows by substitution that a basis of what is left is equivariant, a batch of maps at a time.</summary>
    private void RequireEquivariant(Block block, Element<double>[] generators)
    {
        for (int done = 0; done < block.Conditions.Nullity; done += Batch)
        {
            int count = Math.Min(Batch, block.Conditions.Nullity - done);
            double[][] basis = block.Conditions.Kernel(count, free => field.Unit(count, free - done));
            Polynomial<double> maps = AsPolynomial(block.Section, basis, count);
            bool equivariant = Array.TrueForAll(generators, g => maps.Intertwines(g, OnValues(g)));
            Require(equivariant, "The verifier's points do not single out the equivariant maps. Use a larger prime.");
        }
    }

    /// <summary>Writes out some maps, given as columns, side by side: entry i·count + j of a coefficient is coordinate i of map j.</summary>
    private Polynomial<double> AsPolynomial(Section section, double[][] columns, int count)
    {
        var maps = new Polynomial<double>(field, sums.Width * count);
        double[] coefficient = new double[maps.Width];
        for (int monomial = section.Start; monomial < section.End; monomial++)
        {
            sums.WriteCoefficients(monomial, columns, count, coefficient, section.First);
            if (coefficient.AsSpan().ContainsAnyExcept(0))
            {
                coefficient.CopyTo(maps.At(sums.Support.Monomials[monomial]), 0);
            }
        }

        return maps;
    }

    /// <summary>Whether the part of a map that lies in a block belongs to the space.</summary>
    private bool Contains(Block block, double[] map)
    {
        double[] part = map.AsSpan(block.Section.First, block.Section.Count).ToArray();
        if (block.WaveBasis is null)
        {
            return block.Conditions.Annihilates(part);
        }

        int count = block.Conditions.Nullity;
        double[][] columns = OnCandidates(block, block.Conditions.KernelBasis(), count);
        var span = new RowSpace(field, block.Section.Count);
        span.Add(Matrix.FromColumns(columns, count));
        return span.Spans(part);
    }

    /// <summary>Turns some columns of values for a block's unknowns into columns of coefficients on its candidates.</summary>
    private double[][] OnCandidates(Block block, double[][] unknowns, int count) =>
        block.WaveBasis is null ? unknowns : Array.ConvertAll(block.WaveBasis, row => field.Combine(row, unknowns, count));

    private double[][] OnValues(Element<double> g) => scalar ? [[1]] : g.Matrix;

    /// <summary>
    /// A part of the space: the solutions of some linear conditions. The unknowns are the coefficients of the section's candidates,
    /// or those of the columns of <paramref name="WaveBasis"/> if there is one.
    /// </summary>
    private sealed record Block(Section Section, RowSpace Conditions, double[][]? WaveBasis);
}
