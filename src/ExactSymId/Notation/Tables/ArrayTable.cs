using System.Runtime.CompilerServices;
using ExactSymId.Identification;

namespace ExactSymId.Notation;

/// <summary>
/// Arrays in memory as one table. They stand side by side, and their trials one under another.
/// A vector beside an array of trials, such as the times, serves every trial.
/// </summary>
internal sealed class ArrayTable : BinaryTable
{
    private readonly IReadOnlyList<NumberArray> arrays;
    private readonly ArrayAxes[] axes;
    private readonly Column[] columns;

    /// <summary>The number of times in each trial.</summary>
    private readonly int height;

    /// <summary>The number of trials; null if no array has an axis for them.</summary>
    private readonly int? trials;

    /// <param name="arrays">At least one array.</param>
    /// <param name="source">What messages call the file.</param>
    /// <param name="format">Says what the axes mean.</param>
    public ArrayTable(IReadOnlyList<NumberArray> arrays, string source, TrajectoryFormat format)
        : base(source, format)
    {
        this.arrays = arrays;
        axes = [.. arrays.Select(array => ArrayAxes.Of(array, source, format))];
        int leading = Math.Max(0, Array.FindIndex(axes, meaning => meaning.Trial is not null));
        height = arrays[leading].Shape[axes[leading].Time];
        trials = TrialsOf(leading);
        RequireSameLengths(leading);

        long width = Enumerable.Range(0, arrays.Count).Sum(index => (long)WidthOf(index));
        LimitExceededException.ThrowIfAbove(width, Limits.TableColumns, "The number of columns", $"If each row is a coordinate, add {Setting.Transpose.To(true)}.");
        columns = [.. Enumerable.Range(0, arrays.Count).SelectMany(ColumnsOf)];
        Width = columns.Length;
        bool hasNames = arrays.Count > 1 || (ArrayAxes.IsVector(arrays[0]) && arrays[0].Name.Length > 0);
        Header = hasNames ? [.. columns.Select(column => column.Name)] : null;
        if (trials is not null)
        {
            string advice = format.Axes is null ? $" To take the axes in another order, give {Setting.Axes}." : "";
            Notes.Add($"the axes of {arrays[leading]} were taken as {axes[leading]}: {axes[leading].Describe(arrays[leading].Shape)}.{advice}");
        }
        else if (format.Axes is not null && arrays.All(ArrayAxes.IsVector))
        {
            throw new InvalidInputException($"{source} gives only vectors, whose one axis is the time. Leave out {Setting.Axes}.");
        }
        else if (arrays is [{ Name.Length: > 0 }] && Width > height && format is { Transpose: false, Axes: null })
        {
            Notes.Add($"each of the {height} rows was taken as a time step. If each is a coordinate, add {Setting.Transpose.To(true)}.");
        }

        // Digits are surveyed over many trials, but the roles of the columns within one, since a time starts again in each.
        Sample = [.. Enumerable.Range(0, SampleSize(RowCount)).Select(index => new ArrayRow(this).MoveTo(index))];
        SurveyDigits();
        Sample = [.. Sample.Take(height)];
    }

    private int RowCount => height * (trials ?? 1);

    private bool TimeRunsAcross => trials is null && axes is [{ Time: 1, Coordinate: 0 }];

    /// <summary>Turns the rows into trajectories, of which none passes from one trial into the next.</summary>
    public FileTrajectories Split(ColumnRoles roles)
    {
        if (trials is null or 1)
        {
            return TrajectorySplitter.Split(this, roles);
        }

        // Each row has its trial's number in one more cell, which no option can pick. That cell serves as a given run column.
        var byTrial = new ArrayTable(arrays, Source, Format with { RunColumn = Format.RunColumn ?? "trial" });
        byTrial.Notes.Clear();
        byTrial.Notes.AddRange(Notes);
        return TrajectorySplitter.Split(byTrial, roles with { Run = [.. roles.Run, Width] });
    }

    public override IEnumerable<Row> Rows()
    {
        var reused = new ArrayRow(this);
        return Enumerable.Range(0, RowCount).Select(reused.MoveTo);
    }

    public override string RowName(int position)
    {
        (int trial, int time) = Math.DivRem(position - 1, height);
        return trials is not null ? $"row {time + 1} of trial {trial + 1}"
            : TimeRunsAcross ? $"column {position}"
            : $"row {position}";
    }

    public override string ColumnName(int column) =>
        column == Width ? "the axis of trials"
        : TimeRunsAcross ? $"row {column + 1}"
        : $"column {column + 1}";

    private int WidthOf(int index) => axes[index].Coordinate is int axis ? arrays[index].Shape[axis] : 1;

    private int? TrialsOf(int index) => axes[index].Trial is int axis ? arrays[index].Shape[axis] : null;

    private void RequireSameLengths(int leading)
    {
        for (int index = 0; index < arrays.Count; index++)
        {
            NumberArray array = arrays[index];
            int times = array.Shape[axes[index].Time];
            if (times != height)
            {
                string advice = trials is null ? $"If time runs along the other axis of a matrix, change {Setting.Transpose}" : $"Check {Setting.Axes}";
                throw new InvalidInputException(
                    $"In {Source}, {arrays[leading]} has {height} times and {array} has {times}, so they cannot stand side by side. {advice}.");
            }

            if (TrialsOf(index) != trials && !ArrayAxes.IsVector(array))
            {
                throw new InvalidInputException(
                    $"In {Source}, {arrays[leading]} and {array} do not have the same trials. Save them with the same axes.");
            }
        }
    }

    /// <summary>The columns of a matrix X are called X1, X2, ....</summary>
    private IEnumerable<Column> ColumnsOf(int index)
    {
        NumberArray array = arrays[index];
        int Stride(int? axis) => axis is null ? 0 : array.Strides[axis.Value];

        int width = WidthOf(index);
        for (int coordinate = 0; coordinate < width; coordinate++)
        {
            string name = width == 1 ? array.Name : $"{array.Name}{coordinate + 1}";
            int offset = array.Offset + (coordinate * Stride(axes[index].Coordinate));
            yield return new Column(name, array.Type, array.Bytes, offset, Stride(axes[index].Time), Stride(axes[index].Trial));
        }
    }

    /// <summary>Where the entries of one column lie. The offset and the strides are in bytes.</summary>
    private sealed record Column(string Name, NpyEntryType Type, byte[] Bytes, int Offset, int TimeStride, int TrialStride);

    private sealed class ArrayRow(ArrayTable table) : BinaryRow(table)
    {
        private int trial;
        private int time;

        public ArrayRow MoveTo(int index)
        {
            Position = index + 1;
            (trial, time) = Math.DivRem(index, table.height);
            return this;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override Datum Entry(int column)
        {
            if (column == table.Width)
            {
                return new Datum(new Numeral(Spelling.Integer, trial + 1, Small: (ulong)trial + 1));
            }

            Column stored = table.columns[column];
            int start = stored.Offset + (time * stored.TimeStride) + (trial * stored.TrialStride);
            return stored.Type.Decode(stored.Bytes.AsSpan(start, stored.Type.Size));
        }
    }
}
