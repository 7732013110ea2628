namespace ExactSymId.Verifier;

/// <summary>Some equations, and the numbers of the basis maps that are nonzero in them. Those maps are zero in all other equations.</summary>
internal sealed record Block(List<int> Coordinates, List<int> Maps);

/// <summary>
/// The blocks of a basis. Two equations are in one block when a basis map is nonzero in both. The design matrix is block diagonal,
/// so it has full rank exactly when every block has (proofs/classes.md, Lemma 4). An equation with no unknown is in no block.
/// </summary>
internal sealed class Blocks
{
    private readonly Block?[] blockOf;

    public Blocks(int dimension, SparseMap<Exact>[] basis)
    {
        var joined = new SignedPartition(dimension);
        foreach (SparseMap<Exact> map in basis)
        {
            foreach (Slot slot in map.Slots)
            {
                joined.Join(map.Slots[0].Coordinate, slot.Coordinate);
            }
        }

        blockOf = new Block?[dimension];
        for (int map = 0; map < basis.Length; map++)
        {
            int root = joined.Find(basis[map].Slots[0].Coordinate).Root;
            if (blockOf[root] is not Block block)
            {
                block = blockOf[root] = new Block([], []);
                All.Add(block);
            }

            block.Maps.Add(map);
        }

        for (int coordinate = 0; coordinate < dimension; coordinate++)
        {
            blockOf[coordinate] = blockOf[joined.Find(coordinate).Root];
            blockOf[coordinate]?.Coordinates.Add(coordinate);
        }
    }

    public List<Block> All { get; } = [];

    /// <summary>The block that a certificate names by one of its coordinates, counted from 1.</summary>
    public Block Read(Node coordinate) => blockOf[coordinate.Integer(1, blockOf.Length) - 1] ?? throw coordinate.Wrong("names an equation with no unknown");
}
