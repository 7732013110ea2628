using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;
using ExactSymId.Thresholds;

namespace ExactSymId.Discovery;

/// <summary>
/// The <i>horizon</i> of a true group and a rival: the least number of steps of a generic trajectory of the true group's systems
/// that no system of the rival fits (proofs/separation.md).
/// <para>
/// Let A be the rival's design matrix along the trajectory, and B that matrix with the next states as one more column. The rival
/// fits while both have the same rank. A <i>witness</i> is one random trajectory modulo a small prime. Its ranks are at most the
/// generic ones, which proves bounds on the horizon. Where those do not meet, it is sampled modulo a large prime.
/// </para>
/// </summary>
internal sealed class PairHorizon(EquivariantBasis truth, EquivariantBasis rival)
{
    /// <summary>Stands for an infinite number of steps.</summary>
    public const int Never = int.MaxValue;

    /// <summary>A second witness follows if the first leaves the bounds apart, in case that one was unlucky.</summary>
    private const int Witnesses = 2;

    /// <summary>
    /// The steps after which the witnesses had their answers. A sample runs no longer, so its error can be bounded first.
    /// </summary>
    private int length;

    /// <summary>The independent blocks of the rival's design matrix, once they are needed.</summary>
    private IReadOnlyList<ModularBlock>? rivalBlocks;

    /// <summary>Adds rows of B to those given before, and gives the ranks of all of them.</summary>
    private delegate Ranks RowSpace<T>(T[][] rows);

    /// <summary>It is proved that the rival fits any fewer steps than these.</summary>
    public int Lower { get; private set; } = 1;

    /// <summary>It is proved that the rival does not fit this many steps.</summary>
    public int Upper { get; private set; } = Never;

    /// <summary>A prime suits both bases if it is 1 modulo this.</summary>
    public int Conductor => Cyclotomic.CommonConductor(truth.Conductor, rival.Conductor);

    /// <summary>The number of minors on which a sampled answer rests, times a bound on their degrees and bits.</summary>
    public BigInteger MinorBits
    {
        get
        {
            // Three ranks at each step, and one more for the denominators.
            int minors = (3 * length) + 1;
            BigInteger entryDegree = (length + 1) * BigInteger.Pow(Math.Max(1, truth.Class.Degree), length);
            BigInteger minorDegree = Columns * entryDegree * truth.Terms.MinorFactor(length + 1);
            long bits = (Columns * (Size(truth.Height) + Size(rival.Height))).GetBitLength();
            return minors * minorDegree * bits;

            static BigInteger Size(Height height) => height.Norm + height.Denominator;
        }
    }

    private int Dimension => truth.Class.Dimension;

    /// <summary>The columns of B.</summary>
    private int Columns => rival.Count + 1;

    /// <summary>Whether a sampled trial modulo a prime of this size is within the limit of work.</summary>
    public bool IsAffordable(int bits) => GenericTrajectory.IsAffordable(Dimension, Columns, length, bits);

    /// <summary>Narrows <see cref="Lower"/> and <see cref="Upper"/> as far as witnesses can.</summary>
    public void Prove(RandomSource random)
    {
        LimitExceededException.ThrowIfAbove(
            rival.Count, Limits.RivalParameters, "The number of parameters of a rival", "Lower the degree or the dimension.");
        IEnumerable<PrimeField> fields = PrimeField.Descending(Conductor).Where(p => truth.IsDefinedModulo(p) && rival.IsDefinedModulo(p));
        foreach (PrimeField field in fields.Take(Witnesses))
        {
            if (Lower < Upper)
            {
                RunWitness(field, random);
            }
        }
    }

    /// <summary>The horizon along one random trajectory; null if the witnesses ran too few steps to tell.</summary>
    public int? Sample(BigPrimeField field, RandomSource random)
    {
        foreach ((int steps, Ranks ranks) in RanksByStep(field, count => field.RandomVector(count, random), () => NewRowSpace(field)))
        {
            if (steps > length)
            {
                return null;
            }

            if (!ranks.RivalFits)
            {
                return steps;
            }
        }

        return Never;
    }

