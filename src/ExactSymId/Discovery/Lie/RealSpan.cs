using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>Exact linear algebra over the real numbers, which is where the Lie algebra of a group lives even if its matrices are complex.</summary>
internal static class RealSpan
{
    private static Cyclotomic ImaginaryUnit => Cyclotomic.RootOfUnity(4);

    /// <summary>A basis over the reals of a group's Lie algebra.</summary>
    public static ExactMatrix[] BasisOf(LieGroup group)
    {
        if (group.IsReal)
        {
            return LieAlgebra.Basis(group);
        }

        int size = group.Dimension;
        ExactMatrix AsComplex(ExactMatrix real) => new(size, size, (i, j) => real[i, j] + (ImaginaryUnit * real[size + i, j]));
        return Array.ConvertAll(LieAlgebra.Basis(OnRealCoordinates(group)), AsComplex);
    }

    /// <summary>A real group as it is, and a complex one as it acts on the real parts and then the imaginary parts.</summary>
    public static LieGroup OnRealCoordinates(LieGroup group) =>
        group.IsReal ? group : group.Transformed(AsReal, element => new GroupElement(AsReal(element.ToMatrix())));

    /// <summary>A basis of the real combinations of some matrices whose weights lie in the kernel of some conditions.</summary>
    /// <param name="matrices">The matrices.</param>
    /// <param name="conditions">A row for each condition, and a column for each matrix.</param>
    public static ExactMatrix[] Satisfying(IReadOnlyList<ExactMatrix> matrices, ExactMatrix conditions)
    {
        // Real weights satisfy the conjugate conditions too. The kernel of both is its own conjugate, so its echelon basis is real.
        int rows = conditions.Rows;
        ExactMatrix withConjugates = conditions.Conductor == 1
            ? conditions
            : new ExactMatrix(2 * rows, conditions.Columns, (i, j) => i < rows ? conditions[i, j] : conditions[i - rows, j].Conjugate());
        ExactMatrix kernel = withConjugates.Kernel();
        return [.. Enumerable.Range(0, kernel.Rows).Select(row => Combine(matrices, kernel.Row(row)))];
    }

    /// <summary>The sum of some matrices times their weights.</summary>
    public static ExactMatrix Combine(IReadOnlyList<ExactMatrix> matrices, IReadOnlyList<Cyclotomic> weights) => matrices
        .Zip(weights)
        .Where(pair => !pair.Second.IsZero)
        .Aggregate(ExactMatrix.Zero(matrices[0].Rows, matrices[0].Columns), (sum, pair) => sum + (pair.Second * pair.First));

    /// <summary>Each of some square matrices as one row.</summary>
    public static ExactMatrix AsRows(IReadOnlyList<ExactMatrix> matrices, int size) =>
        new(matrices.Count, size * size, (matrix, place) => matrices[matrix][place / size, place % size]);

    /// <summary>How many positive and how many negative squares a real symmetric form has, by completing one square after another.</summary>
    public static (int Positive, int Negative) Signature(ExactMatrix form)
    {
        (int positive, int negative) = (0, 0);
        while (!form.IsZero)
        {
            Work.Checkpoint();

            // Some vector v has a nonzero value: a unit vector, or else the sum of two.
            (int first, int second, _) = form.NonzeroEntries().MaxBy(entry => entry.Row == entry.Column);
            Cyclotomic[] pairing = first == second ? form.Row(first) : [.. form.Row(first).Zip(form.Row(second), (a, b) => a + b)];
            Cyclotomic value = first == second ? pairing[first] : pairing[first] + pairing[second];
            (positive, negative) = Sign(value) > 0 ? (positive + 1, negative) : (positive, negative + 1);

            // Take away the square ⟨v, ·⟩²/⟨v, v⟩.
            ExactMatrix before = form;
            Cyclotomic[] scaled = Array.ConvertAll(pairing, entry => entry / value);
            form = new ExactMatrix(before.Rows, before.Columns, (i, j) => before[i, j] - (scaled[i] * pairing[j]));
        }

        return (positive, negative);
    }

    /// <summary>The sign of a real number.</summary>
    public static int Sign(Cyclotomic real) => real.IsRational ? real.Numerator.Sign : BigFloat.Parts(real, 64).Real.Sign;

    private static ExactMatrix AsReal(ExactMatrix complex)
    {
        int size = complex.Rows;
        Cyclotomic Entry(int row, int column)
        {
            // The blocks are [[Re, −Im], [Im, Re]], and the imaginary part of z is the real part of −iz.
            Cyclotomic turn = row < size == column < size ? Cyclotomic.One : row < size ? ImaginaryUnit : -ImaginaryUnit;
            Cyclotomic turned = turn * complex[row % size, column % size];
            return (turned + turned.Conjugate()) / 2;
        }

        return new ExactMatrix(2 * size, 2 * size, Entry);
    }
}
