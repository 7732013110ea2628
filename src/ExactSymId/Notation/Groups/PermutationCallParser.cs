using System.Text.RegularExpressions;
using ExactSymId.Groups;

namespace ExactSymId.Notation;

/// <summary>
/// Reads one permutation in the words of an algebra system: SymPy's and Sage's <c>Permutation(…)</c>, GAP's <c>PermList(…)</c>
/// and Mathematica's <c>Cycles[…]</c>. SymPy counts points from 0, and the others from 1.
/// </summary>
internal sealed partial class PermutationCallParser(Scanner scanner, GeneratorList generators)
{
    public const string FromZeroNote = "Points were counted from 0, as in SymPy: point 0 is x1.";

    public static bool AtCall(Scanner scanner) => scanner.Sees(Call());

    public void Read()
    {
        string call = scanner.TryTake(Call())!.Value;
        int start = scanner.NextPosition;
        if (call.StartsWith("Cycles", StringComparison.Ordinal))
        {
            ReadListOfCycles(firstPoint: 1);
            scanner.Expect("]");
        }
        else if (scanner.Peek() is '\'' or '"')
        {
            string quote = char.ToString(scanner.TakeCharacter());
            new CycleParser(scanner, generators).Read(firstPoint: 1, isEnclosed: true);
            scanner.Expect(quote);
            scanner.Expect(")");
        }
        else if (scanner.Sees(NestedLists()))
        {
            // Only SymPy takes lists of lists. Both take lists of tuples, and then only a 0 tells them apart.
            bool isSymPy = scanner.Sees(ListOfLists());
            List<int[]> cycles = ReadCycles();
            if (!isSymPy && !cycles.Exists(cycle => cycle.Contains(0)))
            {
                throw scanner.ErrorAt(start, "SymPy counts these points from 0, and Sage from 1. Write bare cycles from 1, such as (1,2)(3,4)");
            }

            AddCycles(start, [.. cycles, .. ReadSize(cycles)], firstPoint: 0);
        }
        else if (scanner.Peek() == '[')
        {
            int[] images = ReadPoints();
            int size = ReadSize([images]) is [[int last]] ? last + 1 : 0;
            AddImages(start, [.. images, .. Enumerable.Range(images.Length, Math.Max(0, size - images.Length))]);
        }
        else
        {
            ReadSymPyCycles(start);
        }
    }

    public void ReadListOfCycles(int firstPoint) => AddCycles(scanner.NextPosition, ReadCycles(), firstPoint);

    /// <summary>Adds the permutation that sends the i-th point to the i-th image. The points count from 0 if one of the images is 0.</summary>
    public void AddImages(int position, int[] images)
    {
        int first = images.Contains(0) ? 0 : 1;
        if (!images.Order().SequenceEqual(Enumerable.Range(first, images.Length)))
        {
            throw scanner.ErrorAt(position, $"a list of images must hold each of {first} to {first + images.Length - 1} once. For a cycle, use round brackets");
        }

        List<int[]> cycles = [];
        bool[] seen = new bool[images.Length];
        for (int start = 0; start < images.Length; start++)
        {
            List<int> cycle = [];
            for (int point = start; !seen[point]; point = images[point] - first)
            {
                seen[point] = true;
                cycle.Add(point + first);
            }

            cycles.Add([.. cycle]);
        }

        AddCycles(position, cycles, first);
    }

    /// <summary>Reads the rest of <c>Permutation(0, 1)(2, 3)</c>. A first bracket with one point, as in <c>Permutation(4)(0, 1)</c>, sets the size.</summary>
    private void ReadSymPyCycles(int start)
    {
        List<int[]> cycles = [ReadBarePoints()];
        List<int[]> size = ReadSize(cycles);
        while (!scanner.AtLineStart && scanner.Peek() == '(')
        {
            cycles.Add(ReadPoints());
        }

        cycles.AddRange(size);
        HashSet<int> moved = [.. cycles.Where(cycle => cycle.Length > 1).SelectMany(cycle => cycle)];
        AddCycles(start, cycles.FindAll(cycle => cycle is not [int point] || !moved.Contains(point)), firstPoint: 0);
    }

    /// <summary>Reads the end of a call. SymPy's <c>size=n</c> is returned as a cycle that fixes the last point, unless that is named already.</summary>
    private List<int[]> ReadSize(List<int[]> cycles)
    {
        int size = scanner.TryTake(SizeArgument()) is null ? 0 : scanner.TakeNatural("the size", GroupLimits.MaxDegree);
        scanner.Close(")", "the permutation");
        return size == 0 || cycles.Exists(cycle => cycle.Contains(size - 1)) ? [] : [[size - 1]];
    }

    private List<int[]> ReadCycles()
    {
        string closing = scanner.Peek() is '[' or '{' ? MatrixParser.Partner(scanner.TakeCharacter()) : throw scanner.Error("expected a list of cycles");
        List<int[]> cycles = [];
        while (!scanner.TryTake(closing))
        {
            cycles.Add(ReadPoints());
            scanner.TryTake(",");
        }

        return cycles;
    }

    private int[] ReadPoints()
    {
        string closing = scanner.Peek() is '(' or '[' or '{' ? MatrixParser.Partner(scanner.TakeCharacter()) : throw scanner.Error("expected points in brackets");
        int[] points = ReadBarePoints();
        scanner.TryTake(",");
        scanner.Close(closing, "the points");
        return points;
    }

    private int[] ReadBarePoints()
    {
        List<int> points = [];
        while (char.IsAsciiDigit(scanner.Peek()) || (points.Count > 0 && scanner.TryTake(CommaBeforeDigit()) is not null))
        {
            points.Add(scanner.TakeNatural("a point", GroupLimits.MaxDegree));
        }

        return [.. points];
    }

    private void AddCycles(int position, List<int[]> cycles, int firstPoint)
    {
        HashSet<int> named = [];
        generators.Add(cycles.ConvertAll(cycle => Array.ConvertAll(cycle, point => CycleParser.CheckPoint(scanner, position, point, firstPoint, named))));
        if (firstPoint == 0)
        {
            generators.Notes.Add(FromZeroNote);
        }
    }

    [GeneratedRegex(@"\G(?:(?:Permutation|PermList|Cycle)\s*\(|Cycles\s*\[)")]
    private static partial Regex Call();

    [GeneratedRegex(@"\G\[\s*[\[(]")]
    private static partial Regex NestedLists();

    [GeneratedRegex(@"\G\[\s*\[")]
    private static partial Regex ListOfLists();

    [GeneratedRegex(@"\G,\s*size\s*=")]
    private static partial Regex SizeArgument();

    [GeneratedRegex(@"\G,\s*(?=[0-9])")]
    private static partial Regex CommaBeforeDigit();
}
