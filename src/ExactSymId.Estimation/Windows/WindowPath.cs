using System.Runtime.CompilerServices;

namespace ExactSymId.Estimation;

/// <summary>Adds to the derivatives of one coordinate what some extra terms would add to it in the step from a row.</summary>
internal delegate void Push(int row, int coordinate, Span<double> derivatives);

/// <summary>
/// The path of one system through one window, with its derivatives. It is for one thread, and is reused from window to window.
/// <para>
/// The <i>start</i> of a window is its first state, or with delays its first few. The paths from all starts form a surface in the
/// space of the window's rows. Each coordinate of that space is divided by its noise level, so that the most likely start is the
/// point of the surface nearest to the data. The tangent plane is spanned by the derivatives J of the path by its start, and
/// J = Q·R with Q orthonormal.
/// </para>
/// </summary>
internal sealed class WindowPath
{
    private readonly WindowProblem problem;
    private readonly Observations data;
    private readonly Stepper stepper;
    private readonly int dimension;
    private readonly int parameters;
    private readonly double[] weights;
    private readonly double[] residuals;
    private readonly double[][] tangents;
    private readonly double[][] triangle;
    private double[] frames = [];
    private FrameShape shape;
    private Stretch window;

    /// <summary>The number of derivatives in the frames beyond those by the start.</summary>
    private int designWidth;

    public WindowPath(WindowProblem problem, RealSystem system)
    {
        this.problem = problem;
        data = problem.Data;
        stepper = new Stepper(data, system, problem.Tolerances);
        dimension = data.Dimension;
        parameters = system.Parameters.Length;
        StartSize = data.Layout.FirstInput;
        int longest = problem.LongestWindow * dimension;
        weights = [.. Enumerable.Range(0, longest).Select(place => 1 / problem.Noise[place % dimension])];
        residuals = new double[longest];
        tangents = [.. Enumerable.Range(0, StartSize).Select(_ => new double[longest])];
        triangle = [.. Enumerable.Range(0, StartSize).Select(_ => new double[StartSize])];
    }

    /// <summary>The numbers in a start.</summary>
    public int StartSize { get; }

    /// <summary>The numbers in the window.</summary>
    public int Size => window.Rows * dimension;

    /// <summary>The data less the path, in units of the noise.</summary>
    public Span<double> Residuals => residuals.AsSpan(0, Size);

    /// <summary>A number of the path. They are counted row by row from the start.</summary>
    public double State(int place) => frames[place * shape.Stride];

    /// <summary>A column of Q, once <see cref="FindTangentPlane"/> has been called.</summary>
    public Span<double> Tangent(int index) => tangents[index].AsSpan(0, Size);

    /// <summary>Follows the states alone. Like the other ways to follow a path, it returns the misfit, which is infinite if the path blows up.</summary>
    public double FollowStates(Stretch rows, ReadOnlySpan<double> start) => Follow(rows, start, new FrameShape(1));

    /// <summary>Follows the states and their derivatives by the start.</summary>
    public double FollowWithTangents(Stretch rows, ReadOnlySpan<double> start) => Follow(rows, start, new FrameShape(Kernels.Padded(1 + StartSize)));

    /// <summary>Follows the states and their derivatives by the start and by the parameters.</summary>
    public double FollowWithParameters(Stretch rows, ReadOnlySpan<double> start)
    {
        designWidth = parameters;
        return Follow(rows, start, new FrameShape(Kernels.Padded(1 + StartSize + parameters), FirstParameter: 1 + StartSize));
    }

    /// <summary>The same with the coefficients of so many extra terms in place of the parameters.</summary>
    public double FollowWithPushes(Stretch rows, ReadOnlySpan<double> start, int terms, Push push)
    {
        designWidth = terms;
        return Follow(rows, start, new FrameShape(Kernels.Padded(1 + StartSize + terms)), push);
    }

    /// <summary>
    /// Follows the system as it is linearised about a guess of every state, which need not be a path. The step from each guess
    /// misses the next one, and one more tangent vector carries those misses along. So an unstable system cannot run away from the data.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double FollowNear(Stretch rows, ReadOnlySpan<double> guess)
    {
        int missColumn = 1 + StartSize;
        Begin(rows, guess, new FrameShape(Kernels.Padded(missColumn + 1)));
        for (int first = StartSize; first < Size; first += dimension)
        {
            if (!TryReach(first))
            {
                return double.PositiveInfinity;
            }

            for (int place = first; place < first + dimension; place++)
            {
                frames[(place * shape.Stride) + missColumn] += State(place) - guess[place];
                frames[place * shape.Stride] = guess[place];
            }
        }

        for (int place = StartSize; place < Size; place++)
        {
            frames[place * shape.Stride] += frames[(place * shape.Stride) + missColumn];
        }

        return FindResiduals();
    }

