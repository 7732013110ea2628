using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Reports;
using ExactSymId.Systems;
using static ExactSymId.Reports.Wording;

namespace ExactSymId.Thresholds;

public sealed partial class Threshold
{
    private string StandingInWords => Standing switch
    {
        Standing.Probable => $"probable, error at most 2^{ErrorBoundLog2}",
        Standing.Bounded => $"bounded: {WhyBounded ?? "closing the gap is past the limit of work"}",
        _ => Standing.Word(),
    };

    /// <summary>The answer and what it means, for people. The blocks are listed if they were computed.</summary>
    /// <param name="details">Whether to add the sizes of the problem, and why the answer holds.</param>
    public string ToText(bool details = false)
    {
        var page = new Page();
        page.Line(ToString());
        page.Line(Meaning());
        WriteEnoughTrajectories(page);
        WriteBottleneck(page);
        WriteSaving(page);
        if (details)
        {
            WriteReasons(page);
        }

        if (Blocks is not null)
        {
            BlockTable.Write(page, this);
        }

        page.Notes(ClassDescription.Notes(Class));
        return (details ? page : page.OfferDetails("the reasons")).ToString();
    }

    /// <summary>One JSON object on one line.</summary>
    public string ToJson() => ProblemJson.Line(WriteFields);

    /// <summary>The answer for LaTeX's mathematics mode, which needs amsmath. Notes follow it as comments.</summary>
    public string ToLatex()
    {
        string claim = Standing != Standing.Bounded ? $"T = {(IsInfinite ? @"\infty" : Steps)}"
            : UpperBound is null ? $@"T \geq {LowerBound}"
            : $@"{LowerBound} \leq T \leq {UpperBound}";
        string standing = Standing == Standing.Probable ? $"probable, error at most $2^{{{ErrorBoundLog2}}}$" : Standing.Word();
        return new Page().Line($@"{claim} \quad \text{{({standing})}}").LatexComments(ClassDescription.Notes(Class)).ToString();
    }

    /// <summary>A line such as "T = 4 (proved)".</summary>
    public override string ToString()
    {
        string claim = Standing != Standing.Bounded ? $"T = {(IsInfinite ? "infinite" : Steps)}"
            : UpperBound is null ? $"T >= {LowerBound}"
            : $"T >= {LowerBound} and T <= {UpperBound}";
        return $"{claim} ({StandingInWords})";
    }

    /// <summary>The fields of <see cref="ToJson"/>, which the result of a sweep has too.</summary>
    internal void WriteFields(Utf8JsonWriter json)
    {
        if (IsInfinite)
        {
            json.WriteString("threshold", "infinite");
        }
        else
        {
            json.Integer("threshold", Steps);
        }

        json.WriteString("status", Standing.Word());
        json.OptionalNumber("errorBoundLog2", ErrorBoundLog2);
        if (Standing == Standing.Bounded)
        {
            json.Integer("lowerBound", LowerBound);
            json.Integer("upperBound", UpperBound);
        }

        json.WriteString("method", UsedOrbitFormula ? "orbits" : "rank");
        json.WriteNumber("dim", Class.Dimension);
        ClassDescription.WriteSizes(json, Class, Parameters);
        WriteOptionalFields(json);
        if (Blocks is not null)
        {
            json.Integer("representationBound", RepresentationBound);
            json.Objects("blocks", Blocks, block => BlockTable.WriteFields(json, block));
        }

        json.OptionalNotes(ClassDescription.Notes(Class));
    }

    /// <summary>The fields that only some kinds of class have.</summary>
    private void WriteOptionalFields(Utf8JsonWriter json)
    {
        if (Trajectories > 1)
        {
            json.WriteNumber("trajectories", Trajectories);
        }

        if (WithEnoughTrajectories is { } enough)
        {
            json.Object("enough", _ =>
            {
                json.WriteNumber("trajectories", enough.Trajectories);
                json.Integer("steps", enough.UpperBound);
            });
        }

        if (Class is NetworkClass network && BottleneckCoordinate is int coordinate && network.Coupling != Coupling.Identical)
        {
            json.WriteString("bottleneck", network.Network.Names[coordinate / network.NodeDimension]);
        }

        if (Class is NetworkClass { WithoutSymmetry: { } size })
        {
            json.Object("withoutSymmetry", _ =>
            {
                json.Integer("parameters", size.Parameters);
                json.Integer("lowerBound", StepsForRows(size));
            });
        }
    }

