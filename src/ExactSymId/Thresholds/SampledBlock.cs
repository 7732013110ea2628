using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Thresholds;

/// <summary>Finds the generic rank of one block of any class, by sampling as <see cref="GenericTrajectory"/> does (proofs/classes.md).</summary>
internal static class SampledBlock
{
    /// <summary>A Taylor coefficient grows no faster than a step of a map whose degree is so much higher.</summary>
    private const int ExtraDegreeOfFlow = 3;

    /// <summary>The rank after some steps of each trajectory, within the error bound; null past the limit of work.</summary>
    public static int? Rank(
        EquivariantBasis basis, ParameterBlock block, int trajectories, int steps, bool atUnrelatedPoints, int errorBoundLog2, RandomSource random)
    {
        BigInteger minorBits = MinorBits(basis, trajectories, steps);
        int primeBits = GenericTrajectory.PrimeBits(minorBits, basis.Conductor);

        // Running the whole system costs as much as one more row of this many entries at each step.
        double runningCost = (double)basis.Maps.Sum(map => (long)map.Length) * trajectories * steps * Math.Pow(primeBits / 32.0, 2);
        if (runningCost > Limits.SampledTrialWork || !GenericTrajectory.IsAffordable(block.Outputs * trajectories, block.Width, steps, primeBits))
        {
            return null;
        }

        int rank = 0;
        for (int trial = 0; trial < GenericTrajectory.Trials(errorBoundLog2); trial++)
        {
            BigPrimeField field = DrawField(basis, minorBits, random);
            var system = new RandomSystem<BigInteger, BigPrimeField>(basis, field, random);
            Design<BigInteger, BigPrimeField> design = block.List.In<BigInteger, BigPrimeField>(field);
            var rowSpace = new Echelon<BigInteger, BigPrimeField>(field, block.Width);
            for (int k = 0; k < trajectories; k++)
            {
                RandomTrajectory<BigInteger> run = atUnrelatedPoints ? new UnrelatedPoints<BigInteger, BigPrimeField>(system) : system.Start();
                for (int step = 0; step < steps; step++)
                {
                    Work.Report("Bounding the rank", ((long)k * steps) + step, (long)trajectories * steps);
                    Array.ForEach(design.RowsFromTerms(run.Advance()), row => rowSpace.Add(row));
                }
            }

            rank = Math.Max(rank, rowSpace.Rank);
        }

        return rank;
    }

    private static BigPrimeField DrawField(EquivariantBasis basis, BigInteger minorBits, RandomSource random)
    {
        BigPrimeField field = GenericTrajectory.DrawField(minorBits, basis.Conductor, random);
        return (basis.Height.Denominator % field.Prime).IsZero
            ? throw new LimitExceededException("The random prime divides a denominator of the class. Try another seed.")
            : field;
    }

    /// <summary>A bound on both the degree of a minor and the bits of its coefficients.</summary>
    private static BigInteger MinorBits(EquivariantBasis basis, int trajectories, int steps)
    {
        SystemClass systems = basis.Class;
        int growth = Math.Max(1, systems.Degree) + (systems.Layout.IsContinuous ? ExtraDegreeOfFlow : 0);
        BigInteger minorDegree = (BigInteger)basis.Count * steps * BigInteger.Pow(growth, steps);
        Height height = basis.Height;
        long bitsPerDegree = (basis.Count * height.Denominator * (1 + height.Norm)).GetBitLength();
        return minorDegree * bitsPerDegree * basis.Terms.MinorFactor((long)trajectories * steps);
    }
}
