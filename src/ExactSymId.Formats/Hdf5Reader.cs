using System.Buffers.Binary;
using ExactSymId.Notation;
using PureHDF;
using PureHDF.VOL.Native;

namespace ExactSymId.Formats;

/// <summary>Reads HDF5 files, those of MATLAB 7.3 and of pandas among them. A dataset is listed under its path.</summary>
internal sealed class Hdf5Reader(NativeFile root, Catalogue catalogue, bool isMatlab, string source)
{
    private const string SaveAsArray = "Save a plain array of integers, or of floats or complex numbers of up to double precision.";

    private static readonly string[] MatlabNumbers =
        ["double", "single", "logical", "int8", "int16", "int32", "int64", "uint8", "uint16", "uint32", "uint64"];

    public static Table Open(Stream file, bool isMatlab, string source, TrajectoryFormat format)
    {
        RequireWhole(file);
        using NativeFile root = H5File.Open(file, leaveOpen: true);
        var catalogue = new Catalogue(source, format);
        new Hdf5Reader(root, catalogue, isMatlab, source).ListChildren(root, prefix: "", depth: 0);
        return catalogue.Open();
    }

    /// <summary>The superblock, which opens the HDF5 data, says where the file ends.</summary>
    private static void RequireWhole(Stream file)
    {
        byte[] start = new byte[TableFormats.StartLength + 64];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        file.Position = 0;
        ReadOnlySpan<byte> superblock = start.AsSpan(TableFormats.FindHdf5(start) ?? throw new InvalidDataException("its signature is missing"));
        (int addressSize, int endAt) = superblock[8] switch
        {
            0 => (superblock[13], 40),
            1 => (superblock[13], 44),
            _ => (superblock[9], 28),
        };
        long end = addressSize == sizeof(long) ? BinaryPrimitives.ReadInt64LittleEndian(superblock[endAt..]) : 0;
        if (end > file.Length)
        {
            throw new InvalidDataException($"it has {file.Length} of its {end} bytes");
        }
    }

    private void ListChildren(IH5Group group, string prefix, int depth)
    {
        // MATLAB keeps the content of cells and objects in groups such as #refs#.
        foreach (IH5Object child in group.Children().Where(child => !(isMatlab && child.Name.StartsWith('#'))))
        {
            List(child, prefix + child.Name, depth + 1);
        }
    }

    private void List(IH5Object found, string name, int depth)
    {
        catalogue.Visit(depth);
        switch (found)
        {
            case IH5Group group when group.Text("pandas_type") is { } layout:
                catalogue.Add(PandasFrame.List(group, layout, name, source));
                break;
            case IH5Group group when isMatlab && group.Text("MATLAB_class") is { } kind and not "struct":
                catalogue.Add(Matlab5Reader.Unread(name, group.AttributeExists("MATLAB_sparse") ? "sparse matrix" : kind));
                break;
            case IH5Group group:
                ListChildren(group, isMatlab ? $"{name}." : $"{name}/", depth);
                break;
            case IH5Dataset dataset when isMatlab:
                ListMatlabVariable(dataset, name, depth);
                break;
            case IH5Dataset dataset:
                catalogue.Add(ListDataset(dataset, name));
                break;
            case IH5UnresolvedLink:
                catalogue.Add(new UnreadItem(name, "(a link that leads nowhere)", "Give the file that holds the data."));
                break;
        }
    }

    private Item ListDataset(IH5Dataset dataset, string name)
    {
        int[] shape = dataset.Shape();
        string shapeText = NumberArray.ShapeText(shape);
        if (dataset.Layout.Class == H5DataLayoutClass.VirtualStorage)
        {
            return new UnreadItem(name, $"{shapeText} (virtual)", "Its numbers lie in other files. Give those.");
        }

        if (dataset.AttributeExists("scale_factor") || dataset.AttributeExists("add_offset"))
        {
            return new UnreadItem(name, $"{shapeText} (packed with a scale or an offset)", "Save the unpacked numbers.");
        }

        if (Hdf5Datasets.EntryType(dataset.Type) is not null)
        {
            return ArrayItem.Of(name, shape, () => dataset.ReadArray(name, source));
        }

        CompoundMember[] fields = dataset.Type.Class == H5DataTypeClass.Compound ? [.. dataset.Type.Compound.Members] : [];
        if (shape is [int length] && fields.Length > 0 && fields.All(field => Hdf5Datasets.EntryType(field.Type) is not null))
        {
            string description = $"({length} records of {CutLog.Count(fields.Length, "field", "fields")})";
            return new ArrayItem(name, description, () => dataset.ReadFields(source));
        }

        bool isText = dataset.Type.Class == H5DataTypeClass.String || (dataset.Type.Class == H5DataTypeClass.VariableLength && shape is []);
        return isText ? UnreadItem.Text(name) : new UnreadItem(name, $"{shapeText} (not plain numbers)", SaveAsArray);
    }

    /// <summary>MATLAB's first index runs fastest, and HDF5's last. So the file has MATLAB's axes in reverse order.</summary>
    private void ListMatlabVariable(IH5Dataset dataset, string name, int depth)
    {
        string? kind = dataset.Text("MATLAB_class");
        if (dataset.AttributeExists("MATLAB_empty"))
        {
            // The dataset holds the shape of the empty array, which must not pass for its numbers.
            catalogue.Add(new UnreadItem(name, "(empty)", "Pick an array of numbers.") { MayBeData = false });
        }
        else if (dataset.Type.Class == H5DataTypeClass.Reference)
        {
            LimitExceededException.ThrowIfAbove(NumberArray.CountEntries(dataset.Shape()), Limits.ContainerItems, $"The number of cells in {source}");
            foreach ((int index, NativeObjectReference1 cell) in dataset.Read<NativeObjectReference1[]>().Index())
            {
                // A field of an array of structures has no class of its own.
                string cellName = kind is null && name.LastIndexOf('.') is int dot and > 0
                    ? name.Insert(dot, $"({index + 1})")
                    : $"{name}{{{index + 1}}}";
                List(root.Get(cell), cellName, depth + 1);
            }
        }
        else if (MatlabNumbers.Contains(kind) && Hdf5Datasets.EntryType(dataset.Type) is not null)
        {
            int[] shape = [.. dataset.Shape().Reverse()];
            NumberArray Read()
            {
                NumberArray stored = dataset.ReadArray(name, source);
                return stored with { Shape = shape, Strides = [.. stored.Strides.Reverse()], IsFromMatlab = true };
            }

            catalogue.Add(ArrayItem.Of(name, shape, Read));
        }
        else
        {
            catalogue.Add(kind is "char" or "string" ? UnreadItem.Text(name) : Matlab5Reader.Unread(name, kind ?? "object"));
        }
    }
}
