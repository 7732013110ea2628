using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>Proves a matrix group finite, and turns it into a permutation group, by finding short orbits of vectors that span.</summary>
/// <remarks>
/// If the generators permute a finite set of vectors that spans the space, the group is a group of permutations of that set.
/// A typical vector has an orbit as large as the group, so <see cref="SeedProposer"/> offers special vectors, the seeds. Their orbits
/// are followed modulo a prime, up to a cap on the length that rises round by round. The shortest is then followed exactly, and only that
/// counts as proof. If it comes out differently, the prime has misled, and the search starts again with another (proofs/groups.md).
/// </remarks>
internal sealed class OrbitSearch
{
    /// <summary>From this cap on, random elements are drawn.</summary>
    private const int RandomFrom = 64;

    /// <summary>From this cap on, only the seeds whose orbits are estimated to be shortest are followed.</summary>
    private const int EstimateFrom = 3000;

    /// <summary>From this conductor on, too few small primes hold the roots of unity, so larger ones are used.</summary>
    private const int LargeConductor = 5000;

    private readonly ExactMatrix[] generators;
    private readonly ModMatrix[] reduced;
    private readonly PrimeField field;
    private readonly int dimension;
    private readonly int maxPoints;
    private readonly SeedProposer proposer;

    // The points so far: their exact vectors, their residues, and point after point the image under each generator.
    private readonly List<Cyclotomic[]> vectors = [];
    private readonly List<uint[]> residues = [];
    private readonly List<int> images = [];

    // The span of the points so far, the points that are a basis of it, and rows whose products with exactly its vectors are zero.
    private readonly ModEchelon span;
    private readonly List<int> basisPoints = [];
    private ModMatrix annihilator;
    private bool primeMisled;

    private OrbitSearch(ExactMatrix[] generators, PrimeField field)
    {
        MatrixWord[] words = Array.ConvertAll(generators, generator => new MatrixWord(generator, field));
        this.generators = generators;
        this.field = field;
        dimension = generators[0].Rows;
        reduced = Array.ConvertAll(words, word => word.Residues);
        CheckInvertible();

        int byEntries = Math.Min(Limits.MatrixGroupOrbitEntries / dimension, Limits.GroupGeneratorEntries / generators.Length);
        maxPoints = Math.Min(Limits.GroupDimension, byEntries);
        proposer = new SeedProposer(words);
        span = new ModEchelon(field, dimension);
        annihilator = ModMatrix.Identity(field, dimension);
    }

    private bool Finished => primeMisled || span.Rank == dimension;

    /// <summary>The orbits, and how each generator permutes them. Known seeds are tried first.</summary>
    public static (VectorDomain Domain, Permutation[] Images) Run(ExactMatrix[] generators, IEnumerable<Cyclotomic[]> knownSeeds)
    {
        int conductor = generators.Aggregate(1, (common, generator) => Cyclotomic.CommonConductor(common, generator.Conductor));

        // Only finitely many primes can mislead, so this ends.
        return PrimeField.Descending(conductor, conductor < LargeConductor ? PrimeField.KernelPrimeBound : 1 << 30)
            .Where(field => Array.TrueForAll(generators, generator => generator.IsDefinedModulo(field)))
            .Select(field => new OrbitSearch(generators, field))
            .First(search => search.TrySpan(knownSeeds))
            .Result();
    }

    private static Cyclotomic[] ClearDenominators(Cyclotomic[] vector)
    {
        Cyclotomic scale = ExactProduct.CommonDenominator(vector);
        return Array.ConvertAll(vector, entry => entry * scale);
    }

    private void CheckInvertible()
    {
        for (int i = 0; i < generators.Length; i++)
        {
            // Full rank modulo the prime proves full rank, so the exact rank is seldom needed.
            if (reduced[i].Rank() < dimension && generators[i].Rank() < dimension)
            {
                throw new SingularMatrixException(
                    $"Generator {i + 1} is a singular matrix, so it is in no group. Check its entries: every symmetry has an inverse.");
            }
        }
    }

    private (VectorDomain, Permutation[]) Result()
    {
        int[] points = Permutation.Range(vectors.Count);
        var permutations = new Permutation[generators.Length];
        for (int g = 0; g < generators.Length; g++)
        {
            permutations[g] = Permutation.Wrap(Array.ConvertAll(points, point => images[(point * generators.Length) + g]));
        }

        return (new VectorDomain(field, [.. vectors], residues, [.. basisPoints]), permutations);
    }

    /// <summary>Adds orbits until they span. False if the prime misled.</summary>
    private bool TrySpan(IEnumerable<Cyclotomic[]> knownSeeds)
    {
        foreach (Cyclotomic[] vector in knownSeeds)
        {
            TakeShortest([proposer.FromExact(ClearDenominators(vector))], maxPoints);
        }

        List<Seed> seeds = Finished ? [] : proposer.FromGenerators();
        long firstCap = (2 * dimension) + 16;
        for (long cap = firstCap; !Finished; cap *= 4)
        {
            int room = (int)Math.Min(cap, maxPoints - vectors.Count);
            Work.Report("Looking for short orbits", room, maxPoints);
            TakeOrbitsWithin(room, seeds, seekEigenvectors: cap == firstCap);
            if (!Finished && cap >= RandomFrom)
            {
                seeds.AddRange(proposer.FromRandomElements());
                TakeOrbitsWithin(room, seeds, seekEigenvectors: true);
            }

            if (!Finished && cap >= maxPoints)
            {
                throw new LimitExceededException(
                    "The group was proved neither finite nor infinite: "
                    + $"no orbits that span the state were found within the limit of {maxPoints} vectors. "
                    + "Give it as permutations, in a basis where it is monomial, or as a product.");
            }
        }

        return !primeMisled;
    }

