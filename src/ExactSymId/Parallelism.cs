namespace ExactSymId;

/// <summary>Limits the threads that the library uses. By default it uses all cores. No result depends on the number.</summary>
/// <example>
/// <code>
/// using (Parallelism.Limit(threads: 1))
/// {
///     Console.WriteLine(Threshold.Compute(FiniteGroup.Cyclic(6), FeatureMap.UpToDegree(6, 2)).Steps);
/// }
/// </code>
/// </example>
public static class Parallelism
{
    /// <summary>How many threads a call that is made here and now may use.</summary>
    public static int Threads => Work.Threads;

    /// <summary>
    /// The limit for all calls of this process that are under no <see cref="Limit"/>. It suits an interactive session,
    /// where a scope cannot span several inputs.
    /// </summary>
    /// <exception cref="InvalidInputException">It is not from 1 to 4096.</exception>
    public static int DefaultThreads
    {
        get => Work.DefaultThreads;
        set => Work.DefaultThreads = Check(value);
    }

    /// <summary>Limits the calls that this thread or task makes, and those of the tasks that it starts, until the result is disposed of.</summary>
    /// <exception cref="InvalidInputException">The number is not from 1 to 4096.</exception>
    public static IDisposable Limit(int threads) => Work.LimitThreads(Check(threads));

    internal static int Check(int threads) => threads is >= 1 and <= Limits.Threads
        ? threads
        : throw new InvalidInputException($"The number of threads is {threads}. Give one from 1 to {Limits.Threads}.");
}
