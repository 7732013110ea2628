using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// Copies of one irreducible module over the prime field, each as rows of basis vectors. Over the algebraic closure
/// a copy splits into <paramref name="FieldDegree"/> conjugate irreducibles, which have equal multiplicities and ranks.
/// </summary>
internal sealed record ModularComponent(IReadOnlyList<ModMatrix> Copies, int FieldDegree)
{
    public int CopyDimension => Copies[0].Rows;
}

/// <summary>
/// Splits the state into irreducible summands modulo a prime, with no character table (proofs/blocks.md).
/// <para>
/// It works in the <i>commutant</i>: the matrices that commute with the group. Take a random one, and an irreducible factor of its
/// characteristic polynomial. The kernel of that factor is invariant under the group, and nearly always irreducible. Other
/// matrices of the commutant carry it to its copies. A count of dimensions then proves that the splitting is the finest.
/// </para>
/// </summary>
internal static class StateSplitting
{
    public static List<ModularComponent> Split(ModularAction action, RandomSource random)
    {
        ModularMaps commutant = ModularMaps.Commutant(action, random);
        ModMatrix Draw() => commutant.Coefficients(commutant.RandomWeights(random));
        List<Candidate> fromLastTry = [];
        while (true)
        {
            ModMatrix element = Draw();
            IEnumerable<Candidate> candidates = ModPolynomial.CharacteristicPolynomial(element).IrreducibleFactors(random)
                .Select(factor => new Candidate(factor.Degree, () => factor.Evaluate(element).Kernel()))
                .Concat(fromLastTry)
                .OrderBy(candidate => candidate.FieldDegree);
            var span = new ModEchelon(action.Field, action.Dimension);
            List<ModularComponent> components = [];
            foreach (Candidate candidate in candidates.TakeWhile(_ => span.Rank < action.Dimension))
            {
                Work.Report("Splitting the state", span.Rank, action.Dimension);
                if (Copies(candidate.FindSpace(), span, Draw) is { Count: > 0 } copies)
                {
                    components.Add(new ModularComponent(copies, candidate.FieldDegree));
                }
            }

            // For n copies the commutant holds the n × n matrices over their field. If those are all of it, the copies are irreducible.
            bool fillState = components.Sum(c => c.Copies.Count * c.CopyDimension) == action.Dimension;
            bool explainCommutant = components.Sum(c => c.Copies.Count * c.Copies.Count * c.FieldDegree) == commutant.Count;
            if (fillState && explainCommutant)
            {
                return components;
            }

            fromLastTry = components.ConvertAll(component => new Candidate(component.FieldDegree, () => component.Copies[0]));
        }
    }

    /// <summary>Adds a subspace and its images under the commutant to the span, and returns those that were wholly new.</summary>
    private static List<ModMatrix> Copies(ModMatrix space, ModEchelon span, Func<ModMatrix> draw)
    {
        List<ModMatrix> copies = [];
        ModMatrix copy = space;
        while (span.Add(copy).Length is int added and > 0)
        {
            if (added == copy.Rows)
            {
                copies.Add(copy);
            }

            copy = space * draw().Transpose();
        }

        return copies;
    }

    /// <summary>An invariant subspace, on which a field of some degree acts. It is computed only if it is needed.</summary>
    private sealed record Candidate(int FieldDegree, Func<ModMatrix> FindSpace);
}
