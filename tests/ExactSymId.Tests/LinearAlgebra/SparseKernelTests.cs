using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Tests.Support;
using FsCheck;

namespace ExactSymId.Tests.LinearAlgebra;

public sealed class SparseKernelTests
{
    [SeededProperty(60)]
    public void TheRelationsAreThoseOfDenseElimination(DoNotSize<ulong> seed)
    {
        // A small prime makes a fold lose rank often, and repeated rows leave few that matter.
        RandomSource random = seed.Source();
        var field = new PrimeField(5);
        var matrix = new ModMatrix(field, 1 + random.Next(40), 1 + random.Next(12));
        for (int row = 0; row < matrix.Rows; row++)
        {
            if (row > 0 && random.Next(4) > 0)
            {
                matrix.Row(row - 1).CopyTo(matrix.Row(row));
                continue;
            }

            matrix[row, random.Next(matrix.Columns)] = field.Random(random);
            matrix[row, random.Next(matrix.Columns)] = field.Random(random);
        }

        Assert.Equal(SparseKernel.RowsOf(matrix.Kernel().ReducedEchelon(out _)), SparseKernel.Of(SparseKernel.RowsOf(matrix.Transpose()), field, random));
    }

    [Fact]
    public void TheDifferencesAroundALongRingHaveOneRelation()
    {
        const int Length = 3001;
        var field = new PrimeField(101);
        (long, uint)[][] differences = [.. Enumerable.Range(0, Length - 1).Select((long, uint)[] (i) => [(i, 1), (i + 1, 100)]), [(0, 100), (Length - 1, 1)]];
        Assert.Equal(Enumerable.Range(0, Length).Select(i => ((long)i, 1u)), Assert.Single(SparseKernel.Of(differences, field, new RandomSource(1))));
    }
}
