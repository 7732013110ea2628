using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace ExactSymId.LinearAlgebra;

// The same product for a prime below 2^23, on a processor whose adders work beside its multipliers and would otherwise stand idle.
// Winograd's identity trades a multiplication for two additions:
//
//     a₀·b₀ + a₁·b₁ = (a₀ + b₁)·(a₁ + b₀) − a₀·a₁ − b₀·b₁.
//
// The last two terms are the corrections. One depends only on the row of A and the other only on the column of B, so each is summed
// once, while packing. Of every three products two are paired so and the third is plain. That makes two additions and two
// multiplications for three products, and keeps both kinds of unit equally busy.
//
// The inner index is packed in groups of three vectors' length. A lane of the first vector is paired with the same lane of the second.
// A panel of B stays in the first-level cache, while the tiles' rows of A stream past it from the second.
internal static unsafe partial class ProductKernel<TLanes, TVector>
{
    /// <summary>A tile has this many rows, each of two vectors. More would not fit 16 registers.</summary>
    private const int PairedRows = 4;

    /// <summary>The tiles whose rows of A are packed at once.</summary>
    private const int TilesPerBand = 24;

    [ThreadStatic]
    private static double[]? pairedScratch;

    /// <summary>c += sign·a·b, for at most <see cref="ModProduct.PairedColumns"/> columns.</summary>
    [MethodImpl(Hot)]
    private static void AccumulatePaired(uint prime, ModBlock c, ModBlock a, ModBlock b, int sign)
    {
        const int BandRows = TilesPerBand * PairedRows;
        pairedScratch ??= GC.AllocateUninitializedArray<double>((ModProduct.PairedDepth + 1) * (ModProduct.PairedColumns + BandRows + 1));

        // The inner index is cut into nearly equal steps, each of whole groups.
        int groupLength = 3 * Width;
        int steps = ModProduct.Ceiling(a.Columns, ModProduct.PairedDepth);
        int step = ModProduct.Ceiling(a.Columns, steps * groupLength) * groupLength;
        double reciprocal = 1.0 / prime;
        bool* isNonzero = stackalloc bool[TilesPerBand];
        fixed (uint* cFirst = c.Extent, aFirst = a.Extent, bFirst = b.Extent)
        fixed (double* scratch = pairedScratch)
        {
            var tile = (TVector*)(((nint)scratch + CacheLineBytes - 1) & ~(CacheLineBytes - 1));
            double* rowCorrections = (double*)(tile + (PairedRows * TileStride));
            var band = (TVector*)(rowCorrections + BandRows);
            TVector* panels = band + (BandRows * ModProduct.PairedDepth / Width);
            for (int k = 0; k < a.Columns; k += step)
            {
                int count = Math.Min(step, a.Columns - k);
                int groups = ModProduct.Ceiling(count, groupLength);
                int vectorsPerTile = 3 * PairedRows * groups;

                // Rows of A that are zero here are skipped, and B is packed only if some are not.
                bool packed = false;
                for (int top = 0; top < c.Rows; top += BandRows)
                {
                    Work.Checkpoint();
                    int rows = Math.Min(BandRows, c.Rows - top);
                    bool anyNonzero = false;
                    for (int t = 0, i = 0; i < rows; t++, i += PairedRows)
                    {
                        uint* source = aFirst + ((top + i) * a.Stride) + k;
                        int height = Math.Min(PairedRows, rows - i);
                        isNonzero[t] = PackPairedRows(prime, source, a.Stride, height, count, band + (t * vectorsPerTile), rowCorrections + i);
                        anyNonzero |= isNonzero[t];
                    }

                    if (anyNonzero && !packed)
                    {
                        PackPairedPanels(prime, bFirst + (k * b.Stride), b.Stride, count, c.Columns, panels);
                        packed = true;
                    }

                    TVector* panel = panels;
                    for (int j = 0; anyNonzero && j < c.Columns; j += 2 * Width, panel += PanelLength(groups))
                    {
                        int width = Math.Min(2 * Width, c.Columns - j);
                        for (int t = 0, i = 0; i < rows; t++, i += PairedRows)
                        {
                            if (isNonzero[t])
                            {
                                uint* target = cFirst + ((top + i) * c.Stride) + j;
                                Prefetch(target, c.Stride);
                                PairedTile((double*)(band + (t * vectorsPerTile)), rowCorrections + i, panel, groups, tile);
                                if (i + PairedRows <= rows && width == 2 * Width)
                                {
                                    AddWholeTile(prime, reciprocal, tile, sign, target, c.Stride);
                                }
                                else
                                {
                                    AddTile(prime, tile, sign, target, c.Stride, Math.Min(PairedRows, rows - i), width);
                                }
                            }
                        }
                    }
                }
            }
        }
    }

