using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>
/// The orbit sums of a network's coefficients under permutations, as <see cref="TermOrbits{T}"/> finds them for dense features.
/// <para>
/// A large network has thousands of generators that each move a few nodes, and most pairs (term, equation) are not allowed. So only
/// the allowed pairs are numbered, and a generator visits only those whose term or equation it moves. Each pair is kept twice, with
/// either sign, since a permutation can negate a sine. An orbit that holds both copies of a pair must vanish.
/// </para>
/// </summary>
internal sealed class NetworkOrbits
{
    private readonly NetworkTerms network;
    private readonly SystemLayout layout;
    private readonly MonomialSet terms;

    /// <summary>The allowed pairs, rising, each as term · dimension + equation.</summary>
    private readonly long[] pairs;

    /// <summary>For each column of the state or the inputs, the places in <see cref="pairs"/> whose term or equation involves it.</summary>
    private readonly List<int>[] pairsAt;

    /// <summary>Point 2p stands for the coefficient of pair p, and point 2p + 1 for its negative.</summary>
    private readonly OrbitPartition equal;

    private NetworkOrbits(NetworkTerms network)
    {
        this.network = network;
        layout = network.Layout;
        terms = network.Listed.Terms;
        pairs =
        [
            .. from equation in Enumerable.Range(0, layout.Dimension)
               from term in network.Listed.OfNode[equation / network.NodeDimension]
               select ((long)term * layout.Dimension) + equation,
        ];
        Array.Sort(pairs);
        pairsAt = [.. Enumerable.Range(0, layout.Dimension + layout.Inputs).Select(_ => new List<int>())];
        equal = new OrbitPartition(2 * pairs.Length);
    }

    /// <summary>The basis in reduced echelon form, under permutations of the state and the inputs that keep the network.</summary>
    /// <exception cref="FeaturesNotClosedException">A permutation of a node's own coordinates leads out of the listed features.</exception>
    public static SparseMap<Cyclotomic>[] Sums(NetworkTerms network, IReadOnlyList<SparsePermutation> generators)
    {
        var orbits = new NetworkOrbits(network);
        if (generators.Count > 0)
        {
            orbits.IndexPairs();
            orbits.Impose(generators);
        }

        return orbits.Collect();
    }

    private (int Term, int Equation) PairAt(int place) => ((int)(pairs[place] / layout.Dimension), (int)(pairs[place] % layout.Dimension));

    private void IndexPairs()
    {
        for (int place = 0; place < pairs.Length; place++)
        {
            (int term, int equation) = PairAt(place);
            File(equation, place);
            if (layout.Functions.Count > 0)
            {
                foreach (int variable in layout.Functions.NeededBy(terms[term].DistinctVariables()).Where(variable => variable < layout.FirstFunction))
                {
                    File(layout.ColumnOf(variable), place);
                }
            }
            else if (term < terms.FirstWave)
            {
                foreach (int variable in terms.Variables(term))
                {
                    File(layout.ColumnOf(variable), place);
                }
            }
            else
            {
                foreach ((int variable, _) in terms.Waves[term - terms.FirstWave].Entries)
                {
                    File(layout.ColumnOf(variable), place);
                }
            }
        }

        void File(int column, int place)
        {
            if (pairsAt[column] is not [.., int last] || last != place)
            {
                pairsAt[column].Add(place);
            }
        }
    }

    private void Impose(IReadOnlyList<SparsePermutation> generators)
    {
        int[] lastVisitor = new int[pairs.Length];
        for (int g = 1; g <= generators.Count; g++)
        {
            Work.Report("Finding the equivariant maps", g, generators.Count);
            SparsePermutation generator = generators[g - 1];
            int MoveVariable(int variable) => layout.VariableAt(generator[layout.ColumnOf(variable)], layout.DelayOf(variable));
            Func<int, int> moveVariable = MoveVariable;
            foreach (int column in generator.MovedPoints)
            {
                foreach (int place in pairsAt[column])
                {
                    if (lastVisitor[place] != g)
                    {
                        lastVisitor[place] = g;
                        JoinWithImage(place, generator, moveVariable);
                    }
                }
            }
        }
    }

    private void JoinWithImage(int place, SparsePermutation generator, Func<int, int> moveVariable)
    {
        (int term, int equation) = PairAt(place);
        (Monomial moved, int sign) = network.Renamed(terms[term], moveVariable);
        int image = Array.BinarySearch(pairs, ((long)terms.IndexOf(moved) * layout.Dimension) + generator[equation]);
        if (image < 0)
        {
            throw new FeaturesNotClosedException(
                $"The features are not closed under the group: {FeatureMap.Short(generator)} turns {layout.Format(terms[term])} "
                + $"into {layout.Format(moved)}, which the equation of {layout.NameOf(generator[equation])} may not hold. Add it, or use whole degrees.");
        }

        int negated = sign < 0 ? 1 : 0;
        equal.Join(2 * place, (2 * image) + negated);
        equal.Join((2 * place) + 1, (2 * image) + 1 - negated);
    }

    /// <summary>One map for each orbit that does not vanish, with the coefficient 1 on its least pair.</summary>
    private SparseMap<Cyclotomic>[] Collect()
    {
        List<List<(int Term, int Output, Cyclotomic Coefficient)>> sums = [];
        Dictionary<int, (int Sum, Cyclotomic Sign)> byRoot = [];
        for (int place = 0; place < pairs.Length; place++)
        {
            (int root, int rootOfNegative) = (equal.Find(2 * place), equal.Find((2 * place) + 1));
            if (root == rootOfNegative)
            {
                continue;
            }

            if (byRoot.TryAdd(root, (sums.Count, Cyclotomic.One)))
            {
                byRoot[rootOfNegative] = (sums.Count, -Cyclotomic.One);
                sums.Add([]);
            }

            (int term, int equation) = PairAt(place);
            sums[byRoot[root].Sum].Add((term, equation, byRoot[root].Sign));
        }

        return [.. sums.Select(SparseMap.Of)];
    }
}
