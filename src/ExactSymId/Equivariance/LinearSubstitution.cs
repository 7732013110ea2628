using ExactSymId.Features;
using ExactSymId.LinearAlgebra;

namespace ExactSymId.Equivariance;

/// <summary>
/// Replaces x by Ax in <i>forms</i>, polynomials whose terms all have one degree, modulo a prime. By Horner's rule a form is
/// Σ x_v·q_v, with forms q_v of one degree less, and its image is Σ (Ax)_v·q_v(Ax). The forms are the columns of a
/// matrix with a row for each monomial of <see cref="Terms"/>, so that each step is a vector operation.
/// </summary>
internal sealed class LinearSubstitution
{
    private readonly int dimension;
    private readonly int degree;

    /// <summary>The number of monomials of each degree up to ours.</summary>
    private readonly int[] counts;

    /// <summary>[k][v][i] is the number of x_v times monomial i of degree k.</summary>
    private readonly int[][][] products;

    public LinearSubstitution(int dimension, int degree)
    {
        LimitExceededException.ThrowIfAbove(
            MonomialSet.CountOfDegree(dimension, degree) * dimension,
            Limits.SubstitutionSize,
            $"The dimension times the number of monomials of degree {degree}",
            "Lower the degree, or give monomial matrices.");
        this.dimension = dimension;
        this.degree = degree;
        MonomialSet[] byDegree = [.. Enumerable.Range(0, degree + 1).Select(k => new MonomialSet(dimension, [k]))];
        Terms = byDegree[degree];
        counts = Array.ConvertAll(byDegree, monomials => monomials.Count);
        products = [.. Enumerable.Range(0, degree).Select(k => ProductTable(byDegree[k], byDegree[k + 1]))];
    }

    /// <summary>All monomials of the degree.</summary>
    public MonomialSet Terms { get; }

    /// <summary>The coefficients of A·f(x) for each map f, whose outputs are neighbouring columns.</summary>
    public static ModMatrix MixOutputs(ModMatrix maps, ModMatrix matrix)
    {
        var mixer = new ModMatrix(maps.Field, maps.Columns, maps.Columns);
        ModMatrix transposed = matrix.Transpose();
        for (int i = 0; i < maps.Columns; i++)
        {
            // The mixer is block diagonal, with one block for each map.
            int output = i % matrix.Rows;
            transposed.Row(output).CopyTo(mixer.Row(i)[(i - output)..]);
        }

        return maps * mixer;
    }

    /// <summary>The coefficients of f(Ax) for each column f.</summary>
    public ModMatrix Apply(ModMatrix forms, ModMatrix matrix)
    {
        var run = new Run(this, forms, matrix);
        var result = new ModMatrix(forms.Field, forms.Rows, forms.Columns);
        if (run.Expand(degree, 0))
        {
            run.Sums[degree].CopyTo(result.Entries);
        }

        return result;
    }

    /// <summary>Whether f(Ax) = B·f(x) for each map f, whose outputs are neighbouring columns.</summary>
    public bool Intertwines(ModMatrix maps, ModMatrix onInput, ModMatrix onOutput) => (Apply(maps, onInput) - MixOutputs(maps, onOutput)).IsZero;

    /// <summary>[v][i] is the number, among the higher monomials, of x_v times lower monomial i.</summary>
    private static int[][] ProductTable(MonomialSet lower, MonomialSet higher)
    {
        int[][] table = new int[lower.Dimension][];
        int[] product = new int[higher.Degree(0)];
        for (int v = 0; v < table.Length; v++)
        {
            table[v] = new int[lower.Count];
            for (int i = 0; i < lower.Count; i++)
            {
                lower.Variables(i).CopyTo(product);
                product[^1] = v;
                Array.Sort(product);
                table[v][i] = higher.IndexOf(product);
            }
        }

        return table;
    }

    /// <summary>Walks the monomials in order, as a tree of prefixes, with one partial sum for each remaining degree.</summary>
    private sealed class Run(LinearSubstitution tables, ModMatrix forms, ModMatrix matrix)
    {
        private readonly int width = forms.Columns;

        /// <summary>[k] holds, for each variable in turn, the cofactor that it has in the sum of degree k + 1.</summary>
        private readonly uint[][] cofactors = [.. tables.counts.SkipLast(1).Select(count => new uint[checked(count * forms.Columns * tables.dimension)])];
        private int nextRow;

        public uint[][] Sums { get; } = [.. tables.counts.Select(count => new uint[checked(count * forms.Columns)])];

        /// <summary>Puts the image of one subtree into Sums[degree], unless the subtree is zero.</summary>
        public bool Expand(int degree, int firstVariable)
        {
            if (degree == 0)
            {
                forms.Row(nextRow++).CopyTo(Sums[0]);
                return Sums[0].AsSpan().ContainsAnyExcept(0u);
            }

            bool any = false;
            uint[] child = Sums[degree - 1];
            uint[] parts = cofactors[degree - 1];
            for (int v = firstVariable; v < tables.dimension; v++)
            {
                if (!Expand(degree - 1, v))
                {
                    continue;
                }

                if (!any)
                {
                    Array.Clear(parts);
                    any = true;
                }

                // x_v becomes the sum of A[v, j]·x_j, so the child's image joins the cofactor of each x_j.
                for (int j = 0; j < tables.dimension; j++)
                {
                    if (matrix[v, j] != 0)
                    {
                        ModVector.AddScaled(forms.Field, parts.AsSpan(j * child.Length, child.Length), child, matrix[v, j]);
                    }
                }
            }

            if (any)
            {
                Collect(degree);
            }

            return any;
        }

        /// <summary>Multiplies each cofactor by its variable, and sums them.</summary>
        private void Collect(int degree)
        {
            if (degree > 2)
            {
                Work.Checkpoint();
            }

            uint[] sum = Sums[degree];
            uint[] parts = cofactors[degree - 1];
            Array.Clear(sum);
            int source = 0;
            foreach (int[] targets in tables.products[degree - 1])
            {
                foreach (int target in targets)
                {
                    ModVector.AddScaled(forms.Field, sum.AsSpan(target * width, width), parts.AsSpan(source, width), 1);
                    source += width;
                }
            }
        }
    }
}
