using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// Evaluates the terms of features on rounded states, in midpoint–radius arithmetic. It is the only part of a rounded
/// fit that knows what kinds of term there are: monomials, which are here, and waves, which are in <see cref="WaveDiscs"/>.
/// A function such as exp(x1) arrives as one more variable, from <see cref="DerivedDiscs{T}"/>.
/// </summary>
internal sealed record TermEvaluator<T>
    where T : struct, IReal<T>
{
    /// <summary>Every radius has this added, since a high power of a zero's radius can underflow in doubles.</summary>
    private static readonly T LeastRadius = typeof(T) == typeof(Float64) ? 1e-250 : 0;

    private readonly T termError;
    private readonly Trigonometry<T>? trigonometry;

    /// <param name="systems">The class whose terms they are.</param>
    /// <param name="dataBits">The precision of the arithmetic behind the data.</param>
    /// <param name="workingBits">The precision of the fit's own arithmetic.</param>
    public TermEvaluator(SystemClass systems, int dataBits, int workingBits)
    {
        Terms = systems.Terms;
        termError = T.From(RelativeTermError(systems, dataBits));
        trigonometry = Terms.Waves.Count == 0 ? null : new(workingBits);
    }

    /// <summary>The terms: those of the class, or some of them in fewer variables.</summary>
    public MonomialSet Terms { get; init; }

    /// <summary>The relative error that each term is allowed, called η in the manual and the proofs.</summary>
    public static BigFloat RelativeTermError(SystemClass systems, int dataBits)
    {
        // The program that made the data rounded each product of a term, and each step of their sum.
        double roundingsOfData = 16 + (2 * systems.Degree) + Math.Ceiling(2 * Math.Sqrt(systems.TermsInEquation));
        BigFloat ofData = new BigFloat(1, -Math.Max(dataBits, 24), 64) * roundingsOfData;
        var ofFit = new BigFloat(12 + (4 * systems.Degree), -Math.Max(dataBits, 53), 64);
        return ofData + ofFit;
    }

    /// <summary>The table of some steps.</summary>
    public TermTable<T> Evaluate(StepDiscs<T> steps)
    {
        (Discs<T>[] starts, Discs<T>[] ends) = steps;
        var terms = new Discs<T>[Terms.Count];
        EvaluateMonomials(starts, terms);

        // The waves follow the monomials: each frequency's cosine, and then its sine.
        for (int term = Terms.FirstWave; term < terms.Length; term += 2)
        {
            Work.Checkpoint();
            (terms[term], terms[term + 1]) = WaveDiscs.Evaluate(Terms[term].Wave!, starts, trigonometry!, termError);
        }

        Discs<T>[] targets = Array.ConvertAll(ends, end => WithTermError(Factor.Of(end)));
        return new TermTable<T>(this, starts, terms, targets);
    }

    /// <summary>The radius of a term is the sum of bounds on its Taylor terms, so what the first-order ones leave of it bounds the rest.</summary>
    public Expansion<T> Expand(TermTable<T> table, int term)
    {
        Work.Checkpoint();
        Monomial monomial = Terms[term];
        (int Variable, T[] Slope)[] slopes = monomial.Wave is { } wave
            ? WaveDiscs.Slopes(wave, table.States, partner: table.Terms[wave.IsSine ? term - 1 : term + 1].Real)
            : MonomialSlopes(monomial.Powers(), table.States);
        T[] remainder = [.. table.Terms[term].Radius];
        foreach ((_, T[] slope) in slopes)
        {
            RealVector.AddScaled<T>(remainder, RealVector.Abs(slope), -1);
        }

        return new Expansion<T>(slopes, remainder);
    }

    /// <summary>The derivative of a monomial in each of its variables, times that variable's radius.</summary>
    private static (int Variable, T[] Slope)[] MonomialSlopes(List<(int Variable, int Exponent)> powers, Discs<T>[] states)
    {
        var slopes = new (int, T[])[powers.Count];
        foreach ((int k, (int variable, int exponent)) in powers.Index())
        {
            T[] slope = RealVector.Scaled(states[variable].Radius, exponent);
            foreach ((int other, int power) in powers)
            {
                int powerInDerivative = other == variable ? power - 1 : power;
                for (int factor = 0; factor < powerInDerivative; factor++)
                {
                    slope = RealVector.Times(slope, states[other].Real);
                }
            }

            slopes[k] = (variable, slope);
        }

        return slopes;
    }

    /// <summary>
    /// A monomial is a sorted list of variables, and shares a beginning with the one before it. The products of the
    /// beginnings are kept, so most monomials take one multiplication.
    /// </summary>
    private void EvaluateMonomials(Discs<T>[] states, Discs<T>[] terms)
    {
        Factor[] variables = Array.ConvertAll(states, Factor.Of);
        var productOfFirst = new Factor[Terms.PolynomialDegree + 1];
        productOfFirst[0] = Factor.One(states[0].Real.Length, isComplex: states[0].Imaginary is not null);
        ReadOnlySpan<int> previous = [];
        for (int term = 0; term < Terms.FirstWave; term++)
        {
            Work.Checkpoint();
            ReadOnlySpan<int> current = Terms.Variables(term);
            for (int k = current.CommonPrefixLength(previous); k < current.Length; k++)
            {
                productOfFirst[k + 1] = productOfFirst[k].Times(variables[current[k]]);
            }

            terms[term] = WithTermError(productOfFirst[current.Length]);
            previous = current;
        }
    }

    /// <summary>The same discs, each widened by η times the largest size in it.</summary>
    private Discs<T> WithTermError(Factor value)
    {
        (T[] narrow, T[] moduli) = (value.Discs.Radius, value.Moduli);
        (T least, T relative) = (LeastRadius, termError);
        var radius = new T[narrow.Length];
        for (int i = 0; i < radius.Length; i++)
        {
            radius[i] = (narrow[i] + least + (relative * (moduli[i] + narrow[i]))) * IntervalSystem<T>.Slack;
        }

        return value.Discs with { Radius = radius };
    }

    /// <summary>Discs with the absolute values of their centres, which multiply and so need no further square roots.</summary>
    private readonly record struct Factor(Discs<T> Discs, T[] Moduli)
    {
        public static Factor Of(Discs<T> discs) => new(discs, discs.Moduli());

        public static Factor One(int count, bool isComplex)
        {
            var discs = new Discs<T>(count, isComplex);
            Array.Fill(discs.Real, 1);
            return new Factor(discs, discs.Real);
        }

        /// <summary>The radius follows from |(a + α)(b + β) − ab| ≤ |α|(|b| + |β|) + |a||β|.</summary>
        public Factor Times(Factor other)
        {
            (Discs<T> a, Discs<T> b) = (Discs, other.Discs);
            var product = new Discs<T>(Moduli.Length, isComplex: a.Imaginary is not null);
            var moduli = new T[Moduli.Length];
            for (int i = 0; i < moduli.Length; i++)
            {
                product.Real[i] = a.Real[i] * b.Real[i];
                product.Radius[i] = (a.Radius[i] * (other.Moduli[i] + b.Radius[i])) + (Moduli[i] * b.Radius[i]);
                moduli[i] = Moduli[i] * other.Moduli[i];
            }

            for (int i = 0; i < product.Imaginary?.Length; i++)
            {
                product.Real[i] -= a.Imaginary![i] * b.Imaginary![i];
                product.Imaginary[i] = (a.Real[i] * b.Imaginary[i]) + (a.Imaginary[i] * b.Real[i]);
            }

            return new Factor(product, moduli);
        }
    }
}
