using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// The orbits of vectors that <see cref="OrbitSearch"/> found for a matrix group. The vectors are exact.
/// Their residues modulo a prime are distinct, and serve to look them up.
/// </summary>
internal sealed class VectorDomain : ActionDomain
{
    private readonly PrimeField field;
    private readonly Cyclotomic[][] vectors;
    private readonly List<uint[]> residues;
    private readonly Dictionary<uint[], int> pointOf = new(ResidueOrbit.Comparer);

    /// <summary>Each vector in terms of the basis, once a trace has needed it.</summary>
    private readonly Cyclotomic[]?[] coordinates;
    private ExactMatrix? inverseBasis;

    public VectorDomain(PrimeField field, Cyclotomic[][] vectors, List<uint[]> residues, int[] basisPoints)
    {
        this.field = field;
        this.vectors = vectors;
        this.residues = residues;
        BasisPoints = basisPoints;
        coordinates = new Cyclotomic[vectors.Length][];
        residues.ForEach(residue => pointOf.Add(residue, pointOf.Count));
    }

    public override int Degree => vectors.Length;

    public override int[] BasisPoints { get; }

    private ExactMatrix InverseBasis => inverseBasis ??= Columns(BasisPoints).Inverse();

    public override Cyclotomic[] Vector(int point) => [.. vectors[point]];

    /// <summary>The matrix g that takes the basis B to its images C: from g·B = C follows g = C·B⁻¹.</summary>
    public override GroupElement ToElement(Permutation permutation) => new(ImagesOfBasis(permutation.Images) * InverseBasis);

    public override Permutation? ToPermutation(GroupElement element)
    {
        ExactMatrix matrix = element.ToMatrix();
        if (!matrix.IsDefinedModulo(field))
        {
            return null;
        }

        ModMatrix reduced = matrix.Reduce(field);
        int[] images = new int[Degree];
        for (int point = 0; point < images.Length; point++)
        {
            if (!pointOf.TryGetValue(reduced.Apply(residues[point]), out images[point]))
            {
                return null;
            }
        }

        // A matrix can agree with a member modulo the prime alone, so the images of a basis are checked exactly.
        bool exact = reduced.Rank() == matrix.Rows && matrix * Columns(BasisPoints) == ImagesOfBasis(images);
        return exact ? Permutation.Wrap(images) : null;
    }

    public override Cyclotomic Trace(Permutation permutation)
    {
        Cyclotomic trace = Cyclotomic.Zero;
        for (int i = 0; i < BasisPoints.Length; i++)
        {
            int image = permutation[BasisPoints[i]];
            Cyclotomic[] inBasis = coordinates[image] ??= InverseBasis.Apply(vectors[image]);
            trace += inBasis[i];
        }

        return trace;
    }

    private ExactMatrix ImagesOfBasis(int[] images) => Columns(Array.ConvertAll(BasisPoints, point => images[point]));

    private ExactMatrix Columns(int[] points) => new(points.Length, points.Length, (row, column) => vectors[points[column]][row]);
}
