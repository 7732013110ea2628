using System.CommandLine;
using ExactSymId.Discovery;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Notation;

namespace ExactSymId.Cli.Commands;

/// <summary>symid separation.</summary>
internal static class SeparationCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("separation", "Whether a trajectory of the threshold's length rules out all that lies outside the true group, and how many steps do.");
        var candidate = new Option<string[]>("--candidate") { Description = "A member of the family, written as for --group elsewhere. Repeat it for each.", HelpName = "G" };
        var group = new Option<string>("--group", "-g") { Description = "The true group, to test against single elements of --within.", HelpName = "H" };
        var within = new Option<string>("--within") { Description = "The ambient group. For candidates it defaults to the group that they generate.", HelpName = "G" };
        Option<string> maxIndex = CommonOptions.MaxIndex("The family is all subgroups of --within of at most this index.");
        (Option<string[]> features, Option<int?> dimension) = (CommonOptions.Features(), CommonOptions.Dimension());
        (Option<int> error, Option<ulong> seed, Option<bool> json) = (CommonOptions.ErrorBound(), CommonOptions.Seed(), CommonOptions.Json());
        command.AddOptions(candidate, group, within, maxIndex, features, dimension, error, seed, json);
        command.SetAction(parsed =>
        {
            (string[] family, string? truth, string? around, BigInteger? index) = (parsed.GetValue(candidate) ?? [], parsed.GetValue(group), parsed.GetValue(within), parsed.GetPositive(maxIndex));
            SeparationForm form = (family.Length, truth, around, index) switch
            {
                ( > 0, null, _, null) => SeparationForm.Family,
                (0, not null, not null, null) => SeparationForm.Elements,
                (0, null, not null, not null) => SeparationForm.BoundedIndex,
                _ => throw new InvalidInputException("These options state no question. Give --candidate G for each member of a family, or --group H --within G, or --within G --max-index B."),
            };
            var options = new SeparationOptions { Seed = parsed.GetValue(seed), ErrorBoundLog2 = parsed.GetValue(error) };
            IReadOnlyList<FiniteGroup> groups = GroupNotation.ParseAll([.. new[] { around, truth }.OfType<string>(), .. family], parsed.GetValue(dimension), terminal.Progress, terminal.Interrupt);
            FeatureMap map = FeatureNotation.Parse(parsed.GetRequiredValue(features), groups[0].Dimension);
            Separation answer = form switch
            {
                SeparationForm.Family => Separation.OfFamily(groups.TakeLast(family.Length), map, around is null ? null : groups[0], options, terminal.Progress, terminal.Interrupt),
                SeparationForm.Elements => Separation.OfElements(groups[1], groups[0], map, options, terminal.Progress, terminal.Interrupt),
                _ => Separation.OfBoundedIndex(groups[0], index!.Value, map, options, terminal.Progress, terminal.Interrupt),
            };
            terminal.ClearProgress();
            var report = new SeparationReport(answer, form);
            string[] notes = [.. groups.SelectMany(read => read.Notes).Distinct()];
            if (parsed.GetValue(json))
            {
                terminal.Out.WriteObject(writer =>
                {
                    report.WriteJson(writer);
                    GroupNotes.WriteJson(writer, notes);
                });
            }
            else
            {
                report.WriteText(terminal.Out);
                GroupNotes.WriteText(terminal.Out, notes);
            }
        });
        return command;
    }
}
