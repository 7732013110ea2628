using System.Globalization;
using System.Text.RegularExpressions;
using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Notation;

/// <summary>
/// Reads exact numbers and polynomials by recursive descent: a sum of products of signed powers of atoms. An atom is a decimal,
/// i, E(n), Sqrt(q), a cosine or the like of a rational multiple of pi, a variable x1, x2, …, a wave in them, or a sum in brackets.
/// </summary>
internal sealed partial class ExpressionParser
{
    private static readonly Cyclotomic ImaginaryUnit = Cyclotomic.RootOfUnity(4);

    private readonly Scanner scanner;
    private readonly int variables;

    /// <summary>Whether an angle is being read. Pi is no exact number, so there it is carried as the polynomial's only variable.</summary>
    private readonly bool readsAngle;

    private ExpressionParser(Scanner scanner, int variables, bool readsAngle = false) =>
        (this.scanner, this.variables, this.readsAngle) = (scanner, variables, readsAngle);

    public static Cyclotomic ReadScalar(Scanner scanner) => ReadPolynomial(scanner, 0)[default];

    public static Polynomial ReadPolynomial(Scanner scanner, int variables) => new ExpressionParser(scanner, variables).Sum();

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

    /// <summary>The product, unless it would be too large to hold.</summary>
    private static Polynomial Multiply(Polynomial left, Polynomial right)
    {
        static BigInteger CountTerms(Polynomial value) => value.Terms.Sum(term => term.Coefficient.Terms.Length);

        Work.Checkpoint();
        LimitExceededException.ThrowIfAbove(left.Degree + right.Degree, Limits.FeatureDegree, "The degree of a feature");
        LimitExceededException.ThrowIfAbove(CountTerms(left) * CountTerms(right), Limits.ProductTerms, "The number of terms in a product");
        LimitExceededException.ThrowIfAbove(Bits(left) + Bits(right), Limits.ExpressionBits, "The number of bits in a product");
        return left * right;
    }

    /// <summary>exp(2πi·turns), for a rational number of turns.</summary>
    private static Cyclotomic RootOfUnity(Cyclotomic turns)
    {
        LimitExceededException.ThrowIfAbove(turns.Denominator, Limits.Conductor, "The denominator of an angle, in turns,");
        BigInteger order = turns.Denominator;
        BigInteger exponent = ((turns.Numerator % order) + order) % order;
        return Cyclotomic.RootOfUnity((int)order, (int)exponent);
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
        Polynomial product = Signed();
        while (true)
        {
            if (scanner.TryTake("/"))
            {
                product = Multiply(product, Reciprocal(Signed()));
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
                return product;
            }
        }
    }

    private Polynomial Signed()
    {
        if (scanner.TryTake("-") || scanner.TryTake("\u2212"))
        {
            return -1 * scanner.Nested(Signed);
        }

        return scanner.TryTake("+") ? scanner.Nested(Signed) : Power();
    }

    private Polynomial Power()
    {
        Polynomial value = Atom();
        if (!scanner.TryTake("^") && !scanner.TryTake("**"))
        {
            return value;
        }

        Cyclotomic exponent = Rational(scanner.Nested(Signed), "an exponent");
        if (!exponent.Denominator.IsOne)
        {
            throw scanner.Error("an exponent must be a whole number; write a square root as Sqrt(q)");
        }

        BigInteger size = BigInteger.Abs(exponent.Numerator);
        LimitExceededException.ThrowIfAbove(size, Limits.ExpressionBits, "An exponent");

        // Square and multiply, from the exponent's lowest bit.
        Polynomial square = exponent.Numerator.Sign < 0 ? Reciprocal(value) : value;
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

        if (scanner.TryTake("√"))
        {
            return Polynomial.Constant(Cyclotomic.Sqrt(Rational(scanner.Nested(Atom), "the argument of Sqrt")));
        }

        scanner.TryTake(PythonModule());
        int start = scanner.Position;
        string name = scanner.TryTake("π") ? "pi" : scanner.TakeWhile(char.IsAsciiLetterOrDigit);
        return name switch
        {
            "i" or "I" => Polynomial.Constant(ImaginaryUnit),
            "E" => Polynomial.Constant(RootOfUnityCall()),
            "Sqrt" or "sqrt" or "ER" => Polynomial.Constant(Cyclotomic.Sqrt(Rational(Bracketed(), "the argument of Sqrt"))),
            "cos" or "sin" when variables > 0 && !scanner.Sees(ConstantAngle()) => Polynomial.Of(Wave.Of(name == "sin", Phase())),
            "cos" or "sin" or "tan" or "Cos" or "Sin" or "Tan" => Polynomial.Constant(Trigonometric(name)),
            "exp" or "Exp" when variables == 0 || scanner.Sees(ConstantAngle()) => Polynomial.Constant(RootOfUnity(Turns(ImaginaryUnit, "exp(2*pi*i/5)"))),
            "pi" or "Pi" when readsAngle => Polynomial.Variable(0),
            _ => Variable(name, start),
        };
    }

