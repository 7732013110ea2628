using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using Entry = (int Row, int Column, int Value);

namespace ExactSymId.Groups;

// The classical groups. Each algebra is given by a few sparse matrices whose brackets give the rest.
public sealed partial class LieGroup
{
    /// <summary>SO(p, q): the connected group that keeps x₁² + … + x_p² minus the squares of q further coordinates. SO(n) holds the rotations.</summary>
    /// <exception cref="InvalidInputException">There are fewer than two coordinates.</exception>
    public static LieGroup SpecialOrthogonal(int positive, int negative = 0) => KeepingSquares("SO", positive, negative, mirrored: []);

    /// <summary>O(p, q): all linear maps that keep that form. O(n) holds the rotations and the mirrors.</summary>
    /// <exception cref="InvalidInputException">There are fewer than two coordinates.</exception>
    public static LieGroup Orthogonal(int positive, int negative = 0) =>
        KeepingSquares("O", positive, negative, mirrored: positive > 0 && negative > 0 ? [0, positive] : [0]);

    /// <summary>SL(n): the real matrices of determinant 1.</summary>
    /// <exception cref="InvalidInputException">There are fewer than two coordinates.</exception>
    public static LieGroup SpecialLinear(int dimension)
    {
        Require(dimension >= 2, $"SL({dimension})", "SL(n) for n ≥ 2");
        return Classical($"SL({dimension})", dimension, (dimension * dimension) - 1, Shears(dimension));
    }

    /// <summary>GL(n): all invertible real matrices.</summary>
    /// <exception cref="InvalidInputException">There is no coordinate.</exception>
    public static LieGroup GeneralLinear(int dimension)
    {
        Require(dimension >= 1, $"GL({dimension})", "GL(n) for n ≥ 1");
        Entry[] stretch = [(0, 0, 1)];
        return Classical($"GL({dimension})", dimension, dimension * dimension, Shears(dimension).Append(stretch), mirrored: [0]);
    }

    /// <summary>Sp(2n): the real matrices that keep the form [[0, I], [−I, 0]], on n positions and then their n momenta.</summary>
    /// <exception cref="InvalidInputException">The dimension is odd or below 2.</exception>
    public static LieGroup Symplectic(int dimension)
    {
        Require(dimension >= 2 && dimension % 2 == 0, $"Sp({dimension})", "Sp(2n), where 2n is the even number of coordinates");
        int half = dimension / 2;

        // A shear A of the positions acts on the momenta as minus its transpose. Two more shears mix a position with its momentum.
        Entry[] WithMomenta(Entry[] shear) => [shear[0], (half + shear[0].Column, half + shear[0].Row, -1)];
        Entry[][] mixing = [[(0, half, 1)], [(half, 0, 1)]];
        return Classical($"Sp({dimension})", dimension, half * (dimension + 1), Shears(half).Select(WithMomenta).Concat(mixing));
    }

    /// <summary>U(n), on the 2n real coordinates Re z₁, Im z₁, Re z₂, …. U(1) shifts a phase.</summary>
    /// <exception cref="InvalidInputException">There is no coordinate.</exception>
    public static LieGroup Unitary(int complexDimension)
    {
        Require(complexDimension >= 1, $"U({complexDimension})", "U(n) for n ≥ 1");
        return OnComplexCoordinates("U", complexDimension, [Phase(0, 1)]);
    }

    /// <summary>SU(n): the elements of <see cref="Unitary"/> whose complex determinant is 1.</summary>
    /// <exception cref="InvalidInputException">There are fewer than two complex coordinates.</exception>
    public static LieGroup SpecialUnitary(int complexDimension)
    {
        Require(complexDimension >= 2, $"SU({complexDimension})", "SU(n) for n ≥ 2");
        return OnComplexCoordinates("SU", complexDimension, []);
    }

    private static LieGroup KeepingSquares(string family, int positive, int negative, int[] mirrored)
    {
        string name = negative == 0 ? $"{family}({positive})" : $"{family}({positive},{negative})";
        Require(positive >= 0 && negative >= 0 && (long)positive + negative >= 2, name, $"{family}(n) for n ≥ 2, or {family}(p,q)");
        CheckSize((long)positive + negative, generators: 1);
        int dimension = positive + negative;

        // Neighbouring coordinates of one sign rotate, and the two where the sign changes are boosted.
        Entry[] InPlane(int first) => [(first, first + 1, first + 1 == positive ? 1 : -1), (first + 1, first, 1)];
        return Classical(name, dimension, dimension * (dimension - 1) / 2, Enumerable.Range(0, dimension - 1).Select(InPlane), mirrored);
    }

    private static LieGroup OnComplexCoordinates(string family, int size, Entry[][] further)
    {
        CheckSize(2L * size, generators: 1);
        Entry[] OppositePhases(int z) => [.. Phase(z, 1), .. Phase(z + 1, -1)];
        Entry[] Rotation(int z) => [(2 * z, (2 * z) + 2, -1), ((2 * z) + 2, 2 * z, 1), ((2 * z) + 1, (2 * z) + 3, -1), ((2 * z) + 3, (2 * z) + 1, 1)];
        IEnumerable<int> neighbours = Enumerable.Range(0, size - 1);
        IEnumerable<Entry[]> algebra = neighbours.Select(OppositePhases).Concat(neighbours.Select(Rotation)).Concat(further);

        LieGroup group = Classical($"{family}({size})", 2 * size, (size * size) - 1 + further.Length, algebra);
        group.Notes = [$"{group.Name} acts on {2 * size} real coordinates: the real and then the imaginary part of each complex one."];
        return group;
    }

    /// <summary>Turns one complex coordinate.</summary>
    private static Entry[] Phase(int z, int speed) => [(2 * z, (2 * z) + 1, -speed), ((2 * z) + 1, 2 * z, speed)];

    /// <summary>The matrices with a single 1 beside the diagonal.</summary>
    private static IEnumerable<Entry[]> Shears(int dimension) =>
        Enumerable.Range(0, dimension - 1).SelectMany(IEnumerable<Entry[]> (i) => [[(i, i + 1, 1)], [(i + 1, i, 1)]]);

    /// <summary>A named group, from the nonzero entries of its algebra's generators, and the coordinates whose sign it may change.</summary>
    private static LieGroup Classical(string name, int dimension, int lieDimension, IEnumerable<Entry[]> algebra, int[]? mirrored = null)
    {
        CheckSize(dimension, algebra.Count());
        ExactMatrix Matrix(Entry[] entries) =>
            new(dimension, dimension, (i, j) => Array.Find(entries, entry => entry.Row == i && entry.Column == j).Value);
        GroupElement Mirror(int coordinate) =>
            new(Permutation.Identity(dimension), [.. Enumerable.Range(0, dimension).Select(i => (Cyclotomic)(i == coordinate ? -1 : 1))]);
        return new LieGroup([.. algebra.Select(Matrix)], (mirrored ?? []).Select(Mirror), () => lieDimension, name);
    }

    private static void Require(bool exists, string name, string forms)
    {
        if (!exists)
        {
            throw new InvalidInputException($"{name} is no group with continuous parameters. Write {forms}.");
        }
    }
}