    private void RunWitness(PrimeField field, RandomSource random)
    {
        int? firstFailure = null;
        int stepsRun = 0;
        foreach ((int steps, Ranks ranks) in RanksByStep(field, count => field.RandomVector(count, random), () => NewRowSpace(field)))
        {
            stepsRun = steps;

            // Lemma 1: if the rows of A are independent, any next states can be fitted.
            if (ranks.OfA == Dimension * steps)
            {
                Lower = Math.Max(Lower, steps + 1);
            }

            if (ranks.RivalFits)
            {
                continue;
            }

            // Lemma 2: the failure is no accident if the rank of B is more than A could have on any trajectory.
            firstFailure ??= steps;
            if (ranks.OfB > rival.Count || ranks.OfB > MostRankOfBlocks(steps, random))
            {
                Upper = Math.Min(Upper, steps);
                break;
            }
        }

        length = Math.Max(length, firstFailure ?? stepsRun);
    }

    /// <summary>No block of A has a rank above its rows or its columns.</summary>
    private long MostRankOfBlocks(int steps, RandomSource random)
    {
        rivalBlocks ??= rival.Class.Reductions(random).First().Blocks;
        return rivalBlocks.Sum(block => block.Copies * Math.Min((long)steps * block.RowsPerStep, block.Parameters));
    }

    /// <summary>The ranks after each step of a random trajectory of a random true system. It ends when they cannot grow again.</summary>
    private IEnumerable<(int Steps, Ranks Ranks)> RanksByStep<T, TField>(TField field, Func<int, T[]> draw, Func<RowSpace<T>> newRowSpace)
        where T : struct
        where TField : struct, IField<T>
    {
        Design<T, TField> trueMaps = truth.In<T, TField>(field);
        Design<T, TField> rivalMaps = rival.In<T, TField>(field);
        T[] state = draw(Dimension);
        T[] parameters = draw(truth.Count);
        RowSpace<T> addToAll = newRowSpace();

        // The tail is the rows after the first d steps. A step that adds nothing to the tail shows that no later one will
        // (proofs/finite-horizon.md). It then adds nothing to the whole either, so the tail is updated only at such steps.
        RowSpace<T> addToTail = newRowSpace();
        List<T[]> waitingForTail = [];
        int previousRank = 0;
        for (int steps = 1; ; steps++)
        {
            // Waves have no values modulo a prime, so their angles are drawn as further unknowns (proofs/fourier.md).
            T[] point = truth.Terms.Point(field, state, draw(truth.Terms.Angles()));
            T[] next = trueMaps.Step(trueMaps.Rows(point), parameters);
            T[][] rows = [.. rivalMaps.Rows(point).Select((row, c) => (T[])[.. row, next[c]])];
            Ranks ranks = addToAll(rows);
            yield return (steps, ranks);

            if (steps > Dimension && ranks.OfB == previousRank)
            {
                int tailRankBefore = addToTail([.. waitingForTail]).OfB;
                waitingForTail.Clear();
                if (addToTail(rows).OfB == tailRankBefore)
                {
                    yield break;
                }
            }
            else if (steps > Dimension)
            {
                waitingForTail.AddRange(rows);
            }

            state = next;
            previousRank = ranks.OfB;
        }
    }

    private RowSpace<uint> NewRowSpace(PrimeField field)
    {
        var echelon = new ModEchelon(field, Columns);
        return rows =>
        {
            echelon.Add(ModMatrix.FromRows(field, Columns, rows));
            bool hasPivotInLastColumn = echelon.Pivots is [.., int last] && last == Columns - 1;
            return new Ranks(echelon.Rank, RivalFits: !hasPivotInLastColumn);
        };
    }

    private RowSpace<BigInteger> NewRowSpace(BigPrimeField field)
    {
        var echelon = new Echelon<BigInteger, BigPrimeField>(field, Columns);

        // The row (0, …, 0, 1) is the equation 0 = 1.
        BigInteger[] contradiction = [.. new BigInteger[rival.Count], 1];
        return rows =>
        {
            Array.ForEach(rows, row => echelon.Add(row));
            return new Ranks(echelon.Rank, RivalFits: !echelon.Contains(contradiction));
        };
    }

    /// <summary>The rank of B, and whether A has the same.</summary>
    private readonly record struct Ranks(int OfB, bool RivalFits)
    {
        public int OfA => RivalFits ? OfB : OfB - 1;
    }
}
