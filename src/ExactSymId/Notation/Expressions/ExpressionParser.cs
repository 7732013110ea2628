using System.Text.RegularExpressions;
using ExactSymId.Features;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Notation;

/// <summary>
/// Reads exact numbers and polynomials by recursive descent: a sum of products of signed powers of atoms. An atom is a decimal,
/// i, E(n), Sqrt(q), a cosine or the like of a rational multiple of pi, a variable, a wave in the variables, or a sum in brackets.
/// Where the <see cref="Vocabulary"/> allows, it may also be an unknown or a function.
/// </summary>
internal sealed partial class ExpressionParser
{
    private static readonly Cyclotomic ImaginaryUnit = Cyclotomic.RootOfUnity(4);

    private readonly Scanner scanner;

    /// <summary>The variables; null in a number.</summary>
    private readonly Vocabulary? vocabulary;

    /// <summary>Whether an angle is being read. Pi is no exact number, so there it is carried as the polynomial's only variable.</summary>
    private readonly bool readsAngle;

    private ExpressionParser(Scanner scanner, Vocabulary? vocabulary, bool readsAngle = false) =>
        (this.scanner, this.vocabulary, this.readsAngle) = (scanner, vocabulary, readsAngle);

    public static Cyclotomic ReadScalar(Scanner scanner) => new ExpressionParser(scanner, vocabulary: null).Sum()[default];

    /// <summary>Reads a polynomial, perhaps with waves, in x1, x2, ….</summary>
    public static Polynomial ReadPolynomial(Scanner scanner, int variables) => ReadPolynomial(scanner, new Vocabulary(new SystemLayout(variables)));

    public static Polynomial ReadPolynomial(Scanner scanner, Vocabulary vocabulary) => new ExpressionParser(scanner, vocabulary).Sum();

    /// <summary>The size of the longest coefficient.</summary>
    private static long Bits(Polynomial value)
    {
        long most = 0;
        foreach ((_, Cyclotomic coefficient) in value.Terms)
        {
            long bits = coefficient.Denominator.GetBitLength();
            foreach ((_, BigInteger numerator) in coefficient.Terms)
            {
                bits += numerator.GetBitLength();
            }

            most = Math.Max(most, bits);
        }

        return most;
    }

    /// <summary>With z = exp(it), cos t = (z + 1/z)/2 and sin t = (z − 1/z)/2i.</summary>
    private static Cyclotomic OnCircle(FunctionKind kind, Cyclotomic z) => kind switch
    {
        FunctionKind.Cos => (z + z.Conjugate()) / 2,
        FunctionKind.Sin => (z - z.Conjugate()) / (2 * ImaginaryUnit),
        _ => z,
    };

    /// <summary>exp(2πi·turns), for a rational number of turns.</summary>
    private static Cyclotomic RootOfUnity(Cyclotomic turns)
    {
        LimitExceededException.ThrowIfAbove(turns.Denominator, Limits.Conductor, "The denominator of an angle, in turns,");
        BigInteger order = turns.Denominator;
        BigInteger exponent = ((turns.Numerator % order) + order) % order;
        return Cyclotomic.RootOfUnity((int)order, (int)exponent);
    }

    /// <summary>The product, unless it would be too large to hold.</summary>
    private Polynomial Multiply(Polynomial left, Polynomial right)
    {
        static BigInteger CountTerms(Polynomial value) => value.Terms.Sum(term => term.Coefficient.Terms.Length);

        Work.Checkpoint();
        RequireLinearProduct(left, right);
        LimitExceededException.ThrowIfAbove(left.Degree + right.Degree, Limits.FeatureDegree, "The degree of a feature");
        LimitExceededException.ThrowIfAbove(CountTerms(left) * CountTerms(right), Limits.ProductTerms, "The number of terms in a product");
        LimitExceededException.ThrowIfAbove(Bits(left) + Bits(right), Limits.ExpressionBits, "The number of bits in a product");
        return left * right;
    }

    private Polynomial Sum()
    {
        // The sign between two summands is read as part of the second.
        List<Polynomial> summands = [Product()];
        while (scanner.Peek() is '+' or '-' or '\u2212')
        {
            summands.Add(Product());
        }

        return summands.Count == 1 ? summands[0] : new Polynomial(summands.SelectMany(summand => summand.Terms));
    }

    private Polynomial Product()
    {
        int outerStart = termStart;
        termStart = outerStart < 0 ? scanner.NextPosition : outerStart;
        Polynomial product = Signed();
        while (true)
        {
            if (scanner.TryTake("/"))
            {
                product = Multiply(product, Signed(divides: true));
                if (readsAngle && char.IsLetter(scanner.Peek()))
                {
                    throw scanner.Error("this may multiply or divide. Write '*' before it, or use brackets");
                }
            }
            else if (scanner.TryTake("*") || (readsAngle && char.IsLetter(scanner.Peek())))
            {
                // In an angle the sign may be left out, as in 2 Pi and 2π.
                product = Multiply(product, Signed());
            }
            else
            {
                termStart = outerStart;
                return product;
            }
        }
    }

