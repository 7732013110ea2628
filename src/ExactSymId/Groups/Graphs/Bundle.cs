namespace ExactSymId.Groups;

/// <summary>
/// The vertices of a graph that one vertex of a <see cref="ReducedGraph"/> stands for, in a fixed order.
/// A bundle is a single vertex, or a row of smaller bundles. Bundles can nest as deep as a path is long, so nothing here recurses.
/// </summary>
internal sealed class Bundle
{
    /// <summary>The vertex, if this is a single one.</summary>
    private readonly int vertex;

    private Bundle(int vertex, Bundle[] parts, int size, bool partsAreInterchangeable)
    {
        this.vertex = vertex;
        Parts = parts;
        Size = size;
        PartsAreInterchangeable = partsAreInterchangeable;
    }

    public Bundle[] Parts { get; }

    /// <summary>The number of vertices.</summary>
    public int Size { get; }

    /// <summary>Whether swapping any two parts, vertex by vertex in their order, is an automorphism of the graph.</summary>
    public bool PartsAreInterchangeable { get; }

    /// <summary>Where the bundle's vertices begin in the list that <see cref="LayOut"/> gave.</summary>
    public int Start { get; private set; }

    public static Bundle Of(int vertex) => new(vertex, [], size: 1, partsAreInterchangeable: false);

    public static Bundle Row(Bundle[] parts, bool interchangeable) =>
        parts.Length == 1 ? parts[0] : new(vertex: -1, parts, parts.Sum(part => part.Size), interchangeable);

    /// <summary>Lists all the vertices in order. This bundle, and each inside it, is then a range of the list.</summary>
    public int[] LayOut()
    {
        int[] layout = new int[Size];
        Stack<Bundle> waiting = new([this]);
        while (waiting.TryPop(out Bundle? bundle))
        {
            if (bundle.vertex >= 0)
            {
                layout[bundle.Start] = bundle.vertex;
            }

            int start = bundle.Start;
            foreach (Bundle part in bundle.Parts)
            {
                part.Start = start;
                start += part.Size;
                waiting.Push(part);
            }
        }

        return layout;
    }
}
