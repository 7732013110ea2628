using System.Globalization;
using System.Runtime.CompilerServices;
using ExactSymId.Identification;

namespace ExactSymId.Notation;

/// <summary>An array of one or two dimensions in NumPy's .npy format. It is read in one pass, unless it is stored by columns.</summary>
internal sealed class NpyTable : Table
{
    /// <summary>A sample of very long rows ends after so many entries.</summary>
    private const int SampleEntries = 1 << 16;

    private readonly Stream input;
    private readonly NpyEntryType type;
    private readonly int height;

    /// <summary>All entries, for an array that is stored by columns.</summary>
    private readonly byte[]? held;

    /// <summary>Reads the header and the first rows.</summary>
    /// <param name="input">The bytes after the magic string.</param>
    /// <param name="source">What messages call the file.</param>
    /// <param name="format">Says whether to transpose.</param>
    public NpyTable(Stream input, string source, TrajectoryFormat format)
        : base(source, format)
    {
        this.input = input;
        (type, bool fortranOrder, int[] shape) = NpyHeader.Read(input, source);
        if (shape.Length is not (1 or 2) || shape.Contains(0))
        {
            throw new InvalidInputException(
                $"{source} holds an array of shape ({string.Join(", ", shape)}). "
                + "Save one trajectory to a file, with a row for each time step and a column for each coordinate.");
        }

        int savedColumns = shape.Length == 2 ? shape[1] : 1;
        (height, Width) = format.Transpose ? (savedColumns, shape[0]) : (shape[0], savedColumns);
        LimitExceededException.ThrowIfAbove(Width, Limits.TableColumns, "The number of columns", $"If each row is a coordinate, add {Setting.Transpose.To(true)}.");
        if (fortranOrder != format.Transpose && Width > 1)
        {
            LimitExceededException.ThrowIfAbove(
                (long)height * Width,
                Limits.HeldTableCells,
                "The number of entries in an array that is stored by columns",
                "Save numpy.ascontiguousarray of it, with a row for each time step.");
            held = NpyHeader.Fill(new byte[height * Width * type.Size], input, source);
        }

        int sampled = Math.Min(height, Math.Clamp(SampleEntries / Width, 4, SampleRows));
        Sample = [.. Enumerable.Range(0, sampled).Select(index => new NpyRow(this).Load(index))];
    }

    public override IEnumerable<Row> Rows()
    {
        var reused = new NpyRow(this);
        for (int index = 0; index < height; index++)
        {
            yield return index < Sample.Count ? Sample[index] : reused.Load(index);
        }

        if (input.ReadByte() >= 0)
        {
            throw new InvalidInputException($"{Source} goes on after its array. Save one array to a file.");
        }
    }

    public override string RowName(int position) => Format.Transpose ? $"column {position}" : $"row {position}";

    public override string ColumnName(int column) => Format.Transpose ? $"row {column + 1}" : $"column {column + 1}";

    private sealed class NpyRow(NpyTable table) : Row
    {
        private readonly byte[] bytes = table.held ?? new byte[table.Width * table.type.Size];

        public override ReadOnlySpan<char> this[int column] => Entry(column) switch
        {
            var entry when !Complex.IsFinite(entry.Approximation) => "NaN",
            { Real.Spelling: Spelling.Integer } entry => entry.Real.Mantissa.ToString(CultureInfo.InvariantCulture),
            { Imaginary.IsZero: true } entry => entry.Real.Approximation.ToString(CultureInfo.InvariantCulture),
            var entry => entry.Approximation.ToString(CultureInfo.InvariantCulture),
        };

        /// <summary>Becomes the row with this index, which must be the next one in the file.</summary>
        public NpyRow Load(int index)
        {
            Position = index + 1;
            if (table.held is null)
            {
                NpyHeader.Fill(bytes, table.input, table.Source);
            }

            return this;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override bool TryRead(int column, NumeralParser numerals, out Datum datum)
        {
            datum = Entry(column);
            return double.IsFinite(datum.Real.Approximation) && double.IsFinite(datum.Imaginary.Approximation);
        }

        public override bool TryReadPlain(int column, NumeralParser numerals, out Numeral numeral)
        {
            bool isFinite = TryRead(column, numerals, out Datum datum);
            numeral = datum.Real;
            return isFinite && datum.Imaginary.IsZero;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Datum Entry(int column)
        {
            int index = table.held is null ? column : (column * table.height) + Position - 1;
            return table.type.Decode(bytes.AsSpan(index * table.type.Size, table.type.Size));
        }
    }
}
