namespace ExactSymId.Verifier;

/// <summary>
/// The claim that the equivariant systems which fit some steps are exactly the given equations plus the span of the given directions,
/// and that none of them fits the breaking step, if there is one. Both checks have two halves. Every such system does fit, by
/// substitution. No other does, because the steps impose r − k independent conditions, for r parameters and k directions.
/// </summary>
internal sealed class SolutionSet(Problem problem, Node equations, Node directions, Step[] fitted, Step? breaking)
{
    /// <summary>Arbitrary maps may happen to be dependent. A few spare ones make a needless rejection unlikely.</summary>
    private const int SpareMaps = 2;

    /// <summary>The conditions are counted modulo the evidence's prime, which can only make them look fewer.</summary>
    public void CheckExactly(Reduction reduction)
    {
        Polynomial<Exact> system = reduction.ReadMap(equations);
        Polynomial<Exact>[] free = reduction.ReadIndependentMaps(directions);
        RequireFit(problem.Field, state => [.. state], system, free);

        int needed = reduction.Maps.Dimension - free.Length;
        double[][] maps = reduction.Maps.Arbitrary(needed + SpareMaps);
        var conditions = new Echelon<double>(reduction.Field, needed + SpareMaps);
        for (int t = 0; t < fitted.Length && conditions.Rank < needed; t++)
        {
            double[][] candidateValues = reduction.Maps.Evaluate(reduction.Residues.Of(fitted[t].From));
            conditions.AddAll(reduction.Field.Product(candidateValues, maps));
        }

        directions.Check(conditions.Rank == needed, "are too few: modulo the prime, the steps leave more free");
    }

    /// <summary>The problem itself is posed modulo a prime. Its systems are the span of the exact basis, which must stay independent.</summary>
    public void CheckModulo(ResidueMap<BigInteger> residues, Polynomial<Exact>[] exactBasis)
    {
        Field<BigInteger> field = residues.Field;
        Polynomial<BigInteger>[] basis = Array.ConvertAll(exactBasis, residues.Of);
        Polynomial<BigInteger>[] free = Array.ConvertAll(directions.Items(), map => residues.Of(problem.ReadMap(map)));

        int terms = problem.Dimension * problem.Support.Count;
        var systems = new Echelon<BigInteger>(field, terms);
        Require(systems.AddAll(basis.Select(problem.Support.AllCoefficients)) == basis.Length, "The basis is dependent modulo the problem's prime.");

        Polynomial<BigInteger> system = residues.Of(problem.ReadMap(equations));
        bool allEquivariant = free.Append(system).All(map => systems.Spans(problem.Support.AllCoefficients(map)));
        Require(allEquivariant, "The equations or a direction is not an equivariant system modulo the problem's prime.");

        int independent = new Echelon<BigInteger>(field, terms).AddAll(free.Select(problem.Support.AllCoefficients));
        directions.Check(independent == free.Length, "are dependent");
        RequireFit(field, residues.Of, system, free);

        var conditions = new Echelon<BigInteger>(field, basis.Length);
        for (int t = 0; t < fitted.Length && conditions.Nullity > free.Length; t++)
        {
            BigInteger[] state = residues.Of(fitted[t].From);
            BigInteger[][] values = Array.ConvertAll(basis, map => map.Evaluate(state));
            conditions.AddAll(Matrix.FromColumns(values, problem.Dimension));
        }

        directions.Check(conditions.Nullity == free.Length, "are too few: the steps leave more free");
    }

    /// <summary>The system fits the steps and the directions vanish on them. At the breaking step, no direction mends the system's error.</summary>
    private void RequireFit<T>(Field<T> field, Func<Exact[], T[]> inField, Polynomial<T> system, Polynomial<T>[] free)
        where T : struct, IEquatable<T>
    {
        for (int t = 0; t < fitted.Length; t++)
        {
            (T[] error, Echelon<T> corrections) = At(fitted[t]);
            Require(corrections.Rank == 0, $"A direction does not vanish at step {t + 1}.");
            Require(Array.TrueForAll(error, Field<T>.IsZero), $"The equations do not fit step {t + 1}.");
        }

        if (breaking is not null)
        {
            (T[] error, Echelon<T> corrections) = At(breaking);
            Require(!corrections.Spans(error), $"Step {fitted.Length + 1} does not break: a system fits it.");
        }

        // By how much the system misses the next state, and what the directions can add to its value.
        (T[] Error, Echelon<T> Corrections) At(Step step)
        {
            T[] state = inField(step.From);
            T[] error = system.Evaluate(state);
            field.AddMultiple(error, inField(step.To), field.Negate(field.One));
            var corrections = new Echelon<T>(field, state.Length);
            corrections.AddAll(free.Select(direction => direction.Evaluate(state)));
            return (error, corrections);
        }
    }
}
