using System.Text.Json;
using ExactSymId.Discovery;
using ExactSymId.Groups;
using ExactSymId.Identification;

namespace ExactSymId.Cli.Commands;

/// <summary>A discovery as JSON.</summary>
internal static class DiscoverJson
{
    public static void Write(Utf8JsonWriter json, SymmetryDiscovery result, DiscoverRequest request)
    {
        json.WriteString("status", Word(result.Status));
        json.WriteString("reason", Word(result.Outcome));
        json.WriteString("standing", result.Standing.Word());
        Optional(json, "errorProbability", result.ErrorProbability);
        json.WriteBoolean("partial", result.Outcome == DiscoveryOutcome.CutShort);
        json.WriteBoolean("exact", result.IsExact);
        json.WriteString("method", Word(request.Options.Method));
        json.WriteNumber("steps", result.Steps);
        json.WriteNumber("tests", result.Tests);
        WriteGroup(json, result.Group, request.Ambient);
        json.WriteInteger("dimension", result.Fit?.Dimension);
        json.WriteArray("names", request.Data.Trajectories[0].Names, json.WriteStringValue);
        IdentifyJson.WriteModel(json, result.Fit?.Model);
        Optional(json, "indistinguishable", result.Indistinguishable, null);
        Optional(json, "largestOutsideBound", result.LargestOutsideBound, request.Ambient);
        WriteCandidates(json, result, request);
        WriteRivals(json, result, request);
        WritePaper(json, result, request);
        if ((result.Shortfall ?? result.Fit?.Shortfall) is { } shortfall)
        {
            IdentifyJson.WriteShortfall(json, shortfall);
        }

        if (result.Degeneracy is { } degeneracy)
        {
            json.WriteStartObject("degeneracy");
            json.WriteNumber("dimension", degeneracy.Dimension);
            json.WriteNumber("genericDimension", degeneracy.GenericDimension);
            json.WriteEndObject();
        }

        if (result.Outcome == DiscoveryOutcome.NeedsBound)
        {
            json.WriteInteger("suggestedMaxIndex", result.SuggestedIndex);
        }

        if (result.Rounding is { } rounding)
        {
            IdentifyJson.WriteRounding(json, rounding);
            json.WriteBoolean("nearSymmetry", result.MetNearSymmetry);
            Optional(json, "refutedUpTo", result.CoefficientLimit);
        }

        json.WriteArray("notes", request.Data.Notes, json.WriteStringValue);
    }

    public static void WriteInterrupted(Utf8JsonWriter json, FiniteGroup? largest)
    {
        json.WriteString("status", Word(DiscoveryStatus.Ambiguous));
        json.WriteString("reason", "interrupted");
        json.WriteString("standing", Standing.Bounded.Word());
        json.WriteBoolean("partial", true);
        WriteGroup(json, largest, null, named: false);
        json.WriteNull("equations");
    }

    private static string Word<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    private static void WriteGroup(Utf8JsonWriter json, FiniteGroup? group, FiniteGroup? ambient, bool named = true)
    {
        if (group is null)
        {
            json.WriteNull("order");
            json.WriteNull("generators");
            return;
        }

        json.WriteOrder(group.Order);
        json.WriteString("name", named ? GroupNames.Find(group) : null);
        json.WriteArray("generators", group.Generators, generator => json.WriteStringValue(generator.ToString()));
        if (ambient is not null)
        {
            json.WriteInteger("index", ambient.Order / group.Order);
        }
    }

    private static void WriteVerdict(Utf8JsonWriter json, GroupVerdict verdict, FiniteGroup? ambient)
    {
        json.WriteString("status", verdict.Status.Word());
        if (verdict.Status == FitStatus.Undecided)
        {
            json.WriteNull("feasible");
        }
        else
        {
            json.WriteBoolean("feasible", verdict.Status != FitStatus.Infeasible);
        }

        json.WriteInteger("dimension", verdict.Dimension);
        json.WriteNumber("parameters", verdict.Parameters);
        Optional(json, "misfit", verdict.Misfit);
        WriteGroup(json, verdict.Group, ambient);
    }

    private static void WriteCandidates(Utf8JsonWriter json, SymmetryDiscovery result, DiscoverRequest request) =>
        json.WriteObjects("candidates", result.Candidates.Zip(request.Candidates), candidate =>
        {
            json.WriteString("group", candidate.Second);
            WriteVerdict(json, candidate.First, request.Ambient);
            Optional(json, "sameSystemsAs", candidate.First.SameSystemsAs + 1);
            if (candidate.First.SampleGenerates is bool generates)
            {
                json.WriteBoolean("sampleGenerates", generates);
            }
        });

    private static void WriteRivals(Utf8JsonWriter json, SymmetryDiscovery result, DiscoverRequest request)
    {
        json.WriteObjects("rivals", result.Rivals, rival =>
        {
            WriteVerdict(json, rival, request.Ambient);
            IdentifyJson.WriteModel(json, rival.Status == FitStatus.Unique ? rival.ToFit().Model : null);
        });
        if (result.Parting is { } parting)
        {
            json.WriteInteger("stepsToPart", parting.Steps);
            json.WriteNumber("rivalsCompared", parting.Compared);
            Optional(json, "join", parting.Join, request.Ambient);
        }
    }

    private static void WritePaper(Utf8JsonWriter json, SymmetryDiscovery result, DiscoverRequest request)
    {
        if (result.SampleSize is long size)
        {
            json.WriteNumber("sampleSize", size);
            json.WriteNumber("delta", request.Options.Delta);
        }

        if (result.AcceptedGroup is { } verdict)
        {
            json.WriteInteger("draws", result.Draws);
            json.WriteNumber("accepted", result.Accepted.Count);
            json.WriteStartObject("acceptedGroup");
            WriteVerdict(json, verdict, request.Ambient);
            json.WriteEndObject();
        }
    }

    private static void Optional(Utf8JsonWriter json, string name, double? value)
    {
        if (value is double number && double.IsFinite(number))
        {
            json.WriteNumber(name, number);
        }
    }

    private static void Optional(Utf8JsonWriter json, string name, FiniteGroup? group, FiniteGroup? ambient)
    {
        if (group is not null)
        {
            json.WriteStartObject(name);
            WriteGroup(json, group, ambient);
            json.WriteEndObject();
        }
    }
}
