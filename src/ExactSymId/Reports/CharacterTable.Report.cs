using ExactSymId.Equivariance;
using ExactSymId.Notation;
using ExactSymId.Numbers;
using ExactSymId.Reports;

namespace ExactSymId.Characters;

public sealed partial class CharacterTable
{
    /// <summary>The table, for people, with its power maps and indicators, and an element of each class.</summary>
    public string ToText()
    {
        var page = new Page();
        string classes = Classes.Count == 1 ? "1 conjugacy class" : $"{Classes.Count} conjugacy classes";
        page.Line($"The group has order {Group.Order} and {classes} (proved).").Line();
        WriteValues(page);
        page.Line().Line("Representatives:");
        page.Table([.. Classes.Select(each => new[] { each.Name, each.Representative.ToString() })]);
        return page.Notes(Group.Notes).ToString();
    }

    /// <summary>One JSON object on one line. Its power maps number the classes from 1.</summary>
    public string ToJson() => ProblemJson.Line(json =>
    {
        json.WriteString("status", Standing.Proved.Word());
        json.Order(Group);
        json.Objects("classes", Classes, each =>
        {
            json.WriteString("name", each.Name);
            json.Integer("size", each.Size);
            json.WriteNumber("elementOrder", each.ElementOrder);
            json.WriteString("representative", each.Representative.ToString());
        });
        Func<Cyclotomic, string> spell = Remembering(value => value.ToString());
        json.Array("characters", Characters, character => json.Strings(null, character.Values.Select(spell)));
        json.Strings("labels", Characters.Select(character => character.Label));
        json.Array("indicators", Characters, character => json.WriteNumberValue(character.Indicator));
        json.Object("powerMaps", _ =>
        {
            foreach (int prime in Primes)
            {
                json.Array($"{prime}", ClassesOfPowers(prime), index => json.WriteNumberValue(index + 1));
            }
        });
        json.OptionalNotes(Group.Notes);
    });

    /// <summary>An <c>array</c> for LaTeX's mathematics mode, with the class names and sizes above the values. Notes follow it as comments.</summary>
    public string ToLatex() => LatexArray().LatexComments(Group.Notes).ToString();

    /// <summary>The table of values.</summary>
    public override string ToString()
    {
        var page = new Page();
        WriteValues(page);
        return page.ToString().TrimEnd();
    }

    internal Page LatexArray()
    {
        Func<Cyclotomic, string> spell = Remembering(LatexNotation.Format);
        string[] names = ["", .. Classes.Select(each => $@"\mathrm{{{each.Name}}}")];
        string[] sizes = [@"\mathrm{size}", .. Classes.Select(each => $"{each.Size}")];
        string[] Row(IrreducibleCharacter character) => [LatexNotation.Irreducible(character.Label), .. character.Values.Select(spell)];
        return new Page().LatexArray([names, sizes], Characters.Select(Row));
    }

    /// <summary>A large table has few distinct values, so each is spelled only once.</summary>
    private static Func<Cyclotomic, string> Remembering(Func<Cyclotomic, string> spell)
    {
        Dictionary<Cyclotomic, string> spelled = [];
        return value => spelled.TryGetValue(value, out string? text) ? text : spelled[value] = spell(value);
    }

    private IEnumerable<int> ClassesOfPowers(int exponent) => Enumerable.Range(0, Classes.Count).Select(index => PowerClass(index, exponent));

    /// <summary>Irrational values are long, so the table calls them z1, z2, …, and a list below it spells them out.</summary>
    private void WriteValues(Page page)
    {
        OrderedDictionary<Cyclotomic, string> names = [];
        string Cell(Cyclotomic value)
        {
            if (value.IsRational)
            {
                return value.ToString();
            }

            if (names.TryGetValue(-value, out string? opposite))
            {
                return $"-{opposite}";
            }

            names.TryAdd(value, $"z{names.Count + 1}");
            return names[value];
        }

        // The empty last column makes the indicators align to the right.
        List<string[]> rows = [];
        void AddRow(string head, IEnumerable<string> cells, string indicator = "") => rows.Add([head, .. cells, indicator, ""]);
        AddRow("class", Classes.Select(each => each.Name), "indicator");
        AddRow("size", Classes.Select(each => $"{each.Size}"));
        foreach (int prime in Primes)
        {
            AddRow($"g^{prime}", ClassesOfPowers(prime).Select(index => Classes[index].Name));
        }

        AddRow("", Classes.Select(_ => ""));
        foreach (IrreducibleCharacter character in Characters)
        {
            AddRow(character.Label, character.Values.Select(Cell), $"{character.Indicator}");
        }

        page.Table(rows);
        if (names.Count > 0)
        {
            page.Line().Line(string.Join('\n', names.Select(entry => $"{entry.Value} = {entry.Key}")));
        }
    }
}
