namespace ExactSymId.Verifier;

/// <summary>
/// The equivariant maps on the waves modulo p, under matrices that need not be monomial (proofs/fourier.md). A map has a vector of
/// coefficients at each wave. If wave k at gx is s times wave l at x, equivariance says that the vector at l is s·g⁻¹ times that at k.
/// So the vector at one wave fixes the map on its whole orbit, and it may be any vector for which all paths to each wave agree.
/// </summary>
internal static class WaveMaps
{
    /// <summary>A basis of the maps as columns, with a row for each candidate of the waves' section.</summary>
    public static double[][] Basis(SmallField field, Element<double>[] generators, OrbitSums sums, Section section)
    {
        double[][][] inverses = Array.ConvertAll(generators, g => field.Inverse(g.Matrix, "A generator is singular modulo the prime."));
        HashSet<int> seen = [];
        List<double[]> maps = [];

        // The waves are the variables after the coordinates.
        foreach (int wave in Enumerable.Range(sums.Width, generators[0].Waves.Length))
        {
            if (!seen.Contains(wave))
            {
                Orbit orbit = Follow(field, generators, inverses, wave);
                seen.UnionWith(orbit.Waves);
                maps.AddRange(MapsOn(field, orbit, sums, section));
            }
        }

        return Matrix.FromColumns([.. maps], section.Count);
    }

    private static Orbit Follow(SmallField field, Element<double>[] generators, double[][][] inverses, int first)
    {
        int dimension = inverses[0].Length;
        var orbit = new Orbit([first], new() { [first] = field.Identity(dimension) }, new Echelon<double>(field, dimension));
        for (int next = 0; next < orbit.Waves.Count; next++)
        {
            Budget.Table((double)orbit.Waves.Count * dimension * dimension);
            int wave = orbit.Waves[next];
            foreach ((Element<double> g, double[][] inverse) in generators.Zip(inverses))
            {
                (int image, int sign) = g.Waves[wave - dimension];
                double[][] transport = field.Product(inverse, orbit.Transports[wave]);
                if (sign < 0)
                {
                    transport = Array.ConvertAll(transport, row => Array.ConvertAll(row, field.Negate));
                }

                if (orbit.Transports.TryAdd(image, transport))
                {
                    orbit.Waves.Add(image);
                }

                // This path and the first one to the same wave must give the same vector.
                double[][] known = orbit.Transports[image];
                orbit.Conditions.AddAll(transport.Zip(known, (row, knownRow) => field.Combine([1, field.Prime - 1], [row, knownRow], dimension)));
            }
        }

        return orbit;
    }

    /// <summary>One map for each basis vector that meets the conditions, as its coefficients on the candidates.</summary>
    private static double[][] MapsOn(SmallField field, Orbit orbit, OrbitSums sums, Section section)
    {
        int count = orbit.Conditions.Nullity;
        double[][] atFirstWave = orbit.Conditions.KernelBasis();
        field.Budget.Hold(2.0 * count * section.Count);
        double[][] maps = Matrix.Zero<double>(count, section.Count);
        foreach (int wave in orbit.Waves)
        {
            double[][] atWave = field.Product(orbit.Transports[wave], atFirstWave);
            int monomial = sums.Support.IndexOf(Monomial.OfWave(wave));
            for (int i = 0; i < sums.Width; i++)
            {
                // The coefficient of a candidate can be read at any of its terms of weight 1.
                (int candidate, int weight) = sums[monomial, i];
                if (candidate == OrbitSums.Vanishes || weight != 1)
                {
                    continue;
                }

                for (int j = 0; j < count; j++)
                {
                    maps[j][candidate - section.First] = atWave[i][j];
                }
            }
        }

        return maps;
    }

    /// <summary>
    /// The waves of an orbit; for each, the matrix that takes a map's vector at the first wave to its vector there;
    /// and the linear conditions on the vector at the first wave.
    /// </summary>
    private sealed record Orbit(List<int> Waves, Dictionary<int, double[][]> Transports, Echelon<double> Conditions);
}
