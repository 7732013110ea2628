namespace ExactSymId.Verifier;

/// <summary>The monomials numbered from Start to before End, and their Count candidates, numbered from First.</summary>
internal sealed record Section(int Start, int End, int First, int Count);

/// <summary>
/// A basis of the maps that commute with some monomial matrices, modulo p. Such a matrix sends each term, which is one monomial in
/// one coordinate, to a multiple of another. So on an orbit of terms one coefficient fixes all the others. Either they agree, and
/// the orbit gives one basis map, called a candidate, or they contradict each other, and all must vanish.
/// </summary>
internal sealed class OrbitSums
{
    /// <summary>In place of a candidate's number, for a term whose coefficient must be 0.</summary>
    public const int Vanishes = -1;

    private const int Unseen = -2;

    /// <summary>The coefficients of so many monomials are written out at a time.</summary>
    private const int MonomialsAtOnce = 120;

    private readonly SmallField field;
    private readonly List<Move> moves = [];

    // Both are indexed by the term's number, monomial·Width + coordinate.
    private readonly int[] candidateOf;
    private readonly int[] weightOf;

    /// <summary><paramref name="width"/> is the number of coordinates of a map's value.</summary>
    public OrbitSums(SmallField field, Support support, int width)
    {
        this.field = field;
        Support = support;
        Width = width;
        field.Budget.Hold((double)support.Count * width);
        candidateOf = new int[support.Count * width];
        weightOf = new int[support.Count * width];
        Array.Fill(candidateOf, Unseen);
    }

    public Support Support { get; }

    public int Width { get; }

    /// <summary>The number of candidates so far.</summary>
    public int Count { get; private set; }

    /// <summary>The candidate that holds a term, or <see cref="Vanishes"/>, and the term's coefficient in it.</summary>
    public (int Candidate, int Weight) this[int monomial, int coordinate] =>
        (candidateOf[(monomial * Width) + coordinate], weightOf[(monomial * Width) + coordinate]);

    /// <summary>
    /// Demands f(gx) = h·f(x) of the sums still to be made, for monomial g and h. If g·e_i = c_i·e_π(i) and h·e_i = b_i·e_σ(i),
    /// then the coefficient of the monomial π(μ) in coordinate σ(i) is b_i/c^μ times that of μ in coordinate i.
    /// </summary>
    public void Demand(Element<double> g, double[][] h)
    {
        int dimension = g.Matrix.Length;
        int[] variableImages = [.. Matrix.Pattern(g.Matrix)!, .. new int[g.Waves.Length]];
        double[] variableFactors = new double[variableImages.Length];
        for (int i = 0; i < dimension; i++)
        {
            variableFactors[i] = field.Inverse(g.Matrix[variableImages[i]][i]);
        }

        // Wave k at gx is ± another wave at x. As for the coordinates, the move goes from that other one to k.
        foreach ((int k, (int other, int sign)) in g.Waves.Index())
        {
            variableImages[other] = dimension + k;
            variableFactors[other] = field.From(sign);
        }

        int[] coordinateImages = Matrix.Pattern(h)!;
        moves.Add(new Move(
            coordinateImages,
            [.. coordinateImages.Select((image, i) => h[image][i])],
            Support.Action(variableImages, field.Budget),
            Support.Values(field, variableFactors)));
    }

    /// <summary>Makes the candidates on a range of monomials that the matrices keep together.</summary>
    public Section Sum(int start, int end)
    {
        int first = Count;
        for (int term = start * Width; term < end * Width; term++)
        {
            if (candidateOf[term] == Unseen)
            {
                SumOrbit(term);
            }
        }

        return new Section(start, end, first, Count - first);
    }

    /// <summary>The values at a point of a section's candidates, with a row for each coordinate.</summary>
    public double[][] Evaluate(Section section, double[] x)
    {
        double[] termValues = Support.Values(field, x, section.Start, section.End);
        return Evaluate(section, monomial => termValues[monomial]);
    }

    /// <summary>The value of a combination of the candidates, from the values of the monomials.</summary>
    public double[] Value(double[] combination, double[] termValues)
    {
        field.Budget.Spend(8.0 * candidateOf.Length);
        double[] value = new double[Width];
        for (int monomial = 0; monomial < termValues.Length; monomial++)
        {
            for (int i = 0; i < value.Length; i++)
            {
                (int candidate, int weight) = this[monomial, i];
                if (candidate != Vanishes)
                {
                    double coefficient = weight == 1 ? combination[candidate] : field.Multiply(combination[candidate], weight);
                    value[i] = field.Multiply(coefficient, termValues[monomial], plus: value[i]);
                }
            }
        }

        return value;
    }

