using System.Text.RegularExpressions;
using ExactSymId.Numbers;

namespace ExactSymId.Notation;

/// <summary>
/// Reads the rows of a matrix as GAP, NumPy and SymPy write them ([[0,-1],[1,0]], with commas or without), or as
/// Mathematica ({{0,-1},{1,0}}), MATLAB ([0 -1; 1 0]) or Sage (one row in brackets a line) do.
/// </summary>
internal sealed partial class MatrixParser(Scanner scanner)
{
    private readonly List<List<Cyclotomic>> rows = [];

    /// <summary>Whether one or two brackets open here, and an entry follows them.</summary>
    public static bool AtMatrix(Scanner scanner) => scanner.Sees(MatrixStart());

    public static string Partner(char opening) => opening switch { '(' => ")", '[' => "]", '{' => "}", '<' => ">", _ => "⟩" };

    /// <summary>Rows of equal length.</summary>
    public List<List<Cyclotomic>> Read()
    {
        if (!scanner.Sees(TwoBrackets()))
        {
            ReadFlatRows();
            return rows;
        }

        string closing = Partner(scanner.TakeCharacter());
        do
        {
            ReadBracket(lineBreaksEndRows: false);
        }
        while (scanner.TryTake(",") ? scanner.Peek() != closing[0] : scanner.Peek() is '[' or '{');
        scanner.Close(closing, "the matrix");
        return rows;
    }

    private void ReadFlatRows()
    {
        ReadBracket(lineBreaksEndRows: true);
        if (rows.Count == 1)
        {
            // Sage prints a square matrix as rows with nothing between them.
            while (rows.Count < rows[0].Count && scanner.Peek() == '[')
            {
                ReadBracket(lineBreaksEndRows: false);
            }
        }
    }

    /// <summary>Reads a pair of brackets with entries in it: one row, or MATLAB's rows.</summary>
    private void ReadBracket(bool lineBreaksEndRows)
    {
        string closing = scanner.Peek() is '[' or '{' ? Partner(scanner.TakeCharacter()) : throw scanner.Error("expected '['");
        do
        {
            int start = scanner.NextPosition;
            List<Cyclotomic> row = [];
            foreach (int end in EntryEnds(lineBreaksEndRows))
            {
                row.Add(scanner.Within(end, ReadEntry));
                scanner.TryTake(",");
            }

            rows.Add(row);
            if (row.Count != rows[0].Count)
            {
                throw scanner.ErrorAt(start, $"row {rows.Count} of the matrix has length {row.Count}, but row 1 has length {rows[0].Count}. Give every row the same length");
            }

            scanner.TryTake(";");
        }
        while (lineBreaksEndRows && !scanner.AtEnd && scanner.Peek() is not (']' or '}' or ')'));
        scanner.Close(closing, "the row");
    }

    /// <summary>Where the entries of the row that starts here end: at its commas, or else at the spaces that part two terms.</summary>
    private List<int> EntryEnds(bool lineBreaksEndRows)
    {
        string text = scanner.Text;
        List<int> commas = [], spaces = [];
        int start = scanner.NextPosition, end = start;
        for (int depth = 0; end < text.Length; end++)
        {
            char next = text[end];
            depth += next is '(' or '[' or '{' ? 1 : next is ')' or ']' or '}' ? -1 : 0;
            if (depth < 0 || (depth == 0 && (next == ';' || (next == '\n' && lineBreaksEndRows && !text.AsSpan(..end).TrimEnd().EndsWith(',')))))
            {
                break;
            }

            if (depth == 0 && next == ',')
            {
                commas.Add(end);
            }
            else if (depth == 0 && commas.Count == 0 && char.IsWhiteSpace(next) && SpaceBetweenEntries().IsMatch(text, end))
            {
                spaces.Add(end);
            }
        }

        bool endsWithComma = commas.Count > 0 && text.AsSpan((commas[^1] + 1)..end).IsWhiteSpace();
        return endsWithComma ? commas : [.. commas.Count > 0 ? commas : spaces.Where(space => !text.AsSpan(space..end).IsWhiteSpace()), end];
    }

    private Cyclotomic ReadEntry()
    {
        // Most entries of a large matrix are one digit, which needs no expression parser.
        int start = scanner.Position;
        int sign = scanner.TryTake("-") ? -1 : 1;
        if (char.IsAsciiDigit(scanner.Peek()) && scanner.TakeCharacter() is char digit && scanner.AtEnd)
        {
            return sign * (digit - '0');
        }

        scanner.Position = start;
        Cyclotomic entry = ExpressionParser.ReadScalar(scanner);
        scanner.ExpectEnd("',' or the ']' that closes the row");
        return entry;
    }

    [GeneratedRegex(@"\G(?>[\[{]\s*){1,2}(?![\[\]{}'""]|\(\s*(?:\)|[0-9]+\s*(?:,|\s[0-9]|\)\s*[(,\]}]))|(?:\w+\.)*(?:Perm|Cycle|array|[Mm]atrix|Immutable))\S")]
    private static partial Regex MatrixStart();

    [GeneratedRegex(@"\G[\[{]\s*[\[{]")]
    private static partial Regex TwoBrackets();

    /// <summary>
    /// MATLAB's rule: '1 -2' is two entries, and '1 - 2' is one. NumPy pads a complex number as '0. +1.j',
    /// so a signed imaginary part belongs to the real part before it.
    /// </summary>
    [GeneratedRegex(@"\G(?<=[^-+*/^\s])(?>\s+)(?![*/^]|[-+]\s|(?<!j\s+)[-+][0-9.]+(?:e[-+][0-9]+)?j)")]
    private static partial Regex SpaceBetweenEntries();
}
