using System.CommandLine;
using ExactSymId.Discovery;
using ExactSymId.Groups;
using ExactSymId.Notation;

namespace ExactSymId.Cli.Commands;

/// <summary>symid cayley.</summary>
internal sealed class CayleyCommand
{
    private readonly Option<string> elements = new("--elements")
    {
        Description = "The elements, as cycles or matrices with commas between them. By default, the group's generators.",
        HelpName = "S",
    };

    private readonly Option<long?> samples = new("--samples")
    {
        Description = "Draw this many uniform elements.",
        HelpName = "N",
    };

    private readonly Option<double?> delta = new("--delta")
    {
        Description = "Draw as many uniform elements as the paper asks for this chance of not generating.",
        HelpName = "P",
    };

    private readonly Option<string> group = CommonOptions.Group();
    private readonly Option<int?> dimension = CommonOptions.Dimension();
    private readonly Option<ulong> seed = CommonOptions.Seed();

    public static Command Create(Terminal terminal)
    {
        var command = new Command("cayley", "Whether some elements generate a group, and proved bounds on the spectral gaps of their Cayley graph.");
        var self = new CayleyCommand();
        command.AddOptions(self.group, self.elements, self.samples, self.delta, self.dimension, self.seed);
        var answer = new AnswerOptions(command, terminal);
        command.SetAction(parsed =>
        {
            CayleyGraph graph = self.Compute(parsed, terminal);
            answer.Print(parsed, graph.ToText, graph.ToJson);
        });
        return command;
    }

    private CayleyGraph Compute(ParseResult parsed, Terminal terminal)
    {
        string? listed = parsed.GetValue(elements);
        long? draws = parsed.GetValue(samples);
        double? chance = parsed.GetValue(delta);
        if (new object?[] { listed, draws, chance }.Count(choice => choice is not null) > 1)
        {
            throw new InvalidInputException("--elements, --samples and --delta each choose the elements. Give only one of them.");
        }

        FiniteGroup read = GroupNotation.Parse(parsed.GetRequiredValue(group), parsed.GetValue(dimension), terminal.Progress, terminal.Interrupt);
        if (chance is double failure)
        {
            draws = SampleSizes.ForAmbient(read.Order, failure);
        }

        if (draws is long count)
        {
            return CayleyGraph.Sample(read, count, parsed.GetValue(seed), terminal.Progress, terminal.Interrupt);
        }

        IReadOnlyList<GroupElement> chosen = listed is null ? read.Generators : GroupNotation.ParseElements(listed, read.Dimension);
        return CayleyGraph.Compute(read, chosen, terminal.Progress, terminal.Interrupt);
    }
}
