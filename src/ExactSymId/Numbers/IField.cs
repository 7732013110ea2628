namespace ExactSymId.Numbers;

/// <summary>Arithmetic in a ring of elements T, whose default value is zero. Implemented by structs, so that calls inline.</summary>
internal interface IRing<T>
{
    T One { get; }

    T Add(T a, T b);

    T Multiply(T a, T b);
}

/// <summary>Arithmetic in a field.</summary>
internal interface IField<T> : IRing<T>
{
    bool IsZero(T a);

    T Subtract(T a, T b);

    T Negate(T a);

    T Invert(T a);

    /// <summary>The image of an exact number, which must lie in the ring that maps to this field.</summary>
    T From(Cyclotomic value);
}

/// <summary>A field from which uniformly random elements can be drawn.</summary>
internal interface IFiniteField<T> : IField<T>
{
    T[] RandomVector(int length, RandomSource random);
}

/// <summary>What every field can do.</summary>
internal static class Field
{
    /// <summary>A power with an exponent of 0 or more, by repeated squaring.</summary>
    public static T Power<T, TField>(this TField field, T value, long exponent)
        where TField : struct, IField<T>
    {
        T result = field.One;
        for (; exponent > 0; exponent >>= 1)
        {
            if ((exponent & 1) == 1)
            {
                result = field.Multiply(result, value);
            }

            if (exponent > 1)
            {
                value = field.Multiply(value, value);
            }
        }

        return result;
    }
}

/// <summary>The exact numbers themselves.</summary>
internal readonly struct CyclotomicField : IField<Cyclotomic>
{
    public Cyclotomic One => Cyclotomic.One;

    public bool IsZero(Cyclotomic a) => a.IsZero;

    public Cyclotomic Add(Cyclotomic a, Cyclotomic b) => a + b;

    public Cyclotomic Subtract(Cyclotomic a, Cyclotomic b) => a - b;

    public Cyclotomic Negate(Cyclotomic a) => -a;

    public Cyclotomic Multiply(Cyclotomic a, Cyclotomic b) => a * b;

    public Cyclotomic Invert(Cyclotomic a) => a.Inverse();

    public Cyclotomic From(Cyclotomic value) => value;
}
