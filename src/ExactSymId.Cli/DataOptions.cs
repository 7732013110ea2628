using System.CommandLine;
using System.Text;
using ExactSymId.Formats;
using ExactSymId.Notation;

namespace ExactSymId.Cli;

/// <summary>The DATA arguments, and the options that settle what a file leaves ambiguous.</summary>
internal sealed class DataOptions
{
    private readonly Argument<string[]> paths = new("DATA")
    {
        Description = "Trajectory files (text, .npy, .npz, HDF5, MATLAB or Excel; perhaps gzipped) with a row for each time step; - is standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> columns = new("--columns")
    {
        Description = "The state's columns, by number or name: 2-4, 2,3 or x,y,z.",
        HelpName = "LIST",
    };

    private readonly Option<string> inputColumns = new("--input-columns")
    {
        Description = "These columns are the inputs u1, u2, ..., which act on the step from their row.",
        HelpName = "LIST",
    };

    private readonly Option<string> velocityColumns = new("--velocity-columns")
    {
        Description = "These columns are dx/dt, in the order of the state's. The system is then a flow, and rows may come in any order.",
        HelpName = "LIST",
    };

    private readonly Option<string> timeColumn = new("--time-column")
    {
        Description = "The column of the times, if its name does not say so. It is left out of the state, and gives the times of a flow's samples.",
        HelpName = "C",
    };

    private readonly Option<string> runColumn = new("--run-column")
    {
        Description = "Rows with the same value in this column are one trajectory.",
        HelpName = "C",
    };

    private readonly Option<bool> consecutive = new("--consecutive")
    {
        Description = "Each row is the step after the one above, whatever times and blank lines suggest.",
    };

    private readonly Option<double?> missing = new("--missing")
    {
        Description = "A number that marks a missing value, such as -999.",
        HelpName = "X",
    };

    private readonly Option<bool> byPosition = new("--by-position")
    {
        Description = "Match columns to a graph's vertices, and to other files, by position and not by name.",
    };

    private readonly Option<bool> transpose = new("--transpose")
    {
        Description = "The files have a row for each coordinate.",
    };

    private readonly Option<string> delimiter = new("--delimiter")
    {
        Description = "What separates fields: comma, semicolon, tab, space or a character.",
        HelpName = "C",
    };

    private readonly Option<string> mark = new("--decimal")
    {
        Description = "The decimal mark: point or comma.",
        HelpName = "C",
    };

    private readonly Option<bool> header = new("--header")
    {
        Description = "The first row holds names, even if they look like numbers.",
    };

    private readonly Option<bool> noHeader = new("--no-header")
    {
        Description = "The first row is a state.",
    };

    private readonly Option<int> skip = new("--skip")
    {
        Description = "Pass over so many lines at the top of each file.",
        HelpName = "N",
    };

    private readonly Option<string> encoding = new("--encoding")
    {
        Description = "The encoding of files with no byte-order mark, such as windows-1251.",
        HelpName = "NAME",
    };

    private readonly Option<string> variable = new("--variable")
    {
        Description = "The array, dataset or sheet to read. Several arrays, such as t,x,y, stand side by side as columns.",
        HelpName = "NAME",
    };

    private readonly Option<string> axes = new("--axes")
    {
        Description = "What the axes of an array mean, in order, such as trial,time,coordinate.",
        HelpName = "LIST",
    };

    public DataOptions(Command command)
    {
        command.Add(paths);
        command.AddOptions(columns, inputColumns, velocityColumns, timeColumn, runColumn, consecutive, missing, byPosition);
        command.AddOptions(transpose, delimiter, mark, header, noHeader, skip, encoding, variable, axes);
    }

    /// <summary>Reads the files, in the format that these options give and other options may adjust.</summary>
    public TrajectorySet Read(ParseResult parsed, Terminal terminal, Func<TrajectoryFormat, TrajectoryFormat>? adjust = null)
    {
        TrajectoryFormat format = adjust is null ? Format(parsed) : adjust(Format(parsed));
        return TrajectorySet.Read(parsed.GetRequiredValue(paths), format, terminal.OpenInput, terminal.Progress, terminal.Interrupt);
    }

    /// <summary>The option --inputs belongs to the class of systems, but it also says how many columns are no part of the state.</summary>
    private static int InputCount(ParseResult parsed) =>
        parsed.CommandResult.Command.Options.FirstOrDefault(option => option.Name == "--inputs") is Option<int> inputs ? parsed.GetValue(inputs) : 0;

    private static char? Character(string? text, string option) => text?.ToUpperInvariant() switch
    {
        null => null,
        "COMMA" => ',',
        "SEMICOLON" => ';',
        "TAB" or "\\T" => '\t',
        "SPACE" => ' ',
        "POINT" or "DOT" => '.',
        [_] => text[0],
        _ => throw new InvalidInputException($"{option} is '{text}'. Give one character, or comma, semicolon, tab, space or point."),
    };

    private static Encoding EncodingNamed(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InvalidInputException($"--encoding is '{name}', which is not known. Give a name such as utf-8, utf-16, windows-1252 or shift_jis.");
        }
    }

    private TrajectoryFormat Format(ParseResult parsed) => DataFormats.All with
    {
        Columns = parsed.GetValue(columns),
        InputColumns = parsed.GetValue(inputColumns),
        InputCount = InputCount(parsed),
        VelocityColumns = parsed.GetValue(velocityColumns),
        TimeColumn = parsed.GetValue(timeColumn),
        RunColumn = parsed.GetValue(runColumn),
        Consecutive = parsed.GetValue(consecutive),
        MissingValue = parsed.GetValue(missing),
        MatchByPosition = parsed.GetValue(byPosition),
        Transpose = parsed.GetValue(transpose),
        Delimiter = Character(parsed.GetValue(delimiter), delimiter.Name),
        DecimalMark = Character(parsed.GetValue(mark), mark.Name),
        HasHeader = (parsed.GetValue(header), parsed.GetValue(noHeader)) switch
        {
            (true, true) => throw new InvalidInputException("--header and --no-header contradict each other. Give one."),
            (false, false) => null,
            (bool given, _) => given,
        },
        SkipLines = parsed.GetValue(skip),
        Encoding = parsed.GetValue(encoding) is { } name ? EncodingNamed(name) : null,
        Variable = parsed.GetValue(variable),
        Axes = parsed.GetValue(axes),
    };
}
