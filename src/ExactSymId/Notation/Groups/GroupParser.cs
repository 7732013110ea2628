using System.Text.RegularExpressions;
using ExactSymId.Groups;
using ExactSymId.Notation.Graphs;

namespace ExactSymId.Notation;

/// <summary>
/// Reads a group by recursive descent. A product is wreath products joined by <c>x</c>, a wreath product is atoms
/// joined by <c>wr</c>, and an atom is a name, a list of generators, a file, or a product in brackets.
/// </summary>
internal sealed partial class GroupParser
{
    private const string Forms = "Write a name (S5, A5, C5, D5, B4, trivial(3), signs(3), G(4,2,3), coxeter:E8, point:Oh, SO(3), SL(2)), cycles, matrices, lie:MATRICES, graph:PATH or file:PATH";

    private readonly Scanner scanner;
    private readonly string subject;
    private readonly List<string> filesRead;

    private GroupParser(string text, string subject, List<string> filesRead)
        : this(new Scanner(GroupText.Clean(text), subject), subject, filesRead)
    {
    }

    private GroupParser(Scanner scanner, string subject, List<string> filesRead)
    {
        this.scanner = scanner;
        this.subject = subject;
        this.filesRead = filesRead;
    }

    public static ParsedGroup Read(string text) => new GroupParser(text, "the group", []).Whole();

    private ParsedGroup Whole()
    {
        ParsedGroup group = Product();
        scanner.ExpectEnd("'x', 'wr' or the end");
        return group;
    }

    private bool TryTakeTimes() => scanner.TryTake("x") || scanner.TryTake("×");

    private ParsedGroup Product()
    {
        List<ParsedGroup> factors = [Wreath()];
        long dimension = factors[0].Dimension;
        while (TryTakeTimes())
        {
            factors.Add(Wreath());
            dimension += factors[^1].Dimension;
            GroupLimits.CheckDimension(dimension);
        }

        return factors.Count == 1 ? factors[0] : new(SymmetryGroup.DirectProduct(factors.ConvertAll(factor => factor.Build())));
    }

    private ParsedGroup Wreath()
    {
        ParsedGroup group = Atom();
        for (int count = 1; scanner.TryTake("wr") || scanner.TryTake("≀"); count++)
        {
            LimitExceededException.ThrowIfAbove(count, Limits.Nesting, "The depth of nesting of wreath products");
            group = new(FiniteGroup.Wreath(group.BuildFinite(), Atom().BuildFinite()));
        }

        return group;
    }

    private ParsedGroup Atom()
    {
        if (ElementParser.AtList(scanner))
        {
            return new(ElementParser.Read(scanner));
        }

        if (scanner.Peek() == '(')
        {
            return Bracketed(() => scanner.Nested(Product));
        }

        if (LieGroupParser.TryRead(scanner) is { } lie)
        {
            return new(lie);
        }

        if (new ForeignGroupParser(scanner).TryRead() is { } foreign)
        {
            return foreign;
        }

        int start = scanner.NextPosition;
        if (PointGroupParser.BareName(scanner) is { } pointName)
        {
            throw scanner.ErrorAt(start, $"unknown name {pointName}. The point group is written point:{pointName}");
        }

        string name = scanner.TakeWhile(char.IsAsciiLetter);
        return name switch
        {
            "file" when scanner.TryTake(":") => FromFile(Path()),
            "join" => Join(),
            "tensor" => new(Tensor()),
            _ => new(Named(name, start)),
        };
    }

    private FiniteGroup Named(string name, int start) => name switch
    {
        "S" or "Sym" or "SymmetricGroup" => OnPoints(FiniteGroup.Symmetric),
        "A" or "Alt" or "AlternatingGroup" => OnPoints(FiniteGroup.Alternating),
        "C" => FiniteGroup.Cyclic(Size()),
        "D" => FiniteGroup.Dihedral(Size()),
        "B" => FiniteGroup.SignedPermutations(Size()),
        "trivial" => FiniteGroup.Trivial(Size()),
        "signs" => FiniteGroup.Signs(Size()),
        "G" when scanner.Peek() == '(' => Bracketed(() => FiniteGroup.Imprimitive(NumberThen(","), NumberThen(","), NumberThen(""))),
        "coxeter" when scanner.TryTake(":") => Coxeter(),
        "point" when scanner.TryTake(":") => PointGroupParser.Read(scanner),
        "graph" when scanner.Peek() is ':' or '(' => Graph(),
        _ => throw scanner.ErrorAt(start, UnknownName(name, scanner.TakeWhile(char.IsAsciiLetterOrDigit))),
    };

    private static string UnknownName(string letters, string rest) => (letters, rest) switch
    {
        ("", "") => $"expected a group. {Forms}",
        ("Z", [_, ..]) when rest.All(char.IsAsciiDigit) => $"unknown name Z{rest}. The cyclic group is C{rest}",
        ("E" or "F" or "G" or "H", [>= '2' and <= '8']) => $"unknown name {letters}{rest}. A Coxeter group is written coxeter:{letters}{rest}",
        _ => $"unknown name {letters}{rest}. {Forms}",
    };

    private T Bracketed<T>(Func<T> read)
    {
        scanner.Expect("(");
        T inner = read();
        scanner.Expect(")");
        return inner;
    }

    private int NumberThen(string token)
    {
        int number = scanner.TakeNatural("the size", GroupLimits.MaxDegree);
        scanner.Expect(token);
        return number;
    }

    /// <summary>As in <c>S5</c>, <c>S_5</c> and <c>S(5)</c>.</summary>
    private int Size()
    {
        if (scanner.TryTake("("))
        {
            if (scanner.Sees(RangeFromOne()))
            {
                int count = Points().Count;
                scanner.Expect(")");
                return count;
            }

            return NumberThen(")");
        }

        scanner.TryTake("_");
        return NumberThen("");
    }

