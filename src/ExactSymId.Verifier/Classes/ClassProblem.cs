namespace ExactSymId.Verifier;

/// <summary>
/// A problem of format 2, as read: an ambient space of maps, and a group. Its class is the set of the maps in that space that are equivariant.
/// Nothing here knows the class's dimension. That is the work of <see cref="DerivedClass"/>.
/// </summary>
internal sealed class ClassProblem
{
    /// <summary>The fields of a problem that give the class, besides the group.</summary>
    public static readonly string[] Fields = [.. Layout.Fields, "features", "network", "ansatz"];

    /// <summary><paramref name="otherFields"/> are the further fields of the problem that the caller will read.</summary>
    public ClassProblem(Node certificate, Budget budget, params string[] otherFields)
    {
        Node problem = certificate["problem"].Only([.. Fields, "group", .. otherFields]);
        var layout = Layout.Read(problem);
        Limit((layout.Dimension * (layout.Delays + 1.0)) + layout.Inputs, 1 << 22, "The number of variables");

        HashSet<(SparseWave, int)> frequencies = DenseFeatures.ReadFrequencies(problem.Optional("features")?.Optional("frequencies"), layout.Variables);
        Space = new MapSpace(layout, new ExactField(certificate, budget, leastConductor: DenseFeatures.ArePaired(frequencies) ? 1 : 4));
        Symmetry = new Symmetry(Space, problem["group"]);
        if (problem.Optional("ansatz") is Node ansatz)
        {
            problem.Check(problem.Optional("features") is null && problem.Optional("network") is null, "may not have features or a network beside an ansatz");
            IsAnsatz = true;
            Ambient = AmbientSpace.OfAnsatz(Space, ansatz);
        }
        else if (problem.Optional("network") is Node network)
        {
            Network = new Network(Space, network);
            Ambient = NetworkFeatures.Read(Space, Network, problem["features"]);
        }
        else
        {
            Ambient = DenseFeatures.Read(Space, problem["features"], frequencies);
        }

        // So far the table holds the problem's terms, and none from the evidence.
        HasWaves = Enumerable.Range(0, Space.Terms.Count).Any(term => Space.Terms[term].Wave is not null);
    }

    public MapSpace Space { get; }

    public Symmetry Symmetry { get; }

    public AmbientSpace Ambient { get; }

    public Network? Network { get; }

    public bool IsAnsatz { get; }

    public bool HasWaves { get; }

    public override string ToString() => $"{Space.Layout}, equivariant under {Symmetry}, {Ambient}";
}
