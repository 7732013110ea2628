using System.Text.RegularExpressions;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Notation;

/// <summary>Reads a list of generators: cycles, matrices, lists of images, and the calls that algebra systems wrap around them.</summary>
internal sealed partial class ElementParser
{
    private readonly Scanner scanner;
    private readonly GeneratorList generators = new();
    private readonly CycleParser cycles;
    private readonly PermutationCallParser calls;

    /// <summary>The number of the first point in bare cycles.</summary>
    private readonly int firstPoint;

    /// <summary>Whether rows such as [2,3,1] may be the images of a permutation. No element of a finite group has such a matrix.</summary>
    private readonly bool readsImageLists;

    private ElementParser(Scanner scanner, int firstPoint, bool readsImageLists = true)
    {
        (this.scanner, this.firstPoint, this.readsImageLists) = (scanner, firstPoint, readsImageLists);
        cycles = new CycleParser(scanner, generators);
        calls = new PermutationCallParser(scanner, generators);
    }

    /// <summary>Whether a list of generators starts here.</summary>
    public static bool AtList(Scanner scanner) =>
        scanner.Peek() is '[' or '{' or '<' or '⟨' || CycleParser.AtCycle(scanner) || scanner.Sees(MatrixCall()) || PermutationCallParser.AtCall(scanner);

    /// <param name="scanner">The text.</param>
    /// <param name="isEnclosed">Whether the list stands in brackets, as in <c>Group(…)</c>.</param>
    /// <param name="firstPoint">The number of the first point in bare cycles.</param>
    public static GeneratorList Read(Scanner scanner, bool isEnclosed = false, int firstPoint = 1) =>
        new ElementParser(scanner, firstPoint).ReadList(isEnclosed);

    /// <summary>Reads one matrix of any kind, or a list of them in brackets. A bare list would end elsewhere inside a join than outside.</summary>
    public static GeneratorList ReadLieGenerators(Scanner scanner)
    {
        var parser = new ElementParser(scanner, firstPoint: 1, readsImageLists: false);
        parser.ReadItem(isEnclosed: false);
        return parser.generators;
    }

    /// <summary>Generators and bracketed lists of them, parted by commas, semicolons or line breaks.</summary>
    private GeneratorList ReadList(bool isEnclosed)
    {
        do
        {
            ReadItem(isEnclosed);
        }
        while (scanner.TryTake(",") || scanner.TryTake(";") ? scanner.Peek() is not (']' or '}') : scanner.AtLineStart && AtList(scanner));
        return generators;
    }

    private void ReadItem(bool isEnclosed)
    {
        if (scanner.Peek() == '(')
        {
            cycles.Read(firstPoint, isEnclosed);
        }
        else if (scanner.Peek() is '\'' or '"')
        {
            string quote = char.ToString(scanner.TakeCharacter());
            cycles.Read(firstPoint: 1, isEnclosed: true);
            scanner.Expect(quote);
        }
        else if (PermutationCallParser.AtCall(scanner))
        {
            calls.Read();
        }
        else if (scanner.TryTake(MatrixCall()) is not null)
        {
            scanner.Nested(ReadMatrixArguments);
        }
        else if (MatrixParser.AtMatrix(scanner))
        {
            ReadMatrix();
        }
        else if (scanner.Peek() is '[' or '{' or '<' or '⟨')
        {
            string closing = MatrixParser.Partner(scanner.TakeCharacter());
            if (!scanner.TryTake(closing))
            {
                scanner.Nested(() => ReadInnerList(closing));
            }
        }
        else
        {
            throw scanner.Error("expected cycles such as (1,2,3), or a matrix such as [[0,-1],[1,0]]");
        }
    }

    /// <summary>Reads what follows <c>array(</c> or <c>Matrix(</c>.</summary>
    private GeneratorList ReadMatrixArguments()
    {
        ReadItem(isEnclosed: true);
        scanner.TryTake(TypeOfEntries());
        scanner.Expect(")");
        return generators;
    }

    private GeneratorList ReadInnerList(string closing)
    {
        // Sage writes one permutation as a list of its cycles, inside the list of generators: [[(1,2),(3,4)], [(1,3)]].
        while (closing == "]" && scanner.Sees(ListOfTuples()))
        {
            calls.ReadListOfCycles(firstPoint: 1);
            if (!scanner.TryTake(","))
            {
                scanner.Close(closing, "the list of generators");
                return generators;
            }
        }

        if (!scanner.TryTake(closing))
        {
            ReadList(isEnclosed: true);
            scanner.Close(closing, "the list of generators");
        }

        return generators;
    }

    private void ReadMatrix()
    {
        int start = scanner.NextPosition;
        List<List<Cyclotomic>> rows = new MatrixParser(scanner).Read();
        if (readsImageLists && AsImageLists(rows) is { } imageLists)
        {
            imageLists.ForEach(images => calls.AddImages(start, images));
            generators.Notes.Add($"Each row was read as the images of the points {imageLists[0].Min()}, {imageLists[0].Min() + 1}, and so on. For a cycle, use round brackets.");
            return;
        }

        generators.FixedDimension ??= rows.Count;
        string? fault = rows.Count != rows[0].Count
            ? $"the matrix is {rows.Count} by {rows[0].Count}. Give a square matrix{(readsImageLists ? ", or write permutations as cycles such as (1,2,3)" : "")}"
            : rows.Count != generators.FixedDimension
                ? $"generator {generators.Count + 1} is {rows.Count} by {rows.Count}, but an earlier one is {generators.FixedDimension} by {generators.FixedDimension}. Give all generators the same size"
                : null;
        if (fault is not null)
        {
            throw new DimensionMismatchException(scanner.ErrorAt(start, fault).Message);
        }

        generators.Add(new ExactMatrix(rows.Count, rows.Count, (row, column) => rows[row][column]));
        generators.MatrixTexts.Add(scanner.Text[start..scanner.Position]);
    }

    /// <summary>
    /// The rows, if each holds all of 0 to n − 1, or each all of 1 to n. As a matrix they would have their common sum
    /// as an eigenvalue, so no matrix of finite order is taken for them as long as that sum is above 1.
    /// </summary>
    private static List<int[]>? AsImageLists(List<List<Cyclotomic>> rows)
    {
        int length = rows[0].Count;
        int first = rows[0].Contains(Cyclotomic.Zero) ? 0 : 1;
        HashSet<Cyclotomic> points = [.. Enumerable.Range(first, length).Select(point => (Cyclotomic)point)];
        if (first + length <= 2 || !rows.TrueForAll(points.SetEquals))
        {
            return null;
        }

        // [1,2,3] alone is more likely meant as a cycle than as the identity, so it is not read.
        List<int[]> lists = rows.ConvertAll(row => row.Select(entry => (int)entry.Numerator).ToArray());
        return lists is [var only] && only.SequenceEqual(only.Order()) ? null : lists;
    }

    /// <summary>NumPy's, SymPy's and Sage's calls, the last perhaps with a field of characteristic zero.</summary>
    [GeneratedRegex(@"\G(?:(?:np|numpy|sp|sympy)\.)?(?:array|matrix|Matrix|ImmutableMatrix|ImmutableDenseMatrix)\(\s*(?:(?:ZZ|QQ|QQbar|AA|SR)\s*,)?")]
    private static partial Regex MatrixCall();

    [GeneratedRegex(@"\G,\s*dtype\s*=\s*[\w.]+")]
    private static partial Regex TypeOfEntries();

    [GeneratedRegex(@"\G\[\s*(?:\([0-9,\s]*\)\s*,?\s*)+\]")]
    private static partial Regex ListOfTuples();
}
