using System.Runtime.InteropServices;

namespace ExactSymId.Verifier;

/// <summary>
/// An upper bound on the number of parameters of a class, from its problem alone. The linear part of the class is the common kernel
/// of the generators' conditions, and modulo a prime a kernel can only grow (proofs/classes.md, Theorem 3 and "Counting modulo p").
/// The conditions are imposed one generator at a time, each on the maps that the earlier ones have left.
/// Their order changes the work, and not the result.
/// </summary>
internal sealed class DimensionBound(ClassProblem problem, SmallField field, ResidueMap<double> residues)
{
    /// <summary>For so few maps it costs less to evaluate them at as many points than to expand their terms under a dense matrix.</summary>
    private const int FewMaps = 128;

    private readonly MapSpace space = problem.Space;
    private readonly Symmetry symmetry = problem.Symmetry;

    /// <summary>The sorts of generators, in the order in which they are imposed.</summary>
    private enum Sort
    {
        /// <summary>A diagonal matrix only removes slots.</summary>
        Diagonal,

        /// <summary>An element of the group with one entry in each row only ties slots in pairs.</summary>
        Monomial,

        /// <summary>A matrix of the algebra changes one factor of a term at a time.</summary>
        OfAlgebra,

        /// <summary>Any other element changes all factors at once, which can give every term of that degree.</summary>
        Expanding,
    }

    public int Compute()
    {
        double[][][] algebra = Array.ConvertAll(symmetry.Algebra, residues.Of);
        bool mayChangeFrame = algebra.Length > 0 && problem.Ambient.IsWholeDegrees;
        if (mayChangeFrame && EigenFrame.Find(field, algebra, space.Layout) is EigenFrame frame)
        {
            return CountInFrame(frame, algebra);
        }

        IEnumerable<Generator> ofAlgebra = algebra.Select(a => new Generator(a, IsOfAlgebra: true));
        IEnumerable<Generator> elements = symmetry.Matrices.Select(g => new Generator(residues.Of(g), IsOfAlgebra: false, Exact: g));
        return CountLeft(KeptByPermutations(), ofAlgebra.Concat(elements));
    }

    /// <summary>The span of whole degrees has the same slots in every frame. A permutation need not stay one, so it counts as a matrix.</summary>
    private int CountInFrame(EigenFrame frame, double[][][] algebra)
    {
        IEnumerable<Slot> ofWeightZero = problem.Ambient.FreeSlots!.Slots.Where(slot => frame.HasWeightZero(slot.Coordinate, space.Terms[slot.Term]));
        SparseMap<double>[] maps = [.. ofWeightZero.Select(slot => new SparseMap<double>([slot], [field.One]))];

        IEnumerable<double[][]> matrices = symmetry.Permutations.Generators.Select(PermutationMatrix).Concat(symmetry.Matrices.Select(residues.Of));
        IEnumerable<Generator> ofAlgebra = algebra.Select(a => new Generator(frame.Conjugate(a), IsOfAlgebra: true));
        IEnumerable<Generator> elements = matrices.Select(g => new Generator(frame.Conjugate(g), IsOfAlgebra: false));
        return CountLeft(maps, ofAlgebra.Concat(elements));
    }

    /// <summary>The maps of the ambient space that commute with the permutations.</summary>
    private SparseMap<double>[] KeptByPermutations()
    {
        if (problem.Ambient.FreeSlots is SparseMap<Exact> slots)
        {
            return Array.ConvertAll(symmetry.Permutations.OrbitSums(slots), residues.Of);
        }

        SparseMap<Exact>[] ambient = problem.Ambient.Basis;
        IEnumerable<Defect<double>> defects = symmetry.Permutations.Defects(ambient)
            .Select(defect => new Defect<double>(defect.Map, defect.Generator, defect.Slot, residues.Of(defect.Value)));
        return WithoutDefects(Array.ConvertAll(ambient, residues.Of), defects);
    }

    private int CountLeft(SparseMap<double>[] maps, IEnumerable<Generator> generators)
    {
        foreach (Generator generator in generators.OrderBy(generator => generator.Sort).ThenBy(generator => generator.NonzeroEntries))
        {
            maps = WithoutDefects(maps, Defects(maps, generator));
        }

        return maps.Length;
    }

    private IEnumerable<Defect<double>> Defects(SparseMap<double>[] maps, Generator generator) => generator switch
    {
        { IsOfAlgebra: true } => new Derivation<double>(space, field, generator.Residues).Defects(maps),

        // A frame makes even a reflection dense. There are no waves in a frame.
        { Sort: Sort.Expanding, Exact: null } when maps.Length <= FewMaps => new PointCondition(space, field, generator.Residues).Defects(maps),
        _ => new Substitution<double>(space, field, generator.Residues, generator.Exact).Defects(maps),
    };

    /// <summary>
    /// The combinations of some maps in which their defects cancel: one for each vector of a basis of the kernel.
    /// A combination that is zero modulo the prime is kept, since its exact counterpart need not be zero.
    /// </summary>
    private SparseMap<double>[] WithoutDefects(SparseMap<double>[] maps, IEnumerable<Defect<double>> defects)
    {
        Dictionary<(int Generator, Slot Slot), List<(int, double)>> equations = [];
        double entries = 0;
        foreach (Defect<double> defect in defects)
        {
            Budget.Table(++entries + equations.Count);
            ref List<(int, double)>? equation = ref CollectionsMarshal.GetValueRefOrAddDefault(equations, (defect.Generator, defect.Slot), out _);
            equation ??= [];
            equation.Add((defect.Map, defect.Value));
        }

        // Short equations come first, which keeps the elimination sparse.
        var kernel = new SparseKernel(field, maps.Length);
        foreach (List<(int, double)> equation in equations.Values.OrderBy(equation => equation.Count))
        {
            kernel.Add(CollectionsMarshal.AsSpan(equation));
        }

        (int count, (int Parameter, double Factor)[][] coefficients) = kernel.Solve();
        MapBuilder<double>[] combinations = Array.ConvertAll(new int[count], _ => new MapBuilder<double>(field));
        foreach ((int number, SparseMap<double> map) in maps.Index())
        {
            foreach ((int parameter, double factor) in coefficients[number])
            {
                combinations[parameter].AddMultiple(map, factor);
            }
        }

        return Array.ConvertAll(combinations, combination => combination.Build());
    }

    /// <summary>The matrix that sends e_i to e_g(i).</summary>
    private double[][] PermutationMatrix(Dictionary<int, int> images)
    {
        int size = space.Layout.Points;
        space.Budget.Hold((double)size * size);
        return Matrix.FromColumns([.. Enumerable.Range(0, size).Select(point => field.Unit(size, images.GetValueOrDefault(point, point)))], size);
    }

    /// <summary>A matrix of the group or of its Lie algebra, modulo the prime. An element that is not in a frame has its exact matrix too.</summary>
    private sealed record Generator(double[][] Residues, bool IsOfAlgebra, Exact[][]? Exact = null)
    {
        public Sort Sort { get; } = Residues switch
        {
            _ when EigenFrame.IsDiagonal(Residues) => Sort.Diagonal,
            _ when IsOfAlgebra => Sort.OfAlgebra,
            _ when Matrix.IsMonomial(Residues) => Sort.Monomial,
            _ => Sort.Expanding,
        };

        public int NonzeroEntries => Residues.Sum(row => row.Length - row.AsSpan().Count(0.0));
    }
}
