namespace ExactSymId.Groups;

// Renumbers the coordinates of a permutation group.
public sealed partial class FiniteGroup
{
    /// <summary>
    /// The same permutation group on coordinates in another order. Each generator g becomes p·g·p⁻¹,
    /// so the order of the group is unchanged.
    /// </summary>
    /// <param name="newPosition">The permutation p: where each coordinate goes, from 0.</param>
    /// <param name="notes">The notes that still hold in the new order.</param>
    internal FiniteGroup Renumbered(int[] newPosition, IEnumerable<string> notes)
    {
        int[] oldPosition = Permutation.Wrap(newPosition).Inverse().Images;
        Permutation Conjugate(Permutation generator) =>
            Permutation.Wrap(Array.ConvertAll(oldPosition, old => newPosition[generator[old]]));

        Permutation[] images = Array.ConvertAll(Action.Generators, Conjugate);
        return new FiniteGroup(AsElements(images), new CoordinateDomain(Dimension), images, () => Order)
        {
            CoordinateNames = CoordinateNames is { } names ? Array.ConvertAll(oldPosition, old => names[old]).AsReadOnly() : null,
            Notes = [.. notes],
        };
    }
}
