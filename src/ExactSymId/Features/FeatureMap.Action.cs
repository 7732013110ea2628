using ExactSymId.Groups;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Features;

// How a group acts on features: an element g takes the feature φ to the function φ(gx).
public sealed partial class FeatureMap
{
    /// <summary>The matrix ρ_Φ(g) with Φ(gx) = ρ_Φ(g)Φ(x).</summary>
    /// <exception cref="FeaturesNotClosedException">The element moves a feature out of the span.</exception>
    /// <exception cref="DimensionMismatchException">The element acts in another dimension.</exception>
    public ExactMatrix InducedAction(GroupElement element)
    {
        ArgumentNullException.ThrowIfNull(element);
        RequireDimension(element.Dimension, "the group");
        LimitExceededException.ThrowIfAbove(Count * Count, Limits.FeatureMatrixEntries, "The number of entries in the induced matrix");
        Frequencies?.RequirePreservedBy(element);
        Polynomial[] images = Images(element);
        return Coordinates(images) ?? throw NotClosed(element, images, feature => feature.ToString());
    }

    /// <summary>Checks that the group acts on the span of the features.</summary>
    /// <exception cref="FeaturesNotClosedException">A generator moves a feature out of the span.</exception>
    /// <exception cref="DimensionMismatchException">The group acts in another dimension.</exception>
    public void RequireClosedUnder(FiniteGroup group) => RequireClosedUnder(group, feature => feature.ToString());

    /// <summary>The same, with the way to write a feature in the message. Whole degrees need no generators, which a large network's group could not list.</summary>
    internal void RequireClosedUnder(FiniteGroup group, Func<Polynomial, string> spell)
    {
        ArgumentNullException.ThrowIfNull(group);
        RequireDimension(group.Dimension, "the group");
        RequireClosedUnder(Listed is null ? [] : group.Generators, spell);
    }

    /// <summary>The same for some elements of the right dimension, with the way to write a feature in the message.</summary>
    internal void RequireClosedUnder(IReadOnlyList<GroupElement> generators, Func<Polynomial, string> spell)
    {
        if (Listed is null)
        {
            // Every linear map keeps the span of whole degrees.
            return;
        }

        polynomialPart?.RequireClosedUnder(generators, spell);
        foreach (GroupElement generator in generators)
        {
            if (Frequencies is not null)
            {
                Frequencies.RequirePreservedBy(generator);
            }
            else if (Images(generator) is var images && !Spans(images))
            {
                throw NotClosed(generator, images, spell);
            }
        }
    }

    /// <summary>Checks that a generator of a Lie algebra keeps the span of the features: that the rate of each lies in it.</summary>
    /// <param name="derivation">The generator, as it acts on functions.</param>
    /// <param name="given">The generator, for the message.</param>
    /// <param name="spell">Writes a feature.</param>
    internal void RequireKeptBy(Derivation derivation, ExactMatrix given, Func<Polynomial, string> spell)
    {
        Polynomial[] rates = [.. (Listed ?? []).Select(derivation.Of)];
        if (rates.Length == 0 || Spans(rates))
        {
            return;
        }

        int index = Array.FindIndex(rates, rate => !Spans([rate]));
        string feature = Short(spell(Listed![index]));
        throw new FeaturesNotClosedException($"The features are not closed under the Lie algebra: its generator {Short(given)} " + (rates[index].HasWaves
            ? $"changes the frequency of {feature} continuously. Keep only waves that it leaves as they are, or use polynomials."
            : $"changes {feature} at the rate {Short(spell(rates[index]))}, which is outside their span. Add such rates, or use whole degrees such as poly:{Degree}."));
    }

    /// <summary>Sends each monomial or lone wave φ to the function φ(gx).</summary>
    internal static Func<Monomial, Polynomial> Composer(GroupElement element)
    {
        Polynomial[] forms = LinearForms(element);
        Func<Wave, (Wave Wave, int Sign)> moveWave = FrequencySet.Composer(element);
        Dictionary<Monomial, Polynomial> known = [];
        Polynomial Image(Monomial term) => term.Wave is { } wave ? Polynomial.Of(moveWave(wave)!) : new Polynomial([(term, Cyclotomic.One)]).Substitute(forms);
        return term => known.TryGetValue(term, out Polynomial? image) ? image : known[term] = Image(term);
    }

    /// <summary>The coordinates of gx, as linear polynomials in x.</summary>
    internal static Polynomial[] LinearForms(GroupElement element)
    {
        var forms = new Polynomial[element.Dimension];
        if (element.AsMonomial() is var (targets, scales))
        {
            for (int i = 0; i < forms.Length; i++)
            {
                forms[targets[i]] = scales[i] * Polynomial.Variable(i);
            }

            return forms;
        }

        ExactMatrix matrix = element.ToMatrix();
        for (int i = 0; i < forms.Length; i++)
        {
            forms[i] = new Polynomial(Enumerable.Range(0, forms.Length).Select(j => (new Monomial(j), matrix[i, j])));
        }

        return forms;
    }

    /// <summary>Each feature composed with the element.</summary>
    private Polynomial[] Images(GroupElement element)
    {
        Polynomial[] forms = LinearForms(element);
        Func<Wave, (Wave Wave, int Sign)>? moveWave = HasWaves ? FrequencySet.Composer(element) : null;
        (Monomial, Cyclotomic) MoveTerm((Monomial Monomial, Cyclotomic Coefficient) term)
        {
            (Wave image, int sign) = moveWave!(term.Monomial.Wave!);
            return (new Monomial(image), sign * term.Coefficient);
        }

        return [.. ToPolynomials().Select(feature => feature.HasWaves ? new Polynomial(feature.Terms.Select(MoveTerm)) : feature.Substitute(forms))];
    }

    private bool Spans(Polynomial[] polynomials) => SpansItsTerms ? polynomials.All(UsesOnlyTerms) : Coordinates(polynomials) is not null;

    private FeaturesNotClosedException NotClosed(GroupElement element, Polynomial[] images, Func<Polynomial, string> spell)
    {
        int index = Array.FindIndex(images, image => !Spans([image]));
        return new FeaturesNotClosedException(
            $"The features are not closed under the group: {Short(element)} turns {Short(spell(Listed![index]))} into {Short(spell(images[index]))}, "
            + $"which is outside their span. Add the images, or use whole degrees such as poly:{Degree}.");
    }
}
