using System.Runtime.InteropServices;
using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>
/// Dixon's p-adic lifting, which solves A·X = B over the integers when A is invertible modulo a prime p. Write all numbers in base p.
/// As in long division, each digit of X follows from the earlier ones by one product with the inverse of A modulo p, all in machine
/// words. Enough digits give X modulo a high power of p, and so give its fractions. Here it finds reduced echelon forms: A and B are the
/// pivot columns and the free columns of some independent rows (proofs/linear-algebra.md).
/// </summary>
internal sealed class Dixon
{
    /// <summary>Lifting beats many primes while the free columns times an entry's digits exceed the rank by at most this.</summary>
    private const int WorkAllowance = 256;

    /// <summary>The bits, beyond twice Hadamard's bound, with which <see cref="RationalReconstruction"/> is sure to succeed.</summary>
    private const int ReconstructionMargin = 40;

    private readonly PrimeField field;
    private readonly ModMatrix inverse;
    private readonly int size;

    /// <summary>A = Σ digits[l]·p^l, with row-major digits of either sign. If A fits 32-bit words, it is its own one digit.</summary>
    private readonly int[][] digits;

    /// <summary>For each digit and row, the columns outside which it is zero. Entries along a trajectory differ widely in length.</summary>
    private readonly (int Start, int Length)[][] spans;
    private readonly Column[] columns;

    /// <summary>The inverse of p modulo 2^64. Multiplying by it divides a multiple of p, even one that has wrapped around.</summary>
    private readonly long wordInverse;

    private Dixon(ModMatrix inverse, int[][] digits, Column[] columns)
    {
        this.inverse = inverse;
        this.digits = digits;
        this.columns = columns;
        field = inverse.Field;
        size = inverse.Rows;
        wordInverse = (long)MontgomeryProduct.InverseModuloWord(field.Prime);
        spans = Array.ConvertAll(digits, NonzeroSpans);
    }

    /// <summary>The reduced echelon form of a rational matrix; or null if it has too many free columns or digits to gain so.</summary>
    public static ExactMatrix? RowReduce(ExactMatrix matrix)
    {
        foreach (PrimeField field in PrimeField.Descending(1).Where(field => field.Prime > 2 && matrix.IsDefinedModulo(field)))
        {
            var echelon = new ModEchelon(field, matrix.Columns);
            int[] independent = echelon.Add(matrix.Reduce(field));
            int[] pivots = echelon.Pivots;
            int[] free = ExactMatrix.Complement(pivots, matrix.Columns);
            if (free.Length == 0)
            {
                return ExactMatrix.Identity(matrix.Columns);
            }

            // The denominators are prime to p, so the square of independent rows and pivot columns stays invertible without them.
            BigInteger[][] rows = Array.ConvertAll(independent, i => WithoutDenominators(matrix.Row(i)));
            long longestBits = rows.Select(row => pivots.Max(j => row[j].GetBitLength())).DefaultIfEmpty().Max();
            long digitCount = longestBits < 32 ? 1 : (longestBits / BitOperations.Log2(field.Prime)) + 1;
            bool sumsFitWords = digitCount * rows.Length <= ModVector.MaxDotLength;
            bool gains = free.Length * (digitCount + 1) <= WorkAllowance + rows.Length;
            if (!sumsFitWords || !gains)
            {
                return null;
            }

            Dixon lifting = Prepare(field, rows, pivots, free, (int)digitCount);
            int enough = EnoughDigits(field, rows);
            for (int steps = 1; steps <= enough; steps++)
            {
                if ((CyclotomicLift.IsDueAt(steps) || steps == enough) && lifting.Propose(steps) is { } solution)
                {
                    var candidate = ExactMatrix.FromEchelon(pivots, free, solution);
                    if (candidate.LeadingColumns().AsSpan().SequenceEqual(pivots) && matrix.LiesInRowSpace(candidate))
                    {
                        return candidate;
                    }
                }
            }

            // X is now certain, and still wrong for the matrix. So this prime showed false pivots, and the next is tried.
        }

        return null;
    }

    private static Dixon Prepare(PrimeField field, BigInteger[][] rows, int[] pivots, int[] free, int digitCount)
    {
        int size = rows.Length;
        IEnumerable<uint[]> residues = rows.Select(row => Array.ConvertAll(pivots, j => field.From(row[j])));
        ModMatrix inverse = ModMatrix.FromRows(field, size, residues).Inverse()!;
        int[][] digits = [.. Enumerable.Range(0, digitCount).Select(_ => new int[size * size])];
        for (int i = 0; i < size; i++)
        {
            Work.Checkpoint();
            for (int j = 0; j < size; j++)
            {
                BigInteger rest = rows[i][pivots[j]];
                for (int l = 0; l < digitCount - 1 && !rest.IsZero; l++)
                {
                    digits[l][(i * size) + j] = TakeDigit(ref rest, field.Prime);
                }

                digits[^1][(i * size) + j] = (int)rest;
            }
        }

        Column[] columns = Array.ConvertAll(free, j => new Column(Array.ConvertAll(rows, row => row[j]), new long[size], []));
        return new Dixon(inverse, digits, columns);
    }

