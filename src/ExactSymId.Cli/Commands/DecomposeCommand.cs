using System.CommandLine;
using System.Text.Json;
using ExactSymId.Characters;
using ExactSymId.Decomposition;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Notation;

namespace ExactSymId.Cli.Commands;

/// <summary>symid decompose.</summary>
internal static class DecomposeCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("decompose", "The multiplicity of every irreducible in the state and in each degree of the features.");
        var problem = new ProblemOptions(command);
        var molien = new Option<bool>("--molien") { Description = "Add the Molien series of each irreducible, which covers all degrees. It needs the character table." };
        (Option<bool> latex, Option<bool> json) = (CommonOptions.Latex(), CommonOptions.Json());
        command.AddOptions(molien, latex, CommonOptions.Seed(), json);
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(molien) && parsed.GetValue(latex))
            {
                throw new InvalidInputException("--molien is printed as text or JSON only. Leave out --latex.");
            }

            (FiniteGroup group, FeatureMap features) = problem.Read(parsed, terminal);
            var result = IsotypicDecomposition.Compute(group, features, terminal.Progress, terminal.Interrupt);
            Dictionary<string, MolienSeries>? series = null;
            if (parsed.GetValue(molien))
            {
                CharacterTable table = result.Table ?? CharacterTable.Compute(group, terminal.Progress, terminal.Interrupt);
                series = table.Characters.Select(character => character.Label).Zip(MolienSeries.Compute(table, terminal.Progress, terminal.Interrupt)).ToDictionary();
            }

            terminal.ClearProgress();
            if (parsed.GetValue(json))
            {
                terminal.Out.WriteObject(writer =>
                {
                    WriteJson(writer, features, result, series);
                    GroupNotes.WriteJson(writer, group.Notes);
                });
            }
            else if (parsed.GetValue(latex))
            {
                terminal.Out.Write(TableNotation.ToLatex(result));
                GroupNotes.WriteLatex(terminal.Out, group.Notes);
            }
            else
            {
                WriteText(terminal.Out, result, series);
                GroupNotes.WriteText(terminal.Out, group.Notes);
            }
        });
        return command;
    }

    private static void WriteJson(Utf8JsonWriter json, FeatureMap features, IsotypicDecomposition result, Dictionary<string, MolienSeries>? series)
    {
        json.WriteString("status", Standing.Proved.Word());
        json.WriteNumber("dim", features.Dimension);
        json.WriteInteger("featureCount", features.Count);
        json.WriteInteger("parameters", result.Parameters);
        json.WriteInteger("representationBound", result.RepresentationBound);
        json.WriteArray("degrees", result.Degrees, json.WriteNumberValue);
        json.WriteBoolean("listsEveryIrreducible", result.ListsEveryIrreducible);
        json.WriteObjects("irreducibles", result.Components, component =>
        {
            json.WriteString("label", component.Label);
            json.WriteInteger("dimension", component.Dimension);
            json.WriteNumber("stateMultiplicity", component.StateMultiplicity);
            json.WriteInteger("featureMultiplicity", component.FeatureMultiplicity);
            json.WriteArray("byDegree", component.ByDegree, json.WriteIntegerValue);
            if (features.HasWaves)
            {
                json.WriteNumber("inWaves", component.InWaves);
            }

            if (series is not null)
            {
                json.WriteString("molienSeries", series[component.Label].ToString());
            }
        });
    }

    private static void WriteText(TextWriter output, IsotypicDecomposition result, Dictionary<string, MolienSeries>? series)
    {
        output.WriteLine($"T_rep = {result.RepresentationBound}, a lower bound on the threshold, with {Wording.Count(result.Parameters, "free parameter")} (proved).\n");
        string[] Waves(string cell) => result.HasWaves ? [cell] : [];
        TextTable.Write(output,
        [
            ["irreducible", "dimension", "state", .. result.Degrees.Select(degree => $"degree {degree}"), .. Waves("waves"), "features", "steps", series is null ? "" : "Molien series"],
            .. result.Components.Select(c => (string[])
            [
                c.Label, $"{c.Dimension}", $"{c.StateMultiplicity}", .. c.ByDegree.Select(count => $"{count}"), .. Waves($"{c.InWaves}"), $"{c.FeatureMultiplicity}",
                c.StateMultiplicity > 0 ? $"{c.StepsAtLeast}" : "-", $"{series?[c.Label]}",
            ]),
        ]);
        output.Write(result.ListsEveryIrreducible ? "" : "\nNo other irreducible occurs.\n");
    }
}
