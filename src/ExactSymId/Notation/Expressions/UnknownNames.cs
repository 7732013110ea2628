using ExactSymId.Features;

namespace ExactSymId.Notation;

/// <summary>
/// The unknowns of an ansatz, in the order in which they are met. While the text is read, each is a variable of a very high
/// number, and so the last factor of any term that holds it.
/// </summary>
/// <param name="otherColumns">Columns of the data that are neither state nor input. A word that names one is refused.</param>
internal sealed class UnknownNames(IEnumerable<string> otherColumns)
{
    private const int FirstVariable = 1 << 30;

    private readonly OrderedDictionary<string, int> numberOf = [];
    private readonly HashSet<string> otherNames = [.. otherColumns.SelectMany(name => new[] { name, ColumnNames.WithoutUnit(name) })];

    public IReadOnlyList<string> Names => numberOf.Keys;

    /// <summary>Whether the text used i as the imaginary unit.</summary>
    public bool SawImaginaryUnit { get; set; }

    /// <summary>The number of the unknown in a term, or -1, and the rest of the term.</summary>
    public static (int Unknown, Monomial Factor) Split(Monomial term) => term.Variables is [.. var rest, >= FirstVariable and int last]
        ? (last - FirstVariable, new Monomial(term.Wave, rest.ToArray()))
        : (-1, term);

    /// <summary>The name of some unknown in a sum; null if it has none.</summary>
    public string? FindIn(Polynomial sum)
    {
        int unknown = sum.Terms.Select(term => Split(term.Monomial).Unknown).FirstOrDefault(number => number >= 0, -1);
        return unknown < 0 ? null : Names[unknown];
    }

    /// <summary>The unknown of a name, unless the name was more likely meant as something else.</summary>
    public Polynomial Read(string word, Vocabulary vocabulary, Func<string, NotationException> error)
    {
        if (!numberOf.TryGetValue(word, out int number))
        {
            if (WhyNoUnknown(word, vocabulary) is { } cause)
            {
                throw error(cause);
            }

            number = numberOf[word] = numberOf.Count;
            LimitExceededException.ThrowIfAbove(numberOf.Count, Limits.AnsatzUnknowns, "The number of unknowns");
        }

        return Polynomial.Variable(FirstVariable + number);
    }

    private string? WhyNoUnknown(string word, Vocabulary vocabulary)
    {
        if (otherNames.Contains(word))
        {
            return $"{word} is a column of the data, but neither part of the state nor an input. "
                + $"To use its values, give {Setting.InputColumns.To(word)}. If it is an unknown, give it another name";
        }

        if (word.Length > 1 && vocabulary.FindLookalike(word) is { } variable)
        {
            return $"{word} is no variable, but {variable} is. Write that, or give the unknown a name that is less like it";
        }

        string stem = ColumnNames.Stem(word);
        bool IsSibling(string name) => name != stem && ColumnNames.Stem(name) == stem;
        return stem != word && vocabulary.Names?.FirstOrDefault(IsSibling) is { } sibling
            ? $"{word} is named like the variable {sibling}, but is none. Give it an equation, or give the unknown another name"
            : null;
    }
}
