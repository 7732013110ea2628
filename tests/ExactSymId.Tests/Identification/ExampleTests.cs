using ExactSymId.Features;
using ExactSymId.Identification;
using ExactSymId.Notation;
using ExactSymId.Systems;
using ExactSymId.Tests.Support;

namespace ExactSymId.Tests.Identification;

public sealed class ExampleTests
{
    [Theory]
    [InlineData("logistic-ring")]
    [InlineData("lorenz96")]
    [InlineData("lorenz63")]
    [InlineData("star")]
    [InlineData("standard-map")]
    [InlineData("kuramoto")]
    public void TheDataComeFromTheModelAndGiveItBack(string name)
    {
        (string modelPath, string dataPath) = (TestFiles.InRepository($"examples/{name}.json"), TestFiles.InRepository($"examples/{name}.csv"));
        string options = File.ReadLines(TestFiles.InRepository("examples/README.md")).Single(line => line.StartsWith($"| `{name}`", StringComparison.Ordinal)).Split('`')[3];
        Assert.Equal(File.ReadAllText(dataPath), Symid.Run(["simulate", "--model", modelPath, .. options.Split(' ')]).Out);

        Model model = ModelFile.Read(modelPath);
        Assert.Equal(model.Equations, Fit.Compute([TrajectoryFile.Read(dataPath)], model.Group, model.Features).Model!.Equations);
    }

    [Theory]
    [InlineData("hopf")]
    [InlineData("mode-interaction")]
    [InlineData("particles")]
    public void AFlowWithALieGroupIsFoundFromItsSamplesAndSavedWithThatGroup(string name)
    {
        Model model = ModelFile.Read(TestFiles.InRepository($"examples/{name}.json"));
        Trajectory samples = TrajectoryFile.Read(TestFiles.InRepository($"examples/{name}.csv"));
        SystemClass cubic = SystemClass.Of(model.Layout, FeatureMap.UpToDegree(model.Dimension, 3), model.SymmetryGroup);
        Model fitted = Fit.Compute([samples], cubic).Model!;
        Assert.Equal(model.Equations, fitted.Equations);
        Assert.Equal(model.SymmetryGroup.ToString(), ModelFile.Parse(ModelFile.ToJson(fitted)).SymmetryGroup.ToString());
    }
}
