namespace ExactSymId.Verifier;

/// <summary>
/// A share of the <see cref="Budget"/> for one way of counting orbits, in steps that each take about as long as one image of a point.
/// When it runs out, another way may be tried. Like the budget, it can only end a check as undecided.
/// </summary>
internal sealed class Allowance(Budget budget, double limit = Allowance.MostSteps)
{
    public const long MostSteps = 1L << 37;

    private double spent;

    /// <summary>
    /// Tries one method for as many steps as a second is known to take, and then turns to the second.
    /// If the second is past the limit, the first gets the whole allowance and the last word.
    /// </summary>
    public static T Either<T>(Budget budget, Func<Allowance, T> first, double stepsOfSecond, Func<T> second)
    {
        try
        {
            return first(new Allowance(budget, Math.Min(stepsOfSecond, MostSteps)));
        }
        catch (Refusal refusal) when (refusal.Status == VerdictStatus.PastLimit && stepsOfSecond <= MostSteps)
        {
            return second();
        }
    }

    public void Spend(double steps)
    {
        Expect(steps);
        budget.Spend(steps);
        spent += steps;
    }

    /// <summary>Stops now if work that is still to come would pass the limit.</summary>
    public void Expect(double steps) => Limit(spent + steps, (long)limit, "The number of steps to count the orbits");
}
