namespace ExactSymId;

internal static partial class Limits
{
    /// <summary>The most entries in the matrix of an exact fit.</summary>
    public const int ExactFitEntries = 50_000_000;

    /// <summary>The most states in the trajectories of one fit.</summary>
    public const int TrajectoryStates = 1_000_000_000;

    /// <summary>The most parameters that are solved together.</summary>
    public const int FittedBlockParameters = 10_000;

    /// <summary>The most bits in one exact term.</summary>
    public const long ExactTermBits = 50_000_000;

    /// <summary>The most polynomials and coefficients in a list of directions.</summary>
    public const double ListedDirectionsSize = 1e7;

    /// <summary>The most work for such a list: its coefficients times the square of their bits.</summary>
    public const double ListedDirectionsWork = 2e11;

    /// <summary>The most entries in the matrix of the working set.</summary>
    public const long RoundedFitEntries = 40_000_000;

    /// <summary>The most multiplications in one factorisation in long arithmetic.</summary>
    public const long LongPrecisionWork = 100_000_000;

    /// <summary>The most bits that rounded data are fitted with.</summary>
    public const int DataPrecisionBits = 1 << 16;

    /// <summary>The most bits in a modulus.</summary>
    public const int ModulusBits = 4096;

    /// <summary>The verifier proves a modulus prime up to this many bits.</summary>
    public const int CertificateModulusBits = 81;

    /// <summary>The most numbers in the trajectories of a certificate.</summary>
    public const int CertificateNumbers = 1 << 22;

    /// <summary>The most significant digits in a rounded run.</summary>
    public const int SimulatedDigits = 10_000;

    /// <summary>The most significant digits to which a flow is integrated.</summary>
    public const int FlowDigits = 500;

    /// <summary>The most steps that the integration of a flow tries between two rows.</summary>
    public const int FlowStepsInRow = 20_000;

    /// <summary>The most numbers in a simulated trajectory.</summary>
    public const long SimulatedNumbers = 100_000_000;

    /// <summary>The most bits in all the numbers of a simulated trajectory.</summary>
    public const long SimulatedBits = 1L << 33;

    /// <summary>The most bits in a numerator or a state's common denominator.</summary>
    public const int ExactRunBits = 1 << 21;
}
