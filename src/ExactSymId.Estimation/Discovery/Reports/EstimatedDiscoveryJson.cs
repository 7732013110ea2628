using System.Text.Json;
using ExactSymId.Discovery;
using ExactSymId.Equivariance;
using ExactSymId.Groups;
using ExactSymId.Identification;
using ExactSymId.Reports;

namespace ExactSymId.Estimation;

/// <summary>A discovery from noisy data as JSON, with the fields of an exact one and those of an estimate. Candidates are numbered from 1.</summary>
internal sealed class EstimatedDiscoveryJson(Utf8JsonWriter json, EstimatedDiscovery result)
{
    public void Write()
    {
        Observations data = result.Task.Estimator.Data;
        json.Word("status", result.Status);
        json.Word("reason", result.Outcome);
        json.WriteString("standing", result.Standing.Word());
        json.WriteBoolean("partial", result.Outcome == DiscoveryOutcome.CutShort);
        json.WriteBoolean("exact", false);
        json.Word("method", DiscoveryMethod.Joint);
        json.WriteNumber("steps", data.StepCount);
        WriteAnswer();
        WriteTests();
        WriteOtherGroups();

        json.Integer("dimension", result.Estimate?.Dimension);
        json.Strings("names", data.Trajectories[0].Names.Take(data.Dimension));
        if (result.Estimate is { } estimate)
        {
            EstimateJson.WriteSystem(json, estimate);
            EstimateJson.WriteCircumstances(json, estimate);
        }
        else
        {
            json.WriteNull("equations");
            json.Word("noiseKind", result.Task.Noise.Noise);
        }

        EstimateJson.WriteDoubts(json, result.Warnings, result.Assumptions);
        json.Strings("notes", result.Notes);
    }

    private void WriteAnswer()
    {
        if (result.Algebra is { } algebra)
        {
            json.WriteString("order", algebra.Dimension == 0 ? "1" : "infinite");
            json.WriteNull("name");
            json.Strings<string>("generators", []);
            json.WriteNumber("lieDimension", algebra.Dimension);
            json.Strings("lieGenerators", algebra.Generators.Select(matrix => DiscoveryWording.Matrix(matrix, (i, j) => $"{matrix[i][j]:R}")));
            json.Array("lieGeneratorErrors", algebra.StandardErrors, matrix => json.Array(null, matrix, row => json.Array(null, row, json.WriteNumberValue)));
        }
        else
        {
            WriteGroup(result.Best?.Symmetry);
        }

        if (result.Indistinguishable is { } larger)
        {
            json.Object("indistinguishable", _ => DiscoveryJson.WriteGroup(json, larger, ambient: null));
        }
    }

    private void WriteTests()
    {
        json.RealOrNull("pValue", result.PValue);
        json.WriteNumber("constraints", result.Constraints);
        json.Integer("untestedConstraints", result.UntestedConstraints);
        json.RealOrNull("hiddenBreak", result.HiddenBreak);
        json.WriteNumber("delta", result.Task.Options.Delta);
        json.WriteNumber("level", result.Level);
        json.WriteNumber("tests", result.Finding.Tests);
        json.WriteBoolean("exhaustive", result.Finding.IsExhaustive);
        json.WriteString("testedAgainst", result.Finding.Reference is null ? null : DiscoveryWording.TestsAgainstEverything(result) ? "noSymmetry" : "eachOther");
    }

    private void WriteOtherGroups()
    {
        json.Objects("candidates", result.Candidates.Index(), entry =>
        {
            json.WriteString("group", DiscoveryWording.CandidateName(result, entry.Index));
            WriteVerdict(entry.Item);
            json.OptionalNumber("sameSystemsAs", result.SameSystemsAs[entry.Index] + 1);
        });
        json.Objects("rivals", result.Rivals, WriteVerdict);
        json.Objects("outdone", result.Finding.Outdone, WriteVerdict);
        if (result.Algebra is not { } algebra)
        {
            json.Objects("tested", result.Finding.Tested, WriteVerdict);
            return;
        }

        json.Objects("tested", algebra.Rejected.Append((algebra.Dimension, algebra.PValue)), test =>
        {
            json.WriteNumber("lieDimension", test.Dimension);
            json.WriteBoolean("feasible", test.Dimension == algebra.Dimension);
            json.WriteNumber("pValue", test.PValue);
        });
    }

    private void WriteVerdict(TestedGroup verdict)
    {
        int? free = verdict.IsRejected ? null : verdict.Restriction?.FreeCount;
        json.Word("status", verdict.IsRejected ? FitStatus.Infeasible : free == 0 ? FitStatus.Unique : FitStatus.Underdetermined);
        json.WriteBoolean("feasible", !verdict.IsRejected);
        json.RealOrNull("pValue", verdict.PValue);
        json.WriteNumber("constraints", verdict.Constraints);
        json.Integer("dimension", free);
        json.WriteNumber("parameters", verdict.Parameters);
        if (verdict.Basis is null)
        {
            json.WriteBoolean("hasSystems", false);
        }

        WriteGroup(verdict.Symmetry);
    }

    private void WriteGroup(SymmetryGroup? group) => DiscoveryJson.WriteGroup(json, group, result.Ambient as FiniteGroup);
}
