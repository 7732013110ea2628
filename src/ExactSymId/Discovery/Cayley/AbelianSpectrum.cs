namespace ExactSymId.Discovery;

/// <summary>
/// The gaps of a connected Cayley graph of an abelian group (proofs/cayley.md). Each character χ of the group is an eigenvector,
/// and its eigenvalue is the mean of Re χ(s) over the given elements s. So all eigenvalues are summed directly, in doubles,
/// in a way whose relative error is known.
/// </summary>
internal static class AbelianSpectrum
{
    /// <summary>A sum that is not zero is above 2^-40, so as a double it is a whole multiple of 2 to minus this.</summary>
    private const int SumBits = 100;

    /// <summary>Relative errors are counted in units of 2 to minus this.</summary>
    private const int ErrorBits = 52;

    /// <summary>The units of error in one squared sine, with room to spare. Each addition brings one more.</summary>
    private const int SineError = 100;

    /// <summary>So many terms of Taylor's series leave an error below 10^-25.</summary>
    private const int SineTerms = 14;

    /// <summary>Bounds on 1 − λ₂, and on 1 + λ for the least eigenvalue λ.</summary>
    public static (SpectralGap Top, SpectralGap Bottom) Gaps(Adjacency graph)
    {
        int n = graph.Order;
        double[] squaredSines = [.. Enumerable.Range(0, n + 1).Select(j => SineSquared(Math.PI * j / (2 * n)))];
        double[] top = new double[n];
        double[] bottom = new double[n];
        var characters = AbelianCharacters.Of(graph);
        foreach ((int[] targets, int weight) in graph.Edges)
        {
            // With χ(s) = exp(2iθ), use 1 − cos 2θ = 2 sin² θ and 1 + cos 2θ = 2 cos² θ, so that nothing cancels.
            int[] exponents = characters.ExponentsAt(element: targets[0]);
            for (int character = 0; character < n; character++)
            {
                // θ is this many times π/2n away from π/2.
                int distance = Math.Abs(n - (2 * exponents[character]));
                top[character] += weight * squaredSines[n - distance];
                bottom[character] += weight * squaredSines[distance];
            }
        }

        return (LeastGap(graph, top), LeastGap(graph, bottom));
    }

    /// <summary>A character's gap is 2·sum/N, or 4·sum/2N. The first character is the trivial one, which does not count.</summary>
    private static SpectralGap LeastGap(Adjacency graph, double[] sums)
    {
        BigInteger numerator = 4 * new BigInteger(Math.ScaleB(sums.Skip(1).Min(), SumBits));
        BigInteger denominator = (BigInteger)graph.Valency << (SumBits + ErrorBits);
        long error = graph.Edges.Length + SineError;
        var lower = new GapBound(numerator * ((1L << ErrorBits) - error), denominator);
        var upper = new GapBound(numerator * ((1L << ErrorBits) + error), denominator);
        return SpectralGap.Between([lower], [upper]);
    }

    /// <summary>By Taylor's series on [0, π/2], as the framework's sine promises no bound on its error.</summary>
    private static double SineSquared(double x)
    {
        double series = 1;
        for (int k = SineTerms; k > 0; k--)
        {
            series = 1 - (x * x / (2 * k * ((2 * k) + 1)) * series);
        }

        double sine = x * series;
        return sine * sine;
    }
}
