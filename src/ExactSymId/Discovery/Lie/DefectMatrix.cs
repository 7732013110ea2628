using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

/// <summary>
/// The <i>defect</i> Df(v)·Av − A·f(v) is zero exactly when A generates symmetries of f. It is linear both in A and in the coefficients
/// of f. Here it is a matrix with a column for each of some generators and a row for each coefficient of the defect, whose entries are
/// linear forms in the coefficients of f. Its kernel holds the combinations of the generators that are symmetries (proofs/discovery.md).
/// </summary>
internal sealed class DefectMatrix
{
    /// <param name="layout">The variables.</param>
    /// <param name="generators">Matrices on the state, or on the state and the inputs.</param>
    /// <param name="coefficients">The coefficients that f may have.</param>
    /// <exception cref="LimitExceededException">The matrix is too large.</exception>
    public DefectMatrix(SystemLayout layout, IReadOnlyList<ExactMatrix> generators, IReadOnlyList<(Monomial Term, int Equation)> coefficients)
    {
        Columns = generators.Count;
        Dictionary<(Monomial Term, int Equation), int> rowOf = [];
        List<(int Row, int Column, int Coefficient, Cyclotomic Weight)> summands = [];
        void Add(Monomial term, int equation, int column, int coefficient, Cyclotomic weight)
        {
            if (!weight.IsZero)
            {
                rowOf.TryAdd((term, equation), rowOf.Count);
                summands.Add((rowOf[(term, equation)], column, coefficient, weight));
            }
        }

        foreach ((int column, ExactMatrix generator) in generators.Index())
        {
            Work.Report("Moving the system by each generator", column, Columns);
            Derivation derivation = layout.LieGeneratorOnVariables(generator);
            Dictionary<Monomial, Polynomial> rateOf = coefficients.Select(place => place.Term).Distinct().ToDictionary(term => term, derivation.Of);
            var entriesInColumn = generator.NonzeroEntries().Where(entry => entry.Row != entry.Column).ToLookup(entry => entry.Column);
            foreach ((int coefficient, (Monomial term, int equation)) in coefficients.Index())
            {
                // Both sides can hold the term itself in its own equation. They are joined here, so that their errors cancel too.
                Polynomial rate = rateOf[term];
                Add(term, equation, column, coefficient, rate[term] - generator[equation, equation]);
                foreach ((Monomial other, Cyclotomic weight) in rate.Terms.Where(summand => summand.Monomial != term))
                {
                    Add(other, equation, column, coefficient, weight);
                }

                foreach ((int otherEquation, _, Cyclotomic entry) in entriesInColumn[equation])
                {
                    Add(term, otherEquation, column, coefficient, -entry);
                }
            }

            LimitExceededException.ThrowIfAbove(
                (long)rowOf.Count * Columns,
                Limits.DefectEntries,
                "The number of conditions times the dimension of the ambient algebra",
                "Search in a smaller group, or lower the degree.");
        }

        Rows = rowOf.Count;
        Summands = summands;
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>An entry of the matrix is the sum, over its summands, of the weight times that coefficient of f.</summary>
    public IReadOnlyList<(int Row, int Column, int Coefficient, Cyclotomic Weight)> Summands { get; }

    /// <summary>The matrix of the system with these coefficients.</summary>
    public ExactMatrix At(IReadOnlyList<Cyclotomic> coefficients)
    {
        var entries = new Cyclotomic[Rows * Columns];
        foreach ((int row, int column, int coefficient, Cyclotomic weight) in Summands)
        {
            entries[(row * Columns) + column] += weight * coefficients[coefficient];
        }

        return new ExactMatrix(Rows, Columns, (row, column) => entries[(row * Columns) + column]);
    }
}
