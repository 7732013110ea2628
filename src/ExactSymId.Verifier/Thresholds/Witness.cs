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

    /// <summary>Maps are evaluated in batches whose tables hold about this many numbers.</summary>
    private const int BatchEntries = 1 << 23;

    /// <summary>Gives the summands, whose numbers of parameters are proved along the way.</summary>
    public static Summand[] Check(Reduction reduction, Node witness, int parameters, int steps)
    {
        string[] tangents = reduction.Problem.Waves.Angles > 0 ? ["tangents"] : [];
        witness.Only(["start", "system", "summands", .. tangents]);
        Summand[] summands = Summand.ReadAll(reduction, witness["summands"], parameters, otherFields: []);
        Summand[] distinct = [.. summands.Where((summand, i) => i == 0 || !summand.IsCopyOf(summands[i - 1]))];

        Forecast(reduction, distinct, steps);
        double[] system = reduction.Maps.Read(witness["system"], reduction.Problem.Waves);
        double[][][] designs = Designs(reduction, distinct, TermsAlongTrajectory(reduction, witness, system, steps));
        foreach ((Summand summand, double[][] design) in distinct.Zip(designs))
        {
            summand.RequireRank(new RowSpace(reduction.Field, summand.Parameters + SpareMaps).Add(design), steps);
        }

        return summands;
    }

    private static void Forecast(Reduction reduction, Summand[] summands, int steps)
    {
        double termValues = (double)steps * reduction.Problem.Support.Count;
        double designEntries = summands.Sum(summand => (double)steps * summand.Dimension * (summand.Parameters + SpareMaps));
        Limit(termValues + designEntries, 1 << 29, "The count of numbers in the design matrices");
        double evaluation = SmallField.ProductWork * termValues * reduction.Problem.Dimension * summands.Max(summand => summand.Parameters);
        reduction.Field.Budget.Expect(evaluation + summands.Sum(summand => SmallField.EliminationWork(summand.Parameters)));
    }

    /// <summary>Runs the witness's system, and gives the values of the monomials at each state.</summary>
    private static double[][] TermsAlongTrajectory(Reduction reduction, Node witness, double[] system, int steps)
    {
        SmallField field = reduction.Field;
        Problem problem = reduction.Problem;
        Node[]? tangents = problem.Waves.Angles > 0 ? witness["tangents"].Items(steps) : null;
        double[] state = field.Read(witness["start"], problem.Dimension);
        var termValues = new double[steps][];
        for (int t = 0; t < steps; t++)
        {
            double[] point = problem.Waves.Point(field, state, tangents is null ? [] : field.Read(tangents[t], problem.Dimension));
            termValues[t] = problem.Support.Values(field, point);
            state = reduction.Maps.Sums.Value(system, termValues[t]);
        }

        return termValues;
    }

    /// <summary>For each summand, the components there of some equivariant maps: a row for each step and component, and a column for each map.</summary>
    private static double[][][] Designs(Reduction reduction, Summand[] summands, double[][] termValues)
    {
        SmallField field = reduction.Field;
        OrbitSums sums = reduction.Maps.Sums;
        int steps = termValues.Length;
        double[][][] designs = Array.ConvertAll(summands, summand => Matrix.Zero<double>(steps * summand.Dimension, summand.Parameters + SpareMaps));
        int maps = designs.Max(design => design[0].Length);
        int batch = (int)Math.Clamp(BatchEntries / (sums.Count + ((long)steps * sums.Width)), 1, maps);
        for (int first = 0; first < maps; first += batch)
        {
            int count = Math.Min(batch, maps - first);
            double[][] values = sums.Values(reduction.Maps.Arbitrary(count), count, termValues);
            for (int t = 0; t < steps; t++)
            {
                double[][] byCoordinate = [.. values[t].Chunk(count)];
                foreach ((Summand summand, double[][] design) in summands.Zip(designs).Where(pair => first < pair.Second[0].Length))
                {
                    foreach ((int i, double[] components) in field.Product(summand.Projection, byCoordinate).Index())
                    {
                        Span<double> rest = design[(t * summand.Dimension) + i].AsSpan(first);
                        components.AsSpan(0, Math.Min(count, rest.Length)).CopyTo(rest);
                    }
                }
            }
        }

        return designs;
    }
}
