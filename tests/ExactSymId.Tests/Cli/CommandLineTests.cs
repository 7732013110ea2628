using System.CommandLine;
using ExactSymId.Cli;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;

namespace ExactSymId.Tests.Cli;

public sealed class CommandLineTests
{
    private static readonly string[] Numbers = ["0", "1", "2", "3", "-1", "2147483647", "-2147483648", "99999999999999999999", "NaN", "-Infinity", "1e308", "1e-320", "0,5", "0.5", "1/0", "1/2"];

    private static readonly string[] Groups =
    [
        "S3", "C3", "B3", "(1,2)", "()", "point:C3v", "S0", "S99999999999", "S1000000 wr S1000000", "coxeter:A99999", "point:C99999", "G(0,0,0)", "(1,1)", "(1,9999999)",
        "[[2]]", "[[0]]", "[[E(0)]]", "[[1,1],[0,1]]", "[[2^2^2^2^2^2]]", "[]", "file:", "graph:", new('(', 5000), new('[', 5000),
    ];

    private static readonly string[] Features =
    [
        "linear", "affine", "poly:2", "poly:0", "poly:-1", "poly:99999999999", "degrees:", "degrees:0", "fourier:1", "fourier:0", "fourier:NaN", "fourier:99999999", "fourier:[[]]",
        "x1", "x1,x1", "x0", "0", "x1^99999", new('-', 5000),
    ];

    private static readonly string[] Anywhere = ["", " ", "--json", "\uFFFD\n"];

    /// <summary>A line that works for each command. A word with a point in it names a file in the test's folder.</summary>
    private static readonly string[] Working =
    [
        "threshold --group S3 --features poly:2", "verify proof.json", "basis --group C3 --features affine", "characters --group S3", "decompose --group S3 --features poly:2",
        "identify exact.csv --group S3 --features affine", "identify rounded.csv --group S3 --features affine", "simulate --group S3 --features affine", "simulate --model model.json",
        "discover exact.csv --within S3 --features affine", "discover rounded.csv --candidate S3 --candidate C3 --features affine",
        "separation --group C3 --within S3 --features linear", "separation --within S3 --max-index 3 --features affine", "cayley --group S3",
        "sweep problems.jsonl --out results.jsonl", "merge problems.jsonl shard.jsonl --out results.jsonl", "paper",
    ];

    private static RootCommand Root => CommandList.Create(new Terminal(() => Stream.Null, TextWriter.Null, TextWriter.Null, null, default));

    [Fact]
    public void EveryGeneratedLineGetsAnAnswerOrARefusal()
    {
        using var files = new TestFiles();
        string[] Words(string line) => Array.ConvertAll(line.Split(' '), word => word.Contains('.', StringComparison.Ordinal) ? files.PathOf(word) : word);
        files.Write("problems.jsonl", """{"group": "S3", "features": "linear"}""");
        Assert.All(
            ["simulate -g S3 -f affine --out exact.csv --model-out model.json", "simulate -g S3 -f affine --digits 12 --out rounded.csv", "threshold -g S3 -f linear --certificate proof.json", "sweep problems.jsonl --out shard.jsonl"],
            line => Assert.Equal(0, Symid.Run(Words(line)).Exit));
        string[] paths = ["", files.PathOf(""), files.PathOf("absent/file"), files.PathOf("scratch"), files.PathOf(new string('n', 300))];
        Dictionary<string, Command> commands = Root.Subcommands.ToDictionary(command => command.Name);
        Assert.Equal(commands.Keys, Working.Select(line => line.Split(' ')[0]).Distinct());

        var random = new RandomSource(RandomSource.DefaultSeed);
        T Pick<T>(IList<T> items) => items[random.Next(items.Count)];
        HashSet<int> exits = [];
        foreach (string line in Working)
        {
            Assert.Equal(0, Symid.Run([.. Words(line), "--seed", "7", "--json"]).Exit);
            for (int trial = 0; trial < (line == "paper" ? 3 : 120); trial++)
            {
                List<string> args = [.. Words(line)];
                Command command = commands[args[0]];
                if (command.Arguments.Count > 0 && random.Next(8) == 0)
                {
                    args[1] = Pick(paths);
                }

                foreach (Option option in Enumerable.Range(0, 1 + random.Next(3)).Select(_ => Pick(command.Options)).Distinct())
                {
                    string value = Pick(option.HelpName switch
                    {
                        "FILE" or "FOLDER" => paths,
                        _ when random.Next(10) == 0 => Anywhere,
                        "G" or "H" => random.Next(10) == 0 ? [Pick(["file:", "graph:"]) + Pick(paths)] : Groups,
                        "F" => Features,
                        { } words when words.Contains('|', StringComparison.Ordinal) && random.Next(2) == 0 => words.Split('|'),
                        _ => Numbers,
                    });
                    if (args.IndexOf(option.Name) is int place and >= 0)
                    {
                        // The name may stand last, as the value of another option.
                        args.RemoveRange(place, Math.Min(2, args.Count - place));
                    }

                    args.AddRange(option is Option<bool> ? [option.Name] : [option.Name, value]);
                }

                Symid? run = null;
                Exception? escaped = Record.Exception(() => run = Symid.Run([.. args]));
                Assert.True(run is { Exit: 0 or 1 } or { Exit: 2 or 3, Error.Length: > 0 } && !run.Error.Contains("System.", StringComparison.Ordinal), $"'{string.Join("' '", args)}': {escaped}{run}");
                exits.Add(run.Exit);
                File.Delete(files.PathOf("results.jsonl"));
            }
        }

        Assert.Superset(new HashSet<int> { 0, 2, 3 }, exits);
    }

    [Theory]
    [InlineData("thresh", "There is no command 'thresh'")]
    [InlineData("threshold -g S3 -f linear --dim x", "--dim is 'x'. Give a whole number")]
    [InlineData("threshold -g S3 -f linear --method z", "--method is 'z'. Give auto or rank.")]
    [InlineData("threshold -g S3 x S3 -f linear", "'x' belongs to no option")]
    [InlineData("threshold -g S3 -f linear --certificate --json", "--certificate needs a value before --json")]
    [InlineData("verify --jsn", "There is no option --jsn")]
    [InlineData("cayley -g S3 --delta 0,5", "--delta is '0,5'")]
    [InlineData("basis -g S3 -f linear --json --latex", "each fill the output")]
    [InlineData("separation --within S3 -f linear --max-index 1/2", "--max-index is '1/2'")]
    public void AFaultIsNamed(string line, string message)
    {
        Symid run = Symid.Run(line.Split(' '));
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("cayley -g A20000 --samples 3", "A lower bound on the length of a stabiliser chain")]
    [InlineData("separation --within B20000 --max-index 2 -f linear", "A lower bound on the length of a stabiliser chain")]
    [InlineData("characters -g G(100000,1,2)", "at least 5000150000 rows")]
    [InlineData("threshold -g point:C3v -f x1^1000,x2^1000,x3^1000", "the image of a listed monomial")]
    public void AHugeProblemIsRefusedBeforeTheWork(string line, string message)
    {
        Symid run = Symid.Run(line.Split(' '));
        Assert.Equal(3, run.Exit);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void HelpComesByAnyRoute()
    {
        Assert.Equal(Symid.Run("--help"), Symid.Run());
        Assert.All(Root.Subcommands, command =>
        {
            Symid help = Symid.Run(command.Name, "--help");
            Assert.Equal(0, help.Exit);
            Assert.Equal(help, Symid.Run("help", command.Name));
            Assert.All(command.Options, option => Assert.Contains(option.Name, help.Out, StringComparison.Ordinal));
        });
    }
}
