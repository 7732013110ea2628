namespace ExactSymId.Verifier;

/// <summary>
/// Proves that so many steps suffice, from one trajectory modulo p on which no equivariant map but 0 vanishes. A rank at one point
/// modulo p is at most the generic rank, so almost every trajectory does as well (proofs/modular-witness.md, Theorem 5).
/// The states are split into invariant summands, and the maps with values in each are tested apart, which is cheaper (Theorem 6).
/// </summary>
internal static class Witness
{
    /// <summary>Arbitrary maps may happen to be dependent. A few spare ones make a needless rejection unlikely.</summary>
    private const int SpareMaps = 3;

    /// <summary>Gives the maps with values in each summand, whose number is proved along the way.</summary>
    public static ThinSubspace[] Check(Reduction reduction, Node witness, int steps)
    {
        string[] tangents = reduction.Problem.Waves.Angles > 0 ? ["tangents"] : [];
        witness.Only(["start", "system", "summands", .. tangents]);
        Splitting splitting = ReadSplitting(reduction, witness["summands"]);
        int[] ranks = RanksAlongTrajectory(reduction, witness, splitting, steps);
        foreach ((int i, Node summand) in witness["summands"].Items().Index())
        {
            int claimed = splitting.Summands[i].Maps;
            summand.Check(ranks[i] == claimed, $"has rank {ranks[i]} after {Words.Counted(steps, "step")}, not {claimed}");
        }

        return splitting.Summands;
    }

    /// <summary>Checks that the summands are invariant, that the space is their direct sum, and that their parameters add up.</summary>
    private static Splitting ReadSplitting(Reduction reduction, Node list)
    {
        SmallField field = reduction.Field;
        int dimension = reduction.Problem.Dimension;
        int parameters = reduction.Maps.Dimension;
        List<double[]> vectors = [];
        List<int> summandOf = [];
        List<ThinSubspace> summands = [];
        foreach (Node summand in list.Items())
        {
            Node[] basis = summand.Only("basis", "parameters")["basis"].Items();
            summand.Check(basis.Length > 0 && vectors.Count + basis.Length <= dimension, "has no vectors, or too many");
            vectors.AddRange(basis.Select(vector => field.Read(vector, dimension)));
            summandOf.AddRange(Enumerable.Repeat(summands.Count, basis.Length));
            summands.Add(new ThinSubspace(summand["parameters"].Integer(0, parameters), basis.Length));
        }

        list.Check(vectors.Count == dimension, "have too few vectors for a basis");
        list.Check(summands.Sum(summand => (long)summand.Maps) == parameters, "have parameters that do not add up to the claim's");

        // The summands are invariant when every generator is block diagonal in their basis.
        double[][] fromBasis = Matrix.FromColumns([.. vectors], dimension);
        double[][] toBasis = field.Inverse(fromBasis, "The summands' vectors are dependent.");
        foreach (double[][] generator in reduction.Generators)
        {
            double[][] inBasis = field.Product(toBasis, field.Product(generator, fromBasis));
            for (int row = 0; row < dimension; row++)
            {
                bool staysInside = Enumerable.Range(0, dimension).All(column => summandOf[row] == summandOf[column] || inBasis[row][column] == 0);
                list.Check(staysInside, "are not all invariant under the group");
            }
        }

        return new Splitting([.. summands], toBasis, summandOf);
    }

    /// <summary>Runs the witness's system. For each summand, gives the rank of the components there of some equivariant maps, along the way.</summary>
    private static int[] RanksAlongTrajectory(Reduction reduction, Node witness, Splitting splitting, int steps)
    {
        SmallField field = reduction.Field;
        EquivariantSpace space = reduction.Maps;
        Waves waves = reduction.Problem.Waves;
        int dimension = reduction.Problem.Dimension;

        double[][]? tangents = waves.Angles > 0 ? Array.ConvertAll(witness["tangents"].Items(steps), step => field.Read(step, dimension)) : null;
        double[] system = space.Read(witness["system"], waves);
        double[] state = field.Read(witness["start"], dimension);

        field.Budget.Hold(splitting.Summands.Sum(summand => (double)summand.Maps * summand.Maps));
        double[][] maps = space.Arbitrary(splitting.Summands.Max(summand => summand.Maps) + SpareMaps);
        Echelon<double>[] designs = Array.ConvertAll(splitting.Summands, summand => new Echelon<double>(field, summand.Maps + SpareMaps));
        for (int t = 0; t < steps; t++)
        {
            double[][] candidateValues = space.Evaluate(waves.Point(field, state, tangents?[t] ?? []));
            double[][] components = field.Product(splitting.ToBasis, field.Product(candidateValues, maps));
            for (int k = 0; k < dimension; k++)
            {
                designs[splitting.SummandOf[k]].Add(components[k]);
            }

            state = field.Apply(candidateValues, system);
        }

        return Array.ConvertAll(designs, design => design.Rank);
    }

    /// <summary>The summands, the matrix that gives a state's components along their vectors, and the summand that each vector belongs to.</summary>
    private sealed record Splitting(ThinSubspace[] Summands, double[][] ToBasis, List<int> SummandOf);
}
