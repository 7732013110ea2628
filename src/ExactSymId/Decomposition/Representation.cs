using ExactSymId.Characters;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Decomposition;

/// <summary>A representation ρ: a matrix for each member of a group's permutation action, worked out once.</summary>
internal sealed class Representation(int dimension, Func<Permutation, GroupElement> compute)
{
    private readonly Dictionary<Permutation, GroupElement> known = [];

    public int Dimension => dimension;

    public GroupElement this[Permutation member]
    {
        get
        {
            if (!known.TryGetValue(member, out GroupElement? image))
            {
                image = compute(member);
                known[member] = image;
            }

            return image;
        }
    }

    /// <summary>
    /// The projector χ(1)/|H|·Σ χ(h⁻¹)ρ(h) onto the copies of an irreducible χ of a subgroup H, without listing H.
    /// Each class is first replaced by as many copies of its representative. Averaging over conjugation by H then spreads those
    /// evenly over the class.
    /// </summary>
    public ExactMatrix Projector(Irreducible irreducible)
    {
        (CharacterTable table, int row) = irreducible;
        ExactMatrix sum = ExactMatrix.Zero(dimension, dimension);
        foreach ((int j, ConjugacyClass conjugacyClass) in table.Classes.Index())
        {
            Cyclotomic valueAtInverse = table[row, table.PowerClass(j, -1)];
            if (!valueAtInverse.IsZero)
            {
                Work.Checkpoint();
                sum += valueAtInverse * conjugacyClass.Size * this[conjugacyClass.Member].ToMatrix();
            }
        }

        BigInteger order = table.Group.Order;
        BigInteger degree = irreducible.Character.Degree;
        bool isAbelian = table.Classes.Count == order;
        return isAbelian
            ? Cyclotomic.Fraction(degree, order) * sum
            : Cyclotomic.Fraction(degree, order * order) * SumOfConjugates(table.Group.Action.Chain, sum);
    }

    /// <summary>
    /// Σ ρ(h)·X·ρ(h)⁻¹ over a group. Each h is one product of an element from each level of the stabiliser chain, so the sum is taken
    /// one level at a time.
    /// </summary>
    private ExactMatrix SumOfConjugates(StabilizerChain chain, ExactMatrix matrix)
    {
        foreach (ChainLevel level in chain.Levels.Reverse())
        {
            ExactMatrix inner = matrix;
            matrix = level.Orbit.Select(point => Conjugate(level.Transversal(point), inner)).Aggregate((a, b) => a + b);
        }

        return matrix;
    }

    private ExactMatrix Conjugate(Permutation member, ExactMatrix matrix)
    {
        Work.Checkpoint();
        GroupElement element = this[member];
        GroupElement inverse = this[member.Inverse()];

        // A monomial matrix has one nonzero entry in each row, so conjugating by it only moves and scales entries.
        if (element.AsMonomial() is (_, var leftScales) && inverse.AsMonomial() is var (sources, rightScales))
        {
            return new(dimension, dimension, (i, j) => leftScales[sources[i]] * matrix[sources[i], sources[j]] * rightScales[j]);
        }

        return element.ToMatrix() * matrix * inverse.ToMatrix();
    }
}