    /// <summary>The vectors of a panel: two of corrections, and two for each inner index.</summary>
    [MethodImpl(Inline)]
    private static int PanelLength(int groups) => 2 + (2 * 3 * Width * groups);

    /// <summary>Starts to fetch a tile of C, so that it has arrived when its sums are ready. A hint past the end of C is harmless.</summary>
    [MethodImpl(Inline)]
    private static void Prefetch(uint* target, int stride)
    {
        if (Sse.IsSupported)
        {
            uint* rowEnd = target + (2 * Width) - 1;
            Sse.Prefetch0(rowEnd);
            Sse.Prefetch0(rowEnd + stride);
            Sse.Prefetch0(rowEnd + (2 * stride));
            Sse.Prefetch0(rowEnd + (3 * stride));
        }
    }

    /// <summary>
    /// Converts the rows of one tile, so that each group holds three vectors of each row in turn, and finds the rows' corrections −Σ a₀·a₁.
    /// Returns false if the rows are zero. Missing rows and entries are filled with zeros.
    /// </summary>
    [MethodImpl(Hot)]
    private static bool PackPairedRows(uint prime, uint* source, int stride, int height, int count, TVector* packed, double* corrections)
    {
        bool any = false;
        for (int i = 0; i < height && !any; i++)
        {
            any = new ReadOnlySpan<uint>(source + (i * stride), count).ContainsAnyExcept(0u);
        }

        TVector reciprocal = TLanes.Broadcast(1.0 / prime), negated = TLanes.Broadcast(-(double)prime);
        for (int i = 0; any && i < PairedRows; i++, source += stride)
        {
            int length = i < height ? count : 0;
            TVector* target = packed + (3 * i);
            TVector pairProducts = default;
            for (int k = 0; k < count; k += 3 * Width, target += 3 * PairedRows)
            {
                TVector first = Centre(Load(source + k, length - k), reciprocal, negated);
                TVector second = Centre(Load(source + k + Width, length - k - Width), reciprocal, negated);
                target[0] = first;
                target[1] = second;
                target[2] = Centre(Load(source + k + (2 * Width), length - k - (2 * Width)), reciprocal, negated);
                pairProducts = Mad(first, second, pairProducts);
            }

            corrections[i] = -TLanes.Sum(pairProducts);
        }

        return any;
    }

    /// <summary>Converts a block of B into panels. Each starts with its columns' corrections −Σ b₀·b₁, and then holds its rows by threes.</summary>
    [MethodImpl(Hot)]
    private static void PackPairedPanels(uint prime, uint* source, int stride, int count, int columns, TVector* panels)
    {
        TVector reciprocal = TLanes.Broadcast(1.0 / prime), negated = TLanes.Broadcast(-(double)prime);
        int panelLength = PanelLength(ModProduct.Ceiling(count, 3 * Width));
        nint toNextThird = (nint)Width * stride;
        for (int k = 0; k < count; k += 3 * Width)
        {
            for (int vector = 0; vector < 2 * ModProduct.Ceiling(columns, 2 * Width); vector++)
            {
                TVector* correction = panels + ((vector >> 1) * panelLength) + (vector & 1);
                TVector* target = correction + 2 + (2 * k);
                int available = columns - (vector * Width);
                uint* from = source + (k * stride) + (vector * Width);
                TVector pairProducts = default;
                for (int row = k; row < k + Width; row++, from += stride, target += 6)
                {
                    TVector first = Centre(Load(from, row < count ? available : 0), reciprocal, negated);
                    TVector second = Centre(Load(from + toNextThird, row + Width < count ? available : 0), reciprocal, negated);
                    target[0] = first;
                    target[2] = second;
                    target[4] = Centre(Load(from + (2 * toNextThird), row + (2 * Width) < count ? available : 0), reciprocal, negated);
                    pairProducts = Mad(first, second, pairProducts);
                }

                *correction = Mad(pairProducts, TLanes.Broadcast(-1), k == 0 ? default : *correction);
            }
        }
    }

