using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace ExactSymId.Cli;

/// <summary>One labelled line of a plot.</summary>
internal sealed record PlotLine(string Label, IReadOnlyList<(double X, double Y)> Points);

/// <summary>Draws counts against steps.</summary>
internal static class LinePlot
{
    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    /// <summary>Once the colours run out, they return with the next of these.</summary>
    private static readonly LineStyle[] Styles = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot, LineStyle.DashDot];

    public static string ToSvg(string title, string xLabel, string yLabel, IReadOnlyList<PlotLine> lines)
    {
        PlotModel model = PlotStyle.Page(title);
        model.Axes.Add(Axis(AxisPosition.Bottom, xLabel, lines.SelectMany(line => line.Points).Max(point => point.X)));
        model.Axes.Add(Axis(AxisPosition.Left, yLabel, lines.SelectMany(line => line.Points).Max(point => point.Y)));
        model.Legends.Add(new Legend { LegendPlacement = LegendPlacement.Outside, LegendPosition = LegendPosition.RightTop, LegendFontSize = PlotStyle.FontSize, LegendLineSpacing = 10, LegendSymbolLength = 32 });
        foreach ((int index, PlotLine line) in lines.Index())
        {
            OxyColor colour = PlotStyle.Colours[index % PlotStyle.Colours.Count];
            var series = new LineSeries { Title = line.Label, Color = colour, LineStyle = Styles[index / PlotStyle.Colours.Count % Styles.Length], MarkerFill = colour, MarkerSize = 4, MarkerType = line.Points.Count <= 40 ? Markers[index % Markers.Length] : MarkerType.None };
            series.Points.AddRange(line.Points.Select(point => new DataPoint(point.X, point.Y)));
            model.Series.Add(series);
        }

        // The picture grows with its legend.
        return PlotStyle.ToSvg(model, 700 + lines.Max(line => PlotStyle.WidthOf(line.Label)), Math.Max(440, 140 + (20 * lines.Count)));
    }

    private static LinearAxis Axis(AxisPosition position, string title, double most) => new()
    {
        Position = position,
        Title = title,
        Minimum = -0.03 * Math.Max(most, 1),
        Maximum = 1.03 * Math.Max(most, 1),
        MinimumMajorStep = 1,
        MinorTickSize = 0,
        IntervalLength = 45,
        AxisTitleDistance = 14,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = PlotStyle.GridColour,
    };
}
