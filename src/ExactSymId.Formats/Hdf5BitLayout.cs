using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using PureHDF;

namespace ExactSymId.Formats;

/// <summary>
/// How the bits of an HDF5 number are laid out. PureHDF hands over the bytes as they are stored, and keeps their order and
/// precision in members that are not public. So these are read by reflection. If a later version lacks them, nothing is read.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The native tool keeps these members through its Reflected.xml.")]
internal static class Hdf5BitLayout
{
    private const BindingFlags AnyMember = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>
    /// NumPy's mark for the byte order of an integer or a float: &lt; or &gt;. It is null for a number that does not fill its bytes,
    /// or that is no IEEE float, as bfloat16 is not.
    /// </summary>
    public static char? OrderMark(IH5DataType type)
    {
        object message = type.GetType().GetFields(AnyMember).Single(field => field.FieldType.Name == "DatatypeMessage").GetValue(type)!;
        object properties = ((Array)Member(message, "Properties")).GetValue(0)!;
        int Number(string name) => Convert.ToInt32(Member(properties, name), CultureInfo.InvariantCulture);

        bool fillsItsBytes = Number("BitPrecision") == 8 * type.Size;
        bool isUsual = type.Class != H5DataTypeClass.FloatingPoint || (type.Size, Number("MantissaSize")) is (2, 10) or (4, 23) or (8, 52);
        return Member(Member(message, "BitField"), "ByteOrder").ToString() switch
        {
            "LittleEndian" when fillsItsBytes && isUsual => '<',
            "BigEndian" when fillsItsBytes && isUsual => '>',
            _ => null,
        };
    }

    private static object Member(object owner, string name) =>
        owner.GetType().GetProperty(name, AnyMember)?.GetValue(owner)
        ?? throw new NotSupportedException($"this version of PureHDF does not tell a number's {name}");
}
