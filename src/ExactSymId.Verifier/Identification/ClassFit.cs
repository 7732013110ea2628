namespace ExactSymId.Verifier;

/// <summary>
/// An identification of format 2 (proofs/classes.md, Theorem 15). The check has two halves. Every claimed system does fit, by
/// substitution. No other does, because the steps impose r − k independent conditions, for r parameters and k directions.
/// </summary>
internal sealed class ClassFit(ClassProblem problem) : IFitProblem
{
    private readonly MapSpace space = problem.Space;
    private readonly Layout layout = problem.Space.Layout;

    public ExactField Field => space.Field;

    /// <summary>A row is the state, the inputs, and for a flow the velocity.</summary>
    public int RowLength => layout.Points + (layout.IsFlow ? layout.Dimension : 0);

    public string[] EvidenceFields(bool modular) => ["basis", "offset"];

    public IEnumerable<Step> StepsOf(Exact[][] trajectory)
    {
        if (layout.IsFlow)
        {
            return trajectory.Select(row => new Step(row[..layout.Points], row[layout.Points..]));
        }

        int count = Math.Max(0, trajectory.Length - layout.Delays - 1);
        space.Budget.Hold(3.0 * count * layout.Variables);
        return Enumerable.Range(layout.Delays, count).Select(t =>
        {
            IEnumerable<Exact> states = Enumerable.Range(0, layout.Delays + 1).SelectMany(delay => trajectory[t - delay][..layout.Dimension]);
            return new Step([.. states, .. trajectory[t][layout.Dimension..]], trajectory[t + 1][..layout.Dimension]);
        });
    }

    public void Check(SolutionClaim claim, Node evidence, Func<ResidueMap<BigInteger>>? readModulus)
    {
        Require(!problem.HasWaves, "An identification can be checked only for a polynomial class.");
        evidence.Check(readModulus is null || evidence.Optional("basis") is not null, "lacks the field 'basis', which a modulus needs");
        DerivedClass.Use(problem, evidence, systems =>
        {
            if (readModulus is null)
            {
                CheckExactly(claim, systems);
            }
            else
            {
                CheckModulo(claim, systems, readModulus());
            }
        });
    }

    public override string ToString() => problem.ToString();

    /// <summary>The steps must leave no more free than the directions. Each block is filled on its own.</summary>
    private static void RequireRank<T>(SolutionClaim claim, DerivedClass systems, ResidueMap<T> residues, int directions)
        where T : struct, IEquatable<T>
    {
        var design = new Design<T>(systems, residues);
        List<(Block Block, Echelon<T> Rows)> open = systems.Blocks.All.ConvertAll(block => (block, new Echelon<T>(residues.Field, block.Maps.Count)));
        var termValues = new T[systems.Program.Size];
        int free = systems.Basis.Length;
        for (int t = 0; t < claim.Fitted.Length && free > directions; t++)
        {
            systems.Program.Evaluate(residues.Field, residues.Of(claim.Fitted[t].From), angles: [], termValues);
            open.RemoveAll(entry => design.Fills(entry.Rows, entry.Block, termValues));
            free = open.Sum(entry => entry.Rows.Nullity);
            Budget.Table(open.Sum(entry => (double)entry.Rows.Rank * entry.Block.Maps.Count) / 4);
        }

        claim.Directions.Check(free == directions, "are too few: modulo the prime, the steps leave more free");
    }

    /// <summary>The conditions are counted modulo the evidence's prime, which can only make them look fewer.</summary>
    private void CheckExactly(SolutionClaim claim, DerivedClass systems)
    {
        SparseMap<Exact> system = systems.ReadSystem(claim.Equations);
        SparseMap<Exact>[] directions = systems.ReadIndependentMaps(claim.Directions, space.ReadMap);
        RequireFit(claim, Field, vector => vector, system, directions);
        RequireRank(claim, systems, systems.Residues, directions.Length);
    }

    /// <summary>The problem itself is posed modulo a prime. Its systems are the offset plus the span of the basis, which must stay independent.</summary>
    private void CheckModulo(SolutionClaim claim, DerivedClass systems, ResidueMap<BigInteger> residues)
    {
        Field<BigInteger> field = residues.Field;
        var linearPart = new SparseEchelon<BigInteger>(field);
        Require(linearPart.AddAll(systems.Basis.Select(residues.Of)) == systems.Basis.Length, "The basis is dependent modulo the problem's prime.");

        SparseMap<BigInteger> system = residues.Of(space.ReadMap(claim.Equations));
        SparseMap<BigInteger>[] directions = Array.ConvertAll(claim.Directions.Items(), map => residues.Of(space.ReadMap(map)));
        bool inClass = directions.Append(system.Minus(field, residues.Of(systems.Offset))).All(linearPart.Spans);
        Require(inClass, "The equations or a direction is not in the class modulo the problem's prime.");
        claim.Directions.Check(new SparseEchelon<BigInteger>(field).AddAll(directions) == directions.Length, "are dependent");

        RequireFit(claim, field, residues.Of, system, directions);
        RequireRank(claim, systems, residues, directions.Length);
    }

    /// <summary>The system fits the steps and the directions vanish on them. At the breaking step, no direction mends the system's error.</summary>
    private void RequireFit<T>(SolutionClaim claim, Field<T> field, Func<Exact[], T[]> inField, SparseMap<T> system, SparseMap<T>[] directions)
        where T : struct, IEquatable<T>
    {
        var program = new TermProgram(space.Terms, directions.Append(system).Select(map => map.Slots));
        var termValues = new T[program.Size];
        foreach ((int t, Step step) in claim.Fitted.Index())
        {
            (SparseMap<T> error, SparseEchelon<T> corrections) = At(step);
            Require(corrections.Rank == 0, $"A direction does not vanish at step {t + 1}.");
            Require(error.Count == 0, $"The equations do not fit step {t + 1}.");
        }

        if (claim.Breaking is not null)
        {
            (SparseMap<T> error, SparseEchelon<T> corrections) = At(claim.Breaking);
            Require(!corrections.Spans(error), $"Step {claim.Fitted.Length + 1} does not break: a system fits it.");
        }

        // By how much the system misses, and what the directions can add to its value.
        (SparseMap<T> Error, SparseEchelon<T> Corrections) At(Step step)
        {
            program.Evaluate(field, inField(step.From), angles: [], termValues);
            var observed = new MapBuilder<T>(field);
            foreach ((int coordinate, T value) in inField(step.To).Index())
            {
                observed.Add(new Slot(coordinate, TermTable.Constant), value);
            }

            var corrections = new SparseEchelon<T>(field);
            corrections.AddAll(directions.Select(direction => direction.Evaluate(field, termValues)));
            return (system.Evaluate(field, termValues).Minus(field, observed.Build()), corrections);
        }
    }
}
