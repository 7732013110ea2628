using System.Text.Json;
using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

// How a group on the state, or on the state and the inputs, acts on all the variables.
public sealed partial record SystemLayout
{
    /// <summary>Checks that a group acts on the state alone, or on the state and the inputs without mixing them.</summary>
    /// <exception cref="InvalidInputException">It does neither.</exception>
    internal void RequireAction(SymmetryGroup group)
    {
        if (group.Dimension == Dimension)
        {
            return;
        }

        if (group.Dimension != Dimension + Inputs)
        {
            string choices = Inputs == 0 ? $"{Dimension}" : $"{Dimension}, or {Dimension + Inputs} to act on the inputs too";
            throw new DimensionMismatchException($"The group has dimension {group.Dimension}. For this state it must have dimension {choices}.");
        }

        foreach (GroupElement generator in group.Generators)
        {
            RequireApart(generator, generator.NonzeroEntries());
        }

        foreach (ExactMatrix generator in group.LieGenerators)
        {
            RequireApart(generator, generator.NonzeroEntries());
        }
    }

    /// <summary>An element as it acts on the state and the inputs. One of the state's dimension fixes the inputs.</summary>
    internal GroupElement OnColumns(GroupElement element) => element.Dimension == Dimension + Inputs ? element : element.Embed(0, Dimension + Inputs);

    /// <summary>An element as it acts on all the variables: on each earlier state as on the present one, and on functions through their arguments.</summary>
    /// <exception cref="FeaturesNotClosedException">It turns a function into one that the layout lacks.</exception>
    internal GroupElement OnVariables(GroupElement element)
    {
        if (Functions.Count > 0)
        {
            return FunctionAction.Extend(WithoutFunctions.OnVariables(element), this);
        }

        element = OnColumns(element);
        if (Delays == 0)
        {
            return element;
        }

        if (element.AsMonomial() is var (targets, scales))
        {
            int Image(int variable) => VariableAt(targets[ColumnOf(variable)], DelayOf(variable));
            IEnumerable<int> variables = Enumerable.Range(0, VariableCount);
            Cyclotomic[]? allScales = element.Permutation is null ? [.. variables.Select(variable => scales[ColumnOf(variable)])] : null;
            return new GroupElement(new Permutation(variables.Select(Image)), allScales);
        }

        ExactMatrix matrix = element.ToMatrix();
        Cyclotomic Entry(int row, int column) => DelayOf(row) == DelayOf(column) ? matrix[ColumnOf(row), ColumnOf(column)] : Cyclotomic.Zero;
        return new GroupElement(new ExactMatrix(VariableCount, VariableCount, Entry));
    }

    /// <summary>A generator of a Lie algebra as it acts on the state and the inputs. One of the state's dimension fixes the inputs.</summary>
    internal ExactMatrix LieGeneratorOnColumns(ExactMatrix generator) => generator.PaddedWithZeros(0, Dimension + Inputs);

    /// <summary>A generator of a Lie algebra as it acts on functions of all the variables.</summary>
    /// <exception cref="FeaturesNotClosedException">It turns a function into one that the layout lacks.</exception>
    internal Derivation LieGeneratorOnVariables(ExactMatrix generator)
    {
        var derivation = new Derivation(
            from entry in generator.NonzeroEntries()
            from delay in Enumerable.Range(0, entry.Row < Dimension ? Delays + 1 : 1)
            select (VariableAt(entry.Row, delay), VariableAt(entry.Column, delay), entry.Value));
        FunctionAction.Extend(derivation, generator, this);
        return derivation;
    }

    /// <summary>What a group asks of a map.</summary>
    internal SymmetryCondition[] Conditions(SymmetryGroup group) => Conditions(group.LieGenerators, group.Generators);

    /// <summary>What some generators ask of a map. Those that tie few coefficients together come first, and leave less for the others.</summary>
    internal SymmetryCondition[] Conditions(IEnumerable<ExactMatrix> lieGenerators, IEnumerable<GroupElement> elements) =>
    [
        .. from generator in lieGenerators
           orderby generator.NonzeroEntries().Count(entry => entry.Row != entry.Column)
           select SymmetryCondition.OfLieGenerator(LieGeneratorOnVariables(generator), generator),
        .. from element in elements
           where !element.IsIdentity
           select SymmetryCondition.OfElement(OnVariables(element), element),
    ];

    /// <summary>Writes a group for a certificate, by generators on the state and the inputs.</summary>
    internal void WriteGroup(Utf8JsonWriter json, string name, SymmetryGroup group)
    {
        IEnumerable<GroupElement> generators = group.Generators.Select(OnColumns);
        if (group is FiniteGroup finite)
        {
            json.Generators(name, finite.IsPermutationGroup, generators);
        }
        else
        {
            json.Lie(name, group.LieGenerators.Select(LieGeneratorOnColumns), generators);
        }
    }

    private void RequireApart(object generator, IEnumerable<(int Row, int Column, Cyclotomic Value)> entries)
    {
        foreach ((int row, int column, _) in entries.Where(entry => entry.Row < Dimension != entry.Column < Dimension))
        {
            throw new InvalidInputException(
                $"The group mixes the state with the inputs: {FeatureMap.Short(generator)} carries {NameOf(VariableAt(column))} "
                + $"into {NameOf(VariableAt(row))}. Its first {Dimension} coordinates must be the state, and stay apart from the rest.");
        }
    }
}
