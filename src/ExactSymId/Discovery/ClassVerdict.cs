using ExactSymId.Groups;
using ExactSymId.Identification;

namespace ExactSymId.Discovery;

/// <summary>
/// What a search knows so far about one class of systems, and so about every subgroup whose equivariant systems are that class.
/// A group <i>above</i> a subgroup is one that contains it.
/// </summary>
internal sealed class ClassVerdict
{
    /// <summary>It is proved that no system of the class fits.</summary>
    public bool IsRefuted { get; set; }

    /// <summary>Some system does. While neither this nor <see cref="IsRefuted"/> holds, the question is open.</summary>
    public bool IsConfirmed { get; set; }

    /// <summary>Rounded data confirmed it only at a multiple of the tolerance. The search keeps it, so nothing that fits is lost.</summary>
    public bool IsDoubtful { get; set; }

    /// <summary>The solution, when it is proved to be a single system.</summary>
    public Solution? Unique { get; set; }

    /// <summary>The search has recorded every maximal group that fits above these subgroups.</summary>
    public bool IsExplored { get; set; }

    /// <summary>Nothing is left to find above these subgroups.</summary>
    public bool IsSettled => IsRefuted || IsExplored;

    /// <summary>A group that holds every group that fits above these subgroups, once the search has sought one.</summary>
    public FiniteGroup? Hull { get; set; }
}
