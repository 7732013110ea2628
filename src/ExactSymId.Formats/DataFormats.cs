using ExactSymId.Notation;

namespace ExactSymId.Formats;

/// <summary>Lets <see cref="TrajectorySet"/> and <see cref="TrajectoryFile"/> read .npz, HDF5, MATLAB and Excel files.</summary>
/// <example>
/// <code>
/// TrajectoryFormat format = ExactSymId.Formats.DataFormats.All with { Consecutive = true };
/// TrajectorySet data = TrajectorySet.Read(["examples/star.csv"], format);
/// </code>
/// </example>
public static class DataFormats
{
    /// <summary>
    /// The default format, with the readers of this package added. Change it with a <c>with</c> expression:
    /// <see cref="TrajectoryFormat.Variable"/> picks among the arrays or sheets of a file.
    /// </summary>
    public static TrajectoryFormat All { get; } = new() { Containers = Open };

    private static Table Open(Stream file, ContainerKind kind, string source, TrajectoryFormat format)
    {
        try
        {
            return kind switch
            {
                ContainerKind.Zip => ZipFileReader.Open(file, source, format),
                ContainerKind.Xls => WorkbookReader.Open(file, source, format),
                ContainerKind.Matlab5 => Matlab5Reader.Open(file, source, format),
                _ => Hdf5Reader.Open(file, isMatlab: kind == ContainerKind.Matlab73, source, format),
            };
        }
        catch (Exception error) when (error is not (ExactSymIdException or OperationCanceledException))
        {
            // The packages report a damaged file with exceptions of every type. Only their first sentence is meant for a user.
            string cause = CsvText.WithoutControls(error.GetBaseException().Message).Split(". ")[0].TrimEnd('.');
            throw new InvalidInputException(
                $"{source} is {TableFormats.Describe(kind)}, but it is cut short, damaged or saved in a way that cannot be read ({cause}). "
                + "Copy it again, or save the table as CSV or .npy.");
        }
    }
}
