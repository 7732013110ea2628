namespace ExactSymId.Verifier;

/// <summary>
/// Every <see cref="Wave"/> of a certificate. Wave k is treated as the variable d + k, after the d coordinates, so that maps are still
/// polynomials. The features' waves come first, and the group permutes them up to sign (proofs/fourier.md). Annihilators may add more.
/// </summary>
internal sealed class Waves
{
    private const string NotClosed = "The frequencies are not closed under the group.";
    private readonly int dimension;
    private readonly Budget budget;
    private readonly List<Wave> waves = [];
    private readonly Dictionary<string, int> numberOfText = [];

    /// <summary>The listed frequencies. Each is a sign times the frequency of a cosine's variable, and the next variable is the sine.</summary>
    private readonly HashSet<(int Cosine, int Sign)> listed = [];

    /// <summary>How many of the waves belong to the features.</summary>
    private readonly int featured;

    public Waves(Node? frequencies, int dimension, Budget budget)
    {
        this.dimension = dimension;
        this.budget = budget;
        foreach (Node item in frequencies?.Items() ?? [])
        {
            int[] vector = Array.ConvertAll(item.Items(dimension), entry => entry.Integer(-Wave.MaxMultiple, Wave.MaxMultiple));
            (int sign, int[] frequency) = Wave.Orient(vector);
            item.Check(sign != 0 && listed.Add((VariableOf(new Wave(isSine: false, frequency)), sign)), "is zero, or repeats");
            VariableOf(new Wave(isSine: true, frequency));
        }

        featured = waves.Count;
    }

    public int Frequencies => listed.Count;

    /// <summary>How many angles give the waves their values at a step.</summary>
    public int Angles => featured == 0 ? 0 : dimension;

    /// <summary>Whether the features need no E(4), because each frequency comes with its negative.</summary>
    public bool ArePaired => listed.Count == featured;

    /// <summary>The work of one pass over a frequency.</summary>
    private double WorkPerWave => Budget.Step + (16.0 * dimension);

    /// <summary>A basis of the span of the exp(2πi⟨w,x⟩): the cosine and the sine for a pair ±w, and otherwise cos ± i·sin.</summary>
    public IEnumerable<Polynomial<Exact>> Features(ExactField field)
    {
        foreach ((int cosine, int sign) in listed)
        {
            int sine = cosine + 1;
            var feature = new Polynomial<Exact>(field, 1);
            if (listed.Contains((cosine, -sign)))
            {
                feature.At(Monomial.OfWave(sign > 0 ? cosine : sine))[0] = field.One;
            }
            else
            {
                feature.At(Monomial.OfWave(cosine))[0] = field.One;
                feature.At(Monomial.OfWave(sine))[0] = field.RootOfUnity(4, exponent: sign > 0 ? 1 : 3);
            }

            yield return feature;
        }
    }

    /// <summary>Reads a monomial, whose last factor may be a wave when the features have some.</summary>
    public string ReadMonomial(string text, Node place)
    {
        int start = SparseWave.StartIn(text);
        if (start < 0 || featured == 0)
        {
            return Monomial.Read(text, dimension, place);
        }

        var wave = Wave.ReadLastFactor(text, dimension, place);
        string coordinates = start == 0 ? "" : Monomial.Read(text[..(start - 1)], dimension, place);
        return coordinates + Monomial.OfWave(VariableOf(wave));
    }

    /// <summary>For each wave ψ of the features, the variable and the sign whose product is ψ(gx). Its frequency is gᵀw.</summary>
    public (int Variable, int Sign)[] Action(ExactField field, Exact[][] g)
    {
        var images = new (int Variable, int Sign)[featured];
        for (int k = 0; k < featured; k += 2)
        {
            // The features' waves are cosines, each followed by the sine of its frequency.
            Wave wave = waves[k];
            Exact[] moved = field.Combine(Array.ConvertAll(wave.Frequency, entry => field.From(entry)), g, dimension);
            (int sign, int[] frequency) = Wave.Orient(Array.ConvertAll(moved, AsMultiple));
            bool known = numberOfText.TryGetValue(new Wave(isSine: false, frequency).ToString(), out int number);
            Require(known && number < featured, NotClosed);

            // The sine is odd and the cosine even.
            images[k] = (dimension + number, 1);
            images[k + 1] = (dimension + number + 1, sign);
        }

        return images;
    }

