using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>
/// How a system is run. With neither <see cref="Digits"/> nor <see cref="Modulus"/>, an exact model runs exactly,
/// and a rounded fit or a model with Fourier features runs to 17 digits.
/// </summary>
/// <example><code>
/// var options = new SimulationOptions { Digits = 12, Seed = 3 };
/// Model model = Simulation.RandomModel(FiniteGroup.Cyclic(3), FeatureMap.UpToDegree(3, 2), options);
/// Trajectory trajectory = Simulation.Run(model, steps: 20, options);
/// Console.WriteLine(trajectory.IsExact);   // False
/// </code></example>
public sealed record SimulationOptions
{
    /// <summary>The significant digits to which the states are rounded.</summary>
    public int? Digits { get; init; }

    /// <summary>The prime modulo which the system runs.</summary>
    public BigInteger? Modulus { get; init; }

    /// <summary>The first state, of which a copy is kept. By default it is drawn from the seed.</summary>
    public IReadOnlyList<Cyclotomic>? Start
    {
        get;
        init => field = value is null ? null : Array.AsReadOnly([.. value]);
    }

    /// <summary>Fixes the random system and the random start.</summary>
    public ulong Seed { get; init; } = RandomSource.DefaultSeed;

    /// <summary>Whether all options agree. Starts are compared by their coordinates.</summary>
    public bool Equals(SimulationOptions? other)
    {
        if (other is null || (Digits, Modulus, Seed) != (other.Digits, other.Modulus, other.Seed))
        {
            return false;
        }

        return Start is null || other.Start is null ? Start == other.Start : Start.SequenceEqual(other.Start);
    }

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Digits, Modulus, Seed, Start?.Count);
}
