using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Groups;

/// <summary>A vector whose orbit may be short: its residues, and a way to the exact vector, which gives null if the prime misled.</summary>
internal sealed record Seed(uint[] Residues, Func<Cyclotomic[]?> Exact)
{
    /// <summary>The orbit is known to have more points than this.</summary>
    public int LongerThan { get; set; }
}

/// <summary>Proposes vectors with short orbits under a matrix group, whatever its basis.</summary>
/// <remarks>
/// An orbit is short when many elements keep the line through the vector. Two kinds of vector are like that:
/// <list type="bullet">
/// <item>the directions that g − λ moves, when that matrix has a low rank (for a reflection g and λ = 1, its root);</item>
/// <item>common eigenvectors of many elements (in a reflection group, the weights).</item>
/// </list>
/// These are only proposals, and no answer rests on them. On the way, each element that is met is tested for infinite order.
/// </remarks>
internal sealed class SeedProposer
{
    private const int ElementsEachRound = 16;
    private const int EigenvectorsEachRound = 8;
    private const int EigenvaluesTried = 12;

    private readonly MatrixWord[] generators;
    private readonly PrimeField field;
    private readonly int dimension;
    private readonly RandomSource random = new(RandomSource.DefaultSeed);

    /// <summary>The values λ that are tried, each also as the matrix λ·I modulo the prime.</summary>
    private readonly List<(Cyclotomic Exact, ModMatrix Scalar)> eigenvalues;

    // The random elements so far, and their powers of prime order.
    private readonly List<(MatrixWord Element, MatrixWord Inverse)> drawn = [];
    private readonly List<MatrixWord> ofPrimeOrder = [];

    /// <summary>The element g with the lowest rank of g − λ so far: the one most like a reflection.</summary>
    private (MatrixWord? Element, int Rank) lowestRank = (null, int.MaxValue);
    private ProductReplacement<MatrixWord>? source;

    /// <exception cref="InfiniteGroupException">A generator has infinite order.</exception>
    public SeedProposer(MatrixWord[] generators)
    {
        this.generators = generators;
        field = generators[0].Residues.Field;
        dimension = generators[0].Residues.Rows;
        for (int i = 0; i < generators.Length; i++)
        {
            CheckedOrder(generators[i], $"generator {i + 1}");
        }

        eigenvalues = RootsOfLowestOrder();
    }

    /// <summary>The unit vectors, and the directions that the first generators move.</summary>
    public List<Seed> FromGenerators()
    {
        var identity = ExactMatrix.Identity(dimension);
        List<Seed> seeds = [.. Enumerable.Range(0, dimension).Select(i => FromExact(identity.Row(i)))];
        foreach (MatrixWord generator in generators.Take(dimension + EigenvectorsEachRound))
        {
            AddMovedDirections(generator, seeds);
        }

        return seeds;
    }

    public Seed FromExact(Cyclotomic[] vector) => new(Array.ConvertAll(vector, field.From), () => vector);

    /// <summary>Draws more elements, and returns the directions that their powers of prime order move.</summary>
    /// <exception cref="InfiniteGroupException">One of them has infinite order.</exception>
    public List<Seed> FromRandomElements()
    {
        const string Name = "a product of the generators";
        source ??= new(generators, (a, b) => a * b, random, warmUp: 15);
        List<Seed> seeds = [];
        for (int i = 0; i < ElementsEachRound; i++)
        {
            MatrixWord element = source.Next();
            if (CheckedOrder(element, Name) is not int order || order == 1)
            {
                continue;
            }

            MatrixWord inverse = element.Pow(order - 1);
            drawn.Add((element, inverse));
            var primes = Integers.PrimeFactors(order);
            foreach (int prime in primes)
            {
                ofPrimeOrder.Add(element.Pow(order / prime));
                AddMovedDirections(ofPrimeOrder[^1], seeds);
            }

            // In the infinite group of a crystal most elements can have finite order, but few commutators a·b·a⁻¹·b⁻¹ do.
            (MatrixWord other, MatrixWord otherInverse) = Pick(drawn);
            CheckedOrder(element * other * inverse * otherInverse, Name);
            MatrixWord power = ofPrimeOrder[^1];
            MatrixWord powerInverse = power.Pow(primes[^1] - 1);
            CheckedOrder(power * other * powerInverse * otherInverse, Name);
        }

        return seeds;
    }

    /// <summary>Common eigenvectors that lie outside a subspace, which is given by the rows that annihilate it.</summary>
    public IEnumerable<Seed> CommonEigenvectors(ModMatrix annihilator)
    {
        for (int attempt = 0; attempt < EigenvectorsEachRound; attempt++)
        {
            if (drawn.Count > 0)
            {
                yield return CommonEigenvector(RandomFamily(attempt), annihilator);
            }
            else if (attempt < generators.Length)
            {
                // Before any element is drawn, take the generators, each time from another start.
                int start = attempt * Math.Max(1, generators.Length / EigenvectorsEachRound);
                yield return CommonEigenvector(generators[start..].Concat(generators[..start]), annihilator);
            }
        }
    }

