namespace ExactSymId.Verifier;

/// <summary>One of the invariant subspaces of a witness, whose direct sum is the space of states modulo p.</summary>
/// <param name="Node">Its place in the certificate.</param>
/// <param name="Basis">Its vectors.</param>
/// <param name="Projection">Gives a state's components along those vectors.</param>
/// <param name="Action">The matrices of the generators in that basis, row after row and one after another.</param>
/// <param name="Parameters">The dimension that is claimed for the equivariant maps with values in it.</param>
internal sealed record Summand(Node Node, double[][] Basis, double[][] Projection, double[][] Action, int Parameters)
{
    public int Dimension => Basis.Length;

    /// <summary>Checks that the summands are invariant, that the space is their direct sum, and that their parameters add up.</summary>
    public static Summand[] ReadAll(Reduction reduction, Node list, int parameters, string[] otherFields)
    {
        SmallField field = reduction.Field;
        int dimension = reduction.Problem.Dimension;
        List<double[]> vectors = [];
        List<(Node Node, Range Place, int Parameters)> listed = [];
        foreach (Node summand in list.Items())
        {
            Node[] basis = summand.Only(["basis", "parameters", .. otherFields])["basis"].Items();
            summand.Check(basis.Length > 0 && vectors.Count + basis.Length <= dimension, "has no vectors, or too many");
            listed.Add((summand, vectors.Count..(vectors.Count + basis.Length), summand["parameters"].Integer(0, parameters)));
            vectors.AddRange(basis.Select(vector => field.Read(vector, dimension)));
        }

        list.Check(vectors.Count == dimension, "have too few vectors for a basis");
        list.Check(listed.Sum(summand => (long)summand.Parameters) == parameters, "have parameters that do not add up to the claim's");

        // The summands are invariant when every generator is block diagonal in their basis.
        double[][] allVectors = [.. vectors];
        double[][] fromBasis = Matrix.FromColumns(allVectors, dimension);
        double[][] toBasis = field.Inverse(fromBasis, "The summands' vectors are dependent.");
        List<double[]>[] actions = [.. listed.Select(_ => new List<double[]>())];
        foreach (double[][] generator in reduction.Generators)
        {
            double[][] inBasis = field.Product(toBasis, field.Product(generator, fromBasis));
            foreach ((Range place, List<double[]> action) in listed.Select(summand => summand.Place).Zip(actions))
            {
                bool StaysInside(double[] row) => !row.AsSpan(..place.Start).ContainsAnyExcept(0) && !row.AsSpan(place.End..).ContainsAnyExcept(0);
                list.Check(Array.TrueForAll(inBasis[place], StaysInside), "are not all invariant under the group");
                field.Budget.Hold(Math.Pow(place.End.Value - place.Start.Value, 2));
                action.AddRange(inBasis[place].Select(row => row[place]));
            }
        }

        return [.. listed.Zip(actions, (summand, action) =>
            new Summand(summand.Node, allVectors[summand.Place], toBasis[summand.Place], [.. action], summand.Parameters))];
    }

    /// <summary>
    /// Whether the group has the same matrices on both, and both claim the same. The maps into the two then correspond coordinate
    /// by coordinate, so that they have the same rank along any trajectory.
    /// </summary>
    public bool IsCopyOf(Summand other) =>
        Dimension == other.Dimension && Parameters == other.Parameters && Action.Zip(other.Action).All(rows => rows.First.AsSpan().SequenceEqual(rows.Second));

    public void RequireRank(int rank, int steps) => Node.Check(rank == Parameters, $"has rank {rank} after {Words.Counted(steps, "step")}, not {Parameters}");
}
