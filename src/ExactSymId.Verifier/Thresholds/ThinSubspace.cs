namespace ExactSymId.Verifier;

/// <summary>
/// So many independent equivariant <paramref name="Maps"/>, whose values at any one state <paramref name="Span"/> at most so many dimensions.
/// A step then puts at most Span conditions on a combination of them, so t steps leave one free if Maps > t·Span (proofs/thin-subspace.md).
/// </summary>
internal sealed record ThinSubspace(int Maps, int Span)
{
    public void RequireTooFew(Node lower, BigInteger steps) => lower.Check(
        Maps > steps * Span,
        $"does not exclude {Words.Counted(steps, "step")}: it has {Words.Counted(Maps, "map")} with values in {Words.Counted(Span, "dimension")}");

    /// <summary>
    /// An annihilator is a map a with Σ a_i·f_i = 0 for every map f, so the maps' values lie in the kernel of the annihilators' values.
    /// Their rank at one point modulo p is at most their generic rank, so the span is never understated.
    /// </summary>
    public static ThinSubspace FromAnnihilators(Reduction reduction, Node lower)
    {
        Problem problem = reduction.Problem;
        SmallField field = reduction.Field;
        Polynomial<Exact>[] maps = reduction.ReadIndependentMaps(lower["maps"]);
        double[] state = field.Arbitrary(problem.Dimension);
        double[] tangents = field.Arbitrary(problem.Waves.Angles);
        var values = new Echelon<double>(field, problem.Dimension);
        foreach (Node item in lower["annihilators"].Items())
        {
            Polynomial<Exact> annihilator = problem.ReadMap(item);
            item.Check(Array.TrueForAll(maps, map => Annihilates(problem, annihilator, map)), "does not annihilate every map");

            // The point is made anew, because this annihilator may have brought new waves.
            double[] point = problem.Waves.Point(field, state, tangents);
            values.Add(reduction.Residues.Of(annihilator).Evaluate(point));
        }

        return new ThinSubspace(maps.Length, values.Nullity);
    }

    /// <summary>Expands 2·Σ a_i·f_i exactly. The factor 2 keeps the products of waves free of fractions.</summary>
    private static bool Annihilates(Problem problem, Polynomial<Exact> annihilator, Polynomial<Exact> map)
    {
        ExactField field = problem.Field;
        var sum = new Polynomial<Exact>(field, 1);
        foreach ((string left, Exact[] leftCoefficient) in annihilator.Terms)
        {
            foreach ((string right, Exact[] rightCoefficient) in map.Terms)
            {
                Exact coefficient = field.Dot(leftCoefficient, rightCoefficient);
                if (ExactField.IsZero(coefficient))
                {
                    continue;
                }

                foreach ((string key, int factor) in problem.Waves.TwiceProduct(left, right))
                {
                    field.AddMultiple(sum.At(key), [coefficient], field.From(factor));
                }
            }
        }

        return sum.IsZero;
    }
}
