using System.CommandLine;
using System.Text.Json;
using ExactSymId.Characters;
using ExactSymId.Notation;
using ExactSymId.Numbers;

namespace ExactSymId.Cli.Commands;

/// <summary>symid characters.</summary>
internal static class CharactersCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("characters", "The exact character table, with power maps and Frobenius-Schur indicators.");
        (Option<string> group, Option<int?> dimension) = (CommonOptions.Group(), CommonOptions.Dimension());
        (Option<bool> latex, Option<bool> json) = (CommonOptions.Latex(), CommonOptions.Json());
        command.AddOptions(group, dimension, latex, CommonOptions.Seed(), json);
        command.SetAction(parsed =>
        {
            var table = CharacterTable.Compute(
                GroupNotation.Parse(parsed.GetRequiredValue(group), parsed.GetValue(dimension), terminal.Progress, terminal.Interrupt), terminal.Progress, terminal.Interrupt);
            terminal.ClearProgress();
            if (parsed.GetValue(json))
            {
                terminal.Out.WriteObject(writer =>
                {
                    WriteJson(writer, table);
                    GroupNotes.WriteJson(writer, table.Group.Notes);
                });
            }
            else if (parsed.GetValue(latex))
            {
                terminal.Out.Write(TableNotation.ToLatex(table));
                GroupNotes.WriteLatex(terminal.Out, table.Group.Notes);
            }
            else
            {
                WriteText(terminal.Out, table);
                GroupNotes.WriteText(terminal.Out, table.Group.Notes);
            }
        });
        return command;
    }

    private static void WriteJson(Utf8JsonWriter json, CharacterTable table)
    {
        int[] indices = [.. Enumerable.Range(0, table.Classes.Count)];
        json.WriteString("status", Standing.Proved.Word());
        json.WriteOrder(table.Group.Order);
        json.WriteObjects("classes", table.Classes, c =>
        {
            json.WriteString("name", c.Name);
            json.WriteInteger("size", c.Size);
            json.WriteNumber("elementOrder", c.ElementOrder);
            json.WriteString("representative", c.Representative.ToString());
        });
        Dictionary<Cyclotomic, string> written = [];
        json.WriteArray("characters", indices, i => json.WriteArray(null, indices, j =>
            json.WriteStringValue(written.TryGetValue(table[i, j], out string? text) ? text : written[table[i, j]] = table[i, j].ToString())));
        json.WriteArray("labels", table.Characters, character => json.WriteStringValue(character.Label));
        json.WriteArray("indicators", table.Characters, character => json.WriteNumberValue(character.Indicator));
        json.WriteStartObject("powerMaps");
        foreach (int prime in table.Primes)
        {
            json.WriteArray($"{prime}", indices, j => json.WriteNumberValue(table.PowerClass(j, prime) + 1));
        }

        json.WriteEndObject();
    }

    /// <summary>Irrational values are long, so the table names them and a list below it spells them out.</summary>
    private static void WriteText(TextWriter output, CharacterTable table)
    {
        OrderedDictionary<Cyclotomic, string> names = [];
        string Cell(Cyclotomic value) => value.IsRational ? value.ToString()
            : names.TryGetValue(value, out string? name) ? name
            : names.TryGetValue(-value, out name) ? $"-{name}"
            : names[value] = $"z{names.Count + 1}";

        output.WriteLine($"The group has order {table.Group.Order} and {table.Classes.Count} conjugacy {(table.Classes.Count == 1 ? "class" : "classes")} (proved).\n");
        TextTable.Write(output,
        [
            ["class", .. table.Classes.Select(c => c.Name), "indicator", ""],
            ["size", .. table.Classes.Select(c => $"{c.Size}"), "", ""],
            .. table.Primes.Select(prime => (string[])[$"g^{prime}", .. table.Classes.Select((_, j) => table.Classes[table.PowerClass(j, prime)].Name), "", ""]),
            [.. Enumerable.Repeat("", table.Classes.Count + 3)],
            .. table.Characters.Select(character => (string[])[character.Label, .. character.Values.Select(Cell), $"{character.Indicator}", ""]),
        ]);
        output.WriteLine();
        foreach ((Cyclotomic value, string name) in names)
        {
            output.WriteLine($"{name} = {value}");
        }

        output.WriteLine(names.Count > 0 ? "\nRepresentatives:" : "Representatives:");
        TextTable.Write(output, [.. table.Classes.Select(c => (string[])[c.Name, c.Representative.ToString()])]);
    }
}
