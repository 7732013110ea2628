using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Systems;

namespace ExactSymId.Thresholds;

/// <summary>Why a threshold is at least some number of steps. There is one method here for each rule that the verifier knows.</summary>
/// <param name="Steps">The bound; null when the threshold is infinite.</param>
/// <param name="Standing">Proved or probable.</param>
/// <param name="Reason">One clause for people.</param>
/// <param name="Write">Writes the fields of the certificate's lower bound.</param>
internal sealed record LowerEvidence(int? Steps, Standing Standing, string Reason, Action<Utf8JsonWriter> Write)
{
    /// <summary>The block that is slowest to have as many rows as parameters.</summary>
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

    /// <summary>So many <see cref="RadialMaps"/>.</summary>
    public static LowerEvidence FromRadialMaps(int count)
    {
        string reason = $"the class holds q(x)*x for {count} independent invariants q, and each step tells only one number about these maps";
        return new LowerEvidence(count, Standing.Proved, reason, json => json.WriteString("rule", "invariants"));
    }

    public static LowerEvidence FromThinSubspace(ThinSubspace thin, int steps)
    {
        string reason = $"{thin.Maps.Count} independent equivariant maps span a space of dimension at most {thin.Width} at every point, "
            + "which limits what each step tells about them";
        return new LowerEvidence(steps, Standing.Proved, reason, json =>
        {
            json.WriteString("rule", "thin");
            json.Maps("maps", thin.Maps);
            json.Maps("annihilators", thin.Annihilators);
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
}
