using System.Runtime.CompilerServices;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Characters;

/// <summary>
/// The eigenspaces of a matrix M that is diagonalisable over its prime field. The eigenvalues are the roots of the least polynomial f
/// with f(M)·v = 0, for a random vector v.
/// </summary>
internal static class Eigenspaces
{
    /// <summary>Below this many eigenvalues, each space is found as a kernel.</summary>
    private const int FewEigenvalues = 12;

    /// <summary>A matrix counts as sparse if it has at least this many entries for each that is not zero.</summary>
    private const int EntriesPerNonzero = 64;

    /// <summary>Up to this bound on integer roots, trying each integer is quicker than factoring.</summary>
    private const int SmallRoots = 2000;

    /// <summary>A basis of each space of column eigenvectors, as rows in reduced echelon form.</summary>
    /// <param name="matrix">The matrix M.</param>
    /// <param name="integerBound">If the eigenvalues are known to be residues of integers, a bound on the size of those.</param>
    /// <param name="random">The draws affect only the time.</param>
    public static List<ModMatrix> Of(ModMatrix matrix, BigInteger? integerBound, RandomSource random)
    {
        PrimeField field = matrix.Field;
        while (true)
        {
            // A random vector may miss an eigenspace, or a part of one. The dimensions then fall short.
            ModPolynomial minimal = new KrylovSpace(matrix).Spin(field.RandomVector(matrix.Rows, random));
            List<uint> roots = integerBound <= SmallRoots ? IntegerRoots(minimal, (int)integerBound) : minimal.Roots(random);
            if (roots.Count != minimal.Degree)
            {
                throw new InvalidOperationException("A class matrix is not diagonalisable.");
            }

            List<ModMatrix> spaces = roots.Count < FewEigenvalues
                ? roots.ConvertAll(root => Kernel(matrix, root))
                : Project(matrix, minimal, roots, random);
            if (spaces.Sum(space => space.Rows) == matrix.Rows)
            {
                return spaces.FindAll(space => space.Rows > 0);
            }
        }
    }

    /// <summary>The roots among 0, 1, −1, 2, −2, …, up to a bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<uint> IntegerRoots(ModPolynomial polynomial, int bound)
    {
        PrimeField field = polynomial.Field;
        List<uint> roots = [];
        for (uint i = 1; i <= (2 * bound) + 1 && roots.Count < polynomial.Degree; i++)
        {
            uint candidate = i % 2 == 0 ? i / 2 : field.Negate(i / 2);
            uint value = 0;
            for (int power = polynomial.Degree; power >= 0; power--)
            {
                value = field.Reduce(((ulong)value * candidate) + polynomial[power]);
            }

            if (value == 0)
            {
                roots.Add(candidate);
            }
        }

        return roots;
    }

    /// <summary>Applies M to each row of a matrix. The matrix of a small class is nearly all zeros, which are then passed over.</summary>
    private static Func<ModMatrix, ModMatrix> ActionOnRows(ModMatrix matrix)
    {
        int nonzeros = matrix.Entries.Length - matrix.Entries.Count(0u);
        if (nonzeros > matrix.Entries.Length / EntriesPerNonzero)
        {
            ModMatrix transpose = matrix.Transpose();
            return vectors => vectors * transpose;
        }

        int[] all = [.. Enumerable.Range(0, matrix.Rows)];
        int[][] nonzeroColumns = Array.ConvertAll(all, row => Array.FindAll(all, column => matrix[row, column] != 0));
        return vectors =>
        {
            Work.Checkpoint();
            ModMatrix columns = vectors.Transpose();
            var images = new ModMatrix(matrix.Field, columns.Rows, columns.Columns);
            foreach (int row in all)
            {
                foreach (int column in nonzeroColumns[row])
                {
                    ModVector.AddScaled(matrix.Field, images.Row(row), columns.Row(column), matrix[row, column]);
                }
            }

            return images.Transpose();
        };
    }

    /// <summary>The kernel of M − root.</summary>
    private static ModMatrix Kernel(ModMatrix matrix, uint root)
    {
        ModMatrix shifted = matrix.Clone();
        for (int i = 0; i < shifted.Rows; i++)
        {
            shifted[i, i] = matrix.Field.Subtract(shifted[i, i], root);
        }

        return shifted.Kernel().ReducedEchelon(out _);
    }

    /// <summary>
    /// Finds all the spaces at once. With f the minimal polynomial, f(x)/(x − λ) at M sends any vector into the eigenspace of λ, and
    /// all these images are combinations of the same vectors M^k·v. The result is empty if f turns out to lack a root.
    /// </summary>
    private static List<ModMatrix> Project(ModMatrix matrix, ModPolynomial minimal, List<uint> roots, RandomSource random)
    {
        PrimeField field = matrix.Field;
        int size = matrix.Rows;
        Func<ModMatrix, ModMatrix> applyMatrix = ActionOnRows(matrix);

        // There are more random vectors than twice the mean dimension of a space. Row k of the powers holds all the M^k·v, end to end.
        int vectorCount = (2 * size / roots.Count) + 1;
        ModMatrix vectors = ModMatrix.Random(field, vectorCount, size, random);
        var powers = new ModMatrix(field, roots.Count, vectorCount * size);
        for (int k = 0; k < roots.Count; k++)
        {
            vectors.Entries.CopyTo(powers.Row(k));
            vectors = applyMatrix(vectors);
        }

        IEnumerable<ModPolynomial> quotients = roots.Select(root => minimal / new ModPolynomial(field, field.Negate(root), 1));
        ModMatrix combinations = ModMatrix.FromRows(field, roots.Count, quotients.Select(quotient => quotient.Coefficients.ToArray()));
        ModMatrix projected = combinations * powers;
        List<ModMatrix> spaces = [];
        for (int k = 0; k < roots.Count; k++)
        {
            projected.Row(k).CopyTo(vectors.Entries);
            ModMatrix span = vectors.ReducedEchelon(out _);

            // If the projections are all independent, the space may be larger than their span.
            spaces.Add(span.Rows < vectorCount ? span : Kernel(matrix, roots[k]));
        }

        return AreEigenvectors(spaces, roots, applyMatrix) ? spaces : [];
    }

    private static bool AreEigenvectors(List<ModMatrix> spaces, List<uint> roots, Func<ModMatrix, ModMatrix> applyMatrix)
    {
        ModMatrix vectors = ModMatrix.Stack([.. spaces]);
        ModMatrix images = applyMatrix(vectors);
        int row = 0;
        for (int k = 0; k < roots.Count; k++)
        {
            for (int i = 0; i < spaces[k].Rows; i++)
            {
                ModVector.Scale(vectors.Field, vectors.Row(row++), roots[k]);
            }
        }

        return vectors.Entries.SequenceEqual(images.Entries);
    }
}
