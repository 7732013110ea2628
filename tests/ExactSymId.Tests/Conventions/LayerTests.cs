using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using ExactSymId.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ExactSymId.Tests.Conventions;

/// <summary>Holds the library's source against the table of folders in docs/architecture.md.</summary>
public sealed partial class LayerTests
{
    /// <summary>The files beside the project, which every folder may use.</summary>
    private const string Top = "Limits";

    private static readonly string Library = TestFiles.InRepository(Path.Combine("src", "ExactSymId"));

    [Fact]
    public void EachFolderUsesOnlyThoseAboveIt()
    {
        List<string> order = DocumentedFolders();
        CSharpCompilation library = Compile();
        Dictionary<string, int> suspects = SuspectNames(library, order);
        List<string> faults = [];
        foreach (SyntaxTree file in library.SyntaxTrees.Where(file => file.FilePath.Length > 0))
        {
            SemanticModel meaning = library.GetSemanticModel(file);
            int own = order.IndexOf(FolderOf(file));
            Assert.True(own >= 0, $"docs/architecture.md does not list the folder of {file.FilePath}.");
            IEnumerable<SimpleNameSyntax> names = file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>();
            foreach (SimpleNameSyntax name in names.Where(name => suspects.GetValueOrDefault(name.Identifier.Text) > own))
            {
                // A partial type belongs to the highest folder that has a part of it, and each of its members to its own.
                ISymbol? used = meaning.GetSymbolInfo(name).Symbol;
                int[] declaredIn = [.. used?.DeclaringSyntaxReferences.Select(part => order.IndexOf(FolderOf(part.SyntaxTree))) ?? []];
                if (used is not INamespaceSymbol && declaredIn.Length > 0 && declaredIn.Min() > own)
                {
                    faults.Add($"{Path.GetRelativePath(Library, file.FilePath)} uses {used!.Name} from {order[declaredIn.Min()]}");
                }
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults.Distinct()));
    }

    /// <summary>
    /// Finding what a name means is slow, so only names that may belong to a lower folder are looked up: those of its types,
    /// and those of members that no higher folder declares. Each comes with the number of that folder.
    /// </summary>
    private static Dictionary<string, int> SuspectNames(CSharpCompilation library, List<string> order)
    {
        int HighestFolder(IEnumerable<ISymbol> symbols) =>
            symbols.SelectMany(symbol => symbol.DeclaringSyntaxReferences).Select(part => order.IndexOf(FolderOf(part.SyntaxTree))).DefaultIfEmpty().Min();

        return library.GetSymbolsWithName(_ => true, SymbolFilter.TypeAndMember).GroupBy(symbol => symbol.Name).ToDictionary(
            alike => alike.Key,
            alike => alike.OfType<ITypeSymbol>().Select(type => HighestFolder([type])).Append(HighestFolder(alike)).Max());
    }

    private static List<string> DocumentedFolders()
    {
        string page = File.ReadAllText(TestFiles.InRepository(Path.Combine("docs", "architecture.md")));
        return [.. TableRow().Matches(page).Select(row => row.Groups[1].Value)];
    }

    private static string FolderOf(SyntaxTree file) =>
        Path.GetRelativePath(Library, file.FilePath).Split(Path.DirectorySeparatorChar) is [string folder, _, ..] ? folder : Top;

    private static CSharpCompilation Compile()
    {
        const string GlobalUsings = """
            global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;
            global using System.Numerics; global using System.Threading; global using System.Threading.Tasks;
            """;
        IEnumerable<SyntaxTree> files = Directory.EnumerateFiles(Library, "*.cs", SearchOption.AllDirectories)
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path))
            .Where(file => FolderOf(file) is not ("bin" or "obj"));
        IEnumerable<MetadataReference> references = Directory.EnumerateFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System.*.dll")
            .Append(typeof(Rationals.Rational).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path));
        return CSharpCompilation.Create("Library", files.Append(CSharpSyntaxTree.ParseText(GlobalUsings)), references);
    }

    [GeneratedRegex(@"^\| `(\w+)/` \|", RegexOptions.Multiline)]
    private static partial Regex TableRow();
}
