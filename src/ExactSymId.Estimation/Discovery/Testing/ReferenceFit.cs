using ExactSymId.Groups;
using SparseVector = (int Parameter, double Weight)[];

namespace ExactSymId.Estimation;

/// <summary>
/// The fit of a wide class, against which narrower ones are tested without another pass over the data (proofs/noisy-discovery.md).
/// <para>
/// In whitened coordinates the estimate is the true system plus standard normal noise, and a hypothesis is a flat subspace. If it
/// holds the true system, the squared distance from the estimate to it is a χ² variable. That is Wald's test. Under process noise
/// it equals the likelihood-ratio test. For measurement noise, see <see cref="Anchoring"/>.
/// </para>
/// </summary>
internal sealed class ReferenceFit
{
    /// <summary>With fewer degrees of freedom for some noise level, the statistics have no finite variance.</summary>
    public const int LeastFreedom = 5;

    /// <summary>A sum that is below this share of its summands is taken to be 0.</summary>
    private const double Cancellation = 1e-11;

    /// <summary>A parameter is left free by a hypothesis if less than this share of its column's squared length lies outside it.</summary>
    private const double LeastShareOutside = 1e-9;

    private readonly WhitenedBlock[] blocks;
    private readonly (int Block, int Place)[] whereIs;

    /// <summary>The directions that only the noise in the states seems to determine. No hypothesis is held to them.</summary>
    private readonly SparseVector[] weakDirections;

    /// <param name="fit">The fit.</param>
    /// <param name="doubt">The factor by which its errors are enlarged.</param>
    public ReferenceFit(LikelihoodFit fit, double doubt = 1)
    {
        Fit = fit;
        blocks = [.. fit.Blocks.Select(block => new WhitenedBlock(fit, block, doubt))];
        whereIs = new (int, int)[fit.Parameters.Length];
        foreach ((int b, WhitenedBlock block) in blocks.Index())
        {
            foreach ((int place, int parameter) in block.Parameters.Index())
            {
                whereIs[parameter] = (b, place);
            }
        }

        ParameterErrors errors = fit.Errors;
        weakDirections = errors.WeakCount == 0 ? [] : [.. errors.FreeDirections().Skip(errors.FreeCount - errors.WeakCount)];
        Freedom = blocks.Min(block => block.Freedom);
    }

    public LikelihoodFit Fit { get; }

    /// <summary>The estimate.</summary>
    public double[] Parameters => Fit.Errors.Parameters;

    /// <summary>The least degrees of freedom behind a noise level.</summary>
    public double Freedom { get; }

    /// <summary>Whether a fit leaves enough residuals for tests against it.</summary>
    public static bool CanServe(LikelihoodFit fit) => !fit.HasTooFewRows && fit.Blocks.All(block => block.Noise.Freedom >= LeastFreedom);

    /// <summary>By how many standard errors a unit change of one parameter moves the system.</summary>
    public double Sharpness(int parameter) => blocks[whereIs[parameter].Block].Lengths[whereIs[parameter].Place];

    /// <summary>Finds the system of a hypothesis that is nearest to the estimate.</summary>
    public Restriction Restrict(Hypothesis hypothesis, bool sparesWeakDirections = true)
    {
        SparseVector[] spared = sparesWeakDirections ? weakDirections : [];

        // Blocks that no direction ties together are solved apart.
        SparseVector[] directions = [.. hypothesis.Directions.Concat(spared).Where(direction => direction.Length > 0)];
        var tied = new OrbitPartition(blocks.Length);
        int BlockOf(SparseVector direction) => whereIs[direction[0].Parameter].Block;
        foreach (SparseVector direction in directions)
        {
            Array.ForEach(direction, entry => tied.Join(BlockOf(direction), whereIs[entry.Parameter].Block));
        }

        double[] gap = [.. Parameters];
        Array.ForEach(hypothesis.Offset, entry => gap[entry.Parameter] -= entry.Weight);
        ILookup<int, SparseVector> directionsOf = directions.ToLookup(direction => tied.Find(BlockOf(direction)));
        RestrictedPart[] parts =
        [
            .. Enumerable.Range(0, blocks.Length).GroupBy(tied.Find).Select(together => Solve([.. together], [.. directionsOf[together.Key]], gap)),
        ];
        return new Restriction(this, hypothesis, parts, spared.Length);
    }

    /// <summary>Least squares in some blocks: the combination of the directions that comes nearest to the gap.</summary>
    private RestrictedPart Solve(int[] together, SparseVector[] directions, double[] gap)
    {
        Work.Checkpoint();
        Dictionary<int, int> firstRowOf = [];
        int rows = 0;
        foreach (int b in together)
        {
            firstRowOf[b] = rows;
            rows += blocks[b].Rank;
        }

        double[] Whitened(IEnumerable<(int Parameter, double Weight)> change)
        {
            double[] image = new double[rows];
            double sizeOfSummands = 0;
            foreach ((int parameter, double weight) in change)
            {
                (int b, int place) = whereIs[parameter];
                Kernels.AddMultiple(image.AsSpan(firstRowOf[b]), weight, blocks[b].Columns[place]);
                sizeOfSummands += Math.Abs(weight) * blocks[b].Lengths[place];
            }

            return Math.Sqrt(Kernels.SquaredNorm(image)) > Cancellation * sizeOfSummands ? image : new double[rows];
        }

        int[] parameters = [.. together.SelectMany(b => blocks[b].Parameters)];
        double[][] columns = Array.ConvertAll(directions, Whitened);
        double[] residual = Whitened(parameters.Select(parameter => (parameter, gap[parameter])));
        Triangle triangle = DenseMatrices.Reduce(columns, [residual]);
        double[] solution = triangle.Solve();
        foreach ((double[] column, double weight) in columns.Zip(solution))
        {
            Kernels.AddMultiple(residual, -weight, column);
        }

        // Freeing one parameter adds the part of its column that lies outside the hypothesis. The residual along that is one normal number.
        IEnumerable<double> SingleDeviations()
        {
            double[][] freed = Array.ConvertAll(parameters, parameter => Whitened([(parameter, 1)]));
            Triangle projections = DenseMatrices.Reduce(columns, freed);
            return
                from entry in freed.Index()
                let whole = Kernels.SquaredNorm(entry.Item)
                let outside = whole - projections.Gain(entry.Index)
                where outside > LeastShareOutside * whole
                select Math.Abs(Kernels.Dot(entry.Item, residual)) / Math.Sqrt(outside);
        }

        int constraints = rows - triangle.Rank;
        return new RestrictedPart(directions, triangle, solution)
        {
            Constraints = constraints,
            Misfit = constraints == 0 ? 0 : Kernels.SquaredNorm(residual),
            NoiseFreedom = Array.ConvertAll(together, b => blocks[b].Freedom),
            SingleDeviations = () => constraints == 0 ? [] : SingleDeviations(),
        };
    }
}
