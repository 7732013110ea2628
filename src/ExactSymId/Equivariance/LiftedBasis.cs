using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Equivariance;

/// <summary>
/// The exact equivariant maps of any matrix group (proofs/exact-basis.md). Modulo a suitable prime they are found quickly, and
/// their number is the true one. Their echelon forms modulo several primes give a guess at the exact one. Once the guess is
/// proved equivariant it is a basis, since it has that many independent maps.
/// </summary>
internal sealed class LiftedBasis
{
    private readonly FiniteGroup group;
    private readonly FeatureMap features;
    private readonly int conductor;
    private readonly (int[] Targets, int[] Signs)[] onWaves;

    private readonly List<HomogeneousPart> parts = [];

    public LiftedBasis(FiniteGroup group, FeatureMap features)
    {
        this.group = group;
        this.features = features;
        conductor = Cyclotomic.CommonConductor(group.Conductor, features.Conductor);
        MonomialSet terms = features.Terms;
        onWaves = [.. group.Generators.Select(terms.WaveAction)];
        foreach (IGrouping<int, int> degree in Enumerable.Range(0, terms.FirstWave).GroupBy(terms.Degree))
        {
            var substitution = new LinearSubstitution(Dimension, degree.Key);
            parts.Add(new HomogeneousPart(substitution, [.. degree.Select(t => (t, substitution.Terms.IndexOf(terms.Variables(t))))]));
        }
    }

    private int Dimension => group.Dimension;

    /// <summary>The basis in reduced echelon form, which does not depend on the random draws.</summary>
    public SparseMap<Cyclotomic>[] Compute()
    {
        var random = new RandomSource(RandomSource.DefaultSeed);
        CommutingWords words = CommutingWords.Choose(group, features, random);
        ExactMatrix basis = Lifting.Reconstruct(conductor, field => Image(words, field, random), guess => InSpan(guess) && AreEquivariant(guess))!;
        return SparseMap.FromRows(basis, Dimension);
    }

    /// <summary>The echelon basis modulo a prime, in the original coordinates; null when the prime does not suit.</summary>
    private ModMatrix? Image(CommutingWords words, PrimeField field, RandomSource random)
    {
        if (ModularAction.Reduce(group, features.Terms, words, field) is not { } action
            || ModularMaps.Equivariants(action, features, random) is not { } maps)
        {
            return null;
        }

        long coefficients = (long)maps.Count * Dimension * features.Terms.Count;
        LimitExceededException.ThrowIfAbove(coefficients, Limits.FeatureMatrixEntries, "The number of coefficients in the exact basis", "Lower the degree.");
        var rows = new ModMatrix(field, maps.Count, Dimension * features.Terms.Count);
        ModMatrix? inverseFrame = action.Frame?.Inverse();
        Work.For(maps.Count, j =>
        {
            maps.Coefficients(maps.BasisWeights(j)).Transpose().Entries.CopyTo(rows.Row(j));

            // The map h in the frame P is the map P·h(P⁻¹x) in the original coordinates.
            foreach (HomogeneousPart part in inverseFrame is null ? [] : parts)
            {
                ModMatrix inFrame = part.Read(field, rows.Row(j));
                if (!inFrame.IsZero)
                {
                    part.Write(LinearSubstitution.MixOutputs(part.Substitution.Apply(inFrame, inverseFrame!), action.Frame!), rows.Row(j));
                }
            }
        });
        return rows.ReducedEchelon(out _);
    }

    private bool InSpan(ExactMatrix maps)
    {
        if (features.SpansItsTerms || maps.Rows == 0)
        {
            return true;
        }

        Polynomial[] equations = [.. SparseMap.FromRows(maps, Dimension).SelectMany(map => map.ToPolynomials(features.Terms, Dimension))];
        return features.Coordinates(equations) is not null;
    }

