namespace ExactSymId.Verifier;

/// <summary>
/// The lower bound "thin" of format 2 (proofs/classes.md, Theorem 10). Some maps of the class are zero outside a set of equations.
/// An annihilator is a map a with Σ a_i·f_i = 0 for each of them, so their values lie in the kernel of the annihilators' values.
/// The annihilators' rank at one point modulo p is at most their generic rank, so the span of the values is never understated.
/// </summary>
internal static class SparseThinRule
{
    public static ThinSubspace Read(DerivedClass systems, Node lower)
    {
        MapSpace space = systems.Space;
        SparseMap<Exact>[] maps = systems.ReadIndependentMaps(lower["maps"], space.ReadSparseMap);
        HashSet<int> equations = [.. lower["maps"].Items().SelectMany(space.Equations).Select(equation => equation.Coordinate)];
        ILookup<int, IGrouping<Slot, Summand>> slotsOfEquation = maps
            .SelectMany((map, number) => map.Slots.Zip(map.Values, (slot, coefficient) => new Summand(number, slot, coefficient)))
            .GroupBy(summand => summand.Slot)
            .ToLookup(summands => summands.Key.Coordinate);

        SparseMap<Exact>[] annihilators = Array.ConvertAll(lower["annihilators"].Items(), item =>
        {
            item.Check(space.Equations(item).All(equation => equations.Contains(equation.Coordinate)), "names a coordinate that no map names");
            SparseMap<Exact> annihilator = space.ReadSparseMap(item);
            item.Check(Annihilates(space, annihilator, slotsOfEquation), "does not annihilate every map");
            return annihilator;
        });

        return new ThinSubspace(maps.Length, Span: equations.Count - RankAtOnePoint(systems, annihilators));
    }

    /// <summary>Expands 2·Σ a_i·f_i exactly, for all maps f side by side. The factor 2 keeps the products of waves free of fractions.</summary>
    private static bool Annihilates(MapSpace space, SparseMap<Exact> annihilator, ILookup<int, IGrouping<Slot, Summand>> slotsOfEquation)
    {
        ExactField field = space.Field;
        var products = new MapBuilder<Exact>(field);
        foreach ((Slot slot, Exact coefficient) in annihilator.Slots.Zip(annihilator.Values))
        {
            foreach (IGrouping<Slot, Summand> summands in slotsOfEquation[slot.Coordinate])
            {
                foreach ((Term term, int factor) in space.Terms[slot.Term].TwiceTimes(space.Terms[summands.Key.Term]))
                {
                    int product = space.Terms.NumberOf(term);
                    Exact multiple = field.Multiply(coefficient, field.From(factor));
                    foreach (Summand summand in summands)
                    {
                        products.AddProduct(new Slot(summand.Map, product), multiple, summand.Coefficient);
                    }
                }
            }
        }

        return products.Build().Count == 0;
    }

    private static int RankAtOnePoint(DerivedClass systems, SparseMap<Exact>[] annihilators)
    {
        SmallField field = systems.Field;
        int variables = systems.Space.Layout.Variables;
        var program = new TermProgram(systems.Space.Terms, annihilators.Select(annihilator => annihilator.Slots));
        double[] termValues = new double[program.Size];
        program.Evaluate(field, field.Arbitrary(variables), program.DrawAngles(field, field.Arbitrary, variables), termValues);

        IEnumerable<SparseMap<double>> values = annihilators.Select(annihilator => systems.Residues.Of(annihilator).Evaluate(field, termValues));
        return new SparseEchelon<double>(field).AddAll(values);
    }

    /// <summary>One term of one of the maps.</summary>
    private sealed record Summand(int Map, Slot Slot, Exact Coefficient);
}
