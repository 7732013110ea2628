namespace ExactSymId;

/// <summary>
/// Every size past which the library refuses a problem, or gives up a search, with one file for each area. Each is the largest
/// value that is allowed, and docs/reference/limits.md lists them for users. Constants that only tune speed stay beside their algorithms.
/// </summary>
internal static partial class Limits
{
    /// <summary>The most threads that a call may be given.</summary>
    public const int Threads = 4096;

    /// <summary>The most parts of a sweep.</summary>
    public const int Shards = 1_000_000;
}
