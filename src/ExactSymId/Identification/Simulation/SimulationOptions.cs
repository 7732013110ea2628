using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>
/// How a system is run. With neither <see cref="Digits"/> nor <see cref="Modulus"/>, an exact model runs exactly,
/// and a rounded fit or a model with Fourier features or functions runs to 17 digits. A flow runs only to a number of digits.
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

    /// <summary>
    /// The first state, of which a copy is kept. With L delays it is the first L + 1 states, one after another and the oldest first.
    /// By default it is drawn from the seed.
    /// </summary>
    public IReadOnlyList<Cyclotomic>? Start
    {
        get;
        init => field = value is null ? null : Array.AsReadOnly([.. value]);
    }

    /// <summary>
    /// The inputs, with a row for each row of the run. Its columns are matched to the model's inputs by name if it has all their
    /// names, and otherwise by position. By default the inputs are drawn from the seed.
    /// </summary>
    public Trajectory? InputValues { get; init; }

    /// <summary>For a flow, the time between two rows: a positive rational number, and 1/10 by default.</summary>
    public Cyclotomic? TimeStep { get; init; }

    /// <summary>Fixes the random system, the random start and the random inputs.</summary>
    public ulong Seed { get; init; } = RandomSource.DefaultSeed;

    internal Cyclotomic TimeStepOrDefault => TimeStep ?? Cyclotomic.Fraction(1, 10);

    /// <summary>Whether all options agree. Starts are compared by their coordinates, and tables of inputs by identity.</summary>
    public bool Equals(SimulationOptions? other)
    {
        if (other is null || (Digits, Modulus, Seed, TimeStep, InputValues) != (other.Digits, other.Modulus, other.Seed, other.TimeStep, other.InputValues))
        {
            return false;
        }

        return Start is null || other.Start is null ? Start == other.Start : Start.SequenceEqual(other.Start);
    }

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Digits, Modulus, Seed, Start?.Count);
}
