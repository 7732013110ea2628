namespace ExactSymId.Verifier;

/// <summary>
/// The Taylor coefficients of the terms of a class, from those of the variables, one order at a time. A monomial's series is the product of
/// its parent's and a variable's. A wave with the angle φ = 2π⟨w,x⟩ follows (cos φ)' = −φ'·sin φ and (sin φ)' = φ'·cos φ.
/// </summary>
internal sealed class TermSeries<T> where T : struct, IEquatable<T>
{
    private readonly Field<T> field;
    private readonly TermProgram program;
    private readonly T twoPi;
    private readonly T[][] ofVariable;

    /// <summary>Kept only for the monomials that are parents of others. A monomial of degree 1 shares its variable's series.</summary>
    private readonly T[]?[] ofMonomial;

    /// <summary>For each wave, the series of cos φ, sin φ and φ'.</summary>
    private readonly (T[] Cos, T[] Sin, T[] Rate)[] ofWave;

    public TermSeries(Field<T> field, TermProgram program, int variables, int length, T twoPi)
    {
        this.field = field;
        this.program = program;
        this.twoPi = twoPi;
        HashSet<int> parents = [.. program.Products.Select(product => product.Parent)];
        Budget.Table((variables + parents.Count + (3.0 * program.Waves.Length)) * length);
        ofVariable = Matrix.Zero<T>(variables, length);
        ofWave = Array.ConvertAll(program.Waves, _ => (new T[length], new T[length], new T[length]));
        ofMonomial = new T[]?[program.Size];
        foreach ((int term, int parent, int variable) in program.Products)
        {
            if (parents.Contains(term))
            {
                ofMonomial[term] = parent == TermTable.Constant ? ofVariable[variable] : new T[length];
            }
        }
    }

    /// <summary>Takes the variables and their angles at time 0, and writes the terms' values there.</summary>
    public void Start(T[] variables, Angle<T>[] angles, T[] values)
    {
        values[TermTable.Constant] = field.One;
        ExtendMonomials(0, variables, values);
        foreach ((int i, (int term, SparseWave wave)) in program.Waves.Index())
        {
            Angle<T> phase = wave.Phase(angles);
            ofWave[i].Cos[0] = phase.Cos;
            ofWave[i].Sin[0] = phase.Sin;
            values[term] = wave.IsSine ? phase.Sin : phase.Cos;
        }
    }

    /// <summary>Takes coefficient k ≥ 1 of each variable, after all the earlier ones, and writes that of each term.</summary>
    public void Extend(int k, T[] variables, T[] values)
    {
        values[TermTable.Constant] = default;
        ExtendMonomials(k, variables, values);
        T order = field.From(k);
        T reciprocal = field.Inverse(order);
        foreach ((int i, (int term, SparseWave wave)) in program.Waves.Index())
        {
            T phase = default;
            foreach ((int variable, int multiple) in wave.Frequency)
            {
                phase = field.Multiply(field.From(multiple), variables[variable], plus: phase);
            }

            // Coefficient k − 1 of a derivative is k times coefficient k.
            (T[] cos, T[] sin, T[] rate) = ofWave[i];
            rate[k - 1] = field.Multiply(field.Multiply(twoPi, order), phase);
            cos[k] = field.Negate(field.Multiply(field.ProductCoefficient(rate, sin, k - 1), reciprocal));
            sin[k] = field.Multiply(field.ProductCoefficient(rate, cos, k - 1), reciprocal);
            values[term] = wave.IsSine ? sin[k] : cos[k];
        }
    }

    private void ExtendMonomials(int k, T[] variables, T[] values)
    {
        field.Budget.Spend(4.0 * (k + 4) * (variables.Length + program.Products.Length + (4.0 * ofWave.Length)));
        for (int variable = 0; variable < variables.Length; variable++)
        {
            ofVariable[variable][k] = variables[variable];
        }

        foreach ((int term, int parent, int variable) in program.Products)
        {
            values[term] = parent == TermTable.Constant ? variables[variable] : field.ProductCoefficient(ofMonomial[parent]!, ofVariable[variable], k);
            if (ofMonomial[term] is T[] kept)
            {
                kept[k] = values[term];
            }
        }
    }
}