    private Polynomial Variable(string name, int start)
    {
        bool isVariable = variables > 0 && name is ['x', _, ..] && !name.AsSpan(1).ContainsAnyExceptInRange('0', '9');
        if (isVariable && int.TryParse(name.AsSpan(1), CultureInfo.InvariantCulture, out int index) && index >= 1 && index <= variables)
        {
            return Polynomial.Variable(index - 1);
        }

        throw scanner.ErrorAt(start, isVariable
            ? $"there is no variable {name}: the state has x1 to x{variables}. Remove it, or raise the dimension ({Setting.Dimension})"
            : $"expected a number, E(n), Sqrt(q), i{(variables > 0 ? $" or a variable from x1 to x{variables}" : "")}");
    }

    private Cyclotomic RootOfUnityCall()
    {
        scanner.Expect("(");
        int order = scanner.TakeNatural("the order of a root of unity", Limits.Conductor);
        scanner.Expect(")");
        return order > 0 ? Cyclotomic.RootOfUnity(order) : throw scanner.Error("E(n) needs n of at least 1");
    }

    /// <summary>With z = exp(it), cos t = (z + 1/z)/2 and sin t = (z − 1/z)/2i.</summary>
    private Cyclotomic Trigonometric(string name)
    {
        Cyclotomic z = RootOfUnity(Turns(Cyclotomic.One, $"{name}(2*pi/5)"));
        Polynomial cosine = Polynomial.Constant((z + z.Conjugate()) / 2);
        Cyclotomic Sine() => (z - z.Conjugate()) / (2 * ImaginaryUnit);
        return name switch
        {
            "cos" or "Cos" => cosine[default],
            "sin" or "Sin" => Sine(),
            _ => Sine() * Reciprocal(cosine)[default],
        };
    }

    /// <summary>Reads an argument of the form 2π·unit·q, and returns the rational q.</summary>
    private Cyclotomic Turns(Cyclotomic unit, string example)
    {
        int start = scanner.NextPosition;
        Polynomial angle = new ExpressionParser(scanner, 0, readsAngle: true).Bracketed();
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
        static bool IsSmallInteger(Cyclotomic value) => value is { IsRational: true, Denominator.IsOne: true } && value.Numerator.GetBitLength() < 32;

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
        return written.Groups["imaginary"].Success ? value * ImaginaryUnit : value;
    }

    private Polynomial Reciprocal(Polynomial value)
    {
        if (value.Degree > 0 || value.HasWaves || value.IsZero)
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
        value.Degree == 0 && !value.HasWaves && value[default].IsRational ? value[default] : throw scanner.Error($"{what} must be a rational number");

    [GeneratedRegex(@"\G(?<real>[0-9.]+(?:[eE][-+]?[0-9]+)?)(?<imaginary>[ij](?![A-Za-z0-9]))?")]
    private static partial Regex Numeral();

    [GeneratedRegex(@"\G(?:np|numpy|math|cmath|sp|sympy)\.")]
    private static partial Regex PythonModule();

    /// <summary>An argument that holds pi, and nothing else but numbers, i and signs.</summary>
    [GeneratedRegex(@"\G\((?=[^()]*pi)(?:pi|[-+*/0-9.i ])*\)")]
    private static partial Regex ConstantAngle();
}
