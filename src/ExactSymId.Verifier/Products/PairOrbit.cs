using System.Runtime.InteropServices;

namespace ExactSymId.Verifier;

/// <summary>
/// The orbit of a pair (ℓ, v) of a linear form and a vector modulo p, where g takes the pair to (ℓ·g⁻¹, g·v), with some degrees k.
/// The group only reorders the terms of a sum over the orbit. So whatever the pair is, the <i>power sum</i> Σ ℓ(x)^k is an invariant
/// of degree k, and Σ ℓ(x)^k·v is an equivariant map (proofs/products.md, Lemma 3).
/// </summary>
internal sealed class PairOrbit
{
    /// <summary>The most residues in all the orbits of a certificate.</summary>
    private const int MaxEntries = 1 << 24;

    private static readonly EqualityComparer<double[]> SamePair = EqualityComparer<double[]>.Create((a, b) => a.AsSpan().SequenceEqual(b), Hash);

    private readonly SmallField field;

    /// <summary>A column for each pair.</summary>
    private readonly double[][] forms;

    /// <summary>A column for each pair: its vector, and beneath that a 1.</summary>
    private readonly double[][] vectors;

    private PairOrbit(SmallField field, List<double[]> pairs, int[] degrees)
    {
        this.field = field;
        Degrees = degrees;
        int dimension = pairs[0].Length / 2;
        double[][] rows = Matrix.FromColumns([.. pairs], 2 * dimension);
        forms = rows[..dimension];
        vectors = [.. rows[dimension..], [.. pairs.Select(_ => 1.0)]];
    }

    /// <summary>The degrees of its power sums, rising.</summary>
    public int[] Degrees { get; }

    /// <summary>Roughly what <see cref="Sums"/> costs.</summary>
    public double Work => (double)Length * (forms.Length + 8) * (Degrees.Length + 1);

    private int Length => forms[0].Length;

    /// <summary>Reads one pair of each orbit, and lists the others.</summary>
    public static PairOrbit[] ReadAll(Reduction reduction, Node list)
    {
        SmallField field = reduction.Field;
        int dimension = reduction.Problem.Dimension;
        double[][][] moves = Array.ConvertAll(reduction.Generators, generator => OnPairs(field, generator));
        double entries = 0;
        return Array.ConvertAll(list.Items(), orbit =>
        {
            orbit.Only("form", "vector", "degrees");
            int[] degrees = Array.ConvertAll(orbit["degrees"].Items(), degree => degree.Integer(0, Monomial.MaxDegree));
            orbit["degrees"].Check(degrees.Length > 0 && degrees.Zip(degrees.Skip(1)).All(pair => pair.First < pair.Second), "must rise, and be at least one");

            List<double[]> pairs = [[.. field.Read(orbit["form"], dimension), .. field.Read(orbit["vector"], dimension)]];
            var seen = new HashSet<double[]>(pairs, SamePair);
            int done = 0;
            while (done < pairs.Count)
            {
                double[][] batch = [.. pairs.Skip(done).Take(RowSpace.Batch)];
                done += batch.Length;
                field.Budget.Spend((double)Budget.Step * batch.Length * moves.Length);
                pairs.AddRange(moves.SelectMany(move => field.Product(batch, move)).Where(seen.Add));
                Limit(entries + (2.0 * dimension * pairs.Count), MaxEntries, "The number of residues in the orbits of pairs");
            }

            entries += 2.0 * dimension * pairs.Count;
            return new PairOrbit(field, pairs, degrees);
        });
    }

    /// <summary>The power sum of each degree at a state: the map's value, followed by the invariant's.</summary>
    public IEnumerable<double[]> Sums(double[] state)
    {
        double[] values = field.Combine(state, forms, Length);
        double[] powers = [.. vectors[^1]];
        int reached = 0;
        foreach (int degree in Degrees)
        {
            // Repeated squaring takes every power from the last degree to this one.
            double[] squares = [.. values];
            for (int rest = degree - reached; rest > 0; rest >>= 1)
            {
                if (rest % 2 == 1)
                {
                    field.MultiplyEach(powers, squares);
                }

                field.MultiplyEach(squares, squares);
            }

            reached = degree;
            yield return field.Apply(vectors, powers);
        }
    }

    /// <summary>The matrix by which a generator multiplies, from the right, a row that holds a form and then a vector.</summary>
    private static double[][] OnPairs(SmallField field, double[][] generator)
    {
        double[] zero = new double[generator.Length];
        IEnumerable<double[]> onForms = field.Inverse(generator, "A generator is singular.").Select(row => (double[])[.. row, .. zero]);
        IEnumerable<double[]> onVectors = Matrix.FromColumns(generator, generator.Length).Select(row => (double[])[.. zero, .. row]);
        return [.. onForms, .. onVectors];
    }

    private static int Hash(double[] pair)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(pair.AsSpan()));
        return hash.ToHashCode();
    }
}
