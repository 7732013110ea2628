namespace ExactSymId.Verifier;

/// <summary>
/// A permutation group from a named family, or a product of such. A wreath product's parts are its base and its top.
/// Factors, and the blocks of a wreath product, take consecutive coordinates.
/// </summary>
internal sealed record NamedGroup(string Type, int Degree, NamedGroup[] Parts)
{
    public static NamedGroup Read(Node tree)
    {
        string type = tree["type"].Text;
        if (type is "symmetric" or "alternating" or "cyclic" or "dihedral" or "trivial")
        {
            int leastDegree = type == "dihedral" ? 3 : 1;
            return new(type, tree.Only("type", "degree")["degree"].Integer(leastDegree, int.MaxValue), []);
        }

        NamedGroup[] parts = type switch
        {
            "product" => Array.ConvertAll(tree.Only("type", "factors")["factors"].Items(), Read),
            "wreath" => [Read(tree.Only("type", "base", "top")["base"]), Read(tree["top"])],
            _ => throw tree["type"].Wrong("is not a known type of group"),
        };
        long degree = type == "product" ? parts.Sum(part => (long)part.Degree) : (long)parts[0].Degree * parts[1].Degree;
        tree.Check(degree is >= 1 and <= int.MaxValue, "does not have the problem's dimension");
        return new(type, (int)degree, parts);
    }

    public override string ToString()
    {
        IEnumerable<string> parts = Parts.Select(part => part.Parts.Length > 0 ? $"({part})" : $"{part}");
        return Type switch
        {
            "product" => string.Join(" x ", parts),
            "wreath" => string.Join(" wr ", parts),
            "trivial" => $"trivial({Degree})",
            _ => $"{char.ToUpperInvariant(Type[0])}{Degree}",
        };
    }

    /// <summary>Generators as lists of images, counted from 0.</summary>
    public List<int[]> Generators(Budget budget)
    {
        IEnumerable<Func<int, int>> permutations = Type switch
        {
            "product" => ProductGenerators(budget),
            "wreath" => WreathGenerators(budget),
            _ => FamilyGenerators(),
        };
        List<int[]> generators = [];
        foreach (Func<int, int> permutation in permutations)
        {
            budget.Hold(Degree);
            generators.Add([.. Enumerable.Range(0, Degree).Select(permutation)]);
        }

        return generators;
    }

    /// <summary>A permutation that acts on the points from an offset on, and fixes all others.</summary>
    private static Func<int, int> Shifted(int[] images, int offset) =>
        point => point >= offset && point < offset + images.Length ? offset + images[point - offset] : point;

    private IEnumerable<Func<int, int>> ProductGenerators(Budget budget)
    {
        int offset = 0;
        foreach (NamedGroup factor in Parts)
        {
            foreach (int[] generator in factor.Generators(budget))
            {
                yield return Shifted(generator, offset);
            }

            offset += factor.Degree;
        }
    }

    /// <summary>The base acts inside each block, and the top moves whole blocks.</summary>
    private IEnumerable<Func<int, int>> WreathGenerators(Budget budget)
    {
        int blockSize = Parts[0].Degree;
        List<int[]> ofBase = Parts[0].Generators(budget);
        for (int offset = 0; offset < Degree; offset += blockSize)
        {
            foreach (int[] generator in ofBase)
            {
                yield return Shifted(generator, offset);
            }
        }

        foreach (int[] generator in Parts[1].Generators(budget))
        {
            yield return point => (generator[point / blockSize] * blockSize) + (point % blockSize);
        }
    }

    private Func<int, int>[] FamilyGenerators()
    {
        int n = Degree;
        int Rotate(int point) => (point + 1) % n;
        int RotateAllButFirst(int point) => point == 0 ? 0 : (point % (n - 1)) + 1;
        int Reflect(int point) => n - 1 - point;
        return Type switch
        {
            "cyclic" when n >= 2 => [Rotate],
            "dihedral" => [Rotate, Reflect],
            "symmetric" when n >= 2 => [Rotate, Shifted([1, 0], 0)],

            // A cycle is even when its length is odd.
            "alternating" when n >= 3 => [Shifted([1, 2, 0], 0), n % 2 == 1 ? Rotate : RotateAllButFirst],
            _ => [],
        };
    }
}
