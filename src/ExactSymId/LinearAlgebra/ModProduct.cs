using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>The ways to multiply, from the slowest.</summary>
internal enum ProductPath
{
    RowByRow,
    Portable,
    Avx2,
    Avx512,
}

/// <summary>The matrix product modulo a prime, on which all elimination rests. It picks a kernel and shares out the work.</summary>
internal static class ModProduct
{
    /// <summary>The depth and the width of the block of B that the kernel converts at once.</summary>
    public const int BlockSize = 256;

    /// <summary>The rows of the product that the kernel sums at once.</summary>
    public const int TileRows = 6;

    /// <summary>The width of the block of B that the paired kernel converts at once.</summary>
    public const int PairedColumns = 1024;

    /// <summary>Its depth: a multiple of three vectors of any width, and at most 384 so that no sum is rounded.</summary>
    public const int PairedDepth = 264;

    /// <summary>With a side shorter than this, the paired kernel's corrections and padding cost more than it saves.</summary>
    private const int LeastPairedSide = 48;

    /// <summary>Strips of the product are cut at multiples of this many columns, which fill whole vectors.</summary>
    private const int TileColumns = 16;

    /// <summary>Fewer products than this take less time than waking a thread.</summary>
    private const long ParallelWork = 1 << 21;

    /// <summary>Compiling the kernel takes about as long as this many products do without it.</summary>
    private const long WarmUpWork = 1 << 22;

    /// <summary>Fewer products than this do not repay the kernel's conversions.</summary>
    private const long TinyWork = 256;

    /// <summary>Nor do so few rows of A or of B, if the rows of B are long enough for vector operations of their own.</summary>
    private const int FewRows = 2, LongRow = 64;

    /// <summary>Threads share the inner index when it is this many times longer than both sides of the product.</summary>
    private const long DeepRatio = 16;

    [ThreadStatic]
    private static double[]? scratch;

    /// <summary>The work done before the kernel is first used. All paths give one result, so a race here is harmless.</summary>
    private static long workSoFar;

    /// <summary>The fastest path that this processor has.</summary>
    public static ProductPath Fastest
    {
        get
        {
            if (Avx512F.IsSupported)
            {
                return ProductPath.Avx512;
            }

            return Avx2.IsSupported && Fma.IsSupported ? ProductPath.Avx2 : ProductPath.Portable;
        }
    }

    /// <summary>Whether the processor can add vectors while all its multipliers are busy, as AMD's can from Zen 3 on.</summary>
    private static bool HasSeparateAdders { get; } = IsZen3OrLater();

    /// <summary>This thread's room for a block of B, rows of A, a tile of sums, and alignment.</summary>
    public static double[] Scratch => scratch ??= new double[BlockSize * (BlockSize + TileRows + 1)];

    /// <summary>c += a·b, or c −= a·b. No entry of c may belong to a or b.</summary>
    public static void Accumulate(PrimeField field, ModBlock c, ModBlock a, ModBlock b, bool subtract)
    {
        if (StrassenProduct.Pays(a, b))
        {
            StrassenProduct.Accumulate(field, c, a, b, subtract);
            return;
        }

        long work = (long)c.Rows * c.Columns * a.Columns;
        bool isThin = Math.Min(c.Rows, a.Columns) <= FewRows && c.Columns >= LongRow;
        ProductPath path = work < TinyWork || isThin || IsStillWarmingUp(work) ? ProductPath.RowByRow : Fastest;
        int threads = work < ParallelWork ? 1 : (int)Math.Min(2 * work / ParallelWork, Work.Threads);
        Accumulate(field, c, a, b, subtract, path, threads);
    }

    /// <summary>The same by a given path, cut up for a given number of threads.</summary>
    public static void Accumulate(PrimeField field, ModBlock c, ModBlock a, ModBlock b, bool subtract, ProductPath path, int threads)
    {
        if (c.Rows == 0 || c.Columns == 0 || a.Columns == 0)
        {
            return;
        }

        if (threads == 1 && path == ProductPath.RowByRow)
        {
            RowByRow(field, c, a, b, subtract);
        }
        else if (threads == 1)
        {
            bool isLarge = Math.Min(c.Rows, Math.Min(c.Columns, a.Columns)) >= LeastPairedSide;
            bool paired = isLarge && field.Prime < PrimeField.KernelPrimeBound && HasSeparateAdders;
            RunKernel(field.Prime, c, a, b, subtract ? -1 : 1, path, paired);
        }
        else if (a.Columns > DeepRatio * Math.Max(c.Rows, c.Columns))
        {
            ShareDepth(field, c, a, b, subtract, path, threads);
        }
        else
        {
            ShareResult(field, c, a, b, subtract, path, threads);
        }
    }

