using System.Globalization;
using System.Text.RegularExpressions;
using ExactSymId.Groups;

namespace ExactSymId.Notation;

/// <summary>Reads permutations in cycles, such as (1,2)(3,4), (1 2)(3 4) and the textbooks' (12)(34).</summary>
internal sealed partial class CycleParser(Scanner scanner, GeneratorList generators)
{
    /// <summary>GAP and Magma break lines near column 80, so a shorter line was not broken for want of room.</summary>
    private const int FullLine = 60;

    private const int GapWidth = 80;

    /// <summary>Whether some cycle of the list parts its points, so that (12) is not how the list writes a swap.</summary>
    private readonly bool partsPoints = PartedCycle().IsMatch(scanner.Text);

    /// <summary>Whether a cycle starts here, and not a bracketed group.</summary>
    public static bool AtCycle(Scanner scanner) => scanner.Sees(CycleStart());

    /// <summary>Refuses a point that is too small or was named before, and returns it as counted from 0.</summary>
    public static int CheckPoint(Scanner scanner, int position, int point, int firstPoint, HashSet<int> named)
    {
        if (point < firstPoint)
        {
            throw scanner.ErrorAt(position, "points are numbered from 1, so add 1 to each, or write SymPy's PermutationGroup([(0 1 2), (0 1)])");
        }

        return named.Add(point) ? point - firstPoint
            : throw scanner.ErrorAt(position, $"point {point} repeats in one permutation. Write it as disjoint cycles, with commas between generators");
    }

    /// <summary>Reads cycles up to the next comma or bracket. They are one permutation, or one for each line.</summary>
    /// <param name="firstPoint">The number of the first point: 1, or 0 for SymPy.</param>
    /// <param name="isEnclosed">Whether brackets enclose the list. Commas then part its items, and line breaks mean nothing.</param>
    public void Read(int firstPoint, bool isEnclosed)
    {
        List<Cycle> cycles = ReadLine();
        while (AtCycle(scanner))
        {
            List<Cycle> next = ReadLine();
            if (StartsNewGenerator(cycles, next, isEnclosed))
            {
                Add(cycles, firstPoint);
                cycles = [];
            }

            cycles.AddRange(next);
        }

        Add(cycles, firstPoint);
    }

    private bool StartsNewGenerator(List<Cycle> soFar, List<Cycle> next, bool isEnclosed)
    {
        int length = scanner.LineAt(soFar[^1].End - 1).Length;
        bool leftNoRoom = length + (next[0].End - next[0].Position) >= GapWidth - 4;
        bool followsFullLine = length >= FullLine || (leftNoRoom && length >= FullLine / 2);
        bool isIndented = scanner.LineAt(next[0].Position).Indent > scanner.LineAt(soFar[0].Position).Indent;
        if (isEnclosed || (followsFullLine && isIndented))
        {
            if (!followsFullLine)
            {
                generators.Notes.Add("Inside brackets, cycles on successive lines were read as one permutation. To part generators, put commas between them.");
            }

            return false;
        }

        HashSet<string> points = [.. soFar.SelectMany(cycle => cycle.Points).Select(point => point.Digits)];
        bool couldContinue = !next.SelectMany(cycle => cycle.Points).Any(point => points.Contains(point.Digits));
        if (followsFullLine && couldContinue)
        {
            // A list that has commas between its generators has one wherever a generator ends.
            if (scanner.Text.Contains("),", StringComparison.Ordinal))
            {
                return false;
            }

            // GAP pads its points to one width, and fills a line until the next cycle would pass its width.
            bool isPadded = scanner.Text.Contains("( ", StringComparison.Ordinal);
            if (isPadded && leftNoRoom && length <= GapWidth)
            {
                generators.Notes.Add("Full lines of disjoint cycles were read as one permutation, as GAP prints it. To part generators, put commas between them.");
                return false;
            }

            throw scanner.ErrorAt(
                next[0].Position,
                "this line may continue the permutation above, or be another generator. Put commas between generators, and Group( ) around them all");
        }

        generators.Notes.Add("Each line of cycles was read as a generator of its own.");
        return true;
    }

