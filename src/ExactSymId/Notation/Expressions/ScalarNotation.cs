using ExactSymId.Numbers;

namespace ExactSymId.Notation;

/// <summary>Reads exact numbers in GAP's notation.</summary>
public static class ScalarNotation
{
    /// <summary>
    /// Reads a number built from integers, decimals, <c>+ - * / ^</c>, brackets, <c>E(n)</c>, <c>Sqrt(q)</c> and <c>i</c>,
    /// and from <c>cos</c>, <c>sin</c>, <c>tan</c> and <c>exp</c> at rational parts of a turn, as in <c>cos(2*pi/5)</c>.
    /// </summary>
    /// <exception cref="NotationException">The text is not such a number.</exception>
    /// <exception cref="LimitExceededException">The number is too large or too deeply nested.</exception>
    public static Cyclotomic Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var scanner = new Scanner(text, "the number");
        Cyclotomic value = ExpressionParser.ReadScalar(scanner);
        scanner.ExpectEnd();
        return value;
    }
}
