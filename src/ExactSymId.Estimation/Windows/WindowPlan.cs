using MathNet.Numerics.Statistics;

namespace ExactSymId.Estimation;

/// <summary>How the rows are cut into windows, and into the sums from which the search starts. It depends only on the data.</summary>
internal sealed class WindowPlan
{
    /// <summary>A step of a flow that takes so many times longer than the usual one, and than both its neighbours, is a pause in the record.</summary>
    private const double LongestStep = 5;

    /// <summary>The state has moved when its mean squared change is this share of its variance. Between unrelated rows that share is 2.</summary>
    private const double ClearMove = 0.2;

    private const int LongestSpan = 1024;

    private readonly Observations data;

    /// <summary>The runs, cut at pauses. Each holds at least one step.</summary>
    private readonly Stretch[] pieces;

    /// <summary>The number of steps in which the state clearly moves. In densely sampled data, a single step shows mostly noise.</summary>
    private readonly int span = 1;

    public WindowPlan(Observations data)
    {
        this.data = data;
        pieces = [.. CutAtPauses(data).Where(piece => data.StepsOf(piece).Rows > 0)];
        int longestSpan = Math.Min(LongestSpan, pieces.Max(piece => piece.Rows) / 8);
        double noiseShare = MeanSquaredChange(1);
        while (noiseShare < 1 && 2 * span <= longestSpan && MeanSquaredChange(span) < ClearMove + (span > 1 ? noiseShare : 0))
        {
            span *= 2;
        }
    }

    /// <summary>The steps that are added up in each equation of the start. The noise in the rows between their ends then mostly cancels.</summary>
    public Stretch[] Sums()
    {
        List<Stretch> sums = [];
        foreach (Stretch steps in pieces.Select(data.StepsOf))
        {
            int length = Math.Min(span, steps.Rows);
            for (int first = steps.First; first + length <= steps.End; first += Math.Max(1, length / 4))
            {
                sums.Add(new Stretch(first, length));
            }
        }

        return [.. sums];
    }

    /// <summary>The shortest windows that are tried. A row that is left over joins the window before it.</summary>
    public Stretch[] FirstWindows()
    {
        int rows = Math.Max(3 * (data.Layout.Delays + 1), span + 1);
        List<Stretch> windows = [];
        foreach (Stretch piece in pieces)
        {
            int count = Math.Max(1, piece.Rows / rows);
            int Edge(int index) => piece.First + (int)((long)piece.Rows * index / count);
            windows.AddRange(Enumerable.Range(0, count).Select(index => new Stretch(Edge(index), Edge(index + 1) - Edge(index))));
        }

        return [.. windows];
    }

    /// <summary>The windows joined in pairs, where they are neighbours in one piece.</summary>
    public Stretch[] Joined(Stretch[] windows)
    {
        HashSet<int> firstRows = [.. pieces.Select(piece => piece.First)];
        List<Stretch> joined = [];
        for (int w = 0; w < windows.Length; w++)
        {
            bool hasPartner = w + 1 < windows.Length && !firstRows.Contains(windows[w + 1].First);
            joined.Add(hasPartner ? new Stretch(windows[w].First, windows[w].Rows + windows[++w].Rows) : windows[w]);
        }

        return [.. joined];
    }

    private static IEnumerable<Stretch> CutAtPauses(Observations data)
    {
        double usual = data.IsSampledFlow ? data.Steps.Select(data.Duration).Median() : 0;
        foreach (Stretch run in data.Runs)
        {
            int first = run.First;
            for (int row = run.First; data.IsSampledFlow && row + 1 < run.End; row++)
            {
                double before = row > run.First ? data.Duration(row - 1) : 0;
                double after = row + 2 < run.End ? data.Duration(row + 1) : 0;
                if (data.Duration(row) > LongestStep * Math.Max(usual, Math.Max(before, after)))
                {
                    yield return new Stretch(first, row + 1 - first);
                    first = row + 1;
                }
            }

            yield return new Stretch(first, run.End - first);
        }
    }

    /// <summary>The mean squared change over some steps, relative to the variance, in the coordinate that moves fastest.</summary>
    private double MeanSquaredChange(int steps)
    {
        int dimension = data.Dimension;
        double[] squares = new double[dimension];
        long count = 0;
        foreach (Stretch piece in pieces)
        {
            for (int row = piece.First; row + steps < piece.End; row += steps, count++)
            {
                for (int i = 0; i < dimension; i++)
                {
                    double change = 0;
                    for (int step = row; step < row + steps; step++)
                    {
                        change += data.Outcome(step, i) - data.Variable(step, i);
                    }

                    squares[i] += change * change;
                }
            }
        }

        return squares.Select((sum, i) => sum / count / (data.Spreads[i] * data.Spreads[i])).Max();
    }
}
