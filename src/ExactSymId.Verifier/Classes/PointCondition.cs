namespace ExactSymId.Verifier;

/// <summary>
/// The condition f(gv) = g·f(v) on polynomial maps modulo a prime, at some arbitrary points v only. It follows from the condition
/// on the coefficients, so bad luck can only leave too many maps. It serves the <see cref="DimensionBound"/>, and proves no map equivariant.
/// </summary>
internal sealed class PointCondition(MapSpace space, SmallField field, double[][] g)
{
    /// <summary>A point misses a defect with a chance of at most the degree over the prime. So one for each map and a few more are enough.</summary>
    private const int SparePoints = 4;

    /// <summary>The nonzero entries of f(gv) − g·f(v). In their slots, the number of the point stands in place of a term.</summary>
    public IEnumerable<Defect<double>> Defects(SparseMap<double>[] maps)
    {
        Layout layout = space.Layout;
        var program = new TermProgram(space.Terms, maps.Select(map => map.Slots));
        double[][] onState = Array.ConvertAll(g[..layout.Dimension], row => row[..layout.Dimension]);
        double[][] onInputs = Array.ConvertAll(g[layout.Dimension..], row => row[layout.Dimension..]);
        for (int point = 0; point < maps.Length + SparePoints; point++)
        {
            double[] v = field.Arbitrary(layout.Variables);
            IEnumerable<double> movedStates = v[..layout.StateVariables].Chunk(layout.Dimension).SelectMany(state => field.Apply(onState, state));
            double[] gv = [.. movedStates, .. field.Apply(onInputs, v[layout.StateVariables..])];

            double[][] atV = Values(maps, program, v);
            double[][] atGv = Values(maps, program, gv);
            for (int map = 0; map < maps.Length; map++)
            {
                double[] defect = atGv[map];
                field.AddMultiple(defect, field.Apply(onState, atV[map]), field.Negate(field.One));
                foreach ((int equation, double value) in defect.Index().Where(entry => entry.Item != 0))
                {
                    yield return new Defect<double>(map, Generator: 0, new Slot(equation, point), value);
                }
            }
        }
    }

    /// <summary>The value of each map at a point.</summary>
    private double[][] Values(SparseMap<double>[] maps, TermProgram program, double[] point)
    {
        double[] ofTerms = new double[program.Size];
        program.Evaluate(field, point, angles: [], ofTerms);
        return Array.ConvertAll(maps, map =>
        {
            field.Budget.Spend(16.0 * map.Count);
            double[] value = new double[space.Layout.Dimension];
            for (int i = 0; i < map.Count; i++)
            {
                (int equation, int term) = map.Slots[i];
                value[equation] = field.Multiply(map.Values[i], ofTerms[term], plus: value[equation]);
            }

            return value;
        });
    }
}
