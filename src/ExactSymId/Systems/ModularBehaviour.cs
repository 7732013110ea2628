namespace ExactSymId.Systems;

/// <summary>When the systems of a class over a prime field are just the reductions of its exact ones, so that data modulo that prime can be fitted.</summary>
internal enum ModularBehaviour
{
    /// <summary>Always: the basis consists of sums of terms, with coefficients 1 and no term in common.</summary>
    OrbitSums,

    /// <summary>When the prime does not divide the group's order. The group keeps the allowed maps, so averaging over it lifts each system.</summary>
    Averaged,

    /// <summary>When the basis stays independent. The group imposes no condition, or is a Lie group, which has no meaning of its own modulo a prime.</summary>
    Spanned,

    /// <summary>No simple condition is known: the group cuts down a span that it does not keep.</summary>
    MayGrow,
}