    /// <summary>
    /// The digits that determine X. By Cramer's rule its numerators and denominators are minors, and by Hadamard's inequality a minor
    /// is at most the product of the rows' lengths.
    /// </summary>
    private static int EnoughDigits(PrimeField field, BigInteger[][] rows)
    {
        double hadamardBits = rows.Sum(LengthBits);
        return (int)(((2 * hadamardBits) + ReconstructionMargin) / Math.Log2(field.Prime)) + 1;
    }

    /// <summary>The logarithm of a nonzero row's length. Its rounding is far less than the bits that the margin has to spare.</summary>
    private static double LengthBits(BigInteger[] row)
    {
        // Entries are scaled so that their squares stay within the range of a double.
        const int KeptBits = 62;
        int dropped = (int)Math.Max(0, row.Max(x => x.GetBitLength()) - KeptBits);
        double squares = 0;
        foreach (BigInteger x in row)
        {
            double scaled = (long)(x >> dropped);
            squares += scaled * scaled;
        }

        return dropped + (Math.Log2(squares) / 2);
    }

    private static BigInteger[] WithoutDenominators(Cyclotomic[] row)
    {
        BigInteger common = ExactProduct.CommonDenominator(row);
        return Array.ConvertAll(row, x => x.ClearDenominator(common).Numerator);
    }

    /// <summary>Removes a number's lowest digit, which has the number's sign, and returns it.</summary>
    private static int TakeDigit(ref BigInteger rest, uint prime)
    {
        (rest, BigInteger digit) = BigInteger.DivRem(rest, prime);
        return (int)digit;
    }

    private (int Start, int Length)[] NonzeroSpans(int[] digit)
    {
        var found = new (int Start, int Length)[size];
        for (int i = 0; i < size; i++)
        {
            ReadOnlySpan<int> row = digit.AsSpan(i * size, size);
            int first = row.IndexOfAnyExcept(0);
            found[i] = first < 0 ? default : (first, row.LastIndexOfAnyExcept(0) + 1 - first);
        }

        return found;
    }

    /// <summary>Lifts to a number of digits, and proposes X row after row; or null if some entry is no short fraction yet.</summary>
    private Cyclotomic[]? Propose(int steps)
    {
        Work.For(columns.Length, k =>
        {
            while (columns[k].Solution.Count < steps)
            {
                Work.Checkpoint();
                AddDigit(columns[k]);
            }
        });

        var finder = new DigitFractions(field.Prime, steps);
        var fractions = new (BigInteger Numerator, BigInteger Denominator)[size * columns.Length];
        int[] digitsOfEntry = new int[steps];
        for (int index = fractions.Length - 1; index >= 0; index--)
        {
            Work.Checkpoint();
            (int row, int column) = Math.DivRem(index, columns.Length);
            for (int place = 0; place < steps; place++)
            {
                digitsOfEntry[place] = columns[column].Solution[place][row];
            }

            if (finder.Find(digitsOfEntry) is not { } fraction)
            {
                return null;
            }

            fractions[index] = fraction;
        }

        return LowestTerms.Of(fractions);
    }

    /// <summary>
    /// Finds the next digit x_t by matching the coefficient of p^t in A·x = b: A₀·x_t ≡ b_t + carry − Σ A_l·x_(t−l) over l ≥ 1.
    /// A row sums at most 2^16 products below 2^46, and the carry is that sum over p, so nothing reaches 2^63.
    /// Only where A is one wide digit can A₀·x_t wrap around, and the carry that is left of it still fits.
    /// </summary>
    private void AddDigit(Column column)
    {
        (BigInteger[] right, long[] carries, List<int[]> solution) = column;
        int[] residues = new int[size];
        for (int i = 0; i < size; i++)
        {
            long sum = carries[i];
            if (!right[i].IsZero)
            {
                sum += TakeDigit(ref right[i], field.Prime);
            }

            for (int l = 1; l < digits.Length && l <= solution.Count; l++)
            {
                (int start, int length) = spans[l][i];
                if (length > 0)
                {
                    sum -= ModVector.IntegerDot(digits[l].AsSpan((i * size) + start, length), solution[^l].AsSpan(start, length));
                }
            }

            carries[i] = sum;
            residues[i] = (int)(sum < 0 ? field.Negate(field.Reduce((ulong)-sum)) : field.Reduce((ulong)sum));
        }

        long[] dots = new long[size];
        ModVector.IntegerDots(MemoryMarshal.Cast<uint, int>(inverse.Entries), residues, dots);
        int[] digit = Array.ConvertAll(dots, dot => (int)field.Reduce((ulong)dot));

        ModVector.IntegerDots(digits[0], digit, dots);
        for (int i = 0; i < size; i++)
        {
            // The digit was chosen to make this division exact.
            carries[i] = (carries[i] - dots[i]) * wordInverse;
        }

        solution.Add(digit);
    }

    /// <summary>One column of the system.</summary>
    /// <param name="Right">What is left of the column of B, without the digits that have been used.</param>
    /// <param name="Carries">What each row carries into the next digit.</param>
    /// <param name="Solution">The digits of the column of X so far, from the lowest.</param>
    private sealed record Column(BigInteger[] Right, long[] Carries, List<int[]> Solution);
}
