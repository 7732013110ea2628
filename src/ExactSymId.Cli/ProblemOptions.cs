using System.CommandLine;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Notation;
using ExactSymId.Systems;

namespace ExactSymId.Cli;

/// <summary>The options --group, --features and --dim, for commands that take only a map of the state alone. Others use <see cref="ClassOptions"/>.</summary>
internal sealed class ProblemOptions
{
    private readonly Option<string>? group;
    private readonly Option<string[]> features;
    private readonly Option<int?> dimension = CommonOptions.Dimension();
    private readonly Terminal terminal;

    /// <param name="command">The command, which gets the options.</param>
    /// <param name="terminal">Receives progress.</param>
    /// <param name="group">The command's --group; null if it takes its groups in another way.</param>
    public ProblemOptions(Command command, Terminal terminal, Option<string>? group)
    {
        this.terminal = terminal;
        this.group = group;
        features = CommonOptions.Features(required: true);
        command.AddOptions(group is null ? [features, dimension] : [group, features, dimension]);
    }

    public int? Dimension(ParseResult parsed) => parsed.GetValue(dimension);

    /// <summary>The class, on the coordinates of its group.</summary>
    public SystemClass Read(ParseResult parsed)
    {
        FiniteGroup symmetry = GroupNotation.Parse(GroupText(parsed)!, Dimension(parsed), terminal.Progress, terminal.Interrupt);
        return SystemClass.Of(ReadFeatures(parsed, symmetry.Dimension), symmetry);
    }

    /// <summary>The class with no symmetry, for a command that tries several groups on it.</summary>
    public SystemClass ReadWithoutGroup(ParseResult parsed, int coordinates) => SystemClass.Of(ReadFeatures(parsed, coordinates));

    private string? GroupText(ParseResult parsed) => group is null ? null : parsed.GetValue(group);

    private FeatureMap ReadFeatures(ParseResult parsed, int coordinates) => FeatureNotation.Parse(parsed.GetRequiredValue(features), coordinates);
}
