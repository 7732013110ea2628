using System.Xml.Linq;
using ExactSymId.Tests.Support;

namespace ExactSymId.Tests.Cli;

public sealed class EstimatePlotTests : IDisposable
{
    private readonly TestFiles files = new();

    [Theory]
    [InlineData("process", 8 + 7)]
    [InlineData("measurement", 8 + 8)]
    public void EachRowIsADotBesideTheModelAndEachResidualAnother(string noise, int dots)
    {
        // Under process noise the first row has no residual. The legend adds one dot.
        XDocument picture = Plot("y\n8.02\n3.97\n2.03\n0.98\n0.51\n0.24\n0.14\n0.05\n", "--noise", noise);
        Assert.Equal(dots + 1, picture.Descendants().Count(element => element.Name.LocalName == "ellipse"));
        Assert.Contains("residual of y", Texts(picture));
    }

    [Fact]
    public void AColumnsNameStaysTextAndAFlowIsDrawnAgainstItsTimes()
    {
        XDocument picture = Plot("time,a<b&c\n0,8.02\n1,3.97\n2,2.03\n3,0.98\n4,0.51\n5,0.24\n", "--noise", "measurement", "--continuous");
        Assert.Contains("a<b&c", Texts(picture));
        Assert.Contains("time", Texts(picture));
    }

    [Fact]
    public void DataTooShortForAnyResidualAreStillDrawn() => Assert.Contains("y", Texts(Plot("y\n8.02\n3.97\n", "--noise", "measurement")));

    [Fact]
    public void ADiscoveryDrawsTheEstimateUnderTheGroupThatItFound()
    {
        string[] search = ["discover", TestFiles.InRepository("examples/ring-noisy.csv"), "--features", "poly:2", "--candidate", "D10", "--plot", files.PathOf("found.svg")];
        Assert.Equal(2, Symid.Run(search).Exit);
        Assert.Equal(0, Symid.Run([.. search, "--noise", "measurement"]).Exit);
        Assert.Contains("residual of x4", Texts(XDocument.Load(files.PathOf("found.svg"))));
    }

    public void Dispose() => files.Dispose();

    private static string[] Texts(XDocument picture) => [.. picture.Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value)];

    private XDocument Plot(string data, params string[] options)
    {
        Symid run = Symid.Run(["identify", files.Write("data.csv", data), "--features", "linear", "--plot", files.PathOf("plot.svg"), .. options]);
        Assert.True(run.Exit == 0, run.Error);
        Assert.DoesNotContain("NaN", File.ReadAllText(files.PathOf("plot.svg")), StringComparison.Ordinal);
        return XDocument.Load(files.PathOf("plot.svg"));
    }
}
