using System.Text.RegularExpressions;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;

namespace ExactSymId.Notation;

/// <summary>Reads the classical Lie groups, such as <c>SO(3)</c> and <c>SO(1,3)</c>, and <c>lie:</c> with the generators of an algebra.</summary>
internal static partial class LieGroupParser
{
    /// <summary>The group that starts here, or null if it is of another kind. A few of these texts, such as O(1), give a finite group.</summary>
    public static SymmetryGroup? TryRead(Scanner scanner)
    {
        if (scanner.TryTake(AlgebraPrefix()) is not null)
        {
            return ReadAlgebra(scanner);
        }

        int start = scanner.NextPosition;
        if (scanner.TryTake(WithoutBrackets()) is { } bare)
        {
            throw scanner.ErrorAt(start, $"unknown name {bare.Value}. The Lie group is written {bare.Groups[1].Value}({bare.Groups[2].Value})");
        }

        if (scanner.Sees(WithTranslations()))
        {
            throw scanner.ErrorAt(start, "this group holds translations, which are not linear maps. Use differences of positions as the state, with O(n) or SO(n)");
        }

        return scanner.TryTake(ClassicalName()) is { } name ? ReadClassical(scanner, name.Groups[1].Value, start) : null;
    }

    private static SymmetryGroup ReadClassical(Scanner scanner, string family, int start)
    {
        int size = scanner.TakeNatural("the size", GroupLimits.MaxDegree);
        int negative = 0;
        if (scanner.TryTake(","))
        {
            bool takesSignature = family is "SO" or "O";
            if (takesSignature && char.IsAsciiDigit(scanner.Peek()))
            {
                negative = scanner.TakeNatural("the size", GroupLimits.MaxDegree);
            }
            else if (!scanner.TryTake("R"))
            {
                throw scanner.ErrorAt(start, OnlyReal(family));
            }
        }

        // GAP writes the orthogonal groups over finite fields with three numbers.
        if (scanner.Peek() == ',')
        {
            throw scanner.ErrorAt(start, OnlyReal(family));
        }

        scanner.Expect(")");
        return (family, size + negative) switch
        {
            ("SO" or "SL", 1) => FiniteGroup.Trivial(1),
            ("O", 1) => FiniteGroup.Signs(1),
            ("SO", _) => WithSignatureNote(LieGroup.SpecialOrthogonal(size, negative), size, negative),
            ("O", _) => WithSignatureNote(LieGroup.Orthogonal(size, negative), size, negative),
            ("SL", _) => LieGroup.SpecialLinear(size),
            ("GL", _) => LieGroup.GeneralLinear(size),
            ("Sp", _) => LieGroup.Symplectic(size),
            ("U", _) => LieGroup.Unitary(size),
            _ => LieGroup.SpecialUnitary(size),
        };
    }

    private static string OnlyReal(string family) =>
        $"{family}(n) is a real Lie group. Give a complex one by its generators after lie:, and one over a finite field by permutations";

    /// <summary>Books differ on the order of the signs, and GAP reads SO(3,5) as a group over a finite field.</summary>
    private static SymmetryGroup WithSignatureNote(LieGroup group, int positive, int negative) => negative == 0
        ? group
        : group.WithNotes([$"{group} was read as a real Lie group. The form that it keeps has the sign + on the first {positive} of its {positive + negative} coordinates."]);

    private static SymmetryGroup ReadAlgebra(Scanner scanner)
    {
        int start = scanner.NextPosition;
        GeneratorList? list = ElementParser.AtList(scanner) ? ElementParser.ReadLieGenerators(scanner) : null;
        if (list?.AsMatrices() is not [ExactMatrix first, ..] matrices)
        {
            throw scanner.ErrorAt(start, "lie: takes matrices, as in lie:[[0,-1],[1,0]] or lie:[A,B]. Add permutations with join(lie:…, (1,2))");
        }

        if (scanner.Peek() is ',' or ';' or '[')
        {
            throw scanner.Error("put several generators of a Lie algebra in square brackets, as in lie:[A,B]");
        }

        if (Array.TrueForAll(matrices, matrix => matrix.IsZero))
        {
            return FiniteGroup.Trivial(first.Rows);
        }

        // Rounding a generator changes its algebra, often to one of all matrices, and no error would show it.
        string? advice = RoundedEntries.Advice(list.MatrixTexts);
        return LieGroup.FromAlgebra(matrices).WithNotes(advice is null ? [] : [$"The decimals in the Lie generators were read exactly. {advice}"]);
    }

    [GeneratedRegex(@"\Glie\s*:")]
    private static partial Regex AlgebraPrefix();

    [GeneratedRegex(@"\G(SO|O|SL|GL|Sp|SU|U)\s*\(")]
    private static partial Regex ClassicalName();

    [GeneratedRegex(@"\G(SO|O|SL|GL|Sp|SU|U)_?([0-9]+)\b")]
    private static partial Regex WithoutBrackets();

    [GeneratedRegex(@"\GS?E\s*\(\s*[0-9]+\s*\)")]
    private static partial Regex WithTranslations();
}
