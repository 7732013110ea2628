namespace ExactSymId.Verifier;

/// <summary>
/// Coordinates modulo a prime in which a combination X of the Lie algebra's matrices is diagonal. An equivariant map then has only slots
/// of weight zero, which are few (proofs/classes.md, Lemma 3a). The constructor checks all that the lemma needs, so the search need not be trusted.
/// </summary>
internal sealed class EigenFrame
{
    /// <summary>One round parts two eigenvalues with a chance of about one half.</summary>
    private const int MaxRounds = 64;

    private readonly SmallField field;
    private readonly Layout layout;
    private readonly double[][] frame;
    private readonly double[][] inverse;
    private readonly double[] eigenvalues;

    private EigenFrame(SmallField field, Layout layout, double[][] element, double[][] eigenvectors)
    {
        this.field = field;
        this.layout = layout;
        frame = Matrix.FromColumns(eigenvectors, layout.Points);
        inverse = field.Inverse(frame, "The frame is singular.");
        Require(layout.IsKeptApartBy(frame), "The frame mixes the state and the inputs.");

        double[][] conjugate = Conjugate(element);
        Require(IsDiagonal(conjugate), "The frame does not consist of eigenvectors.");
        eigenvalues = [.. conjugate.Select((row, i) => row[i])];
    }

    /// <summary>
    /// Tries arbitrary combinations X. One has a basis of eigenvectors modulo p exactly when X^p = X. For so(3) that is every
    /// second one, for so(10) one in 1920, and for nilpotent matrices none. Small matrices are cheap, and get more tries.
    /// </summary>
    public static EigenFrame? Find(SmallField field, double[][][] algebra, Layout layout)
    {
        double tries = Math.Clamp((1 << 22) / Math.Pow(layout.Points, 3), 16, 4096);
        for (int attempt = 0; attempt < tries; attempt++)
        {
            double[][] element = Combination(field, field.Arbitrary(algebra.Length), algebra);
            double[][] power = Power(field, element, field.Prime);
            bool isDiagonalisable = power.Zip(element).All(rows => rows.First.SequenceEqual(rows.Second));
            if (isDiagonalisable && Eigenvectors(field, element) is double[][] eigenvectors)
            {
                return new EigenFrame(field, layout, element, eigenvectors);
            }
        }

        return null;
    }

    public static bool IsDiagonal(double[][] matrix) => matrix.Index().All(row => row.Item.Index().All(entry => entry.Index == row.Index || entry.Item == 0));

    /// <summary>A matrix M in the new coordinates: P⁻¹MP, for the frame P.</summary>
    public double[][] Conjugate(double[][] matrix) => field.Product(inverse, field.Product(matrix, frame));

    /// <summary>The weight of a monomial in an equation is the sum of its variables' eigenvalues, less that of the equation.</summary>
    public bool HasWeightZero(int equation, Term monomial)
    {
        double sum = 0;
        foreach (int variable in monomial.Factors)
        {
            sum += eigenvalues[layout.PointOf(variable)];
        }

        return sum % field.Prime == eigenvalues[equation];
    }

    /// <summary>
    /// For a residue a, the matrix S = (X + a)^((p − 1)/2) is 1 on some eigenspaces of X and −1 on the others. So v + Sv and v − Sv
    /// each have parts in fewer eigenspaces than v, and together they span it. Rounds of this turn the unit vectors into eigenvectors.
    /// </summary>
    private static double[][]? Eigenvectors(SmallField field, double[][] element)
    {
        int size = element.Length;
        double minusOne = field.Negate(field.One);
        double[][] vectors = field.Identity(size);
        for (int round = 0; round < MaxRounds; round++)
        {
            if (Array.TrueForAll(vectors, IsEigenvector))
            {
                return vectors;
            }

            double[][] shifted = Combination(field, [field.One, field.Arbitrary(1)[0]], [element, field.Identity(size)]);
            double[][] signs = Power(field, shifted, (field.Prime - 1) / 2);

            // The vectors are rows here, so a matrix acts on them by its transpose.
            double[][] images = field.Product(vectors, Matrix.FromColumns(signs, size));
            IEnumerable<double[]> parts =
                from i in Enumerable.Range(0, size)
                from sign in new[] { field.One, minusOne }
                select field.Combine([field.One, sign], [vectors[i], images[i]], size);
            vectors = [.. parts.Where(new Echelon<double>(field, size).Add)];
        }

        return null;

        bool IsEigenvector(double[] vector) => new Echelon<double>(field, size).AddAll([vector, field.Apply(element, vector)]) == 1;
    }

    private static double[][] Combination(SmallField field, double[] factors, double[][][] matrices)
    {
        int size = matrices[0].Length;
        return [.. Enumerable.Range(0, size).Select(row => field.Combine(factors, Array.ConvertAll(matrices, matrix => matrix[row]), size))];
    }

    /// <summary>By repeated squaring, for an exponent of at least 1.</summary>
    private static double[][] Power(SmallField field, double[][] matrix, int exponent)
    {
        if (exponent == 1)
        {
            return matrix;
        }

        double[][] half = Power(field, matrix, exponent / 2);
        double[][] square = field.Product(half, half);
        return exponent % 2 == 0 ? square : field.Product(matrix, square);
    }
}
