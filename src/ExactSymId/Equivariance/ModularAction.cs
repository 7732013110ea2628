using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// A group's action modulo a prime that does not divide its order. Reduction then changes no dimension of equivariant maps
/// (proofs/modular-witness.md). The action is written in coordinates y = Frame⁻¹·x in which some <see cref="CommutingWords"/>
/// are diagonal, since monomial matrices are far cheaper to impose than dense ones.
/// </summary>
internal sealed class ModularAction
{
    private readonly List<(int[] Targets, uint[] Scales)> monomial = [];
    private readonly List<ModMatrix> dense = [];

    private ModularAction(PrimeField field, int dimension) => (Field, Dimension) = (field, dimension);

    public PrimeField Field { get; }

    public int Dimension { get; }

    /// <summary>The new basis vectors as columns, or null when the coordinates are unchanged.</summary>
    public ModMatrix? Frame { get; private set; }

    /// <summary>The generators and words that are monomial matrices, on the variables and then the waves.</summary>
    public IReadOnlyList<(int[] Targets, uint[] Scales)> Monomial => monomial;

    /// <summary>The other generators.</summary>
    public IReadOnlyList<ModMatrix> Dense => dense;

    /// <summary>When there are waves and dense generators: every generator, with its <see cref="MonomialSet.WaveAction"/>.</summary>
    public IReadOnlyList<(ModMatrix Matrix, int[] Targets, int[] Signs)> OnWaves { get; private set; } = [];

    /// <summary>The reduction, or null when the prime does not suit the group or the words. With waves among the terms there must be no words.</summary>
    public static ModularAction? Reduce(FiniteGroup group, MonomialSet terms, CommutingWords words, PrimeField field)
    {
        // A finite group of d × d matrices over Q(E(n)) has no element of prime order p > d + 1 unless p divides n.
        if (field.Prime <= group.Dimension + 1 || (field.Prime - 1) % words.Conductor != 0)
        {
            return null;
        }

        var action = new ModularAction(field, group.Dimension);
        List<ModMatrix> matrices = [];
        foreach (GroupElement generator in group.Generators)
        {
            if (words.Words.Count == 0 && terms.MonomialAction(generator) is var (targets, scales))
            {
                if (!scales.All(scale => IsUnit(field, scale)))
                {
                    return null;
                }

                action.monomial.Add((targets, Array.ConvertAll(scales, field.From)));
                continue;
            }

            ExactMatrix matrix = generator.ToMatrix();
            IEnumerable<Cyclotomic> entries = Enumerable.Range(0, matrix.Rows).SelectMany(matrix.Row);
            if (!entries.All(entry => entry.IsZero || IsUnit(field, entry)))
            {
                return null;
            }

            matrices.Add(matrix.Reduce(field));
        }

        action.AddInFrame(matrices, words);
        if (terms.Waves.Count > 0 && action.dense.Count > 0)
        {
            action.OnWaves = [.. group.Generators.Select(generator =>
            {
                (int[] targets, int[] signs) = terms.WaveAction(generator);
                return (generator.ToMatrix().Reduce(field), targets, signs);
            })];
        }

        return action;
    }

    /// <summary>Whether the number has a nonzero image, so that a matrix keeps its pattern of zeros.</summary>
    private static bool IsUnit(PrimeField field, Cyclotomic value) => value.IsOne || (field.Accepts(value) && field.From(value) != 0);

    private static (int[] Targets, uint[] Scales)? AsMonomial(ModMatrix matrix)
    {
        // An invertible matrix with one entry in each row is monomial.
        int[] targets = new int[matrix.Rows];
        uint[] scales = new uint[matrix.Rows];
        for (int i = 0; i < matrix.Rows; i++)
        {
            int column = matrix.Row(i).IndexOfAnyExcept(0u);
            if (column != matrix.Row(i).LastIndexOfAnyExcept(0u))
            {
                return null;
            }

            targets[column] = i;
            scales[column] = matrix[i, column];
        }

        return (targets, scales);
    }

    /// <summary>Chooses the frame, and files each generator and each word, written in it, as monomial or dense.</summary>
    private void AddInFrame(List<ModMatrix> generators, CommutingWords words)
    {
        ModMatrix Multiply(int[] letters) => letters.Select(letter => generators[letter]).Aggregate((a, b) => a * b);
        ModMatrix[] products = [.. words.Words.Select(word => Multiply(word.Letters))];
        if (products.Length > 0)
        {
            // The words commute, so each one splits the common eigenspaces of those before it.
            List<ModMatrix> eigenspaces = [ModMatrix.Identity(Field, Dimension)];
            for (int i = 0; i < products.Length; i++)
            {
                eigenspaces = [.. eigenspaces.SelectMany(space => Eigenspaces(space, products[i], words.Words[i].Order))];
            }

            Frame = ModMatrix.Stack([.. eigenspaces]).Transpose();
        }

        ModMatrix? inverse = Frame?.Inverse();
        foreach (ModMatrix original in generators.Concat(products))
        {
            ModMatrix matrix = inverse is null ? original : inverse * original * Frame!;
            if (AsMonomial(matrix) is { } form)
            {
                monomial.Add(form);
            }
            else
            {
                dense.Add(matrix);
            }
        }
    }

    /// <summary>Splits the row space of a basis under a matrix that preserves it. The eigenvalues are roots of unity of the matrix's order, so each is tried.</summary>
    private IEnumerable<ModMatrix> Eigenspaces(ModMatrix basis, ModMatrix matrix, int order)
    {
        uint root = new PrimeField((int)Field.Prime, order).Root;
        uint eigenvalue = 1;
        ModMatrix images = basis * matrix.Transpose();
        for (int found = 0; found < basis.Rows; eigenvalue = Field.Multiply(eigenvalue, root))
        {
            ModMatrix difference = images.Clone();
            for (int i = 0; i < basis.Rows; i++)
            {
                ModVector.AddScaled(Field, difference.Row(i), basis.Row(i), Field.Negate(eigenvalue));
            }

            ModMatrix kernel = difference.Transpose().Kernel();
            found += kernel.Rows;
            if (kernel.Rows > 0)
            {
                yield return kernel * basis;
            }
        }
    }
}
