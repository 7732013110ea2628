using System.Text.Json;

namespace ExactSymId.Verifier;

/// <summary>One nonzero coefficient of the failure of a map to commute with a generator. Both are given by their numbers.</summary>
internal readonly record struct Defect<T>(int Map, int Generator, Slot Slot, T Value);

/// <summary>
/// The generators of a problem's group: permutations, invertible matrices, and matrices of its Lie algebra.
/// They act on the state and the inputs apart, and on each earlier state as on the state.
/// </summary>
internal sealed class Symmetry
{
    public const string MixesStateAndInputs = "must keep the state and the inputs apart";

    private readonly MapSpace space;
    private readonly Node[] cycles;

    public Symmetry(MapSpace space, Node group)
    {
        this.space = space;
        Type = group["type"].Text;
        group["type"].Check(Type is "permutations" or "matrices" or "lie", "must be permutations, matrices or lie for this rule");
        if (Type is "lie")
        {
            Algebra = ReadMatrices(group.Only("type", "algebra", "generators")["algebra"].Items());
            group["algebra"].Check(Algebra.Length > 0, "must not be empty");
        }
        else
        {
            group.Only("type", "generators");
        }

        ILookup<bool, Node> bySpelling = group["generators"].Items().ToLookup(IsInCycles);
        cycles = [.. bySpelling[true]];
        Permutations = new PermutationSymmetry(space, cycles);
        Matrices = ReadMatrices([.. bySpelling[false]]);
    }

    /// <summary>One of "permutations", "matrices" and "lie". Only a Lie group may have generators of more than one sort.</summary>
    public string Type { get; }

    public PermutationSymmetry Permutations { get; }

    public Exact[][][] Matrices { get; }

    /// <summary>Matrices A that stand for all the elements exp(tA).</summary>
    public Exact[][][] Algebra { get; } = [];

    /// <summary>
    /// The number of some map that is not equivariant, or null when all are. It is decided exactly.
    /// The maps' terms must be monomials or lone waves, and the <see cref="Matrices"/> invertible.
    /// </summary>
    public int? FindNotEquivariant(SparseMap<Exact>[] maps)
    {
        ExactField field = space.Field;
        IEnumerable<Defect<Exact>> defects = Permutations.Defects(maps)
            .Concat(Algebra.SelectMany(a => new Derivation<Exact>(space, field, a).Defects(maps)))
            .Concat(Matrices.SelectMany(g => new Substitution<Exact>(space, field, g, exact: g).Defects(maps)));
        return defects.Select(defect => (int?)defect.Map).FirstOrDefault();
    }

    public void RequirePermutationsToKeep(Network network)
    {
        foreach ((Node text, Dictionary<int, int> images) in cycles.Zip(Permutations.Generators))
        {
            text.Check(network.IsKeptBy(images), "does not keep the network");
        }
    }

    public override string ToString()
    {
        int elements = cycles.Length + Matrices.Length;
        string further = elements == 0 ? "" : $" and {Words.Counted(elements, "further generator")}";
        return Type switch
        {
            "permutations" => $"a group with {Words.Counted(elements, "permutation generator")}",
            "matrices" => $"a group with {Words.Counted(elements, "matrix generator")}",
            _ => $"a Lie group with {Words.Counted(Algebra.Length, "generator")} of its algebra{further}",
        };
    }

    private bool IsInCycles(Node generator) => Type is "lie" ? generator.Value.ValueKind == JsonValueKind.String : Type is "permutations";

    private Exact[][][] ReadMatrices(Node[] items) => Array.ConvertAll(items, item =>
    {
        int size = space.Layout.Points;
        Limit(size, Problem.MaxMatrixSize, "The dimension of a matrix");
        space.Budget.Hold(6.0 * size * size);

        Exact[][] matrix = Array.ConvertAll(item.Items(size), row => Array.ConvertAll(row.Items(size), space.ReadScalar));
        item.Check(space.Layout.IsKeptApartBy(matrix), MixesStateAndInputs);
        return matrix;
    });
}
