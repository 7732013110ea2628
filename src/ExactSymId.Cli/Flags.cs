namespace ExactSymId.Cli;

/// <summary>Spells the settings that the library advises as the flags of the command. See <see cref="SettingNames"/>.</summary>
internal static class Flags
{
    /// <summary>The flag for a setting, with its value if one is advised; null for a setting that the command does not know.</summary>
    public static string? Spell(string setting, object? value) => (FlagFor(setting), value) switch
    {
        (null, _) => null,
        ("--header", false) => "--no-header",
        (string flag, null or true) => flag,
        (string flag, ',') => $"{flag} comma",
        (string flag, '.') => $"{flag} point",
        (string flag, _) => $"{flag} {value}",
    };

    private static string? FlagFor(string setting) => setting switch
    {
        "TrajectoryFormat.Columns" => "--columns",
        "TrajectoryFormat.RunColumn" => "--run-column",
        "TrajectoryFormat.Consecutive" => "--consecutive",
        "TrajectoryFormat.MissingValue" => "--missing",
        "TrajectoryFormat.MatchByPosition" => "--by-position",
        "TrajectoryFormat.Transpose" => "--transpose",
        "TrajectoryFormat.Delimiter" => "--delimiter",
        "TrajectoryFormat.DecimalMark" => "--decimal",
        "TrajectoryFormat.HasHeader" => "--header",
        "TrajectoryFormat.SkipLines" => "--skip",
        "TrajectoryFormat.Encoding" => "--encoding",
        "ClassText.Features" => "--features",
        "ClassText.Ansatz" => "--ansatz",
        "ClassText.Network" => "--network",
        "ClassText.Coupling" => "--coupling",
        "ClassText.NodeDimension" => "--node-dim",
        "ClassText.Inputs" or "TrajectoryFormat.InputCount" => "--inputs",
        "ClassText.Delays" => "--delays",
        "ClassText.IsContinuous" => "--continuous",
        "ThresholdOptions.Trajectories" => "--trajectories",
        "TrajectoryFormat.InputColumns" => "--input-columns",
        "TrajectoryFormat.VelocityColumns" => "--velocity-columns",
        "TrajectoryFormat.TimeColumn" => "--time-column",
        "TrajectoryFormat.Variable" => "--variable",
        "TrajectoryFormat.Axes" => "--axes",
        "FitOptions.Periods" => "--period",
        "EstimateOptions.Noise" => "--noise",
        "EstimateOptions.Precision" => "--precision",
        "SimulationOptions.TimeStep" or "TrajectoryFormat.TimeStep" => "--dt",
        "FitOptions.Tolerance" => "--tolerance",
        "FitOptions.Modulus" or "SimulationOptions.Modulus" => "--modulus",
        "SimulationOptions.Digits" => "--digits",
        "SimulationOptions.Start" => "--start",
        "SimulationOptions.InputValues" => "--input-file",
        "SimulationOptions.Seed" => "--seed",
        "DiscoveryOptions.MaxTests" => "--max-tests",
        "SweepOptions.RetryFailed" => "--retry-failed",
        "dimension" => "--dim",
        "steps" => "--steps",
        "maxIndex" => "--max-index",
        "ToText(details: true)" => "--details",
        "ToJson()" => "--json",
        "SymmetryDiscovery.Among" => "--candidate",
        "Separation.OfFamily" => "'symid separation'",
        "Threshold.Compute with ThresholdOptions.Blocks" => "'symid threshold --blocks'",
        "ModelFile.ToJson" => "'identify --model' or 'simulate --model-out'",
        _ => null,
    };
}
