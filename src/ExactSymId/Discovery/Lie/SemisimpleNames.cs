namespace ExactSymId.Discovery;

/// <summary>
/// Names a real semisimple Lie algebra by elimination. It is a direct sum of simple ones, which are classified, and its dimension,
/// its rank and the number of negative squares in its Killing form are the sums of theirs. A name is given if only one sum has the right three.
/// </summary>
internal static class SemisimpleNames
{
    /// <summary>The table leaves out f4 and the larger exceptional algebras, which have at least this dimension and need so many coordinates.</summary>
    private const int UnlistedDimension = 52, UnlistedCoordinates = 26;

    /// <summary>The only direct sum with these invariants whose summands can all act on so many real coordinates; null if there are several.</summary>
    public static string? Find(int dimension, int rank, int compactDimension, int coordinates)
    {
        if (dimension >= UnlistedDimension && coordinates >= UnlistedCoordinates)
        {
            return null;
        }

        Simple[] table = [.. Table(rank).Where(simple => simple.LeastCoordinates <= coordinates).OrderByDescending(simple => simple.Dimension)];
        IEnumerable<string> Sums(int first, int dimensionLeft, int rankLeft, int compactLeft, int coordinatesLeft)
        {
            if (dimensionLeft <= 0 || rankLeft <= 0 || compactLeft <= 0)
            {
                return (dimensionLeft, rankLeft, compactLeft) == (0, 0, 0) ? [""] : [];
            }

            Work.Checkpoint();
            return
                from index in Enumerable.Range(first, table.Length - first)
                let simple = table[index]
                where simple.CoordinatesInSum <= coordinatesLeft
                from rest in Sums(
                    index, dimensionLeft - simple.Dimension, rankLeft - simple.Rank, compactLeft - simple.CompactDimension, coordinatesLeft - simple.CoordinatesInSum)
                select rest.Length == 0 ? simple.Name : $"{simple.Name} + {rest}";
        }

        return Sums(0, dimension, rank, compactDimension, coordinates).Take(2).ToArray() is [string only] ? only : null;
    }

    /// <summary>Each simple real Lie algebra up to a rank once, under one of its names.</summary>
    private static IEnumerable<Simple> Table(int maxRank) =>
        from rank in Enumerable.Range(1, maxRank)
        from family in new[] { TypeA(rank), TypeB(rank), TypeC(rank), TypeD(rank), TypeG(rank) }
        from simple in family
        select simple;

    private static IEnumerable<Simple> TypeA(int rank)
    {
        int n = rank + 1;
        int dimension = (n * n) - 1;
        yield return new Simple($"sl({n},R)", dimension, rank, Pairs(n), n);
        yield return Complex(n == 2 ? "so(1,3)" : $"sl({n},C)", dimension, rank, n);
        if (n == 2)
        {
            yield return new Simple("so(3)", dimension, rank, dimension, 3);
        }
        else if (n == 4)
        {
            // These are su(4), sl(2,H) and su(2,2). The form so(3,3) is sl(4,R).
            foreach (Simple form in Orthogonal(6).Take(3))
            {
                yield return form;
            }

            yield return new Simple("su(1,3)", dimension, rank, 9, 8);
        }
        else
        {
            for (int p = 0; 2 * p <= n; p++)
            {
                yield return new Simple(Indefinite("su", p, n - p), dimension, rank, (p * p) + ((n - p) * (n - p)) - 1, 2 * n);
            }

            if (n % 2 == 0)
            {
                yield return new Simple($"sl({n / 2},H)", dimension, rank, Pairs(n + 1), 2 * n);
            }
        }
    }

    /// <summary>At rank 2 this type is also C, and so(2,3) is sp(4,R), which acts on four coordinates.</summary>
    private static IEnumerable<Simple> TypeB(int rank) => rank switch
    {
        1 => [],
        2 => [.. Orthogonal(5).Take(2), new Simple("sp(4,R)", 10, rank, 4, 4), Complex("sp(4,C)", 10, rank, 4)],
        _ => [.. Orthogonal((2 * rank) + 1), Complex($"so({(2 * rank) + 1},C)", Pairs((2 * rank) + 1), rank, (2 * rank) + 1)],
    };

    private static IEnumerable<Simple> TypeC(int rank)
    {
        int dimension = Pairs((2 * rank) + 1);
        Simple Quaternionic(int p) =>
            new(Indefinite("usp", 2 * p, 2 * (rank - p)), dimension, rank, Pairs((2 * p) + 1) + Pairs((2 * (rank - p)) + 1), 4 * rank);
        return rank < 3 ? [] :
        [
            new Simple($"sp({2 * rank},R)", dimension, rank, rank * rank, 2 * rank),
            Complex($"sp({2 * rank},C)", dimension, rank, 2 * rank),
            .. Enumerable.Range(0, (rank / 2) + 1).Select(Quaternionic),
        ];
    }

    /// <summary>At rank 4 the form so*(8) is so(2,6).</summary>
    private static IEnumerable<Simple> TypeD(int rank)
    {
        int n = 2 * rank;
        Simple[] starred = rank > 4 ? [new Simple($"so*({n})", Pairs(n), rank, rank * rank, 2 * n)] : [];
        return rank < 4 ? [] : [.. Orthogonal(n), Complex($"so({n},C)", Pairs(n), rank, n), .. starred];
    }

    private static IEnumerable<Simple> TypeG(int rank) =>
        rank == 2 ? [new Simple("g2", 14, rank, 14, 7), new Simple("g2(2)", 14, rank, 6, 7), Complex("g2(C)", 14, rank, 7)] : [];

    private static IEnumerable<Simple> Orthogonal(int n) =>
        Enumerable.Range(0, (n / 2) + 1).Select(p => new Simple(Indefinite("so", p, n - p), Pairs(n), n / 2, Pairs(p) + Pairs(n - p), n));

    /// <summary>A complex simple algebra, seen as a real one.</summary>
    private static Simple Complex(string name, int dimension, int rank, int coordinates) => new(name, 2 * dimension, 2 * rank, dimension, 2 * coordinates);

    private static string Indefinite(string family, int p, int q) => p == 0 ? $"{family}({q})" : $"{family}({p},{q})";

    /// <summary>The number of pairs among n things, which is the dimension of so(n).</summary>
    private static int Pairs(int n) => n * (n - 1) / 2;

    /// <summary>A simple real Lie algebra.</summary>
    /// <param name="Name">Its name.</param>
    /// <param name="Dimension">Its dimension.</param>
    /// <param name="Rank">The dimension of a Cartan subalgebra.</param>
    /// <param name="CompactDimension">The dimension of a maximal compact subalgebra, which is the number of negative squares in the Killing form.</param>
    /// <param name="LeastCoordinates">It is no algebra of smaller real matrices.</param>
    private sealed record Simple(string Name, int Dimension, int Rank, int CompactDimension, int LeastCoordinates)
    {
        /// <summary>It is no algebra of smaller complex matrices. These sizes add up in a direct sum.</summary>
        public int CoordinatesInSum => Name.StartsWith("g2", StringComparison.Ordinal) ? 7 : (LeastCoordinates + 1) / 2;
    }
}
