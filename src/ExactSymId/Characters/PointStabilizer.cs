using ExactSymId.Groups;

namespace ExactSymId.Characters;

/// <summary>The subgroup that fixes some points, with its orbits on the others, as a <see cref="ConjugacyTree"/> needs them.</summary>
internal sealed class PointStabilizer
{
    public PointStabilizer(int degree, IReadOnlyList<Permutation> generators, BigInteger order)
    {
        Generators = generators;
        Order = order;

        // Short orbits come last and so have the higher colours, which keeps a descent inside a block that it has entered.
        Orbits = [.. Groups.Orbits.Of(degree, generators).Where(orbit => orbit.Length > 1).OrderBy(orbit => -orbit.Length)];
        OrbitOf = new int[degree];
        Array.Fill(OrbitOf, -1);
        for (int k = 0; k < Orbits.Count; k++)
        {
            foreach (int point in Orbits[k])
            {
                OrbitOf[point] = k;
            }
        }

        int[] all = Permutation.Range(degree);
        Moved = Array.FindAll(all, point => OrbitOf[point] >= 0);
        Fixed = Array.FindAll(all, point => OrbitOf[point] < 0);
        Edges = new (Transversal, PointStabilizer)?[Orbits.Count];
    }

    public IReadOnlyList<Permutation> Generators { get; }

    public BigInteger Order { get; }

    /// <summary>The orbits of more than one point.</summary>
    public List<int[]> Orbits { get; }

    /// <summary>Each point's orbit, and −1 for a fixed point.</summary>
    public int[] OrbitOf { get; }

    public int[] Moved { get; }

    public int[] Fixed { get; }

    public bool IsTrivial => Moved.Length == 0;

    /// <summary>For each orbit, a transversal and the stabiliser of its first point, once they have been needed.</summary>
    public (Transversal, PointStabilizer)?[] Edges { get; }
}
