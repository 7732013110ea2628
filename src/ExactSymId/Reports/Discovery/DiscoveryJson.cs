using System.Text.Json;
using ExactSymId.Discovery;
using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Identification;

namespace ExactSymId.Reports;

/// <summary>A discovery as JSON. Candidates are numbered from 1.</summary>
internal sealed class DiscoveryJson(Utf8JsonWriter json, SymmetryDiscovery result)
{
    /// <summary>The fields order, name and generators, and index if there is an ambient group. A Lie group has lieDimension and lieGenerators too.</summary>
    public static void WriteGroup(Utf8JsonWriter json, SymmetryGroup? group, FiniteGroup? ambient, bool findName = true)
    {
        if (group is null)
        {
            json.WriteNull("order");
            json.WriteNull("generators");
            return;
        }

        json.Order(group);
        if (group is not FiniteGroup finite)
        {
            json.WriteString("name", ((LieGroup)group).Name);
            json.Strings("generators", group.Generators);
            json.Strings("lieGenerators", group.LieGenerators);
            return;
        }

        json.WriteString("name", findName ? GroupNames.Find(finite) : null);
        json.Strings("generators", finite.Generators);
        if (ambient is not null)
        {
            json.Integer("index", ambient.Order / finite.Order);
        }
    }

    public void Write()
    {
        json.Word("status", result.Status);
        json.Word("reason", result.Outcome);
        json.WriteString("standing", result.Standing.Word());
        json.OptionalNumber("errorProbability", result.ErrorProbability);
        json.WriteBoolean("partial", result.Outcome == DiscoveryOutcome.CutShort);
        json.WriteBoolean("exact", result.IsExact);
        json.Word("method", result.SampleSize is null ? DiscoveryMethod.Joint : DiscoveryMethod.Paper);
        json.WriteNumber("steps", result.Steps);
        json.WriteNumber("tests", result.Tests);
        WriteAnswer();
        json.Integer("dimension", result.Fit?.Dimension);
        json.Strings("names", result.Data.Names);
        FitJson.WriteModel(json, result.Fit?.Model);
        if (result.Fit is { } fit)
        {
            UnknownsReport.Write(json, fit);
        }

        WriteOptionalGroup("indistinguishable", result.Indistinguishable, ambient: null);
        WriteOptionalGroup("largestOutsideBound", result.LargestOutsideBound, result.Ambient);
        WriteCandidates();
        WriteRivals();
        WriteSampling();
        WriteAdvice();
        if (result.Rounding is { } rounding)
        {
            FitJson.WriteRounding(json, rounding);
            json.WriteBoolean("nearSymmetry", result.MetNearSymmetry);
            json.OptionalNumber("refutedUpTo", result.CoefficientLimit);
        }

        json.Strings("notes", result.Notes);
    }

    private void WriteAnswer()
    {
        if (result.Algebra is { } algebra)
        {
            new AlgebraReport(result, algebra).WriteGroup(json);
            return;
        }

        WriteGroup(json, result.Symmetry, result.Ambient);
        if (result is { Question.Ambient: LieGroup, Candidates.Count: 0 })
        {
            json.WriteNull("lieDimension");
            json.WriteNull("lieGenerators");
        }
    }

    private void WriteVerdict(GroupVerdict verdict)
    {
        json.Word("status", verdict.Status);
        if (verdict.Status == FitStatus.Undecided)
        {
            json.WriteNull("feasible");
        }
        else
        {
            json.WriteBoolean("feasible", verdict.Status != FitStatus.Infeasible);
        }

        json.Integer("dimension", verdict.Dimension);
        json.WriteNumber("parameters", verdict.Parameters);
        if (!verdict.HasSystems)
        {
            json.WriteBoolean("hasSystems", false);
        }

        json.OptionalNumber("misfit", verdict.Misfit);
        WriteGroup(json, verdict.Symmetry, result.Ambient);
    }

    private void WriteCandidates() => json.Objects("candidates", Enumerable.Range(0, result.Candidates.Count), index =>
    {
        GroupVerdict verdict = result.Candidates[index];
        json.WriteString("group", result.CandidateName(index));
        WriteVerdict(verdict);
        json.OptionalNumber("sameSystemsAs", verdict.SameSystemsAs + 1);
        if (verdict.SampleGenerates is bool generates)
        {
            json.WriteBoolean("sampleGenerates", generates);
        }
    });

    private void WriteRivals()
    {
        json.Objects("rivals", result.Rivals, rival =>
        {
            WriteVerdict(rival);
            FitJson.WriteModel(json, rival.Status == FitStatus.Unique ? rival.ToFit().Model : null);
            if (rival.Status == FitStatus.Unique)
            {
                UnknownsReport.Write(json, rival.ToFit());
            }
        });
        if (result.Parting is { } parting)
        {
            json.Integer("stepsToPart", parting.Steps);
            json.WriteNumber("rivalsCompared", parting.Compared);
            WriteOptionalGroup("join", parting.JoinedSymmetry, result.Ambient);
        }
    }

    /// <summary>The fields of the paper's method.</summary>
    private void WriteSampling()
    {
        if (result.SampleSize is long size)
        {
            json.WriteNumber("sampleSize", size);
            json.OptionalNumber("delta", result.Question.Options.Delta);
        }

        if (result.AcceptedGroup is { } verdict)
        {
            json.Integer("draws", result.Draws);
            json.WriteNumber("accepted", result.Accepted.Count);
            json.Object("acceptedGroup", _ => WriteVerdict(verdict));
        }
    }

    private void WriteAdvice()
    {
        if ((result.Shortfall ?? result.Fit?.Shortfall) is { } shortfall)
        {
            FitJson.WriteShortfall(json, shortfall);
        }

        if (result.Degeneracy is { } degeneracy)
        {
            json.Object("degeneracy", _ =>
            {
                json.WriteNumber("dimension", degeneracy.Dimension);
                json.WriteNumber("genericDimension", degeneracy.GenericDimension);
            });
        }

        if (result.Outcome == DiscoveryOutcome.NotIdentified)
        {
            json.WriteBoolean("ambientFits", result.AmbientFits);
        }

        if (result.Outcome == DiscoveryOutcome.NeedsBound)
        {
            json.Integer("suggestedMaxIndex", result.SuggestedIndex);
        }
    }

    private void WriteOptionalGroup(string name, SymmetryGroup? group, FiniteGroup? ambient)
    {
        if (group is not null)
        {
            json.Object(name, _ => WriteGroup(json, group, ambient));
        }
    }
}
