namespace ExactSymId.Verifier;

/// <summary>Permutations in cycle notation.</summary>
internal static class Cycles
{
    /// <summary>The image of each point that the cycles name. Points count from 0 here, and from 1 in the text.</summary>
    public static Dictionary<int, int> Read(Node generator, int pointCount)
    {
        string text = generator.Text;
        generator.Check(text.StartsWith('(') && text.EndsWith(')'), "must be cycles such as (1,2)(3,4)");
        Dictionary<int, int> images = [];
        foreach (string cycle in text == "()" ? [] : text[1..^1].Split(")("))
        {
            int[] points = Array.ConvertAll(cycle.Split(','), point => generator.Digits(point, 1, pointCount) - 1);
            for (int i = 0; i < points.Length; i++)
            {
                int next = points[(i + 1) % points.Length];
                generator.Check(images.TryAdd(points[i], next), "names a point twice");
            }
        }

        return images;
    }
}
