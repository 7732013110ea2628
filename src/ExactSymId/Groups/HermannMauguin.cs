using System.Text.RegularExpressions;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// The crystallographic point groups, built from their Hermann–Mauguin symbols. Each place of a symbol stands for a direction,
/// and says what lies along it: n is a rotation by 1/n of a turn, -n is that rotation times −1, and m is the mirror across it.
/// So the settings of one group, such as 3m1 and 31m, come out turned as the symbols say. The axis a is x, and c is z.
/// </summary>
internal static partial class HermannMauguin
{
    /// <summary>The symbols of the 32 classes, short and full, in each setting. A bar is written as a minus sign.</summary>
    private static readonly HashSet<string> Symbols =
    [
        "1", "-1",
        "2", "211", "121", "112", "m", "-2", "m11", "1m1", "11m", "2/m", "2/m11", "12/m1", "112/m",
        "222", "mm2", "m2m", "2mm", "mmm", "2/mmm", "2/m2/m2/m",
        "4", "-4", "4/m", "422", "4mm", "-42m", "-4m2", "4/mmm", "4/m2/m2/m",
        "3", "-3", "32", "321", "312", "3m", "3m1", "31m", "-3m", "-3m1", "-31m", "-32/m", "-32/m1", "-312/m",
        "6", "-6", "3/m", "6/m", "622", "6mm", "-6m2", "-62m", "6/mmm", "6/m2/m2/m",
        "23", "m-3", "m3", "2/m-3", "432", "-43m", "m-3m", "m3m", "4/m-32/m",
    ];

    public static bool IsSymbol(string symbol) => Symbols.Contains(symbol);

    /// <summary>The group with a symbol, or null if there is none.</summary>
    public static FiniteGroup? Named(string symbol)
    {
        if (!IsSymbol(symbol))
        {
            // The two icosahedral groups have symbols too, although no crystal has them.
            return symbol switch
            {
                "235" or "532" => PointGroups.Named("I"),
                "m-3-5" or "2/m-3-5" or "-5-3m" or "m35" => PointGroups.Named("Ih"),
                _ => null,
            };
        }

        string[] places = [.. Place().Matches(symbol == "2/mmm" ? "mmm" : symbol).Select(match => match.Value)];
        (int[][] directions, string orientation) = Directions(places);
        List<ExactMatrix> generators = [.. places.Zip(directions, Operations).SelectMany(operations => operations)];
        string[] notes = orientation.Length == 0 ? [] : [$"The point group {symbol} was set with {orientation}."];
        return FiniteGroup.FromMatrices(generators).WithNotes(notes);
    }

    /// <summary>The direction of each place, and the choice that was made if the symbol leaves one.</summary>
    private static (int[][] Directions, string Orientation) Directions(string[] places)
    {
        int[] x = [1, 0, 0];
        int[] y = [0, 1, 0];
        int[] z = [0, 0, 1];
        int[] faceDiagonal = [1, 1, 0];
        int[] bodyDiagonal = [1, 1, 1];
        return places switch
        {
            ["2" or "m" or "-2" or "2/m"] => ([z], "its unique axis along z. For the axis y, write 121, 1m1 or 12/m1"),
            [_] => ([z], ""),
            [_, "3" or "-3", ..] => ([z, bodyDiagonal, faceDiagonal], ""),
            ["4" or "-4" or "4/m", ..] => ([z, x, faceDiagonal], ""),

            // The third place of a hexagonal symbol stands for the directions at right angles to the axes a.
            ["3" or "-3" or "6" or "-6" or "6/m", ..] =>
                ([z, x, y], "its main axis along z, and the direction of its second place along x"),
            _ => ([x, y, z], ""),
        };
    }

    /// <summary>The rotation and the mirror that one place names. A mirror is minus the half turn about its normal.</summary>
    private static IEnumerable<ExactMatrix> Operations(string place, int[] direction)
    {
        if (place != "m")
        {
            ExactMatrix rotation = Rotation(place.TrimStart('-')[0] - '0', direction);
            yield return place[0] == '-' ? -rotation : rotation;
        }

        if (place[^1] == 'm')
        {
            yield return -Rotation(2, direction);
        }
    }

    /// <summary>Apart from half turns, the symbols need rotations only about z and about the cube's diagonal.</summary>
    private static ExactMatrix Rotation(int order, int[] axis)
    {
        int squaredLength = axis.Sum(component => component * component);
        return (order, squaredLength) switch
        {
            // A half turn about v is 2vvᵀ/|v|² − 1.
            (2, _) => new ExactMatrix(3, 3, (i, j) => Cyclotomic.Fraction(2 * axis[i] * axis[j], squaredLength) - (i == j ? 1 : 0)),
            (3, 3) => new ExactMatrix(3, 3, (i, j) => i == (j + 1) % 3 ? 1 : 0),
            _ => PointGroups.Rotation(order),
        };
    }

    [GeneratedRegex("-?[0-9](?:/m)?|m")]
    private static partial Regex Place();
}
