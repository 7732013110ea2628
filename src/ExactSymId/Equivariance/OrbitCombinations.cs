using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// Finds the combinations of orbit sums of one degree that are also equivariant under the dense generators.
/// The condition f(gx) = g·f(x) at a random point is linear in the weights, and every equivariant map meets it. Points are added
/// until they stop cutting the solutions down. Substituting gx in those solutions then proves that no condition is missing.
/// </summary>
internal sealed class OrbitCombinations
{
    /// <summary>How many forms are substituted at once.</summary>
    private const int Width = 64;

    private readonly ModularAction action;
    private readonly TermOrbits<uint> orbits;
    private readonly int first;
    private readonly int count;
    private readonly LinearSubstitution substitution;

    /// <summary>The trivial action on the output, for invariants.</summary>
    private readonly ModMatrix? outputAction;

    /// <summary>For each orbit, its terms, numbered as the substitution numbers them.</summary>
    private readonly (int Term, int Output, uint Scale)[][] members;

    /// <summary>Prepares for the orbits of one degree, which are so many from the first on.</summary>
    public OrbitCombinations(ModularAction action, TermOrbits<uint> orbits, int first, int count, bool invariants)
    {
        this.action = action;
        this.orbits = orbits;
        this.first = first;
        this.count = count;
        substitution = new LinearSubstitution(action.Dimension, orbits.Degree(first));
        outputAction = invariants ? ModMatrix.Identity(action.Field, 1) : null;
        members = new (int, int, uint)[count][];
        for (int i = 0; i < count; i++)
        {
            members[i] = Array.ConvertAll(orbits.Pairs(first + i).ToArray(), pair =>
                (substitution.Terms.IndexOf(orbits.Terms.Variables(pair / orbits.Outputs)), pair % orbits.Outputs, orbits.Scale(pair)));
        }
    }

    private PrimeField Field => action.Field;

    /// <summary>A basis of the equivariant combinations, as rows over all the orbits.</summary>
    public ModMatrix Solve(RandomSource random)
    {
        var conditions = new ModEchelon(Field, count);

        // A batch of points gives about a third of the conditions that could be needed.
        int conditionsPerPoint = orbits.Outputs * action.Dense.Count;
        int points = Math.Max(1, count / (3 * conditionsPerPoint));
        while (true)
        {
            Work.Report("Finding the equivariant maps", conditions.Rank, count);
            ModMatrix rows = ModMatrix.Stack([.. Enumerable.Range(0, points).Select(_ => DefectsAt(Field.RandomVector(action.Dimension, random)))]);
            int[] added = conditions.Add(rows);
            bool lastPointAddedNothing = added.Length == 0 || added[^1] < rows.Rows - conditionsPerPoint;
            if (lastPointAddedNothing || conditions.Rank == count)
            {
                ModMatrix solutions = conditions.Kernel();
                if (Chunks(solutions).All(AreEquivariant))
                {
                    return OverAllOrbits(solutions);
                }
            }
        }
    }

    private bool AreEquivariant(ModMatrix maps) => action.Dense.All(generator => substitution.Intertwines(maps, generator, outputAction ?? generator));

    private ModMatrix OverAllOrbits(ModMatrix combinations)
    {
        var padded = new ModMatrix(Field, combinations.Rows, orbits.Count);
        for (int i = 0; i < combinations.Rows; i++)
        {
            combinations.Row(i).CopyTo(padded.Row(i)[first..]);
        }

        return padded;
    }

    /// <summary>f(gx) − g·f(x) for each orbit sum f as a column, and each generator g.</summary>
    private ModMatrix DefectsAt(uint[] point)
    {
        ModMatrix here = ValuesAt(point);
        return ModMatrix.Stack([.. action.Dense.Select(g => ValuesAt(g.Apply(point)) - ((outputAction ?? g) * here))]);
    }

    private ModMatrix ValuesAt(uint[] point)
    {
        PrimeField field = Field;
        uint[] monomials = substitution.Terms.Evaluate(field, point);
        var values = new ModMatrix(field, orbits.Outputs, count);
        for (int i = 0; i < count; i++)
        {
            foreach ((int term, int output, uint scale) in members[i])
            {
                values[output, i] = field.Add(values[output, i], field.Multiply(scale, monomials[term]));
            }
        }

        return values;
    }

    /// <summary>A few maps at a time, with a row for each monomial and a column for each (map, output).</summary>
    private IEnumerable<ModMatrix> Chunks(ModMatrix combinations)
    {
        foreach (int[] maps in Enumerable.Range(0, combinations.Rows).Chunk(Math.Max(1, Width / orbits.Outputs)))
        {
            var forms = new ModMatrix(Field, substitution.Terms.Count, maps.Length * orbits.Outputs);
            for (int j = 0; j < maps.Length; j++)
            {
                for (int i = 0; i < count; i++)
                {
                    foreach ((int term, int output, uint scale) in members[i])
                    {
                        forms[term, (j * orbits.Outputs) + output] = Field.Multiply(scale, combinations[maps[j], i]);
                    }
                }
            }

            yield return forms;
        }
    }
}
