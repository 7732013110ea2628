namespace ExactSymId.Systems;

/// <summary>Counts the work of a <see cref="GeneralCycleIndex"/> against a limit. A step is about the time that one image of a point takes.</summary>
internal sealed class StepCount(long limit)
{
    private double spent;

    public void Spend(double steps)
    {
        Work.Checkpoint();
        Expect(steps);
        spent += steps;
    }

    /// <summary>Refuses now if work that is still to come would pass the limit.</summary>
    public void Expect(double steps)
    {
        if (spent + steps > limit)
        {
            throw new LimitExceededException(
                $"Counting the group's orbits on the features takes more than the limit of {limit} steps. "
                + "Lower the degree, or give the group by name, or as a product, if it is one.");
        }
    }
}