    /// <summary>c += sign·a·b by a given kernel, on this thread. A method of its own, so that small products load none of the vector types.</summary>
    public static void RunKernel(uint prime, ModBlock c, ModBlock a, ModBlock b, int sign, ProductPath path, bool paired)
    {
        switch (path)
        {
            case ProductPath.Avx512:
                ProductKernel<Avx512Lanes, Vector512<double>>.Accumulate(prime, c, a, b, sign, paired);
                break;
            case ProductPath.Avx2:
                ProductKernel<Avx2Lanes, Vector256<double>>.Accumulate(prime, c, a, b, sign, paired);
                break;
            default:
                ProductKernel<PortableLanes, Vector128<double>>.Accumulate(prime, c, a, b, sign, paired);
                break;
        }
    }

    /// <summary>a/b, rounded up.</summary>
    public static int Ceiling(int a, int b) => (a + b - 1) / b;

    /// <summary>Reads the maker's name, which for AMD starts with "Auth", and the number of the processor's family.</summary>
    private static bool IsZen3OrLater()
    {
        const int AmdNameStart = 0x68747541, Zen3Family = 0x19;
        if (!X86Base.IsSupported || X86Base.CpuId(0, 0).Ebx != AmdNameStart)
        {
            return false;
        }

        int signature = X86Base.CpuId(1, 0).Eax;
        int baseFamily = (signature >> 8) & 0xF;
        int extendedFamily = (signature >> 20) & 0xFF;
        return baseFamily + extendedFamily >= Zen3Family;
    }

    /// <summary>Counts some work, and says whether all so far is still too little to compile the kernel for.</summary>
    private static bool IsStillWarmingUp(long work)
    {
        if (workSoFar < WarmUpWork)
        {
            workSoFar += work;
        }

        return workSoFar < WarmUpWork;
    }

    /// <summary>
    /// Gives each task a part of c. It is cut into strips of columns, and if it is tall perhaps into bands of rows, so that the number
    /// of tasks is a multiple of the number of threads.
    /// </summary>
    private static void ShareResult(PrimeField field, ModBlock c, ModBlock a, ModBlock b, bool subtract, ProductPath path, int threads)
    {
        int strips = Ceiling(c.Columns, BlockSize);
        int bands = 1;
        if (c.Rows > c.Columns)
        {
            bands = strips % threads == 0 ? 1 : threads;
        }
        else
        {
            strips = Ceiling(strips, threads) * threads;
        }

        Work.For(strips * bands, task =>
        {
            (int row, int height) = Part(c.Rows, TileRows, task % bands, bands);
            (int column, int width) = Part(c.Columns, TileColumns, task / bands, strips);
            ModBlock rowsOfA = a.Slice(row, height, 0, a.Columns);
            ModBlock columnsOfB = b.Slice(0, b.Rows, column, width);
            Accumulate(field, c.Slice(row, height, column, width), rowsOfA, columnsOfB, subtract, path, threads: 1);
        });
    }

    /// <summary>Gives each thread a range of the inner index, and adds up their products.</summary>
    private static void ShareDepth(PrimeField field, ModBlock c, ModBlock a, ModBlock b, bool subtract, ProductPath path, int threads)
    {
        var sums = new ModBlock[threads];
        Work.For(threads, task =>
        {
            (int first, int depth) = Part(a.Columns, 1, task, threads);
            sums[task] = task == 0 ? c : new ModBlock(new uint[c.Rows * c.Columns], 0, c.Columns, c.Rows, c.Columns);
            Accumulate(field, sums[task], a.Slice(0, a.Rows, first, depth), b.Slice(first, depth, 0, b.Columns), subtract, path, 1);
        });
        foreach (ModBlock sum in sums.AsSpan(1))
        {
            for (int i = 0; i < c.Rows; i++)
            {
                ModVector.AddScaled(field, c.Row(i), sum.Row(i), 1);
            }
        }
    }

    /// <summary>One of several nearly equal parts of a length, cut at multiples of a unit.</summary>
    private static (int First, int Count) Part(int length, int unit, int part, int parts)
    {
        int Cut(int at) => (int)Math.Min(length, (long)Ceiling(length, unit) * at / parts * unit);
        return (Cut(part), Cut(part + 1) - Cut(part));
    }

    private static void RowByRow(PrimeField field, ModBlock c, ModBlock a, ModBlock b, bool subtract)
    {
        for (int i = 0; i < a.Rows; i++)
        {
            Span<uint> scales = a.Row(i), target = c.Row(i);
            for (int k = 0; k < scales.Length; k++)
            {
                ModVector.AddScaled(field, target, b.Row(k), subtract ? field.Negate(scales[k]) : scales[k]);
            }
        }
    }
}
