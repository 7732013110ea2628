using ExactSymId.Characters;
using ExactSymId.Numbers;

namespace ExactSymId.Decomposition;

/// <summary>The traces of a group on the state, and on the polynomials of each degree, which are the state's symmetric powers.</summary>
internal sealed class SymmetricPowers(CharacterTable table)
{
    private readonly Cyclotomic?[] traces = new Cyclotomic?[table.Classes.Count];

    /// <summary>The trace of a class on the state.</summary>
    public Cyclotomic Trace(int index) => traces[index] ??= table.Group.Action.Trace(table.Classes[index].Member);

    /// <summary>The traces of a class in the degrees from 0 to a top one. They are the coefficients of 1/det(1 − t·g).</summary>
    public Cyclotomic[] Traces(int index, int topDegree)
    {
        List<(int Degree, Cyclotomic Coefficient)> determinant = DeterminantTerms(index, topDegree);
        var series = new Cyclotomic[topDegree + 1];
        series[0] = Cyclotomic.One;
        for (int k = 1; k <= topDegree; k++)
        {
            // The series times the determinant is 1, so that product has no term in t^k.
            Work.Checkpoint();
            Cyclotomic sum = Cyclotomic.Zero;
            for (int i = 1; i < determinant.Count && determinant[i].Degree <= k; i++)
            {
                sum += determinant[i].Coefficient * series[k - determinant[i].Degree];
            }

            series[k] = -sum;
        }

        return series;
    }

    /// <summary>
    /// The nonzero terms c_k·t^k of det(1 − t·g), up to a degree. By Newton's identities, k·c_k = −Σ c_j·trace(g^(k − j)) over j &lt; k.
    /// </summary>
    private List<(int Degree, Cyclotomic Coefficient)> DeterminantTerms(int index, int topDegree)
    {
        List<(int Degree, Cyclotomic Coefficient)> terms = [(0, Cyclotomic.One)];
        for (int k = 1; k <= Math.Min(topDegree, table.Group.Dimension); k++)
        {
            Work.Checkpoint();
            Cyclotomic sum = Cyclotomic.Zero;
            foreach ((int j, Cyclotomic coefficient) in terms)
            {
                sum += coefficient * Trace(table.PowerClass(index, k - j));
            }

            if (!sum.IsZero)
            {
                terms.Add((k, sum * Cyclotomic.Fraction(-1, k)));
            }
        }

        return terms;
    }
}
