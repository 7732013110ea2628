using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>
/// The test that prunes a <see cref="StabilizerSearch"/>, in some field. For points v₁, …, v_k, let x have a weighted sum
/// of them in each copy of the axes, and constants for the inputs that the group fixes.
/// Their <i>pairings</i> are the numbers ⟨f(x), v_j⟩, for each layer of the system f. A symmetry of f takes the first k basis
/// vectors to points with the same pairings.
/// </summary>
/// <param name="field">The arithmetic.</param>
/// <param name="terms">The terms of f.</param>
/// <param name="coefficients">The coefficients of f, by pair number.</param>
internal sealed class PairingTest<T, TField>(TField field, TermAction terms, T[] coefficients)
    where T : struct
    where TField : struct, IField<T>
{
    private readonly int[] nonzeroPairs = [.. Enumerable.Range(0, coefficients.Length).Where(pair => !field.IsZero(coefficients[pair]))];

    /// <summary>The vector v of each point.</summary>
    public required T[][] Vectors { get; init; }

    /// <summary>The linear form ⟨·, v⟩ of each point.</summary>
    public required T[][] Forms { get; init; }

    /// <summary>For each copy of the axes, the weight of each v_j in x.</summary>
    public required T[][] Weights { get; init; }

    /// <summary>Gives the constant for a variable that the group fixes.</summary>
    public required Func<int, T> ValueOfFixed { get; init; }

    /// <summary>Gives the value of every term at a state.</summary>
    public required Func<T[], T[]> EvaluateTerms { get; init; }

    /// <summary>The test of whether some points could be the images of the first basis vectors under a symmetry.</summary>
    /// <param name="basis">The points of the basis.</param>
    /// <param name="differ">Given a layer and two pairings, whether those surely differ.</param>
    public Func<ReadOnlySpan<int>, bool> Against(int[] basis, Func<int, T, T, bool> differ)
    {
        T[][] expectedByLength = [.. Enumerable.Range(1, basis.Length).Select(length => Pairings(basis.AsSpan(0, length)))];
        return images =>
        {
            T[] found = Pairings(images);
            for (int i = 0; i < found.Length; i++)
            {
                int layer = i / images.Length;
                if (differ(layer, found[i], expectedByLength[images.Length - 1][i]))
                {
                    return false;
                }
            }

            return true;
        };
    }

    /// <summary>The pairings of some points: for each layer in turn, one for each point.</summary>
    private T[] Pairings(ReadOnlySpan<int> points)
    {
        int d = terms.Placement.Axes;
        T[][] copies = new T[Weights.Length][];
        for (int copy = 0; copy < copies.Length; copy++)
        {
            copies[copy] = WeightedSum(points, Weights[copy]);
        }

        T[] layerValues = LayersAt(terms.Placement.Variables(copies, ValueOfFixed));
        T[] pairings = new T[terms.Layers * points.Length];
        for (int layer = 0; layer < terms.Layers; layer++)
        {
            for (int j = 0; j < points.Length; j++)
            {
                T[] form = Forms[points[j]];
                T sum = default;
                for (int c = 0; c < d; c++)
                {
                    sum = field.Add(sum, field.Multiply(layerValues[(layer * d) + c], form[c]));
                }

                pairings[(layer * points.Length) + j] = sum;
            }
        }

        return pairings;
    }

    private T[] WeightedSum(ReadOnlySpan<int> points, T[] weights)
    {
        T[] x = new T[terms.Placement.Axes];
        for (int j = 0; j < points.Length; j++)
        {
            T[] vector = Vectors[points[j]];
            for (int c = 0; c < x.Length; c++)
            {
                x[c] = field.Add(x[c], field.Multiply(weights[j], vector[c]));
            }
        }

        return x;
    }

    /// <summary>Each layer of f at x as a vector on the axes, one layer after another. It is zero on the axes of inputs.</summary>
    private T[] LayersAt(T[] x)
    {
        int d = terms.Placement.Axes;
        T[] termValues = EvaluateTerms(x);
        T[] layerValues = new T[terms.Layers * d];
        foreach (int pair in nonzeroPairs)
        {
            (int term, int layer, int axis) = terms.Locate(pair);
            ref T sum = ref layerValues[(layer * d) + axis];
            sum = field.Add(sum, field.Multiply(coefficients[pair], termValues[term]));
        }

        return layerValues;
    }
}
