using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ExactSymId.Features;
using ExactSymId.Systems;

namespace ExactSymId.Estimation;

/// <summary>
/// Evaluates some terms, and their derivatives, in floating point.
/// <para>
/// Every value has a <i>slot</i> in an array. Slot 0 holds 1, some slots hold variables, and each other one is the product of two
/// earlier slots or a function of a sum of them. A value that several terms need is computed once. The program grows as terms
/// are asked for, and it reads only the variables that they use, so a node of a large network costs no more than its own terms.
/// </para>
/// </summary>
internal sealed class TermProgram(SystemLayout layout)
{
    private readonly List<Operation> operations = [];
    private readonly List<(int Variable, int Slot)> reads = [];
    private readonly Dictionary<(int, int), int> products = [];
    private readonly Dictionary<int, int> slotOfVariable = [];
    private readonly Dictionary<int, int> variableInSlot = [];
    private readonly Dictionary<Wave, int> slotOfWave = [];
    private readonly Dictionary<int, int> slopeOfSlot = [];

    /// <summary>For each slot, the operation that fills it; null for the constant and for a variable.</summary>
    private readonly List<Operation?> definitions = [null];

    public int SlotCount => definitions.Count;

    /// <summary>The variables that the caller must put in their slots before <see cref="Run"/>.</summary>
    public ReadOnlySpan<(int Variable, int Slot)> Reads => CollectionsMarshal.AsSpan(reads);

    /// <summary>The slot that holds a term.</summary>
    public int SlotOf(Monomial term)
    {
        int slot = term.Wave is null ? 0 : SlotOf(term.Wave);
        foreach (int variable in term.Variables)
        {
            slot = Product(slot, SlotOfVariable(variable));
        }

        return slot;
    }

    /// <summary>A polynomial with real coefficients, as a sum of slots.</summary>
    public (int Slot, double Weight)[] SumOf(Polynomial polynomial) =>
        [.. polynomial.Terms.Select(term => (SlotOf(term.Monomial), term.Coefficient.ToComplex().Real))];

    /// <summary>The derivatives of a slot: the derivative by a variable is the sum of the weighted slots that are listed with it.</summary>
    public List<(int Variable, int Slot, double Weight)> DerivativesOf(int slot)
    {
        IEnumerable<(int Variable, int Slot, double Weight)> Times(int factor, double weight, int differentiated) =>
            DerivativesOf(differentiated).Select(part => (part.Variable, Product(part.Slot, factor), weight * part.Weight));

        IEnumerable<(int Variable, int Slot, double Weight)> parts = definitions[slot] switch
        {
            null when slot == 0 => [],
            null => [(variableInSlot[slot], 0, 1)],
            { Argument: null } product => Times(product.Right, 1, product.Left).Concat(Times(product.Left, 1, product.Right)),
            { Argument: { } argument } => argument.SelectMany(summand => Times(SlopeOf(slot), summand.Weight, summand.Slot)),
        };
        return
        [
            .. parts
                .GroupBy(part => (part.Variable, part.Slot), part => part.Weight)
                .Select(alike => (alike.Key.Variable, alike.Key.Slot, alike.Sum())),
        ];
    }

    /// <summary>Fills the slots from those of the variables. A function outside its domain gives NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(double[] slots)
    {
        slots[0] = 1;
        foreach (ref readonly Operation operation in CollectionsMarshal.AsSpan(operations))
        {
            if (operation.Argument is null)
            {
                slots[operation.Slot] = slots[operation.Left] * slots[operation.Right];
                continue;
            }

            double argument = 0;
            foreach ((int slot, double weight) in operation.Argument)
            {
                argument += weight * slots[slot];
            }

            slots[operation.Slot] = operation.IsSlope ? Slope(operation.Function, argument) : Value(operation.Function, argument);
        }
    }

    private static double Value(FunctionKind function, double argument) => function switch
    {
        FunctionKind.Pi => Math.PI,
        FunctionKind.Sin => Math.Sin(argument),
        FunctionKind.Cos => Math.Cos(argument),
        FunctionKind.Exp => Math.Exp(argument),
        FunctionKind.Log => Math.Log(argument),
        FunctionKind.Tanh => Math.Tanh(argument),
        FunctionKind.Sqrt => Math.Sqrt(argument),
        _ => 1 / argument,
    };

    private static double Slope(FunctionKind function, double argument) => function switch
    {
        FunctionKind.Pi => 0,
        FunctionKind.Sin => Math.Cos(argument),
        FunctionKind.Cos => -Math.Sin(argument),
        FunctionKind.Exp => Math.Exp(argument),
        FunctionKind.Log => 1 / argument,
        FunctionKind.Tanh => 1 - Math.Pow(Math.Tanh(argument), 2),
        FunctionKind.Sqrt => 0.5 / Math.Sqrt(argument),
        _ => -1 / (argument * argument),
    };

    private int SlotOfVariable(int variable)
    {
        if (slotOfVariable.TryGetValue(variable, out int known))
        {
            return known;
        }

        if (layout.Functions.At(variable) is { } function)
        {
            return slotOfVariable[variable] = Add(new Operation { Function = function.Kind, Argument = SumOf(function.Argument) });
        }

        reads.Add((variable, SlotCount));
        variableInSlot[SlotCount] = variable;
        definitions.Add(null);
        return slotOfVariable[variable] = SlotCount - 1;
    }

    private int SlotOf(Wave wave)
    {
        if (!slotOfWave.TryGetValue(wave, out int slot))
        {
            (int, double)[] phase = [.. wave.Frequency.Select(entry => (SlotOfVariable(entry.Variable), Math.Tau * entry.Multiple))];
            slot = slotOfWave[wave] = Add(new Operation { Function = wave.IsSine ? FunctionKind.Sin : FunctionKind.Cos, Argument = phase });
        }

        return slot;
    }

    /// <summary>The slot of a function's derivative, at the same argument.</summary>
    private int SlopeOf(int slot) =>
        slopeOfSlot.TryGetValue(slot, out int known) ? known : slopeOfSlot[slot] = Add(definitions[slot]!.Value with { IsSlope = true });

    private int Product(int first, int second)
    {
        (int left, int right) = (Math.Min(first, second), Math.Max(first, second));
        if (left == 0)
        {
            return right;
        }

        return products.TryGetValue((left, right), out int known) ? known : products[(left, right)] = Add(new Operation { Left = left, Right = right });
    }

    private int Add(Operation operation)
    {
        operations.Add(operation with { Slot = SlotCount });
        definitions.Add(operation);
        return SlotCount - 1;
    }

    /// <summary>The product of two slots if there is no argument, and otherwise a function of the argument, or its derivative.</summary>
    private readonly record struct Operation(int Slot, int Left, int Right, FunctionKind Function, bool IsSlope, (int Slot, double Weight)[]? Argument);
}
