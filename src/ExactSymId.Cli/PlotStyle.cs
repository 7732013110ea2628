using OxyPlot;

namespace ExactSymId.Cli;

/// <summary>What all plots share: their colours, their font, and the way in which they are written as SVG.</summary>
internal static class PlotStyle
{
    public const int FontSize = 13;

    /// <summary>Okabe and Ito's colours, which colour-blind readers can tell apart.</summary>
    public static IReadOnlyList<OxyColor> Colours { get; } =
        Array.ConvertAll(["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"], OxyColor.Parse);

    public static OxyColor GridColour { get; } = OxyColor.Parse("#E6E6E6");

    public static PlotModel Page(string title) => new()
    {
        Title = title,
        TitlePadding = 10,
        Background = OxyColors.White,
        DefaultFont = "Helvetica, Arial, sans-serif",
        DefaultFontSize = FontSize,
        Padding = new OxyThickness(14),
    };

    /// <summary>The viewer chooses the font, so text gets room for a wide one, such as DejaVu Sans.</summary>
    public static double WidthOf(string text, double fontSize = FontSize) => 0.62 * fontSize * text.Length;

    /// <summary>Text is placed by its baseline, since many viewers ignore any other alignment.</summary>
    public static string ToSvg(PlotModel model, double width, double height) =>
        SvgExporter.ExportToString(model, Math.Ceiling(width), height, isDocument: true, new WideText(model.Subtitle), useVerticalTextAlignmentWorkaround: true);

    /// <summary>The height of a text is that of a capital. A subtitle gets twice that, which parts it from the title.</summary>
    private sealed class WideText(string? subtitle) : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(WidthOf(text, fontSize), (text == subtitle ? 1.5 : 0.75) * fontSize);
    }
}
