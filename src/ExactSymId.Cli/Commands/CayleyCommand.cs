using System.CommandLine;
using System.Text.Json;
using ExactSymId.Discovery;
using ExactSymId.Groups;
using ExactSymId.Notation;

namespace ExactSymId.Cli.Commands;

/// <summary>symid cayley.</summary>
internal static class CayleyCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("cayley", "Whether some elements generate a group, and proved bounds on the spectral gaps of their Cayley graph.");
        var elements = new Option<string>("--elements") { Description = "The elements, as cycles or matrices with commas between them. By default, the group's generators.", HelpName = "S" };
        var samples = new Option<long?>("--samples") { Description = "Draw this many uniform elements.", HelpName = "N" };
        var delta = new Option<double?>("--delta") { Description = "Draw as many uniform elements as the paper asks for this chance of not generating.", HelpName = "P" };
        (Option<string> group, Option<int?> dimension, Option<ulong> seed, Option<bool> json) = (CommonOptions.Group(), CommonOptions.Dimension(), CommonOptions.Seed(), CommonOptions.Json());
        command.AddOptions(group, elements, samples, delta, dimension, seed, json);
        command.SetAction(parsed =>
        {
            (string? given, long? count, double? chance) = (parsed.GetValue(elements), parsed.GetValue(samples), parsed.GetValue(delta));
            if (new object?[] { given, count, chance }.Count(value => value is not null) > 1)
            {
                throw new InvalidInputException("--elements, --samples and --delta each choose the elements. Give only one of them.");
            }

            FiniteGroup read = GroupNotation.Parse(parsed.GetRequiredValue(group), parsed.GetValue(dimension), terminal.Progress, terminal.Interrupt);
            count ??= chance is double failure ? SampleSizes.ForAmbient(read.Order, failure) : null;
            CayleyGraph graph = count is long draws
                ? CayleyGraph.Sample(read, draws, parsed.GetValue(seed), terminal.Progress, terminal.Interrupt)
                : CayleyGraph.Compute(read, given is null ? read.Generators : GroupNotation.ParseElements(given, read.Dimension), terminal.Progress, terminal.Interrupt);
            terminal.ClearProgress();
            if (parsed.GetValue(json))
            {
                terminal.Out.WriteObject(writer =>
                {
                    WriteJson(writer, graph);
                    GroupNotes.WriteJson(writer, read.Notes);
                });
            }
            else
            {
                WriteText(terminal.Out, graph);
                GroupNotes.WriteText(terminal.Out, read.Notes);
            }
        });
        return command;
    }

    private static void WriteJson(Utf8JsonWriter json, CayleyGraph graph)
    {
        json.WriteBoolean("generates", graph.Generates);
        json.WriteOrder(graph.Group.Order);
        json.WriteString("generatedOrder", Wording.Digits(graph.GeneratedOrder));
        json.WriteBoolean("bipartite", graph.IsBipartite);
        json.WriteInteger("diameter", graph.Diameter);
        foreach ((string name, SpectralGap? gap) in new[] { ("gap", graph.Gap), ("twoSidedGap", graph.TwoSidedGap) })
        {
            if (gap is null)
            {
                json.WriteNull(name);
                continue;
            }

            json.WriteStartObject(name);
            json.WriteNumber("lower", gap.Lower);
            json.WriteNumber("upper", gap.Upper);
            json.WriteEndObject();
        }

        json.WriteString("status", Standing.Proved.Word());
        json.WriteArray("elements", graph.Elements, element => json.WriteStringValue(element.ToString()));
    }

    private static void WriteText(TextWriter output, CayleyGraph graph)
    {
        string subject = graph.Elements.Count == 1 ? "The element generates" : $"The {graph.Elements.Count} elements generate";
        output.WriteLine(graph.Generates
            ? $"{subject} the group, of order {Wording.Number(graph.Group.Order)} (proved)."
            : $"{subject} only a subgroup of order {Wording.Number(graph.GeneratedOrder)} in the group of order {Wording.Number(graph.Group.Order)} (proved).");
        output.WriteLine($"The Cayley graph is {(graph.Generates ? "connected" : "disconnected")} and {(graph.IsBipartite ? "" : "not ")}bipartite{(graph.Diameter is int diameter ? $", with diameter {diameter}" : "")}.");
        output.WriteLine($"Gap 1 - lambda_2: {Describe(graph.Gap)}");
        output.WriteLine($"Two-sided gap:    {Describe(graph.TwoSidedGap)}");

        string Describe(SpectralGap? gap) =>
            gap is null ? (graph.Group.Order.IsOne ? "none, as there is one vertex" : "positive, but the order is past the limit of 500,000 for bounds on it")
            : gap.Lower == gap.Upper ? $"exactly {gap.Lower} (proved)" : $"from {gap.Lower} to {gap.Upper} (proved)";
    }
}
