using System.Globalization;
using System.Text;

namespace System.Runtime.CompilerServices;

/// <summary>
/// Makes every interpolated string of this assembly, such as <c>$"2^{-128}"</c>, use the invariant culture.
/// <para>
/// The framework's type of this name formats numbers in the culture of the calling program, where the minus sign may be
/// U+2212 and the decimal mark a comma. Our text is read back by parsers and by other tools, so it must not vary.
/// The compiler prefers a type in the assembly that it is compiling, so this one file settles the matter for all our code.
/// It does not reach <c>string.Join</c> or <c>+</c>: give those strings, or numbers that are never negative or fractional.
/// </para>
/// </summary>
[InterpolatedStringHandler]
internal readonly struct DefaultInterpolatedStringHandler(int literalLength, int formattedCount)
{
    private const int TypicalValueLength = 8;

    private readonly StringBuilder text = new(literalLength + (TypicalValueLength * formattedCount));

    public void AppendLiteral(string value) => text.Append(value);

    public void AppendFormatted(string? value) => text.Append(value);

    public void AppendFormatted(ReadOnlySpan<char> value) => text.Append(value);

    /// <summary>Appends a value, as in <c>{value,alignment:format}</c>. A negative alignment pads on the right.</summary>
    public void AppendFormatted(object? value, int alignment = 0, string? format = null)
    {
        string spelling = value is IFormattable number
            ? number.ToString(format, CultureInfo.InvariantCulture)
            : value?.ToString() ?? "";
        text.Append(alignment < 0 ? spelling.PadRight(-alignment) : spelling.PadLeft(alignment));
    }

    public string ToStringAndClear() => text.ToString();
}
