namespace ExactSymId.Verifier;

/// <summary>A cosine and a sine in any field: two numbers whose squares add up to 1.</summary>
internal readonly record struct Angle<T>(Field<T> Field, T Cos, T Sin) where T : struct, IEquatable<T>
{
    /// <summary>With u the tangent of half the angle, the cosine is (1 − u²)/(1 + u²) and the sine 2u/(1 + u²). The angle is 0 where 1 + u² is.</summary>
    public static Angle<T> FromHalfTangent(Field<T> field, T u)
    {
        T square = field.Multiply(u, u);
        T norm = field.Multiply(square, field.One, plus: field.One);
        if (Field<T>.IsZero(norm))
        {
            return new(field, field.One, default);
        }

        T scale = field.Inverse(norm);
        T cos = field.Multiply(field.Negate(square), scale, plus: scale);
        T sin = field.Multiply(field.Multiply(field.From(2), u), scale);
        return new(field, cos, sin);
    }

    /// <summary>The addition formulas.</summary>
    public Angle<T> Plus(Angle<T> other) => new(
        Field,
        Field.Multiply(Cos, other.Cos, plus: Field.Negate(Field.Multiply(Sin, other.Sin))),
        Field.Multiply(Sin, other.Cos, plus: Field.Multiply(Cos, other.Sin)));

    /// <summary>A nonzero multiple, by repeated doubling.</summary>
    public Angle<T> Times(int multiple) => multiple switch
    {
        < 0 => new Angle<T>(Field, Cos, Field.Negate(Sin)).Times(-multiple),
        1 => this,
        _ when multiple % 2 == 0 => Plus(this).Times(multiple / 2),
        _ => Plus(Times(multiple - 1)),
    };
}
