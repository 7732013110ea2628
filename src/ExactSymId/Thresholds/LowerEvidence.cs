using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Thresholds;

/// <summary>Why a threshold is at least some number of steps. There is one method here for each rule that the verifier knows.</summary>
/// <param name="Steps">The bound; null when the threshold is infinite.</param>
/// <param name="Standing">Proved or probable.</param>
/// <param name="Reason">One clause for people.</param>
/// <param name="Write">Writes the fields of the certificate's lower bound.</param>
internal sealed record LowerEvidence(int? Steps, Standing Standing, string Reason, Action<Utf8JsonWriter> Write)
{
    /// <summary>Exact numbers in this evidence, which the prime of a certificate of format 2 must reduce.</summary>
    public IReadOnlyList<Cyclotomic> Numbers { get; private init; } = [];

    /// <summary>The steps after which a block has as many rows as parameters.</summary>
    public static int StepsForRows(ParameterBlock block, int trajectories) =>
        (int)((block.Width + ((long)block.Outputs * trajectories) - 1) / ((long)block.Outputs * trajectories));

    /// <summary>Counting the rows of a block of coordinates.</summary>
    public static LowerEvidence FromRows(SystemClass systems, ParameterBlock block, int trajectories)
    {
        long rows = (long)block.Outputs * trajectories;
        string ofAll = trajectories == 1 ? "" : $" of all {trajectories} trajectories";
        string reason = block.Width == 1
            ? $"{Equations(systems, block)} one parameter, which needs a step"
            : $"{Equations(systems, block)} {block.Width} parameters, and each step{ofAll} gives only {rows} equation{(rows == 1 ? "" : "s")} for them";
        return new LowerEvidence(StepsForRows(block, trajectories), Standing.Proved, reason, json =>
        {
            json.WriteString("rule", "rows");
            json.WriteNumber("coordinate", block.Copies[0].Coordinates[0] + 1);
        });
    }

    /// <summary>A thin subspace of one block.</summary>
    /// <param name="thin">The subspace, in the block's own outputs and variables.</param>
    /// <param name="coordinates">The coordinate of each output.</param>
    /// <param name="inClass">Rewrites a polynomial in the variables of the class.</param>
    /// <param name="steps">The bound.</param>
    public static LowerEvidence FromThinBlock(ThinSubspace thin, int[] coordinates, Func<Polynomial, Polynomial> inClass, int steps)
    {
        void WriteSparse(Utf8JsonWriter json, IEnumerable<(int Output, Polynomial Value)> entries) => json.Object(null, _ =>
        {
            foreach ((int output, Polynomial value) in entries)
            {
                json.Polynomial($"{coordinates[output] + 1}", inClass(value));
            }
        });

        // The first map names every coordinate of the block, since the annihilators may use any.
        IEnumerable<(int Output, Polynomial Value)> Named(IReadOnlyList<Polynomial> map) =>
            map.Index().Where(entry => !entry.Item.IsZero || ReferenceEquals(map, thin.Maps[0]));

        IEnumerable<Polynomial> annihilatorEntries = thin.Annihilators.SelectMany(annihilator => annihilator.Entries).Select(entry => entry.Value);
        IEnumerable<Polynomial> polynomials = thin.Maps.SelectMany(map => map).Concat(annihilatorEntries);
        return FromThinSubspace(thin, steps) with
        {
            Numbers = [.. polynomials.SelectMany(polynomial => polynomial.Terms).Select(term => term.Coefficient)],
            Write = json =>
            {
                json.WriteString("rule", "thin");
                json.Array("maps", thin.Maps, map => WriteSparse(json, Named(map)));
                json.Array("annihilators", thin.Annihilators, annihilator => WriteSparse(json, annihilator.Entries));
            },
        };
    }

