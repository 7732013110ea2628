using System.CommandLine;
using ExactSymId.Cli.Commands;

namespace ExactSymId.Cli;

/// <summary>The commands, in the order that the help lists them.</summary>
internal static class CommandList
{
    private static readonly OrderedDictionary<string, Func<Terminal, Command>> All = new()
    {
        ["threshold"] = ThresholdCommand.Create,
        ["verify"] = VerifyCommand.Create,
        ["basis"] = BasisCommand.Create,
        ["characters"] = CharactersCommand.Create,
        ["decompose"] = DecomposeCommand.Create,
        ["identify"] = IdentifyCommand.Create,
        ["simulate"] = SimulateCommand.Create,
        ["discover"] = DiscoverCommand.Create,
        ["separation"] = SeparationCommand.Create,
        ["cayley"] = CayleyCommand.Create,
        ["sweep"] = SweepCommand.Create,
        ["merge"] = SweepCommand.CreateMerge,
        ["paper"] = PaperCommand.Create,
    };

    /// <summary>The root with every command, or with only the one named, which starts sooner.</summary>
    public static RootCommand Create(Terminal terminal, string? name = null)
    {
        var root = new RootCommand("Exact answers about symmetric dynamical systems x' = W Phi(x).");
        foreach (string each in All.Keys.Where(key => key == name || !All.ContainsKey(name ?? "")))
        {
            Command command = All[each](terminal);

            // These two do no work in the library that threads could share.
            if (each is not ("verify" or "merge"))
            {
                command.Add(CommonOptions.Threads());
            }

            root.Add(command);
        }

        return root;
    }
}
