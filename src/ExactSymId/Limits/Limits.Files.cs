namespace ExactSymId;

internal static partial class Limits
{
    /// <summary>The deepest nesting of brackets, signs and powers.</summary>
    public const int Nesting = 200;

    /// <summary>The most bits that a product or a power may give one number.</summary>
    public const int ExpressionBits = 1 << 20;

    /// <summary>How many files one group may be read from, which also ends a file that names itself.</summary>
    public const int NestedGroupFiles = 16;

    /// <summary>The most edges of a graph, and the most lines of its file.</summary>
    public const int GraphEdges = 10_000_000;

    /// <summary>The largest file that is read whole.</summary>
    public const int TextFileBytes = 1 << 28;

    /// <summary>The most characters in a line of a table.</summary>
    public const int LineLength = 1 << 28;

    /// <summary>The most columns of a table.</summary>
    public const int TableColumns = 1_000_000;

    /// <summary>The most cells of a table that must be held whole, because it is stored by columns, has trials, or is one of several in its file.</summary>
    public const int HeldTableCells = 20_000_000;

    /// <summary>The most characters that an open quote may add to a row.</summary>
    public const int QuotedCellLength = 1 << 20;

    /// <summary>The most bytes in the header of a .npy file.</summary>
    public const int NpyHeaderBytes = 1 << 20;

    /// <summary>The most bytes that compressed data may unpack to.</summary>
    public const int UnpackedBytes = 1 << 30;

    /// <summary>The most arrays, groups and fields that are listed in one file.</summary>
    public const int ContainerItems = 100_000;

    /// <summary>The deepest nesting of groups, structures and cells in one file.</summary>
    public const int ContainerDepth = 32;

    /// <summary>The largest written exponent.</summary>
    public const int DecimalExponent = 100_000;

    /// <summary>The most characters of a number that is not an integer. Reducing a fraction takes quadratic time.</summary>
    public const int FractionLength = 2_000_000;
}
