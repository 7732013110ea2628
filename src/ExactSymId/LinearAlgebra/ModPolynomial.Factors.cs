using ExactSymId.Numbers;

namespace ExactSymId.LinearAlgebra;

// Factoring by Cantor and Zassenhaus's method. First the irreducible factors of each degree are collected into one product, and then
// that product is split by random gcds. The random draws affect the time taken, never the result.
internal sealed partial class ModPolynomial
{
    /// <summary>
    /// The distinct monic irreducible factors of a nonzero polynomial, by degree and then by coefficients from the constant up.
    /// </summary>
    public List<ModPolynomial> IrreducibleFactors(RandomSource random)
    {
        List<ModPolynomial> factors = Factors(Degree, random);
        factors.Sort((a, b) => a.Degree != b.Degree ? a.Degree - b.Degree : a.Coefficients.SequenceCompareTo(b.Coefficients));
        return factors;
    }

    /// <summary>The distinct roots of a nonzero polynomial, rising.</summary>
    public List<uint> Roots(RandomSource random)
    {
        List<uint> roots = Factors(1, random).ConvertAll(factor => Field.Negate(factor[0]));
        roots.Sort();
        return roots;
    }

    /// <summary>
    /// The distinct irreducible factors up to a degree. The polynomial x^(p^d) − x is the product of all irreducibles whose degree
    /// divides d. So once the factors of lower degree are gone, a gcd with it is the product of those of degree d.
    /// </summary>
    private List<ModPolynomial> Factors(int maxDegree, RandomSource random)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(Degree);
        List<ModPolynomial> factors = [];
        var x = new ModPolynomial(Field, 0, 1);
        ModPolynomial rest = Monic();
        ModPolynomial power = x;
        ModMatrix? frobenius = null;
        for (int degree = 1; degree <= maxDegree && 2 * degree <= rest.Degree; degree++)
        {
            // The power becomes x^(p^degree), modulo a multiple of the rest. A search for roots alone needs no matrix for that.
            Work.Checkpoint();
            if (degree == 1)
            {
                power = x.PowerModulo(Field.Prime, rest);
            }
            else
            {
                frobenius ??= rest.FrobeniusMatrix();
                power = (power % rest).ToPowerP(frobenius);
            }

            ModPolynomial found = Gcd(rest, power - x);
            found.SplitEqualDegrees(degree, frobenius, random, factors);

            // The factors are divided out as often as they occur.
            while (found.Degree > 0)
            {
                rest /= found;
                found = Gcd(rest, found);
            }
        }

        // A rest with no factor of up to half its degree is irreducible.
        if (rest.Degree > 0 && rest.Degree <= maxDegree)
        {
            factors.Add(rest);
        }

        return factors;
    }

    /// <summary>
    /// Splits a product of distinct irreducibles of one degree d, given the p-th power map modulo a multiple of it. For a random
    /// polynomial a, the trace a + a^p + … + a^(p^(d − 1)) is a random residue modulo each factor, independently. About half of those
    /// are nonzero squares, which are the roots of y^((p − 1)/2) − 1, so a gcd picks out about half of the factors.
    /// </summary>
    private void SplitEqualDegrees(int degree, ModMatrix? frobenius, RandomSource random, List<ModPolynomial> factors)
    {
        if (Degree == degree)
        {
            factors.Add(this);
        }

        while (Degree > degree)
        {
            Work.Checkpoint();
            var conjugate = new ModPolynomial(Field, Field.RandomVector(Degree, random));
            ModPolynomial trace = conjugate;
            for (int i = 1; i < degree; i++)
            {
                conjugate = conjugate.ToPowerP(frobenius!);
                trace += conjugate;
            }

            ModPolynomial oneWhereSquare = (trace % this).PowerModulo(Field.Prime / 2, this);
            ModPolynomial part = Gcd(this, oneWhereSquare - new ModPolynomial(Field, 1));
            if (part.Degree > 0 && part.Degree < Degree)
            {
                part.SplitEqualDegrees(degree, frobenius, random, factors);
                (this / part).SplitEqualDegrees(degree, frobenius, random, factors);
                return;
            }
        }
    }

    /// <summary>The matrix of the p-th power map modulo this polynomial, which is linear. Row i holds x^(ip).</summary>
    private ModMatrix FrobeniusMatrix()
    {
        var matrix = new ModMatrix(Field, Degree, Degree);
        ModPolynomial xToP = new ModPolynomial(Field, 0, 1).PowerModulo(Field.Prime, this);
        var power = new ModPolynomial(Field, 1);
        for (int i = 0; i < Degree; i++)
        {
            Work.Checkpoint();
            power.Coefficients.CopyTo(matrix.Row(i));
            power = power * xToP % this;
        }

        return matrix;
    }

    /// <summary>The p-th power, modulo the polynomial that a <see cref="FrobeniusMatrix"/> belongs to.</summary>
    private ModPolynomial ToPowerP(ModMatrix frobenius)
    {
        uint[] image = new uint[frobenius.Columns];
        for (int i = 0; i <= Degree; i++)
        {
            ModVector.AddScaled(Field, image, frobenius.Row(i), this[i]);
        }

        return new(Field, image);
    }
}
