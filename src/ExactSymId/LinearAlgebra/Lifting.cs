using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>
/// Recovers an exact matrix in reduced echelon form from its images modulo primes. For other vectors use <see cref="CyclotomicLift"/>.
/// All but finitely many primes show the true pivots. Images are collected apart by their pivots, so no rule need say which are the
/// true ones: that collection keeps growing, and in the end proposes the matrix, which an exact check confirms.
/// </summary>
internal sealed class Lifting
{
    /// <summary>When this many embeddings agree, the matrix is probably rational, and is guessed without the others.</summary>
    private const int EmbeddingsToGuess = 3;

    private readonly int conductor;
    private readonly Func<PrimeField, ModMatrix?> image;
    private readonly Func<ExactMatrix, bool> check;
    private readonly List<PivotPattern> patterns = [];

    /// <summary>The last candidate that was checked. It is not worth checking again.</summary>
    private ExactMatrix? lastCandidate;

    private Lifting(int conductor, Func<PrimeField, ModMatrix?> image, Func<ExactMatrix, bool> check)
    {
        this.conductor = conductor;
        this.image = image;
        this.check = check;
    }

    /// <summary>The first candidate that passes the check, or null if there is none within the number of primes.</summary>
    /// <param name="conductor">The entries lie in Q(E(conductor)).</param>
    /// <param name="image">The reduced echelon form over a field, or null if the prime is of no use.</param>
    /// <param name="check">Decides exactly whether a candidate is right. A candidate has the shape and pivots of an image.</param>
    /// <param name="maxPrimes">How many primes to try.</param>
    public static ExactMatrix? Reconstruct(
        int conductor,
        Func<PrimeField, ModMatrix?> image,
        Func<ExactMatrix, bool> check,
        int maxPrimes = int.MaxValue)
    {
        var lifting = new Lifting(conductor, image, check);
        int primes = 0;
        foreach (PrimeField field in PrimeField.Descending(conductor))
        {
            if (primes >= maxPrimes)
            {
                break;
            }

            Work.Checkpoint();
            primes++;
            if (lifting.AddPrime(field, isLast: primes == maxPrimes) is { } answer)
            {
                return answer;
            }
        }

        return null;
    }

    /// <summary>Takes the images under all the embeddings modulo one prime, and returns the answer if that has shown it.</summary>
    private ExactMatrix? AddPrime(PrimeField field, bool isLast)
    {
        if (image(field) is not { } first)
        {
            return null;
        }

        PivotPattern pattern = PatternOf(first);
        List<uint[]> images = [pattern.FreeEntries(first)];
        List<PrimeField> embeddings = CyclotomicLift.Embeddings(field);
        while (images.Count < embeddings.Count)
        {
            if (images.Count == EmbeddingsToGuess && pattern.Lift.Primes == 0 && GuessRational(field, pattern, images) is { } guess)
            {
                return guess;
            }

            if (image(embeddings[images.Count]) is not { } next || !pattern.Matches(next))
            {
                return null;
            }

            images.Add(pattern.FreeEntries(next));
        }

        pattern.Lift.Add(field, images);
        return pattern.Lift.IsDue || isLast ? CheckedCandidate(pattern, pattern.Lift) : null;
    }

    private PivotPattern PatternOf(ModMatrix form)
    {
        PivotPattern? pattern = patterns.Find(known => known.Matches(form));
        if (pattern is null)
        {
            pattern = new PivotPattern(form, conductor);
            patterns.Add(pattern);
        }

        return pattern;
    }

    private ExactMatrix? GuessRational(PrimeField field, PivotPattern pattern, List<uint[]> images)
    {
        if (!images.TrueForAll(other => other.AsSpan().SequenceEqual(images[0])))
        {
            return null;
        }

        var rational = new CyclotomicLift(conductor, images[0].Length);
        rational.Add(field, images);
        return CheckedCandidate(pattern, rational);
    }

    private ExactMatrix? CheckedCandidate(PivotPattern pattern, CyclotomicLift lift)
    {
        if (lift.TryReconstruct() is not { } freeEntries)
        {
            return null;
        }

        ExactMatrix candidate = pattern.Fill(freeEntries);
        if (candidate.Equals(lastCandidate))
        {
            return null;
        }

        lastCandidate = candidate;
        return check(candidate) ? candidate : null;
    }

    /// <summary>The pivots of an echelon form, with the images that have them. Only the free columns are lifted.</summary>
    private sealed class PivotPattern
    {
        private readonly int[] pivots;
        private readonly int[] free;

        public PivotPattern(ModMatrix form, int conductor)
        {
            pivots = CheckedPivots(form);
            free = ExactMatrix.Complement(pivots, form.Columns);
            Lift = new CyclotomicLift(conductor, pivots.Length * free.Length);
        }

        public CyclotomicLift Lift { get; }

        public bool Matches(ModMatrix form) =>
            form.Columns == pivots.Length + free.Length && CheckedPivots(form).AsSpan().SequenceEqual(pivots);

        public uint[] FreeEntries(ModMatrix form) => form.SelectColumns(free).Entries.ToArray();

        public ExactMatrix Fill(Cyclotomic[] freeEntries) => ExactMatrix.FromEchelon(pivots, free, freeEntries);

        private static int[] CheckedPivots(ModMatrix form)
        {
            int[] pivots = form.LeadingColumns();
            for (int i = 0; i < form.Rows; i++)
            {
                int previous = i == 0 ? -1 : pivots[i - 1];
                if (pivots[i] <= previous || form[i, pivots[i]] != 1)
                {
                    throw new ArgumentException("An image is not in reduced echelon form.", nameof(form));
                }
            }

            return pivots;
        }
    }
}
