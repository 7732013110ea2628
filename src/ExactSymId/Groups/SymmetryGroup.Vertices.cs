using ExactSymId.LinearAlgebra;

namespace ExactSymId.Groups;

// A group that comes from a graph knows the names of the vertices, so that it can be put in the order of a network or of some data.
public abstract partial class SymmetryGroup
{
    private IReadOnlyList<string>? vertices;

    /// <summary>The names of the vertices, each of which stands for an equal block of consecutive coordinates; null if no graph gave any.</summary>
    internal IReadOnlyList<string>? Vertices => vertices ?? (this as FiniteGroup)?.CoordinateNames;

    /// <summary>The same group with its blocks of coordinates in another order. Any coordinates after the blocks stay where they are.</summary>
    /// <param name="placeOf">Where each block goes, from 0.</param>
    /// <param name="blockSize">The coordinates in a block.</param>
    /// <param name="notes">The notes that hold in the new order.</param>
    internal SymmetryGroup WithBlocksMoved(int[] placeOf, int blockSize, IEnumerable<string> notes)
    {
        int Place(int coordinate) => coordinate < placeOf.Length * blockSize
            ? (placeOf[coordinate / blockSize] * blockSize) + (coordinate % blockSize)
            : coordinate;

        int[] places = [.. Enumerable.Range(0, Dimension).Select(Place)];
        int[] before = Permutation.Wrap(places).Inverse().Images;
        ExactMatrix Renumber(ExactMatrix matrix) => new(Dimension, Dimension, (i, j) => matrix[before[i], before[j]]);
        GroupElement Conjugate(GroupElement element)
        {
            if (element.AsMonomial() is not var (targets, scales))
            {
                return new GroupElement(Renumber(element.ToMatrix()));
            }

            var permutation = new Permutation(before.Select(old => places[targets[old]]));
            return new GroupElement(permutation, element.Permutation is null ? Array.ConvertAll(before, old => scales[old]) : null);
        }

        SymmetryGroup moved = this switch
        {
            LieGroup lie => lie.Transformed(Renumber, Conjugate),
            FiniteGroup { IsPermutationGroup: true } permutations => permutations.Renumbered(places, notes: []),
            _ => FiniteGroup.FromElements(Generators.Select(Conjugate), () => RequireFinite().Order),
        };
        string[]? names = Vertices?.Count == placeOf.Length ? [.. Permutation.Wrap(placeOf).Inverse().Images.Select(old => Vertices[old])] : null;
        return moved.WithNotes(notes).WithVertices(names);
    }

    /// <summary>The names that two groups give to the coordinates or blocks; null if they give none, or unrelated ones.</summary>
    private protected static IReadOnlyList<string>? SharedNames(IReadOnlyList<string>? first, IReadOnlyList<string>? second)
    {
        if (first is null || second is null || first.SequenceEqual(second))
        {
            return first ?? second;
        }

        if (first.ToHashSet().SetEquals(second))
        {
            throw new InvalidInputException("The two graphs of a join list their vertices in different orders. List them in the same order in both files.");
        }

        return null;
    }

    private SymmetryGroup WithVertices(IReadOnlyList<string>? names)
    {
        var copy = (SymmetryGroup)MemberwiseClone();
        copy.vertices = names;
        return copy;
    }
}
