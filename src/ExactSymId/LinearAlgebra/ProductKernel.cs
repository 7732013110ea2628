using System.Runtime.CompilerServices;

namespace ExactSymId.LinearAlgebra;

/// <summary>
/// The matrix product C += A·B modulo a prime, in doubles, which processors multiply faster than integers. Every value is an integer of
/// at most 2^53 and so exact; the bounds are proved in proofs/linear-algebra.md.
/// <para>
/// Residues are first centred, that is, moved to between −p/2 and p/2, and packed: copied as doubles in the order in which they will be
/// read. A block of B is packed once, into panels of a few vectors' width, and stays in the second-level cache. Six packed rows of A
/// stay in the first. Their product with one panel is a tile, whose sums stay in registers and are reduced only at the end.
/// </para>
/// </summary>
internal static unsafe partial class ProductKernel<TLanes, TVector>
    where TLanes : struct, ILanes<TVector>
    where TVector : unmanaged
{
    /// <summary>The most products in one sum, which is also the distance between packed rows of A.</summary>
    private const int Depth = ModProduct.BlockSize;

    /// <summary>The rows of a tile, and the vectors that are set aside for each.</summary>
    private const int TileRows = ModProduct.TileRows, TileStride = 4;

    private const int CacheLineBytes = 64;
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization, Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>For a prime above 2^23, b = low + Radix·high, and a·b = a·low + (Radix·a mod p)·high.</summary>
    private const double Radix = 1 << 16;

    /// <summary>Adding 1.5·2^52 rounds a number below 2^51 to an integer.</summary>
    private const double Rounder = 3L << 51;

    /// <summary>The number of doubles in a vector.</summary>
    private static int Width
    {
        [MethodImpl(Inline)]
        get => sizeof(TVector) / sizeof(double);
    }

    /// <summary>c += sign·a·b, one strip of columns at a time. The paired kernel is in the other part of this class.</summary>
    public static void Accumulate(uint prime, ModBlock c, ModBlock a, ModBlock b, int sign, bool paired)
    {
        int stripWidth = paired ? ModProduct.PairedColumns : ModProduct.BlockSize;
        for (int j = 0; j < c.Columns; j += stripWidth)
        {
            int width = Math.Min(stripWidth, c.Columns - j);
            ModBlock stripOfC = c.Slice(0, c.Rows, j, width), stripOfB = b.Slice(0, b.Rows, j, width);
            if (paired)
            {
                AccumulatePaired(prime, stripOfC, a, stripOfB, sign);
            }
            else
            {
                AccumulatePlain(prime, stripOfC, a, stripOfB, sign);
            }
        }
    }

    /// <summary>c += sign·a·b, for at most <see cref="ModProduct.BlockSize"/> columns.</summary>
    [MethodImpl(Hot)]
    private static void AccumulatePlain(uint prime, ModBlock c, ModBlock a, ModBlock b, int sign)
    {
        // With a large prime each product is split in two, so half as many inner indices fit in one sum.
        bool split = prime >= Numbers.PrimeField.KernelPrimeBound;
        int step = split ? Depth / 2 : Depth;
        int columns = c.Columns;
        fixed (uint* cFirst = c.Extent, aFirst = a.Extent, bFirst = b.Extent)
        fixed (double* scratch = ModProduct.Scratch)
        {
            var tile = (TVector*)(((nint)scratch + CacheLineBytes - 1) & ~(CacheLineBytes - 1));
            double* rows = (double*)(tile + (TileRows * TileStride));
            var panels = (TVector*)(rows + (TileRows * Depth));
            for (int k = 0; k < a.Columns; k += step)
            {
                Work.Checkpoint();
                int count = Math.Min(step, a.Columns - k);

                // The high parts of split products come after the low ones, from the next whole vector on.
                int high = split ? (count + Width - 1) / Width * Width : 0;
                int depth = high + count;

                // Rows of A that are zero here are skipped, and B is packed only if some are not.
                bool packed = false;
                for (int i = 0; i < c.Rows; i += TileRows)
                {
                    int height = Math.Min(TileRows, c.Rows - i);
                    if (!PackRows(prime, aFirst + (i * a.Stride) + k, a.Stride, height, count, high, rows))
                    {
                        continue;
                    }

                    if (!packed)
                    {
                        PackPanels(prime, bFirst + (k * b.Stride), b.Stride, count, columns, high, panels);
                        packed = true;
                    }

                    for (int j = 0, vectors; j < columns; j += vectors * Width)
                    {
                        vectors = PanelVectors(columns - j);
                        TVector* panel = panels + (j / Width * depth);
                        if (vectors == 4)
                        {
                            WideTile(rows, panel, depth, tile);
                        }
                        else
                        {
                            NarrowTile(rows, panel, depth, tile);
                        }

                        int width = Math.Min(vectors * Width, columns - j);
                        AddTile(prime, tile, sign, cFirst + (i * c.Stride) + j, c.Stride, height, width);
                    }
                }
            }
        }
    }

    /// <summary>Only AVX-512 has the registers for a tile of 6 × 4 vectors.</summary>
    [MethodImpl(Inline)]
    private static int PanelVectors(int columnsLeft) => Width == 8 && columnsLeft > 2 * Width ? 4 : 2;

    /// <summary>Multiply and add: a·b + c.</summary>
    [MethodImpl(Inline)]
    private static TVector Mad(TVector a, TVector b, TVector c) => TLanes.MultiplyAdd(a, b, c);

    /// <summary>The integer nearest to x·reciprocal, by adding the <see cref="Rounder"/> and taking it away again.</summary>
    [MethodImpl(Inline)]
    private static TVector Quotient(TVector x, TVector reciprocal) =>
        Mad(TLanes.Broadcast(Rounder), TLanes.Broadcast(-1), Mad(x, reciprocal, TLanes.Broadcast(Rounder)));

    /// <summary>x less the nearest multiple of the prime p, given 1/p and −p.</summary>
    [MethodImpl(Inline)]
    private static TVector Centre(TVector x, TVector reciprocal, TVector negated) => Mad(Quotient(x, reciprocal), negated, x);

    /// <summary>Loads up to a vector of residues, and reads nothing past them.</summary>
    [MethodImpl(Inline)]
    private static TVector Load(uint* source, int available)
    {
        if (available >= Width)
        {
            return TLanes.LoadResidues(source);
        }

        TVector partial = default;
        for (int lane = 0; lane < available; lane++)
        {
            ((double*)&partial)[lane] = (int)source[lane];
        }

        return partial;
    }

    /// <summary>
    /// Converts rows of A, with their multiples by the radix from <paramref name="high"/> on unless that is 0.
    /// Returns false if they are zero. What is left in the rows past the height affects only sums that are never read.
    /// </summary>
    [MethodImpl(Hot)]
    private static bool PackRows(uint prime, uint* source, int stride, int height, int count, int high, double* target)
    {
        TVector reciprocal = TLanes.Broadcast(1.0 / prime), negated = TLanes.Broadcast(-(double)prime);
        bool any = false;
        for (int i = 0; i < height; i++, source += stride, target += Depth)
        {
            any = any || source[0] != 0 || new ReadOnlySpan<uint>(source, count).ContainsAnyExcept(0u);
            for (int k = 0; k < count; k += Width)
            {
                TVector x = Centre(Load(source + k, count - k), reciprocal, negated);
                *(TVector*)(target + k) = x;
                if (high > 0)
                {
                    *(TVector*)(target + high + k) = Centre(Mad(x, TLanes.Broadcast(Radix), default), reciprocal, negated);
                }
            }
        }

        return any;
    }

    /// <summary>
    /// Converts a block of B into panels as wide as a tile, with the high parts from row <paramref name="high"/> on unless that is 0.
    /// </summary>
    [MethodImpl(Hot)]
    private static void PackPanels(uint prime, uint* source, int stride, int count, int columns, int high, TVector* panels)
    {
        TVector reciprocal = TLanes.Broadcast(1.0 / prime), negated = TLanes.Broadcast(-(double)prime);
        for (int k = 0; k < Math.Max(count, high); k++, source += stride)
        {
            for (int j = 0, vectors; j < columns; j += vectors * Width)
            {
                vectors = PanelVectors(columns - j);
                TVector* target = panels + (j / Width * (high + count)) + (k * vectors);
                for (int v = 0; v < vectors; v++)
                {
                    int column = j + (v * Width);
                    TVector x = Centre(Load(source + column, k < count ? columns - column : 0), reciprocal, negated);
                    if (high > 0 && k < count)
                    {
                        TVector upper = Quotient(x, TLanes.Broadcast(1 / Radix));
                        target[(high * vectors) + v] = upper;
                        x = Mad(upper, TLanes.Broadcast(-Radix), x);
                    }

                    target[v] = x;
                }
            }
        }
    }

    /// <summary>Adds a tile's sums, times a sign, to the residues of C, and reduces them.</summary>
    [MethodImpl(Hot)]
    private static void AddTile(uint prime, TVector* tile, int sign, uint* target, int stride, int height, int columns)
    {
        TVector reciprocal = TLanes.Broadcast(1.0 / prime), negated = TLanes.Broadcast(-(double)prime);
        TVector factor = TLanes.Broadcast(sign);
        for (int i = 0; i < height; i++, tile += TileStride, target += stride)
        {
            TVector* sums = tile;
            int j = 0;
            for (; j + Width <= columns; j += Width, sums++)
            {
                TVector total = Mad(*sums, factor, TLanes.LoadResidues(target + j));
                TLanes.StoreResidues(target + j, Centre(total, reciprocal, negated), prime);
            }

            if (j < columns)
            {
                // The row ends inside this vector. It is stored over the tile, and only the lanes within the row are copied out.
                TVector total = Mad(*sums, factor, Load(target + j, columns - j));
                TLanes.StoreResidues((uint*)sums, Centre(total, reciprocal, negated), prime);
                for (int lane = 0; j + lane < columns; lane++)
                {
                    target[j + lane] = ((uint*)sums)[lane];
                }
            }
        }
    }

    // The product of six packed rows and a panel four vectors wide. Each sum is a variable of its own, so that it gets a register:
    // cij is vector j of row i, and each line below updates one row.
    //
    // No sum is rounded. Below 2^23 the centred residues are at most 2^22, and 256·2^22·2^22 = 2^52. Above, they are
    // at most 2^30, the low parts 2^15 and the high parts 2^14, and 128·2^30·(2^15 + 2^14) = 1.5·2^52 < 2^53 − 2^32.
    [MethodImpl(Hot)]
    private static void WideTile(double* a, TVector* b, int depth, TVector* tile)
    {
        TVector c00 = default, c01 = default, c02 = default, c03 = default;
        TVector c10 = default, c11 = default, c12 = default, c13 = default;
        TVector c20 = default, c21 = default, c22 = default, c23 = default;
        TVector c30 = default, c31 = default, c32 = default, c33 = default;
        TVector c40 = default, c41 = default, c42 = default, c43 = default;
        TVector c50 = default, c51 = default, c52 = default, c53 = default;
        for (double* end = a + depth; a < end; a++, b += 4)
        {
            TVector b0 = b[0], b1 = b[1], b2 = b[2], b3 = b[3], x = TLanes.Broadcast(a[0]);
            (c00, c01, c02, c03) = (Mad(x, b0, c00), Mad(x, b1, c01), Mad(x, b2, c02), Mad(x, b3, c03));
            x = TLanes.Broadcast(a[Depth]);
            (c10, c11, c12, c13) = (Mad(x, b0, c10), Mad(x, b1, c11), Mad(x, b2, c12), Mad(x, b3, c13));
            x = TLanes.Broadcast(a[2 * Depth]);
            (c20, c21, c22, c23) = (Mad(x, b0, c20), Mad(x, b1, c21), Mad(x, b2, c22), Mad(x, b3, c23));
            x = TLanes.Broadcast(a[3 * Depth]);
            (c30, c31, c32, c33) = (Mad(x, b0, c30), Mad(x, b1, c31), Mad(x, b2, c32), Mad(x, b3, c33));
            x = TLanes.Broadcast(a[4 * Depth]);
            (c40, c41, c42, c43) = (Mad(x, b0, c40), Mad(x, b1, c41), Mad(x, b2, c42), Mad(x, b3, c43));
            x = TLanes.Broadcast(a[5 * Depth]);
            (c50, c51, c52, c53) = (Mad(x, b0, c50), Mad(x, b1, c51), Mad(x, b2, c52), Mad(x, b3, c53));
        }

        (tile[0], tile[1], tile[2], tile[3]) = (c00, c01, c02, c03);
        (tile[4], tile[5], tile[6], tile[7]) = (c10, c11, c12, c13);
        (tile[8], tile[9], tile[10], tile[11]) = (c20, c21, c22, c23);
        (tile[12], tile[13], tile[14], tile[15]) = (c30, c31, c32, c33);
        (tile[16], tile[17], tile[18], tile[19]) = (c40, c41, c42, c43);
        (tile[20], tile[21], tile[22], tile[23]) = (c50, c51, c52, c53);
    }

    // The same for a panel two vectors wide.
    [MethodImpl(Hot)]
    private static void NarrowTile(double* a, TVector* b, int depth, TVector* tile)
    {
        TVector c00 = default, c01 = default;
        TVector c10 = default, c11 = default;
        TVector c20 = default, c21 = default;
        TVector c30 = default, c31 = default;
        TVector c40 = default, c41 = default;
        TVector c50 = default, c51 = default;
        for (double* end = a + depth; a < end; a++, b += 2)
        {
            TVector b0 = b[0], b1 = b[1], x = TLanes.Broadcast(a[0]);
            (c00, c01) = (Mad(x, b0, c00), Mad(x, b1, c01));
            x = TLanes.Broadcast(a[Depth]);
            (c10, c11) = (Mad(x, b0, c10), Mad(x, b1, c11));
            x = TLanes.Broadcast(a[2 * Depth]);
            (c20, c21) = (Mad(x, b0, c20), Mad(x, b1, c21));
            x = TLanes.Broadcast(a[3 * Depth]);
            (c30, c31) = (Mad(x, b0, c30), Mad(x, b1, c31));
            x = TLanes.Broadcast(a[4 * Depth]);
            (c40, c41) = (Mad(x, b0, c40), Mad(x, b1, c41));
            x = TLanes.Broadcast(a[5 * Depth]);
            (c50, c51) = (Mad(x, b0, c50), Mad(x, b1, c51));
        }

        (tile[0], tile[1]) = (c00, c01);
        (tile[4], tile[5]) = (c10, c11);
        (tile[8], tile[9]) = (c20, c21);
        (tile[12], tile[13]) = (c30, c31);
        (tile[16], tile[17]) = (c40, c41);
        (tile[20], tile[21]) = (c50, c51);
    }
}
