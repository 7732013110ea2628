using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>
/// The exact fit of one block of parameters: the row space of (A | B), with a column of B for each copy.
/// One pass modulo a prime often settles the verdict; otherwise it picks the rows that are solved exactly.
/// </summary>
internal sealed class ExactBlock
{
    private readonly Steps steps;
    private readonly MonomialSet terms;
    private readonly int count, degree;

    /// <summary>The rows that are independent modulo the prime, as step · outputs + coordinate.</summary>
    private readonly List<long> independent = [];
    private ExactMatrix? reduced;

    public ExactBlock(Steps steps, int count, SystemClass systems, ParameterBlock block, int conductor, BigPrimeField? modulus, bool guess = false)
    {
        (this.steps, this.count, terms, degree, Block) = (steps, count, systems.Terms, systems.Degree, block);
        LimitExceededException.ThrowIfAbove(Math.Min((long)count * block.Outputs, Columns) * Columns, Limits.ExactFitEntries, "The number of entries in the matrix of an exact fit", "Lower the degree, or give a larger group.");
        int[] pivots;
        if (modulus is { } big)
        {
            reduced = big.Prime > int.MaxValue ? ReduceModulo(big) : Residues(Profile(new PrimeField((int)big.Prime, big.Conductor))!.ReducedEchelon(out _));
            pivots = reduced.LeadingColumns();
        }
        else
        {
            pivots = PrimeField.Descending(conductor).Select(Profile).First(echelon => echelon is not null)!.Pivots;

            // Ranks modulo a prime are lower bounds, so they are true when A has full row rank, or full column rank and B adds to it.
            int rank = pivots.Count(pivot => pivot < Width);
            bool settled = rank == (long)count * block.Outputs || (rank == Width && rank < pivots.Length);
            IsProved = settled || !guess;
            pivots = settled || guess || (rank < pivots.Length && IndependentRowsBreak()) ? pivots : Reduced.LeadingColumns();
        }

        Rank = pivots is [.., int last] && last >= Width ? null : pivots.Length;
    }

    public ParameterBlock Block { get; }

    public int Width => Block.Maps.Length;

    /// <summary>The rank of A; null when some copy has no solution.</summary>
    public int? Rank { get; }