    private bool IsOutsideSpan(Seed seed) => annihilator.Apply(seed.Residues).AsSpan().ContainsAnyExcept(0u);

    /// <summary>Takes orbits within a cap while there are any. New eigenvectors are sought whenever the span has grown.</summary>
    private void TakeOrbitsWithin(int cap, List<Seed> seeds, bool seekEigenvectors)
    {
        while (!Finished)
        {
            if (seekEigenvectors)
            {
                seeds.AddRange(proposer.CommonEigenvectors(annihilator));
            }

            bool spanGrew = false;
            while (!Finished && TakeShortest(cap < EstimateFrom ? seeds : Promising(seeds, cap), cap))
            {
                spanGrew = true;
                seeds.RemoveAll(seed => !IsOutsideSpan(seed));
            }

            if (!spanGrew)
            {
                return;
            }

            seekEigenvectors = true;
        }
    }

    /// <summary>
    /// The three seeds whose orbits seem shortest, by the birthday paradox: among 4√cap random images of a seed,
    /// an orbit within the cap shows 8 or more repeats on average. Seeds with fewer than 3 repeats are passed over.
    /// </summary>
    private List<Seed> Promising(List<Seed> seeds, int cap)
    {
        const int FewestRepeats = 3;
        const int SeedsKept = 3;
        List<Seed> open = seeds.FindAll(seed => seed.LongerThan < cap && IsOutsideSpan(seed));
        List<(Seed Seed, HashSet<int> Images)> trials = open.ConvertAll(seed => (seed, new HashSet<int>()));
        var random = new RandomSource((ulong)(cap + seeds.Count));
        var source = new ProductReplacement<ModMatrix>(reduced, (a, b) => a * b, random, warmUp: 40);
        int samples = (int)(4 * Math.Sqrt(cap));
        for (int i = 0; i < samples && trials.Count > 0; i++)
        {
            Work.Checkpoint();
            ModMatrix element = source.Next();
            foreach ((Seed seed, HashSet<int> hashesOfImages) in trials)
            {
                hashesOfImages.Add(ResidueOrbit.Comparer.GetHashCode(element.Apply(seed.Residues)));
            }
        }

        return [.. trials
            .Where(trial => samples - trial.Images.Count >= FewestRepeats)
            .OrderBy(trial => trial.Images.Count)
            .Take(SeedsKept)
            .Select(trial => trial.Seed)];
    }

    /// <summary>Adds the shortest orbit of a seed outside the span. False if none is within the cap, or if the prime misled.</summary>
    private bool TakeShortest(List<Seed> seeds, int cap)
    {
        if (FindShortest(seeds, cap) is not var (seed, orbit))
        {
            return false;
        }

        if (Lift(seed, orbit) is not { } exactOrbit)
        {
            primeMisled = true;
            return false;
        }

        AddOrbit(orbit, exactOrbit);
        return true;
    }

    private (Seed Seed, ResidueOrbit Orbit)? FindShortest(List<Seed> seeds, int cap)
    {
        (Seed Seed, ResidueOrbit Orbit)? best = null;
        foreach (Seed seed in seeds)
        {
            if (seed.LongerThan >= cap || Finished || !IsOutsideSpan(seed))
            {
                continue;
            }

            if (ResidueOrbit.Find(reduced, seed.Residues, cap) is { } orbit)
            {
                // Later seeds must do better.
                best = (seed, orbit);
                cap = orbit.Points.Count - 1;
            }

            seed.LongerThan = cap;
        }

        return best;
    }

    /// <summary>The exact orbit of a seed; null if it is not what the residues made it seem.</summary>
    private Cyclotomic[][]? Lift(Seed seed, ResidueOrbit orbit)
    {
        Cyclotomic[]? exact = seed.Exact();
        if (exact is null || !Array.TrueForAll(exact, field.Accepts))
        {
            return null;
        }

        bool hasThoseResidues = Array.ConvertAll(exact, field.From).AsSpan().SequenceEqual(seed.Residues);
        return hasThoseResidues ? orbit.Lift(generators, exact) : null;
    }

    private void AddOrbit(ResidueOrbit orbit, Cyclotomic[][] exactOrbit)
    {
        // The span grows by batches, since the first few vectors of a long orbit often fill it.
        int offset = vectors.Count;
        int batchSize = 4 * dimension;
        for (int first = 0; first < exactOrbit.Length && !Finished; first += batchSize)
        {
            var batch = ModMatrix.FromRows(field, dimension, orbit.Points.Skip(first).Take(batchSize));
            foreach (int independentRow in span.Add(batch))
            {
                basisPoints.Add(offset + first + independentRow);
            }
        }

        annihilator = span.Kernel();
        vectors.AddRange(exactOrbit);
        residues.AddRange(orbit.Points);
        images.AddRange(orbit.Images.Select(image => offset + image));
    }
}
