using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Emit;

namespace ExactSymId.Tests.Docs;

/// <summary>
/// A whole C# program. It must compile against the public API with no warning, and run to its end.
/// It has the usings of a new console project. Unless it imports one of the library's namespaces itself, it has all of those too.
/// Its output must match <paramref name="Shown"/>, if that is given. A comment after a call of Console.WriteLine is a line that it must print.
/// </summary>
internal sealed record CSharpExample(string Code, string[]? Shown) : Example
{
    private static readonly string[] ConsoleProjectUsings =
        ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading", "System.Threading.Tasks"];

    /// <summary>The packages that a user installs.</summary>
    private static readonly Assembly[] Packages =
    [
        .. Directory.EnumerateFiles(AppContext.BaseDirectory, "ExactSymId*.dll")
            .Select(file => Assembly.Load(Path.GetFileNameWithoutExtension(file)))
            .Where(assembly => assembly != typeof(CSharpExample).Assembly),
    ];

    private static readonly string[] LibraryUsings =
        ["System.Numerics", "Rationals", .. Packages.SelectMany(package => package.ExportedTypes).Select(type => type.Namespace!).Distinct()];

    private static readonly MetadataReference[] References = [.. ReferencedFiles().Select(file => MetadataReference.CreateFromFile(file))];

    public override void Check()
    {
        SyntaxTree program = CSharpSyntaxTree.ParseText(Code);
        string printed = Run(Compile(program));
        if (Shown is not null)
        {
            AssertPrints(Code, Shown, printed);
        }

        string[] inComments = [.. OutputInComments(program)];
        if (inComments.Length > 0)
        {
            AssertPrints(Code, [AnyLines, .. inComments.SelectMany(line => (string[])[line, AnyLines])], printed);
        }
    }

    /// <summary>The framework, the packages, and what those depend on.</summary>
    private static IEnumerable<string> ReferencedFiles()
    {
        string framework = RuntimeEnvironment.GetRuntimeDirectory();
        string[] loadable = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        HashSet<string?> names =
        [
            "FSharp.Core",
            .. Packages.SelectMany(package => package.GetReferencedAssemblies().Append(package.GetName())).Select(assembly => assembly.Name),
        ];
        return loadable.Where(file => file.StartsWith(framework, StringComparison.Ordinal) || names.Contains(Path.GetFileNameWithoutExtension(file)));
    }

    private static IEnumerable<string> OutputInComments(SyntaxTree program) => program.GetRoot().DescendantNodes()
        .OfType<ExpressionStatementSyntax>()
        .Where(statement => statement.ToString().StartsWith("Console.Write", StringComparison.Ordinal))
        .SelectMany(statement => statement.GetTrailingTrivia())
        .Where(trivia => trivia.IsKind(SyntaxKind.SingleLineCommentTrivia))
        .Select(comment => comment.ToString()["//".Length..].Trim());

    /// <summary>Gives what the program prints. A page shows one output, so the culture is the invariant one.</summary>
    private static string Run(Assembly program)
    {
        TextWriter console = Console.Out;
        CultureInfo culture = CultureInfo.CurrentCulture;
        using var output = new StringWriter(CultureInfo.InvariantCulture);
        try
        {
            Console.SetOut(output);
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            MethodInfo main = program.EntryPoint!;
            object[] arguments = main.GetParameters().Length == 0 ? [] : [Array.Empty<string>()];
            object? exit = main.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);
            Assert.True(exit is null or 0, $"The example exited with {exit}.");
            return output.ToString();
        }
        finally
        {
            Console.SetOut(console);
            CultureInfo.CurrentCulture = culture;
        }
    }

    /// <summary>The new assembly is not named in any InternalsVisibleTo, so it sees what a user sees.</summary>
    private Assembly Compile(SyntaxTree program)
    {
        bool importsLibrary = Code.Contains("using ExactSymId", StringComparison.Ordinal);
        IEnumerable<string> usings = importsLibrary ? ConsoleProjectUsings : ConsoleProjectUsings.Concat(LibraryUsings);
        SyntaxTree imports = CSharpSyntaxTree.ParseText(string.Concat(usings.Select(name => $"global using {name};\n")));
        var options = new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable);

        using var image = new MemoryStream();
        EmitResult result = CSharpCompilation.Create("Example", [imports, program], References, options).Emit(image);

        // A package built for an older framework draws CS1701 or CS1702, which the SDK silences too.
        Diagnostic[] faults = [.. result.Diagnostics.Where(fault => fault.Severity >= DiagnosticSeverity.Warning && fault.Id is not ("CS1701" or "CS1702"))];
        Assert.True(faults.Length == 0, $"{Code}\ndoes not compile:\n{string.Join<Diagnostic>('\n', faults)}");
        return Assembly.Load(image.ToArray());
    }
}
