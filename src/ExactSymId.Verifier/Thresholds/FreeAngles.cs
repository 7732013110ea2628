namespace ExactSymId.Verifier;

/// <summary>
/// Checks that a witness for a map may give each new state angles of its own, unrelated to all that came before (proofs/classes.md, Theorem 6).
/// The waves see a state x only through the numbers ⟨a,x⟩, for a in some space U. The angles are free if, for each nonzero a in U,
/// the function ⟨a,f⟩ of a generic system f holds a wave of the present state. That is a condition of full rank, so modulo p will do.
/// </summary>
internal static class FreeAngles
{
    public static void Check(DerivedClass systems)
    {
        if (systems.Program.Waves.Length == 0)
        {
            return;
        }

        SparseMap<Exact>[] seen = BasisOfSeenDirections(systems);
        ILookup<int, (int Direction, double Entry)> entriesAt = seen
            .Select(systems.Residues.Of)
            .SelectMany((a, direction) => a.Slots.Zip(a.Values, (slot, entry) => (slot.Coordinate, direction, entry)))
            .ToLookup(item => item.Coordinate, item => (item.direction, item.entry));

        // There is a row for each map and each wave of the present state in it: that wave's coefficient in ⟨a,map⟩, for each basis vector a.
        var rows = new SparseEchelon<double>(systems.Field);
        foreach (SparseMap<Exact> map in systems.Basis.Append(systems.Offset).TakeWhile(_ => rows.Rank < seen.Length))
        {
            IEnumerable<int> wavesOfPresent = Enumerable.Range(0, map.Count).Where(i => IsWaveOfPresent(systems.Space, map.Slots[i].Term));
            foreach (IGrouping<int, int> ofOneWave in wavesOfPresent.GroupBy(i => map.Slots[i].Term))
            {
                var row = new MapBuilder<double>(systems.Field);
                foreach (int i in ofOneWave)
                {
                    double coefficient = systems.Residues.Of(map.Values[i]);
                    foreach ((int direction, double entry) in entriesAt[map.Slots[i].Coordinate])
                    {
                        row.AddProduct(new Slot(direction, TermTable.Constant), coefficient, entry);
                    }
                }

                rows.Add(row.Build());
            }
        }

        Require(rows.Rank == seen.Length, "The angles of this class are not known to be free, so no witness modulo a prime proves an upper bound.");
    }

    /// <summary>A basis of U, which is spanned by the parts of the frequencies on each state, present or earlier. Short vectors are taken first.</summary>
    private static SparseMap<Exact>[] BasisOfSeenDirections(DerivedClass systems)
    {
        Layout layout = systems.Space.Layout;
        ExactField field = systems.Space.Field;
        IEnumerable<SparseMap<Exact>> parts = systems.Program.Waves
            .SelectMany(term => term.Wave.Frequency.Where(entry => entry.Variable < layout.StateVariables).GroupBy(entry => entry.Variable / layout.Dimension))
            .Select(part => new SparseMap<Exact>(
                [.. part.Select(entry => new Slot(layout.PointOf(entry.Variable), TermTable.Constant))],
                [.. part.Select(entry => field.From(entry.Multiple))]));

        var span = new SparseEchelon<Exact>(field);
        return [.. parts.OrderBy(part => part.Count).TakeWhile(_ => span.Rank < layout.Dimension).Where(span.Add)];
    }

    private static bool IsWaveOfPresent(MapSpace space, int term) => space.Terms[term].Wave?.Frequency[0].Variable < space.Layout.Dimension;
}
