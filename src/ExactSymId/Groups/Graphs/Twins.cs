using System.Runtime.CompilerServices;

namespace ExactSymId.Groups;

/// <summary>Finds <i>twins</i>, vertices whose swap is an automorphism, in a graph with no loops and no parallel edges.</summary>
/// <remarks>
/// In a largest set of twins either no two are joined, and they have equal incidences, or all are joined to each other.
/// The first kind is looked up in a hash table, and the second among the neighbours. Hashes only turn pairs away.
/// </remarks>
internal static class Twins
{
    public const int None = -1;

    /// <summary>For each vertex, the first vertex of its set of twins if that is an earlier one, and otherwise <see cref="None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Firsts(IncidenceGraph graph)
    {
        (IncidenceLists incidences, long[] colours) = graph;
        ulong[] hashes = new ulong[graph.VertexCount];
        int[] firsts = new int[graph.VertexCount];

        // Each vertex that is first in its set stands in the first slot that was empty from its hash on.
        int[] slots = new int[BitOperations.RoundUpToPowerOf2((uint)(2 * graph.VertexCount) + 1)];
        Array.Fill(slots, None);
        for (int vertex = 0; vertex < firsts.Length; vertex++)
        {
            ulong hash = (ulong)colours[vertex];
            foreach (long incidence in incidences[vertex])
            {
                hash += Incidence.Hash((ulong)incidence);
            }

            hashes[vertex] = hash;
            int slot = (int)(Incidence.Hash(hash) >> 32) & (slots.Length - 1);
            while (slots[slot] is int other and not None && (hashes[other] != hash || !AreUnjoinedTwins(graph, vertex, other)))
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            firsts[vertex] = slots[slot];
            if (firsts[vertex] != None)
            {
                continue;
            }

            slots[slot] = vertex;
            foreach (long edge in incidences[vertex])
            {
                int other = Incidence.Neighbour(edge);
                long edgeBack = Incidence.Redirect(edge, vertex);
                bool mayBeFirst = other < vertex && hash - Incidence.Hash((ulong)edge) == hashes[other] - Incidence.Hash((ulong)edgeBack);
                if (mayBeFirst && firsts[other] == None && AreJoinedTwins(graph, vertex, edge))
                {
                    firsts[vertex] = other;
                    break;
                }
            }
        }

        return firsts;
    }

    private static bool AreUnjoinedTwins(IncidenceGraph graph, int vertex, int other) =>
        graph.Colours[vertex] == graph.Colours[other] && graph.Incidences[vertex].SequenceEqual(graph.Incidences[other]);

    /// <summary>Whether the ends of an edge are twins: it looks the same from both, and their other incidences are equal.</summary>
    private static bool AreJoinedTwins(IncidenceGraph graph, int vertex, long edge)
    {
        int other = Incidence.Neighbour(edge);
        long[] expected = [.. graph.Incidences[vertex]];
        expected.AsSpan().Replace(edge, Incidence.Redirect(edge, vertex));
        IncidenceLists.Sort(expected);
        return graph.Colours[vertex] == graph.Colours[other] && graph.Incidences[other].SequenceEqual(expected);
    }
}
