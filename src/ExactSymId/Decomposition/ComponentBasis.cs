using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Decomposition;

/// <summary>
/// Finds bases of all the copies of one irreducible π, in the state and in the features, on which the group acts by the same matrices
/// (proofs/characters.md). The projectors along a <see cref="SubgroupDescent"/> leave one vector in each copy, and it is the same
/// vector of π in every copy. Applying the same products of generators to each of them therefore gives the same basis of π.
/// </summary>
internal static class ComponentBasis
{
    /// <param name="irreducible">π.</param>
    /// <param name="descent">The constituents below π, down to one of dimension 1.</param>
    /// <param name="state">The state, with its number of copies of π.</param>
    /// <param name="features">The features, with theirs. One of the two must be positive.</param>
    public static AdaptedComponent Compute(Irreducible irreducible, List<Irreducible> descent, Space state, Space features)
    {
        Permutation[] generators = irreducible.Table.Group.Action.Generators;
        int degree = (int)irreducible.Character.Degree;
        Space[] spaces = [state, features];
        ExactMatrix[] projectors = Array.ConvertAll(spaces, space => Projector(space, irreducible));
        ExactMatrix[] firstVectors = [.. spaces.Select((space, s) => FirstVectors(space, projectors[s], descent))];

        // All copies behave alike, so one of them, the first in this space, is the model for all.
        int modelSpace = Array.FindIndex(spaces, space => space.Copies > 0);
        List<ExactMatrix[]> vectors = ExtendToBases(firstVectors, spaces, modelSpace, generators, degree);
        IsotypicSubspace[] subspaces = [.. spaces.Select((space, s) =>
        {
            var basis = new ExactMatrix(space.Action.Dimension, space.Copies * degree, (i, j) => vectors[j % degree][s][i, j / degree]);
            return new IsotypicSubspace(space.Copies, projectors[s], basis);
        })];

        // With B the basis of one copy, ρ(g)·B = B·π(g).
        ExactMatrix modelCopy = subspaces[modelSpace].Basis.SelectColumns(Permutation.Range(degree));
        ExactMatrix[] matrices = Array.ConvertAll(generators, generator =>
        {
            ExactMatrix moved = spaces[modelSpace].Action[generator].ToMatrix() * modelCopy;
            return modelCopy.Solve(moved) ?? throw SymmetryAdaptedBasis.Fault();
        });
        return new AdaptedComponent(irreducible.Character, matrices, subspaces[0], subspaces[1]);
    }

    private static ExactMatrix Projector(Space space, Irreducible irreducible) =>
        space.Copies > 0 ? space.Action.Projector(irreducible) : ExactMatrix.Zero(space.Action.Dimension, space.Action.Dimension);

    /// <summary>The first basis vector of each copy, as columns.</summary>
    private static ExactMatrix FirstVectors(Space space, ExactMatrix projector, List<Irreducible> descent)
    {
        if (space.Copies == 0)
        {
            return ExactMatrix.Zero(space.Action.Dimension, 0);
        }

        ExactMatrix vectors = ColumnSpace(projector);
        foreach (Irreducible constituent in descent)
        {
            vectors = ColumnSpace(space.Action.Projector(constituent) * vectors);
        }

        return vectors;
    }

    /// <summary>
    /// Applies the generators breadth first, and keeps the images that are independent of the earlier ones in the model copy.
    /// Entry [k][s] of the result holds the k-th basis vector of each copy in space s, as columns.
    /// </summary>
    private static List<ExactMatrix[]> ExtendToBases(
        ExactMatrix[] first,
        Space[] spaces,
        int modelSpace,
        Permutation[] generators,
        int degree)
    {
        var span = new Echelon<Cyclotomic, CyclotomicField>(default, spaces[modelSpace].Action.Dimension);
        List<ExactMatrix[]> kept = [];
        KeepIfIndependent(first);
        for (int next = 0; kept.Count < degree; next++)
        {
            ExactMatrix[] source = kept[next];
            for (int g = 0; g < generators.Length && kept.Count < degree; g++)
            {
                KeepIfIndependent([.. spaces.Select((space, s) => space.Action[generators[g]].ToMatrix() * source[s])]);
            }
        }

        return kept;

        void KeepIfIndependent(ExactMatrix[] vectors)
        {
            Cyclotomic[] inModelCopy = vectors[modelSpace].Transpose().Row(0);
            if (span.Add(inModelCopy))
            {
                kept.Add(vectors);
            }
        }
    }

    /// <summary>A basis of the span of the columns, as columns.</summary>
    private static ExactMatrix ColumnSpace(ExactMatrix matrix) => matrix.Transpose().ReducedEchelon(out _).Transpose();

    /// <summary>A representation, and the number of copies of π in it.</summary>
    internal readonly record struct Space(Representation Action, int Copies);
}
