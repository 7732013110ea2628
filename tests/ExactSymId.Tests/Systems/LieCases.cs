using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Notation;
using ExactSymId.Numbers;

namespace ExactSymId.Tests.Systems;

/// <summary>Small random Lie groups, and exact elements of them.</summary>
internal static class LieCases
{
    private static readonly string[] Named =
    [
        "SO(2)", "O(2)", "SO(3)", "SO(1,2)", "O(1,1)", "SL(2)", "GL(2)", "Sp(4)", "SU(2)", "SO(2) x trivial(1)", "O(2) x signs(1)", "GL(1) x SO(2)",
        "tensor(S2, SO(2))", "tensor(trivial(2), SL(2))", "tensor(trivial(2), O(2))", "join(SO(2) x SO(2), (1,3)(2,4))",
    ];

    /// <summary>A named group, a circle, a scaling, or a nilpotent algebra.</summary>
    public static LieGroup Any(RandomSource random) => random.Next(5) switch
    {
        0 => LieGroup.FromAlgebra(Rotation([1 + random.Next(2), random.Next(4)])),
        1 => Scaling(random),
        2 => Nilpotent(random),
        _ => (LieGroup)GroupNotation.ParseSymmetry(Named[random.Next(Named.Length)]),
    };

    /// <summary>The generator that turns each plane at its speed.</summary>
    public static ExactMatrix Rotation(int[] speeds) => new(2 * speeds.Length, 2 * speeds.Length, (i, j) => i / 2 == j / 2 ? (i - j) * speeds[i / 2] : 0);

    /// <summary>A rational element exp(tA), for a generator of one of the kinds that <see cref="Any"/> draws.</summary>
    public static ExactMatrix Exponential(ExactMatrix generator, RandomSource random)
    {
        ExactMatrix identity = ExactMatrix.Identity(generator.Rows);
        int t = 2 + random.Next(3);
        ExactMatrix series = identity;
        ExactMatrix term = identity;
        for (int power = 1; power <= generator.Rows; power++)
        {
            term = term * generator * Cyclotomic.Fraction(t, power);
            series += term;
        }

        if (term.IsZero)
        {
            return series;
        }

        // The eigenvalues are small whole multiples of 1 or of i, and exp takes that unit to t, or to a rational point of the circle.
        Cyclotomic i = Cyclotomic.RootOfUnity(4);
        bool rotates = (generator * generator).Trace().ToRational() < 0;
        (Cyclotomic unit, Cyclotomic image) = rotates ? (i, (1 + (t * i)) / (1 - (t * i))) : (1, t);
        int[] multiples = [.. Enumerable.Range(-3, 7)];
        ExactMatrix Projector(int k) => multiples.Where(other => other != k)
            .Aggregate(identity, (product, other) => product * (generator - (other * unit * identity)) * ((k - other) * unit).Inverse());
        return multiples.Select(k => image.Pow(k) * Projector(k)).Aggregate((sum, part) => sum + part);
    }

    private static LieGroup Scaling(RandomSource random)
    {
        int[] weights = [1, random.Next(7) - 3, random.Next(7) - 3];
        return LieGroup.FromAlgebra(new ExactMatrix(3, 3, (i, j) => i == j ? weights[i] : 0));
    }

    private static LieGroup Nilpotent(RandomSource random)
    {
        int size = 2 + random.Next(3);
        ExactMatrix Draw(int _) => new(size, size, (i, j) => (i, j) == (0, 1) ? 1 : j > i ? random.Next(3) - 1 : 0);
        return LieGroup.FromAlgebra(Enumerable.Range(0, 1 + random.Next(2)).Select(Draw));
    }
}
