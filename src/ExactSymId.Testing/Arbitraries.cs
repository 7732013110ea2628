using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;
using FsCheck;
using FsCheck.Fluent;

namespace ExactSymId.Testing;

/// <summary>
/// FsCheck generators, with the shrinkers of <see cref="Shrink"/>. Each takes samplers such as those of <see cref="RandomProblems"/>.
/// FsCheck's seed decides every draw. Its size parameter is not used: the samplers' bounds set the sizes.
/// </summary>
public static class Arbitraries
{
    /// <summary>Random groups.</summary>
    public static Arbitrary<FiniteGroup> Groups(Func<RandomSource, FiniteGroup> group)
    {
        ArgumentNullException.ThrowIfNull(group);
        return Arb.From(Seeded(group), Shrink.Group);
    }

    /// <summary>Random groups, each with random features that it preserves.</summary>
    public static Arbitrary<Problem> Problems(Func<RandomSource, FiniteGroup> group, Func<FiniteGroup, RandomSource, FeatureMap> features)
    {
        ArgumentNullException.ThrowIfNull(group);
        ArgumentNullException.ThrowIfNull(features);
        Problem Draw(RandomSource random)
        {
            FiniteGroup drawn = group(random);
            return new Problem(drawn, features(drawn, random));
        }

        return Arb.From(Seeded(Draw), Shrink.Problem);
    }

    /// <summary>Lets FsCheck choose a seed, from which a sampler draws.</summary>
    private static Gen<T> Seeded<T>(Func<RandomSource, T> draw) =>
        ArbMap.Default.GeneratorFor<DoNotSize<ulong>>().Select(seed => draw(new RandomSource(seed.Item)));
}