    /// <summary>A power with any signs before it, or its reciprocal. The reciprocal of a power is read as a power of the reciprocal.</summary>
    private Polynomial Signed(bool divides = false)
    {
        if (scanner.TryTake("-") || scanner.TryTake("\u2212"))
        {
            return -1 * scanner.Nested(() => Signed(divides));
        }

        return scanner.TryTake("+") ? scanner.Nested(() => Signed(divides)) : Power(divides);
    }

    private Polynomial Power(bool divides)
    {
        int start = scanner.NextPosition;
        Polynomial value = Atom();
        if (!scanner.TryTake("^") && !scanner.TryTake("**"))
        {
            return divides ? Reciprocal(value) : value;
        }

        Polynomial written = scanner.Nested(() => Signed());
        RequireNoUnknown(written, "in an exponent");
        if (!IsConstant(written))
        {
            RequireNoUnknown(value, "under an exponent");
        }

        Cyclotomic exponent = Rational(written, "an exponent");
        if (Functions is not null && exponent.Denominator == 2)
        {
            (value, exponent) = (Call("sqrt", value, start), 2 * exponent);
        }

        if (!exponent.Denominator.IsOne)
        {
            string others = Functions is null ? "" : ", and any other power x^p as exp(p*log(x))";
            throw scanner.Error($"an exponent must be a whole number; write a square root as Sqrt(q){others}");
        }

        if (divides && value.IsZero)
        {
            throw scanner.Error("division by zero");
        }

        BigInteger size = BigInteger.Abs(exponent.Numerator);
        LimitExceededException.ThrowIfAbove(size, Limits.ExpressionBits, "An exponent");

        // Square and multiply, from the exponent's lowest bit.
        Polynomial square = exponent.Numerator.Sign < 0 != divides ? Reciprocal(value) : value;
        Polynomial result = Polynomial.Constant(1);
        for (int rest = (int)size; rest > 0; rest >>= 1)
        {
            result = (rest & 1) == 1 ? Multiply(result, square) : result;
            square = rest > 1 ? Multiply(square, square) : square;
        }

        return result;
    }

    private Polynomial Atom()
    {
        if (scanner.Peek() == '(')
        {
            return Bracketed();
        }

        if (char.IsAsciiDigit(scanner.Peek()) || scanner.Peek() == '.')
        {
            return Polynomial.Constant(Number());
        }

        int start = scanner.NextPosition;
        if (scanner.TryTake("√"))
        {
            Polynomial radicand = scanner.Nested(Atom);
            return Functions is null ? Polynomial.Constant(Cyclotomic.Sqrt(Rational(radicand, "the argument of Sqrt"))) : Call("sqrt", radicand, start);
        }

        return vocabulary?.TryReadVariable(scanner) ?? (vocabulary?.Functions is { } functions ? Word(vocabulary, functions) : ExactWord());
    }

    /// <summary>An atom that starts with a word which is no variable, where only exact numbers and waves are allowed.</summary>
    private Polynomial ExactWord()
    {
        scanner.TryTake(PythonModule());
        int start = scanner.Position;
        string name = scanner.TryTake("π") ? "pi" : scanner.TakeWhile(vocabulary?.Names is null ? char.IsAsciiLetterOrDigit : Vocabulary.IsWordPart);
        return name switch
        {
            "i" or "I" => ImaginaryUnitAt(name, start),
            "E" => Polynomial.Constant(RootOfUnityCall()),
            "Sqrt" or "sqrt" or "ER" => Polynomial.Constant(Cyclotomic.Sqrt(Rational(Bracketed(), "the argument of Sqrt"))),
            "cos" or "sin" when vocabulary is not null && !scanner.Sees(ConstantAngle()) => Polynomial.Of(Wave.Of(name == "sin", Phase())),
            "cos" or "sin" or "tan" or "Cos" or "Sin" or "Tan" => Polynomial.Constant(Trigonometric(name)),
            "exp" or "Exp" when vocabulary is null || scanner.Sees(ConstantAngle()) => Polynomial.Constant(RootOfUnity(Turns(ImaginaryUnit, "exp(2*pi*i/5)"))),
            "pi" or "Pi" when readsAngle => Polynomial.Variable(0),
            _ => throw scanner.ErrorAt(start, vocabulary?.WhyNoVariable(name) ?? "expected a number, E(n), Sqrt(q), i"),
        };
    }

    private Cyclotomic RootOfUnityCall()
    {
        scanner.Expect("(");
        int order = scanner.TakeNatural("the order of a root of unity", Limits.Conductor);
        scanner.Expect(")");
        return order > 0 ? Cyclotomic.RootOfUnity(order) : throw scanner.Error("E(n) needs n of at least 1");
    }

