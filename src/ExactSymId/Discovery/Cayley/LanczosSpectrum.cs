namespace ExactSymId.Discovery;

/// <summary>
/// The gaps of a connected Cayley graph of any group (proofs/cayley.md). A <see cref="LanczosRun"/> goes on until it has pinned
/// down both ends of the spectrum, or meets a limit. Its bounds are then joined with those from words, which are better
/// where the graph mixes too slowly for the run to converge.
/// </summary>
internal static class LanczosSpectrum
{
    /// <summary>The run stops when the bounds that it promises are this close.</summary>
    private const double Closeness = 1e-11;

    /// <summary>The step after which that is first checked.</summary>
    private const int FirstCheck = 4;

    /// <summary>In exact arithmetic n steps would suffice. With roundoff, twice as many and these more are allowed.</summary>
    private const int SpareSteps = 20;

    /// <summary>Bounds on 1 − λ₂, and on 1 + λ for the least eigenvalue λ.</summary>
    public static (SpectralGap Top, SpectralGap Bottom) Gaps(Adjacency graph, WordMetric words)
    {
        var run = new LanczosRun(graph);
        int maxSteps = MostSteps(graph);
        int nextCheck = FirstCheck;
        while (run.Steps < maxSteps && !run.HasEnded)
        {
            Work.Report("Bounding the spectrum", run.Steps, maxSteps);
            run.Step();
            if (run.Steps == nextCheck)
            {
                if (HasConverged(run, words.IsBipartite))
                {
                    break;
                }

                // A check costs more as the run grows, so the checks thin out.
                nextCheck += 2 + (nextCheck / 8);
            }
        }

        return (GapAtEnd(sign: 1), words.IsBipartite ? SpectralGap.Zero : GapAtEnd(sign: -1));

        SpectralGap GapAtEnd(int sign)
        {
            (double ritz, double ceiling) = run.Estimate(sign);
            (GapBound lowerByWords, GapBound upperByWords) = words.Bounds(sign);
            GapBound lowerByRun = run.ProveGap(sign, ceiling);
            GapBound upperByRun = graph.RayleighGap(run.RitzVector(sign, ritz), sign);
            return SpectralGap.Between([lowerByWords, lowerByRun], [upperByWords, upperByRun]);
        }
    }

    /// <summary>Each step stores an entry for each vertex, and visits every edge from both ends.</summary>
    private static int MostSteps(Adjacency graph)
    {
        double withinLimits = Math.Min(Limits.LanczosEntries, Limits.LanczosVisits / (2 * graph.Edges.Length)) / graph.Order;
        return (int)Math.Min(withinLimits, (2 * graph.Order) + SpareSteps);
    }

    private static bool HasConverged(LanczosRun run, bool isBipartite)
    {
        (double topRitz, double topCeiling) = run.Estimate(sign: 1);
        if (topCeiling - topRitz >= Closeness)
        {
            return false;
        }

        if (isBipartite)
        {
            return true;
        }

        // The bottom serves only the two-sided gap, so it needs no precision once it is seen to be further from −1 than the top from 1.
        (double bottomRitz, double bottomCeiling) = run.Estimate(sign: -1);
        return bottomCeiling - Math.Max(topRitz, bottomRitz) < Closeness;
    }
}