    /// <summary>False for a guess that the prime does not settle.</summary>
    public bool IsProved { get; } = true;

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
                return Enumerable.Range(0, reduced.Rows).Select(i => reduced.Row(i).Max(Bits)).DefaultIfEmpty().Max();
            }

            long[] bits = [.. steps.Exactly(count).Select(step => step.From.Max(Bits))];
            return UsedSteps.Sum(step => (double)bits[step] * degree);
        }
    }

    private int Columns => Width + Block.Copies.Count;

    private int BatchSteps => Math.Max(1, Math.Max(64, Columns) / Block.Outputs);

    private static long Bits(Cyclotomic value) => value.IsZero ? 0 : value.Denominator.GetBitLength() + value.Terms[0].Numerator.GetBitLength();

    private static ExactMatrix Residues(ModMatrix matrix) => new(matrix.Rows, matrix.Columns, (i, j) => (long)matrix[i, j]);

    /// <summary>The row space modulo a prime, up to the batch at which it breaks; null if the prime divides a denominator.</summary>
    private ModEchelon? Profile(PrimeField field)
    {
        if (!Block.Maps.All(map => map.Coefficients.All(field.Accepts)))
        {
            return null;
        }

        var design = new Design<uint, PrimeField>(field, terms, Block.Maps, Block.Outputs);
        var echelon = new ModEchelon(field, Columns);
        independent.Clear();
        long done = 0;
        foreach ((Cyclotomic[] From, Cyclotomic[] To)[] batch in steps.Exactly(count).Chunk(BatchSteps))
        {
            Work.Report("Solving modulo a prime", done / Block.Outputs, count);
            if (!batch.All(step => step.From.All(field.Accepts) && step.To.All(field.Accepts)))
            {
                return null;
            }

            ModMatrix rows = ModMatrix.FromRows(field, Columns, batch.SelectMany(step => Rows(field, design, step)));
            independent.AddRange(echelon.Add(rows).Select(row => done + row));
            done += rows.Rows;
            if (echelon.Pivots is [.., int last] && last >= Width)
            {
                BreakingStep = (int)(independent[^1] / Block.Outputs);
                break;
            }
        }

        return echelon;
    }

    private ExactMatrix ReduceModulo(BigPrimeField field)
    {
        var design = new Design<BigInteger, BigPrimeField>(field, terms, Block.Maps, Block.Outputs);
        var echelon = new Echelon<BigInteger, BigPrimeField>(field, Columns);
        long done = 0;
        foreach (BigInteger[] row in steps.Exactly(count).SelectMany(step => Rows(field, design, step)))
        {
            if (echelon.Add(row))
            {
                independent.Add(done);
            }

            done++;
        }

        BigInteger[][] rows = echelon.ReducedEchelon(out _);
        return new ExactMatrix(rows.Length, Columns, (i, j) => rows[i][j]);
    }

    /// <summary>Reduces the independent rows, and then checks every other row against the result. One that fails joins them.</summary>
    private ExactMatrix ReduceExactly()
    {
        ExactMatrix form = Matrix(Select(wanted: true)).ReducedEchelon(out int[] pivots);
        foreach (Cyclotomic[][] batch in pivots is [.., int end] && end >= Width ? [] : Select(wanted: false).Chunk(Math.Max(64, Columns)))
        {
            if (!Matrix(batch).LiesInRowSpace(form))
            {
                form = Matrix(Enumerable.Range(0, form.Rows).Select(form.Row).Concat(batch)).ReducedEchelon(out pivots);
                if (pivots[^1] >= Width)
                {
                    break;
                }
            }
        }

        return form;
    }

    /// <summary>Whether the rows that are independent in (A | B) are dependent in A. That takes one exact relation, and no echelon form.</summary>
    private bool IndependentRowsBreak() => Matrix(Select(wanted: true), Width).Rank() < independent.Count;

    private ExactMatrix Matrix(IEnumerable<Cyclotomic[]> rows, int? columns = null)
    {
        Cyclotomic[][] all = [.. rows];
        return new ExactMatrix(all.Length, columns ?? Columns, (i, j) => all[i][j]);
    }

    /// <summary>The exact rows that were found independent, or the others.</summary>
    private IEnumerable<Cyclotomic[]> Select(bool wanted)
    {
        var design = new Design<Cyclotomic, CyclotomicField>(default, terms, Block.Maps, Block.Outputs);
        HashSet<long> chosen = [.. independent];
        foreach ((int index, (Cyclotomic[] From, Cyclotomic[] To) step) in steps.Exactly(wanted ? UsedSteps.LastOrDefault(-1) + 1 : count).Index())
        {
            Work.Report("Solving exactly", index, count);
            int[] outputs = [.. Enumerable.Range(0, Block.Outputs).Where(output => chosen.Contains(((long)index * Block.Outputs) + output) == wanted)];
            LimitExceededException.ThrowIfAbove(step.From.Max(Bits) * degree, Limits.ExactTermBits, "The number of bits in an exact feature", "Give fewer steps, or a modulus.");
            Cyclotomic[][] rows = outputs.Length == 0 ? [] : Rows(default(CyclotomicField), design, step);
            foreach (int output in outputs)
            {
                yield return rows[output];
            }
        }
    }

    private T[][] Rows<T, TField>(TField field, Design<T, TField> design, (Cyclotomic[] From, Cyclotomic[] To) step)
        where T : struct
        where TField : struct, IField<T> =>
        [.. design.Rows(Array.ConvertAll(step.From, field.From)).Select(T[] (row, output) => [.. row, .. Block.Copies.Select(copy => field.From(step.To[copy.Coordinates[output]]))])];
}
