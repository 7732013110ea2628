using System.Globalization;
using ExactSymId.Identification;
using ExactSymId.Notation;
using PureHDF;

namespace ExactSymId.Formats;

/// <summary>
/// Reads a DataFrame or a Series as pandas saves it in HDF5 by default, in its "fixed" layout. A frame's columns are named
/// in axis0, and its index is axis1. Columns of one type share a block, so the blocks do not have the frame's order.
/// The "table" layout and columns of words rest on Python's pickles, and are refused.
/// </summary>
internal static class PandasFrame
{
    private const string SaveAgain = "Save it with to_csv, or with to_hdf and format='fixed' if it holds only numbers under a plain index.";

    public static Item List(IH5Group group, string layout, string name, string source)
    {
        if (layout is not ("frame" or "series"))
        {
            return new UnreadItem(name, "(saved by pandas with format='table')", SaveAgain);
        }

        string indexName = layout == "frame" ? "axis1" : "index";
        if (!group.LinkExists(indexName) || (layout == "frame" && !group.LinkExists("axis0")))
        {
            return new UnreadItem(name, "(saved by pandas with a MultiIndex)", SaveAgain);
        }

        IH5Dataset index = group.Dataset(indexName);
        IReadOnlyList<NumberArray> Read()
        {
            NumberArray[] columns = layout == "frame" ? ReadColumns(group, name, source) : [ReadNumbers(group.Dataset("values"), name, source)];

            // The index shows where rows were dropped and where joined frames meet. Dates in it are nanoseconds.
            return [ReadNumbers(index, name, source) with { Name = "index" }, .. columns];
        }

        return new ArrayItem(name, $"(a pandas {layout} of {CutLog.Count(index.Shape()[0], "row", "rows")})", Read);
    }

    private static NumberArray[] ReadColumns(IH5Group frame, string name, string source)
    {
        Dictionary<string, NumberArray> columns = [];
        for (int k = 0; frame.LinkExists($"block{k}_items"); k++)
        {
            IH5Dataset values = frame.Dataset($"block{k}_values");
            NumberArray block = ReadNumbers(values, name, source);
            string[] labels = ReadLabels(frame.Dataset($"block{k}_items"), name, source);
            if (block.Shape is not [int height, int width] || width != labels.Length)
            {
                throw new InvalidDataException("a block of the frame does not suit its labels");
            }

            foreach ((int column, string label) in labels.Index())
            {
                // Dates and durations are stored as integers, which must not pass for a coordinate.
                if (values.AttributeExists("value_type") && !ColumnNames.IsTime(label))
                {
                    throw new InvalidInputException(
                        $"In {source}, the column {TableRow.Quote(label)} holds dates or durations. Call it 'time', or save the frame with to_csv.");
                }

                columns.Add(label, new NumberArray(label, [height], block.Type, block.Bytes, [block.Strides[0]], column * block.Strides[1]));
            }
        }

        return [.. ReadLabels(frame.Dataset("axis0"), name, source).Select(label => columns[label])];
    }

    private static NumberArray ReadNumbers(IH5Dataset dataset, string name, string source)
    {
        // pandas stands one number in for an empty array, and gives the true shape in an attribute.
        if (Hdf5Datasets.EntryType(dataset.Type) is null || dataset.AttributeExists("shape"))
        {
            throw new InvalidInputException($"In {source}, what pandas saved as {TableRow.Quote(name)} is empty, or holds words or objects. {SaveAgain}");
        }

        return dataset.ReadArray(name, source);
    }

    private static string[] ReadLabels(IH5Dataset dataset, string name, string source)
    {
        LimitExceededException.ThrowIfAbove(NumberArray.CountEntries(dataset.Shape()), Limits.TableColumns, "The number of columns");
        if (dataset.Type.Class == H5DataTypeClass.String)
        {
            return dataset.Read<string[]>();
        }

        NumberArray numbers = ReadNumbers(dataset, name, source);
        string Label(byte[] entry)
        {
            Numeral number = numbers.Type.Decode(entry).Real;
            return number.Approximation.ToString(CultureInfo.InvariantCulture);
        }

        return [.. numbers.Bytes.Chunk(numbers.Type.Size).Select(Label)];
    }
}
