using ExactSymId.Numbers;

namespace ExactSymId.Notation.Graphs;

/// <summary>Reads Matrix Market: a banner, a line of sizes, and then entries with their places (from 1) or all entries by columns.</summary>
internal static class MatrixMarketReader
{
    public static bool Recognises(GraphSource source) =>
        source.Comments.Count > 0 && source.Comments[0].Text.TrimStart('%').StartsWith("MatrixMarket", StringComparison.OrdinalIgnoreCase);

    public static NetworkBuilder Read(GraphSource source)
    {
        TextLine banner = source.Comments[0];
        if (Array.ConvertAll(banner.Words(), word => word.ToUpperInvariant()) is not
            [_, "MATRIX", ("COORDINATE" or "ARRAY") and var storage, var field, ("GENERAL" or "SYMMETRIC" or "SKEW-SYMMETRIC" or "HERMITIAN") and var symmetry])
        {
            throw source.Error(banner.Number, "the banner should read like '%%MatrixMarket matrix coordinate real general'");
        }

        TextLine sizeLine = source.Lines[0];
        int[] sizes = Array.ConvertAll(sizeLine.Words(), word => source.Count(word, sizeLine.Number));
        bool isSparse = storage == "COORDINATE";
        if (sizes.Length != (isSparse ? 3 : 2))
        {
            throw source.Error(sizeLine.Number, $"expected the numbers of rows and columns{(isSparse ? " and entries" : "")}");
        }

        (int rows, int columns) = (sizes[0], sizes[1]);
        if (rows != columns && (!source.Options.Bipartite || symmetry != "GENERAL"))
        {
            throw source.Error(sizeLine.Number, $"the matrix is {rows} by {columns}. If rows and columns are different vertices, write {GraphSource.Spell("bipartite")}");
        }

        long expected = isSparse ? sizes[2] : symmetry switch
        {
            "GENERAL" => (long)rows * columns,
            "SKEW-SYMMETRIC" => (long)rows * (rows - 1) / 2,
            _ => (long)rows * (rows + 1L) / 2,
        };
        if (expected != source.Lines.Count - 1)
        {
            throw source.Error(sizeLine.Number, $"the sizes announce {expected} entries, but {source.Lines.Count - 1} follow. Export the matrix again");
        }

        Dictionary<(int Row, int Column), Cyclotomic> entries = [];
        using IEnumerator<(int, int)> densePlaces = DensePlaces(rows, columns, symmetry).GetEnumerator();
        foreach (TextLine line in source.Lines.Skip(1))
        {
            string[] words = line.Words();
            Cyclotomic value = Value(source, line.Number, field, words, isSparse ? 2 : 0);
            (int row, int column) = !isSparse && densePlaces.MoveNext()
                ? densePlaces.Current
                : (source.Count(words[0], line.Number) - 1, source.Count(words[1], line.Number) - 1);
            if (row < 0 || row >= rows || column < 0 || column >= columns)
            {
                throw source.Error(line.Number, $"this entry lies outside the {rows} by {columns} matrix, whose rows and columns count from 1");
            }

            // Entries in one place add up, as in SciPy and MATLAB. A pattern only says where the entries are.
            Cyclotomic sum = field == "PATTERN" ? value : entries.GetValueOrDefault((row, column)) + value;
            entries[(row, column)] = sum;
            if (symmetry != "GENERAL" && row != column)
            {
                entries[(column, row)] = symmetry switch { "SYMMETRIC" => sum, "HERMITIAN" => sum.Conjugate(), _ => -sum };
            }
        }

        var network = new NetworkBuilder(source, "Matrix Market");
        if (source.Options.Bipartite)
        {
            Groups.GroupLimits.CheckDimension((long)rows + columns);
            BipartiteSides.AddMatrix(source, network, MatrixReader.Numbered(rows), MatrixReader.Numbered(columns), entries);
        }
        else
        {
            network.AddNumberedVertices(1, rows);
            network.AddMatrix(entries, _ => sizeLine.Number);
        }

        return network;
    }

    private static Cyclotomic Value(GraphSource source, int line, string field, string[] words, int placeWords) => (field, words.Length - placeWords) switch
    {
        ("PATTERN", 0) => Cyclotomic.One,
        ("COMPLEX", 2) => source.Weight(words[^2], line) + (Cyclotomic.RootOfUnity(4) * source.Weight(words[^1], line)),
        (not ("PATTERN" or "COMPLEX"), 1) => source.Weight(words[^1], line),
        _ => throw source.Error(line, $"this line has {words.Length} numbers, which does not suit the banner. Export the matrix again"),
    };

    /// <summary>The places of a dense matrix's entries. With a symmetry, only the lower triangle is stored.</summary>
    private static IEnumerable<(int, int)> DensePlaces(int rows, int columns, string symmetry)
    {
        for (int column = 0; column < columns; column++)
        {
            int firstRow = symmetry switch { "GENERAL" => 0, "SKEW-SYMMETRIC" => column + 1, _ => column };
            for (int row = firstRow; row < rows; row++)
            {
                yield return (row, column);
            }
        }
    }
}
