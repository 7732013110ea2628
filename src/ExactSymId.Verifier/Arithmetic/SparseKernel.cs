namespace ExactSymId.Verifier;

/// <summary>
/// Solves sparse homogeneous linear equations modulo a small prime, by Gaussian elimination. Each equation that is new
/// gives its lowest unknown as a combination of higher ones. The unknowns that no equation gives are free.
/// </summary>
internal sealed class SparseKernel(SmallField field, int unknowns)
{
    /// <summary>For each unknown that is not free, the combination of higher unknowns that it equals.</summary>
    private readonly (int Unknown, double Factor)[]?[] solved = new (int, double)[]?[unknowns];

    // The combination in hand: the factor of each unknown, and a queue of the unknowns that it involves. It is empty between calls.
    private readonly double[] factors = new double[unknowns];
    private readonly bool[] isQueued = new bool[unknowns];
    private readonly PriorityQueue<int, int> lowestFirst = new();

    private double storedValues;

    /// <summary>Demands that a combination of the unknowns be zero.</summary>
    public void Add(ReadOnlySpan<(int Unknown, double Factor)> equation)
    {
        AddMultiple(equation, 1);
        while (lowestFirst.Count > 0)
        {
            (int unknown, double factor) = TakeLowest();
            if (factor == 0)
            {
                continue;
            }

            if (solved[unknown] is { } combination)
            {
                AddMultiple(combination, factor);
            }
            else
            {
                // factor·unknown + rest = 0.
                solved[unknown] = TakeAll(scale: field.Negate(field.Inverse(factor)));
            }
        }
    }

    /// <summary>The general solution: the number of its parameters, and each unknown as a combination of them.</summary>
    public (int Parameters, (int Parameter, double Factor)[][] Unknowns) Solve()
    {
        int parameters = solved.Count(combination => combination is null);
        int unnamed = parameters;
        var values = new (int, double)[unknowns][];
        for (int unknown = unknowns - 1; unknown >= 0; unknown--)
        {
            if (solved[unknown] is not { } combination)
            {
                values[unknown] = [(--unnamed, 1)];
                continue;
            }

            foreach ((int higher, double factor) in combination)
            {
                AddMultiple(values[higher], factor);
            }

            values[unknown] = TakeAll(scale: 1);
        }

        return (parameters, values);
    }

    private void AddMultiple(ReadOnlySpan<(int, double)> combination, double multiple)
    {
        field.Budget.Spend(64 + (8.0 * combination.Length));
        foreach ((int unknown, double factor) in combination)
        {
            factors[unknown] = field.Multiply(factor, multiple, plus: factors[unknown]);
            if (!isQueued[unknown])
            {
                isQueued[unknown] = true;
                lowestFirst.Enqueue(unknown, unknown);
            }
        }
    }

    private (int Unknown, double Factor) TakeLowest()
    {
        int unknown = lowestFirst.Dequeue();
        double factor = factors[unknown];
        factors[unknown] = 0;
        isQueued[unknown] = false;
        return (unknown, factor);
    }

    /// <summary>Empties the combination in hand, and gives a multiple of it.</summary>
    private (int, double)[] TakeAll(double scale)
    {
        List<(int, double)> taken = [];
        while (lowestFirst.Count > 0)
        {
            (int unknown, double factor) = TakeLowest();
            if (factor != 0)
            {
                taken.Add((unknown, field.Multiply(factor, scale)));
            }
        }

        storedValues += taken.Count;
        Budget.Table(storedValues);
        return [.. taken];
    }
}
