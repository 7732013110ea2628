using ExactSymId.Equivariance;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;
using ExactSymId.Systems;

namespace ExactSymId.Identification.Rounded;

/// <summary>
/// Turns a size up to which parameters are excluded into one for the coefficients of the equations. In an echelon basis each
/// parameter is a coefficient, so nothing changes. In x' = 5x + a·x/1000 it is not: a is 1000 times the coefficient less 5.
/// </summary>
internal static class CoefficientBox
{
    /// <summary>A size such that a block's parameters are within a limit whenever its coefficients are within that size.</summary>
    public static BigFloat Within(BigFloat parameterLimit, EquivariantBasis basis, ParameterBlock block)
    {
        if (basis.Class is not (AnsatzClass or NetworkClass { Coupling: Coupling.Identical }))
        {
            return parameterLimit;
        }

        // Choose as many independent coefficients c as there are parameters. Then θ = M⁻¹(c − known), and |θ| ≤ ‖M⁻¹‖·(|c| + |known|).
        IEnumerable<(int Parameter, Cyclotomic Scale)[]> coefficients =
            from map in block.Maps.Index()
            from entry in map.Item.Entries
            group (map.Index, entry.Coefficient) by (entry.Term, entry.Output) into shares
            select shares.ToArray();
        var span = new SparseEchelon<Cyclotomic, CyclotomicField>(default);
        Dictionary<int, Cyclotomic>[] chosen =
        [
            .. coefficients
                .OrderBy(shares => shares.Length)
                .Where(shares => span.Rank < block.Width && span.Add(shares.Select(share => ((long)share.Parameter, share.Scale))))
                .Select(shares => shares.ToDictionary()),
        ];
        ExactMatrix inverse = new ExactMatrix(block.Width, block.Width, (i, j) => chosen[i].GetValueOrDefault(j)).Inverse();
        BigFloat RowSum(int row) => inverse.Row(row).Select(BoundedNumber.Size).Aggregate((sum, size) => sum + size);
        BigFloat norm = Enumerable.Range(0, block.Width).Select(RowSum).Aggregate(RealVector.Max);
        BigFloat known = basis.Offset.Coefficients.Select(BoundedNumber.Size).Aggregate(default(BigFloat), RealVector.Max);
        return (parameterLimit / (norm * IntervalSystem<BigFloat>.Slack)) - (known * IntervalSystem<BigFloat>.Slack);
    }
}
