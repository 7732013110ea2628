using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ExactSymId.Verifier;

/// <summary>
/// The matrix product modulo a prime p below 2^23, arranged so that the vector unit is kept busy. Large ranks spend their time here.
/// A product of two residues is below 2^46, so a residue and <see cref="Depth"/> products sum to less than 2^53 − p. Doubles hold
/// every such whole number, so nothing is rounded, and a sum is reduced only once for so many terms.
/// </summary>
internal static class ResidueProduct
{
    private const int Depth = 120;

    /// <summary>A tile of the result, whose sums stay in registers, has so many rows and so many vectors in a row.</summary>
    private const int TileRows = 4, TileVectors = 3;

    /// <summary>One task does a band of the result with at most so many rows and columns.</summary>
    private const int BandRows = 256, BandColumns = 1536;

    /// <summary>Fewer multiplications than this are not worth a second thread.</summary>
    private const double LeastShared = 4e6;

    private static int TileColumns => TileVectors * Vector<double>.Count;

    /// <summary>c += a·b, in the first so many columns of b and c.</summary>
    public static void Accumulate(double prime, double[][] c, double[][] a, double[][] b, int columns)
    {
        int bandsAcross = (columns + BandColumns - 1) / BandColumns;
        int bands = (c.Length + BandRows - 1) / BandRows * bandsAcross;
        int threads = (double)c.Length * b.Length * columns < LeastShared ? 1 : Environment.ProcessorCount;
        void DoBand(int band)
        {
            (int down, int across) = Math.DivRem(band, bandsAcross);
            Range rows = (down * BandRows)..Math.Min(c.Length, (down + 1) * BandRows);
            AccumulateBand(prime, c[rows], a[rows], b, across * BandColumns, Math.Min(columns, (across + 1) * BandColumns));
        }

        if (threads > 1 && bands > 1)
        {
            Parallel.For(0, bands, new ParallelOptions { MaxDegreeOfParallelism = threads }, DoBand);
            return;
        }

        for (int band = 0; band < bands; band++)
        {
            DoBand(band);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AccumulateBand(double prime, double[][] c, double[][] a, double[][] b, int firstColumn, int endColumn)
    {
        // The parts of a and b that a tile reads are first copied into the order of reading. What lies past an edge is never written back.
        int tiles = (c.Length + TileRows - 1) / TileRows;
        int mostTerms = Math.Min(Depth, b.Length);
        double[] left = new double[tiles * mostTerms * TileRows];
        double[] right = new double[mostTerms * TileColumns];
        var sums = new Vector<double>[TileRows * TileVectors];
        for (int firstTerm = 0; firstTerm < b.Length; firstTerm += Depth)
        {
            int terms = Math.Min(Depth, b.Length - firstTerm);
            for (int i = 0; i < c.Length; i++)
            {
                ReadOnlySpan<double> source = a[i].AsSpan(firstTerm, terms);
                int start = (i / TileRows * terms * TileRows) + (i % TileRows);
                for (int k = 0; k < source.Length; k++)
                {
                    left[start + (k * TileRows)] = source[k];
                }
            }

            for (int column = firstColumn; column < endColumn; column += TileColumns)
            {
                int width = Math.Min(TileColumns, endColumn - column);
                for (int k = 0; k < terms; k++)
                {
                    b[firstTerm + k].AsSpan(column, width).CopyTo(right.AsSpan(k * TileColumns));
                }

                for (int row = 0; row < c.Length; row += TileRows)
                {
                    SumTile(left.AsSpan(row * terms, terms * TileRows), MemoryMarshal.Cast<double, Vector<double>>(right), sums);
                    for (int i = 0; i < TileRows && row + i < c.Length; i++)
                    {
                        AddAndReduce(prime, c[row + i].AsSpan(column, width), sums.AsSpan(i * TileVectors, TileVectors));
                    }
                }
            }
        }
    }

    /// <summary>The sums of one tile, row after row. Each term takes four numbers from the left and three vectors from the right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void SumTile(ReadOnlySpan<double> left, ReadOnlySpan<Vector<double>> right, Vector<double>[] sums)
    {
        Vector<double> s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default;
        Vector<double> s6 = default, s7 = default, s8 = default, s9 = default, s10 = default, s11 = default;
        while (left.Length >= TileRows && right.Length >= TileVectors)
        {
            Vector<double> b0 = right[0], b1 = right[1], b2 = right[2];
            var factor = new Vector<double>(left[0]);
            s0 = Vector.MultiplyAddEstimate(factor, b0, s0);
            s1 = Vector.MultiplyAddEstimate(factor, b1, s1);
            s2 = Vector.MultiplyAddEstimate(factor, b2, s2);
            factor = new Vector<double>(left[1]);
            s3 = Vector.MultiplyAddEstimate(factor, b0, s3);
            s4 = Vector.MultiplyAddEstimate(factor, b1, s4);
            s5 = Vector.MultiplyAddEstimate(factor, b2, s5);
            factor = new Vector<double>(left[2]);
            s6 = Vector.MultiplyAddEstimate(factor, b0, s6);
            s7 = Vector.MultiplyAddEstimate(factor, b1, s7);
            s8 = Vector.MultiplyAddEstimate(factor, b2, s8);
            factor = new Vector<double>(left[3]);
            s9 = Vector.MultiplyAddEstimate(factor, b0, s9);
            s10 = Vector.MultiplyAddEstimate(factor, b1, s10);
            s11 = Vector.MultiplyAddEstimate(factor, b2, s11);
            left = left[TileRows..];
            right = right[TileVectors..];
        }

        (sums[0], sums[1], sums[2]) = (s0, s1, s2);
        (sums[3], sums[4], sums[5]) = (s3, s4, s5);
        (sums[6], sums[7], sums[8]) = (s6, s7, s8);
        (sums[9], sums[10], sums[11]) = (s9, s10, s11);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddAndReduce(double prime, Span<double> target, ReadOnlySpan<Vector<double>> sums)
    {
        // The estimated quotient is off by at most 1, so one correction either way gives the residue.
        var p = new Vector<double>(prime);
        var reciprocal = new Vector<double>(1 / prime);
        Span<Vector<double>> whole = MemoryMarshal.Cast<double, Vector<double>>(target);
        for (int j = 0; j < whole.Length; j++)
        {
            Vector<double> total = whole[j] + sums[j];
            Vector<double> rest = total - (Vector.Floor(total * reciprocal) * p);
            rest += p & Vector.LessThan<double>(rest, Vector<double>.Zero);
            whole[j] = rest - (p & Vector.GreaterThanOrEqual<double>(rest, p));
        }

        ReadOnlySpan<double> singles = MemoryMarshal.Cast<Vector<double>, double>(sums);
        for (int j = whole.Length * Vector<double>.Count; j < target.Length; j++)
        {
            target[j] = (long)(target[j] + singles[j]) % (long)prime;
        }
    }
}
