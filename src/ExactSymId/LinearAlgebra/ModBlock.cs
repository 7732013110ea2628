namespace ExactSymId.LinearAlgebra;

/// <summary>A rectangle within a row-major array of residues. The stride is the distance from the start of one row to the next.</summary>
internal readonly struct ModBlock(uint[] data, int offset, int stride, int rows, int columns)
{
    public int Stride => stride;

    public int Rows => rows;

    public int Columns => columns;

    /// <summary>Everything from the first entry to the last, with the gaps between rows.</summary>
    public Span<uint> Extent => data.AsSpan(offset, ((rows - 1) * stride) + columns);

    public Span<uint> Row(int i) => data.AsSpan(offset + (i * stride), columns);

    public ModBlock Slice(int row, int rowCount, int column, int columnCount) =>
        new(data, offset + (row * stride) + column, stride, rowCount, columnCount);
}
