using System.Globalization;
using System.Text;
using ExactSymId.Notation;
using ExcelDataReader;

namespace ExactSymId.Formats;

/// <summary>
/// Reads a sheet of an .xlsx or .xls workbook. The sheet becomes tab-separated text with a line for each row, so titles,
/// headers, units, gaps and numbers stored as text are read as in any text file. A number is written as the shortest decimal
/// that gives its double. So 0.123457, which was typed or pasted, has six digits, and a formula's result has all of its own.
/// </summary>
internal static class WorkbookReader
{
    public static Table Open(Stream file, string source, TrajectoryFormat format)
    {
        // ExcelDataReader asks for Windows-1252 by its number.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader workbook = ExcelReaderFactory.CreateReader(file, new ExcelReaderConfiguration { LeaveOpen = true });
        var catalogue = new Catalogue(source, format);
        for (int index = 0; index < workbook.ResultsCount; index++, workbook.NextResult())
        {
            catalogue.Visit(depth: 0);
            int sheet = index;
            bool isEmpty = workbook.RowCount == 0 || workbook.FieldCount == 0;
            string size = $"{CutLog.Count(workbook.RowCount, "row", "rows")} and {CutLog.Count(workbook.FieldCount, "column", "columns")}";
            string description = isEmpty ? "(an empty sheet)" : $"(a sheet of {size})";
            catalogue.Add(new TableItem(workbook.Name, description, () => OpenSheet(workbook, sheet, source, format)) { MayBeData = !isEmpty });
        }

        return catalogue.Open();
    }

    private static Table OpenSheet(IExcelDataReader workbook, int sheet, string source, TrajectoryFormat format)
    {
        workbook.Reset();
        for (int passed = 0; passed < sheet; passed++)
        {
            workbook.NextResult();
        }

        // Cells that have a style and no value count towards a sheet's size, and are dropped at its edges.
        List<string[]> rows = ReadRows(workbook, source, format.DecimalMark ?? '.');
        int height = rows.FindLastIndex(cells => cells.Length > 0) + 1;
        int width = rows.Select(cells => cells.Length).DefaultIfEmpty().Max();
        NumberArray.RequireRoom((long)height * width, source);

        var text = new StringBuilder();
        foreach (string[] cells in rows.Take(height))
        {
            text.AppendJoin('\t', cells).Append('\t', width - Math.Max(1, cells.Length)).Append('\n');
        }

        return TableFormats.OpenText(new StringReader(text.ToString()), source, format with { Delimiter = '\t' });
    }

    /// <summary>The cells of each row, up to its last that is not empty.</summary>
    private static List<string[]> ReadRows(IExcelDataReader sheet, string source, char decimalMark)
    {
        List<string[]> rows = [];
        string[] cells = new string[sheet.FieldCount];
        long held = 0;
        long characters = 0;
        while (sheet.Read())
        {
            Work.Checkpoint();
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = CellText(sheet.GetValue(column), decimalMark);
                characters += cells[column].Length;
                LimitExceededException.ThrowIfAbove(characters, Limits.TextFileBytes, "The number of characters in the sheet", "Save it as CSV.");
            }

            int used = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
            held += Math.Max(1, used);
            NumberArray.RequireRoom(held, source);
            rows.Add(cells[..used]);
        }

        return rows;
    }

    /// <summary>A date stays a date, so that it may be a time but never passes for a number. An error is a missing value.</summary>
    private static string CellText(object? value, char decimalMark) => value switch
    {
        null => "",
        double number => number.ToString(CultureInfo.InvariantCulture).Replace('.', decimalMark),
        int whole => whole.ToString(CultureInfo.InvariantCulture),
        bool truth => truth ? "1" : "0",
        DateTime date => date.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        TimeSpan length => length.ToString(@"d' days 'hh\:mm\:ss\.fff", CultureInfo.InvariantCulture),
        _ => Quoted(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    private static string Quoted(string text)
    {
        string oneLine = string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character)).Trim();
        return oneLine.Length == 0 ? "" : $"\"{oneLine.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
