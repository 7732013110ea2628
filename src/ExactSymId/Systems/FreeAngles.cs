using ExactSymId.Equivariance;
using ExactSymId.Features;
using ExactSymId.LinearAlgebra;
using ExactSymId.Numbers;

namespace ExactSymId.Systems;

/// <summary>
/// Decides whether a <see cref="MapOrbit{T, TField}"/>, which draws new angles at each step, has the ranks of a true trajectory.
/// It has when every angle ⟨a,x⟩ that the waves use is itself driven by some wave of the present state: the sine of such a
/// quantity is then algebraically independent of all that came before (proofs/fourier.md, proofs/classes.md).
/// </summary>
internal static class FreeAngles
{
    /// <summary>Whether the ranks of a <see cref="RandomTrajectory{T}"/> of the class are proved to stand for true ones.</summary>
    public static bool Hold(EquivariantBasis basis)
    {
        SystemClass systems = basis.Class;
        if (systems.Layout.Functions.Count > 0)
        {
            // Functions may obey identities that no random trajectory would show.
            return false;
        }

        if (systems.IsPolynomial || systems.Layout.IsContinuous || systems.IsPlain)
        {
            return true;
        }

        // A wave's coefficients in one map form a vector v, which drives the angle ⟨a,x⟩ unless ⟨a,v⟩ = 0.
        PrimeField field = PrimeField.Descending(basis.Conductor).First(basis.IsDefinedModulo);
        List<(Wave Wave, (int Output, uint Coefficient)[] Vector)> drives =
        [
            .. from map in basis.Maps.Append(basis.Offset)
               from ofOneWave in map.Entries.Where(entry => entry.Term >= basis.Terms.FirstWave).GroupBy(entry => entry.Term)
               select (basis.Terms[ofOneWave.Key].Wave!, ofOneWave.Select(entry => (entry.Output, field.From(entry.Coefficient))).ToArray()),
        ];
        List<(int Coordinate, int Multiple)[]> angles = IndependentAngles(drives.Select(drive => drive.Wave).Distinct(), systems.Layout);
        ILookup<int, (int Angle, uint Multiple)> anglesAt = angles
            .SelectMany((angle, index) => angle.Select(entry => (entry.Coordinate, Entry: (index, field.From(entry.Multiple)))))
            .ToLookup(entry => entry.Coordinate, entry => entry.Entry);

        // Every combination of the angles is driven when the matrix of all ⟨a,v⟩ has full rank. Short rows first keep it sparse.
        var driven = new SparseEchelon<uint, PrimeField>(field);
        int RowLength((int Output, uint Coefficient)[] vector) => vector.Sum(entry => anglesAt[entry.Output].Count());
        foreach (var drive in drives.Where(drive => drive.Wave.Entries[0].Variable < systems.Dimension).OrderBy(drive => RowLength(drive.Vector)))
        {
            if (driven.Rank == angles.Count)
            {
                break;
            }

            driven.Add(
                from entry in drive.Vector
                from angle in anglesAt[entry.Output]
                select ((long)angles.Count - angle.Angle, field.Multiply(angle.Multiple, entry.Coefficient)));
        }

        return driven.Rank == angles.Count;
    }

    /// <summary>A basis of the span of the frequencies, once each is cut into its parts on the present state and on each earlier one.</summary>
    private static List<(int Coordinate, int Multiple)[]> IndependentAngles(IEnumerable<Wave> waves, SystemLayout layout)
    {
        IEnumerable<(int Coordinate, int Multiple)[]> parts =
            from wave in waves
            from part in wave.Frequency.Where(entry => entry.Variable < layout.FirstInput).GroupBy(entry => layout.DelayOf(entry.Variable))
            select part.Select(entry => (layout.ColumnOf(entry.Variable), entry.Multiple)).ToArray();
        var span = new SparseEchelon<Cyclotomic, CyclotomicField>(default);
        bool IsNew((int Coordinate, int Multiple)[] part) =>
            span.Rank < layout.Dimension && span.Add(part.Select(entry => ((long)layout.Dimension - entry.Coordinate, (Cyclotomic)entry.Multiple)));
        return [.. parts.OrderBy(part => part.Length).Where(IsNew)];
    }
}
