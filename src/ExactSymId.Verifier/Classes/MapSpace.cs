namespace ExactSymId.Verifier;

/// <summary>All maps with some <see cref="Verifier.Layout"/> and exact coefficients, and how a certificate spells them.</summary>
internal sealed class MapSpace(Layout layout, ExactField scalars)
{
    /// <summary>About how many numbers of memory one coefficient of a map takes, with what is derived from it.</summary>
    public const int SizeOfCoefficient = 12;

    // The same few texts stand in many maps and matrices, so each is read once.
    private readonly Dictionary<string, int> termOfText = [];
    private readonly Dictionary<string, Exact> scalarOfText = [];

    public Layout Layout => layout;

    public ExactField Field => scalars;

    public Budget Budget => Field.Budget;

    public TermTable Terms { get; } = new(scalars.Budget);

    /// <summary>Reads an array with a polynomial for each equation.</summary>
    public SparseMap<Exact> ReadMap(Node map) => Read(map.Items(layout.Dimension).Index());

    /// <summary>Reads an object from coordinates, counted from 1, to polynomials. The other equations are zero.</summary>
    public SparseMap<Exact> ReadSparseMap(Node map) => Read(Equations(map));

    /// <summary>Reads one polynomial, as a map that has it in its first equation.</summary>
    public SparseMap<Exact> ReadPolynomial(Node polynomial) => Read([(0, polynomial)]);

    public Exact ReadScalar(Node scalar)
    {
        string text = scalar.Text;
        if (!scalarOfText.TryGetValue(text, out Exact value))
        {
            value = scalarOfText[text] = scalars.Read(scalar);
        }

        return value;
    }

    /// <summary>The equations that a sparse map names. Without leading zeros a coordinate has one spelling, and cannot stand twice.</summary>
    public IEnumerable<(int Coordinate, Node Polynomial)> Equations(Node map)
    {
        foreach ((string key, Node polynomial) in map.Fields())
        {
            map.Check(!key.StartsWith('0'), "has a coordinate that starts with 0");
            yield return (map.Digits(key, 1, layout.Dimension) - 1, polynomial);
        }
    }

    /// <summary>The terms of a map, in the order of its slots.</summary>
    public IEnumerable<Term> TermsOf(SparseMap<Exact> map) => map.Slots.Select(slot => Terms[slot.Term]);

    private SparseMap<Exact> Read(IEnumerable<(int Coordinate, Node Polynomial)> equations)
    {
        var map = new MapBuilder<Exact>(scalars);
        foreach ((int coordinate, Node polynomial) in equations)
        {
            foreach ((string key, Node scalar) in polynomial.Fields())
            {
                Budget.Hold(SizeOfCoefficient);
                map.Add(new Slot(coordinate, ReadTerm(key, scalar)), ReadScalar(scalar));
            }
        }

        return map.Build();
    }

    private int ReadTerm(string text, Node place)
    {
        if (!termOfText.TryGetValue(text, out int term))
        {
            term = termOfText[text] = Terms.NumberOf(Term.Read(text, layout.Variables, place));
        }

        return term;
    }
}
