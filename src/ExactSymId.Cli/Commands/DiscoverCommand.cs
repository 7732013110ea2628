using System.CommandLine;
using ExactSymId.Discovery;
using ExactSymId.Estimation;
using ExactSymId.Groups;
using ExactSymId.Notation;

namespace ExactSymId.Cli.Commands;

/// <summary>symid discover.</summary>
internal sealed class DiscoverCommand
{
    private const int MaxShownLength = 60;

    private readonly Option<string[]> candidate = new("--candidate")
    {
        Description = "A group to try, finite or Lie, written as for --group elsewhere. Repeat it.",
        HelpName = "G",
    };

    private readonly Option<string[]> candidateFiles = new("--candidates")
    {
        Description = "A file of groups to try, one a line.",
        HelpName = "FILE",
    };

    private readonly Option<string> within = new("--within")
    {
        Description = "The group in which to search, or which must hold the candidates. In a Lie group, such as 'GL(3)', the answer is the system's Lie algebra. "
            + "By default a network's automorphisms are searched.",
        HelpName = "G",
    };

    private readonly Option<string> maxIndex = CommonOptions.MaxIndex(
        "Search the subgroups of at most this index. Without it, the data must fix the system with no symmetry.");

    private readonly Option<string> method = CommonOptions.Choice(
        "--method",
        "joint tests known generators, and elements together; paper samples as Tahmasebi and Weber's algorithms do.",
        "joint",
        "paper");

    private readonly Option<double?> delta = new("--delta")
    {
        Description = "The failure probability that is allowed where elements are drawn at random; with --noise, of rejecting the true group (default 0.001).",
        HelpName = "P",
    };

    private readonly Option<long?> maxTests = new("--max-tests")
    {
        Description = "Cut a search short after so many tests, and not after a fixed amount of work.",
        HelpName = "N",
    };

    private readonly Option<string> model = CommonOptions.OutputFile("--model", "Save the system, for 'symid simulate'.");
    private readonly Option<string> plot = CommonOptions.OutputFile("--plot", "With --noise, draw the data against the model that was found, and the residuals, as SVG.");
    private readonly Option<string> certificate = CommonOptions.OutputFile("--certificate", "For exact data, write a certificate that 'symid verify' checks.");
    private readonly ClassOptions systems;
    private readonly AnswerOptions answer;
    private readonly DataOptions files;
    private readonly FitSettings settings;
    private readonly NoiseOptions noise;
    private readonly Terminal terminal;

    private DiscoverCommand(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        files = new DataOptions(command);
        systems = new ClassOptions(command, terminal, takesGroup: false);
        command.AddOptions(candidate, candidateFiles, within, maxIndex, method, delta, maxTests);
        settings = new FitSettings(command);
        noise = new NoiseOptions(command);
        command.AddOptions(model, certificate, plot);
        answer = new AnswerOptions(command, terminal, detailsHelp: IdentifyCommand.DetailsHelp);
    }

    public static Command Create(Terminal terminal)
    {
        var command = new Command("discover", "The symmetry group that trajectories single out, or the reason why they do not.");
        command.SetAction(new DiscoverCommand(command, terminal).Run);
        return command;
    }

    /// <summary>A group's text on one short line.</summary>
    public static string Shown(string text)
    {
        string line = string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return line.Length > MaxShownLength ? line[..(MaxShownLength - 3)] + "..." : line;
    }

    /// <summary>Where the columns list a network's nodes in another order, the answer's generators cannot be pasted as they are.</summary>
    private static string GeneratorsToPaste(SymmetryGroup? found, GroupReader reader) =>
        found is not null && reader.InFileOrder(found) is { } renumbered
            ? "Generators above number the nodes as the columns do. For --group, which numbers them as the network's file does, "
                + $"the group is {Pasted(renumbered)}\n"
            : "";

    private static string Pasted(SymmetryGroup group) => group is LieGroup lie ? lie.ToString() : string.Join(", ", group.Generators);

