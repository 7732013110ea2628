using ExactSymId.Equivariance;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>
/// The exact fit of one block of parameters (proofs/identification.md). Let A be the block's design matrix, and B have a column for
/// each copy of the block, with what its equations must give. Everything follows from the row space of (A | B): there is a solution
/// when no pivot lies in B, and the rank of A says how many parameters it fixes.
/// <para>
/// Exact numbers grow fast along a trajectory, so the rows are first reduced modulo a prime. That often settles the verdict.
/// When it does not, it picks the few rows that are solved exactly, and the others are only checked.
/// </para>
/// </summary>
internal sealed class ExactBlock
{
    /// <summary>Rows are reduced in batches of at least this many.</summary>
    private const int LeastBatchRows = 64;

    private readonly Steps steps;
    private readonly int count;
    private readonly BlockRows rows;

    /// <summary>The rows that are independent modulo the prime, as step · outputs + coordinate.</summary>
    private readonly List<long> independent = [];
    private ExactMatrix? reduced;

    private ExactBlock(Steps steps, int count, EquivariantBasis basis, ParameterBlock block)
    {
        this.steps = steps;
        this.count = count;
        rows = new BlockRows(basis, block);
        Block = block;
    }

    public ParameterBlock Block { get; }

    public int Width => Block.Width;

    /// <summary>The rank of A; null when some copy has no solution.</summary>
    public int? Rank { get; private set; }

    /// <summary>False for a guess that the prime does not settle.</summary>
    public bool IsProved { get; private set; } = true;

    /// <summary>The step at which the system failed modulo the prime.</summary>
    public int? BreakingStep { get; private set; }

    /// <summary>The reduced echelon form of (A | B); for an infeasible block, of enough of its rows to show that.</summary>
    public ExactMatrix Reduced => reduced ??= ReduceExactly();

    /// <summary>The steps that hold the rows found independent.</summary>
    public IEnumerable<int> UsedSteps => independent.Select(row => (int)(row / Block.Outputs));

    /// <summary>About the bits in an entry of <see cref="Reduced"/>: measured if that is known, and otherwise those of a minor of the independent rows.</summary>
    public double EntryBits
    {
        get
        {
            if (reduced is not null)
            {
                return Enumerable.Range(0, reduced.Rows).Select(i => reduced.Row(i).Max(BlockRows.Bits)).DefaultIfEmpty().Max();
            }

            long[] termBits = [.. rows.Read(steps, count).Select(step => rows.TermBits(step.From))];
            return UsedSteps.Sum(step => (double)termBits[step]);
        }
    }

    private int Columns => Width + Block.Copies.Count;

    private int BatchRows => Math.Max(LeastBatchRows, Columns);

    /// <summary>Fits a block to the first steps.</summary>
    /// <param name="steps">The data.</param>
    /// <param name="count">How many of the steps to use.</param>
    /// <param name="basis">The basis of the class.</param>
    /// <param name="block">One of its blocks.</param>
    /// <param name="modulus">The field of the data, if they are residues.</param>
    /// <param name="guess">Whether to take the verdict modulo one prime even where that proves nothing.</param>
    public static ExactBlock Fit(Steps steps, int count, EquivariantBasis basis, ParameterBlock block, BigPrimeField? modulus, bool guess)
    {
        var fit = new ExactBlock(steps, count, basis, block);
        long entries = Math.Min((long)count * block.Outputs, fit.Columns) * fit.Columns;
        LimitExceededException.ThrowIfAbove(
            entries, Limits.ExactFitEntries, "The number of entries in the matrix of an exact fit", "Lower the degree, or give a larger group.");
        int conductor = Cyclotomic.CommonConductor(basis.Conductor, steps.Conductor);
        int[] pivots = modulus is { } field ? fit.PivotsOfResidues(field) : fit.PivotsOfExactNumbers(conductor, guess);
        fit.Rank = fit.HasNoSolution(pivots) ? null : pivots.Length;
        return fit;
    }

    private bool HasNoSolution(int[] pivots) => pivots is [.., int last] && last >= Width;

    private int[] PivotsOfResidues(BigPrimeField field)
    {
        if (field.Prime > int.MaxValue)
        {
            reduced = ReduceModuloLargePrime(field);
        }
        else
        {
            ModMatrix form = ReduceModulo(new PrimeField((int)field.Prime, field.Conductor))!.ReducedEchelon(out _);
            reduced = new ExactMatrix(form.Rows, form.Columns, (i, j) => (long)form[i, j]);
        }

        return reduced.LeadingColumns();
    }

