using ExactSymId.Equivariance;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>
/// One block of the design matrix. The state splits into irreducible summands, some of which are copies of each other.
/// The maps into one summand share no row with those into another, and all copies have the same matrix (proofs/blocks.md).
/// </summary>
/// <param name="Component">The copies.</param>
/// <param name="Projection">Gives a vector's coordinates in the first copy, along all the other summands.</param>
/// <param name="Parameters">The dimension of the equivariant maps into one copy.</param>
internal sealed record ModularBlock(ModularComponent Component, ModMatrix Projection, int Parameters)
{
    /// <summary>The rows that one step adds to the block.</summary>
    public int RowsPerStep => Projection.Rows;

    /// <summary>How often the block occurs in the design matrix.</summary>
    public int Copies => Component.Copies.Count;

    /// <summary>The steps after which the block first has as many rows as parameters.</summary>
    public int StepsAtLeast => (Parameters + RowsPerStep - 1) / RowsPerStep;

    /// <summary>The dimension d_π of each of its complex irreducibles.</summary>
    public int IrreducibleDimension => RowsPerStep / Component.FieldDegree;

    /// <summary>The multiplicity m_π of each of its complex irreducibles in the features.</summary>
    public int Multiplicity => Parameters / Component.FieldDegree;

    /// <summary>Splits the state into blocks, whose parameters are still to be counted.</summary>
    public static ModularBlock[] Split(ModularAction action, RandomSource random)
    {
        List<ModularComponent> components = StateSplitting.Split(action, random);

        // The copies together are a basis of the state. The rows of its inverse give a vector's coordinates in each copy.
        ModMatrix basisAsColumns = ModMatrix.Stack([.. components.SelectMany(component => component.Copies)]).Transpose();
        ModMatrix coordinates = basisAsColumns.Inverse()!;
        List<ModularBlock> blocks = [];
        int firstRow = 0;
        foreach (ModularComponent component in components)
        {
            ModMatrix projection = coordinates.SelectRows([.. Enumerable.Range(firstRow, component.CopyDimension)]);
            blocks.Add(new ModularBlock(component, projection, Parameters: 0));
            firstRow += component.CopyDimension * component.Copies.Count;
        }

        return [.. blocks];
    }

    /// <summary>Refuses the elimination of some blocks if it, with some other work and memory, is past the limits or the machine's memory.</summary>
    public static void CheckWork(IEnumerable<int> widths, BigInteger otherMultiplications, BigInteger otherResidues)
    {
        const string Mend = "Lower the degree or the dimension.";
        BigInteger multiplications = otherMultiplications;
        BigInteger residues = otherResidues;
        foreach (BigInteger width in widths)
        {
            multiplications += width * width * width / 3;
            residues += width * width;
        }

        LimitExceededException.ThrowIfAbove(multiplications, Limits.RankRouteMultiplications, "The number of multiplications on the rank route", Mend);
        LimitExceededException.ThrowIfAbove(residues, Limits.RankRouteResidues, "The number of residues on the rank route", Mend);
        long memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        LimitExceededException.ThrowIfAbove(residues * sizeof(uint), memory, "The number of bytes of memory that the rank route needs", $"That is all the memory there is. {Mend}");
    }
}