    /// <summary>Finds Q and R by the modified Gram–Schmidt process. J has full rank, since the start is part of the path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindTangentPlane()
    {
        for (int a = 0; a < StartSize; a++)
        {
            Span<double> tangent = Tangent(a);
            for (int place = 0; place < tangent.Length; place++)
            {
                tangent[place] = weights[place] * frames[(place * shape.Stride) + 1 + a];
            }

            for (int b = 0; b < a; b++)
            {
                triangle[b][a] = Kernels.Dot(tangent, tangents[b]);
                Kernels.AddMultiple(tangent, -triangle[b][a], Tangent(b));
            }

            triangle[a][a] = Math.Sqrt(Kernels.SquaredNorm(tangent));
            Kernels.Scale(tangent, 1 / triangle[a][a]);
        }
    }

    /// <summary>Removes from a vector its part in the tangent plane, and gives that part's coordinates along Q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RemoveTangentPart(Span<double> vector, Span<double> along)
    {
        for (int a = 0; a < StartSize; a++)
        {
            along[a] = Kernels.Dot(vector, tangents[a]);
            Kernels.AddMultiple(vector, -along[a], Tangent(a));
        }
    }

    /// <summary>Replaces a move along Q by the change of the start that makes it. A move of length 1 is one standard error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ToChangeOfStart(Span<double> move)
    {
        for (int a = StartSize - 1; a >= 0; a--)
        {
            move[a] = (move[a] - Kernels.Dot(triangle[a].AsSpan(a + 1), move[(a + 1)..])) / triangle[a][a];
        }
    }

    /// <summary>
    /// Gives the derivatives of the path by the parameters, less their parts in the tangent plane, which a change of the start can
    /// undo. What is left is the window's share of the design matrix. Its rows stand one after another.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyDesignTo(Span<double> design)
    {
        design[..(Size * designWidth)].Clear();
        for (int place = StartSize; place < Size; place++)
        {
            Kernels.AddMultiple(design[(place * designWidth)..], weights[place], Derivatives(place));
        }

        Span<double> along = stackalloc double[designWidth];
        foreach (double[] tangent in tangents)
        {
            along.Clear();
            for (int place = 0; place < Size; place++)
            {
                Kernels.AddMultiple(along, tangent[place], design.Slice(place * designWidth, designWidth));
            }

            for (int place = 0; place < Size; place++)
            {
                Kernels.AddMultiple(design[(place * designWidth)..], -tangent[place], along);
            }
        }
    }

    /// <summary>Adds the product of the residuals with the derivatives of the path by each parameter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddSlopeTo(double[] slope)
    {
        for (int place = StartSize; place < Size; place++)
        {
            Kernels.AddMultiple(slope, weights[place] * residuals[place], Derivatives(place));
        }
    }

    /// <summary>The logarithm of the factor by which the window magnifies a change of its start, each coordinate measured by its spread.</summary>
    public double LogGrowth()
    {
        double squares = 0;
        for (int place = Size - StartSize; place < Size; place++)
        {
            for (int a = 0; a < StartSize; a++)
            {
                double slope = frames[(place * shape.Stride) + 1 + a] * data.Spreads[a % dimension] / data.Spreads[place % dimension];
                squares += slope * slope;
            }
        }

        return Math.Log(Math.Max(1, squares / StartSize)) / 2;
    }

    private Span<double> Derivatives(int place) => frames.AsSpan((place * shape.Stride) + 1 + StartSize, designWidth);

    private double Follow(Stretch rows, ReadOnlySpan<double> start, FrameShape newShape, Push? push = null)
    {
        Begin(rows, start, newShape);
        for (int first = StartSize; first < Size; first += dimension)
        {
            if (!TryReach(first))
            {
                return double.PositiveInfinity;
            }

            for (int coordinate = 0; push is not null && coordinate < dimension; coordinate++)
            {
                push(RowBefore(first), coordinate, Derivatives(first + coordinate));
            }
        }

        return FindResiduals();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin(Stretch rows, ReadOnlySpan<double> start, FrameShape newShape)
    {
        (window, shape) = (rows, newShape);
        if (frames.Length < Size * shape.Stride)
        {
            frames = new double[residuals.Length * shape.Stride];
        }

        stepper.Restart();
        Array.Clear(frames, 0, StartSize * shape.Stride);
        for (int a = 0; a < StartSize; a++)
        {
            frames[a * shape.Stride] = start[a];
            if (shape.Stride > 1)
            {
                frames[(a * shape.Stride) + 1 + a] = 1;
            }
        }
    }

    /// <summary>Takes the step to the row that starts at a place.</summary>
    private bool TryReach(int first) => stepper.TryAdvance(RowBefore(first), frames, (first - dimension) * shape.Stride, shape);

    private int RowBefore(int place) => window.First + (place / dimension) - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FindResiduals()
    {
        ReadOnlySpan<double> targets = problem.Targets.AsSpan(window.First * dimension, Size);
        for (int place = 0; place < targets.Length; place++)
        {
            residuals[place] = weights[place] * (targets[place] - State(place));
        }

        bool isFinite = double.IsFinite(Kernels.SquaredNorm(frames.AsSpan((Size - dimension) * shape.Stride, dimension * shape.Stride)));
        return isFinite ? Kernels.SquaredNorm(Residuals) : double.PositiveInfinity;
    }
}
