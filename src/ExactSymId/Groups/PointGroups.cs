using System.Globalization;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>The finite groups of orthogonal 3 × 3 matrices. The main axis is z; a side axis is x, and a vertical mirror is the plane xz.</summary>
internal static class PointGroups
{
    /// <summary>The largest order of a rotation. Its matrix has entries with up to that many terms.</summary>
    public const int MaxAxisOrder = 2000;

    /// <summary>The group with a Schoenflies name, in either case, or null if there is none.</summary>
    public static FiniteGroup? Named(string name) =>
        Generators(name.ToUpperInvariant()) is { } generators ? FiniteGroup.FromMatrices(generators) : null;

    private static ExactMatrix[]? Generators(string name) => name switch
    {
        "CS" => [Diagonal(1, 1, -1)],
        "CI" => [Diagonal(-1, -1, -1)],
        "T" => [Matrix([0, 0, 1], [1, 0, 0], [0, 1, 0]), Rotation(2)],
        "TD" => [Generators("T")![0], -Rotation(4)],
        "O" => [Generators("T")![0], Rotation(4)],
        "I" => [.. Generators("T")!, FiveFoldRotation()],
        "TH" or "OH" or "IH" => [.. Generators(name[..1])!, Diagonal(-1, -1, -1)],
        ['C' or 'D' or 'S', >= '1' and <= '9', ..] => Axial(name),
        _ => null,
    };

    private static ExactMatrix[]? Axial(string name)
    {
        string digits = string.Concat(name.Skip(1).TakeWhile(char.IsAsciiDigit));
        LimitExceededException.ThrowIfAbove(BigInteger.Parse(digits, CultureInfo.InvariantCulture), MaxAxisOrder, "The order of a point group's axis");
        int n = int.Parse(digits, CultureInfo.InvariantCulture);
        ExactMatrix horizontal = Diagonal(1, 1, -1), vertical = Diagonal(1, -1, 1), side = Diagonal(1, -1, -1);
        return (name[0], name[(1 + digits.Length)..]) switch
        {
            ('C', "") => [Rotation(n)],
            ('C', "V") => [Rotation(n), vertical],
            ('C', "H") => [Rotation(n), horizontal],
            ('C', "I") => [Rotation(n), Diagonal(-1, -1, -1)],
            ('S', "") => [Rotation(n) * horizontal],
            ('D', "") => [Rotation(n), side],
            ('D', "H") => [Rotation(n), side, horizontal],
            ('D', "D") => [Rotation(2 * n) * horizontal, side],
            _ => null,
        };
    }

    private static ExactMatrix Matrix(params Cyclotomic[][] rows) => ExactMatrix.FromRows(rows);

    private static ExactMatrix Diagonal(int x, int y, int z) => Matrix([x, 0, 0], [0, y, 0], [0, 0, z]);

    /// <summary>The rotation by 1/n of a turn about z.</summary>
    public static ExactMatrix Rotation(int n)
    {
        Cyclotomic root = Cyclotomic.RootOfUnity(n), half = Cyclotomic.Fraction(1, 2);
        Cyclotomic cos = half * (root + root.Conjugate()), sin = half * Cyclotomic.RootOfUnity(4, 3) * (root - root.Conjugate());
        return Matrix([cos, -sin, 0], [sin, cos, 0], [0, 0, 1]);
    }

    /// <summary>A fifth of a turn of the icosahedron whose vertices are the cyclic shifts of (0, ±1, ±φ).</summary>
    private static ExactMatrix FiveFoldRotation()
    {
        Cyclotomic half = Cyclotomic.Fraction(1, 2), golden = half * (1 + Cyclotomic.Sqrt(5));
        return half * Matrix([golden - 1, -golden, 1], [golden, 1, golden - 1], [-1, golden - 1, golden]);
    }
}