    /// <summary>The cycles up to a line break between two of them. A product sign joins disjoint cycles too.</summary>
    private List<Cycle> ReadLine()
    {
        List<Cycle> cycles = [ReadCycle()];
        while (scanner.TryTake("*") || (AtCycle(scanner) && !scanner.Text.AsSpan(cycles[^1].End..scanner.Position).Contains('\n')))
        {
            cycles.Add(ReadCycle());
        }

        return cycles;
    }

    private Cycle ReadCycle()
    {
        int start = scanner.NextPosition;
        scanner.Expect("(");
        List<(int Position, string Digits)> points = [];
        for (bool more = scanner.Peek() != ')'; more; more = scanner.TryTake(",") || char.IsAsciiDigit(scanner.Peek()))
        {
            int position = scanner.NextPosition;
            string digits = scanner.TakeWhile(char.IsAsciiDigit);
            points.Add((position, digits.Length > 0 ? digits : throw scanner.Error("expected a point of a cycle, a whole number that is not negative")));
        }

        scanner.Close(")", "the cycle");
        return new Cycle(start, scanner.Position, points);
    }

    private void Add(List<Cycle> cycles, int firstPoint)
    {
        // One point alone would be a cycle that moves nothing. Its digits are the points, if they can be.
        bool hasNoSeparators = cycles.TrueForAll(cycle => cycle.Points.Count == 1);
        bool arePacked = firstPoint == 1 && hasNoSeparators && cycles.Exists(cycle => cycle.Points[0].Digits.Length > 1);
        if (arePacked && cycles is [{ Points: [(_, string digits)] }] && digits.Length == 2 && (digits[1] == '0' || digits[0] == digits[1]))
        {
            arePacked = false;
        }

        if (arePacked && partsPoints)
        {
            throw scanner.ErrorAt(cycles[0].Position, "this may be a cycle of single digits, or a fixed point. Put commas between points, and write the identity as ()");
        }

        if (arePacked)
        {
            generators.Notes.Add("In cycles with no commas or spaces, each digit was read as a point: (12) is (1,2).");
            static IEnumerable<(int, string)> OnePointPerDigit((int Position, string Digits) packed) =>
                packed.Digits.Select((digit, i) => (packed.Position + i, char.ToString(digit)));
            cycles = cycles.ConvertAll(cycle => cycle with { Points = [.. OnePointPerDigit(cycle.Points[0])] });
        }
        else if (firstPoint == 1 && cycles.Find(cycle => cycle.Points is [{ Digits.Length: > 1 }]) is { } lone)
        {
            generators.Notes.Add($"({lone.Points[0].Digits}) was read as one fixed point. For a cycle, put commas between its points.");
        }

        HashSet<int> named = [];
        int Checked((int Position, string Digits) point) => CheckPoint(scanner, point.Position, Value(point.Digits), firstPoint, named);
        generators.Add(cycles.ConvertAll(cycle => cycle.Points.Select(Checked).ToArray()));
    }

    private static int Value(string digits)
    {
        var value = BigInteger.Parse(digits, CultureInfo.InvariantCulture);
        LimitExceededException.ThrowIfAbove(value, GroupLimits.MaxDegree, "A point of a cycle");
        return (int)value;
    }

    [GeneratedRegex(@"\G\(\s*[-)0-9]")]
    private static partial Regex CycleStart();

    [GeneratedRegex(@"(?<!G)\(\s*[0-9]+[\s,]+[0-9]")]
    private static partial Regex PartedCycle();

    /// <summary>A cycle as it is written, with its place in the text.</summary>
    private sealed record Cycle(int Position, int End, List<(int Position, string Digits)> Points);
}
