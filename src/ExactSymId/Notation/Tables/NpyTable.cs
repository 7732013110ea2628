using System.Runtime.CompilerServices;
using ExactSymId.Identification;

namespace ExactSymId.Notation;

/// <summary>An array in NumPy's .npy format that is stored one time step after another, and so is read in one pass.</summary>
internal sealed class NpyTable : BinaryTable
{
    private readonly Stream input;
    private readonly NpyEntryType type;
    private readonly int height;

    private NpyTable(Stream input, NpyEntryType type, int height, int width, string source, TrajectoryFormat format)
        : base(source, format)
    {
        this.input = input;
        this.type = type;
        this.height = height;
        Width = width;
        Sample = [.. Enumerable.Range(0, SampleSize(height)).Select(index => new NpyRow(this).Load(index))];
        SurveyDigits();
    }

    /// <summary>Opens any .npy file. An array that cannot be read in one pass is held whole.</summary>
    /// <param name="input">The bytes after the magic string.</param>
    /// <param name="source">What messages call the file.</param>
    /// <param name="format">Says what the axes mean.</param>
    public static Table Open(Stream input, string source, TrajectoryFormat format)
    {
        NpyHeader header = NpyHeader.Read(input, source);
        int[] shape = header.Shape;
        if (shape.Length is 1 or 2 && !shape.Contains(0) && format.Axes is null)
        {
            int savedColumns = shape.Length == 2 ? shape[1] : 1;
            (int height, int width) = format.Transpose ? (savedColumns, shape[0]) : (shape[0], savedColumns);
            LimitExceededException.ThrowIfAbove(width, Limits.TableColumns, "The number of columns", $"If each row is a coordinate, add {Setting.Transpose.To(true)}.");
            if (header.FortranOrder == format.Transpose || width == 1 || height == 1)
            {
                return new NpyTable(input, header.Type, height, width, source, format);
            }
        }

        NumberArray array = header.ReadArray(input, "", source);
        RequireEnd(input, source);
        return new ArrayTable([array], source, format);
    }

    public override IEnumerable<Row> Rows()
    {
        var reused = new NpyRow(this);
        for (int index = 0; index < height; index++)
        {
            yield return index < Sample.Count ? Sample[index] : reused.Load(index);
        }

        RequireEnd(input, Source);
    }

    public override string RowName(int position) => Format.Transpose ? $"column {position}" : $"row {position}";

    public override string ColumnName(int column) => Format.Transpose ? $"row {column + 1}" : $"column {column + 1}";

    private static void RequireEnd(Stream input, string source)
    {
        if (input.ReadByte() >= 0)
        {
            throw new InvalidInputException($"{source} goes on after its array. Save one array to a file.");
        }
    }

    private sealed class NpyRow(NpyTable table) : BinaryRow(table)
    {
        private readonly byte[] bytes = new byte[table.Width * table.type.Size];

        /// <summary>Becomes the row with this index, which must be the next one in the file.</summary>
        public NpyRow Load(int index)
        {
            Position = index + 1;
            NpyHeader.Fill(bytes, table.input, table.Source);
            return this;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override Datum Entry(int column) => table.type.Decode(bytes.AsSpan(column * table.type.Size, table.type.Size));
    }
}
