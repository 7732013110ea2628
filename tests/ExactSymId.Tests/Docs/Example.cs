using System.Text.RegularExpressions;

namespace ExactSymId.Tests.Docs;

/// <summary>Something that the documentation invites its reader to run.</summary>
internal abstract record Example
{
    /// <summary>In shown output, this line stands for any lines.</summary>
    protected const string AnyLines = "...";

    /// <summary>Runs the example in the current folder, and fails unless it does what is shown.</summary>
    public abstract void Check();

    protected static void AssertPrints(string example, string[] shown, string printed)
    {
        bool showsSomething = shown.Length == 0 || shown.Any(line => line.Trim() is not (AnyLines or ""));
        Assert.True(showsSomething, $"{example}\nmust show at least one line of its output. It printed:\n{printed}");

        // Spaces at the end of a line cannot be seen on a page, so they need not be shown.
        string pattern = string.Concat(shown.Select(line => line == AnyLines ? "(.*\n)*?" : Regex.Escape(line) + " *\n"));
        string wholeLines = printed.Length == 0 || printed.EndsWith('\n') ? printed : printed + "\n";
        Assert.True(Regex.IsMatch(wholeLines.ReplaceLineEndings("\n"), $@"\A{pattern}\z"), $"{example}\nprinted:\n{printed}");
    }
}
