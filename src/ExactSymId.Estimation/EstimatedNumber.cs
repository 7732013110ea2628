using ExactSymId.Features;
using ExactSymId.Numbers;

namespace ExactSymId.Estimation;

/// <summary>What noisy data say about one coefficient, or one unknown of an ansatz. It is immutable.</summary>
public sealed class EstimatedNumber
{
    internal EstimatedNumber(AffineForm form, LikelihoodFit fit, bool isIdentifiable = true)
    {
        Form = form;
        InModel = form.At(fit.Errors.Parameters);
        BiasDoubt = Math.Abs(fit.Errors.BiasDoubt(form.RealWeights));
        StandardError = isIdentifiable ? fit.Errors.StandardError(form.RealWeights) : null;
        Resolution = Math.Min(StandardError ?? 0, fit.Errors.Resolution(form.RealWeights));
    }

    /// <summary>The most likely value; null if the data do not determine it.</summary>
    public double? Value => StandardError is null ? null : InModel;

    /// <summary>The standard deviation that the value would have over repeated experiments. It is 0 if the class fixes the value, and null if there is none.</summary>
    public double? StandardError { get; }

    /// <summary>The number in terms of the parameters that were fitted.</summary>
    internal AffineForm Form { get; }

    /// <summary>Its value in the model, which is an arbitrary one if it is free.</summary>
    internal double InModel { get; }

    /// <summary>The part of the standard error that more rows would not shrink.</summary>
    internal double BiasDoubt { get; }

    /// <summary>A change of this number alone that the data would just notice. Rounding by less leaves equations that fit as well.</summary>
    internal double Resolution { get; }

    /// <summary>The same as an exact number: the shortest decimal that stands for the double, or the known value.</summary>
    internal Cyclotomic AsExact => Form.Weights.Count == 0 ? Form.Constant : NumberText.Shortest(InModel);

    /// <summary>The form <c>1.6652 +/- 0.0021</c>.</summary>
    public override string ToString() => StandardError switch
    {
        null => "not determined",
        0 => NumberText.Value(this),
        double error => $"{NumberText.Value(this)} +/- {NumberText.TwoDigits(error)}",
    };
}

/// <summary>A term of an estimated equation, with its coefficient.</summary>
/// <param name="Term">The term, in the variables of the class's layout.</param>
/// <param name="Coefficient">Its coefficient.</param>
public sealed record EstimatedTerm(Monomial Term, EstimatedNumber Coefficient);