    private string Meaning()
    {
        string generic = Class.Layout.Inputs > 0 ? "for almost every system, start and input" : "for almost every system and start";
        string data = Trajectories == 1 ? "One trajectory" : $"{Trajectories} trajectories";
        if (IsInfinite)
        {
            return Trajectories == 1
                ? "No single trajectory, however long, determines a typical system of this kind."
                : $"No {data}, however long, determine a typical system of this kind.";
        }

        string determine = Trajectories == 1 ? "determines" : "determine";
        string noShorter = Class.Layout.IsContinuous ? "Fewer times do not." : Trajectories == 1 ? "No shorter one does." : "No shorter ones do.";
        return Steps switch
        {
            null => $"T is the least number of steps of {data.ToLowerInvariant()} that determine the system, {generic}.",
            { IsZero: true } => "There is only one system of this kind, so no data are needed.",
            BigInteger steps => $"{data} {Length(steps)} {determine} the system, {generic}. {noShorter}",
        };
    }

    /// <summary>Words for the length of a trajectory. A step needs the states before it too.</summary>
    private string Length(BigInteger steps) => Class.Layout.IsContinuous
        ? $"with the state and its velocity seen at {Count(steps, "time")}"
        : $"of {Count(steps, "step")} ({Count(steps + 1 + Class.Layout.Delays, "state")})";

    private void WriteEnoughTrajectories(Page page)
    {
        if (WithEnoughTrajectories is { UpperBound: BigInteger steps } enough)
        {
            page.Line($"{enough.Trajectories} trajectories from different starts, each {Length(steps)}, do (proved).");
        }
    }

    /// <summary>With identical coupling all nodes share the parameters, so none is slower than another.</summary>
    private void WriteBottleneck(Page page)
    {
        if (Class is not NetworkClass { Coupling: not Coupling.Identical } network || BottleneckCoordinate is not int coordinate)
        {
            return;
        }

        ParameterBlock block = Class.Basis.Blocks.First(each => each.Copies[0].Coordinates[0] == coordinate);
        int alike = block.Copies[0].Coordinates.DistinctBy(each => each / network.NodeDimension).Count() - 1;
        string others = alike == 0 ? "" : $", which it shares with {Count(alike, "like node")}";
        page.Line($"The bottleneck is {Class.Describe(coordinate)}, with {Count(block.Width, "parameter")}{others}.");
    }

    private void WriteSaving(Page page)
    {
        if (Class.WithoutSymmetry is not { } size)
        {
            return;
        }

        if (Class.IsPlain && Trajectories == 1)
        {
            page.Line($"Without symmetry, T would be {Number(size.LongestEquation)}.");
        }
        else if (size.Parameters > Parameters)
        {
            page.Line($"Without the symmetry, {ClassDescription.SizeOfGroup(Class)}, there would be {Count(size.Parameters, "parameter")} "
                + $"in place of {Number(Parameters)}, and T would be at least {Number(StepsForRows(size))}.");
        }
        else if (Class is NetworkClass)
        {
            page.Line("Symmetry saves nothing here: it ties no two coefficients together.");
        }
    }

    private BigInteger StepsForRows(UnconstrainedSize size) => (size.LongestEquation + Trajectories - 1) / Trajectories;

    private void WriteReasons(Page page)
    {
        page.Line(ClassDescription.Sizes(Class, Parameters));
        if (UpperBound is BigInteger enough)
        {
            page.Line($"{Count(enough, "step")} {(enough.IsOne ? "suffices" : "suffice")}: {WhyEnough}.");
        }

        if (WhyNotFewer is { } reason)
        {
            page.Line(IsInfinite ? $"No number of steps suffices: {reason}." : $"Fewer than {LowerBound} do not: {reason}.");
        }
    }
}

public sealed partial class IsotypicBlock
{
    /// <summary>The dimension, the two multiplicities and the ranks, on one line. A rank marked * is probable, and + a lower bound.</summary>
    public override string ToString() =>
        $"Dimension {Dimension}: {StateMultiplicity} in the state, {FeatureMultiplicity} in the features, ranks {BlockTable.Ranks(this)}";
}
