using Entry = (int Coordinate, ExactSymId.Verifier.Exact Value);

namespace ExactSymId.Verifier;

/// <summary>Distinct vectors that span the space, each as its nonzero entries, and how each generator of a group permutes them.</summary>
internal sealed record PointAction(List<Entry[]> Points, int[][] Generators);

/// <summary>
/// Proves that invertible matrices generate a finite group, by listing the orbits of some seed vectors. If the list ends and spans
/// the space, every element permutes it and is determined by that permutation. If it does not end, a limit stops the check.
/// </summary>
internal static class Finiteness
{
    private static readonly EqualityComparer<Entry[]> SameVector =
        EqualityComparer<Entry[]>.Create((a, b) => a.AsSpan().SequenceEqual(b), vector => vector.Aggregate(0, HashCode.Combine));

    public static PointAction Check(ExactField field, int dimension, Exact[][][] generators, Node seeds, ResidueMap<double> residues, int mostPoints = int.MaxValue)
    {
        List<Entry[]> orbits = [.. seeds.Items().Select(seed => NonzeroEntries(field.Read(seed, dimension))).Distinct(SameVector)];
        Dictionary<Entry[], int> numbers = orbits.Index().ToDictionary(seed => seed.Item, seed => seed.Index, SameVector);
        Entry[][][] columns = Array.ConvertAll(generators, g => Array.ConvertAll(Matrix.FromColumns(g, dimension), NonzeroEntries));
        List<int>[] images = Array.ConvertAll(generators, _ => new List<int>());
        var span = new Echelon<double>(residues.Field, dimension);

        // Under an infinite group the entries usually grow, which ends the search long before the list is too long.
        long maxBits = 1024 + (8 * dimension * columns.SelectMany(g => g).Concat(orbits).Select(MostBits).DefaultIfEmpty().Max());
        double size = 0;
        for (int next = 0; next < orbits.Count; next++)
        {
            Entry[] vector = orbits[next];
            Limit(MostBits(vector), maxBits, "The group may be infinite: the number of bits in an entry of an orbit");
            if (span.Rank < dimension)
            {
                span.Add(Reduce(vector, dimension, residues));
            }

            foreach ((Entry[][] generator, List<int> ofGenerator) in columns.Zip(images))
            {
                Entry[] image = Apply(field, generator, vector);
                if (!numbers.TryGetValue(image, out int number))
                {
                    size += SizeInMemory(image);
                    Limit(size, 1 << 25, "The group may be infinite: the size of the seeds' orbits");
                    Limit(orbits.Count + 1, Math.Min(mostPoints, 1 << 20), "The group may be infinite: the number of vectors in the seeds' orbits");
                    numbers[image] = number = orbits.Count;
                    orbits.Add(image);
                }

                ofGenerator.Add(number);
            }
        }

        seeds.Check(span.Rank == dimension, "have orbits that do not span the space modulo the prime");
        return new PointAction(orbits, Array.ConvertAll(images, list => list.ToArray()));
    }

    /// <summary>A vector modulo a prime, with all its coordinates.</summary>
    public static double[] Reduce(Entry[] vector, int dimension, ResidueMap<double> residues)
    {
        double[] reduced = new double[dimension];
        Array.ForEach(vector, entry => reduced[entry.Coordinate] = residues.Of(entry.Value));
        return reduced;
    }

    private static Entry[] NonzeroEntries(Exact[] vector) => [.. vector.Index().Where(entry => entry.Item.Terms is not null)];

    private static Entry[] Apply(ExactField field, Entry[][] columns, Entry[] vector)
    {
        field.Budget.Spend(Budget.Step);
        Dictionary<int, Exact> image = [];
        foreach ((int column, Exact factor) in vector)
        {
            foreach ((int row, Exact value) in columns[column])
            {
                image[row] = field.Multiply(value, factor, plus: image.GetValueOrDefault(row));
            }
        }

        return [.. image.Where(entry => entry.Value.Terms is not null).OrderBy(entry => entry.Key).Select(entry => (entry.Key, entry.Value))];
    }

    private static long MostBits(Entry[] vector) => vector.Select(entry => entry.Value.Bits).DefaultIfEmpty().Max();

    private static long SizeInMemory(Entry[] vector) => 8 + vector.Sum(entry => 1 + (entry.Value.Terms!.Length * (1 + (entry.Value.Bits / 256))));
}
