using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Reports;

/// <summary>
/// Writes the equations of a system, and gives only once those that differ by a renaming of the variables.
/// <para>
/// A permutation g turns equation i into equation g(i) if renaming each variable j to g(j) in the first gives the second.
/// That is checked here term by term, and not taken from the group: a model need not have the symmetry that it names.
/// Coefficients must be equal, so they print alike. Products of checked renamings are renamings too, so each equation that
/// a chain of them reaches from a written one can be left out.
/// </para>
/// </summary>
/// <param name="variables">The names.</param>
/// <param name="equations">For each coordinate, its sums, each with the number of the free parameter that multiplies it, or 0.</param>
internal sealed class EquationList(Variables variables, IReadOnlyList<(int Parameter, Polynomial Sum)>[] equations)
{
    /// <summary>Leaving out fewer equations than this saves less than its explanation takes.</summary>
    private const int FewestLeftOut = 5;

    /// <summary>The most equations of a network that a short report writes.</summary>
    private const int MostOfNetwork = 40;

    /// <summary>The most characters in one of them. The equation of a hub can have thousands of terms.</summary>
    private const int LongestOfNetwork = 1000;

    private readonly SystemLayout layout = variables.Layout;

    /// <summary>Writes the equations and their legend, and returns whether something was left out.</summary>
    /// <param name="page">The report.</param>
    /// <param name="rightSide">The text after the equals sign, for a coordinate.</param>
    /// <param name="renamings">The permutations of the state and the inputs to try; null to write every equation.</param>
    public bool Write(Page page, Func<int, string> rightSide, IReadOnlyList<SparsePermutation>? renamings)
    {
        bool inFull = renamings is null;

        // Equations with functions are all written, since a renaming would have to reach into their arguments.
        List<List<int>> families = AlikeEquations(layout.Functions.Count == 0 ? renamings ?? [] : []);
        bool folds = equations.Length - families.Count >= FewestLeftOut;
        if (!folds)
        {
            families = AlikeEquations([]);
        }

        bool mayCut = !inFull && variables.Nodes is not null;
        List<List<int>> shown = mayCut ? [.. families.Take(MostOfNetwork)] : families;
        bool wasCut = shown.Count < families.Count;
        foreach (List<int> family in shown)
        {
            string line = $"{variables.LeftSide(family[0])} = {rightSide(family[0])}";
            bool isTooLong = mayCut && line.Length > LongestOfNetwork;
            wasCut |= isTooLong;
            page.Line(isTooLong ? line[..line.LastIndexOf(' ', LongestOfNetwork)] + " ..." : line);
            if (family.Count > 1)
            {
                string others = families.Count == 1 ? "the others" : Wording.Listed([.. family.Skip(1).Order().Select(variables.LeftSide)]);
                page.Line($"  and likewise for {others}.");
            }
        }

        if (shown.Count < families.Count)
        {
            page.Line($"... and {Wording.Count(equations.Length - shown.Sum(family => family.Count), "more equation")}.");
        }

        if (shown.Find(family => family.Count > 1) is { } folded)
        {
            page.Line($"Likewise means the same equation, with its variables renamed by a symmetry. {Example(folded, renamings!)}");
        }

        page.Line(variables.Legend);
        if (variables.NodeLegend(inFull) is { } nodes)
        {
            page.Line(nodes);
        }

        return folds || wasCut;
    }

    /// <summary>The new number of a variable. An earlier state is renamed as the present one is.</summary>
    private int Renamed(int variable, SparsePermutation renaming) =>
        layout.VariableAt(renaming[layout.ColumnOf(variable)], layout.DelayOf(variable));

    private Polynomial Renamed(Polynomial sum, SparsePermutation renaming) => new(sum.Terms.Select(term =>
    {
        // A sine may change its sign when its frequency is put in the usual form.
        (Monomial renamed, int sign) = term.Monomial.Renamed(variable => Renamed(variable, renaming));
        return (renamed, (Cyclotomic)sign * term.Coefficient);
    }));

    /// <summary>The coordinates, sorted into families whose equations are all renamings of the first.</summary>
    private List<List<int>> AlikeEquations(IReadOnlyList<SparsePermutation> renamings)
    {
        // A large network has thousands of generators, and each moves few coordinates.
        ILookup<int, SparsePermutation> moving = renamings
            .SelectMany(renaming => renaming.MovedPoints.ToArray(), (renaming, column) => (Renaming: renaming, Column: column))
            .ToLookup(move => move.Column, move => move.Renaming);

        List<List<int>> families = [];
        HashSet<int> reached = [];
        foreach (int first in Enumerable.Range(0, equations.Length).Where(reached.Add))
        {
            List<int> family = [first];
            for (int next = 0; next < family.Count; next++)
            {
                Work.Checkpoint();
                foreach (SparsePermutation renaming in moving[family[next]])
                {
                    int image = renaming[family[next]];
                    if (!reached.Contains(image) && Carries(renaming, family[next]))
                    {
                        reached.Add(image);
                        family.Add(image);
                    }
                }
            }

            families.Add(family);
        }

        return families;
    }

    /// <summary>Whether a renaming turns the equation of a coordinate into that of its image.</summary>
    private bool Carries(SparsePermutation renaming, int coordinate) =>
        equations[coordinate].Select(part => (part.Parameter, Renamed(part.Sum, renaming))).SequenceEqual(equations[renaming[coordinate]]);

    /// <summary>A sentence that gets the second equation of a family from the first.</summary>
    private string Example(List<int> family, IReadOnlyList<SparsePermutation> renamings)
    {
        (int written, int leftOut) = (family[0], family[1]);
        SparsePermutation renaming = renamings.First(each => each[written] == leftOut && Carries(each, written));

        IEnumerable<int> used = equations[written].SelectMany(part => part.Sum.Terms).SelectMany(term => term.Monomial.DistinctVariables());
        IEnumerable<int> moved = used.Append(written).Distinct().Order().Where(variable => Renamed(variable, renaming) != variable);
        List<string> changes = [.. moved.Select(variable => $"{variables.Name(variable)} -> {variables.Name(Renamed(variable, renaming))}")];
        return $"For {variables.LeftSide(leftOut)}: {Wording.Listed(changes)}.";
    }
}
