using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Notation;

// The atoms of an expression in variables: the variables themselves, unknowns, and functions that have no exact values.
internal sealed partial class ExpressionParser
{
    /// <summary>Where the outermost product that is being read starts, to quote it in a message; -1 between products.</summary>
    private int termStart = -1;

    private FunctionCollector? Functions => vocabulary?.Functions;

    /// <summary>Whether a word is a function when a bracket follows it.</summary>
    public static bool IsFunction(string word) => word is "E" or "ER" or "tan" or "Tan" || KindOf(word) is not null;

    private static FunctionKind? KindOf(string word) => word switch
    {
        "sin" or "Sin" => FunctionKind.Sin,
        "cos" or "Cos" => FunctionKind.Cos,
        "exp" or "Exp" => FunctionKind.Exp,
        "log" or "Log" or "ln" => FunctionKind.Log,
        "tanh" or "Tanh" => FunctionKind.Tanh,
        "sqrt" or "Sqrt" => FunctionKind.Sqrt,
        _ => null,
    };

    private static bool IsConstant(Polynomial value) => value.Degree == 0 && !value.HasWaves;

    private static bool IsSmallInteger(Cyclotomic value) => value is { IsRational: true, Denominator.IsOne: true } && value.Numerator.GetBitLength() < 32;

    /// <summary>An atom that starts with a word which is no variable, where functions are allowed.</summary>
    private Polynomial Word(Vocabulary words, FunctionCollector functions)
    {
        bool hasModule = scanner.TryTake(PythonModule()) is not null;
        int start = scanner.NextPosition;
        string word = scanner.TakeWhile(Vocabulary.IsWordPart);
        if (IsFunction(word) && scanner.Peek() is '(' or '[')
        {
            return word == "E" ? Polynomial.Constant(RootOfUnityCall()) : Call(word, Bracketed(), start);
        }

        if (word is "pi" or "Pi" or "π")
        {
            return functions.Pi;
        }

        if (Vocabulary.IsWord(word) && (hasModule || scanner.Peek() == '('))
        {
            throw scanner.ErrorAt(start, $"{word} is none of the functions sin, cos, tan, exp, log, tanh and sqrt. For a product, write * before the bracket");
        }

        if (word is "i" || (word is "I" && words.Unknowns is null))
        {
            words.Unknowns?.SawImaginaryUnit = true;
            return ImaginaryUnitAt(word, start);
        }

        if (!Vocabulary.IsWord(word) || (word is not ("E" or "ER") && IsFunction(word)))
        {
            throw scanner.ErrorAt(start, IsFunction(word) ? $"{word} needs its argument in brackets" : "expected a number, a name or a bracket");
        }

        return words.Unknowns?.Read(word, words, cause => scanner.ErrorAt(start, cause)) ?? throw scanner.ErrorAt(start, words.WhyNoVariable(word));
    }

    /// <summary>Beside a column called I, the letter i is more likely a slip than a complex number.</summary>
    private Polynomial ImaginaryUnitAt(string word, int start) => vocabulary?.FindLookalike(word) is null
        ? Polynomial.Constant(ImaginaryUnit)
        : throw scanner.ErrorAt(start, $"{vocabulary.WhyNoVariable(word)}. The imaginary unit is also E(4)");

    /// <summary>A function of an argument: an exact number or a wave where it is one, and otherwise one more variable.</summary>
    private Polynomial Call(string name, Polynomial argument, int start)
    {
        if (name is "tan" or "Tan")
        {
            return Multiply(Call("sin", argument, start), Reciprocal(Call("cos", argument, start)));
        }

        FunctionKind kind = KindOf(name) ?? FunctionKind.Sqrt;
        RequireNoUnknown(argument, $"inside {name}");
        return ExactValue(kind, argument) ?? Inexact(kind, argument, start);
    }

    private Polynomial Inexact(FunctionKind kind, Polynomial argument, int start) =>
        argument.Terms.All(term => term.Coefficient == term.Coefficient.Conjugate())
            ? Functions!.Apply(kind, argument)
            : throw scanner.ErrorAt(start, "functions and divisors must be real, and this one has a complex coefficient");