    /// <summary>
    /// The values of so many combinations, given as columns, at some points, given by the values of the monomials.
    /// The result has a row for each point, whose entry i·count + j is coordinate i of combination j.
    /// </summary>
    public double[][] Values(double[][] combinations, int count, double[][] termValues)
    {
        double[][] values = Matrix.Zero<double>(termValues.Length, Width * count);
        double[][] coefficients = Matrix.Zero<double>(Math.Min(Support.Count, MonomialsAtOnce), Width * count);
        for (int first = 0; first < Support.Count; first += MonomialsAtOnce)
        {
            int end = Math.Min(Support.Count, first + MonomialsAtOnce);
            for (int monomial = first; monomial < end; monomial++)
            {
                WriteCoefficients(monomial, combinations, count, coefficients[monomial - first]);
            }

            field.AddProduct(values, Array.ConvertAll(termValues, row => row[first..end]), coefficients[..(end - first)], Width * count);
        }

        return values;
    }

    /// <summary>Writes a monomial's coefficients in so many combinations, given as columns from some candidate on, side by side as in <see cref="Values"/>.</summary>
    public void WriteCoefficients(int monomial, double[][] combinations, int count, Span<double> target, int firstCandidate = 0)
    {
        field.Budget.Spend(Width * (count + 16.0));
        target.Clear();
        for (int i = 0; i < Width; i++)
        {
            (int candidate, int weight) = this[monomial, i];
            if (candidate != Vanishes && weight == 1)
            {
                combinations[candidate - firstCandidate].CopyTo(target[(i * count)..]);
            }
            else if (candidate != Vanishes)
            {
                field.AddMultiple(target.Slice(i * count, count), combinations[candidate - firstCandidate], weight);
            }
        }
    }

    /// <summary>The same for any linear form on polynomials, given by its value on each monomial.</summary>
    public double[][] Evaluate(Section section, Func<int, double> valueOfMonomial)
    {
        Budget.Table((double)Width * section.Count);
        field.Budget.Spend(16.0 * Width * (section.End - section.Start + section.Count));
        double[][] rows = Matrix.Zero<double>(Width, section.Count);
        for (int monomial = section.Start; monomial < section.End; monomial++)
        {
            double value = valueOfMonomial(monomial);
            for (int i = 0; i < Width; i++)
            {
                (int candidate, int weight) = this[monomial, i];
                if (candidate != Vanishes)
                {
                    ref double entry = ref rows[i][candidate - section.First];
                    entry = field.Multiply(value, weight, plus: entry);
                }
            }
        }

        return rows;
    }

    /// <summary>Follows a term's orbit, and makes it the next candidate unless two paths give one term different coefficients.</summary>
    private void SumOrbit(int first)
    {
        List<int> orbit = [first];
        candidateOf[first] = Count;
        weightOf[first] = 1;
        bool consistent = true;
        for (int next = 0; next < orbit.Count; next++)
        {
            field.Budget.Spend(64.0 * moves.Count);
            (int monomial, int coordinate) = Math.DivRem(orbit[next], Width);
            foreach (Move move in moves)
            {
                int image = (move.Monomials[monomial] * Width) + move.Coordinates[coordinate];
                double factor = field.Multiply(move.CoordinateFactors[coordinate], move.MonomialFactors[monomial]);
                int weight = (int)field.Multiply(weightOf[orbit[next]], factor);
                if (candidateOf[image] == Unseen)
                {
                    candidateOf[image] = Count;
                    weightOf[image] = weight;
                    orbit.Add(image);
                }

                consistent &= weightOf[image] == weight;
            }
        }

        if (consistent)
        {
            Count++;
            return;
        }

        foreach (int term in orbit)
        {
            candidateOf[term] = Vanishes;
        }
    }

    /// <summary>Where a monomial matrix sends each coordinate and each monomial, and with what factor.</summary>
    private sealed record Move(int[] Coordinates, double[] CoordinateFactors, int[] Monomials, double[] MonomialFactors);
}
