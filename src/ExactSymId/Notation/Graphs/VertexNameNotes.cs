using System.Globalization;
using System.Text;

namespace ExactSymId.Notation.Graphs;

/// <summary>Notes on the names of the vertices: their order, and pairs that the user may have meant as one vertex.</summary>
internal static class VertexNameNotes
{
    /// <summary>How the note starts that lists the vertices. It no longer holds once they are renumbered.</summary>
    public const string OrderNote = "In the order of the coordinates";

    private const int NamesShown = 6;

    // Letters that Unicode can also write as a base letter and marks, and those base letters.
    // The table is here because string.Normalize does nothing in a program that runs without culture data.
    private const string Composed =
        "µºàáâãäåçèéêëìíîïñòóôõöùúûüýÿāăąćĉċčďēĕėęěĝğġģĥĩīĭįİĵķĺļľńņňōŏőŕŗřśŝşšţťũūŭůűųŵŷźżžſơưǎǐǒǔ"
        + "ǖǘǚǜǟǡǣǧǩǫǭǯǰǵǹǻǽǿȁȃȅȇȉȋȍȏȑȓȕȗșțȟȧȩȫȭȯȱȳʹΐάέήίΰϊϋόύώϐϑϒϓϔϕϖϰϱϲϵйѐёѓїќѝўѷӂӑӓӗӛӝӟӣӥӧӫӭӯӱӳӵӹḁ"
        + "ḃḅḇḉḋḍḏḑḓḕḗḙḛḝḟḡḣḥḧḩḫḭḯḱḳḵḷḹḻḽḿṁṃṅṇṉṋṍṏṑṓṕṗṙṛṝṟṡṣṥṧṩṫṭṯṱṳṵṷṹṻṽṿẁẃẅẇẉẋẍẏẑẓẕẖẗẘẙẛạảấầẩẫậắằẳẵ"
        + "ặẹẻẽếềểễệỉịọỏốồổỗộớờởỡợụủứừửữựỳỵỷỹがぎぐげござじずぜぞだぢづでどばぱびぴぶぷべぺぼぽゔゞガギグゲゴザジズゼゾダヂヅデドバパビピブプベペボポヴヷヸヹ"
        + "ヺヾΩKÅ";

    private const string BaseLetters =
        "μoaaaaaaceeeeiiiinooooouuuuyyaaaccccdeeeeegggghiiiiijklllnnnooorrrssssttuuuuuuwyzzzsouaiou"
        + "uuuuaaægkooʒjgnaæøaaeeiioorruusthaeooooyʹιαεηιυιυουωβθυυυφπκρςεиеегікиуѵжааеәжзииоөэууучыa"
        + "bbbcdddddeeeeefghhhhhiikkkllllmmmnnnnoooopprrrrsssssttttuuuuuvvwwwwwxxyzzzhtwysaaaaaaaaaaa"
        + "aeeeeeeeeiioooooooooooouuuuuuuyyyyかきくけこさしすせそたちつてとははひひふふへへほほうゝカキクケコサシスセソタチツテトハハヒヒフフヘヘホホウワヰヱ"
        + "ヲヽωka";

    public static IEnumerable<string> For(string[] names, GraphSource source)
    {
        int?[] numbers = Array.ConvertAll(names, source.Natural);
        bool areConsecutive = numbers[0] is 0 or 1 && numbers.Index().All(number => number.Item == numbers[0] + number.Index);
        if (!areConsecutive)
        {
            string shown = string.Join(", ", names.Take(NamesShown)) + (names.Length > NamesShown ? ", ..." : "");
            yield return $"{OrderNote}, the vertices are {shown}{(names.Length > NamesShown ? "" : ".")}";
        }

        List<string[]> alike = areConsecutive ? [] : [.. names.GroupBy(Folded).Select(set => set.ToArray()).Where(set => set.Length > 1)];
        if (alike.Count > 0)
        {
            string others = alike.Count > 1 ? $" The same holds for {NetworkBuilder.Counted(alike.Count - 1, "more set")} of names." : "";
            yield return $"'{alike[0][0]}' and '{alike[0][1]}' differ only in case, accents, spacing or Unicode form, and were read as different vertices.{others}";
        }
    }

    /// <summary>A name in lower case, without accents, spaces and invisible characters.</summary>
    public static string Folded(string name)
    {
        var folded = new StringBuilder();
        foreach (char written in name)
        {
            char letter = char.ToLowerInvariant(GraphSource.Narrow(written));
            if (char.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format or UnicodeCategory.SpaceSeparator)
            {
                continue;
            }

            if (letter is >= '\uAC00' and <= '\uD7A3')
            {
                AppendHangulParts(folded, letter - '\uAC00');
                continue;
            }

            int place = char.IsAscii(letter) ? -1 : Composed.IndexOf(letter, StringComparison.Ordinal);
            folded.Append(place < 0 ? letter : BaseLetters[place]);
        }

        return folded.ToString();
    }

    /// <summary>Korean syllables are numbered by their first consonant, their vowel (of 21) and their last consonant (of 27, or none).</summary>
    private static void AppendHangulParts(StringBuilder folded, int syllable)
    {
        folded.Append((char)('\u1100' + (syllable / (21 * 28))));
        folded.Append((char)('\u1161' + (syllable / 28 % 21)));
        if (syllable % 28 > 0)
        {
            folded.Append((char)('\u11A7' + (syllable % 28)));
        }
    }
}
