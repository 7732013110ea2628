namespace ExactSymId.Verifier;

/// <summary>One nonzero coefficient of the failure of a map to commute with a generator. Both are given by their numbers.</summary>
internal readonly record struct Defect(int Map, int Generator, Slot Slot, Exact Value);

/// <summary>The generators of a problem's group. They act on the state and the inputs apart, and on each earlier state as on the state.</summary>
internal abstract class Symmetry
{
    protected const string MixesStateAndInputs = "must keep the state and the inputs apart";

    public static Symmetry Read(MapSpace space, Node group)
    {
        group["type"].Check(group["type"].Text is "permutations" or "matrices", "must be permutations or matrices for this rule");
        Node[] generators = group.Only("type", "generators")["generators"].Items();
        return group["type"].Is("matrices") ? new MatrixSymmetry(space, generators) : new PermutationSymmetry(space, generators);
    }

    /// <summary>
    /// The exact defects of maps whose terms are monomials or lone waves. For each generator and slot, the defect's value
    /// is a linear function of the map. A map is equivariant exactly when it has no defect.
    /// </summary>
    public abstract IEnumerable<Defect> Defects(SparseMap<Exact>[] maps);
}
