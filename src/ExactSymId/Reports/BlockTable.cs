using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Thresholds;

namespace ExactSymId.Reports;

/// <summary>Writes the blocks of a threshold: the independent parts of the problem, one for each irreducible in the state.</summary>
internal static class BlockTable
{
    /// <summary>A list of at most this many ranks is given whole.</summary>
    private const int RanksInFull = 12;

    /// <summary>A table in which blocks that look the same share a row.</summary>
    public static void Write(Page page, Threshold threshold)
    {
        IReadOnlyList<IsotypicBlock> blocks = threshold.Blocks!;
        List<string[]> rows = [["irreducibles", "d_pi", "n_pi", "m_pi", "ranks h(1), h(2), ..."]];
        foreach (var alike in blocks.GroupBy(block => (block.Dimension, block.StateMultiplicity, block.FeatureMultiplicity, Ranks(block))))
        {
            (int dimension, int inState, int inFeatures, string ranks) = alike.Key;
            string mark = alike.First().IsBottleneck ? "  <- bottleneck" : "";
            rows.Add([$"{alike.Count()}", $"{dimension}", $"{inState}", $"{inFeatures}", ranks + mark]);
        }

        HashSet<Standing> standings = [.. blocks.SelectMany(block => block.Ranks).Select(rank => rank.Standing)];
        string probable = standings.Contains(Standing.Probable) ? $" Those marked * are probable, with error at most 2^{threshold.ErrorBoundLog2}." : "";
        string bounded = standings.Contains(Standing.Bounded) ? " Those marked + are only lower bounds." : "";
        page.Line().Table(rows).Line();
        page.Line("An irreducible of dimension d_pi occurs n_pi times in the state and m_pi times in the features.");
        page.Line("Its part of the system is determined after t steps once its rank h(t) is m_pi. T is at least T_rep, the largest m_pi/d_pi rounded up.");
        page.Line($"T_rep = {threshold.RepresentationBound}. Unmarked ranks are proved.{probable}{bounded}");
    }

    public static void WriteFields(Utf8JsonWriter json, IsotypicBlock block)
    {
        json.WriteNumber("dimension", block.Dimension);
        json.WriteNumber("stateMultiplicity", block.StateMultiplicity);
        json.WriteNumber("featureMultiplicity", block.FeatureMultiplicity);
        json.Array("ranks", block.Ranks, rank => json.WriteNumberValue(rank.Value));
        json.Strings("rankStatus", block.Ranks.Select(rank => rank.Standing.Word()));
        json.WriteBoolean("bottleneck", block.IsBottleneck);
    }

    /// <summary>The ranks, with the middle of each long run of equal rises left out.</summary>
    public static string Ranks(IsotypicBlock block)
    {
        List<string> shown = [];
        foreach ((int t, ExcitationRank rank) in block.Ranks.Index())
        {
            if (!IsInsideRun(block.Ranks, t))
            {
                string mark = rank.Standing switch { Standing.Proved => "", Standing.Probable => "*", _ => "+" };
                shown.Add($"{rank.Value}{mark}");
            }
            else if (shown[^1] != "...")
            {
                shown.Add("...");
            }
        }

        return shown.Count == 0 ? "-" : string.Join(", ", shown);
    }

    /// <summary>Whether a rank and the two on either side of it rise evenly and have one standing.</summary>
    private static bool IsInsideRun(IReadOnlyList<ExcitationRank> ranks, int t)
    {
        if (ranks.Count <= RanksInFull || t < 2 || t + 2 >= ranks.Count)
        {
            return false;
        }

        int Rise(int s) => ranks[s].Value - ranks[s - 1].Value;
        return Enumerable.Range(t - 1, 4).All(s => Rise(s) == Rise(t) && ranks[s].Standing == ranks[t - 2].Standing);
    }
}