    private SymmetryGroup ReadCandidate(int index, string text, GroupReader reader)
    {
        try
        {
            return reader.Parse(text, terminal.Progress, terminal.Interrupt);
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"Candidate {index + 1}, '{Shown(text)}': {error.Message}");
        }
    }

    private void Run(ParseResult parsed)
    {
        BigInteger? indexBound = parsed.GetPositive(maxIndex);
        string[] texts = CandidateTexts(parsed);
        DiscoveryOptions options = ReadOptions(parsed) with { CandidateNames = texts };

        EstimateOptions? estimate = noise.Read(parsed, options.Fit);
        if (estimate is not null && parsed.GetValue(certificate) is not null)
        {
            throw new InvalidInputException(NoiseOptions.NoCertificate);
        }

        if (estimate is null && parsed.GetValue(plot) is not null)
        {
            throw new InvalidInputException("--plot draws an estimate. Add --noise process or --noise measurement, or leave it out.");
        }

        TrajectorySet data = estimate is null ? files.Read(parsed, terminal) : noise.ReadData(parsed, files, systems, terminal);
        GroupReader reader = ClassNotation.ParseForDiscovery(systems.Text(parsed), data, terminal.Progress, terminal.Interrupt);
        SymmetryGroup? ambient = parsed.GetValue(within) is { } ambientText ? reader.Parse(ambientText, terminal.Progress, terminal.Interrupt) : null;
        SymmetryGroup[] family = [.. texts.Select((text, i) => ReadCandidate(i, text, reader))];
        if (estimate is not null)
        {
            EstimatedDiscovery found = family.Length > 0
                ? EstimatedDiscovery.Among(data.Trajectories, family, reader.Systems, estimate, ambient, options, terminal.Progress, terminal.Interrupt)
                : EstimatedDiscovery.Within(data.Trajectories, ambient, reader.Systems, estimate, indexBound, options, terminal.Progress, terminal.Interrupt);
            answer.Print(parsed, () => found.ToText(answer.WantsDetails(parsed)) + GeneratorsToPaste(found.Best?.Symmetry, reader), found.ToJson);
            IdentifyCommand.SaveModel(parsed.GetValue(model), found.Estimate?.Model, terminal);
            EstimatePlot.Save(parsed.GetValue(plot), found.Estimate, terminal);
            return;
        }

        SymmetryDiscovery result;
        try
        {
            result = family.Length > 0
                ? SymmetryDiscovery.Among(data.Trajectories, family, reader.Systems, ambient, options, terminal.Progress, terminal.Interrupt)
                : SymmetryDiscovery.Within(data.Trajectories, ambient, reader.Systems, indexBound, options, terminal.Progress, terminal.Interrupt);
        }
        catch (DiscoveryInterruptedException stop)
        {
            answer.Print(parsed, stop.ToText, stop.ToJson);
            throw;
        }

        answer.Print(parsed, () => result.ToText(answer.WantsDetails(parsed)) + GeneratorsToPaste(result.Symmetry, reader), result.ToJson);
        IdentifyCommand.SaveModel(parsed.GetValue(model), result.Fit?.Model, terminal);
        if (parsed.GetValue(certificate) is { } certificatePath)
        {
            SaveCertificate(certificatePath, result);
        }
    }

    private DiscoveryOptions ReadOptions(ParseResult parsed)
    {
        var options = new DiscoveryOptions
        {
            Fit = settings.Read(parsed),
            Method = parsed.GetValue(method) == "paper" ? DiscoveryMethod.Paper : DiscoveryMethod.Joint,
            MaxTests = parsed.GetValue(maxTests),
        };
        return parsed.GetValue(delta) is { } chance ? options with { Delta = chance } : options;
    }

    /// <summary>The candidates as they were written. There are none for a search.</summary>
    private string[] CandidateTexts(ParseResult parsed)
    {
        IEnumerable<string> fromFiles = (parsed.GetValue(candidateFiles) ?? []).SelectMany(CandidateFile.Read);
        string[] texts = [.. parsed.GetValue(candidate) ?? [], .. fromFiles];
        if (texts.Length == 0 && parsed.GetValue(within) is null && systems.Text(parsed).Network is null)
        {
            throw new InvalidInputException(
                "There is nothing to choose from. Give groups with --candidate or --candidates, or one to search in with --within.");
        }

        if (texts.Length > 0 && parsed.GetValue(maxIndex) is not null)
        {
            throw new InvalidInputException("--max-index bounds a search, and candidates replace the search. Leave out one or the other.");
        }

        return texts;
    }

    private void SaveCertificate(string path, SymmetryDiscovery result)
    {
        bool someGroupWasFitted = result.Fit is not null
            || result.AcceptedGroup is { HasSystems: true }
            || result.Rivals.Concat(result.Candidates).Any(verdict => verdict.HasSystems);
        if (!someGroupWasFitted)
        {
            terminal.Error.WriteLine($"There is no group to certify, so {path} was not written.");
        }
        else
        {
            AtomicFile.Write(path, result.ToCertificate(terminal.Progress, terminal.Interrupt));
        }
    }
}