    private List<(Cyclotomic Exact, ModMatrix Scalar)> RootsOfLowestOrder()
    {
        int count = RootsOfUnity.CountIn(field.Conductor);
        return [.. Enumerable.Range(0, count)
            .OrderBy(exponent => count / Integers.Gcd(count, exponent))
            .Take(EigenvaluesTried)
            .Select(exponent => RootsOfUnity.Power(count, exponent))
            .Select(root => (root, (root * ExactMatrix.Identity(dimension)).Reduce(field)))];
    }

    /// <summary>The likely order of an element, or null if it is long.</summary>
    /// <exception cref="InfiniteGroupException">The order is proved infinite.</exception>
    private int? CheckedOrder(MatrixWord element, string name)
    {
        Work.Checkpoint();
        int? order = element.LikelyOrder(random);
        if (order is null && element.HasInfiniteOrder())
        {
            throw new InfiniteGroupException(
                $"The group is infinite: {name} has infinite order. "
                + "Check the entries and write them exactly, as in Sqrt(2)/2 or E(8), or choose a finite subgroup. "
                + InfiniteGroupException.LieAdvice);
        }

        return order;
    }

    private T Pick<T>(List<T> items) => items[random.Next(items.Count)];

    /// <summary>Elements to find a common eigenvector of. Three kinds of family take turns, since each suits other groups.</summary>
    private IEnumerable<MatrixWord> RandomFamily(int attempt) => (attempt % 4) switch
    {
        0 when lowestRank.Element is { } mostLikeReflection => Conjugates(mostLikeReflection),
        1 => Conjugates(Pick(ofPrimeOrder)),
        _ => Shuffled(generators).Prepend(Pick(ofPrimeOrder)).Concat(Shuffled(ofPrimeOrder)),
    };

    private IEnumerable<MatrixWord> Shuffled(IEnumerable<MatrixWord> elements) =>
        elements.OrderBy(_ => random.NextWord()).Take(2 * dimension);

    private IEnumerable<MatrixWord> Conjugates(MatrixWord element)
    {
        for (int i = 0; i < 4 * dimension; i++)
        {
            yield return element;
            (MatrixWord by, MatrixWord inverse) = Pick(drawn);
            element = by * element * inverse;
        }
    }

    /// <summary>Proposes up to two columns of g − λ, for each λ at which its rank is at most about half the dimension.</summary>
    private void AddMovedDirections(MatrixWord element, List<Seed> seeds)
    {
        foreach ((Cyclotomic value, ModMatrix scalar) in eigenvalues)
        {
            ModMatrix columns = (element.Residues - scalar).Transpose();
            int[] independent = new ModEchelon(field, dimension).Add(columns);
            int rank = independent.Length;
            if (rank == 0 || 2 * rank > dimension + 1)
            {
                continue;
            }

            if (rank < lowestRank.Rank)
            {
                lowestRank = (element, rank);
            }

            foreach (int column in independent.Take(2))
            {
                seeds.Add(new Seed(columns.Row(column).ToArray(), () => MinusScalar(element, value).Transpose().Row(column)));
            }
        }
    }

    private ExactMatrix MinusScalar(MatrixWord element, Cyclotomic value) => element.Exact - (value * ExactMatrix.Identity(dimension));

    /// <summary>
    /// Starts from the whole space, and cuts it down to an eigenspace of each element in turn, until a line is left.
    /// An element is passed over if every such cut would leave nothing outside the subspace that the annihilator gives.
    /// </summary>
    private Seed CommonEigenvector(IEnumerable<MatrixWord> elements, ModMatrix annihilator)
    {
        List<(MatrixWord Element, Cyclotomic Value)> cuts = [];
        var equations = new ModMatrix(field, 0, dimension);
        var space = ModMatrix.Identity(field, dimension);
        foreach (MatrixWord element in elements.TakeWhile(_ => space.Rows > 1))
        {
            Work.Checkpoint();
            foreach ((Cyclotomic value, ModMatrix scalar) in eigenvalues)
            {
                ModMatrix moreEquations = ModMatrix.Stack(equations, element.Residues - scalar).ReducedEchelon(out _);
                ModMatrix smallerSpace = moreEquations.Kernel();
                bool leavesSomethingNew = smallerSpace.Rows > 0 && !(annihilator * smallerSpace.Transpose()).IsZero;
                if (leavesSomethingNew)
                {
                    if (smallerSpace.Rows < space.Rows)
                    {
                        cuts.Add((element, value));
                    }

                    equations = moreEquations;
                    space = smallerSpace;
                    break;
                }
            }
        }

        int row = Enumerable.Range(0, space.Rows).First(i => annihilator.Apply(space.Row(i)).AsSpan().ContainsAnyExcept(0u));
        return new Seed(space.Row(row).ToArray(), () => ExactEigenvector(cuts, row));
    }

    /// <summary>Repeats the cuts exactly, and gives one vector of the basis of what is left; null if that basis is too short.</summary>
    private Cyclotomic[]? ExactEigenvector(List<(MatrixWord Element, Cyclotomic Value)> cuts, int row)
    {
        List<ExactMatrix> blocks = cuts.ConvertAll(cut => MinusScalar(cut.Element, cut.Value));
        var stacked = new ExactMatrix(blocks.Count * dimension, dimension, (i, j) => blocks[i / dimension][i % dimension, j]);
        ExactMatrix kernel = stacked.Kernel();
        return row < kernel.Rows ? kernel.Row(row) : null;
    }
}
