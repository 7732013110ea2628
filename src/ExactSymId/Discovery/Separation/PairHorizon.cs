using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;
using ExactSymId.Thresholds;

namespace ExactSymId.Discovery;

/// <summary>
/// A generic trajectory of a true group's systems, against the systems of a rival. The rival fits while its design matrix
/// has the same rank with the next states as a last column (proofs/separation.md).
/// </summary>
internal sealed class PairHorizon(EquivariantBasis truth, EquivariantBasis rival)
{
    /// <summary>Stands for an infinite number of steps.</summary>
    public const int Never = int.MaxValue;

    /// <summary>The steps after which the witnesses had their answers.</summary>
    private int length;

    /// <summary>Adds rows to a row space. Gives its rank, and whether a combination of its rows is nonzero in the last column alone.</summary>
    private delegate (int Rank, bool IsInconsistent) RowSpace<T>(T[][] rows);

    /// <summary>It is proved that the rival fits any fewer steps than these.</summary>
    public int Lower { get; private set; } = 1;

    /// <summary>It is proved that the rival does not fit this many steps.</summary>
    public int Upper { get; private set; } = Never;

    public int Conductor => Cyclotomic.CommonConductor(truth.Conductor, rival.Conductor);

    /// <summary>The number of minors on which a sampled answer rests, times a bound on their degrees and bits.</summary>
    public BigInteger MinorBits
    {
        get
        {
            (Height first, Height second, BigInteger columns) = (truth.Height, rival.Height, rival.Count + 1);
            long bits = (columns * (first.Norm + first.Denominator + second.Norm + second.Denominator)).GetBitLength();
            return ((3 * length) + 1) * columns * (length + 1) * BigInteger.Pow(Math.Max(1, truth.Class.Degree), length) * bits * truth.Terms.MinorFactor(length + 1);
        }
    }

    private int Dimension => truth.Class.Dimension;

    /// <summary>Whether a sampled trial modulo a prime of this size is within the limit of work.</summary>
    public bool IsAffordable(int bits) => GenericTrajectory.IsAffordable(Dimension, rival.Count + 1, length, bits);

    /// <summary>Proves what ranks modulo word-sized primes can. A second witness follows if the first leaves the bounds apart.</summary>
    public void Prove(RandomSource random)
    {
        LimitExceededException.ThrowIfAbove(rival.Count, Limits.RivalParameters, "The number of parameters of a rival", "Lower the degree or the dimension.");
        IReadOnlyList<ModularBlock>? blocks = null;
        foreach (PrimeField field in PrimeField.Descending(Conductor).Where(p => truth.IsDefinedModulo(p) && rival.IsDefinedModulo(p)).Take(2).TakeWhile(_ => Lower < Upper))
        {
            int? answered = null;
            int last = 0;
            foreach ((int t, int rank, bool fails) in Ranks(field, count => field.RandomVector(count, random), () => WordRows(field)))
            {
                (last, answered) = (t, answered ?? (fails ? t : null));
                if (rank - (fails ? 1 : 0) == Dimension * t)
                {
                    Lower = Math.Max(Lower, t + 1);
                }

                // No generic rank of the rival's matrix passes its columns, or what its blocks can hold.
                if (fails && (rank > rival.Count || rank > (blocks ??= rival.Class.Reductions(random).First().Blocks)
                    .Sum(block => block.Component.Copies.Count * Math.Min((long)t * block.Projection.Rows, block.Parameters))))
                {
                    Upper = Math.Min(Upper, t);
                    break;
                }
            }

            length = Math.Max(length, answered ?? last);
        }
    }

    /// <summary>The least number of steps that the rival does not fit, along one random trajectory; null if the witnesses ran too few steps to tell.</summary>
    public int? Sample(BigPrimeField field, RandomSource random)
    {
        foreach ((int t, _, bool fails) in Ranks(field, count => field.RandomVector(count, random), () => BigRows(field)))
        {
            if (t > length || fails)
            {
                return t > length ? null : t;
            }
        }

        return Never;
    }

    /// <summary>The rank with the last column after each step, and whether it is less without. It ends when neither can grow again.</summary>
    private IEnumerable<(int Steps, int Rank, bool Fails)> Ranks<T, TField>(TField field, Func<int, T[]> draw, Func<RowSpace<T>> newSpace)
        where T : struct
        where TField : struct, IField<T>
    {
        (Design<T, TField> system, Design<T, TField> design) = (truth.In<T, TField>(field), rival.In<T, TField>(field));
        (T[] state, T[] parameters) = (draw(Dimension), draw(truth.Count));
        (RowSpace<T> all, RowSpace<T> tail) = (newSpace(), newSpace());
        List<T[]> waiting = [];
        for (int t = 1, before = 0; ; t++)
        {
            T[] formal = truth.Terms.Point(field, state, draw(truth.Terms.Angles())), next = system.Step(system.Rows(formal), parameters);
            T[][] rows = [.. design.Rows(formal).Select((row, c) => (T[])[.. row, next[c]])];
            (int rank, bool fails) = all(rows);
            yield return (t, rank, fails);

            // Only a stall of the steps from the dimension on is for good (proofs/finite-horizon.md). It implies one of the total.
            if (t > Dimension && rank == before)
            {
                if (tail([.. waiting]).Rank == tail(rows).Rank)
                {
                    yield break;
                }

                waiting.Clear();
            }
            else if (t > Dimension)
            {
                waiting.AddRange(rows);
            }

            (state, before) = (next, rank);
        }
    }

    private RowSpace<uint> WordRows(PrimeField field)
    {
        var echelon = new ModEchelon(field, rival.Count + 1);
        return rows =>
        {
            echelon.Add(ModMatrix.FromRows(field, rival.Count + 1, rows));
            return (echelon.Rank, echelon.Pivots is [.., int last] && last == rival.Count);
        };
    }

    private RowSpace<BigInteger> BigRows(BigPrimeField field)
    {
        var echelon = new Echelon<BigInteger, BigPrimeField>(field, rival.Count + 1);
        BigInteger[] lastColumn = [.. new BigInteger[rival.Count], 1];
        return rows =>
        {
            Array.ForEach(rows, row => echelon.Add(row));
            return (echelon.Rank, echelon.Contains(lastColumn));
        };
    }
}
