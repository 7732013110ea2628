using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;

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

    /// <summary>The most variables that a sentence lists.</summary>
    private const int MostListed = 10;

    /// <summary>Writes the equations and their legend, and returns whether some were left out.</summary>
    /// <param name="page">The report.</param>
    /// <param name="rightSide">The text after the equals sign, for a coordinate.</param>
    /// <param name="symmetries">The group whose permutations are tried as renamings; null to write every equation.</param>
    public bool Write(Page page, Func<int, string> rightSide, FiniteGroup? symmetries)
    {
        void WriteEquation(int coordinate) => page.Line($"{variables.LeftSide(coordinate)} = {rightSide(coordinate)}");

        Permutation[] renamings = [.. symmetries?.Generators.Select(generator => generator.AsPermutation()).OfType<Permutation>() ?? []];
        List<List<int>> families = AlikeEquations(renamings);
        bool leavesSomeOut = equations.Length - families.Count >= FewestLeftOut;
        if (leavesSomeOut)
        {
            foreach (List<int> family in families)
            {
                WriteEquation(family[0]);
                if (family.Count > 1)
                {
                    string others = families.Count == 1 ? "the others" : Listed([.. family.Skip(1).Order().Select(variables.LeftSide)]);
                    page.Line($"  and likewise for {others}.");
                }
            }

            page.Line($"Likewise means the same equation, with its variables renamed by a symmetry. {Example(families, renamings)}");
        }
        else
        {
            Enumerable.Range(0, equations.Length).ToList().ForEach(WriteEquation);
        }

        page.Line(variables.Legend);
        return leavesSomeOut;
    }

    private static string Listed(List<string> items) => items.Count <= MostListed
        ? string.Join(", ", items)
        : $"{string.Join(", ", items.Take(MostListed))} and {items.Count - MostListed} more";

    private static Polynomial Renamed(Polynomial sum, Permutation renaming) => new(sum.Terms.Select(term =>
    {
        int[] factors = [.. term.Monomial.Variables.ToArray().Select(variable => renaming[variable]).Order()];
        if (term.Monomial.Wave is not { } wave)
        {
            return (new Monomial(factors), term.Coefficient);
        }

        // A sine may change its sign when its frequency is put in the usual form.
        (Wave? renamed, int sign) = Wave.Of(wave.IsSine, wave.Frequency.Select(entry => (renaming[entry.Variable], entry.Multiple)));
        return (new Monomial(renamed, factors), (Cyclotomic)sign * term.Coefficient);
    }));

    /// <summary>The coordinates, sorted into families whose equations are all renamings of the first.</summary>
    private List<List<int>> AlikeEquations(Permutation[] renamings)
    {
        List<List<int>> families = [];
        HashSet<int> reached = [];
        foreach (int first in Enumerable.Range(0, equations.Length).Where(reached.Add))
        {
            List<int> family = [first];
            for (int next = 0; next < family.Count; next++)
            {
                Work.Checkpoint();
                foreach (Permutation renaming in renamings)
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
    private bool Carries(Permutation renaming, int coordinate) =>
        equations[coordinate].Select(part => (part.Parameter, Renamed(part.Sum, renaming))).SequenceEqual(equations[renaming[coordinate]]);

    /// <summary>A sentence that gets one of the equations left out from one that was written.</summary>
    private string Example(List<List<int>> families, Permutation[] renamings)
    {
        List<int> family = families.First(each => each.Count > 1);
        (int written, int leftOut) = (family[0], family[1]);
        Permutation renaming = renamings.First(each => each[written] == leftOut && Carries(each, written));

        IEnumerable<Monomial> terms = equations[written].SelectMany(part => part.Sum.Terms).Select(term => term.Monomial);
        IEnumerable<int> used = terms.SelectMany(term => term.Variables.ToArray().Concat(term.Wave?.Frequency.Select(entry => entry.Variable) ?? []));
        IEnumerable<int> moved = used.Append(written).Distinct().Order().Where(variable => renaming[variable] != variable);
        List<string> changes = [.. moved.Select(variable => $"{variables.Name(variable)} -> {variables.Name(renaming[variable])}")];
        return $"For {variables.LeftSide(leftOut)}: {Listed(changes)}.";
    }
}
