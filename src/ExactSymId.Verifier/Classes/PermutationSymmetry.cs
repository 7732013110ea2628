namespace ExactSymId.Verifier;

/// <summary>
/// Permutations, each held as the images of the points that it moves. A permutation g sends the term μ in equation i to the term
/// with x_g(j) for each x_j, in equation g(i). A map is equivariant when that leaves it as it was (proofs/classes.md, Lemma 2).
/// A slot that involves no moved point stays where it is, so a generator visits only the others.
/// </summary>
internal sealed class PermutationSymmetry
{
    private readonly MapSpace space;

    public PermutationSymmetry(MapSpace space, Node[] generators)
    {
        this.space = space;
        int dimension = space.Layout.Dimension;
        Generators = Array.ConvertAll(generators, generator =>
        {
            Dictionary<int, int> images = Cycles.Read(generator, space.Layout.Points);
            space.Budget.Hold(24 + (4.0 * images.Count));
            generator.Check(images.All(pair => (pair.Key < dimension) == (pair.Value < dimension)), Symmetry.MixesStateAndInputs);
            return images;
        });
    }

    public Dictionary<int, int>[] Generators { get; }

    /// <summary>The coefficients of g·f − f.</summary>
    public IEnumerable<Defect<Exact>> Defects(SparseMap<Exact>[] maps)
    {
        ExactField field = space.Field;
        foreach ((int generator, List<Move> moves) in MovesOfEachGenerator(maps).Index())
        {
            foreach (Move move in moves)
            {
                Exact[] values = maps[move.Map].Values;
                Exact arriving = move.ChangesSign ? field.Negate(values[move.From]) : values[move.From];
                Exact present = move.To < 0 ? default : values[move.To];
                if (!arriving.Equals(present))
                {
                    yield return new Defect<Exact>(move.Map, generator, move.Image, field.Multiply(present, field.From(-1), plus: arriving));
                }
            }

            // If some coefficient has left the slots of its map, then at some other slot nothing arrives.
            if (moves.Exists(move => move.To < 0))
            {
                HashSet<(int, int)> reached = [.. moves.Select(move => (move.Map, move.To))];
                foreach (Move move in moves.Where(move => !reached.Contains((move.Map, move.From))))
                {
                    SparseMap<Exact> map = maps[move.Map];
                    yield return new Defect<Exact>(move.Map, generator, map.Slots[move.From], field.Negate(map.Values[move.From]));
                }
            }
        }
    }

    /// <summary>
    /// A basis of the equivariant maps on some free slots (Lemma 2). On an orbit of slots the coefficients are equal up to sign.
    /// So the orbit gives one map, unless it leaves the free slots or its signs contradict each other.
    /// </summary>
    public SparseMap<Exact>[] OrbitSums(SparseMap<Exact> freeSlots)
    {
        var orbits = new SignedPartition(freeSlots.Count);
        foreach (Move move in MovesOfEachGenerator([freeSlots]).SelectMany(moves => moves))
        {
            if (move.To < 0)
            {
                orbits.SetToZero(move.From);
            }
            else
            {
                orbits.Join(move.From, move.To, opposite: move.ChangesSign);
            }
        }

        Exact one = space.Field.One;
        Exact minusOne = space.Field.Negate(one);
        IEnumerable<int[]> surviving = Enumerable.Range(0, freeSlots.Count)
            .GroupBy(index => orbits.Find(index).Root)
            .Where(orbit => !orbits.Vanishes(orbit.Key))
            .Select(orbit => orbit.ToArray());
        return [.. surviving.Select(orbit => new SparseMap<Exact>(
            Array.ConvertAll(orbit, index => freeSlots.Slots[index]),
            Array.ConvertAll(orbit, index => orbits.Find(index).IsOpposite ? minusOne : one)))];
    }

    /// <summary>For each generator in turn, where it sends those slots of the maps that involve a point that it moves.</summary>
    private IEnumerable<List<Move>> MovesOfEachGenerator(SparseMap<Exact>[] maps)
    {
        Layout layout = space.Layout;
        List<Place>?[] placesOfPoint = PlacesOfMovedPoints(maps);

        // A slot may involve several moved points. This says which generator saw it last, counting from 1.
        int[][] lastVisitor = Array.ConvertAll(maps, map => new int[map.Count]);
        List<Move> moves = [];
        foreach ((int generator, Dictionary<int, int> images) in Generators.Index())
        {
            int PointImage(int point) => images.TryGetValue(point, out int image) ? image : point;
            Converter<int, int> variableImage = variable => layout.Beside(variable, PointImage(layout.PointOf(variable)));
            moves.Clear();
            foreach (int point in images.Keys)
            {
                space.Budget.Spend(2.0 * Budget.Step * placesOfPoint[point]!.Count);
                foreach ((int map, int index) in placesOfPoint[point]!)
                {
                    if (lastVisitor[map][index] != generator + 1)
                    {
                        lastVisitor[map][index] = generator + 1;
                        Slot slot = maps[map].Slots[index];
                        (Term term, int sign) = space.Terms[slot.Term].Renamed(variableImage);
                        var image = new Slot(PointImage(slot.Coordinate), space.Terms.NumberOf(term));
                        moves.Add(new Move(map, index, maps[map].IndexOf(image), image, ChangesSign: sign < 0));
                    }
                }
            }

            yield return moves;
        }
    }

    /// <summary>For each point that some generator moves, the slots that have it as their equation or among their variables.</summary>
    private List<Place>?[] PlacesOfMovedPoints(SparseMap<Exact>[] maps)
    {
        var places = new List<Place>?[space.Layout.Points];
        foreach (int point in Generators.SelectMany(images => images.Keys))
        {
            places[point] ??= [];
        }

        for (int map = 0; map < maps.Length; map++)
        {
            for (int index = 0; index < maps[map].Count; index++)
            {
                Slot slot = maps[map].Slots[index];
                var place = new Place(map, index);
                Note(slot.Coordinate, place);
                foreach (int variable in space.Terms[slot.Term].Variables)
                {
                    Note(space.Layout.PointOf(variable), place);
                }
            }
        }

        return places;

        void Note(int point, Place place)
        {
            if (places[point] is List<Place> list && (list.Count == 0 || list[^1] != place))
            {
                list.Add(place);
            }
        }
    }

    /// <summary>A slot of one of the maps, by its index there.</summary>
    private readonly record struct Place(int Map, int Index);

    /// <summary>A generator sends the slot with the index From to the Image. That has the index To in the same map, or To is negative.</summary>
    private readonly record struct Move(int Map, int From, int To, Slot Image, bool ChangesSign);
}
