using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// The equivariant maps in the span of the waves, when some generator is not monomial. Every generator permutes the
/// waves up to sign, so on each orbit a map is fixed by its vector at the first wave, which the stabiliser constrains.
/// </summary>
internal static class WaveCombinations
{
    /// <summary>A basis, as rows of weights on the orbit sums under the monomial generators.</summary>
    public static ModMatrix Solve(ModularAction action, TermOrbits<uint> orbits)
    {
        ILookup<int, int> sumsAtWave = Enumerable.Range(0, orbits.Count).ToLookup(sum => orbits.First(sum).Term - orbits.Terms.FirstWave);
        HashSet<int> seen = [];
        List<uint[]> rows = [];
        for (int first = 0; first < orbits.Terms.Waves.Count; first++)
        {
            if (seen.Contains(first))
            {
                continue;
            }

            (Dictionary<int, ModMatrix> transports, ModMatrix allowedVectors) = ExploreOrbit(action, first);
            seen.UnionWith(transports.Keys);
            for (int j = 0; j < allowedVectors.Rows; j++)
            {
                // An orbit sum's weight is the map's coefficient at the first pair of that orbit.
                uint[] weights = new uint[orbits.Count];
                foreach ((int wave, ModMatrix transport) in transports)
                {
                    foreach (int sum in sumsAtWave[wave])
                    {
                        weights[sum] = ModVector.Dot(action.Field, transport.Row(orbits.First(sum).Output), allowedVectors.Row(j));
                    }
                }

                rows.Add(weights);
            }
        }

        return ModMatrix.FromRows(action.Field, orbits.Count, rows);
    }

    /// <summary>
    /// For each wave in the orbit of the first, the matrix that takes a map's vector at the first wave to its vector there.
    /// Two paths to one wave must agree, and the vectors at the first wave on which all do are returned as rows.
    /// </summary>
    private static (Dictionary<int, ModMatrix> Transports, ModMatrix AllowedVectors) ExploreOrbit(ModularAction action, int first)
    {
        Dictionary<int, ModMatrix> transports = new() { [first] = ModMatrix.Identity(action.Field, action.Dimension) };
        var zero = new ModMatrix(action.Field, action.Dimension, action.Dimension);
        var conditions = new ModEchelon(action.Field, action.Dimension);
        Queue<int> waiting = new([first]);
        while (waiting.TryDequeue(out int wave))
        {
            Work.Checkpoint();
            foreach ((ModMatrix generator, int[] targets, int[] signs) in action.OnWaves)
            {
                ModMatrix moved = generator * transports[wave];
                ModMatrix transport = signs[wave] > 0 ? moved : zero - moved;
                if (transports.TryAdd(targets[wave], transport))
                {
                    waiting.Enqueue(targets[wave]);
                }
                else
                {
                    conditions.Add(transport - transports[targets[wave]]);
                }
            }
        }

        return (transports, conditions.Kernel());
    }
}
