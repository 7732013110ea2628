using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>The exact fit of all blocks, over a cyclotomic field or modulo a prime.</summary>
internal sealed class ExactSolution : Solution
{
    private readonly List<ExactBlock> blocks = [];
    private readonly BigPrimeField? modulus;
    private Polynomial[]? equations;

    /// <summary>Solves the first steps. With <paramref name="guess"/>, the verdict is that of one prime, and is not proved.</summary>
    public ExactSolution(Steps steps, EquivariantBasis basis, int count, BigPrimeField? modulus, bool guess = false)
        : base(basis)
    {
        this.modulus = modulus;
        int conductor = Cyclotomic.CommonConductor(basis.Conductor, steps.Conductor);
        foreach (ParameterBlock block in ParameterBlock.Split(basis))
        {
            blocks.Add(new ExactBlock(steps, count, basis.Class, block, conductor, modulus, guess));
            if (blocks[^1].Rank is null)
            {
                return;
            }
        }

        Dimension = blocks.Sum(block => (block.Width - block.Rank!.Value) * block.Block.Copies.Count);
    }

    public override bool IsExact => true;

    public override int? SuspectStep => blocks[^1].BreakingStep;

    /// <summary>The steps that hold rows which were found independent.</summary>
    public IEnumerable<int> UsedSteps => blocks.SelectMany(block => block.UsedSteps);

    /// <summary>The system whose free parameters, the last ones that can be, are zero.</summary>
    public override IReadOnlyList<Polynomial> Equations => equations ??= Combine(
        from block in blocks
        from pivot in block.Reduced.LeadingColumns().Index()
        from copy in block.Block.Copies.Index()
        select (copy.Item.Parameters[pivot.Item], block.Reduced[pivot.Index, block.Width + copy.Index]));

    /// <summary>A basis of the differences between systems that fit.</summary>
    public IEnumerable<IReadOnlyList<Polynomial>> Directions =>
        from block in blocks
        let pivots = block.Reduced.LeadingColumns()
        from copy in block.Block.Copies
        from free in ExactMatrix.Complement(pivots, block.Width)
        select Direction(block, pivots, copy.Parameters, free);

    /// <summary>Whether the systems that fit are short enough to write down. The verdict often needs none of them.</summary>
    public bool IsListable => Dimension == 0 || (((double)Dimension!.Value * Basis.Class.Dimension) + blocks.Sum(Coefficients) <= Limits.ListedDirectionsSize
        && blocks.Sum(block => Coefficients(block) * Math.Pow(block.EntryBits, 2)) <= Limits.ListedDirectionsWork);

    /// <summary>For each coordinate, the terms on which some direction is not zero.</summary>
    public IEnumerable<IEnumerable<Monomial>> FreeTerms()
    {
        HashSet<Monomial>[] free = [.. Enumerable.Range(0, Basis.Class.Dimension).Select(_ => new HashSet<Monomial>())];
        foreach (ExactBlock block in blocks)
        {
            // The directions of all copies are those of the first, moved to other coordinates.
            int[] pivots = block.Reduced.LeadingColumns(), coordinates = block.Block.Copies[0].Coordinates;
            foreach (int column in ExactMatrix.Complement(pivots, block.Width))
            {
                Polynomial[] direction = Direction(block, pivots, block.Block.Copies[0].Parameters, column);
                Array.ForEach(coordinates, c => free[c].UnionWith(direction[c].Terms.Select(term => term.Monomial)));
            }

            block.Block.Copies.ForEach(copy => copy.Coordinates.Zip(coordinates).ToList().ForEach(same => free[same.First] = free[same.Second]));
        }

        return free;
    }

    /// <summary>About how many coefficients a block's directions have.</summary>
    private static double Coefficients(ExactBlock block) =>
        (double)(block.Width - block.Rank!.Value) * block.Block.Copies.Count * (block.Rank.Value + 1) * block.Block.Maps.Select(map => map.Pairs.Length).DefaultIfEmpty().Average();

    private Polynomial[] Direction(ExactBlock block, int[] pivots, int[] parameters, int free) =>
        Combine(pivots.Select((pivot, i) => (parameters[pivot], -block.Reduced[i, free])).Append((parameters[free], Cyclotomic.One)));

    private Polynomial[] Combine(IEnumerable<(int Parameter, Cyclotomic Value)> parameters)
    {
        Work.Checkpoint();
        Polynomial[] sum = Basis.Sum(parameters);
        return modulus is not { } field ? sum : Array.ConvertAll(sum, equation => new Polynomial(equation.Terms.Select(term => (term.Monomial, (Cyclotomic)field.From(term.Coefficient)))));
    }
}
