using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Decomposition;

/// <summary>
/// The vectors that a group permutes, modulo a prime. They give the matrix of any member of its action: the matrix g that takes
/// the basis B among them to its images C is C·B⁻¹.
/// </summary>
internal sealed class ModularPoints
{
    private readonly int[] basisPoints;

    /// <summary>A row for each point.</summary>
    private readonly ModMatrix vectors;
    private readonly ModMatrix inverseBasis;

    private ModularPoints(int[] basisPoints, ModMatrix vectors, ModMatrix inverseBasis)
    {
        this.basisPoints = basisPoints;
        this.vectors = vectors;
        this.inverseBasis = inverseBasis;
    }

    public PrimeField Field => vectors.Field;

    public int Dimension => basisPoints.Length;

    /// <summary>The exact vectors of a group's action, as rows.</summary>
    public static ExactMatrix Vectors(FiniteGroup group) =>
        ExactMatrix.FromRows([.. Enumerable.Range(0, group.Action.Degree).Select(group.Action.Domain.Vector)]);

    /// <summary>The reduction of a group's <see cref="Vectors"/>; null when the prime divides a denominator, or makes the basis dependent.</summary>
    public static ModularPoints? Reduce(FiniteGroup group, ExactMatrix exact, PrimeField field)
    {
        if (!exact.IsDefinedModulo(field))
        {
            return null;
        }

        int[] basisPoints = group.Action.Domain.BasisPoints;
        ModMatrix vectors = exact.Reduce(field);
        return vectors.SelectRows(basisPoints).Transpose().Inverse() is { } inverse ? new ModularPoints(basisPoints, vectors, inverse) : null;
    }

    public ModMatrix Matrix(Permutation member) => vectors.SelectRows(Array.ConvertAll(basisPoints, point => member[point])).Transpose() * inverseBasis;

    /// <summary>A table from which <see cref="Trace"/> reads tr(e·g) for a fixed matrix e. Its row for the vector v is B⁻¹·e·v.</summary>
    public ModMatrix TraceTable(ModMatrix matrix) => vectors * (inverseBasis * matrix).Transpose();

    /// <summary>The points to which a member's powers g, g², … send the basis.</summary>
    public IEnumerable<int[]> ImagesUnderPowers(Permutation member)
    {
        int[] images = basisPoints;
        while (true)
        {
            images = Array.ConvertAll(images, point => member[point]);
            yield return images;
        }
    }

    /// <summary>tr(e·g) = tr(B⁻¹·e·C), from the <see cref="TraceTable"/> of e and the points to which g sends the basis.</summary>
    public uint Trace(ModMatrix table, int[] images)
    {
        ulong sum = 0;
        for (int i = 0; i < images.Length; i++)
        {
            sum += table[images[i], i];
        }

        return Field.Reduce(sum);
    }
}
