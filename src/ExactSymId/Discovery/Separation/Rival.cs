using ExactSymId.Groups;

namespace ExactSymId.Discovery;

/// <summary>A group outside the true one, and how long it fits a generic trajectory of the true one's systems. It is immutable.</summary>
public sealed partial class Rival
{
    internal Rival(FiniteGroup truth, FiniteGroup group, int count, int steps, int lower, int upper)
    {
        Truth = truth;
        Group = group;
        Count = count;
        Steps = steps;
        Lower = lower;
        Upper = upper;
    }

    /// <summary>The true group.</summary>
    public FiniteGroup Truth { get; }

    /// <summary>The outsider. For single elements it is cyclic, and its one generator is the element.</summary>
    public FiniteGroup Group { get; }

    /// <summary>How many outside elements or subgroups this one stands for, itself included. All fit equally long.</summary>
    public int Count { get; }

    /// <summary>The least number of steps that it does not fit; null when it fits any number.</summary>
    public int? Horizon => Steps == PairHorizon.Never ? null : Steps;

    /// <summary>Whether <see cref="Horizon"/> is proved or probable.</summary>
    public Standing Standing => Lower == Upper ? Standing.Proved : Standing.Probable;

    /// <summary>The horizon, or <see cref="PairHorizon.Never"/>.</summary>
    internal int Steps { get; }

    /// <summary>A proved lower bound on <see cref="Steps"/>.</summary>
    internal int Lower { get; }

    /// <summary>A proved upper bound on <see cref="Steps"/>.</summary>
    internal int Upper { get; }
}