    /// <summary>What <see cref="AddTile"/> does, without its loops, for a tile that lies wholly inside C.</summary>
    [MethodImpl(Hot)]
    private static void AddWholeTile(uint prime, double reciprocalOfPrime, TVector* tile, int sign, uint* target, int stride)
    {
        TVector reciprocal = TLanes.Broadcast(reciprocalOfPrime), negated = TLanes.Broadcast(-(double)prime);
        TVector factor = TLanes.Broadcast(sign);
        for (TVector* end = tile + (PairedRows * TileStride); tile < end; tile += TileStride, target += stride)
        {
            TVector left = Mad(tile[0], factor, TLanes.LoadResidues(target));
            TVector right = Mad(tile[1], factor, TLanes.LoadResidues(target + Width));
            TLanes.StoreResidues(target, Centre(left, reciprocal, negated), prime);
            TLanes.StoreResidues(target + Width, Centre(right, reciprocal, negated), prime);
        }
    }

    [MethodImpl(Inline)]
    private static TVector Add(TVector a, TVector b) => TLanes.Add(a, b);

    // The product of four packed rows and a panel. The sum cij is vector j of row i, and starts from its corrections.
    //
    // No sum is rounded. A paired product is at most 2^23·2^23. It cancels its corrections, so at any moment a sum consists of at most
    // as many products of two centred residues as the depth, and 384·2^22·2^22 = 1.5·2^52.
    [MethodImpl(Hot)]
    private static void PairedTile(double* a, double* rowCorrections, TVector* b, int groups, TVector* tile)
    {
        TVector x = TLanes.Broadcast(rowCorrections[0]);
        TVector c00 = Add(x, b[0]), c01 = Add(x, b[1]);
        x = TLanes.Broadcast(rowCorrections[1]);
        TVector c10 = Add(x, b[0]), c11 = Add(x, b[1]);
        x = TLanes.Broadcast(rowCorrections[2]);
        TVector c20 = Add(x, b[0]), c21 = Add(x, b[1]);
        x = TLanes.Broadcast(rowCorrections[3]);
        TVector c30 = Add(x, b[0]), c31 = Add(x, b[1]);
        b += 2;
        for (; groups > 0; groups--, a += ((3 * PairedRows) - 1) * Width)
        {
            for (double* end = a + Width; a < end; a++, b += 6)
            {
                // The pair. In each row x and y are a₀ and a₁.
                TVector first0 = b[0], first1 = b[1], second0 = b[2], second1 = b[3];
                x = TLanes.Broadcast(a[0]);
                TVector y = TLanes.Broadcast(a[Width]);
                c00 = Mad(Add(x, second0), Add(y, first0), c00);
                c01 = Mad(Add(x, second1), Add(y, first1), c01);
                x = TLanes.Broadcast(a[3 * Width]);
                y = TLanes.Broadcast(a[4 * Width]);
                c10 = Mad(Add(x, second0), Add(y, first0), c10);
                c11 = Mad(Add(x, second1), Add(y, first1), c11);
                x = TLanes.Broadcast(a[6 * Width]);
                y = TLanes.Broadcast(a[7 * Width]);
                c20 = Mad(Add(x, second0), Add(y, first0), c20);
                c21 = Mad(Add(x, second1), Add(y, first1), c21);
                x = TLanes.Broadcast(a[9 * Width]);
                y = TLanes.Broadcast(a[10 * Width]);
                c30 = Mad(Add(x, second0), Add(y, first0), c30);
                c31 = Mad(Add(x, second1), Add(y, first1), c31);

                // The plain product.
                TVector third0 = b[4], third1 = b[5];
                x = TLanes.Broadcast(a[2 * Width]);
                (c00, c01) = (Mad(x, third0, c00), Mad(x, third1, c01));
                x = TLanes.Broadcast(a[5 * Width]);
                (c10, c11) = (Mad(x, third0, c10), Mad(x, third1, c11));
                x = TLanes.Broadcast(a[8 * Width]);
                (c20, c21) = (Mad(x, third0, c20), Mad(x, third1, c21));
                x = TLanes.Broadcast(a[11 * Width]);
                (c30, c31) = (Mad(x, third0, c30), Mad(x, third1, c31));
            }
        }

        (tile[0], tile[1]) = (c00, c01);
        (tile[4], tile[5]) = (c10, c11);
        (tile[8], tile[9]) = (c20, c21);
        (tile[12], tile[13]) = (c30, c31);
    }
}
