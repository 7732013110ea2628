namespace ExactSymId.Groups;

/// <summary>The orbit of a point is the set of points that products of the generators take it to. It is found breadth first.</summary>
internal static class Orbits
{
    /// <summary>Every orbit, fixed points included. Each starts with its least point, and those rise.</summary>
    public static List<int[]> Of(int degree, IReadOnlyList<Permutation> generators)
    {
        int[][] moves = [.. generators.Select(generator => generator.Images)];
        List<int[]> orbits = [];
        void WriteImages(int point, int[] images)
        {
            for (int g = 0; g < moves.Length; g++)
            {
                images[g] = moves[g][point];
            }
        }

        Visit(degree, moves.Length, WriteImages, orbit => orbits.Add([.. orbit]));
        return orbits;
    }

    /// <summary>The same orbits, under permutations that are not stored.</summary>
    /// <param name="degree">The number of points.</param>
    /// <param name="moves">The number of permutations.</param>
    /// <param name="move">Writes the images of a point under them.</param>
    /// <param name="visit">Takes each orbit just after its last point was moved. The list is reused.</param>
    public static void Visit(int degree, int moves, Action<int, int[]> move, Action<List<int>> visit)
    {
        List<int> orbit = [];
        bool[] seen = new bool[degree];
        int[] images = new int[moves];
        for (int start = 0; start < degree; start++)
        {
            if (seen[start])
            {
                continue;
            }

            seen[start] = true;
            orbit.Clear();
            orbit.Add(start);
            for (int next = 0; next < orbit.Count; next++)
            {
                move(orbit[next], images);
                foreach (int image in images)
                {
                    if (!seen[image])
                    {
                        seen[image] = true;
                        orbit.Add(image);
                    }
                }
            }

            visit(orbit);
        }
    }

    /// <summary>For each point, the position of its orbit in a list.</summary>
    public static int[] Index(int degree, List<int[]> orbits)
    {
        int[] index = new int[degree];
        for (int k = 0; k < orbits.Count; k++)
        {
            foreach (int point in orbits[k])
            {
                index[point] = k;
            }
        }

        return index;
    }
}
