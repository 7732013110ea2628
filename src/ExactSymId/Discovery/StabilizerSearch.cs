using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Discovery;

/// <summary>
/// Finds the symmetries of a system f inside any finite matrix group, by backtracking (proofs/discovery.md). The group permutes
/// some vectors, its <i>points</i>, and an element is built up by choosing the images of a basis b₁, b₂, … among them.
/// <para>
/// For a Hermitian form that the group keeps, a symmetry g has ⟨f(gx), gy⟩ = ⟨f(x), y⟩, and the same holds for each layer
/// (degree) of f. With x and y in the span of the first basis vectors, that is a test on their images alone, so most wrong
/// choices are dropped early. <see cref="PairingTest{T, TField}"/> makes the test.
/// </para>
/// </summary>
internal sealed class StabilizerSearch
{
    /// <summary>The weights have sizes from half of this up to it.</summary>
    private const int WeightScale = 1024;

    /// <summary>A product of two true symmetries moves a pairing by at most four errors. The rest covers the roundoff in that.</summary>
    private const double ErrorsAllowed = 4.01;

    /// <summary>The relative roundoff of one operation, with room to spare, is 2 to this power.</summary>
    private const int RoundoffLog2 = -50;

    /// <summary>A bound on the relative error with which an exact entry becomes a complex double.</summary>
    private const double ConversionError = 1e-15;

    private readonly FiniteGroup ambient;
    private readonly TermAction terms;

    /// <summary>The ambient group's stabiliser chain, with the basis as its base.</summary>
    private readonly StabilizerChain chain;

    /// <summary>A row for each point: its vector v, and the linear form ⟨·, v⟩.</summary>
    private readonly Cyclotomic[][] vectors, forms;

    /// <summary>The weights of the basis vectors in each copy of x. Any will do, and those that share no pattern prune best.</summary>
    private readonly int[][] weights;

    private StabilizerSearch(FiniteGroup ambient, TermAction terms, StabilizerChain chain, Cyclotomic[][] vectors, Cyclotomic[][] forms)
    {
        this.ambient = ambient;
        this.terms = terms;
        this.chain = chain;
        this.vectors = vectors;
        this.forms = forms;
        var random = new RandomSource(RandomSource.DefaultSeed);
        weights = [.. Enumerable.Range(0, terms.Placement.Copies).Select(_ => chain.Base.Select(_ => RandomWeight(random)).ToArray())];
    }

    /// <summary>Prepares searches inside a group.</summary>
    public static StabilizerSearch For(FiniteGroup ambient, TermAction terms)
    {
        StabilizerChain chain = ambient.Action.Chain.WithBase(ambient.Action.Domain.BasisPoints);
        Cyclotomic[][] vectors = [.. Enumerable.Range(0, ambient.Action.Degree).Select(ambient.Action.Domain.Vector)];

        // The group permutes the vectors, so it keeps M = Σ v·v*, and ⟨x, y⟩ = y*·M⁻¹·x is an invariant form.
        var conjugates = new ExactMatrix(vectors.Length, ambient.Dimension, (point, c) => vectors[point][c].Conjugate());
        ExactMatrix sumOfSquares = ExactMatrix.FromRows(vectors).Transpose() * conjugates;
        ExactMatrix forms = conjugates * sumOfSquares.Inverse();
        return new StabilizerSearch(ambient, terms, chain, vectors, [.. Enumerable.Range(0, forms.Rows).Select(forms.Row)]);
    }

    /// <summary>The symmetries of an exact system. Pairings modulo a prime prune the search, and the given test decides.</summary>
    public FiniteGroup Exact(Coefficients system, BigPrimeField? modulus, Func<Permutation, bool> isSymmetry)
    {
        int conductor = Cyclotomic.CommonConductor(vectors.SelectMany(vector => vector).Concat(system.Values));
        BigPrimeField field = modulus ?? new BigPrimeField(PrimeField.Descending(conductor).First(p => system.Values.All(p.Accepts)));

        // A given modulus may lack the roots of unity that the numbers need. Then nothing is pruned.
        Func<ReadOnlySpan<int>, bool> isViable = _ => true;
        if (field.Conductor % conductor == 0)
        {
            // One factor for all the vectors changes no comparison, and lets any prime reduce them.
            var test = new PairingTest<BigInteger, BigPrimeField>(field, terms, Array.ConvertAll(system.Values, field.From))
            {
                Vectors = ConvertAll<BigInteger>(ClearDenominators(vectors), field.From),
                Forms = ConvertAll<BigInteger>(ClearDenominators(forms), field.From),
                Weights = Array.ConvertAll(weights, ofCopy => Array.ConvertAll(ofCopy, weight => field.From(weight))),
                ValueOfFixed = variable => field.From(WeightOfFixed(variable)),
                EvaluateTerms = state => terms.Evaluate(field, state),
            };
            isViable = test.Against([.. chain.Base], differ: (_, a, b) => a != b);
        }

        StrongGenerators found = SubgroupSearch.Find(chain, isViable, isSymmetry);
        return ambient.SubgroupOfAction(found.Generators, found.Order);
    }

