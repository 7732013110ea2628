using ExactSymId.LinearAlgebra;

namespace ExactSymId.Discovery;

/// <summary>Names algebras of commuting real matrices. All those of one dimension are isomorphic, so the name tells how they act.</summary>
internal static class AbelianNames
{
    /// <summary>The abelian algebra of a dimension.</summary>
    public static string Lines(int dimension) => dimension == 1 ? "R" : $"R^{dimension}";

    /// <param name="basis">A basis, which is not empty.</param>
    public static AlgebraName Find(ExactMatrix[] basis)
    {
        Spectrum[] spectra = Array.ConvertAll(basis, matrix => new Spectrum(matrix));
        if (spectra is [Spectrum single])
        {
            return OneParameter(single);
        }

        // Commuting matrices are triangular in one basis, so what holds of each generator's eigenvalues holds of all members'.
        string lines = Lines(basis.Length);
        if (Array.TrueForAll(spectra, spectrum => spectrum.IsRotation))
        {
            bool isTorus = Array.TrueForAll(spectra, spectrum => spectrum.Speeds() is not null);
            return isTorus ? new AlgebraName(string.Join(" + ", basis.Select(_ => "so(2)")), "a torus") : new AlgebraName(lines, "commuting rotations");
        }

        if (Array.TrueForAll(spectra, spectrum => spectrum.IsScaling))
        {
            return new AlgebraName(lines, "commuting scalings");
        }

        if (Array.TrueForAll(spectra, spectrum => spectrum.IsNilpotent))
        {
            return new AlgebraName(lines, "commuting shears");
        }

        return BesideIdentity(basis) is { } rest
            ? new AlgebraName(rest.Name.StartsWith('R') ? lines : $"{rest.Name} + R", rest.Action is null ? null : $"{rest.Action}, and the uniform scaling")
            : new AlgebraName(lines);
    }

    /// <summary>If the algebra holds the identity, the name of its members of trace zero; otherwise null.</summary>
    private static AlgebraName? BesideIdentity(ExactMatrix[] basis)
    {
        int size = basis[0].Rows;
        bool holdsIdentity = RealSpan.AsRows([.. basis, ExactMatrix.Identity(size)], size).Rank() == basis.Length;
        return holdsIdentity ? Find(RealSpan.Satisfying(basis, new ExactMatrix(1, basis.Length, (_, k) => basis[k].Trace()))) : null;
    }

    private static AlgebraName OneParameter(Spectrum spectrum)
    {
        if (spectrum.IsRotation)
        {
            return spectrum.Speeds() switch
            {
                null => new AlgebraName("R", "a rotation"),
                [_] => new AlgebraName("so(2)", "a rotation"),
                int[] speeds => new AlgebraName("so(2)", $"a rotation with the speeds {Ratio(speeds)}"),
            };
        }

        if (spectrum.IsScaling)
        {
            return new AlgebraName("R", spectrum.Weights() switch
            {
                null => "a scaling",
                int[] weights when weights.Distinct().Count() == 1 => "the uniform scaling",
                int[] weights => $"a scaling with the weights {Ratio(weights)}",
            });
        }

        return new AlgebraName("R", spectrum.IsNilpotent ? "a shear" : null);
    }

    private static string Ratio(int[] numbers) => string.Join(':', numbers.Select(number => $"{number}"));
}
