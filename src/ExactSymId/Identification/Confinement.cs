using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification;

/// <summary>
/// Notices trajectories that stay in a proper linear subspace, and so say nothing of the system outside it. Symmetry causes that:
/// if g fixes the start, then g·f(x) = f(gx) = f(x), so g fixes every later state too (proofs/discovery.md).
/// </summary>
internal static class Confinement
{
    /// <summary>Data are not examined if the states times the square of their dimension are more than this.</summary>
    private const long MaxWork = 1 << 24;

    /// <summary>Rounded states lie in a subspace if they leave it by at most this many roundings, and this many times less than they spread inside it.</summary>
    private const double Margin = 1000;

    /// <summary>A clause for people; null if the data were not seen to stay in a subspace.</summary>
    public static string? Find(FitProblem problem)
    {
        int dimension = problem.Class.Dimension;
        if (problem.Options.Modulus is not null || (double)problem.Steps.Count * dimension * dimension > MaxWork)
        {
            return null;
        }

        Cyclotomic[][][] runs = [.. problem.Steps.WithSteps.Select(run => run.States().Select(state => state.Take(dimension).ToArray()).ToArray())];
        string caveat = problem.Precision is null ? "" : ", to the digits given";
        string Subspace(int rank) => $"a linear subspace of dimension {rank} in {dimension}{caveat}";
        if (ConfinedRank([.. runs.SelectMany(run => run)], problem) is int together)
        {
            return $"{(runs.Length == 1 ? "the trajectory stays" : "all the trajectories stay")} in {Subspace(together)}";
        }

        int[] ranks = [.. runs.Select(run => ConfinedRank(run, problem)).TakeWhile(rank => rank is not null).Select(rank => rank!.Value)];
        return ranks.Length == runs.Length ? $"each trajectory stays in {Subspace(ranks.Max())}" : null;
    }

    /// <summary>The dimension of the span, if it is a proper subspace and that is not for want of different states; otherwise null.</summary>
    private static int? ConfinedRank(Cyclotomic[][] states, FitProblem problem)
    {
        int rank = problem.Precision is null ? ExactMatrix.FromRows(states).Rank() : RoundedRank(states, problem);
        int different = states.Distinct(EqualityComparer<Cyclotomic[]>.Create((a, b) => a!.SequenceEqual(b!), state => state[0].GetHashCode())).Count();
        return rank < states[0].Length && different > rank + 1 ? rank : null;
    }

    /// <summary>Growth or unequal units alone could make states look flat, so they must do so both with equal rows and with equal columns.</summary>
    private static int RoundedRank(Cyclotomic[][] states, FitProblem problem)
    {
        Complex[][] rows = Array.ConvertAll(states, state => Array.ConvertAll(state, entry => entry.ToComplex()));
        Complex[][] columns = [.. Enumerable.Range(0, rows[0].Length).Select(c => Array.ConvertAll(rows, row => row[c]))];
        double rounding = problem.Precision! switch
        {
            { Tolerance: double tolerance } => tolerance / rows.Max(Length),
            { Digits.Fewest: int digits } => Math.Pow(10, 1 - digits),
            { Bits: int bits } => Math.ScaleB(1, -bits),
        };

        // This arithmetic is in doubles, whatever the digits.
        double noise = Margin * Math.Max(rounding, 1e-15);
        return Math.Max(RankAtGap(rows, noise), RankAtGap(columns, noise));
    }

    /// <summary>Gram–Schmidt on unit vectors, the longest remainder first, until the remainders drop at once to the noise.</summary>
    private static int RankAtGap(Complex[][] vectors, double noise)
    {
        Complex[][] remainders = [.. vectors.Where(vector => Length(vector) > 0).Select(Unit)];
        int fullRank = Math.Min(vectors.Length, vectors[0].Length);
        double previous = 1;
        for (int rank = 0; rank < fullRank && remainders.Length > 0; rank++)
        {
            Complex[] longest = remainders.MaxBy(Length)!;
            double length = Length(longest);
            if (length <= Math.Min(noise, previous / Margin))
            {
                return rank;
            }

            Complex[] unit = Unit(longest);
            remainders = Array.ConvertAll(remainders, remainder => WithoutPartAlong(unit, remainder));
            previous = length;
        }

        return fullRank;
    }

    private static Complex[] WithoutPartAlong(Complex[] unit, Complex[] vector)
    {
        Complex part = unit.Zip(vector, (u, v) => Complex.Conjugate(u) * v).Aggregate(Complex.Add);
        return [.. vector.Zip(unit, (v, u) => v - (part * u))];
    }

    private static Complex[] Unit(Complex[] vector)
    {
        double length = Length(vector);
        return Array.ConvertAll(vector, entry => entry / length);
    }

    private static double Length(Complex[] vector) => vector.Aggregate(0.0, (length, entry) => double.Hypot(length, entry.Magnitude));
}