    /// <summary>
    /// The group generated by elements that keep an estimate nearly as it is. If a system within the bounds has all of
    /// that group as symmetries, then no system within them has others. The bounds are first multiplied by a factor.
    /// </summary>
    public FiniteGroup Approximate(Coefficients system, double boundFactor)
    {
        var field = default(ComplexField);
        Complex[] values = Array.ConvertAll(system.Values, field.From);
        var test = new PairingTest<Complex, ComplexField>(field, terms, values)
        {
            Vectors = ConvertAll(vectors, field.From),
            Forms = ConvertAll(forms, field.From),
            Weights = Array.ConvertAll(weights, ofCopy => Array.ConvertAll(ofCopy, Scaled)),
            ValueOfFixed = variable => Scaled(WeightOfFixed(variable)),
            EvaluateTerms = terms.Evaluate,
        };
        double[] errors = PairingErrors(test, values, system.Bounds!, boundFactor);

        // Overflow makes the comparison false, which prunes nothing.
        bool Differ(int layer, Complex a, Complex b) => (a - b).Magnitude > (ErrorsAllowed * errors[layer]) + ComplexField.Underflow;
        StrongGenerators found = SubgroupSearch.Find(chain, test.Against([.. chain.Base], Differ), _ => true);
        return ambient.SubgroupOfAction(found.Generators);
    }

    private static int RandomWeight(RandomSource random)
    {
        int size = (WeightScale / 2) + random.Next(WeightScale / 2);
        return random.Next(2) == 0 ? size : -size;
    }

    /// <summary>A constant below the scale of the weights. Any will do, and neighbouring inputs get different ones.</summary>
    private static int WeightOfFixed(int variable) => WeightScale - 1 - (variable % (WeightScale / 2));

    private static Complex Scaled(int weight) => new((double)weight / WeightScale, 0);

    private static T[][] ConvertAll<T>(Cyclotomic[][] rows, Converter<Cyclotomic, T> convert) =>
        Array.ConvertAll(rows, row => Array.ConvertAll(row, convert));

    private static Cyclotomic[][] ClearDenominators(Cyclotomic[][] rows)
    {
        Cyclotomic factor = ExactProduct.CommonDenominator([.. rows.SelectMany(row => row)]);
        return ConvertAll(rows, entry => entry * factor);
    }

    /// <summary>
    /// For each layer, how far a pairing of the estimate can lie from that of a system within the bounds, at any element.
    /// </summary>
    private double[] PairingErrors(PairingTest<Complex, ComplexField> test, Complex[] values, double[] bounds, double boundFactor)
    {
        int d = ambient.Dimension;
        double[] ColumnMaxima(Complex[][] rows, Func<Complex, double> size) =>
            [.. Enumerable.Range(0, d).Select(c => rows.Max(row => size(row[c])))];

        // Each copy in x is a sum of at most d vectors, with weights of size below 1. A fixed input is real, and below 1 too.
        double[] BoundsOnX(Func<Complex, double> size, double ofFixed)
        {
            double[] ofCopy = Array.ConvertAll(ColumnMaxima(test.Vectors, size), largest => d * largest);
            return terms.Placement.Variables([.. Enumerable.Repeat(ofCopy, terms.Placement.Copies)], _ => ofFixed);
        }

        double[] imaginarySizes = BoundsOnX(entry => Math.Abs(entry.Imaginary) + (ConversionError * entry.Magnitude), ofFixed: 0);
        double[] largestTerms = terms.Bounds(BoundsOnX(Complex.Abs, ofFixed: 1), imaginarySizes);
        double[] largestForms = ColumnMaxima(test.Forms, Complex.Abs);
        double roundoff = Math.ScaleB(terms.OperationsInValue, RoundoffLog2);
        double[] errors = new double[terms.Layers];
        for (int pair = 0; pair < values.Length; pair++)
        {
            (int term, int layer, int axis) = terms.Locate(pair);
            double coefficientError = (boundFactor * bounds[pair]) + (roundoff * values[pair].Magnitude);
            errors[layer] += coefficientError * largestTerms[term] * largestForms[axis];
        }

        return errors;
    }
}
