namespace ExactSymId.Verifier;

/// <summary>The ambient space in which any equation may hold any feature.</summary>
internal static class DenseFeatures
{
    /// <summary>Reads the frequencies. It comes before the field is known, since a frequency without its negative needs E(4).</summary>
    public static HashSet<(SparseWave Sine, int Sign)> ReadFrequencies(Node? list, int variables)
    {
        HashSet<(SparseWave, int)> frequencies = [];
        foreach (Node item in list?.Items() ?? [])
        {
            int[] vector = Array.ConvertAll(item.Items(variables), entry => entry.Integer(-Wave.MaxMultiple, Wave.MaxMultiple));
            (SparseWave? sine, int sign) = SparseWave.Of(isSine: true, vector.Index());
            item.Check(sine is not null && frequencies.Add((sine, sign)), "is zero, or repeats");
        }

        return frequencies;
    }

    public static bool ArePaired(HashSet<(SparseWave Sine, int Sign)> frequencies) =>
        frequencies.All(frequency => frequencies.Contains((frequency.Sine, -frequency.Sign)));

    public static AmbientSpace Read(MapSpace space, Node features, HashSet<(SparseWave Sine, int Sign)> frequencies)
    {
        List<SparseMap<Exact>> polynomials;
        string description;
        if (features.Optional("degrees") is not null)
        {
            int[] degrees = Problem.ReadDegrees(features.Only("degrees", "frequencies"));
            polynomials = Term.OfDegrees(degrees, space.Layout.Variables).ConvertAll(monomial => Single(space, monomial));
            description = $"with {Words.Monomials(degrees)}";
        }
        else
        {
            polynomials = [.. features.Only("polynomials", "frequencies")["polynomials"].Items().Select(space.ReadPolynomial)];
            features.Check(polynomials.SelectMany(space.TermsOf).All(term => term.Wave is null), "may give sines and cosines only by their frequencies");
            description = $"with {Words.Counted(polynomials.Count, "listed feature")}";
        }

        if (frequencies.Count > 0)
        {
            description += $" and {Words.Counted(frequencies.Count, "nonconstant Fourier feature")}";
        }

        bool isWholeDegrees = features.Optional("degrees") is not null && frequencies.Count == 0;
        return InEveryEquation(space, [.. polynomials, .. FourierFeatures(space, frequencies)], description, isWholeDegrees);
    }

    private static AmbientSpace InEveryEquation(MapSpace space, SparseMap<Exact>[] features, string description, bool isWholeDegrees)
    {
        int dimension = space.Layout.Dimension;
        space.Budget.Hold(features.Sum(feature => 1.0 + feature.Count) * dimension * MapSpace.SizeOfCoefficient / 2);
        IEnumerable<SparseMap<Exact>> maps =
            from coordinate in Enumerable.Range(0, dimension)
            from feature in features
            select new SparseMap<Exact>(Array.ConvertAll(feature.Slots, slot => slot with { Coordinate = coordinate }), feature.Values);

        return Array.TrueForAll(features, feature => feature.Count == 1)
            ? new AmbientSpace(space, freeSlots: [.. maps.Select(map => map.Slots[0])], description) { IsWholeDegrees = isWholeDegrees }
            : new AmbientSpace(space, spanning: maps, description);
    }

    /// <summary>A basis of the span of the exp(2πi⟨w,x⟩): the cosine and the sine for a pair ±w, and otherwise cos ± i·sin.</summary>
    private static IEnumerable<SparseMap<Exact>> FourierFeatures(MapSpace space, HashSet<(SparseWave Sine, int Sign)> frequencies)
    {
        foreach ((SparseWave wave, int sign) in frequencies)
        {
            SparseMap<Exact> sine = Single(space, new Term([], wave));
            SparseMap<Exact> cosine = Single(space, new Term([], wave with { IsSine = false }));
            if (frequencies.Contains((wave, -sign)))
            {
                yield return sign > 0 ? cosine : sine;
                continue;
            }

            var exponential = new MapBuilder<Exact>(space.Field);
            exponential.AddMultiple(cosine, space.Field.One);
            exponential.AddMultiple(sine, space.Field.RootOfUnity(4, exponent: sign > 0 ? 1 : 3));
            yield return exponential.Build();
        }
    }

    private static SparseMap<Exact> Single(MapSpace space, Term term) => new([new Slot(0, space.Terms.NumberOf(term))], [space.Field.One]);
}
