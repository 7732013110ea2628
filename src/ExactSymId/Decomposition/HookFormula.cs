using ExactSymId.Characters;

namespace ExactSymId.Decomposition;

/// <summary>
/// How the symmetric group S_d acts on the polynomials in d coordinates, with no character table (proofs/characters.md).
/// An irreducible is named by a partition λ of d, drawn as a diagram with λ_i cells in row i. A cell's hook length counts the cell
/// and those to its right and below it. The multiplicity of λ in degree k is the coefficient of t^k in t^n(λ)/Π(1 − t^h), over all
/// hook lengths h. Here n(λ) = λ₂ + 2λ₃ + … is the lowest degree in which λ occurs.
/// </summary>
internal static class HookFormula
{
    /// <summary>Up to this d, irreducibles that do not occur are listed too.</summary>
    public const int MaxListedInFull = 12;

    public static IEnumerable<IsotypicComponent> Components(int d, IReadOnlyList<int> degrees)
    {
        // The state is the part of degree 1, so the series must reach that far.
        int topDegree = Math.Max(degrees[^1], 1);
        bool listsAll = d <= MaxListedInFull;
        List<int[]> shapes = listsAll ? Partitions.Of(d) : ShapesOccurringBy(topDegree, d);
        return shapes
            .Select(shape => Component(shape, degrees, topDegree))
            .Where(component => listsAll || component.StateMultiplicity > 0 || component.FeatureMultiplicity > 0);
    }

    /// <summary>
    /// The partitions of d with n(λ) at most a degree, in the order of <see cref="Partitions.Of"/>.
    /// They are reached from the single row (d) by moving cells from the first row into a new last one.
    /// </summary>
    private static List<int[]> ShapesOccurringBy(int topDegree, int d)
    {
        long mostShapes = Limits.HookFormulaSteps / topDegree / Math.Min(topDegree, d);
        List<int[]> shapes = [];
        Extend(d, [], topDegree);
        shapes.Sort((a, b) => b.AsSpan().SequenceCompareTo(a));
        return shapes;

        void Extend(int firstRow, int[] lowerRows, int degreeLeft)
        {
            shapes.Add([firstRow, .. lowerRows]);
            LimitExceededException.ThrowIfAbove(shapes.Count, mostShapes, "The number of irreducibles met so far", "Lower the degree.");

            // The rows must still fall in length, and each cell of the new row adds the number of rows above it to n(λ).
            int rowsAbove = lowerRows.Length + 1;
            int longest = lowerRows.Length == 0 ? firstRow / 2 : Math.Min(lowerRows[^1], firstRow - lowerRows[0]);
            for (int length = 1; length <= longest && length * rowsAbove <= degreeLeft; length++)
            {
                Extend(firstRow - length, [.. lowerRows, length], degreeLeft - (length * rowsAbove));
            }
        }
    }

    private static IsotypicComponent Component(int[] shape, IReadOnlyList<int> degrees, int topDegree)
    {
        Work.Checkpoint();

        // The overhang is the end of the first row, with nothing under it. It may be very long, and its hook lengths are 1, 2, 3, ….
        int[] belowFirstRow = Partitions.Transpose(shape[1..]);
        int overhang = shape[0] - belowFirstRow.Length;
        List<int> otherHooks = [];
        for (int row = 0; row < shape.Length; row++)
        {
            for (int column = 0; column < Math.Min(shape[row], belowFirstRow.Length); column++)
            {
                int toTheRight = shape[row] - column - 1;
                int below = belowFirstRow[column] - row;
                otherHooks.Add(1 + toTheRight + below);
            }
        }

        // The dimension is d! over the product of the hook lengths. Those of the overhang cancel.
        BigInteger dimension = Product(Enumerable.Range(overhang + 1, otherHooks.Count)) / Product(otherHooks);

        int lowestDegree = shape.Select((length, row) => row * length).Sum();
        var series = new BigInteger[Math.Max(topDegree, lowestDegree) + 1];
        series[lowestDegree] = 1;
        foreach (int hook in otherHooks.Concat(Enumerable.Range(1, Math.Min(overhang, topDegree))))
        {
            // Divide by 1 − t^hook.
            for (int k = lowestDegree + hook; k <= topDegree; k++)
            {
                series[k] += series[k - hook];
            }
        }

        return new IsotypicComponent(Partitions.Label(shape), dimension, (int)series[1], [.. degrees.Select(degree => series[degree])]);
    }

    private static BigInteger Product(IEnumerable<int> factors) => factors.Aggregate(BigInteger.One, (product, factor) => product * factor);
}