    /// <summary>
    /// The values of all variables: a state, and then every wave so far. A field has no sine, so the angle 2π·x_i is
    /// free of x_i, and is given by the tangent of its half.
    /// </summary>
    public T[] Point<T>(Field<T> field, T[] state, T[] tangents) where T : struct, IEquatable<T>
    {
        Angle<T>[] angles = Array.ConvertAll(tangents, tangent => Angle<T>.FromHalfTangent(field, tangent));
        budget.Spend(waves.Count * WorkPerWave);
        Dictionary<(int Coordinate, int Multiple), Angle<T>> multiples = [];
        T[] point = [.. state, .. new T[waves.Count]];
        Angle<T> phase = default;
        for (int k = 0; k < waves.Count; k++)
        {
            // A sine mostly follows the cosine of its frequency.
            phase = k > 0 && waves[k].Frequency == waves[k - 1].Frequency ? phase : PhaseOf(waves[k].Frequency);
            point[dimension + k] = waves[k].IsSine ? phase.Sin : phase.Cos;
        }

        return point;

        Angle<T> PhaseOf(int[] frequency)
        {
            var sum = new Angle<T>(field, Cos: field.One, Sin: default);
            for (int i = 0; i < dimension; i++)
            {
                if (frequency[i] != 0)
                {
                    bool isKnown = multiples.TryGetValue((i, frequency[i]), out Angle<T> term);
                    sum = sum.Plus(isKnown ? term : multiples[(i, frequency[i])] = angles[i].Times(frequency[i]));
                }
            }

            return sum;
        }
    }

    /// <summary>Twice the product of two monomials, as terms with at most one wave each. The keys are only for collecting like terms.</summary>
    public (string Key, int Factor)[] TwiceProduct(string left, string right)
    {
        (string Coordinates, int? Wave)[] parts = [Monomial.Split(left), Monomial.Split(right)];
        string coordinates = Monomial.Sorted(parts[0].Coordinates + parts[1].Coordinates);
        Wave[] factors = [.. parts.Where(part => part.Wave is not null).Select(part => waves[part.Wave!.Value - dimension])];
        budget.Spend(factors.Length * WorkPerWave);
        if (factors is not [Wave a, Wave b])
        {
            return factors is [Wave only] ? [Term(coordinates, only.IsSine, only.Frequency, 2)] : [(coordinates, 2)];
        }

        // 2 cos a cos b =  cos(a + b) + cos(a − b)      2 sin a cos b = sin(a + b) + sin(a − b)
        // 2 sin a sin b = −cos(a + b) + cos(a − b)      2 cos a sin b = sin(a + b) − sin(a − b)
        bool givesSines = a.IsSine != b.IsSine;
        int[] sum = [.. a.Frequency.Zip(b.Frequency, (u, v) => u + v)];
        int[] difference = [.. a.Frequency.Zip(b.Frequency, (u, v) => u - v)];
        return
        [
            Term(coordinates, givesSines, sum, a.IsSine && b.IsSine ? -1 : 1),
            Term(coordinates, givesSines, difference, !a.IsSine && b.IsSine ? -1 : 1),
        ];
    }

    /// <summary>The factor by which waves raise the bounds on a minor of so many steps (proofs/fourier.md, Lemma 6).</summary>
    public BigInteger MinorFactor(int steps)
    {
        if (featured == 0)
        {
            return 1;
        }

        long longestFrequency = waves.Take(featured).Max(wave => wave.Frequency.Sum(entry => (long)Math.Abs(entry)));
        return longestFrequency * (((BigInteger)4 * dimension * steps) + 2);
    }

    /// <summary>A factor times a monomial times the sine or cosine of any integer vector, written with a proper frequency.</summary>
    private static (string Key, int Factor) Term(string coordinates, bool isSine, int[] vector, int factor)
    {
        (int sign, int[] frequency) = Wave.Orient(vector);
        string key = sign == 0 ? coordinates : $"{coordinates}{char.MaxValue}{new Wave(isSine, frequency)}";
        return (key, isSine ? sign * factor : factor);
    }

    /// <summary>An entry of gᵀw must be an integer that a frequency can have.</summary>
    private static int AsMultiple(Exact x) => x.Terms switch
    {
        null => 0,
        [(0, BigInteger integer)] when x.Denominator.IsOne && BigInteger.Abs(integer) <= Wave.MaxMultiple => (int)integer,
        _ => throw new Refusal(NotClosed),
    };

    /// <summary>A wave that has not been seen gets the next variable.</summary>
    private int VariableOf(Wave wave)
    {
        string text = wave.ToString();
        budget.Spend(WorkPerWave);
        if (numberOfText.TryAdd(text, waves.Count))
        {
            Limit(dimension + waves.Count + 1.0, Monomial.MaxWaveVariables, "The number of variables and waves");
            budget.Hold((dimension / 2.0) + 24 + (text.Length / 4));
            waves.Add(wave);
        }

        return dimension + numberOfText[text];
    }
}
