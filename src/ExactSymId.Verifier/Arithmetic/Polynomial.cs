namespace ExactSymId.Verifier;

/// <summary>A matrix of the group, with its <see cref="Verifier.Waves.Action"/>.</summary>
internal sealed record Element<T>(T[][] Matrix, (int Variable, int Sign)[] Waves) where T : struct, IEquatable<T>
{
    public bool IsMonomial { get; } = Verifier.Matrix.IsMonomial(Matrix);
}

/// <summary>A polynomial whose coefficients are vectors: a feature has width 1, and a map width d. Its keys are <see cref="Monomial"/>s.</summary>
internal sealed class Polynomial<T>(Field<T> field, int width) where T : struct, IEquatable<T>
{
    public int Width => width;

    public Dictionary<string, T[]> Terms { get; } = [];

    public bool IsZero => Terms.Values.All(vector => !vector.AsSpan().ContainsAnyExcept(default(T)));

    /// <summary>The coefficient of a monomial, to be written to.</summary>
    public T[] At(string monomial)
    {
        field.Budget.Spend(Budget.Step + (4.0 * monomial.Length));
        if (!Terms.TryGetValue(monomial, out T[]? vector))
        {
            Budget.Table((Terms.Count + 1.0) * (width + 8 + (monomial.Length / 4)));
            Terms[monomial] = vector = new T[width];
        }

        return vector;
    }

    public Polynomial<TImage> Image<TImage>(Field<TImage> target, Func<T, TImage> image) where TImage : struct, IEquatable<TImage>
    {
        var result = new Polynomial<TImage>(target, width);
        foreach ((string monomial, T[] vector) in Terms)
        {
            result.Terms[monomial] = Array.ConvertAll(vector, x => image(x));
        }

        return result;
    }

    public T[] Evaluate(T[] x)
    {
        T[] monomialValues = [.. Terms.Keys.Select(monomial => Monomial.Evaluate(field, monomial, x))];
        return field.Combine(monomialValues, [.. Terms.Values], width);
    }

    /// <summary>x ↦ f(gx). A wave must be one of the features', with no other factor.</summary>
    public Polynomial<T> Compose(Element<T> g) => Horner(Terms.Keys, 0, g);

    /// <summary>A low estimate of the work of <see cref="Compose"/>. It decides only whether a check is tried, never whether it passes.</summary>
    public static double Forecast(IEnumerable<string> monomials, T[][] g, int width)
    {
        double work = 0;
        string previous = "";
        foreach (string monomial in monomials.Select(monomial => Monomial.Split(monomial).Coordinates).Where(monomial => monomial.Length > 1).Order(StringComparer.Ordinal))
        {
            // Monomials that start alike share the work on those variables.
            work += ForecastOne(monomial, shared: monomial.AsSpan().CommonPrefixLength(previous), g, width);
            previous = monomial;
        }

        return work;
    }

    /// <summary>Whether f(gx) = h·f(x). The width may hold several maps: entry i·count + j is coordinate i of map j.</summary>
    public bool Intertwines(Element<T> g, T[][] h)
    {
        Polynomial<T> difference = Compose(g);
        int count = width / h.Length;
        T minusOne = field.Negate(field.One);
        foreach ((string monomial, T[] vector) in Terms)
        {
            T[][] image = field.Product(h, [.. vector.Chunk(count)]);
            for (int i = 0; i < h.Length; i++)
            {
                field.AddMultiple(difference.At(monomial).AsSpan(i * count, count), image[i], minusOne);
            }
        }

        return difference.IsZero;
    }

    /// <summary>The variables are substituted from the last. If row i of g has n entries, then x_i^e has given C(n + e − 1, e) terms.</summary>
    private static double ForecastOne(string monomial, int shared, T[][] g, int width)
    {
        double work = 0;
        double terms = 1;
        double coefficientBits = 0;
        int i = monomial.Length - 1;
        while (i >= shared)
        {
            char variable = monomial[i];
            T[] row = g[variable];
            long entries = row.Length - row.AsSpan().Count(default(T));
            long bitsPerFactor = row is Exact[] exact ? exact.Max(x => x.Bits) - 2 : 0;
            double termsOfPower = 1;
            for (int exponent = 1; i >= shared && monomial[i] == variable; exponent++, i--)
            {
                double workPerTerm = Budget.Step + (4.0 * (monomial.Length - i)) + width + (coefficientBits * coefficientBits / 256);
                work += terms * entries * workPerTerm;
                termsOfPower = termsOfPower * (entries + exponent - 1) / exponent;
                terms = Math.Max(terms, termsOfPower);
                coefficientBits += bitsPerFactor;
            }
        }

        return work;
    }

    /// <summary>
    /// Substitutes gx in terms whose first few variables are the same, and leaves those variables out. As in Horner's rule,
    /// the terms are grouped by their next variable, and each group is multiplied by that variable's linear form only once.
    /// </summary>
    private Polynomial<T> Horner(IEnumerable<string> monomials, int shared, Element<T> g)
    {
        const int NoneLeft = -1;
        int dimension = g.Matrix.Length;
        var sum = new Polynomial<T>(field, width);
        foreach (IGrouping<int, string> group in monomials.GroupBy(monomial => monomial.Length == shared ? NoneLeft : monomial[shared]))
        {
            int variable = group.Key;
            if (variable == NoneLeft)
            {
                field.AddMultiple(sum.At(""), Terms[group.First()], field.One);
            }
            else if (variable >= dimension)
            {
                foreach (string monomial in group)
                {
                    (int image, int sign) = g.Waves[Monomial.Split(monomial).Wave!.Value - dimension];
                    field.AddMultiple(sum.At(Monomial.OfWave(image)), Terms[monomial], field.From(sign));
                }
            }
            else
            {
                sum.AddProduct(Horner(group, shared + 1, g), linearForm: g.Matrix[variable]);
            }
        }

        return sum;
    }

    private void AddProduct(Polynomial<T> factor, T[] linearForm)
    {
        foreach ((string monomial, T[] coefficient) in factor.Terms)
        {
            field.Budget.Spend(4.0 * linearForm.Length);
            for (int i = 0; i < linearForm.Length; i++)
            {
                if (!Field<T>.IsZero(linearForm[i]))
                {
                    field.AddMultiple(At(Monomial.Times(monomial, i)), coefficient, linearForm[i]);
                }
            }
        }
    }
}
