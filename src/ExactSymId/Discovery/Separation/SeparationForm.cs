namespace ExactSymId.Discovery;

/// <summary>The three questions about separation. Their reports list different things.</summary>
internal enum SeparationForm
{
    /// <summary>A list of candidates.</summary>
    Family,

    /// <summary>One true group, against the single elements of an ambient group.</summary>
    Elements,

    /// <summary>All subgroups of at most some index.</summary>
    BoundedIndex,
}