    private int[] PivotsOfExactNumbers(int conductor, bool guess)
    {
        int[] pivots = PrimeField.Descending(conductor).Select(ReduceModulo).First(echelon => echelon is not null)!.Pivots;

        // Ranks modulo a prime are lower bounds, so they are true when A has full row rank, or full column rank and B adds to it.
        int rank = pivots.Count(pivot => pivot < Width);
        bool seemsInfeasible = rank < pivots.Length;
        bool isSettled = rank == (long)count * Block.Outputs || (rank == Width && seemsInfeasible);
        IsProved = isSettled || !guess;
        return isSettled || guess || (seemsInfeasible && IndependentRowsBreak()) ? pivots : Reduced.LeadingColumns();
    }

    /// <summary>The row space modulo a prime, up to the batch at which it breaks; null if the prime divides a denominator.</summary>
    private ModEchelon? ReduceModulo(PrimeField field)
    {
        if (!rows.Coefficients.All(field.Accepts))
        {
            return null;
        }

        Func<(Cyclotomic[] From, Cyclotomic[] To), uint[][]> rowsOf = rows.In<uint, PrimeField>(field);
        var echelon = new ModEchelon(field, Columns);
        independent.Clear();
        long done = 0;
        foreach ((Cyclotomic[] From, Cyclotomic[] To)[] batch in rows.Read(steps, count).Chunk(Math.Max(1, BatchRows / Block.Outputs)))
        {
            Work.Report("Solving modulo a prime", done / Block.Outputs, count);
            if (!batch.All(step => step.From.Concat(step.To).All(field.Accepts)))
            {
                return null;
            }

            ModMatrix matrix = ModMatrix.FromRows(field, Columns, batch.SelectMany(rowsOf));
            independent.AddRange(echelon.Add(matrix).Select(row => done + row));
            done += matrix.Rows;
            if (HasNoSolution(echelon.Pivots))
            {
                BreakingStep = (int)(independent[^1] / Block.Outputs);
                break;
            }
        }

        return echelon;
    }

    private ExactMatrix ReduceModuloLargePrime(BigPrimeField field)
    {
        var echelon = new Echelon<BigInteger, BigPrimeField>(field, Columns);
        long done = 0;
        foreach (BigInteger[] row in rows.Read(steps, count).SelectMany(rows.In<BigInteger, BigPrimeField>(field)))
        {
            if (echelon.Add(row))
            {
                independent.Add(done);
            }

            done++;
        }

        BigInteger[][] form = echelon.ReducedEchelon(out _);
        return new ExactMatrix(form.Length, Columns, (i, j) => form[i][j]);
    }

    /// <summary>Reduces the independent rows, and then checks every other row against the result. One that fails joins them.</summary>
    private ExactMatrix ReduceExactly()
    {
        ExactMatrix form = Matrix(ExactRows(areIndependent: true)).ReducedEchelon(out int[] pivots);
        foreach (Cyclotomic[][] batch in HasNoSolution(pivots) ? [] : ExactRows(areIndependent: false).Chunk(BatchRows))
        {
            if (!Matrix(batch).LiesInRowSpace(form))
            {
                form = Matrix(Enumerable.Range(0, form.Rows).Select(form.Row).Concat(batch)).ReducedEchelon(out pivots);
                if (HasNoSolution(pivots))
                {
                    break;
                }
            }
        }

        return form;
    }

    /// <summary>Whether the rows that are independent in (A | B) are dependent in A. That takes one exact relation, and no echelon form.</summary>
    private bool IndependentRowsBreak() => Matrix(ExactRows(areIndependent: true), Width).Rank() < independent.Count;

    private ExactMatrix Matrix(IEnumerable<Cyclotomic[]> listed, int? columns = null)
    {
        Cyclotomic[][] all = [.. listed];
        return new ExactMatrix(all.Length, columns ?? Columns, (i, j) => all[i][j]);
    }

    /// <summary>The exact rows that were found independent, or the others.</summary>
    private IEnumerable<Cyclotomic[]> ExactRows(bool areIndependent)
    {
        Func<(Cyclotomic[] From, Cyclotomic[] To), Cyclotomic[][]> rowsOf = rows.In<Cyclotomic, CyclotomicField>(default);
        HashSet<long> chosen = [.. independent];
        int needed = areIndependent ? UsedSteps.LastOrDefault(-1) + 1 : count;
        foreach ((int index, (Cyclotomic[] From, Cyclotomic[] To) step) in rows.Read(steps, needed).Index())
        {
            Work.Report("Solving exactly", index, count);
            LimitExceededException.ThrowIfAbove(
                rows.TermBits(step.From), Limits.ExactTermBits, "The number of bits in an exact feature", "Give fewer steps, or a modulus.");
            long firstRow = (long)index * Block.Outputs;
            int[] outputs = [.. Enumerable.Range(0, Block.Outputs).Where(output => chosen.Contains(firstRow + output) == areIndependent)];
            Cyclotomic[][] ofStep = outputs.Length == 0 ? [] : rowsOf(step);
            foreach (int output in outputs)
            {
                yield return ofStep[output];
            }
        }
    }
}
