using ExactSymId.Groups;

namespace ExactSymId.Notation;

// Reads tensor(G, H) and join(G, H).
internal sealed partial class GroupParser
{
    private SymmetryGroup Tensor()
    {
        int start = scanner.NextPosition;
        List<ParsedGroup> factors = Arguments();
        if (factors.Count != 2)
        {
            throw scanner.ErrorAt(start, "tensor takes two groups. Put a group of several generators in square brackets, as in tensor([(1,2),(1,2,3)], C4)");
        }

        return SymmetryGroup.Tensor(factors[0].Build(), factors[1].Build());
    }

    /// <summary>A join may have any number of parts, so single elements need no brackets around them.</summary>
    private ParsedGroup Join()
    {
        List<ParsedGroup> parts = Arguments();
        SymmetryGroup JoinOn(int dimension) => SymmetryGroup.Join(parts.Select(part => part.Build(part.IsCycles ? dimension : null)));

        return parts.Find(part => !part.IsCycles) is { } sized
            ? new ParsedGroup(JoinOn(sized.Dimension))
            : new ParsedGroup(parts.Max(part => part.Dimension), dimension => (FiniteGroup)JoinOn(dimension));
    }

    /// <summary>
    /// Reads groups between round brackets, parted by commas. Each is read from a text that stops where the group does,
    /// since a list of generators or a path would otherwise run on past the comma.
    /// </summary>
    private List<ParsedGroup> Arguments()
    {
        scanner.Expect("(");
        List<ParsedGroup> groups = [];
        do
        {
            int end = EndOfArgument();
            var argument = new GroupParser(new Scanner(scanner.Text[..end], subject) { Position = scanner.Position }, subject, filesRead);
            groups.Add(argument.Whole());
            scanner.Position = end;
        }
        while (scanner.TryTake(","));

        scanner.Expect(")");
        return groups;
    }

    /// <summary>The place of the next comma or closing bracket that is outside all brackets and quotes; else the end of the text.</summary>
    private int EndOfArgument()
    {
        int depth = 0;
        bool isQuoted = false;
        for (int place = scanner.Position; place < scanner.Text.Length; place++)
        {
            char symbol = scanner.Text[place];
            isQuoted ^= symbol == '"';
            if (isQuoted)
            {
                continue;
            }

            if (depth == 0 && symbol is ',' or ')' or ']' or '}')
            {
                return place;
            }

            depth += symbol switch
            {
                '(' or '[' or '{' => 1,
                ')' or ']' or '}' => -1,
                _ => 0,
            };
            LimitExceededException.ThrowIfAbove(depth, Limits.Nesting, "The depth of nesting of brackets");
        }

        return scanner.Text.Length;
    }
}
