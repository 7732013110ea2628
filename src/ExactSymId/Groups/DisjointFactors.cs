namespace ExactSymId.Groups;

/// <summary>
/// A permutation group as the direct product of the sets of generators that move separate points, as the symmetries
/// of a sparse network mostly do. A point's stabiliser then needs the chain of one small factor alone.
/// </summary>
internal sealed class DisjointFactors
{
    private readonly int degree;
    private readonly List<Factor> factors;

    /// <summary>For each point, the factor that moves it, if any does.</summary>
    private readonly Factor?[] factorOf;

    private DisjointFactors(List<Factor> factors, Factor?[] factorOf)
    {
        degree = factorOf.Length;
        this.factors = factors;
        this.factorOf = factorOf;
    }

    public int Count => factors.Count;

    /// <summary>Puts two generators in one factor when they move a common point, or are linked through others that do.</summary>
    public static DisjointFactors Of(int degree, IReadOnlyList<Permutation> generators)
    {
        List<Permutation> moving = [.. generators.Where(generator => !generator.IsIdentity)];
        List<int> firstMoved = moving.ConvertAll(generator => Permutation.FirstMoved(generator.Images));
        var linked = new OrbitPartition(degree);
        foreach ((Permutation generator, int first) in moving.Zip(firstMoved))
        {
            for (int point = first; point < degree; point++)
            {
                if (generator[point] != point)
                {
                    linked.Join(first, point);
                }
            }
        }

        // File each factor under the point that stands for its linked set, and then under all its points.
        List<Factor> factors = [];
        var factorOf = new Factor?[degree];
        foreach ((Permutation generator, int first) in moving.Zip(firstMoved))
        {
            ref Factor? factor = ref factorOf[linked.Find(first)];
            if (factor is null)
            {
                factor = new Factor();
                factors.Add(factor);
            }

            factor.Generators.Add(generator);
        }

        for (int point = 0; point < degree; point++)
        {
            factorOf[point] = factorOf[linked.Find(point)];
            factorOf[point]?.Points.Add(point);
        }

        return new DisjointFactors(factors, factorOf);
    }

    /// <summary>The number of points of the factor that moves a point; 0 if none does.</summary>
    public int SizeOfFactorAround(int point) => factorOf[point]?.Points.Count ?? 0;

    /// <summary>The stabiliser of a point is the other factors whole, times the stabiliser inside the point's own factor.</summary>
    public List<Permutation> StabilizerGenerators(int point)
    {
        Factor? own = factorOf[point];
        List<Permutation> generators = [.. factors.Where(factor => factor != own).SelectMany(factor => factor.Generators)];
        if (own is not null)
        {
            own.Chain ??= StabilizerChain.Build(own.Points.Count, own.Generators.ConvertAll(own.Restrict));
            IReadOnlyList<Permutation> inFactor = own.Chain.StabilizerGenerators(own.Points.BinarySearch(point));
            generators.AddRange(inFactor.Select(local => own.Extend(local, degree)));
        }

        return generators;
    }

    private sealed class Factor
    {
        public List<Permutation> Generators { get; } = [];

        /// <summary>The points that they move, rising.</summary>
        public List<int> Points { get; } = [];

        /// <summary>Their chain on those points, renumbered from 0.</summary>
        public StabilizerChain? Chain { get; set; }

        /// <summary>A member of the factor, on the renumbered points.</summary>
        public Permutation Restrict(Permutation member) =>
            Permutation.Wrap([.. Points.Select(point => Points.BinarySearch(member[point]))]);

        /// <summary>The way back: a permutation of the renumbered points, on all the points of the group.</summary>
        public Permutation Extend(Permutation local, int degree)
        {
            int[] images = Permutation.Range(degree);
            for (int i = 0; i < local.Degree; i++)
            {
                images[Points[i]] = Points[local[i]];
            }

            return Permutation.Wrap(images);
        }
    }
}
