using ExactSymId.Features;

namespace ExactSymId.Systems;

/// <summary>
/// Equations that are linear in some named unknowns: a known part, plus each unknown times a map of its own. An unknown that
/// occurs in several equations ties their coefficients, as a conservation law does. It is immutable.
/// </summary>
/// <example>
/// <code>
/// // x1' = x1 - k*x1, x2' = x2 + k*x1
/// Polynomial x1 = Polynomial.Variable(0), x2 = Polynomial.Variable(1);
/// var transfer = new Ansatz(new SystemLayout(2), known: [x1, x2], unknowns: [("k", [-1 * x1, x1])]);
/// Console.WriteLine(Threshold.Compute(SystemClass.Of(transfer)).Steps); // 1
/// </code>
/// </example>
public sealed class Ansatz
{
    /// <summary>The equations known + Σ unknown · map.</summary>
    /// <param name="layout">The variables, and the kind of time.</param>
    /// <param name="known">For each coordinate, the terms that hold no unknown.</param>
    /// <param name="unknowns">Each unknown's name, and for each coordinate what it multiplies.</param>
    /// <exception cref="InvalidInputException">A name repeats, a map has the wrong length, or a term has a variable that the layout lacks.</exception>
    public Ansatz(SystemLayout layout, IEnumerable<Polynomial> known, IEnumerable<(string Name, IReadOnlyList<Polynomial> Map)> unknowns)
    {
        ArgumentNullException.ThrowIfNull(layout);
        (string Name, IReadOnlyList<Polynomial> Map)[] listed = [.. unknowns];
        Layout = layout;
        Known = [.. known];
        Unknowns = [.. listed.Select(unknown => unknown.Name)];
        Maps = [.. listed.Select(IReadOnlyList<Polynomial> (unknown) => [.. unknown.Map])];
        Check();
    }

    /// <summary>The variables, and the kind of time.</summary>
    public SystemLayout Layout { get; }

    /// <summary>For each coordinate, the terms that hold no unknown.</summary>
    public IReadOnlyList<Polynomial> Known { get; }

    /// <summary>The names of the unknowns.</summary>
    public IReadOnlyList<string> Unknowns { get; }

    /// <summary>For each unknown, what it multiplies in each equation.</summary>
    public IReadOnlyList<IReadOnlyList<Polynomial>> Maps { get; }

    /// <summary>How the ansatz was read from text, in sentences to show with any answer about it.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The names of the coordinates and then of the inputs, when the left sides introduce their own, as in S' = …; otherwise null.</summary>
    internal IReadOnlyList<string>? ColumnNames { get; init; }

    /// <summary>Every term of every equation.</summary>
    internal IEnumerable<(Monomial Monomial, Numbers.Cyclotomic Coefficient)> AllTerms =>
        Maps.Prepend(Known).SelectMany(map => map).SelectMany(equation => equation.Terms);

    private void Check()
    {
        LimitExceededException.ThrowIfAbove(Unknowns.Count, Limits.AnsatzUnknowns, "The number of unknowns");
        if (Unknowns.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new InvalidInputException($"The unknown {repeated} is given twice. Give it once, with the sum of its maps.");
        }

        if (Maps.Prepend(Known).FirstOrDefault(map => map.Count != Layout.Dimension) is { } odd)
        {
            throw new DimensionMismatchException($"A map of the ansatz has {odd.Count} equations, and the state {Layout.Dimension}. Give one for each coordinate.");
        }

        foreach ((Monomial term, _) in AllTerms)
        {
            LimitExceededException.ThrowIfAbove(term.Degree, Limits.FeatureDegree, "The degree of a term");
            if (term.LastVariable >= Layout.VariableCount)
            {
                throw new DimensionMismatchException($"The term {term} has a variable beyond the {Layout.VariableCount} of the layout. Remove it, or add inputs or delays.");
            }

            if (term is { Wave: not null, Degree: > 0 })
            {
                throw new InvalidInputException($"The term {Layout.Format(term)} multiplies a wave by a variable, which an exact ansatz cannot hold.");
            }
        }
    }
}
