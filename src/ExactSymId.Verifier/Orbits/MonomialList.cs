namespace ExactSymId.Verifier;

/// <summary>Numbered monomials, each the sorted list of its variables, and how permutations of the variables move them.</summary>
internal abstract class MonomialList
{
    /// <summary>It is a double, since whole degrees can have very many.</summary>
    public abstract double Count { get; }

    /// <summary>What <see cref="Action"/> costs, in the steps of an <see cref="Allowance"/>.</summary>
    public abstract double StepsToAct { get; }

    /// <summary>The number of each monomial's image.</summary>
    public int[] Action(int[] permutation)
    {
        int[] action = new int[(int)Count];
        int[] image = [];
        foreach (int[] monomial in All())
        {
            Array.Resize(ref image, monomial.Length);
            monomial.CopyTo(image, 0);
            Permutations.Apply(permutation, image);
            Array.Sort(image);
            int number = NumberOf(image);
            Require(number >= 0, "The features are not closed under the group.");
            action[NumberOf(monomial)] = number;
        }

        return action;
    }

    /// <summary>Each monomial once. The array may be reused.</summary>
    protected abstract IEnumerable<int[]> All();

    /// <summary>−1 for a monomial that is not in the list.</summary>
    protected abstract int NumberOf(int[] monomial);
}

/// <summary>Monomials that a certificate lists.</summary>
internal sealed class GivenMonomials : MonomialList
{
    private readonly int[][] monomials;
    private readonly Numbering numbering = new();

    public GivenMonomials(int[][] monomials)
    {
        this.monomials = monomials;
        Array.ForEach(monomials, monomial => numbering.Add(monomial));
    }

    public bool AreDistinct => numbering.Count == monomials.Length;

    public override double Count => monomials.Length;

    public override double StepsToAct => monomials.Sum(monomial => 100 + (8.0 * monomial.Length));

    /// <summary>The orbit formula's hypothesis: they hold x_i^q for every i, and either q ≥ 2 or none has a degree above 1.</summary>
    public bool HoldOnePowerOfAll(int dimension)
    {
        IEnumerable<int[]> purePowers = monomials.Where(monomial => monomial.Length > 0 && monomial[0] == monomial[^1]);
        bool areAffine = Array.TrueForAll(monomials, monomial => monomial.Length <= 1);
        return purePowers.CountBy(power => power.Length).Any(exponent => exponent.Value == dimension && (exponent.Key >= 2 || areAffine));
    }

    protected override IEnumerable<int[]> All() => monomials;

    protected override int NumberOf(int[] monomial) => numbering.IndexOf(monomial);
}

/// <summary>All monomials of some degrees. They are numbered by a formula, and never stored.</summary>
internal sealed class WholeDegrees(int[] degrees, int dimension) : MonomialList
{
    public override double Count => degrees.Sum(CountOfDegree);

    public override double StepsToAct => degrees.Sum(degree => CountOfDegree(degree) * (16 + (8.0 * degree)));

    /// <summary>Entry [k][v] is the number of monomials of degree k in v variables.</summary>
    private int[][] Counts => field ??= Tabulate();

    protected override IEnumerable<int[]> All()
    {
        foreach (int degree in degrees)
        {
            int[] monomial = new int[degree];
            while (true)
            {
                yield return monomial;

                // Raise the last variable that can rise, and give its new value to all after it.
                int place = monomial.AsSpan().LastIndexOfAnyExcept(dimension - 1);
                if (place < 0)
                {
                    break;
                }

                monomial.AsSpan(place).Fill(monomial[place] + 1);
            }
        }
    }

    /// <summary>Counts the monomials of lower degrees, and those that agree with this one after some place and have a lower variable there.</summary>
    protected override int NumberOf(int[] monomial)
    {
        int[][] counts = Counts;
        int number = 0;
        for (int i = 0; degrees[i] < monomial.Length; i++)
        {
            number += counts[degrees[i]][dimension];
        }

        for (int place = 0; place < monomial.Length; place++)
        {
            number += counts[place + 1][monomial[place]];
        }

        return number;
    }

    /// <summary>There are C(d + k − 1, k) monomials of degree k.</summary>
    private double CountOfDegree(int k) => Math.Round(Enumerable.Range(1, k).Aggregate(1.0, (binomial, j) => binomial * (dimension - 1.0 + j) / j));

    private int[][] Tabulate()
    {
        int[][] counts = new int[degrees[^1] + 1][];
        counts[0] = [.. Enumerable.Repeat(1, dimension + 1)];
        for (int k = 1; k < counts.Length; k++)
        {
            // A monomial either lacks the last variable, or is that variable times one of lower degree.
            counts[k] = new int[dimension + 1];
            for (int v = 1; v <= dimension; v++)
            {
                counts[k][v] = counts[k][v - 1] + counts[k - 1][v];
            }
        }

        return counts;
    }
}
