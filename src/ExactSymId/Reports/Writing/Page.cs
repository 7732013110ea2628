using System.Text;

namespace ExactSymId.Reports;

/// <summary>A report that is being written, line by line. Lines end in \n on every platform.</summary>
internal sealed class Page
{
    private readonly StringBuilder text = new();

    public Page Line(string line = "") => Append(line).Append("\n");

    /// <summary>Adds text that has its own line ends.</summary>
    public Page Append(string lines)
    {
        text.Append(lines);
        return this;
    }

    /// <summary>Adds notes on how the input was read.</summary>
    public Page Notes(IEnumerable<string> notes) => Prefixed("Note: ", notes);

    /// <summary>Adds comments to LaTeX, so that it still pastes into a document.</summary>
    public Page LatexComments(IEnumerable<string> comments) => Prefixed("% ", comments);

    /// <summary>Says what a short report left out, and how to ask for it. Null stands for nothing.</summary>
    public Page OfferDetails(string? what) => what is null ? this : Line($"For {what}, use {Setting.Details}.");

    /// <summary>
    /// Adds rows of equal length as plain columns, which never wrap and so survive a pipe or a copy.
    /// Every column but the last is aligned to the right.
    /// </summary>
    public Page Table(IReadOnlyList<string[]> rows)
    {
        int[] widths = new int[rows[0].Length];
        for (int column = 0; column < widths.Length - 1; column++)
        {
            widths[column] = rows.Max(row => row[column].Length);
        }

        foreach (string[] row in rows)
        {
            IEnumerable<string> cells = row.Select((cell, column) => cell.PadLeft(widths[column]));
            Line(string.Join("  ", cells).TrimEnd());
        }

        return this;
    }

    /// <summary>Adds an <c>array</c> for LaTeX's mathematics mode, with a rule under its heads and after its first column.</summary>
    public Page LatexArray(IReadOnlyList<string[]> heads, IEnumerable<string[]> rows)
    {
        string alignment = "l|" + new string('r', heads[0].Length - 1);
        Line($@"\begin{{array}}{{{alignment}}}");
        LatexRows(heads);
        Line(@"\hline");
        LatexRows(rows);
        return Line(@"\end{array}");
    }

    /// <summary>Adds an <c>align*</c> environment, which needs amsmath.</summary>
    public Page LatexAlign(IEnumerable<string> rows) =>
        Line(@"\begin{align*}").Line(string.Join(" \\\\\n", rows)).Line(@"\end{align*}");

    public override string ToString() => text.ToString();

    private void LatexRows(IEnumerable<string[]> rows)
    {
        foreach (string[] row in rows)
        {
            Line(string.Join(" & ", row) + @" \\");
        }
    }

    private Page Prefixed(string prefix, IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Line(prefix + line.ReplaceLineEndings(" "));
        }

        return this;
    }
}
