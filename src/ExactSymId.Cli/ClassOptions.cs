using System.CommandLine;
using ExactSymId.Notation;
using ExactSymId.Systems;

namespace ExactSymId.Cli;

/// <summary>The options that state a class of systems of any kind. Every command that takes one reads it only here.</summary>
internal sealed class ClassOptions
{
    private readonly Option<string>? group;
    private readonly Option<string[]> features = CommonOptions.Features(required: false);
    private readonly Option<int?> dimension = CommonOptions.Dimension();
    private readonly Option<string> ansatz = new("--ansatz")
    {
        Description = "In place of --features: equations that are linear in their unknowns, such as \"x1' = x1 + a*x1*x2; x2' = b*x2\", or file:PATH.",
        HelpName = "TEXT",
    };

    private readonly Option<string> network = new("--network")
    {
        Description = "A graph file, or graph(options):PATH. A node's equations use only itself and the nodes that act on it.",
        HelpName = "FILE",
    };

    private readonly Option<string> coupling = CommonOptions.Choice(
        "--coupling",
        "A term holds one neighbour, or any of them; or all nodes and edges obey one law.",
        "pairwise",
        "neighbourhood",
        "identical");

    private readonly Option<int?> nodeDimension = new("--node-dim") { Description = "Each node has so many consecutive coordinates.", HelpName = "K" };
    private readonly Option<int> inputs = new("--inputs") { Description = "Variables u1, u2, ... that take new values at each step, and have no equation.", HelpName = "Q" };
    private readonly Option<int> delays = new("--delays") { Description = "The equations also use so many earlier states: x1[-1], x1[-2], ...", HelpName = "L" };
    private readonly Option<bool> continuous = new("--continuous") { Description = "The system is a flow dx/dt = f(x), and not a map." };
    private readonly Terminal terminal;

    /// <param name="command">The command, which gets the options.</param>
    /// <param name="terminal">Receives progress.</param>
    /// <param name="takesGroup">False for a command that takes its groups in another way.</param>
    public ClassOptions(Command command, Terminal terminal, bool takesGroup = true)
    {
        this.terminal = terminal;
        if (takesGroup)
        {
            group = CommonOptions.Group(required: false);
            group.Description += " By default it is the network's automorphisms, or else no symmetry.";
            command.Add(group);
        }

        command.AddOptions(features, dimension, ansatz, network, coupling, nodeDimension, inputs, delays, continuous);
    }

    public ClassText Text(ParseResult parsed) => new()
    {
        Group = group is null ? null : parsed.GetValue(group),
        Features = parsed.GetValue(features) ?? [],
        Ansatz = parsed.GetValue(ansatz),
        Network = parsed.GetValue(network),
        Coupling = parsed.GetResult(coupling) is { Implicit: false } ? Enum.Parse<Coupling>(parsed.GetRequiredValue(coupling), ignoreCase: true) : null,
        NodeDimension = parsed.GetValue(nodeDimension),
        Dimension = parsed.GetValue(dimension),
        Inputs = parsed.GetValue(inputs),
        Delays = parsed.GetValue(delays),
        IsContinuous = parsed.GetValue(continuous),
    };

    public SystemClass Read(ParseResult parsed) => ClassNotation.Parse(Text(parsed), terminal.Progress, terminal.Interrupt);

    /// <summary>The class, on the columns of some data.</summary>
    public SystemClass Read(ParseResult parsed, TrajectorySet data) => ClassNotation.Parse(Text(parsed), data, terminal.Progress, terminal.Interrupt);
}
