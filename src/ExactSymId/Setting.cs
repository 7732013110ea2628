namespace ExactSymId;

/// <summary>
/// Something that a message may advise the caller to set or to call. Put it in an interpolated string, alone or with a value:
/// <c>$"Give {Setting.Columns.To("2-4")}."</c>. <see cref="SettingNames"/> decides how it is spelled.
/// </summary>
/// <param name="Name">What the library calls it. Programs look their own spelling up by this, so it must not change.</param>
internal sealed record Setting(string Name)
{
    public static readonly Setting Columns = new("TrajectoryFormat.Columns");
    public static readonly Setting RunColumn = new("TrajectoryFormat.RunColumn");
    public static readonly Setting Consecutive = new("TrajectoryFormat.Consecutive");
    public static readonly Setting MissingValue = new("TrajectoryFormat.MissingValue");
    public static readonly Setting MatchByPosition = new("TrajectoryFormat.MatchByPosition");
    public static readonly Setting Transpose = new("TrajectoryFormat.Transpose");
    public static readonly Setting Delimiter = new("TrajectoryFormat.Delimiter");
    public static readonly Setting DecimalMark = new("TrajectoryFormat.DecimalMark");
    public static readonly Setting HasHeader = new("TrajectoryFormat.HasHeader");
    public static readonly Setting SkipLines = new("TrajectoryFormat.SkipLines");
    public static readonly Setting Encoding = new("TrajectoryFormat.Encoding");
    public static readonly Setting Features = new("ClassText.Features");
    public static readonly Setting Ansatz = new("ClassText.Ansatz");
    public static readonly Setting Network = new("ClassText.Network");
    public static readonly Setting Coupling = new("ClassText.Coupling");
    public static readonly Setting NodeDimension = new("ClassText.NodeDimension");
    public static readonly Setting Inputs = new("ClassText.Inputs");
    public static readonly Setting Delays = new("ClassText.Delays");
    public static readonly Setting Continuous = new("ClassText.IsContinuous");
    public static readonly Setting Trajectories = new("ThresholdOptions.Trajectories");
    public static readonly Setting InputColumns = new("TrajectoryFormat.InputColumns");
    public static readonly Setting InputCount = new("TrajectoryFormat.InputCount");
    public static readonly Setting VelocityColumns = new("TrajectoryFormat.VelocityColumns");
    public static readonly Setting TimeColumn = new("TrajectoryFormat.TimeColumn");
    public static readonly Setting Variable = new("TrajectoryFormat.Variable");
    public static readonly Setting Axes = new("TrajectoryFormat.Axes");
    public static readonly Setting Periods = new("FitOptions.Periods");
    public static readonly Setting Noise = new("EstimateOptions.Noise");
    public static readonly Setting Precision = new("EstimateOptions.Precision");
    public static readonly Setting SampleStep = new("TrajectoryFormat.TimeStep");
    public static readonly Setting TimeStep = new("SimulationOptions.TimeStep");

    public static readonly Setting Tolerance = new("FitOptions.Tolerance");
    public static readonly Setting Digits = new("SimulationOptions.Digits");
    public static readonly Setting Start = new("SimulationOptions.Start");
    public static readonly Setting InputValues = new("SimulationOptions.InputValues");
    public static readonly Setting Seed = new("SimulationOptions.Seed");
    public static readonly Setting MaxTests = new("DiscoveryOptions.MaxTests");
    public static readonly Setting RetryFailed = new("SweepOptions.RetryFailed");
    public static readonly Setting FitModulus = new("FitOptions.Modulus");
    public static readonly Setting SimulationModulus = new("SimulationOptions.Modulus");
    public static readonly Setting Dimension = new("dimension");
    public static readonly Setting Steps = new("steps");
    public static readonly Setting MaxIndex = new("maxIndex");
    public static readonly Setting Details = new("ToText(details: true)");
    public static readonly Setting Json = new("ToJson()");
    public static readonly Setting Candidates = new("SymmetryDiscovery.Among");
    public static readonly Setting Separation = new("Separation.OfFamily");
    public static readonly Setting ThresholdBlocks = new("Threshold.Compute with ThresholdOptions.Blocks");
    public static readonly Setting SaveModel = new("ModelFile.ToJson");

    /// <summary>The setting with a value, as in <c>TrajectoryFormat.SkipLines = 2</c>.</summary>
    public string To(object value) => SettingNames.Spell(Name, value) ?? $"{Name} = {Literal(value)}";

    /// <summary>The setting alone.</summary>
    public override string ToString() => SettingNames.Spell(Name, null) ?? Name;

    private static string Literal(object value) => value switch
    {
        bool isOn => isOn ? "true" : "false",
        char character => $"'{character}'",
        string text => $"\"{text}\"",
        _ => $"{value}",
    };
}
