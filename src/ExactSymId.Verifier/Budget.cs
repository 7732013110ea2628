namespace ExactSymId.Verifier;

/// <summary>
/// Bounds the work and memory of one check by counting, so that a verdict never depends on the machine.
/// It can only end a check as undecided. A reader who asks whether an acceptance is right may skip every call on it.
/// </summary>
internal sealed class Budget(CancellationToken cancellationToken)
{
    /// <summary>The cost of a step that hashes or allocates. The unit is one multiplication of residues in a vector.</summary>
    public const int Step = 256;

    private double work;
    private double held;

    public void Spend(double units)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Expect(units);
        work += units;
    }

    /// <summary>Stops now if work that is still to come would pass the limit.</summary>
    public void Expect(double units) => Limit(work + units, 1L << 40, "The number of arithmetic operations");

    /// <summary>Counts numbers that stay in memory until the check ends.</summary>
    public void Hold(double numbers)
    {
        held += numbers;
        Limit(held, 1 << 29, "The count of numbers in memory");
    }

    /// <summary>Checks the size of a table that is soon dropped.</summary>
    public static void Table(double numbers) => Limit(numbers, 1 << 26, "The count of numbers in one table");
}
