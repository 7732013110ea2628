namespace ExactSymId.Benchmarks;

/// <summary>A temporary folder for the files of one measurement.</summary>
internal sealed class ScratchFolder : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("symid-benchmark-");

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public string WriteEdges(IEnumerable<(int From, int To)> edges)
    {
        File.WriteAllLines(PathOf("network.edges"), edges.Select(edge => $"{edge.From + 1} {edge.To + 1}"));
        return PathOf("network.edges");
    }

    public void Dispose() => folder.Delete(recursive: true);
}