    /// <summary>A symmetric or alternating group of some size, or on the points that GAP lists: <c>Sym( [ 2 .. 5 ] )</c>, <c>Sym( [ 1, 3 ] )</c>.</summary>
    private FiniteGroup OnPoints(Func<int, FiniteGroup> family)
    {
        if (!scanner.Sees(ListInBrackets()))
        {
            return family(Size());
        }

        List<int> points = Bracketed(Points);
        FiniteGroup group = family(points.Count);
        int degree = points[^1] + 1;
        if (degree - points[0] == points.Count)
        {
            return points[0] == 0 ? group : FiniteGroup.DirectProduct(FiniteGroup.Trivial(points[0]), group);
        }

        Permutation OnListedPoints(GroupElement generator)
        {
            int[] images = Permutation.Range(degree);
            for (int i = 0; i < points.Count; i++)
            {
                images[points[i]] = points[generator.Permutation!.Images[i]];
            }

            return Permutation.Wrap(images);
        }

        return FiniteGroup.FromElements(group.Generators.Select(generator => new GroupElement(OnListedPoints(generator))), () => group.Order);
    }

    /// <summary>GAP's list [ 1, 3, 4 ], or its range [ 2 .. 5 ] or [ 1, 3 .. 7 ], in rising order and counted from 0.</summary>
    private List<int> Points()
    {
        int start = scanner.NextPosition;
        scanner.Expect("[");
        List<int> points = [NumberThen("")];
        while (scanner.TryTake(","))
        {
            points.Add(NumberThen(""));
        }

        if (points.Count <= 2 && scanner.TryTake(".."))
        {
            int step = points.Count == 2 ? points[1] - points[0] : 1;
            int span = NumberThen("") - points[0];
            points = step > 0 && span >= 0 && span % step == 0
                ? [.. Enumerable.Range(0, (span / step) + 1).Select(i => points[0] + (i * step))]
                : throw scanner.ErrorAt(start, "a range must rise to its last point");
        }

        scanner.Expect("]");
        HashSet<int> named = [];
        return [.. points.Select(point => CycleParser.CheckPoint(scanner, start, point, firstPoint: 1, named)).Order()];
    }

    /// <summary>Types joined by x with no spaces, as in <c>coxeter:A2xA1</c>, are all Coxeter types.</summary>
    private FiniteGroup Coxeter()
    {
        List<FiniteGroup> factors = [CoxeterType()];
        while (scanner.Text.AsSpan(scanner.Position) is ['x' or '×', >= 'A' and <= 'I', ..] && TryTakeTimes())
        {
            factors.Add(CoxeterType());
        }

        int end = scanner.Position;
        if (TryTakeTimes() && scanner.Sees(NameOfTwoFamilies()))
        {
            int start = scanner.Position;
            string name = scanner.TryTake(NameOfTwoFamilies())!.Value;
            throw scanner.ErrorAt(start, $"after a Coxeter group, {name} could mean two groups. Write coxeter:{name} for the Coxeter group, or ({name}) for the permutation group");
        }

        scanner.Position = end;
        return FiniteGroup.DirectProduct(factors);
    }

    private FiniteGroup CoxeterType()
    {
        int start = scanner.Position;
        string family = scanner.TakeWhile(char.IsAsciiLetter).ToUpperInvariant();
        int rank = family.Length == 1 ? Size() : 0;
        FiniteGroup? group = (family, rank) switch
        {
            ("I", 2) => Size() is int corners and >= 2 ? CoxeterGroups.Dihedral(corners) : null,
            (_, > 0) => CoxeterGroups.OfType(family[0], rank),
            _ => null,
        };
        return group ?? throw scanner.ErrorAt(start, "this is no finite Coxeter type. The types are An, Bn, Cn, Dn (n ≥ 2), E6, E7, E8, F4, G2, H3, H4 and I2(m) (m ≥ 2)");
    }

    private FiniteGroup Graph()
    {
        GraphOptions options = GraphOptions.Read(scanner);
        scanner.Expect(":");
        return GraphFile.Read(Path(), options).Automorphisms();
    }

    /// <summary>A quoted path, else the rest of the line if that is a file or no operator follows, else up to the operator or bracket.</summary>
    private string Path()
    {
        if (scanner.TryTake("\""))
        {
            string quoted = scanner.TakeWhile(c => c != '"');
            scanner.Expect("\"");
            return quoted;
        }

        int start = scanner.Position;
        string path = scanner.TakeWhile(c => c != '\n').TrimEnd();
        if (!File.Exists(path))
        {
            path = path.Split([" x ", " wr ", ")"], 2, StringSplitOptions.None)[0].TrimEnd();
            scanner.Position = start + path.Length;
        }

        return path.Length > 0 ? path : throw scanner.Error("expected the path of a file");
    }

    private ParsedGroup FromFile(string path)
    {
        filesRead.Add(path);
        LimitExceededException.ThrowIfAbove(filesRead.Count, Limits.NestedGroupFiles, $"At {path}, the number of files that one group is read from", "Check that no file names itself.");
        return new GroupParser(TextFile.ReadAllText(path), $"the group in {path}", filesRead).Whole();
    }

    [GeneratedRegex(@"\G\(\s*\[")]
    private static partial Regex ListInBrackets();

    [GeneratedRegex(@"\G\[\s*1\s*\.\.")]
    private static partial Regex RangeFromOne();

    /// <summary>An and Dn name both a Coxeter group and a permutation group.</summary>
    [GeneratedRegex(@"\G[AD][0-9]+")]
    private static partial Regex NameOfTwoFamilies();
}
