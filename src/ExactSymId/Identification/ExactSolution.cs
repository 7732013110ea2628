using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification;

/// <summary>
/// The exact fit of all blocks, over a cyclotomic field or modulo a prime. In a block's reduced echelon form, the parameters of
/// the pivot columns are fixed once the others, the <i>free</i> ones, are chosen. So the systems that fit are one system, with all
/// free parameters zero, plus any combination of <i>directions</i>, one for each free parameter.
/// </summary>
internal sealed class ExactSolution : Solution
{
    private readonly List<ExactBlock> blocks;
    private readonly BigPrimeField? modulus;
    private Polynomial[]? equations;

    private ExactSolution(EquivariantBasis basis, List<ExactBlock> blocks, BigPrimeField? modulus)
        : base(basis)
    {
        this.blocks = blocks;
        this.modulus = modulus;
        Dimension = blocks[^1].Rank is null ? null : blocks.Sum(FreeParameters);
    }

    public override bool IsExact => true;

    public override int? SuspectStep => blocks[^1].BreakingStep;

    /// <summary>The steps that hold rows which were found independent.</summary>
    public IEnumerable<int> UsedSteps => blocks.SelectMany(block => block.UsedSteps);

    /// <summary>The parameters of the system whose free parameters are zero. Those that are not listed are zero.</summary>
    public IEnumerable<(int Parameter, Cyclotomic Value)> ParameterValues =>
        from block in blocks
        from pivot in block.Reduced.LeadingColumns().Index()
        from copy in block.Block.Copies.Index()
        select (copy.Item.Parameters[pivot.Item], block.Reduced[pivot.Index, block.Width + copy.Index]);

    /// <summary>For each direction, how it changes the parameters.</summary>
    public IEnumerable<IEnumerable<(int Parameter, Cyclotomic Value)>> ParameterDirections =>
        from block in blocks
        let pivots = block.Reduced.LeadingColumns()
        from copy in block.Block.Copies
        from free in ExactMatrix.Complement(pivots, block.Width)
        select Direction(block, pivots, free).Select(change => (copy.Parameters[change.Column], change.Value));

    /// <summary>The system whose free parameters are zero.</summary>
    public override IReadOnlyList<Polynomial> Equations => equations ??= InField(Basis.SystemWith(ParameterValues));

    /// <summary>A basis of the differences between systems that fit.</summary>
    public IEnumerable<IReadOnlyList<Polynomial>> Directions => ParameterDirections.Select(direction => InField(Basis.List.Sum(direction)));

    /// <summary>Whether the systems that fit are short enough to write down. The verdict often needs none of them.</summary>
    public bool IsListable => Dimension == 0 || (!HasTooManyDirections && WorkOfListing() <= Limits.ListedDirectionsWork);

    /// <summary>Whether the directions have too many equations and terms to write down, however short their numbers are.</summary>
    public bool HasTooManyDirections
    {
        get
        {
            double polynomials = (double)Dimension!.Value * Basis.Class.Dimension;
            return polynomials + blocks.Sum(CoefficientsInDirections) > Limits.ListedDirectionsSize;
        }
    }

    /// <summary>Solves the first steps, block after block, until one is refuted. A guess is the verdict of one prime, and is not proved.</summary>
    public static ExactSolution Fit(Steps steps, EquivariantBasis basis, int count, BigPrimeField? modulus, bool guess = false)
    {
        List<ExactBlock> blocks = [];
        foreach (ParameterBlock block in BlocksOf(basis))
        {
            blocks.Add(ExactBlock.Fit(steps, count, basis, block, modulus, guess));
            if (blocks[^1].Rank is null)
            {
                break;
            }
        }

        return new ExactSolution(basis, blocks, modulus);
    }

    /// <summary>For each coordinate, the terms on which some direction is not zero.</summary>
    public IEnumerable<IEnumerable<Monomial>> FreeTerms()
    {
        var free = new HashSet<Monomial>[Basis.Class.Dimension];
        foreach (ExactBlock block in blocks)
        {
            // All copies of a block have the same directions, each in its own coordinates.
            HashSet<Monomial>[] ofOutput = [.. Enumerable.Range(0, block.Block.Outputs).Select(_ => new HashSet<Monomial>())];
            int[] pivots = block.Reduced.LeadingColumns();
            foreach (int column in ExactMatrix.Complement(pivots, block.Width))
            {
                foreach ((int output, Polynomial change) in InField(block.Block.List.Sum(Direction(block, pivots, column))).Index())
                {
                    ofOutput[output].UnionWith(change.Terms.Select(term => term.Monomial));
                }
            }

            foreach ((int output, int coordinate) in block.Block.Copies.SelectMany(copy => copy.Coordinates.Index()))
            {
                free[coordinate] = ofOutput[output];
            }
        }

        return free;
    }

    private static int FreeParameters(ExactBlock block) => (block.Width - block.Rank!.Value) * block.Block.Copies.Count;

    /// <summary>A direction changes its free parameter and up to every fixed one, and each parameter has a map of several terms.</summary>
    private static double CoefficientsInDirections(ExactBlock block) =>
        (double)FreeParameters(block) * (block.Rank!.Value + 1) * block.Block.Maps.Select(map => map.Length).DefaultIfEmpty().Average();

    /// <summary>The change of a block's parameters that raises one free column by 1 and keeps the fit.</summary>
    private static IEnumerable<(int Column, Cyclotomic Value)> Direction(ExactBlock block, int[] pivots, int free) =>
        pivots.Select((pivot, row) => (pivot, -block.Reduced[row, free])).Append((free, Cyclotomic.One));

    private double WorkOfListing() => blocks.Sum(block => CoefficientsInDirections(block) * Math.Pow(block.EntryBits, 2));

    /// <summary>The same equations, with residues for coefficients if the data are residues.</summary>
    private Polynomial[] InField(Polynomial[] exact)
    {
        Work.Checkpoint();
        if (modulus is not { } field)
        {
            return exact;
        }

        return Array.ConvertAll(exact, equation => new Polynomial(equation.Terms.Select(term => (term.Monomial, (Cyclotomic)field.From(term.Coefficient)))));
    }
}
