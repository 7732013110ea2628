using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

/// <summary>
/// Recovers an exact matrix in reduced echelon form from its images modulo primes. For other vectors use <see cref="CyclotomicLift"/>.
/// <para>
/// An image has a <i>shape</i>: its pivots, or for a sparse matrix the places of all its entries. All but finitely many primes show the
/// true shape. Images are collected apart by their shapes, so no rule need say which is the true one: that collection keeps growing,
/// and in the end proposes the matrix, which an exact check confirms.
/// </para>
/// </summary>
internal sealed class Lifting
{
    /// <summary>When this many embeddings agree, the matrix is probably rational, and is guessed without the others.</summary>
    private const int EmbeddingsToGuess = 3;

    private readonly int conductor;
    private readonly Func<PrimeField, Image?> image;
    private readonly Func<long[], Cyclotomic[], bool> check;
    private readonly List<(long[] Shape, CyclotomicLift Lift)> collections = [];

    /// <summary>The last candidate that was checked. It is not worth checking again.</summary>
    private (long[] Shape, Cyclotomic[] Entries) lastCandidate = ([-1], []);

    private Lifting(int conductor, Func<PrimeField, Image?> image, Func<long[], Cyclotomic[], bool> check)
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
        // The shape is the number of columns and then the pivots. Only the other columns are lifted.
        static Image Split(ModMatrix form)
        {
            int[] pivots = CheckedPivots(form);
            return new Image([form.Columns, .. pivots], form.SelectColumns(ExactMatrix.Complement(pivots, form.Columns)).Entries.ToArray());
        }

        ExactMatrix? candidate = null;
        bool Check(long[] shape, Cyclotomic[] entries)
        {
            int[] pivots = Array.ConvertAll(shape[1..], pivot => (int)pivot);
            candidate = ExactMatrix.FromEchelon(pivots, ExactMatrix.Complement(pivots, (int)shape[0]), entries);
            return check(candidate);
        }

        var lifting = new Lifting(conductor, field => image(field) is { } form ? Split(form) : null, Check);
        return lifting.Run(maxPrimes) ? candidate : null;
    }

    /// <summary>The same for a matrix whose rows list their nonzero entries. It runs until a candidate passes.</summary>
    public static List<(int Index, Cyclotomic Value)[]> ReconstructSparse(
        int conductor,
        Func<PrimeField, List<(long Place, uint Value)[]>?> image,
        Func<List<(int Index, Cyclotomic Value)[]>, bool> check)
    {
        // The shape holds, for each row, its length and then its places.
        static Image Split(List<(long Place, uint Value)[]> rows) => new(
            [.. rows.SelectMany(row => row.Select(entry => entry.Place).Prepend(row.Length))],
            [.. rows.SelectMany(row => row).Select(entry => entry.Value)]);

        List<(int Index, Cyclotomic Value)[]> candidate = [];
        bool Check(long[] shape, Cyclotomic[] entries)
        {
            candidate = [];
            for (int start = 0; start < shape.Length; start += 1 + (int)shape[start])
            {
                int earlierEntries = start - candidate.Count;
                candidate.Add([.. Enumerable.Range(0, (int)shape[start]).Select(k => ((int)shape[start + 1 + k], entries[earlierEntries + k]))]);
            }

            return check(candidate);
        }

        var lifting = new Lifting(conductor, field => image(field) is { } rows ? Split(rows) : null, Check);
        return lifting.Run(int.MaxValue) ? candidate : throw new LimitExceededException("The exact numbers are too long to find with primes below 2^23.");
    }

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

    /// <summary>Whether a candidate passed the check.</summary>
    private bool Run(int maxPrimes)
    {
        foreach ((int earlierPrimes, PrimeField field) in PrimeField.Descending(conductor).Take(maxPrimes).Index())
        {
            Work.Checkpoint();
            if (AddPrime(field, isLast: earlierPrimes + 1 == maxPrimes))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Takes the images under all the embeddings modulo one prime, and says whether that has shown the answer.</summary>
    private bool AddPrime(PrimeField field, bool isLast)
    {
        if (image(field) is not { } first)
        {
            return false;
        }

        CyclotomicLift lift = CollectionOf(first);
        List<uint[]> images = [first.Entries];
        List<PrimeField> embeddings = CyclotomicLift.Embeddings(field);
        while (images.Count < embeddings.Count)
        {
            if (images.Count == EmbeddingsToGuess && lift.Primes == 0 && GuessRational(field, first.Shape, images))
            {
                return true;
            }

            if (image(embeddings[images.Count]) is not { } next || !next.Shape.SequenceEqual(first.Shape))
            {
                return false;
            }

            images.Add(next.Entries);
        }

        lift.Add(field, images);
        return (lift.IsDue || isLast) && Propose(first.Shape, lift);
    }

    private CyclotomicLift CollectionOf(Image image)
    {
        CyclotomicLift? lift = collections.Find(known => known.Shape.SequenceEqual(image.Shape)).Lift;
        if (lift is null)
        {
            lift = new CyclotomicLift(conductor, image.Entries.Length);
            collections.Add((image.Shape, lift));
        }

        return lift;
    }

    private bool GuessRational(PrimeField field, long[] shape, List<uint[]> images)
    {
        if (!images.TrueForAll(other => other.SequenceEqual(images[0])))
        {
            return false;
        }

        var rational = new CyclotomicLift(conductor, images[0].Length);
        rational.Add(field, images);
        return Propose(shape, rational);
    }

    private bool Propose(long[] shape, CyclotomicLift lift)
    {
        if (lift.TryReconstruct() is not { } entries || (shape.SequenceEqual(lastCandidate.Shape) && entries.SequenceEqual(lastCandidate.Entries)))
        {
            return false;
        }

        lastCandidate = (shape, entries);
        return check(shape, entries);
    }

    /// <summary>A matrix modulo a prime, as its shape and the entries that the shape leaves open.</summary>
    private sealed record Image(long[] Shape, uint[] Entries);
}
