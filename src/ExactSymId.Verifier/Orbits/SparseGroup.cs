using Moves = System.Collections.Generic.Dictionary<int, int>;

namespace ExactSymId.Verifier;

/// <summary>
/// A permutation group on the points 0 … degree − 1, by generators that hold only the points that they move, each with its image.
/// A network's group has thousands of generators that each move a few points.
/// </summary>
internal sealed class SparseGroup(int degree, IReadOnlyList<Moves> generators)
{
    private List<Moves>?[]? moving;

    public int Degree => degree;

    /// <summary>None is the identity.</summary>
    public IReadOnlyList<Moves> Generators => generators;

    public static int Image(Moves generator, int point) => generator.TryGetValue(point, out int image) ? image : point;

    public static Moves FromImages(int[] images) => images.Index().Where(move => move.Index != move.Item).ToDictionary();

    /// <summary>A generator after each point has been given a new name. Points that it then fixes are dropped.</summary>
    public static Moves Renamed(IEnumerable<KeyValuePair<int, int>> generator, Func<int, int> name)
    {
        Moves renamed = [];
        foreach ((int point, int image) in generator)
        {
            if (name(point) != name(image))
            {
                renamed.Add(name(point), name(image));
            }
        }

        return renamed;
    }

    /// <summary>The group on the points that the generators move, numbered afresh, and the old number of each point.</summary>
    public static (SparseGroup Group, int[] Points) OnMovedPoints(IEnumerable<Moves> generators)
    {
        Moves names = [];
        List<int> points = [];
        int Name(int point)
        {
            if (names.TryAdd(point, points.Count))
            {
                points.Add(point);
            }

            return names[point];
        }

        Moves[] renamed = [.. generators.Select(generator => Renamed(generator, Name))];
        return (new SparseGroup(points.Count, renamed), [.. points]);
    }

    /// <summary>The generators that move a point, in their order.</summary>
    public List<Moves> Moving(int point)
    {
        if (moving is null)
        {
            moving = new List<Moves>?[degree];
            foreach (Moves generator in generators)
            {
                foreach (int moved in generator.Keys)
                {
                    (moving[moved] ??= []).Add(generator);
                }
            }
        }

        return moving[point] ?? [];
    }

    /// <summary>The generators in sets, such that different sets move no point in common. The group is the direct product of the sets' groups.</summary>
    public IEnumerable<IEnumerable<Moves>> Factors()
    {
        var linked = new SignedPartition(degree);
        foreach ((int a, int b) in generators.SelectMany(Links))
        {
            linked.Join(a, b);
        }

        return generators.GroupBy(generator => linked.Find(generator.Keys.First()).Root);
    }

    /// <summary>Pairs that link up all the points that a generator moves.</summary>
    public static IEnumerable<(int A, int B)> Links(Moves generator) => generator.Keys.Zip(generator.Keys.Skip(1));

    /// <summary>For each point, a point that stands for its orbit.</summary>
    public int[] Orbits()
    {
        var orbits = new SignedPartition(degree);
        foreach (Moves generator in generators)
        {
            foreach ((int point, int image) in generator)
            {
                orbits.Join(point, image);
            }
        }

        return Roots(orbits);
    }

    /// <summary>
    /// The finest partition that the group keeps, and in which the points of each given pair are together.
    /// Whenever two points are joined, so are their images. For each point, it gives a point that stands for its part.
    /// </summary>
    public int[] Blocks(IEnumerable<(int A, int B)> pairs, Allowance allowance)
    {
        var blocks = new SignedPartition(degree);
        Stack<(int A, int B)> waiting = new(pairs);
        while (waiting.TryPop(out (int A, int B) pair))
        {
            if (blocks.Find(pair.A).Root != blocks.Find(pair.B).Root)
            {
                blocks.Join(pair.A, pair.B);
                allowance.Spend(32.0 * (Moving(pair.A).Count + Moving(pair.B).Count));
                foreach (Moves generator in Moving(pair.A).Concat(Moving(pair.B)))
                {
                    waiting.Push((Image(generator, pair.A), Image(generator, pair.B)));
                }
            }
        }

        return Roots(blocks);
    }

    /// <summary>The generators as full lists of images.</summary>
    public int[][] Dense()
    {
        Budget.Table((double)generators.Count * degree);
        return [.. generators.Select(generator =>
        {
            int[] images = Permutations.Identity(degree);
            foreach ((int point, int image) in generator)
            {
                images[point] = image;
            }

            return images;
        })];
    }

    private int[] Roots(SignedPartition partition) => Array.ConvertAll(Permutations.Identity(degree), point => partition.Find(point).Root);
}
