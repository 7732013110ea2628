using System.CommandLine;

namespace ExactSymId.Cli;

/// <summary>The options --json, --latex and --details, which choose the form in which an answer is printed.</summary>
internal sealed class AnswerOptions
{
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<bool>? latex;
    private readonly Option<bool>? details;
    private readonly Terminal terminal;

    /// <param name="command">The command, which gets the options.</param>
    /// <param name="terminal">Where the answer goes.</param>
    /// <param name="hasLatex">Whether the answer can be given as LaTeX.</param>
    /// <param name="detailsHelp">The help of --details; null if the text has only one length.</param>
    public AnswerOptions(Command command, Terminal terminal, bool hasLatex = false, string? detailsHelp = null)
    {
        this.terminal = terminal;
        latex = hasLatex ? new("--latex") { Description = "Print LaTeX." } : null;
        details = detailsHelp is null ? null : new("--details") { Description = detailsHelp };
        command.AddOptions([.. new[] { details, latex, json }.OfType<Option>()]);
    }

    public bool WantsJson(ParseResult parsed) => parsed.GetValue(json);

    public bool WantsLatex(ParseResult parsed) => latex is not null && parsed.GetValue(latex);

    public bool WantsDetails(ParseResult parsed) => details is not null && parsed.GetValue(details);

    /// <summary>Prints the form that was asked for. Only that one is made.</summary>
    public void Print(ParseResult parsed, Func<string> toText, Func<string> toJson, Func<string>? toLatex = null)
    {
        string answer = WantsJson(parsed) ? toJson() + "\n" : WantsLatex(parsed) ? toLatex!() : toText();
        terminal.ClearProgress();
        terminal.Out.Write(answer);
        terminal.Out.Flush();
    }
}
