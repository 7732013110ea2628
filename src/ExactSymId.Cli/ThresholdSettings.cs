using System.CommandLine;
using ExactSymId.Thresholds;

namespace ExactSymId.Cli;

/// <summary>The options that say how a threshold is computed.</summary>
internal sealed class ThresholdSettings
{
    private readonly Option<string> method = CommonOptions.Choice("--method", "auto takes the orbit formula where it applies; rank never does.", "auto", "rank");
    private readonly Option<bool> blocks = new("--blocks") { Description = "Also give the multiplicities and ranks of each irreducible in the state." };
    private readonly Option<int?> trajectories = new("--trajectories") { Description = "Count the steps of each of so many trajectories.", HelpName = "N" };
    private readonly Option<int> error = CommonOptions.ErrorBound();
    private readonly Option<ulong> seed = CommonOptions.Seed();

    public ThresholdSettings(Command command) => command.AddOptions(trajectories, method, blocks, error, seed);

    public ThresholdOptions Read(ParseResult parsed, bool needBlocks = false) => new()
    {
        Method = parsed.GetValue(method) == "rank" ? ThresholdMethod.Rank : ThresholdMethod.Auto,
        Blocks = parsed.GetValue(blocks) || needBlocks,
        Trajectories = parsed.GetValue(trajectories) ?? 1,
        Seed = parsed.GetValue(seed),
        ErrorBoundLog2 = parsed.GetValue(error),
    };
}
