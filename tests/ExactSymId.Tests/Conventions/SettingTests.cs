using System.Reflection;
using System.Text.RegularExpressions;
using ExactSymId.Cli;
using ExactSymId.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ExactSymId.Tests.Conventions;

/// <summary>The library names settings in its own terms, and the command names them by its flags.</summary>
public sealed partial class SettingTests
{
    [Fact]
    public void NoStringOfTheLibraryHoldsAFlag()
    {
        string library = TestFiles.InRepository(Path.Combine("src", "ExactSymId"));
        IEnumerable<string> faults =
            from path in Directory.EnumerateFiles(library, "*.cs", SearchOption.AllDirectories)
            let name = Path.GetRelativePath(library, path)
            where name.Split(Path.DirectorySeparatorChar)[0] is not ("bin" or "obj")
            from token in CSharpSyntaxTree.ParseText(File.ReadAllText(path)).GetRoot().DescendantTokens()
            where IsText(token) && Flag().IsMatch(token.ValueText)
            select $"{name}: {token.ValueText}";
        Assert.Equal("", string.Join('\n', faults));
    }

    [Fact]
    public void TheCommandHasASpellingForEverySetting()
    {
        Setting[] settings = [.. typeof(Setting).GetFields(BindingFlags.Public | BindingFlags.Static).Select(field => (Setting)field.GetValue(null)!)];
        Assert.NotEmpty(settings);
        Assert.All(settings, setting => Assert.NotNull(Flags.Spell(setting.Name, null)));
    }

    [Fact]
    public void ASpellingLastsUntilItIsDisposedOf()
    {
        using (SettingNames.Use(Flags.Spell))
        {
            Assert.Equal("--columns 2-4", Setting.Columns.To("2-4"));
            Assert.Equal("--no-header", Setting.HasHeader.To(false));
        }

        Assert.Equal("TrajectoryFormat.Columns = \"2-4\"", Setting.Columns.To("2-4"));
        Assert.Equal("TrajectoryFormat.HasHeader = false", Setting.HasHeader.To(false));
    }

    private static bool IsText(SyntaxToken token) => token.Kind()
        is SyntaxKind.StringLiteralToken
        or SyntaxKind.InterpolatedStringTextToken
        or SyntaxKind.SingleLineRawStringLiteralToken
        or SyntaxKind.MultiLineRawStringLiteralToken;

    [GeneratedRegex("--[a-z]{2}")]
    private static partial Regex Flag();
}