    private Polynomial? ExactValue(FunctionKind kind, Polynomial argument)
    {
        if (kind == FunctionKind.Sqrt)
        {
            return IsConstant(argument) && argument[default].IsRational ? Polynomial.Constant(Cyclotomic.Sqrt(argument[default])) : null;
        }

        if (kind is not (FunctionKind.Sin or FunctionKind.Cos or FunctionKind.Exp) || InTurns(argument) is not { } turns)
        {
            return null;
        }

        if (IsConstant(turns))
        {
            Cyclotomic angle = kind == FunctionKind.Exp ? turns[default] / ImaginaryUnit : turns[default];
            return angle.IsRational && angle.Denominator <= Limits.Conductor ? Polynomial.Constant(OnCircle(kind, RootOfUnity(angle))) : null;
        }

        bool IsWholeMultiple((Monomial Monomial, Cyclotomic Coefficient) term) =>
            term.Monomial.Variables is [int variable] && variable < vocabulary!.Layout.FirstFunction && IsSmallInteger(term.Coefficient);
        return kind != FunctionKind.Exp && turns.Terms.All(IsWholeMultiple)
            ? Polynomial.Of(Wave.Of(kind == FunctionKind.Sin, turns.Terms.Select(term => (term.Monomial.Variables[0], (int)term.Coefficient.Numerator))))
            : null;
    }

    /// <summary>An angle divided by 2π, if π is a factor of every term; otherwise null.</summary>
    private Polynomial? InTurns(Polynomial angle)
    {
        int pi = Functions!.Find(new ElementaryFunction(FunctionKind.Pi, Polynomial.Zero))?.Variable ?? -1;
        return angle.Terms.All(term => term.Monomial.Wave is null && term.Monomial.Variables is [.., int last] && last == pi)
            ? new Polynomial(angle.Terms.Select(term => (new Monomial(term.Monomial.Variables[..^1]), term.Coefficient / 2)))
            : null;
    }

    private void RequireNoUnknown(Polynomial value, string place)
    {
        if (vocabulary?.Unknowns?.FindIn(value) is { } unknown)
        {
            throw NotLinear($"{unknown} stands {place}", "Give it a value", unknown);
        }
    }

    private void RequireLinearProduct(Polynomial left, Polynomial right)
    {
        if (vocabulary?.Unknowns is { } unknowns && unknowns.FindIn(right) is { } second && unknowns.FindIn(left) is { } first)
        {
            throw NotLinear($"it multiplies {first} by {second}", "Make their product one unknown", first, second);
        }
    }

    private NotationException NotLinear(string cause, string mend, params string[] unknowns)
    {
        int start = Math.Max(termStart, 0);
        string term = FeatureMap.Short(scanner.Text[start..EndOfTerm(start)].Trim().TrimStart('+', ' '));
        string hint = unknowns.Contains("t") ? " If t is the time, give it as an input, or as a coordinate with an equation of its own"
            : unknowns.Contains("e") && term.Contains('^', StringComparison.Ordinal) ? " If e is Euler's number, write exp(...)"
            : " Any name that is no variable is an unknown";
        return scanner.ErrorAt(start, $"the term {term} is not linear in the unknowns: {cause}. {mend}.{hint}");
    }

    /// <summary>The end of the term that is being read: the next sign or separator that no bracket holds.</summary>
    private int EndOfTerm(int start)
    {
        string text = scanner.Text;
        int readUpTo = text.AsSpan(0, scanner.Position).TrimEnd().Length;
        int depth = 0;
        for (int at = start; at < text.Length; at++)
        {
            depth += text[at] switch { '(' or '[' => 1, ')' or ']' => -1, _ => 0 };
            if (at >= readUpTo && depth <= 0 && text[at] is '+' or '-' or ';' or '\n')
            {
                return at;
            }
        }

        return text.Length;
    }
}
