using System.Runtime.CompilerServices;

namespace ExactSymId.Groups;

/// <summary>
/// An immutable permutation of the points 0 … Degree − 1 that stores only the points that it moves. A large network has
/// thousands of symmetries that each move a few vertices, and a <see cref="Permutation"/> for each would take quadratic memory.
/// </summary>
internal sealed class SparsePermutation
{
    /// <summary>When more than one point in this many is given, a pass over all the points is quicker than sorting those.</summary>
    private const int SortingShare = 16;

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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SparsePermutation FromMoves(int degree, ReadOnlySpan<int> points, ReadOnlySpan<int> images)
    {
        if (points.Length <= degree / SortingShare)
        {
            SparsePermutation unsorted = WithoutFixedPoints(degree, points, images);
            Array.Sort(unsorted.points, unsorted.images);
            return unsorted;
        }

        int[] all = Permutation.Range(degree);
        for (int i = 0; i < points.Length; i++)
        {
            all[points[i]] = images[i];
        }

        return FromPermutation(Permutation.Wrap(all));
    }

    public static SparsePermutation FromPermutation(Permutation permutation) =>
        WithoutFixedPoints(permutation.Degree, Permutation.Range(permutation.Degree), permutation.Images);

    /// <summary>Generators with every image stored.</summary>
    /// <exception cref="LimitExceededException">They are too many to store in full.</exception>
    public static Permutation[] ToDense(IReadOnlyList<SparsePermutation> generators, int degree)
    {
        GroupLimits.CheckGenerators(generators.Count, degree);
        return [.. generators.Select(generator => generator.ToPermutation())];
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

    /// <summary>The same permutation after each point p has been renamed names[p], among another number of points.</summary>
    public SparsePermutation Renamed(int[] names, int degree)
    {
        int[] newPoints = new int[points.Length];
        int[] newImages = new int[points.Length];
        Permutation.Compose(names, points, newPoints);
        Permutation.Compose(names, images, newImages);
        return FromMoves(degree, newPoints, newImages);
    }

    /// <summary>Acts on the points from an offset on, among a larger number of points.</summary>
    public SparsePermutation Embed(int offset, int degree) =>
        new(degree, Array.ConvertAll(points, point => offset + point), Array.ConvertAll(images, image => offset + image));

    /// <summary>Moves consecutive blocks of a size as this moves points.</summary>
    public SparsePermutation OnBlocks(int size)
    {
        int[] PointsOf(int[] blocks) => [.. blocks.SelectMany(block => Enumerable.Range(block * size, size))];
        return new(Degree * size, PointsOf(points), PointsOf(images));
    }

    /// <summary>The cycles of length 2 or more, each from its least point.</summary>
    public List<int[]> Cycles()
    {
        int[] onPlaces = Array.ConvertAll(images, image => Array.BinarySearch(points, image));
        return Permutation.Wrap(onPlaces).Cycles().ConvertAll(cycle => Array.ConvertAll(cycle, place => points[place]));
    }

    /// <summary>The text that the same <see cref="Permutation"/> has, such as <c>(1,2)(3,4,5)</c>.</summary>
    public override string ToString() => Permutation.CycleText(Cycles());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SparsePermutation WithoutFixedPoints(int degree, ReadOnlySpan<int> points, ReadOnlySpan<int> images)
    {
        int count = 0;
        for (int i = 0; i < points.Length; i++)
        {
            count += points[i] == images[i] ? 0 : 1;
        }

        int[] moved = new int[count];
        int[] targets = new int[count];
        for (int i = points.Length - 1; i >= 0; i--)
        {
            if (points[i] != images[i])
            {
                count--;
                moved[count] = points[i];
                targets[count] = images[i];
            }
        }

        return new SparsePermutation(degree, moved, targets);
    }
}
