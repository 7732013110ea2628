using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>
/// A finite set of vectors that a group permutes. They are numbered, and their numbers are the points of a permutation action.
/// The vectors span the state space, so a linear map is known from the way it permutes them: the action is faithful.
/// </summary>
internal abstract class ActionDomain
{
    /// <summary>The number of vectors, which are the action's points.</summary>
    public abstract int Degree { get; }

    /// <summary>Points whose vectors are a basis. An element that fixes them all is the identity.</summary>
    public abstract int[] BasisPoints { get; }

    /// <summary>A fresh copy of the vector that a point stands for.</summary>
    public abstract Cyclotomic[] Vector(int point);

    /// <summary>The linear map of a member of the group, given how it permutes the points.</summary>
    public abstract GroupElement ToElement(Permutation permutation);

    /// <summary>How a linear map permutes the points; null only if it does not. <see cref="ToElement"/> maps the result back.</summary>
    public abstract Permutation? ToPermutation(GroupElement element);

    /// <summary>The trace of that linear map, found without forming its matrix.</summary>
    public abstract Cyclotomic Trace(Permutation permutation);
}

/// <summary>The unit vectors, on which a permutation group acts as it was given.</summary>
internal sealed class CoordinateDomain(int dimension) : ActionDomain
{
    public override int Degree => dimension;

    public override int[] BasisPoints => Permutation.Range(dimension);

    public override Cyclotomic[] Vector(int point)
    {
        var vector = new Cyclotomic[dimension];
        vector[point] = Cyclotomic.One;
        return vector;
    }

    public override GroupElement ToElement(Permutation permutation) => new(permutation);

    public override Permutation? ToPermutation(GroupElement element) => element.AsPermutation();

    public override Cyclotomic Trace(Permutation permutation)
    {
        int fixedPoints = 0;
        for (int i = 0; i < dimension; i++)
        {
            fixedPoints += permutation[i] == i ? 1 : 0;
        }

        return fixedPoints;
    }
}
