using ExactSymId.Groups;

namespace ExactSymId.Characters;

/// <summary>The order in which a table shows the classes and the characters of its route.</summary>
/// <param name="Classes">The route's index of the class in each column.</param>
/// <param name="Characters">The route's index of the character in each row.</param>
/// <param name="Labels">The route's names for the characters, if it has any. They then keep the route's order.</param>
internal sealed record TableOrder(int[] Classes, int[] Characters, IReadOnlyList<string>? Labels)
{
    public static TableOrder Of(TableRoute route, TableEntries entries)
    {
        int[] classes = SortClasses(route);
        int[] characters = Permutation.Range(route.Count);
        IReadOnlyList<string>? labels = route.Labels;
        if (labels is null)
        {
            Array.Sort(characters, (a, b) => CompareCharacters(entries, classes, a, b));
        }

        return new TableOrder(classes, characters, labels);
    }

    /// <summary>By element order, size and cycle type. The classes of a family tie on all three, and stay together.</summary>
    private static int[] SortClasses(TableRoute route)
    {
        var lexicographic = Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        return [.. route.Powers.Families
            .OrderBy(family => route.Powers.Order(family[0]))
            .ThenBy(family => route.Sizes[family[0]])
            .ThenBy(family => CycleType.Of(route.Representatives[family[0]]), lexicographic)
            .SelectMany(family => family)];
    }

    /// <summary>By rising degree, and then by the first value that differs, with larger integers first. So the trivial one leads.</summary>
    private static int CompareCharacters(TableEntries entries, int[] classes, int a, int b)
    {
        foreach (int index in classes)
        {
            int[] values = entries.Columns[index];
            if (values[a] != values[b])
            {
                int comparison = entries.Pool.Compare(values[a], values[b]);
                bool isDegree = index == 0;
                return isDegree ? -comparison : comparison;
            }
        }

        return 0;
    }
}
