using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// The cosine and the sine of 2π·(k·x) for one frequency k, on rounded states x (proofs/fourier.md, Lemma 8).
/// If the angle is off by at most δ, then by Taylor's theorem a wave is off by δ times the size of its derivative,
/// which is the other wave, plus δ²/2 times a bound on all derivatives.
/// </summary>
internal static class WaveDiscs
{
    /// <summary>A little above 2π. It enters only radii.</summary>
    private const double TwoPi = 6.283185307179587;

    /// <summary>Both waves at each state, with radii that cover those of the states and the arithmetic.</summary>
    /// <param name="wave">Either wave of the frequency.</param>
    /// <param name="states">The states, by coordinate. Complex ones must not be doubles, whose range is too small.</param>
    /// <param name="trigonometry">The functions, at the working precision.</param>
    /// <param name="termError">The relative error η of the arithmetic.</param>
    public static (Discs<T> Cos, Discs<T> Sin) Evaluate<T>(Wave wave, Discs<T>[] states, Trigonometry<T> trigonometry, T termError)
        where T : struct, IReal<T>
    {
        const double Slack = IntervalSystem<T>.Slack;
        int count = states[0].Real.Length;
        bool isComplex = states[0].Imaginary is not null;
        var cos = new Discs<T>(count, isComplex);
        var sin = new Discs<T>(count, isComplex);
        for (int i = 0; i < count; i++)
        {
            (T turns, T imaginaryTurns, T turnsRadius) = Phase(wave, states, i, termError);
            T delta = TwoPi * turnsRadius;

            // Neither the wave nor any of its derivatives exceeds this on the disc of angles.
            T bound = isComplex ? trigonometry.Growth((imaginaryTurns.Abs() + turnsRadius) * Slack) : 1;
            if (!(delta < 1))
            {
                // The angle is too uncertain to say more than that, so the centres stay at zero.
                cos.Radius[i] = sin.Radius[i] = bound * Slack;
                continue;
            }

            (T cosine, T sine) = trigonometry.OfTurns(turns);
            if (isComplex)
            {
                // cos(a + ib) = cos a·cosh b − i·sin a·sinh b, and sin(a + ib) = sin a·cosh b + i·cos a·sinh b.
                T growth = trigonometry.Growth(imaginaryTurns);
                T cosh = 0.5 * (growth + (1 / growth));
                T sinh = 0.5 * (growth - (1 / growth));
                (cos.Real[i], cos.Imaginary![i]) = (cosine * cosh, -(sine * sinh));
                (sin.Real[i], sin.Imaginary![i]) = (sine * cosh, cosine * sinh);
            }
            else
            {
                (cos.Real[i], sin.Real[i]) = (cosine, sine);
            }

            T slopeOfCos = isComplex ? bound : sine.Abs();
            T slopeOfSin = isComplex ? bound : cosine.Abs();
            T remainder = bound * ((0.5 * delta * delta) + (termError * (1 + delta)));
            cos.Radius[i] = ((delta * slopeOfCos) + remainder) * Slack;
            sin.Radius[i] = ((delta * slopeOfSin) + remainder) * Slack;
        }

        return (cos, sin);
    }

    /// <summary>On real states: the derivative of a wave in each variable, times that variable's radius.</summary>
    /// <param name="wave">The wave.</param>
    /// <param name="states">The states, by coordinate.</param>
    /// <param name="partner">The values of the other wave of the same frequency.</param>
    public static (int Variable, T[] Slope)[] Slopes<T>(Wave wave, Discs<T>[] states, T[] partner)
        where T : struct, IReal<T>
    {
        double factor = wave.IsSine ? TwoPi : -TwoPi;
        List<(int, T[])> slopes = [];
        foreach ((int variable, int multiple) in wave.Entries)
        {
            T[] angleRadius = RealVector.Scaled(states[variable].Radius, factor * multiple);
            slopes.Add((variable, RealVector.Times(angleRadius, partner)));
        }

        return [.. slopes];
    }

    /// <summary>The disc that holds k·x at one state. It is the angle in whole turns.</summary>
    private static (T Real, T Imaginary, T Radius) Phase<T>(Wave wave, Discs<T>[] states, int index, T termError)
        where T : struct, IReal<T>
    {
        T sumError = termError * (1 + (wave.Entries.Length / 8.0));
        T real = default, imaginary = default, radius = default;
        foreach ((int variable, int multiple) in wave.Entries)
        {
            Discs<T> coordinate = states[variable];
            T x = coordinate.Real[index];
            T y = coordinate.Imaginary is null ? default : coordinate.Imaginary[index];
            real += multiple * x;
            imaginary += multiple * y;
            radius += Math.Abs(multiple) * (coordinate.Radius[index] + (sumError * (x.Abs() + y.Abs())));
        }

        return (real, imaginary, radius);
    }
}
