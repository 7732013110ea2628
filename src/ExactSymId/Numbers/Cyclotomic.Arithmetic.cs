namespace ExactSymId.Numbers;

public readonly partial struct Cyclotomic
{
    /// <summary>The sum.</summary>
    public static Cyclotomic operator +(Cyclotomic left, Cyclotomic right)
    {
        if (left.IsZero || right.IsZero)
        {
            return left.IsZero ? right : left;
        }

        // Both numbers are brought to one denominator.
        bool sameDenominator = left.Denominator == right.Denominator;
        BigInteger leftScale = sameDenominator ? BigInteger.One : right.Denominator;
        BigInteger rightScale = sameDenominator ? BigInteger.One : left.Denominator;
        BigInteger denominator = left.Denominator * leftScale;
        int conductor = CommonConductor(left.Conductor, right.Conductor);
        if (conductor == 1)
        {
            return Fraction((left.Numerator * leftScale) + (right.Numerator * rightScale), denominator);
        }

        BigInteger[] powers = Workspace(conductor);
        left.AddTo(powers, leftScale, 0);
        right.AddTo(powers, rightScale, 0);
        return FromPowers(powers, denominator);
    }

    /// <summary>The negative.</summary>
    public static Cyclotomic operator -(Cyclotomic value) => value.Scaled(BigInteger.MinusOne, BigInteger.One, reduce: false);

    /// <summary>The difference.</summary>
    public static Cyclotomic operator -(Cyclotomic left, Cyclotomic right) => left + -right;

    /// <summary>The product.</summary>
    public static Cyclotomic operator *(Cyclotomic left, Cyclotomic right)
    {
        if (left.IsZero || right.IsZero)
        {
            return Zero;
        }

        if (left.IsRational || right.IsRational)
        {
            (Cyclotomic scale, Cyclotomic other) = left.IsRational ? (left, right) : (right, left);
            if (scale.IsOne)
            {
                return other;
            }

            return other.IsOne ? scale : other.Scaled(scale.Numerator, scale.Denominator, reduce: true);
        }

        BigInteger[] powers = Workspace(CommonConductor(left.Conductor, right.Conductor));
        foreach ((int exponent, BigInteger numerator) in left.Terms)
        {
            right.AddTo(powers, numerator, exponent * (powers.Length / left.Conductor));
        }

        return FromPowers(powers, left.Denominator * right.Denominator);
    }

    /// <summary>The quotient.</summary>
    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    public static Cyclotomic operator /(Cyclotomic left, Cyclotomic right) => left * right.Inverse();

    /// <summary>The square root of a rational: positive, or a positive multiple of i.</summary>
    /// <exception cref="LimitExceededException">The root's conductor is above 100,000.</exception>
    internal static Cyclotomic Sqrt(Cyclotomic rational)
    {
        // √(a/b) = √(ab)/b. The small primes of ab are taken out one by one, and what is left must be a square.
        BigInteger rest = BigInteger.Abs(rational.Numerator) * rational.Denominator;
        Cyclotomic root = (rational.Numerator.Sign < 0 ? RootOfUnity(4) : One) * Fraction(1, rational.Denominator);
        for (int p = 2; rest > 1 && p <= Limits.Conductor; p++)
        {
            int power = 0;
            for (; (rest % p).IsZero; power++)
            {
                rest /= p;
            }

            root *= power % 2 == 0 ? BigInteger.Pow(p, power / 2) : BigInteger.Pow(p, power / 2) * SqrtOfPrime(p);
        }

        BigInteger whole = Integers.FloorSqrt(rest);
        return whole * whole == rest
            ? root * whole
            : throw new LimitExceededException($"The conductor of Sqrt({rational}) is past the limit of {Limits.Conductor}.");
    }

    /// <summary>The reciprocal.</summary>
    /// <exception cref="DivideByZeroException">This is zero.</exception>
    public Cyclotomic Inverse()
    {
        // Multiplying by the other conjugates under one automorphism leaves a number that it fixes.
        // The Galois group is abelian, so that number stays fixed by the automorphisms already used.
        Cyclotomic cofactor = One, norm = this;
        for (int k = Conductor - 1; !norm.IsRational; k--)
        {
            if (Integers.Gcd(k, Conductor) == 1)
            {
                Cyclotomic others = One;
                for (Cyclotomic conjugate = norm.Galois(k); conjugate != norm; conjugate = conjugate.Galois(k))
                {
                    Work.Checkpoint();
                    others *= conjugate;
                }

                cofactor *= others;
                norm *= others;
            }
        }

        return cofactor * Fraction(norm.Denominator, norm.Numerator);
    }

    /// <summary>This number to an integer power.</summary>
    /// <exception cref="DivideByZeroException">This is zero and the exponent is negative.</exception>
    public Cyclotomic Pow(int exponent) =>
        default(CyclotomicField).Power(exponent < 0 ? Inverse() : this, Math.Abs((long)exponent));

    /// <summary>The complex conjugate.</summary>
    public Cyclotomic Conjugate() => Galois(-1);

    /// <summary>The image under E(n) → E(n)^k, for k coprime to the conductor n.</summary>
    internal Cyclotomic Galois(int k)
    {
        if (IsRational)
        {
            return this;
        }

        BigInteger[] powers = Workspace(Conductor);
        foreach ((int exponent, BigInteger numerator) in Terms)
        {
            long image = (((long)exponent * k % Conductor) + Conductor) % Conductor;
            powers[image] = numerator;
        }

        return FromPowers(powers, Denominator);
    }

    /// <summary>The product with a multiple of the denominator, which is an algebraic integer. A rational takes no gcd.</summary>
    internal Cyclotomic ClearDenominator(BigInteger multiple)
    {
        if (multiple.IsOne || IsZero)
        {
            return this;
        }

        return IsRational ? Numerator * (multiple / Denominator) : this * multiple;
    }

    /// <summary>By Gauss's sum Σ E(p)^(k²), which is √p for p ≡ 1 and i√p for p ≡ 3 modulo 4.</summary>
    private static Cyclotomic SqrtOfPrime(int p)
    {
        if (p == 2)
        {
            return RootOfUnity(8) + RootOfUnity(8, 7);
        }

        BigInteger[] powers = Workspace(p);
        for (long k = 0; k < p; k++)
        {
            powers[k * k % p]++;
        }

        return FromPowers(powers, BigInteger.One) * (p % 4 == 1 ? One : RootOfUnity(4, 3));
    }

    /// <summary>Adds scale·E(n)^shift times this number's numerator to Σ powers[i]·E(n)^i, where n is the array's length.</summary>
    private void AddTo(BigInteger[] powers, BigInteger scale, int shift)
    {
        int stride = powers.Length / Conductor;
        foreach ((int exponent, BigInteger numerator) in Terms)
        {
            powers[((exponent * stride) + shift) % powers.Length] += numerator * scale;
        }
    }

    /// <summary>The product with a fraction. Common factors are cancelled only if <paramref name="reduce"/> is set.</summary>
    private Cyclotomic Scaled(BigInteger numerator, BigInteger denominator, bool reduce)
    {
        if (IsZero)
        {
            return Zero;
        }

        (int Exponent, BigInteger Numerator)[] terms = Terms.ToArray();
        for (int i = 0; i < terms.Length; i++)
        {
            terms[i].Numerator *= numerator;
        }

        return reduce ? Reduced(Conductor, terms, Denominator * denominator) : new(Conductor, terms, Denominator * denominator);
    }
}
