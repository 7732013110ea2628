using ExactSymId.Tests.Support;

namespace ExactSymId.Tests.Docs;

/// <summary>
/// Runs the examples of the manual and of the XML comments, in a folder that holds a copy of examples/ and of the proofs' certificates.
/// <see cref="ConsoleExample"/> and <see cref="CSharpExample"/> say how an example shows what it prints.
/// The current folder and the console belong to the whole process, so no other test runs beside these.
/// </summary>
[CollectionDefinition(nameof(DocExampleTests), DisableParallelization = true)]
[Collection(nameof(DocExampleTests))]
public sealed class DocExampleTests : IDisposable
{
    private readonly string folderBefore = Environment.CurrentDirectory;
    private readonly TestFiles files = new();

    public DocExampleTests()
    {
        foreach (string file in Manual.Files("examples", "*").Concat(Manual.Files("proofs", "*.json")))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(files.PathOf(file))!);
            File.Copy(TestFiles.InRepository(file), files.PathOf(file));
        }

        Environment.CurrentDirectory = files.PathOf("");
    }

    public static TheoryData<string> PagesWithBlocks() => [.. Manual.Pages().Where(page => Manual.Read(page).Contains("```", StringComparison.Ordinal))];

    public static TheoryData<string> SourcesWithExamples() => [.. Manual.Sources().Where(source => Manual.Read(source).Contains("<example", StringComparison.Ordinal))];

    /// <summary>A page's examples run in order, so a later one may use the files that an earlier one wrote.</summary>
    [Theory]
    [MemberData(nameof(PagesWithBlocks))]
    public void ExamplesPrintWhatThePageShows(string page) => Assert.All(Manual.ExamplesOfPage(Manual.Read(page)), example => example.Check());

    [Theory]
    [MemberData(nameof(SourcesWithExamples))]
    public void ExamplesInXmlCommentsRun(string source) => Assert.All(Manual.ExamplesOfSource(Manual.Read(source)), example => example.Check());

    [Fact]
    public void LinksLeadSomewhere() => Assert.All(Manual.Pages(), page => Assert.All(Manual.Links(page), link =>
    {
        Assert.True(Path.Exists(TestFiles.InRepository(link.File)), $"{page} links to {link.File}.");
        bool hasHeading = link.Heading.Length == 0 || Manual.Headings(link.File).Contains(link.Heading);
        Assert.True(hasHeading, $"{page} links to {link.File}#{link.Heading}.");
    }));

    [Fact]
    public void TheReadmeListsEveryPage()
    {
        IEnumerable<string> listed = Manual.Links("README.md").Select(link => link.File);
        Assert.Empty(Manual.Files("docs", "*.md").Except(listed));
    }

    /// <summary>The checks themselves are tested, on pages with one fault each.</summary>
    [Theory]
    [InlineData("```console\n$ symid verify missing.json\nsymid: missing.json: There is no such file.\n```", "printed")]
    [InlineData("```console\n$ symid verify missing.json\n...\nsymid: missing.json: There is no such file. Write a certificate with 'symid threshold --certificate FILE'.\n```", "exited with 2")]
    [InlineData("```console\n$ symid threshold --group S3 --features linear\nT = 1 (proved)\n...\n$ echo $?\n1\n```", "exited with 0")]
    [InlineData("```console\n$ symid threshold --group S3 --features linear\n...\n```", "at least one line")]
    [InlineData("```console\nsymid threshold\n```", "must start with")]
    [InlineData("```\nint x = 1;\n```", "name its language")]
    [InlineData("```csharp\nint x = 1;", "not closed")]
    [InlineData("- item\n\n  ```cs\n  FiniteGroup.Nonesuch();\n  ```", "CS0117")]
    [InlineData("```csharp\nusing var scope = Work.LimitThreads(1);\n```", "CS0122")]
    [InlineData("```csharp\nusing ExactSymId.Groups;\nFeatureMap.Linear(2);\n```", "CS0103")]
    [InlineData("```csharp\nGroupNotation.Parse(\"(1,\");\n```", "NotationException")]
    [InlineData("```csharp\nConsole.WriteLine(FiniteGroup.Symmetric(3).Order); // 7\n```", "printed")]
    [InlineData("```csharp\nConsole.WriteLine(6);\n```\n\nIt prints:\n\n```text\n7\n```", "printed")]
    public void AFaultyExampleFails(string page, string complaint)
    {
        Exception? failure = Record.Exception(() => Manual.ExamplesOfPage(page).ForEach(example => example.Check()));
        Assert.Contains(complaint, failure?.ToString(), StringComparison.Ordinal);
    }

    public void Dispose()
    {
        Environment.CurrentDirectory = folderBefore;
        files.Dispose();
    }
}