    private Cyclotomic Trigonometric(string name)
    {
        Cyclotomic z = RootOfUnity(Turns(Cyclotomic.One, $"{name}(2*pi/5)"));
        return KindOf(name) is { } kind
            ? OnCircle(kind, z)
            : OnCircle(FunctionKind.Sin, z) * Reciprocal(Polynomial.Constant(OnCircle(FunctionKind.Cos, z)))[default];
    }

    /// <summary>Reads an argument of the form 2π·unit·q, and returns the rational q.</summary>
    private Cyclotomic Turns(Cyclotomic unit, string example)
    {
        int start = scanner.NextPosition;
        Polynomial angle = new ExpressionParser(scanner, vocabulary: null, readsAngle: true).Bracketed();
        Cyclotomic? turns = angle.Terms switch
        {
            [] => Cyclotomic.Zero,
            [({ Degree: 1 }, Cyclotomic multipleOfPi)] => multipleOfPi / (2 * unit),
            _ => (Cyclotomic?)null,
        };
        return turns is { IsRational: true } exact ? exact : throw scanner.ErrorAt(start, $"only a rational part of a full turn gives an exact number, as in {example}");
    }

    /// <summary>The argument of a wave, such as (2*pi*(x1-x2)).</summary>
    private IEnumerable<(int Variable, int Multiple)> Phase()
    {
        const string Form = "a sine or cosine takes 2*pi times a sum of whole multiples of variables, such as 2*pi*(x1-x2); "
            + "as features they are written fourier:[[1,-1],[-1,1]]";
        string[] opening = ["(", "2", "*", "pi", "*"];
        Polynomial phase = Array.TrueForAll(opening, scanner.TryTake) ? scanner.Nested(Product) : throw scanner.Error(Form);
        bool isLinear = !phase.HasWaves && phase.Terms.All(term => term.Monomial.Degree == 1 && IsSmallInteger(term.Coefficient));
        return isLinear && scanner.TryTake(")")
            ? phase.Terms.Select(term => (term.Monomial.Variables[0], (int)term.Coefficient.Numerator))
            : throw scanner.Error(Form);
    }

    /// <summary>A sum in round brackets, or in the square ones that Mathematica puts around an argument.</summary>
    private Polynomial Bracketed()
    {
        bool isSquare = scanner.TryTake("[");
        if (!isSquare)
        {
            scanner.Expect("(");
        }

        Polynomial inner = scanner.Nested(Sum);
        scanner.Expect(isSquare ? "]" : ")");
        return inner;
    }

    /// <summary>A decimal, perhaps with an exponent, and perhaps with Python's j or MATLAB's i to make it imaginary.</summary>
    private Cyclotomic Number()
    {
        Match written = scanner.TryTake(Numeral()) ?? throw scanner.Error("this is not a number");
        Cyclotomic value = NumeralParser.ParseDecimal(written.Groups["real"].ValueSpan) ?? throw scanner.Error("this is not a number");
        if (written.Groups["imaginary"] is { Success: true, Value: string letter } && (vocabulary?.Unknowns is not null || vocabulary?.FindColumn(letter) is not null))
        {
            throw scanner.ErrorAt(written.Index, $"this may be an imaginary number or a product. Write * before {letter}; the imaginary unit is also E(4)");
        }

        return written.Groups["imaginary"].Success ? value * ImaginaryUnit : value;
    }

    private Polynomial Reciprocal(Polynomial value)
    {
        RequireNoUnknown(value, "in a denominator");
        if (Functions is not null && !IsConstant(value))
        {
            return Inexact(FunctionKind.Reciprocal, value, termStart);
        }

        if (!IsConstant(value) || value.IsZero)
        {
            throw scanner.Error(value.IsZero ? "division by zero" : "only a number can divide, or have a negative exponent: features are polynomials");
        }

        // The inverse can have as many terms as the field's degree, each that many times as long.
        Cyclotomic number = value[default];
        long degree = number.Terms.Length == 1 ? 1 : Integers.Units(number.Conductor).Count;
        LimitExceededException.ThrowIfAbove(degree * degree * Bits(value), 16L * Limits.ExpressionBits, "The number of bits in a reciprocal");
        return Polynomial.Constant(number.Inverse());
    }

    private Cyclotomic Rational(Polynomial value, string what) =>
        IsConstant(value) && value[default].IsRational ? value[default] : throw scanner.Error($"{what} must be a rational number");

    [GeneratedRegex(@"\G(?<real>[0-9.]+(?:[eE][-+]?[0-9]+)?)(?<imaginary>[ij](?![A-Za-z0-9]))?")]
    private static partial Regex Numeral();

    [GeneratedRegex(@"\G(?:np|numpy|math|cmath|sp|sympy)\.")]
    private static partial Regex PythonModule();

    /// <summary>An argument that holds pi, and nothing else but numbers, i and signs.</summary>
    [GeneratedRegex(@"\G\((?=[^()]*pi)(?:pi|[-+*/0-9.i ])*\)")]
    private static partial Regex ConstantAngle();
}
