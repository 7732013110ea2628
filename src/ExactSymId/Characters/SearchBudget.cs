namespace ExactSymId.Characters;

/// <summary>
/// The operations that the search for one group's characters may take, with those of its subgroups. An operation is about one
/// multiplication. They are counted, not timed, so a refusal does not depend on the machine.
/// </summary>
internal sealed class SearchBudget(long limit = Limits.CharacterSearchOperations)
{
    private long spent;

    /// <summary>Counts some work, or refuses it.</summary>
    public void Spend(BigInteger operations)
    {
        Work.Checkpoint();
        if (operations > limit - spent)
        {
            throw new LimitExceededException(
                $"The search for the characters would pass the limit of {limit} operations. {TableLimits.Mend}");
        }

        spent += (long)operations;
    }
}
