using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>
/// How a group acts on the functions of a layout (proofs/functions.md, section 3). An element g takes the function φ to φ(gx).
/// That must be one of the layout's functions again, or its negative: a swap takes sin(x2 − x1) to −sin(x2 − x1).
/// </summary>
internal static class FunctionAction
{
    /// <summary>An element on the true variables, extended to the functions.</summary>
    /// <exception cref="FeaturesNotClosedException">It turns a function into one that the layout lacks.</exception>
    public static GroupElement Extend(GroupElement element, SystemLayout layout)
    {
        int first = layout.FirstFunction;
        var known = new FunctionCollector(first, layout.Functions);
        List<Polynomial> images = [.. FeatureMap.LinearForms(element)];

        // As in any monomial matrix, function targets[k] at gx is signs[k] times function k at x.
        int[] targets = new int[layout.Functions.Count];
        var signs = new Cyclotomic[targets.Length];
        foreach ((int index, ElementaryFunction function) in layout.Functions.Index())
        {
            ElementaryFunction image = function with { Argument = function.Argument.Substitute(images) };
            (int variable, int sign) = known.Find(image) ?? throw NotClosed(element, layout, index, image);
            images.Add(sign * Polynomial.Variable(variable));
            (targets[variable - first], signs[variable - first]) = (first + index, sign);
        }

        if (element.AsMonomial() is var (ownTargets, ownScales))
        {
            Cyclotomic[] scales = [.. ownScales, .. signs];
            return new GroupElement(new Permutation([.. ownTargets, .. targets]), scales.All(scale => scale.IsOne) ? null : scales);
        }

        return new GroupElement(new ExactMatrix(images.Count, images.Count, (row, column) => images[row][new Monomial(column)]));
    }

    /// <summary>
    /// Extends a generator of a Lie algebra to the functions. One whose argument has the rate zero is constant along the generator.
    /// If the argument a has the rate λa, then 1/a has the rate −λ/a, and √a has the rate λ√a/2 if λ is real. Otherwise a would circle 0, and its root change sign.
    /// </summary>
    /// <exception cref="FeaturesNotClosedException">It changes some argument in another way.</exception>
    public static void Extend(Derivation derivation, ExactMatrix given, SystemLayout layout)
    {
        foreach ((int index, ElementaryFunction function) in layout.Functions.Index())
        {
            int variable = layout.FirstFunction + index;
            Polynomial rate = derivation.Of(function.Argument);
            if (rate.IsZero)
            {
                continue;
            }

            (Monomial leading, Cyclotomic coefficient) = function.Argument.Terms[0];
            Cyclotomic factor = rate[leading] / coefficient;
            bool mayBeScaled = function.Kind == FunctionKind.Reciprocal || (function.Kind == FunctionKind.Sqrt && factor == factor.Conjugate());
            if (!mayBeScaled || !rate.Equals(factor * function.Argument))
            {
                throw new FeaturesNotClosedException(
                    $"The functions are not closed under the Lie algebra: its generator {FeatureMap.Short(given)} changes the argument of {layout.NameOf(variable)}. "
                    + "Under a Lie group an argument must be invariant, as x1^2 + x2^2 is under rotations. That of a quotient or a root may also be scaled by real factors.");
            }

            derivation.AddScaledVariable(variable, function.Kind == FunctionKind.Sqrt ? factor / 2 : -factor);
        }
    }

    private static FeaturesNotClosedException NotClosed(GroupElement element, SystemLayout layout, int index, ElementaryFunction image)
    {
        SystemLayout withImage = layout with { Functions = new FunctionList(layout.FirstFunction, [.. layout.Functions, image]) };
        return new FeaturesNotClosedException(
            $"The functions are not closed under the group: {FeatureMap.Short(element)} turns {layout.NameOf(layout.FirstFunction + index)} "
            + $"into {withImage.NameOf(layout.VariableCount)}, which does not occur. Add a term with it, or leave out the group.");
    }
}
