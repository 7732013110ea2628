using System.Text.RegularExpressions;
using System.Xml.Linq;
using ExactSymId.Tests.Support;

namespace ExactSymId.Tests.Docs;

/// <summary>Finds the pages of the manual, and the examples in them and in the XML comments. Paths start at the repository.</summary>
internal static partial class Manual
{
    public static IEnumerable<string> Pages() => ["README.md", .. Files("docs", "*.md"), .. Files("examples", "*.md"), .. Files("proofs", "*.md")];

    public static IEnumerable<string> Sources() => Files("src", "*.cs");

    public static IEnumerable<string> Files(string folder, string pattern) => Directory
        .EnumerateFiles(TestFiles.InRepository(folder), pattern, SearchOption.AllDirectories)
        .Select(file => Path.GetRelativePath(TestFiles.InRepository(""), file));

    public static string Read(string path) => File.ReadAllText(TestFiles.InRepository(path)).ReplaceLineEndings("\n");

    /// <summary>Where a page's links within the repository lead: a file, and the heading in it, or "" if none is named.</summary>
    public static IEnumerable<(string File, string Heading)> Links(string page)
    {
        string folder = TestFiles.InRepository(Path.GetDirectoryName(page)!);
        foreach (Match link in Link().Matches(Read(page)))
        {
            string written = link.Groups["file"].Value;
            string file = written.Length == 0 ? page : Path.GetRelativePath(TestFiles.InRepository(""), Path.Combine(folder, written));
            yield return (file, link.Groups["heading"].Value);
        }
    }

    /// <summary>A page's headings as links name them: in lower case, with hyphens for spaces and no other punctuation.</summary>
    public static IEnumerable<string> Headings(string page) => Read(page).Split('\n')
        .Where(line => line.StartsWith('#'))
        .Select(line => line.TrimStart('#').Trim().ToLowerInvariant().Replace(' ', '-'))
        .Select(heading => Punctuation().Replace(heading, ""));

    /// <summary>The output of a C# block is the next block, if its language is "text" and no heading comes between.</summary>
    public static List<Example> ExamplesOfPage(string page)
    {
        List<Block> blocks = Blocks(page);
        List<Example> examples = [];
        foreach ((int i, Block block) in blocks.Index())
        {
            if (block.Language == "console")
            {
                examples.AddRange(ConsoleExample.InBlock(block.Lines));
            }
            else if (block.Language is "csharp" or "cs" or "c#")
            {
                Block? next = blocks.ElementAtOrDefault(i + 1);
                bool showsOutput = next?.Language == "text" && next.Section == block.Section;
                examples.Add(new CSharpExample(string.Join('\n', block.Lines), showsOutput ? next!.Lines : null));
            }
        }

        return examples;
    }

    /// <summary>Each code element of an example is a whole program.</summary>
    public static List<Example> ExamplesOfSource(string source)
    {
        List<Example> examples = [];
        foreach (Match comment in XmlComment().Matches(source))
        {
            string xml = string.Concat(comment.Groups["line"].Captures.Select(line => line.Value));
            foreach (XElement example in XElement.Parse($"<comment>{xml}</comment>").Descendants("example"))
            {
                Assert.True(example.Descendants("code").Any(), $"This example has no code: {example}");
                examples.AddRange(example.Descendants("code").Select(code => new CSharpExample(code.Value, Shown: null)));
            }
        }

        return examples;
    }

    /// <summary>The fenced blocks of a page. A block may be indented, as it is in a list.</summary>
    private static List<Block> Blocks(string page)
    {
        string[] lines = page.Split('\n');
        List<Block> blocks = [];
        int section = 0;
        for (int i = 0; i < lines.Length; i++)
        {
            section += lines[i].StartsWith('#') ? 1 : 0;
            if (OpeningFence().Match(lines[i]) is not { Success: true } opening)
            {
                continue;
            }

            string language = opening.Groups["language"].Value.ToLowerInvariant();
            Assert.True(language.Length > 0, $"The block at line {i + 1} must name its language, so that no example goes untested by accident.");
            int end = Array.FindIndex(lines, i + 1, line => line.Trim() == opening.Groups["fence"].Value);
            Assert.True(end >= 0, $"The block at line {i + 1} is not closed.");

            int indent = opening.Groups["fence"].Index;
            blocks.Add(new Block(language, [.. lines[(i + 1)..end].Select(line => line[Math.Min(indent, line.Length)..])], section));
            i = end;
        }

        return blocks;
    }

    [GeneratedRegex(@"^[ >]*(?<fence>`{3,}|~{3,}) *(?<language>[^\s`]*)[^`]*$")]
    private static partial Regex OpeningFence();

    [GeneratedRegex(@"(^ *///(?<line>.*\n))+", RegexOptions.Multiline)]
    private static partial Regex XmlComment();

    [GeneratedRegex(@"\]\((?!\))(?<file>[\w./-]*)(?:#(?<heading>[\w-]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w-]")]
    private static partial Regex Punctuation();

    /// <summary><paramref name="Section"/> counts the headings above the block.</summary>
    private sealed record Block(string Language, string[] Lines, int Section);
}
