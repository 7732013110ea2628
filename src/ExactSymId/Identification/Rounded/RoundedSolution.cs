using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// The fit of all blocks of parameters to rounded data, put together as equations with error bounds.
/// This is the way into the folder. A fit passes through these types, in this order:
/// <list type="number">
/// <item><see cref="DataPrecision"/> decides which interval each written number stands for.</item>
/// <item><see cref="DiscReader{T}"/> pairs the states into steps, and <see cref="RoundedSteps{T}"/> has the terms evaluated on them.</item>
/// <item><see cref="RoundedBlock{T}"/> chooses a working set of steps, for which <see cref="IntervalDesign{T}"/> builds an <see cref="IntervalSystem{T}"/>.</item>
/// <item><see cref="FeasibleSet{T}"/> finds parameters that fit it, bounds them all, or refutes it. From here on there is only linear algebra.</item>
/// <item><see cref="ShownParameters{T}"/> chooses the numbers to print, and <see cref="FitCheck{T}"/> tries them on all steps.</item>
/// <item><see cref="BoundTightening"/> narrows the bounds of a fit that will be shown.</item>
/// </list>
/// The type T is a double, or a long floating-point number for data past the precision or range of doubles.
/// </summary>
internal sealed class RoundedSolution<T> : Solution, IRoundedSolution
    where T : struct, IReal<T>
{
    /// <summary>All blocks, or only the one that was refuted.</summary>
    private readonly List<RoundedBlock<T>> blocks;

    /// <summary>The precision of the arithmetic behind the data.</summary>
    private readonly int bits;

    private (Polynomial[] Equations, Dictionary<Monomial, double>[] Bounds)? shown;

    private RoundedSolution(EquivariantBasis basis, List<RoundedBlock<T>> blocks, int bits, double searchWork)
        : base(basis)
    {
        this.blocks = blocks;
        this.bits = bits;
        SearchWork = searchWork;
        Dimension = blocks[^1].RefutedCoordinates is null ? blocks.Sum(block => block.FreeParameters) : null;
    }

    public override bool IsExact => false;

    public override int? SuspectStep => blocks[^1].Check.WorstStep;

    public override double Misfit => blocks.Max(block => block.Check.Misfit);

    public override double Residual => blocks.Max(block => block.Check.Residual.ToDouble());

    public override IReadOnlyList<int>? RefutedCoordinates => blocks[^1].RefutedCoordinates;

    public override double? CoefficientLimit => blocks[^1].CoefficientLimit is { } limit
        ? Math.Max(0, Math.BitDecrement(CoefficientBox.Within(limit.ToBigFloat(), Basis, blocks[^1].Block).ToDouble()))
        : null;

    public override IReadOnlyList<Polynomial> Equations => (shown ??= Show()).Equations;

    public override IReadOnlyList<IReadOnlyDictionary<Monomial, double>> ErrorBounds => (shown ??= Show()).Bounds;

    public IEnumerable<(int Parameter, BoundedNumber Value)> ParameterValues =>
        from block in blocks
        from copy in block.Block.Copies.Index()
        from parameter in copy.Item.Parameters.Zip(block.Parameters(copy.Index))
        select parameter;

    /// <summary>Fits the first steps of the data, block after block, until one is refuted.</summary>
    public static RoundedSolution<T> Fit(RoundedSteps<T> data, EquivariantBasis basis, int steps)
    {
        bool hasComplexMaps = basis.Conductor > 1 && basis.Coefficients.Any(value => value != value.Conjugate());
        List<RoundedBlock<T>> blocks = [];
        double searchWork = 0;
        foreach (ParameterBlock block in BlocksOf(basis))
        {
            Work.Checkpoint();
            var design = new IntervalDesign<T>(data, block, basis.OffsetOf(block), isComplex: hasComplexMaps || !data.IsReal);
            var fit = RoundedBlock<T>.Fit(design, steps);
            searchWork += fit.SearchWork;
            if (fit.RefutedCoordinates is not null)
            {
                return new RoundedSolution<T>(basis, [fit], data.ArithmeticBits, searchWork);
            }

            blocks.Add(fit);
        }

        return new RoundedSolution<T>(basis, blocks, data.ArithmeticBits, searchWork);
    }

    public override Solution WithTighterBounds() =>
        new RoundedSolution<T>(Basis, blocks.ConvertAll(block => block.WithTighterBounds()), bits, SearchWork);

    private (Polynomial[] Equations, Dictionary<Monomial, double>[] Bounds) Show()
    {
        int dimension = Basis.Class.Dimension;
        MonomialSet terms = Basis.Terms;
        Monomial[] monomials = [.. Enumerable.Range(0, terms.Count).Select(term => terms[term])];
        Dictionary<Monomial, double>[] bounds = [.. Enumerable.Range(0, dimension).Select(_ => new Dictionary<Monomial, double>())];
        List<(int Term, int Output, Cyclotomic Value)> nonzero = [];
        foreach (((int term, int output), BoundedNumber coefficient) in Coefficients().OrderBy(pair => pair.Key))
        {
            (Cyclotomic value, double bound) = coefficient.Show(bits);
            bounds[output][monomials[term]] = bound;
            nonzero.Add((term, output, value));
        }

        return (SparseMap.Of(nonzero).ToPolynomials(terms, dimension), bounds);
    }

    /// <summary>The coefficients of f_0 + Σ θ_j f_j, for each term and equation that the known part or some map reaches.</summary>
    private Dictionary<(int Term, int Output), BoundedNumber> Coefficients()
    {
        Dictionary<(int Term, int Output), BoundedNumber> coefficients =
            Basis.Offset.Entries.ToDictionary(entry => (entry.Term, entry.Output), entry => BoundedNumber.Exactly(entry.Coefficient));
        foreach ((int index, BoundedNumber parameter) in ParameterValues)
        {
            Work.Checkpoint();
            foreach ((int term, int output, Cyclotomic scale) in Basis.Maps[index].Entries)
            {
                BoundedNumber part = parameter.Times(scale);
                coefficients[(term, output)] = coefficients.GetValueOrDefault((term, output))?.Plus(part) ?? part;
            }
        }

        return coefficients;
    }
}
