using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace ExactSymId.Cli;

/// <summary>Some points of a panel. Curves with the same label share a colour. A point with NaN leaves a gap.</summary>
internal sealed record Curve(string Label, IReadOnlyList<(double X, double Y)> Points)
{
    public bool HasLine { get; init; } = true;

    /// <summary>The radius of a dot at each point, or 0 for none.</summary>
    public double DotSize { get; init; }
}

/// <summary>One small plot, with the title of its vertical axis.</summary>
internal sealed record Panel(string Title, IReadOnlyList<Curve> Curves);

/// <summary>Draws panels in a grid. Those of one column share their horizontal axis, and all share one legend.</summary>
/// <param name="title">The title of the whole.</param>
/// <param name="columns">For each column, the title of its horizontal axis, and its panels from the top.</param>
internal sealed class PanelPlot(string title, IReadOnlyList<(string AxisTitle, IReadOnlyList<Panel> Panels)> columns)
{
    private const double Width = 1000, PanelHeight = 190, Margins = 150;

    /// <summary>The share of its cell that a panel leaves empty.</summary>
    private const double Gap = 0.08;

    public string? Subtitle { get; init; }

    /// <summary>Whether both axes are logarithmic.</summary>
    public bool IsLogarithmic { get; init; }

    /// <summary>The picture. There may be one or two columns, whose vertical axes stand at the left and at the right.</summary>
    public string ToSvg()
    {
        PlotModel model = PlotStyle.Page(title);
        model.Subtitle = Subtitle;
        model.PlotAreaBorderThickness = new OxyThickness(0);
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendFontSize = PlotStyle.FontSize,
        });

        List<string> labels = [];
        foreach ((int column, (string axisTitle, IReadOnlyList<Panel> panels)) in columns.Index())
        {
            Axis across = AddAxis(model, AxisPosition.Bottom, axisTitle, column, columns.Count);
            foreach ((int row, Panel panel) in panels.Index())
            {
                Axis upright = AddAxis(model, column == 0 ? AxisPosition.Left : AxisPosition.Right, panel.Title, panels.Count - 1 - row, panels.Count);
                foreach (Curve curve in panel.Curves)
                {
                    model.Series.Add(SeriesOf(curve, across, upright, labels));
                }
            }
        }

        return PlotStyle.ToSvg(model, Width, Margins + (PanelHeight * columns.Max(column => column.Panels.Count)));
    }

    /// <summary>Only the first curve with a label enters the legend.</summary>
    private static LineSeries SeriesOf(Curve curve, Axis across, Axis upright, List<string> labels)
    {
        bool isNew = !labels.Contains(curve.Label);
        if (isNew)
        {
            labels.Add(curve.Label);
        }

        OxyColor colour = PlotStyle.Colours[labels.IndexOf(curve.Label) % PlotStyle.Colours.Count];
        var series = new LineSeries
        {
            Title = isNew ? curve.Label : null,
            XAxisKey = across.Key,
            YAxisKey = upright.Key,
            Color = colour,
            StrokeThickness = 1.3,
            LineStyle = curve.HasLine ? LineStyle.Solid : LineStyle.None,
            MarkerFill = colour,
            MarkerSize = curve.DotSize,
            MarkerType = curve.DotSize > 0 ? MarkerType.Circle : MarkerType.None,
        };
        series.Points.AddRange(curve.Points.Select(point => new DataPoint(point.X, point.Y)));
        return series;
    }

    /// <summary>Adds an axis along one of several equal cells, counted from the left or from the bottom.</summary>
    private Axis AddAxis(PlotModel model, AxisPosition position, string axisTitle, int cell, int cells)
    {
        Axis axis = IsLogarithmic ? new LogarithmicAxis() : new LinearAxis { MinorTickSize = 0 };
        axis.Key = $"{model.Axes.Count}";
        axis.Position = position;
        axis.Title = axisTitle;
        axis.StartPosition = (cell + (Gap / 2)) / cells;
        axis.EndPosition = (cell + 1 - (Gap / 2)) / cells;
        axis.MinimumPadding = axis.MaximumPadding = 0.04;
        axis.IntervalLength = position == AxisPosition.Bottom ? 70 : 35;
        axis.AxisTitleDistance = 14;
        axis.AxislineStyle = LineStyle.Solid;
        axis.LabelFormatter = value => $"{value:0.######}" is { Length: < 8 } plain && (value == 0 || Math.Abs(value) >= 1e-4) ? plain : $"{value:0.#####e0}";
        model.Axes.Add(axis);
        return axis;
    }
}
