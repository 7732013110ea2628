using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>The orbit of a vector modulo a prime, in breadth-first order. It proposes an exact orbit, and proves nothing itself.</summary>
internal sealed class ResidueOrbit
{
    /// <summary>How many vectors are moved by one exact product of matrices.</summary>
    private const int Batch = 512;

    private ResidueOrbit(uint[] seed) => Points = [seed];

    /// <summary>Compares vectors of residues by their entries.</summary>
    public static IEqualityComparer<uint[]> Comparer { get; } = new ResidueComparer();

    public List<uint[]> Points { get; }

    /// <summary>The position of each point's image under each generator, point after point.</summary>
    public List<int> Images { get; } = [];

    /// <summary>The orbit, or null if it has more points than a cap.</summary>
    public static ResidueOrbit? Find(ModMatrix[] generators, uint[] seed, int cap)
    {
        var orbit = new ResidueOrbit(seed);
        Dictionary<uint[], int> positions = new(Comparer) { [seed] = 0 };
        for (int next = 0; next < orbit.Points.Count; next++)
        {
            Work.Checkpoint();
            foreach (ModMatrix generator in generators)
            {
                uint[] image = generator.Apply(orbit.Points[next]);
                if (!positions.TryGetValue(image, out int position))
                {
                    position = orbit.Points.Count;
                    positions.Add(image, position);
                    orbit.Points.Add(image);
                }

                orbit.Images.Add(position);
            }

            if (orbit.Points.Count > cap)
            {
                return null;
            }
        }

        return orbit;
    }

    /// <summary>
    /// The exact orbit of a vector that reduces to the first point; null unless the generators move it exactly as they move this one.
    /// The first image that lands on a point defines its exact vector, and every later one must equal it.
    /// </summary>
    public Cyclotomic[][]? Lift(ExactMatrix[] generators, Cyclotomic[] seed)
    {
        var vectors = new Cyclotomic[Points.Count][];
        vectors[0] = seed;
        int first = 0;
        while (first < vectors.Length)
        {
            Work.Report("Proving the group finite", first, vectors.Length);

            // Take the next run of vectors that are known already. The order is breadth first, so there is at least one.
            int count = 1;
            while (count < Batch && first + count < vectors.Length && vectors[first + count] is not null)
            {
                count++;
            }

            var known = new ExactMatrix(seed.Length, count, (row, column) => vectors[first + column][row]);
            for (int g = 0; g < generators.Length; g++)
            {
                ExactMatrix moved = (generators[g] * known).Transpose();
                for (int k = 0; k < count; k++)
                {
                    int target = Images[((first + k) * generators.Length) + g];
                    vectors[target] ??= moved.Row(k);
                    if (!moved.RowSpan(k).SequenceEqual(vectors[target]))
                    {
                        return null;
                    }
                }
            }

            first += count;
        }

        return vectors;
    }

    private sealed class ResidueComparer : IEqualityComparer<uint[]>
    {
        public bool Equals(uint[]? x, uint[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(uint[] obj)
        {
            ulong hash = 0;
            foreach (uint entry in obj)
            {
                hash = (hash + entry) * 0x9E3779B97F4A7C15;
            }

            return (int)(hash >> 32);
        }
    }
}
