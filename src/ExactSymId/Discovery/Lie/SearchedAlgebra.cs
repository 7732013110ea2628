using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Discovery;

/// <summary>
/// The generators among which symmetries are sought. They are the Lie algebra of the ambient group, unless the equations hold functions
/// such as sin(x1). Then they are those that <see cref="FunctionAction"/> accepts, which form a subalgebra.
/// </summary>
internal static class SearchedAlgebra
{
    /// <summary>A basis over the reals. It may be empty.</summary>
    /// <exception cref="InvalidInputException">The terms with functions were not proved independent, so a symmetry could be missed.</exception>
    public static ExactMatrix[] Basis(LieGroup ambient, SystemClass unconstrained)
    {
        SystemLayout layout = unconstrained.Layout;
        ExactMatrix[] basis = RealSpan.BasisOf(ambient);
        for (int function = 0; function < layout.Functions.Count && basis.Length > 0; function++)
        {
            basis = KeepingArgument(basis, layout, function);
        }

        if (layout.Functions.Count > 0 && basis.Length > 0)
        {
            SparseMap<Cyclotomic>[] maps = [unconstrained.Basis.Offset, .. unconstrained.Basis.Maps];
            FunctionIndependence.Require(layout, unconstrained.Terms, maps, layout.Conditions(basis, elements: []));
        }

        return basis;
    }

    /// <summary>The combinations that leave a function's argument unchanged, or only scale that of a quotient, or that of a root by real factors.</summary>
    private static ExactMatrix[] KeepingArgument(ExactMatrix[] basis, SystemLayout layout, int index)
    {
        // An argument holds only earlier functions, whose rates are known by now.
        ElementaryFunction function = layout.Functions[index];
        SystemLayout earlier = layout with { Functions = new FunctionList(layout.FirstFunction, [.. layout.Functions.Take(index)]) };
        Polynomial ForbiddenChange(ExactMatrix generator)
        {
            Polynomial rate = earlier.LieGeneratorOnVariables(generator).Of(function.Argument);
            if (rate.IsZero || function.Kind is not (FunctionKind.Reciprocal or FunctionKind.Sqrt))
            {
                return rate;
            }

            (Monomial leading, Cyclotomic coefficient) = function.Argument.Terms[0];
            Cyclotomic factor = rate[leading] / coefficient;
            Cyclotomic allowed = function.Kind == FunctionKind.Sqrt ? (factor + factor.Conjugate()) / 2 : factor;
            return rate - (allowed * function.Argument);
        }

        Polynomial[] changes = Array.ConvertAll(basis, ForbiddenChange);
        Monomial[] terms = [.. changes.SelectMany(change => change.Terms).Select(term => term.Monomial).Distinct()];
        return RealSpan.Satisfying(basis, new ExactMatrix(terms.Length, basis.Length, (term, generator) => changes[generator][terms[term]]));
    }
}
