using System.Globalization;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// The finite groups of orthogonal 3 × 3 matrices, by the Schoenflies names that chemists use.
/// The main axis is z, a side axis is x, and a vertical mirror is the plane xz.
/// </summary>
internal static class PointGroups
{
    /// <summary>The group with a Schoenflies name, in either case, or null if there is none.</summary>
    public static FiniteGroup? Named(string name) =>
        Generators(name.ToUpperInvariant()) is { } generators ? FiniteGroup.FromMatrices(generators) : null;

    /// <summary>T, O and I are the rotations of a tetrahedron, an octahedron and an icosahedron. A final H adds −1.</summary>
    private static ExactMatrix[]? Generators(string name) => name switch
    {
        "CS" => [Diagonal(1, 1, -1)],
        "CI" => [Inversion()],
        "T" => [ThreeFoldRotation(), Rotation(2)],
        "TD" => [ThreeFoldRotation(), -Rotation(4)],
        "O" => [ThreeFoldRotation(), Rotation(4)],
        "I" => [ThreeFoldRotation(), Rotation(2), FiveFoldRotation()],
        "TH" or "OH" or "IH" => [.. Generators(name[..1])!, Inversion()],
        ['C' or 'D' or 'S', >= '1' and <= '9', ..] => Axial(name),
        _ => null,
    };

    /// <summary>The groups with one main axis. Their names are a letter, the order of the axis, and perhaps a suffix, as in D6H.</summary>
    private static ExactMatrix[]? Axial(string name)
    {
        string digits = string.Concat(name.Skip(1).TakeWhile(char.IsAsciiDigit));
        string suffix = name[(1 + digits.Length)..];
        var axisOrder = BigInteger.Parse(digits, CultureInfo.InvariantCulture);
        LimitExceededException.ThrowIfAbove(axisOrder, Limits.RotationAxisOrder, "The order of a point group's axis");
        int n = (int)axisOrder;

        ExactMatrix horizontalMirror = Diagonal(1, 1, -1);
        ExactMatrix verticalMirror = Diagonal(1, -1, 1);
        ExactMatrix sideHalfTurn = Diagonal(1, -1, -1);
        return (name[0], suffix) switch
        {
            ('C', "") => [Rotation(n)],
            ('C', "V") => [Rotation(n), verticalMirror],
            ('C', "H") => [Rotation(n), horizontalMirror],
            ('C', "I") => [Rotation(n), Inversion()],
            ('S', "") => [Rotation(n) * horizontalMirror],
            ('D', "") => [Rotation(n), sideHalfTurn],
            ('D', "H") => [Rotation(n), sideHalfTurn, horizontalMirror],
            ('D', "D") => [Rotation(2 * n) * horizontalMirror, sideHalfTurn],
            _ => null,
        };
    }

    private static ExactMatrix Matrix(params Cyclotomic[][] rows) => ExactMatrix.FromRows(rows);

    private static ExactMatrix Diagonal(int x, int y, int z) => Matrix([x, 0, 0], [0, y, 0], [0, 0, z]);

    private static ExactMatrix Inversion() => Diagonal(-1, -1, -1);

    /// <summary>A third of a turn about (1, 1, 1), which shifts the axes round.</summary>
    private static ExactMatrix ThreeFoldRotation() => Matrix([0, 0, 1], [1, 0, 0], [0, 1, 0]);

    /// <summary>The rotation by 1/n of a turn about z.</summary>
    public static ExactMatrix Rotation(int n)
    {
        Cyclotomic root = Cyclotomic.RootOfUnity(n);
        Cyclotomic half = Cyclotomic.Fraction(1, 2);
        Cyclotomic minusI = Cyclotomic.RootOfUnity(4, 3);
        Cyclotomic cos = half * (root + root.Conjugate());
        Cyclotomic sin = half * minusI * (root - root.Conjugate());
        return Matrix([cos, -sin, 0], [sin, cos, 0], [0, 0, 1]);
    }

    /// <summary>A fifth of a turn of the icosahedron whose vertices are the cyclic shifts of (0, ±1, ±φ).</summary>
    private static ExactMatrix FiveFoldRotation()
    {
        Cyclotomic half = Cyclotomic.Fraction(1, 2);
        Cyclotomic golden = half * (1 + Cyclotomic.Sqrt(5));
        return half * Matrix([golden - 1, -golden, 1], [golden, 1, golden - 1], [-1, golden - 1, golden]);
    }
}
