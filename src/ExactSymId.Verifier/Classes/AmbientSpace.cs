namespace ExactSymId.Verifier;

/// <summary>
/// The maps that a problem allows before its group is imposed: a known map plus a linear space (proofs/classes.md, "The class").
/// The linear part is given either by the slots that may hold any coefficient, or by maps that span it.
/// </summary>
internal sealed class AmbientSpace
{
    private readonly SparseEchelon<Exact>? span;
    private readonly string description;
    private SparseMap<Exact>[]? basis;

    /// <summary>The span of single terms in single equations. Slots may repeat.</summary>
    public AmbientSpace(MapSpace space, List<Slot> freeSlots, string description)
    {
        this.description = description;
        freeSlots.Sort();
        Slot[] distinct = [.. freeSlots.Where((slot, i) => i == 0 || slot != freeSlots[i - 1])];
        FreeSlots = new SparseMap<Exact>(distinct, [.. Enumerable.Repeat(space.Field.One, distinct.Length)]);
    }

    /// <summary>The span of maps that may be dependent. Those that are independent of the ones before them are kept, decided exactly.</summary>
    public AmbientSpace(MapSpace space, IEnumerable<SparseMap<Exact>> spanning, string description)
    {
        this.description = description;
        span = new SparseEchelon<Exact>(space.Field);
        basis = [.. spanning.Where(span.Add)];
    }

    public SparseMap<Exact> Known { get; private init; } = SparseMap<Exact>.Zero;

    /// <summary>Whether the space consists of all polynomial maps with terms of some degrees, so that a change of coordinates keeps it.</summary>
    public bool IsWholeDegrees { get; init; }

    /// <summary>The map with the coefficient 1 in every free slot, or null when the space is given by maps.</summary>
    public SparseMap<Exact>? FreeSlots { get; }

    /// <summary>A basis of the linear part.</summary>
    public SparseMap<Exact>[] Basis => basis ??= [.. FreeSlots!.Slots.Zip(FreeSlots.Values, (slot, one) => new SparseMap<Exact>([slot], [one]))];

    public static AmbientSpace OfAnsatz(MapSpace space, Node ansatz)
    {
        ansatz.Only("known", "maps");
        SparseMap<Exact> known = space.ReadMap(ansatz["known"]);
        SparseMap<Exact>[] maps = Array.ConvertAll(ansatz["maps"].Items(), space.ReadMap);
        bool hasSimpleTerms = maps.Append(known).SelectMany(space.TermsOf).All(term => term.IsMonomialOrLoneWave);
        ansatz.Check(hasSimpleTerms, "has a product of a monomial and a wave");

        string description = $"in the stated ansatz of {Words.Counted(known.Count, "known term")} and {Words.Counted(maps.Length, "map")}";
        return new AmbientSpace(space, maps, description) { Known = known };
    }

    public bool LinearPartContains(SparseMap<Exact> map) => span?.Spans(map) ?? Array.TrueForAll(map.Slots, slot => FreeSlots!.IndexOf(slot) >= 0);

    public override string ToString() => description;
}
