namespace ExactSymId.Verifier;

/// <summary>
/// Proves that invertible matrices generate a finite group, by listing the orbits of some seed vectors. If the list ends and spans
/// the space, every element permutes it and is determined by that permutation. If it does not end, a limit stops the check.
/// </summary>
internal static class Finiteness
{
    private static readonly EqualityComparer<Exact[]> SameVector =
        EqualityComparer<Exact[]>.Create((a, b) => a.AsSpan().SequenceEqual(b), vector => vector.Aggregate(0, HashCode.Combine));

    public static void Check(ExactField field, int dimension, Exact[][][] generators, Node seeds, ResidueMap<double> residues)
    {
        List<Exact[]> orbits = [.. seeds.Items().Select(seed => field.Read(seed, dimension))];
        var seen = new HashSet<Exact[]>(orbits, SameVector);
        var span = new Echelon<double>(residues.Field, dimension);

        // An image is a combination of the generator's columns, which costs little when the vector is sparse.
        Exact[][][] columnsOfGenerators = Array.ConvertAll(generators, generator => Matrix.FromColumns(generator, dimension));

        // Under an infinite group the entries usually grow, which ends the search long before the list is too long.
        IEnumerable<Exact> input = generators.SelectMany(rows => rows).Concat(orbits).SelectMany(row => row);
        long maxBits = 1024 + (8 * dimension * input.Select(x => x.Bits).DefaultIfEmpty().Max());
        double size = 0;
        for (int next = 0; next < orbits.Count; next++)
        {
            Exact[] vector = orbits[next];
            Limit(vector.Max(x => x.Bits), maxBits, "The group may be infinite: the number of bits in an entry of an orbit");
            if (span.Rank < dimension)
            {
                span.Add(residues.Of(vector));
            }

            foreach (Exact[][] columns in columnsOfGenerators)
            {
                Exact[] image = field.Combine(vector, columns, dimension);
                if (seen.Add(image))
                {
                    size += SizeInMemory(image);
                    Limit(size, 1 << 24, "The group may be infinite: the size of the seeds' orbits");
                    orbits.Add(image);
                }
            }
        }

        seeds.Check(span.Rank == dimension, "have orbits that do not span the space modulo the prime");
    }

    private static long SizeInMemory(Exact[] vector) => 8 + vector.Sum(x => 1 + ((x.Terms?.Length ?? 0) * (1 + (x.Bits / 256))));
}
