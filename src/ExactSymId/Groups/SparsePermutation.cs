namespace ExactSymId.Groups;

/// <summary>
/// An immutable permutation of the points 0 … Degree − 1 that stores only the points that it moves. A large network has
/// thousands of symmetries that each move a few vertices, and a <see cref="Permutation"/> for each would take quadratic memory.
/// </summary>
internal sealed class SparsePermutation
{
    private readonly int[] points;
    private readonly int[] images;

    private SparsePermutation(int degree, int[] points, int[] images)
    {
        Degree = degree;
        this.points = points;
        this.images = images;
    }

    /// <summary>The number of points, fixed ones included.</summary>
    public int Degree { get; }

    /// <summary>The points that are moved, rising.</summary>
    public ReadOnlySpan<int> MovedPoints => points;

    /// <summary>The image of each of <see cref="MovedPoints"/>.</summary>
    public ReadOnlySpan<int> Images => images;

    public bool IsIdentity => points.Length == 0;

    /// <summary>The image of any point, found by binary search.</summary>
    public int this[int point]
    {
        get
        {
            int place = Array.BinarySearch(points, point);
            return place < 0 ? point : images[place];
        }
    }

    /// <summary>Takes each point to the image beside it, and fixes all others. The images must be those same points.</summary>
    public static SparsePermutation FromMoves(int degree, ReadOnlySpan<int> points, ReadOnlySpan<int> images)
    {
        int[] moved = new int[points.Length];
        int[] targets = new int[points.Length];
        int count = 0;
        for (int i = 0; i < points.Length; i++)
        {
            if (points[i] != images[i])
            {
                moved[count] = points[i];
                targets[count] = images[i];
                count++;
            }
        }

        Array.Resize(ref moved, count);
        Array.Resize(ref targets, count);
        Array.Sort(moved, targets);
        return new SparsePermutation(degree, moved, targets);
    }

    public static SparsePermutation FromPermutation(Permutation permutation) =>
        FromMoves(permutation.Degree, Permutation.Range(permutation.Degree), permutation.Images);

    /// <summary>
    /// Generators of all the permutations of some equally long lists of points, each list moving as a whole:
    /// the shift of every list to the next and, if there are more than two, the swap of the first two.
    /// </summary>
    /// <param name="degree">The number of all points.</param>
    /// <param name="lists">The lists, one after another.</param>
    /// <param name="length">The length of each.</param>
    public static List<SparsePermutation> Interchanging(int degree, ReadOnlySpan<int> lists, int length)
    {
        SparsePermutation Shift(ReadOnlySpan<int> points) => FromMoves(degree, points, [.. points[length..], .. points[..length]]);

        return (lists.Length / length) switch
        {
            1 => [],
            2 => [Shift(lists)],
            _ => [Shift(lists), Shift(lists[..(2 * length)])],
        };
    }

    /// <summary>The same permutation with every image stored.</summary>
    public Permutation ToPermutation()
    {
        int[] all = Permutation.Range(Degree);
        for (int i = 0; i < points.Length; i++)
        {
            all[points[i]] = images[i];
        }

        return Permutation.Wrap(all);
    }

    /// <summary>The permutation of the first points alone, which this must keep apart from the rest.</summary>
    public SparsePermutation OnFirst(int degree)
    {
        if (degree == Degree)
        {
            return this;
        }

        int place = Array.BinarySearch(points, degree);
        int count = place < 0 ? ~place : place;
        return new SparsePermutation(degree, points[..count], images[..count]);
    }

    /// <summary>The same permutation after each point p has been renamed names[p], among a larger number of points.</summary>
    public SparsePermutation Renamed(int[] names, int degree) =>
        FromMoves(degree, Array.ConvertAll(points, point => names[point]), Array.ConvertAll(images, image => names[image]));

    /// <summary>The cycles of length 2 or more, each from its least point.</summary>
    public List<int[]> Cycles()
    {
        int[] onPlaces = Array.ConvertAll(images, image => Array.BinarySearch(points, image));
        return Permutation.Wrap(onPlaces).Cycles().ConvertAll(cycle => Array.ConvertAll(cycle, place => points[place]));
    }

    /// <summary>The text that the same <see cref="Permutation"/> has, such as <c>(1,2)(3,4,5)</c>.</summary>
    public override string ToString() => Permutation.CycleText(Cycles());
}
