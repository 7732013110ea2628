namespace ExactSymId.Verifier;

/// <summary>
/// The witness of the rule "products". Each of its maps is a power sum of a <see cref="PairOrbit"/>, projected to a summand, times an
/// invariant, and each invariant is a power sum times an earlier one. So the maps and the system are equivariant by their form, and
/// lie in the span of the features by their degrees. They are evaluated, and never expanded (proofs/products.md, Theorem 5).
/// </summary>
internal sealed class ProductWitness
{
    private readonly SmallField field;
    private readonly PairOrbit[] orbits;

    // The degree of each power sum, and of each invariant. Invariant 0 is the constant 1.
    private readonly int[] sumDegrees;
    private readonly List<int> invariantDegrees = [0];

    /// <summary>The invariants from number 1.</summary>
    private readonly List<Product> invariants = [];

    /// <summary>Each summand that lists maps, with the copies of it that follow.</summary>
    private readonly List<Block> blocks = [];

    private ProductWitness(Reduction reduction, Node witness, Summand[] summands)
    {
        field = reduction.Field;
        orbits = PairOrbit.ReadAll(reduction, witness["orbits"]);
        sumDegrees = [.. orbits.SelectMany(orbit => orbit.Degrees)];
        foreach (Node item in witness["invariants"].Items())
        {
            invariants.Add(ReadProduct(item));
            invariantDegrees.Add(Degree(invariants[^1]));
            item.Check(invariantDegrees[^1] <= Monomial.MaxDegree, "has too high a degree");
        }

        HashSet<int> degrees = [.. reduction.Problem.Degrees!];
        foreach (Summand summand in summands)
        {
            if (summand.Node.Optional("maps") is Node list)
            {
                Product[] maps = Array.ConvertAll(list.Items(summand.Parameters), ReadProduct);
                list.Check(Array.TrueForAll(maps, map => degrees.Contains(Degree(map))), "has a map whose degree is not one of the features'");
                blocks.Add(new Block(summand, maps, new RowSpace(field, maps.Length), Copies: []));
            }

            summand.Node.Check(blocks.Count > 0 && summand.IsCopyOf(blocks[^1].First), "has no maps, and is no copy of the last summand that has");
            blocks[^1].Copies.Add((summand, field.Read(summand.Node["weights"], summand.Parameters)));
        }
    }

    /// <summary>Checks that so many steps suffice, and gives the summands, whose numbers of parameters are proved along the way.</summary>
    public static Summand[] Check(Reduction reduction, Node witness, int parameters, int steps)
    {
        witness.Only("start", "orbits", "invariants", "summands");
        Summand[] summands = Summand.ReadAll(reduction, witness["summands"], parameters, otherFields: ["weights", "maps"]);
        var products = new ProductWitness(reduction, witness, summands);
        products.Run(reduction.Field.Read(witness["start"], reduction.Problem.Dimension), steps);
        products.blocks.ForEach(block => block.First.RequireRank(block.Design.Rank, steps));
        return summands;
    }

    private Product ReadProduct(Node item)
    {
        Node[] numbers = item.Items(2);
        return new Product(numbers[0].Integer(1, sumDegrees.Length) - 1, numbers[1].Integer(0, invariants.Count));
    }

    private int Degree(Product product) => sumDegrees[product.Sum] + invariantDegrees[product.Invariant];

    /// <summary>Follows the trajectory, and adds the values of each block's maps along it to the block's design matrix.</summary>
    private void Run(double[] state, int steps)
    {
        double workOfStep = orbits.Sum(orbit => orbit.Work) + (8.0 * invariants.Count) + blocks.Sum(block => 8.0 * block.Maps.Length * block.First.Dimension);
        field.Budget.Expect((steps * workOfStep) + blocks.Sum(block => SmallField.EliminationWork(block.Maps.Length)));
        field.Budget.Hold(blocks.Sum(block => (block.Maps.Length / 3.0 * block.Maps.Length) + (2.0 * RowSpace.Batch * block.Maps.Length)));
        for (int t = 1; t <= steps; t++)
        {
            double[][] sums = [.. orbits.SelectMany(orbit => orbit.Sums(state))];
            double[] invariantValues = EvaluateInvariants(sums);
            double[][] sumVectors = Matrix.FromColumns(sums, state.Length);
            state = new double[state.Length];
            foreach (Block block in blocks)
            {
                double[][] rows = Array.ConvertAll(field.Product(block.First.Projection, sumVectors), projected => Row(block.Maps, projected, invariantValues));

                // The group has the same matrices on a copy, so the same coordinates give an equivariant map into it.
                foreach ((Summand copy, double[] weights) in block.Copies)
                {
                    field.AddMultiple(state, field.Combine(field.Apply(rows, weights), copy.Basis, state.Length), 1);
                }

                block.Waiting.AddRange(rows);
                if (t == steps || block.Waiting.Count + rows.Length > RowSpace.Batch)
                {
                    block.Design.Add(block.Waiting);
                    block.Waiting.Clear();
                }
            }
        }
    }

    private double[] EvaluateInvariants(double[][] sums)
    {
        field.Budget.Spend(8.0 * invariants.Count);
        double[] values = new double[invariants.Count + 1];
        values[0] = 1;
        for (int i = 0; i < invariants.Count; i++)
        {
            values[i + 1] = field.Multiply(sums[invariants[i].Sum][^1], values[invariants[i].Invariant]);
        }

        return values;
    }

    /// <summary>One coordinate of some maps, from that coordinate of the power sums.</summary>
    private double[] Row(Product[] maps, double[] ofSums, double[] invariantValues)
    {
        field.Budget.Spend(8.0 * maps.Length);
        double[] row = new double[maps.Length];
        for (int j = 0; j < row.Length; j++)
        {
            row[j] = field.Multiply(ofSums[maps[j].Sum], invariantValues[maps[j].Invariant]);
        }

        return row;
    }

    /// <summary>A power sum, numbered from 0, times an invariant.</summary>
    private readonly record struct Product(int Sum, int Invariant);

    /// <summary>A summand with its maps and their design matrix, and the system's weights on those maps in it and in each copy.</summary>
    private sealed record Block(Summand First, Product[] Maps, RowSpace Design, List<(Summand Copy, double[] Weights)> Copies)
    {
        /// <summary>Rows that wait for a full batch.</summary>
        public List<double[]> Waiting { get; } = [];
    }
}
