using ExactSymId.Numbers;

namespace ExactSymId.Features;

/// <summary>
/// Gives each function that is met a variable of its own. A function that was met before keeps its variable, and so does its
/// mirror image: after sin(x2 − x1), the function sin(x1 − x2) is minus that variable.
/// </summary>
/// <param name="firstVariable">The number of true variables.</param>
internal sealed class FunctionCollector(int firstVariable)
{
    private readonly List<ElementaryFunction> functions = [];
    private readonly Dictionary<ElementaryFunction, int> variableOf = [];

    /// <summary>Starts with the functions of a list, which keep their variables.</summary>
    public FunctionCollector(int firstVariable, FunctionList known)
        : this(firstVariable)
    {
        foreach (ElementaryFunction function in known)
        {
            Append(function);
        }
    }

    public Polynomial Pi => Apply(FunctionKind.Pi, Polynomial.Zero);

    public FunctionList ToList() => new(firstVariable, functions);

    /// <summary>A function that was met, as a sign times a variable; null for a new one.</summary>
    public (int Variable, int Sign)? Find(ElementaryFunction function)
    {
        if (variableOf.TryGetValue(function, out int variable))
        {
            return (variable, 1);
        }

        bool isMirrored = function.Parity != 0 && variableOf.TryGetValue(function with { Argument = -1 * function.Argument }, out variable);
        return isMirrored ? (variable, function.Parity) : null;
    }

    /// <summary>A function, as a sign times a variable.</summary>
    public (int Variable, int Sign) Add(ElementaryFunction function) => Find(function) ?? (Append(function), 1);

    /// <summary>A function of an argument, as a polynomial.</summary>
    public Polynomial Apply(FunctionKind kind, Polynomial argument)
    {
        (int variable, int sign) = Add(new ElementaryFunction(kind, WithoutWaves(argument)));
        return sign * Polynomial.Variable(variable);
    }

    /// <summary>The same sum, with each wave written as a function of 2π times its phase.</summary>
    public Polynomial WithoutWaves(Polynomial sum)
    {
        IEnumerable<(Monomial, Cyclotomic)> Rewrite((Monomial Monomial, Cyclotomic Coefficient) term)
        {
            if (term.Monomial.Wave is not { } wave)
            {
                return [term];
            }

            var phase = new Polynomial(wave.Frequency.Select(entry => (new Monomial(entry.Variable), (Cyclotomic)(2 * entry.Multiple))));
            Polynomial function = Apply(wave.IsSine ? FunctionKind.Sin : FunctionKind.Cos, Pi * phase);
            return (new Polynomial([(new Monomial(term.Monomial.Variables), term.Coefficient)]) * function).Terms;
        }

        return sum.HasWaves ? new Polynomial(sum.Terms.SelectMany(Rewrite)) : sum;
    }

    /// <summary>
    /// The functions that some sums use, and how to rewrite a sum in their variables. Others were only met on the way,
    /// as π is in cos(2π/5). Variables past the functions keep their numbers.
    /// </summary>
    public (FunctionList Functions, Func<Polynomial, Polynomial> Renumber) KeepThoseIn(IEnumerable<Polynomial> sums)
    {
        bool IsFunction(int variable) => variable >= firstVariable && variable < firstVariable + functions.Count;
        if (functions.Count == 0)
        {
            return (FunctionList.None, sum => sum);
        }

        IEnumerable<int> occurring = sums.SelectMany(sum => sum.Terms).SelectMany(term => term.Monomial.DistinctVariables());
        int[] kept = [.. ToList().NeededBy(occurring.Where(IsFunction)).Where(IsFunction)];
        int NewNumber(int variable) => IsFunction(variable) ? firstVariable + Array.BinarySearch(kept, variable) : variable;
        Polynomial Renumber(Polynomial sum) => new(sum.Terms.Select(term => (term.Monomial.Renamed(NewNumber).Monomial, term.Coefficient)));

        IEnumerable<ElementaryFunction> used = kept.Select(variable => functions[variable - firstVariable]);
        return (new FunctionList(firstVariable, used.Select(function => function with { Argument = Renumber(function.Argument) })), Renumber);
    }

    private int Append(ElementaryFunction function)
    {
        int variable = firstVariable + functions.Count;
        LimitExceededException.ThrowIfAbove(variable + 1, Limits.Variables, "The number of variables and functions");
        functions.Add(function);
        variableOf[function] = variable;
        return variable;
    }
}
