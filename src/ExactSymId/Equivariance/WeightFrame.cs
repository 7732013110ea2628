using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// Finds, modulo a prime, the maps of one degree that a Lie algebra keeps, when its matrices are dense.
/// <para>
/// A dense matrix ties all coefficients together. So we work in a <i>frame</i>, a basis of the state in which a random element X of the
/// algebra is diagonal, or nearly so. There X multiplies each term of each equation by a number, its weight, and only the few terms of
/// weight zero are unknowns. The solutions are then written in the original coordinates again.
/// </para>
/// </summary>
internal sealed class WeightFrame(IReadOnlyList<Derivation> generators, LinearSubstitution substitution, SparseMap<Cyclotomic>[] eachCoefficient)
{
    /// <summary>So many elements are drawn, in the hope of one whose eigenvalues lie in the prime field.</summary>
    private const int Draws = 16;

    /// <summary>The draws change only the speed.</summary>
    private readonly RandomSource random = new(RandomSource.DefaultSeed);

    /// <summary>The kernel in reduced echelon form, with a place for each term in each equation.</summary>
    public List<(long Place, uint Value)[]> KernelModulo(PrimeField field)
    {
        ModMatrix[] reduced = [.. generators.Select(generator => Reduce(generator, field))];
        (ModMatrix element, List<ModPolynomial> factors) = Enumerable.Range(0, Draws)
            .Select(_ => RandomElement(reduced))
            .Select(drawn => (drawn, Factors: ModPolynomial.CharacteristicPolynomial(drawn).IrreducibleFactors(random)))
            .MinBy(drawn => drawn.Factors.Max(factor => factor.Degree));
        ModMatrix frame = FrameOf(element, factors);
        ModMatrix inverse = frame.Inverse()!;

        SymmetryCondition InFrame(ModMatrix matrix)
        {
            ModMatrix moved = inverse * matrix * frame;
            var asIntegers = new ExactMatrix(moved.Rows, moved.Columns, (i, j) => moved[i, j]);
            return SymmetryCondition.OfLieGenerator(new Derivation(asIntegers.NonzeroEntries()), asIntegers);
        }

        List<(long Place, uint Value)[]> kernel = new SpanCut(substitution.Terms, eachCoefficient, reduced.Prepend(element).Select(InFrame)).KernelModulo(field);
        LimitExceededException.ThrowIfAbove((long)kernel.Count * eachCoefficient.Length, Limits.FeatureMatrixEntries, "The number of coefficients in the exact basis", "Lower the degree.");

        // The map h in the frame P is the map P·h(P⁻¹x) in the original coordinates.
        uint[] InOriginalCoordinates((long Place, uint Value)[] map)
        {
            var coefficients = new ModMatrix(field, substitution.Terms.Count, frame.Rows);
            Array.ForEach(map, entry => coefficients.Entries[(int)entry.Place] = entry.Value);
            return LinearSubstitution.MixOutputs(substitution.Apply(coefficients, inverse), frame).Entries.ToArray();
        }

        return SparseKernel.RowsOf(ModMatrix.FromRows(field, eachCoefficient.Length, kernel.Select(InOriginalCoordinates)).ReducedEchelon(out _));
    }

    /// <summary>
    /// A basis, as columns. For each irreducible factor f of the characteristic polynomial it holds the kernel of f(X), then the rest of that
    /// of f(X)², and so on. Each vector is followed by its images under X, so that a factor of degree k gives blocks of size k.
    /// </summary>
    private static ModMatrix FrameOf(ModMatrix element, List<ModPolynomial> factors)
    {
        PrimeField field = element.Field;
        var span = new ModEchelon(field, element.Rows);
        List<uint[]> basis = [];
        foreach (ModPolynomial factor in factors)
        {
            ModMatrix value = factor.Evaluate(element);
            int sizeBefore = -1;
            for (ModMatrix power = value; basis.Count > sizeBefore; power *= value)
            {
                sizeBefore = basis.Count;
                ModMatrix kernel = power.Kernel();
                for (int row = 0; row < kernel.Rows; row++)
                {
                    for (uint[] vector = kernel.Row(row).ToArray(); span.Add(ModMatrix.FromRows(field, vector.Length, [vector])).Length > 0; vector = element.Apply(vector))
                    {
                        basis.Add(vector);
                    }
                }
            }
        }

        return ModMatrix.FromRows(field, element.Rows, basis).Transpose();
    }

    private ModMatrix Reduce(Derivation generator, PrimeField field)
    {
        var matrix = new ModMatrix(field, substitution.Terms.Dimension, substitution.Terms.Dimension);
        foreach ((int row, int column, Cyclotomic value) in generator.Entries)
        {
            matrix[row, column] = field.From(value);
        }

        return matrix;
    }

    /// <summary>A random combination of the generators, plus the bracket of two more.</summary>
    private ModMatrix RandomElement(ModMatrix[] reduced)
    {
        ModMatrix Combination()
        {
            var sum = new ModMatrix(reduced[0].Field, reduced[0].Rows, reduced[0].Columns);
            Array.ForEach(reduced, generator => ModVector.AddScaled(sum.Field, sum.Entries, generator.Entries, sum.Field.Random(random)));
            return sum;
        }

        ModMatrix left = Combination();
        ModMatrix right = Combination();
        return Combination() + (left * right) - (right * left);
    }
}
