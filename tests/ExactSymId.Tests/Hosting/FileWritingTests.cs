using System.Diagnostics;
using ExactSymId.Tests.Support;
using ExactSymId.Verifier;

namespace ExactSymId.Tests.Hosting;

/// <summary>Saving a file loses neither what is saved nor anything else.</summary>
public sealed class FileWritingTests : IDisposable
{
    private static readonly string[] Question = ["threshold", "--group", "S3", "--features", "linear"];
    private readonly TestFiles files = new();

    [UnixFact]
    public void AFileKeepsItsPermissionsAndItsLinks()
    {
        if (!OperatingSystem.IsWindows())
        {
            const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            string path = files.Write("private.json", "old");
            File.SetUnixFileMode(path, Private);
            File.CreateSymbolicLink(files.PathOf("link.json"), "private.json");
            AtomicFile.Write(files.PathOf("link.json"), "new");
            Assert.Equal(("new", Private), (File.ReadAllText(path), File.GetUnixFileMode(path)));
        }
    }

    [UnixFact]
    public void ANamedPipeIsWrittenToAndStays()
    {
        Shell($"mkfifo pipe; cat pipe > copy.json & symid {string.Join(' ', Question)} --certificate pipe; wait; test -p pipe");
        Assert.Equal(VerdictStatus.Proved, CertificateVerifier.Verify(File.ReadAllText(files.PathOf("copy.json"))).Status);
    }

    [UnixFact]
    public void RedirectedOutputHoldsTheCertificateAlone()
    {
        foreach (string path in (string[])["/dev/stdout", "-", "out.json"])
        {
            Shell($"symid {string.Join(' ', Question)} --certificate {path} > out.json 2> answer.txt");
            Assert.Equal(VerdictStatus.Proved, CertificateVerifier.Verify(File.ReadAllText(files.PathOf("out.json"))).Status);
            Assert.Contains("T = 1 (proved)", File.ReadAllText(files.PathOf("answer.txt")));
        }
    }

    [Theory]
    [InlineData("-g")]
    [InlineData("-x")]
    [InlineData("--json")]
    public void AnOptionIsNotTakenForAFile(string option)
    {
        Symid run = Symid.Run([.. Question, "--certificate", option]);
        Assert.Equal(2, run.Exit);
        Assert.Contains($"--certificate needs a value before {option}", run.Error);
    }

    [Theory]
    [InlineData("identify", "FILE", "--group", "S2", "--features", "linear", "--model", "FILE")]
    [InlineData("threshold", "--group", "graph:FILE", "--features", "linear", "--certificate", "FILE")]
    [InlineData("threshold", "--group", "S2", "--features", "linear", "--certificate", "FILE", "--plot", "FILE")]
    [InlineData("verify", "FILE", "--export-gap", "FILE")]
    [InlineData("merge", "problems.jsonl", "FILE", "--out", "results.jsonl", "--csv", "FILE")]
    [InlineData("sweep", "FILE", "--out", "FILE")]
    public void OneFileDoesNotServeTwice(params string[] args)
    {
        string path = files.Write("file.txt", "1 2\n2 3\n");
        Symid run = Symid.Run([.. args.Select(arg => arg.Replace("FILE", path, StringComparison.Ordinal))]);
        Assert.Equal((2, "1 2\n2 3\n"), (run.Exit, File.ReadAllText(path)));
        Assert.Contains("different files", run.Error);
    }

    public void Dispose() => files.Dispose();

    /// <summary>Runs a script, which must succeed, with the real command in a process of its own.</summary>
    private void Shell(string script)
    {
        string command = Path.Combine(AppContext.BaseDirectory, "symid.dll");
        var start = new ProcessStartInfo("sh", ["-ec", $"symid() {{ dotnet '{command}' \"$@\"; }}; {script}"])
        {
            WorkingDirectory = files.PathOf(""),
            RedirectStandardOutput = true,
        };
        using Process shell = Process.Start(start)!;
        string output = shell.StandardOutput.ReadToEnd();
        shell.WaitForExit();
        Assert.True(shell.ExitCode == 0, output);
    }

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows has no such files." : null;
    }
}