    /// <summary>
    /// Decides f(gx) = g·f(x) exactly. Cleared of denominators, each coefficient of the difference is an algebraic integer
    /// whose conjugates are at most the bound. If it vanishes modulo primes of a larger product, under every embedding,
    /// then its quotient by that product is an algebraic integer with all conjugates below 1, and so is zero.
    /// </summary>
    private bool AreEquivariant(ExactMatrix maps)
    {
        ExactMatrix[] generators = [.. group.Generators.Select(generator => generator.ToMatrix())];
        BigInteger largestMap = SparseMap.FromRows(maps, Dimension).Select(map => Height.Of(map.Coefficients).Norm).DefaultIfEmpty().Max();
        BigInteger largestGenerator = generators
            .Select(generator => Height.Of(SparseMap.FromRows(generator, Dimension).SelectMany(row => row.Coefficients)))
            .Max(height => height.Norm + height.Denominator);
        BigInteger bound = 2 * largestMap * BigInteger.Pow(largestGenerator, features.Degree + 1);

        BigInteger product = 1;
        IEnumerable<PrimeField> primes = PrimeField.Descending(conductor)
            .Where(prime => maps.IsDefinedModulo(prime) && generators.All(generator => generator.IsDefinedModulo(prime)));
        foreach (PrimeField prime in primes.TakeWhile(_ => product <= bound))
        {
            foreach (PrimeField embedding in Integers.Units(conductor).Select(prime.Conjugate))
            {
                if (!AreEquivariant(maps.Reduce(embedding), Array.ConvertAll(generators, generator => generator.Reduce(embedding))))
                {
                    return false;
                }
            }

            product *= prime.Prime;
        }

        return true;
    }

    private bool AreEquivariant(ModMatrix maps, ModMatrix[] generators)
    {
        bool all = true;
        Work.For(maps.Rows, j =>
        {
            foreach (HomogeneousPart part in parts)
            {
                ModMatrix map = part.Read(maps.Field, maps.Row(j));
                if (!map.IsZero && !generators.All(g => part.Substitution.Intertwines(map, g, g)))
                {
                    all = false;
                }
            }

            if (!generators.Zip(onWaves).All(g => MovesWaves(maps, j, g.First, g.Second)))
            {
                all = false;
            }
        });
        return all;
    }

    /// <summary>Whether the generator takes a map's vector at each wave to its vector at the wave's image, with the image's sign.</summary>
    private bool MovesWaves(ModMatrix maps, int row, ModMatrix generator, (int[] Targets, int[] Signs) action)
    {
        Span<uint> VectorAt(int wave) => maps.Row(row).Slice((features.Terms.FirstWave + wave) * Dimension, Dimension);
        for (int wave = 0; wave < action.Targets.Length; wave++)
        {
            uint[] moved = generator.Apply(VectorAt(wave));
            uint[] expected = action.Signs[wave] > 0 ? moved : Array.ConvertAll(moved, maps.Field.Negate);
            if (!VectorAt(action.Targets[wave]).SequenceEqual(expected))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The terms of one degree. They have one number among our features, and another in the substitution, which lists the whole degree.</summary>
    private sealed record HomogeneousPart(LinearSubstitution Substitution, (int Ours, int Theirs)[] Terms)
    {
        private int Dimension => Substitution.Terms.Dimension;

        /// <summary>This part of a map, in the layout that the substitution takes.</summary>
        public ModMatrix Read(PrimeField field, Span<uint> map)
        {
            var part = new ModMatrix(field, Substitution.Terms.Count, Dimension);
            foreach ((int ours, int theirs) in Terms)
            {
                map.Slice(ours * Dimension, Dimension).CopyTo(part.Row(theirs));
            }

            return part;
        }

        public void Write(ModMatrix part, Span<uint> map)
        {
            foreach ((int ours, int theirs) in Terms)
            {
                part.Row(theirs).CopyTo(map[(ours * Dimension)..]);
            }
        }
    }
}
