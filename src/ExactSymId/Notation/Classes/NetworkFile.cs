using ExactSymId.Notation.Graphs;
using ExactSymId.Systems;

namespace ExactSymId.Notation;

/// <summary>Reads a network from any file that the group <c>graph:PATH</c> reads.</summary>
public static class NetworkFile
{
    /// <summary>Reads a file. <see cref="Network.Notes"/> says how it was read.</summary>
    /// <param name="path">Its path, or <c>graph(OPTIONS):PATH</c> with the options that settle an ambiguous file, such as <c>directed</c>.</param>
    /// <param name="progress">Receives progress.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The file cannot be read, is damaged or is ambiguous.</exception>
    /// <exception cref="LimitExceededException">It is too large.</exception>
    public static Network Read(string path, IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        using Work.Scope scope = Work.Begin(progress, cancellationToken);
        bool hasPrefix = !File.Exists(path) && (path.StartsWith("graph:", StringComparison.Ordinal) || path.StartsWith("graph(", StringComparison.Ordinal));
        var scanner = new Scanner(hasPrefix ? path : $"graph:{path}", "the network");
        scanner.Expect("graph");
        GraphOptions options = GraphOptions.Read(scanner);
        scanner.Expect(":");
        return GraphFile.Read(hasPrefix ? scanner.Text[scanner.Position..].Trim().Trim('"') : path, options);
    }
}