    /// <summary>A <see cref="SampledBlock"/> whose rank fell short. The arguments are as for <see cref="FromSample"/>.</summary>
    public static LowerEvidence FromSampledBlock(SystemClass systems, ParameterBlock block, int? threshold, int length, int rank)
    {
        string when = threshold is null ? $"after {length} steps, by when a generic rank has stopped growing" : $"after step {length}";
        string reason = $"{Equations(systems, block)} {block.Width} parameters, and random data modulo a large random prime give them only rank {rank} {when}";
        return new LowerEvidence(threshold, Standing.Probable, reason, json =>
        {
            json.WriteString("rule", "sampled");
            json.WriteNumber("coordinate", block.Copies[0].Coordinates[0] + 1);
            if (threshold is null)
            {
                json.WriteNumber("steps", length);
            }
        });
    }

    /// <summary>The irreducible block that is slowest to have as many rows as parameters.</summary>
    public static LowerEvidence FromRowCount(ModularClass reduced)
    {
        ModularBlock slowest = reduced.Blocks.MaxBy(block => block.StepsAtLeast)!;
        int summandsBefore = reduced.Blocks.TakeWhile(block => block != slowest).Sum(block => block.Copies);
        int size = slowest.IrreducibleDimension;
        string reason = $"an irreducible of dimension {size} in the state has multiplicity {slowest.Multiplicity} in the features, "
            + $"and each step raises its rank by at most {size}";
        return new LowerEvidence(slowest.StepsAtLeast, Standing.Proved, reason, json =>
        {
            json.WriteString("rule", "summand");
            json.WriteNumber("index", summandsBefore + 1);
        });
    }

    public static LowerEvidence FromParallelMaps(ParallelMaps maps)
    {
        string family = maps.Degree == 1 ? "q(x)*x for" : $"q(x)*f(x) for one equivariant map f of degree {maps.Degree} and";
        string reason = $"the class holds {family} {maps.Count} independent invariants q, and each step tells only one number about these maps";
        return new LowerEvidence(maps.Count, Standing.Proved, reason, json =>
        {
            json.WriteString("rule", "invariants");
            if (maps.Degree != 1)
            {
                json.WriteNumber("degree", maps.Degree);
            }
        });
    }

    public static LowerEvidence FromThinSubspace(ThinSubspace thin, int steps)
    {
        string reason = $"{thin.Maps.Count} independent equivariant maps span a space of dimension at most {thin.Width} at every point, "
            + "which limits what each step tells about them";
        return new LowerEvidence(steps, Standing.Proved, reason, json =>
        {
            json.WriteString("rule", "thin");
            json.Maps("maps", thin.Maps);
            json.Maps("annihilators", thin.Annihilators.Select(annihilator => annihilator.ToDense(thin.Maps[0].Count)));
        });
    }

    /// <summary>A <see cref="GenericTrajectory"/> whose rank fell short.</summary>
    /// <param name="basis">The exact basis.</param>
    /// <param name="threshold">The threshold that this makes probable; null for an infinite one.</param>
    /// <param name="length">The steps of the trajectory.</param>
    /// <param name="rank">The rank that they reached.</param>
    public static LowerEvidence FromSample(EquivariantBasis basis, int? threshold, int length, int rank)
    {
        string when = threshold is null ? $"after {length} steps, and by then a generic rank has stopped growing" : $"after step {length}";
        string reason = $"along a random trajectory modulo a large random prime, the design matrix has rank only {rank} of {basis.Count} {when}";
        return new LowerEvidence(threshold, Standing.Probable, reason, json =>
        {
            json.WriteString("rule", "sampled");
            json.Maps("basis", Enumerable.Range(0, basis.Count).Select(j => basis[j]));
            if (threshold is null)
            {
                json.WriteNumber("steps", length);
            }
        });
    }

    /// <summary>The subject and the verb of a clause about a block.</summary>
    private static string Equations(SystemClass systems, ParameterBlock block)
    {
        string first = systems.Describe(block.Copies[0].Coordinates[0]);
        return block.Outputs == 1 ? $"the equation of {first} has" : $"{block.Outputs} equations, among them that of {first}, share";
    }
}
