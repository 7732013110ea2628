using ExactSymId.Systems;

namespace ExactSymId.Notation;

/// <summary>
/// A class of systems in the notation of the command and of sweeps, for <see cref="ClassNotation"/> to read. Give features,
/// features and a network, or an ansatz.
/// </summary>
public sealed record ClassText
{
    /// <summary>The symmetry group, as <see cref="GroupNotation"/> reads it. By default it is the network's automorphisms, or else no symmetry.</summary>
    public string? Group { get; init; }

    /// <summary>The dictionaries of features, which are joined.</summary>
    public IReadOnlyList<string> Features
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>Equations that are linear in their unknowns, or <c>file:PATH</c>.</summary>
    public string? Ansatz { get; init; }

    /// <summary>The file of a network, as <see cref="NetworkFile.Read"/> takes it.</summary>
    public string? Network { get; init; }

    /// <summary>How a network's nodes are coupled; pairwise by default.</summary>
    public Coupling? Coupling { get; init; }

    /// <summary>The number of coordinates of each node of a network; 1 by default.</summary>
    public int? NodeDimension { get; init; }

    /// <summary>The dimension of the state, where nothing else settles it. It adds fixed coordinates to a group in cycles.</summary>
    public int? Dimension { get; init; }

    /// <summary>The number of inputs.</summary>
    public int Inputs { get; init; }

    /// <summary>The number of earlier states on which the next one depends.</summary>
    public int Delays { get; init; }

    /// <summary>Whether the systems are flows.</summary>
    public bool IsContinuous { get; init; }

    /// <summary>The layout for a state of some dimension.</summary>
    internal SystemLayout LayoutFor(int dimension) => new(dimension) { Inputs = Inputs, Delays = Delays, IsContinuous = IsContinuous };
}
