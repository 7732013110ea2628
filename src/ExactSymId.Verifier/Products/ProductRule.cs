namespace ExactSymId.Verifier;

/// <summary>
/// The rule "products": the <see cref="RankRule"/> for all monomials of some degrees, none of which is listed (proofs/products.md).
/// A <see cref="MolienSum"/> gives the number of parameters, and a <see cref="ProductWitness"/> shows that T steps suffice.
/// </summary>
internal sealed class ProductRule(Reduction reduction) : RankRule(reduction)
{
    private readonly MolienSum molien = new(reduction, MolienSum.MaxCosets);

    protected override BigInteger CountParameters() => molien.Parameters();

    protected override Summand[] CheckWitness(Node witness, int parameters, int steps) => ProductWitness.Check(Reduction, witness, parameters, steps);

    /// <summary>For one equivariant map f and the invariants q, the maps q·f are multiples of f(x) at every state. By default f(x) = x.</summary>
    protected override int CountParallelMaps(Node lower)
    {
        int direction = lower.Only("rule", "degree").Optional("degree")?.Integer(0, Monomial.MaxDegree) ?? 1;
        lower.Check(direction == 1 || molien.HasMap(direction), "names a degree with no equivariant map");
        return (int)Math.Min(int.MaxValue, Reduction.Problem.Degrees!.Sum(degree => (long)molien.InvariantsAtLeast(degree - direction)));
    }
}
