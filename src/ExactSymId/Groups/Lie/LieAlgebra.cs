using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// Lists the Lie algebra of a group: the least space of matrices that holds its generators A, and with any X also the bracket
/// AX − XA, and the conjugate gXg⁻¹ by each single generator g (proofs/lie-groups.md).
/// <para>
/// The space is grown modulo primes, where it can only be smaller, and lifted. A lifted space that holds the generators and is
/// exactly closed is at least as large as the algebra, and so it is the algebra.
/// </para>
/// </summary>
internal sealed class LieAlgebra
{
    private readonly ExactMatrix[] generators;
    private readonly (ExactMatrix Element, ExactMatrix Inverse)[] conjugators;
    private readonly int size;

    private LieAlgebra(ExactMatrix[] generators, IEnumerable<ExactMatrix> elements)
    {
        this.generators = generators;
        conjugators = [.. elements.Select(element => (element, element.Inverse()))];
        size = generators[0].Rows;
    }

    private IEnumerable<ExactMatrix> AllMatrices => generators.Concat(conjugators.SelectMany(pair => new[] { pair.Element, pair.Inverse }));

    /// <summary>A basis of the algebra's span over the complex numbers. Read row after row, its matrices are in reduced echelon form.</summary>
    public static ExactMatrix[] Basis(LieGroup group) => Of(group, matrix => matrix).List();

    /// <summary>
    /// The dimension over the real numbers. Complex matrices are independent over the reals exactly when, with their complex
    /// conjugates set beside them, they are independent over the complex numbers.
    /// </summary>
    public static int RealDimension(LieGroup group)
    {
        if (group.IsReal)
        {
            return Basis(group).Length;
        }

        int size = group.Dimension;
        ExactMatrix BesideConjugate(ExactMatrix matrix) =>
            matrix.PaddedWithZeros(0, 2 * size) + new ExactMatrix(size, size, (i, j) => matrix[i, j].Conjugate()).PaddedWithZeros(size, 2 * size);
        return Of(group, BesideConjugate).List().Length;
    }

    private static LieAlgebra Of(LieGroup group, Func<ExactMatrix, ExactMatrix> represent) =>
        new([.. group.LieGenerators.Select(represent)], group.Generators.Select(generator => represent(generator.ToMatrix())));

    private ExactMatrix[] List()
    {
        int conductor = AllMatrices.Aggregate(1, (common, matrix) => Cyclotomic.CommonConductor(common, matrix.Conductor));
        return AsMatrices(Lifting.Reconstruct(conductor, GrowModulo, IsClosed)!);
    }

    /// <summary>The reduced echelon form of the algebra that the reduced generators give; null if the prime divides a denominator.</summary>
    private ModMatrix? GrowModulo(PrimeField field)
    {
        if (!AllMatrices.All(matrix => matrix.IsDefinedModulo(field)))
        {
            return null;
        }

        ModMatrix[] reduced = Array.ConvertAll(generators, generator => generator.Reduce(field));
        (ModMatrix Element, ModMatrix Inverse)[] pairs = Array.ConvertAll(conjugators, pair => (pair.Element.Reduce(field), pair.Inverse.Reduce(field)));
        var span = new ModEchelon(field, size * size);
        Queue<ModMatrix> unvisited = [];
        void Add(ModMatrix[] members)
        {
            int[] independent = span.Add(ModMatrix.FromRows(field, size * size, members.Select(member => member.Entries.ToArray())));
            Array.ForEach(independent, index => unvisited.Enqueue(members[index]));
        }

        Add(reduced);
        while (unvisited.TryDequeue(out ModMatrix? member))
        {
            Work.Checkpoint();
            LimitExceededException.ThrowIfAbove((long)span.Rank * size * size, Limits.LieAlgebraEntries, "The number of entries in a basis of the Lie algebra");
            Add([.. reduced.Select(generator => (generator * member) - (member * generator)), .. pairs.Select(pair => pair.Element * member * pair.Inverse)]);
        }

        return span.ReducedEchelon(out _);
    }

    private bool IsClosed(ExactMatrix candidate)
    {
        bool Holds(ExactMatrix[] members) =>
            new ExactMatrix(members.Length, size * size, (member, place) => members[member][place / size, place % size]).LiesInRowSpace(candidate);
        ExactMatrix[] Moved(ExactMatrix member) =>
            [.. generators.Select(generator => (generator * member) - (member * generator)), .. conjugators.Select(pair => pair.Element * member * pair.Inverse)];
        return Holds(generators) && AsMatrices(candidate).All(member => Holds(Moved(member)));
    }

    private ExactMatrix[] AsMatrices(ExactMatrix rows) =>
        [.. Enumerable.Range(0, rows.Rows).Select(row => new ExactMatrix(size, size, (i, j) => rows[row, (i * size) + j]))];
}
